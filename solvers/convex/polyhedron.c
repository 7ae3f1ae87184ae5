/* The double description method, on the cone of (x, t) with aᵀx + a₀t ≤ 0 and t ≥ 0. */
#include "solvers/convex/polyhedron.h"

#include <math.h>

enum { MOST_GENERATORS = 600, WORDS = 4 };

typedef struct {
  ExactMatrix *z;
  Fraction side; /* of the constraint being added */
  guint64 tight[WORDS];
} Generator;

static Generator *generator_new(int size) {
  Generator *g = g_new0(Generator, 1);
  g->z = exact_matrix_new(1, size);
  mpq_init(&g->side);
  return g;
}

static void generator_free(gpointer data) {
  Generator *g = data;
  exact_matrix_free(g->z);
  mpq_clear(&g->side);
  g_free(g);
}

/* g += t · other, with the t that puts it on the constraint's boundary. */
static void cancel(Generator *g, const Generator *other) {
  g_auto(Fraction) t = FRACTION;
  mpq_div(&t, &g->side, &other->side);
  mpq_neg(&t, &t);
  for (int j = 0; j < g->z->cols; j++)
    fraction_add_product(&g->z->v[j], &t, &other->z->v[j]);
  mpq_set_si(&g->side, 0, 1);
}

static gboolean are_adjacent(const GPtrArray *rays, const Generator *a, const Generator *b) {
  for (guint k = 0; k < rays->len; k++) {
    const Generator *c = rays->pdata[k];
    guint64 missing = 0;
    for (int w = 0; w < WORDS; w++)
      missing |= a->tight[w] & b->tight[w] & ~c->tight[w];
    if (c != a && c != b && !missing)
      return FALSE;
  }
  return TRUE;
}

/* A line that crosses the boundary becomes a ray, and carries all the others onto it. */
static gboolean cut_line(GPtrArray *lines, GPtrArray *rays, gboolean equality, int bit) {
  guint k = 0;
  while (k < lines->len && mpq_sgn(&((Generator *)lines->pdata[k])->side) == 0)
    k++;
  if (k == lines->len)
    return FALSE;
  Generator *line = g_ptr_array_steal_index(lines, k);
  for (guint i = 0; i < lines->len + rays->len; i++)
    cancel(i < lines->len ? lines->pdata[i] : rays->pdata[i - lines->len], line);
  if (mpq_sgn(&line->side) > 0)
    exact_matrix_negate(line->z);
  for (int earlier = 0; earlier < bit; earlier++)
    line->tight[earlier / 64] |= (guint64)1 << earlier % 64;
  if (equality)
    generator_free(line);
  else
    g_ptr_array_add(rays, line);
  return TRUE;
}

static void cut_rays(GPtrArray *rays, gboolean equality, Job *job) {
  g_autoptr(GPtrArray) fresh = g_ptr_array_new_with_free_func(generator_free);
  for (guint i = 0, k = 0; i < rays->len && fresh->len <= MOST_GENERATORS && !job_cancelled(job);
       k = k + 1 < rays->len ? k + 1 : 0, i += k == 0) {
    const Generator *a = rays->pdata[i], *b = rays->pdata[k];
    if (mpq_sgn(&a->side) <= 0 || mpq_sgn(&b->side) >= 0 || !are_adjacent(rays, a, b))
      continue;
    Generator *g = generator_new(a->z->cols);
    for (int j = 0; j < a->z->cols; j++)
      mpq_set(&g->z->v[j], &a->z->v[j]);
    mpq_set(&g->side, &a->side);
    cancel(g, b);
    for (int w = 0; w < WORDS; w++)
      g->tight[w] = a->tight[w] & b->tight[w];
    g_ptr_array_add(fresh, g);
  }
  for (guint k = rays->len; k-- > 0;) {
    int side = mpq_sgn(&((Generator *)rays->pdata[k])->side);
    if (side > 0 || (equality && side < 0))
      g_ptr_array_remove_index(rays, k);
  }
  g_ptr_array_extend_and_steal(rays, g_steal_pointer(&fresh));
}

static void cut(GPtrArray *lines, GPtrArray *rays, const Fraction *row, gboolean equality, int bit,
                Job *job) {
  for (guint i = 0; i < lines->len + rays->len; i++) {
    Generator *g = i < lines->len ? lines->pdata[i] : rays->pdata[i - lines->len];
    exact_dot(g->z->cols, row, g->z->v, &g->side);
  }
  if (!cut_line(lines, rays, equality, bit))
    cut_rays(rays, equality, job);
  for (guint k = 0; k < rays->len && !equality; k++) {
    Generator *g = rays->pdata[k];
    g->tight[bit / 64] |= (guint64)(mpq_sgn(&g->side) == 0) << bit % 64;
  }
}

