/* The numerical half of system.h. */
#include "solvers/algebra/system.h"

#include "solvers/expr/derive.h"
#include "solvers/expr/program.h"
#include "solvers/expr/rewrite.h"

#include <gsl/gsl_linalg.h>

enum {
  MOST_STEPS = 120,
  MOST_ROOTS = 40,
  STARTS_APART = 8,
  MOST_BOXES = 2500,
  MOST_BOX_UNKNOWNS = 5,
  LARGEST_BOXED = 600
};

typedef struct {
  const System *system;
  int n, count;
  GPtrArray *entries; /* the equations, then their Jacobian by rows */
  Program *values, *all;
  Roots *roots;
  int budget;
} Search;

static double residual(const Search *s, const double *z) {
  double *f = g_newa(double, s->count + 1);
  program_run(s->values, z, f);
  return vector_norm(s->count, f);
}

/* The shortest least-squares step. If there is a direction in which the equations do not change, it
 * goes to `flat`, when that is given. FALSE where they are undefined or have underflowed. */
static gboolean newton_step(const Search *s, const double *z, double *d, double *flat) {
  int n = s->n, rows = MAX(s->count, n);
  g_autofree double *out = vector_new(s->count + rows * n);
  g_autoptr(Matrix) v = matrix_new(n + 2, n);
  double *sizes = ROW(v, n), *u = out + s->count;
  program_run(s->all, z, out);
  if (!vector_is_finite(s->count * (n + 1), out))
    return FALSE;
  gsl_matrix_view a = gsl_matrix_view_array(u, rows, n), right = gsl_matrix_view_array(v->v, n, n);
  gsl_vector_view values = gsl_vector_view_array(sizes, n);
  gsl_linalg_SV_decomp_jacobi(&a.matrix, &right.matrix, &values.vector);
  memset(d, 0, sizeof(double) * n);
  for (int k = 0; k < n; k++) {
    double along = 0;
    for (int i = 0; i < s->count; i++)
      along += u[i * n + k] * out[i];
    for (int j = 0; j < n; j++) {
      d[j] -= sizes[k] > 1e-13 * vector_max_norm(n, sizes) ? along / sizes[k] * AT(v, j, k) : 0;
      if (flat && sizes[k] <= 1e-7 * vector_max_norm(n, sizes))
        flat[j] = AT(v, j, k);
    }
  }
  return vector_max_norm(n, sizes) > 1e-100 || vector_max_norm(n, z) < 2;
}

static gboolean converge(const Search *s, double *z) {
  int n = s->n;
  g_autoptr(Matrix) work = matrix_new(2, n);
  double *d = ROW(work, 0), *y = ROW(work, 1), length = INFINITY, value = residual(s, z);
  for (int k = 0; k < MOST_STEPS && length > 1e-15; k++) {
    if (!newton_step(s, z, d, NULL))
      return FALSE;
    length = vector_max_norm(n, d) / (1 + vector_max_norm(n, z));
    int halvings = 0;
    for (; halvings < 12; halvings++) {
      vector_step(n, z, ldexp(1, -halvings), d, y);
      if (residual(s, y) < value)
        break;
    }
    if (halvings == 12)
      break;
    vector_copy(n, y, z);
    value = residual(s, z);
  }
  for (int j = 0; j < n; j++)
    y[j] = fabs(z[j] - round(z[j])) < 1e-6 ? round(z[j]) + 0.0 : z[j];
  if (residual(s, y) <= value)
    vector_copy(n, y, z);
  return length < 1e-6 && vector_max_norm(n, z) < 1e12 && system_holds(s->system, z, 1e-10);
}

static gboolean lies_on_curve(const Search *s, const double *z) {
  g_autoptr(Matrix) work = matrix_new(2, s->n);
  double *y = ROW(work, 0), *flat = ROW(work, 1), stride = 0.02 * (1 + vector_max_norm(s->n, z));
  newton_step(s, z, y, flat);
  vector_step(s->n, z, stride, flat, y);
  return vector_norm(s->n, flat) > 0 && converge(s, y) &&
         fabs(vector_distance(s->n, y, z) / stride - 1) < 0.3;
}

static void try_start(Search *s, double *z) {
  if (s->roots->points->len >= MOST_ROOTS || !converge(s, z))
    return;
  for (guint k = 0; k < s->roots->points->len; k++)
    if (vector_distance(s->n, z, s->roots->points->pdata[k]) <
        1e-5 * (1 + vector_max_norm(s->n, z)))
      return;
  s->roots->continuum |= lies_on_curve(s, z);
  g_ptr_array_add(s->roots->points, vector_dup(s->n, z));
}

/* If ‖I − YJ‖ < 1 for every Jacobian J on the box, the system is one to one there. */
static gboolean is_one_to_one(const Search *s, const Interval *box, const double *root) {
  int n = s->n;
  g_autofree double *out = vector_new(n + n * n);
  program_run(s->all, root, out);
  g_autoptr(Matrix) at_root = matrix_from(n, n, out + n), y = matrix_inverse(at_root);
  Interval hull[MOST_BOX_UNKNOWNS], jacobian[MOST_BOX_UNKNOWNS][MOST_BOX_UNKNOWNS];
  for (int j = 0; j < n; j++)
    hull[j] = interval_of(fmin(box[j].low, root[j] - 1e-9 * (1 + fabs(root[j]))),
                          fmax(box[j].high, root[j] + 1e-9 * (1 + fabs(root[j]))));
  for (int k = 0; k < n * n; k++)
    jacobian[k / n][k % n] = expr_interval(s->entries->pdata[n + k], hull, NULL);
  for (int i = 0; y && i < n; i++) {
    double sum = 0;
    for (int j = 0; j < n; j++) {
      Interval entry = interval_of(-(i == j), -(i == j));
      for (int k = 0; k < n; k++)
        entry = interval_add(
            entry, interval_multiply(interval_of(AT(y, i, k), AT(y, i, k)), jacobian[k][j]));
      sum += fmax(fabs(entry.low), fabs(entry.high));
    }
    if (!(sum < 0.95))
      return FALSE;
  }
  return y != NULL;
}

static gboolean is_accounted_for(Search *s, Interval *box, int depth) {
  int n = s->n;
  for (int i = 0; i < s->count; i++)
    if (expr_interval(s->entries->pdata[i], box, NULL).nonzero)
      return TRUE;
  double z[MOST_BOX_UNKNOWNS] = {0};
  for (int j = 0; j < n; j++)
    z[j] = interval_split(box[j]);
  for (guint k = 0; s->count == n && k < s->roots->points->len; k++) {
    const double *root = s->roots->points->pdata[k];
    if (vector_distance(n, z, root) < 1 + vector_norm(n, root) && is_one_to_one(s, box, root))
      return TRUE;
  }
  int j = box_widest(n, box, G_MAXUINT64);
  if (j < 0 || s->budget-- <= 0 || job_gives_up(s->system->job))
    return FALSE;
  Interval side = box[j];
  double cut = z[j];
  if (depth % STARTS_APART == STARTS_APART - 1)
    try_start(s, z);
  gboolean settled = TRUE;
  for (int half = 0; half < 2 && settled; half++) {
    box[j] = interval_meet(side, (half == 0) == (cut > 0) ? interval_of(-INFINITY, cut)
                                                          : interval_of(cut, INFINITY));
    settled = is_accounted_for(s, box, depth + 1);
  }
  box[j] = side;
  return settled;
}

static void scatter(Search *s) {
  static const double REACH[] = {1, 3, 10, 2, 0.3, 5, 100, 3000};
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autoptr(GArray) landmarks = g_array_new(FALSE, FALSE, sizeof(double));
  g_autofree double *z = vector_new(s->n);
  for (int i = 0; i < s->count; i++)
    expr_landmarks(s->entries->pdata[i], landmarks);
  for (int k = 0;
       k < job_effort(s->system->job, s->system->starts, 4) && !job_cancelled(s->system->job);
       k++) {
    for (int j = 0; j < s->n; j++) {
      Interval side = s->system->box[j];
      double u = k == 0 ? 0 : g_rand_double_range(random, -1, 1);
      z[j] = u * REACH[k % G_N_ELEMENTS(REACH)];
      if (k % 3 == 2 && landmarks->len > 0 && g_rand_boolean(random))
        z[j] = g_array_index(landmarks, double, g_rand_int_range(random, 0, (int)landmarks->len)) +
               u * (k % 2);
      if (z[j] <= side.low || z[j] >= side.high)
        z[j] = isfinite(side.high - side.low) ? side.low + fabs(u) * (side.high - side.low)
               : isfinite(side.low)           ? side.low + fabs(z[j])
                                              : side.high - fabs(z[j]);
    }
    try_start(s, z);
  }
}

static Search search_of(const System *system) {
  GPtrArray *entries = g_ptr_array_copy(system->equations, NULL, NULL);
  Search s = {system, system->n, (int)entries->len, entries, .budget = MOST_BOXES};
  for (int k = 0; k < s.count * s.n; k++)
    g_ptr_array_add(entries, (gpointer)expr_derive(system->pool, entries->pdata[k / s.n], k % s.n));
  s.values = program_compile(s.count, (const Expr **)entries->pdata);
  s.all = program_compile((int)entries->len, (const Expr **)entries->pdata);
  return s;
}

static void search_clear(Search *s) {
  g_ptr_array_unref(s->entries);
  program_free(s->values);
  program_free(s->all);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

gboolean system_has_curve(const System *system, const double *z) {
  g_auto(Search) s = search_of(system);
  return lies_on_curve(&s, z);
}

void search_roots(const System *system, Roots *roots) {
  g_auto(Search) s = search_of(system);
  s.roots = roots;
  scatter(&s);
  double size = 0;
  for (guint k = 0; k < s.entries->len; k++)
    size += ((const Expr *)s.entries->pdata[k])->size;
  g_autofree Interval *box = g_memdup2(system->box, sizeof(Interval) * s.n);
  roots->complete = !roots->continuum && s.n <= MOST_BOX_UNKNOWNS && size <= LARGEST_BOXED &&
                    is_accounted_for(&s, box, 0);
}