/* A vertex is divided by its t, and a direction by its length. */
static void append_rounded(Matrix *to, const Generator *g) {
  int n = to->cols;
  double *x = ROW(to, to->rows);
  g_auto(Fraction) size = FRACTION, entry = FRACTION;
  gboolean is_vertex = mpq_sgn(&g->z->v[n]) != 0;
  for (int j = is_vertex ? n : 0; j <= n; j++) {
    mpq_abs(&entry, &g->z->v[j]);
    mpq_add(&size, &size, &entry);
  }
  for (int j = 0; j < n; j++) {
    mpq_div(&entry, &g->z->v[j], &size);
    x[j] = fraction_to_double(&entry);
  }
  if (!is_vertex)
    vector_scale(n, 1 / vector_norm(n, x), x, x);
  to->rows++;
}

static void set_exact(ExactMatrix *to, int row, const Generator *g) {
  const Fraction *t = &g->z->v[to->cols - 1];
  for (int j = 0; j < to->cols; j++) {
    mpq_set(&AT(to, row, j), &g->z->v[j]);
    if (mpq_sgn(t) != 0)
      mpq_div(&AT(to, row, j), &g->z->v[j], t);
  }
}

static Matrix *room_for(guint count, int n) {
  Matrix *a = matrix_new((int)count, n);
  a->rows = 0;
  return a;
}

static void collect(Polyhedron *p, const GPtrArray *rays, int n, int m) {
  p->vertices = room_for(rays->len, n);
  p->rays = room_for(rays->len, n);
  for (guint k = 0; k < 2 * rays->len; k++) {
    const Generator *g = rays->pdata[k < rays->len ? k : k - rays->len];
    gboolean is_vertex = mpq_sgn(&g->z->v[n]) != 0;
    if (is_vertex != (k < rays->len) || (!is_vertex && p->vertices->rows == 0))
      continue;
    append_rounded(is_vertex ? p->vertices : p->rays, g);
    set_exact(p->exact, (int)p->tight->len, g);
    guint8 *tight = g_new0(guint8, m + 1);
    for (int i = 0; i < m; i++)
      tight[i] = g->tight[(i + 1) / 64] >> (i + 1) % 64 & 1;
    g_ptr_array_add(p->tight, tight);
  }
}

Polyhedron *polyhedron_new(const ExactMatrix *rows, int m, Job *job) {
  int n = rows->cols - 1;
  if (m >= 64 * WORDS)
    return NULL;
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(generator_free);
  g_autoptr(GPtrArray) rays = g_ptr_array_new_with_free_func(generator_free);
  for (int j = 0; j <= n; j++) {
    Generator *g = generator_new(n + 1);
    mpq_set_si(&g->z->v[j], 1, 1);
    g_ptr_array_add(j < n ? lines : rays, g);
  }
  for (int i = m; i < rows->rows; i++)
    cut(lines, rays, ROW(rows, i), TRUE, 1, job);
  for (int i = 0; i < m; i++) {
    cut(lines, rays, ROW(rows, i), FALSE, i + 1, job);
    if (rays->len > MOST_GENERATORS || job_cancelled(job))
      return NULL;
  }
  Polyhedron *p = g_new0(Polyhedron, 1);
  p->tight = g_ptr_array_new_with_free_func(g_free);
  p->lines = room_for(lines->len, n);
  p->exact = exact_matrix_new((int)(rays->len + lines->len), n + 1);
  while (lines->len > 0) {
    const Generator *line = lines->pdata[0];
    g_autoptr(ExactMatrix) normal = exact_matrix_copy(line->z);
    set_exact(p->exact, (int)rays->len + p->lines->rows, line);
    append_rounded(p->lines, line);
    cut(lines, rays, normal->v, TRUE, 0, job);
  }
  collect(p, rays, n, m);
  return p;
}

void polyhedron_free(Polyhedron *polyhedron) {
  if (!polyhedron)
    return;
  g_free(polyhedron->vertices);
  g_free(polyhedron->rays);
  g_free(polyhedron->lines);
  exact_matrix_free(polyhedron->exact);
  g_ptr_array_unref(polyhedron->tight);
  g_free(polyhedron);
}

gboolean polyhedron_has_edge(const Polyhedron *polyhedron, int m, int a, int b) {
  const guint8 *first = polyhedron->tight->pdata[a], *second = polyhedron->tight->pdata[b];
  for (int c = 0; c < (int)polyhedron->tight->len; c++) {
    const guint8 *third = polyhedron->tight->pdata[c];
    gboolean on_face = c != a && c != b;
    for (int i = 0; i < m && on_face; i++)
      on_face = !(first[i] && second[i]) || third[i];
    if (on_face)
      return FALSE;
  }
  return TRUE;
}
