#include "solvers/pareto/faces.h"

#include "solvers/proof/curves.h"

enum { MOST_GENERATORS = 200, MOST_COVERS = 20000, SHOWN_CORNERS = 8 };

FaceFlags *faces_solve(const Faces *faces, const Fraction *weights) {
  int vertices = faces->polyhedron->vertices->rows, count = (int)faces->polyhedron->tight->len;
  g_autoptr(ExactMatrix) values = exact_matrix_new(1, faces->images->rows);
  const Fraction *least = values->v;
  for (int k = 0; k < values->cols; k++) {
    exact_dot(faces->images->cols, weights, ROW(faces->images, k), &values->v[k]);
    if (k < vertices && mpq_cmp(&values->v[k], least) < 0)
      least = &values->v[k];
    if (k >= vertices && (k < count ? mpq_sgn(&values->v[k]) < 0 : mpq_sgn(&values->v[k]) != 0))
      return NULL;
  }
  guint8 *flags = g_new(guint8, count + 1);
  for (int k = 0; k < count; k++)
    flags[k] = k < vertices ? mpq_equal(&values->v[k], least) != 0 : mpq_sgn(&values->v[k]) == 0;
  return g_bytes_new_take(flags, count);
}

static gboolean contains(FaceFlags *outer, FaceFlags *inner) {
  gsize size = 0;
  const guint8 *a = g_bytes_get_data(outer, &size), *b = g_bytes_get_data(inner, NULL);
  for (gsize k = 0; k < size; k++)
    if (b[k] && !a[k])
      return FALSE;
  return TRUE;
}

static void keep_maximal(const Faces *faces, GPtrArray *list, const Fraction *weights) {
  g_autoptr(GBytes) face = faces_solve(faces, weights);
  for (guint i = list->len; i-- > 0;) {
    if (contains(list->pdata[i], face))
      return;
    if (contains(face, list->pdata[i]))
      g_ptr_array_remove_index(list, i);
  }
  g_ptr_array_add(list, g_steal_pointer(&face));
}

/* α ≥ 0 with Σα = 1 under which nothing beats vertex v. */
static Polyhedron *weights_of(const Faces *faces, int v, Job *job) {
  const ExactMatrix *images = faces->images;
  int s = images->cols, count = (int)faces->polyhedron->tight->len;
  g_autoptr(ExactMatrix) rows = exact_matrix_new(s + images->rows + 1, s + 1);
  for (int i = 0; i < s; i++) {
    mpq_set_si(&AT(rows, i, i), -1, 1);
    mpq_set_si(&AT(rows, rows->rows - 1, i), 1, 1);
    for (int k = 0; k < images->rows; k++) {
      mpq_neg(&AT(rows, s + k, i), &AT(images, k, i));
      if (k < faces->polyhedron->vertices->rows)
        mpq_add(&AT(rows, s + k, i), &AT(rows, s + k, i), &AT(images, v, i));
    }
  }
  mpq_set_si(&AT(rows, rows->rows - 1, s), -1, 1);
  return polyhedron_new(rows, s + count, job);
}

/* Adds corners to `sum` until every weight is positive. */
static void cover(Faces *faces, const ExactMatrix *corners, ExactMatrix *sum, int *budget) {
  int zero = 0;
  while (zero < sum->cols && mpq_sgn(&sum->v[zero]) > 0)
    zero++;
  if (zero == sum->cols)
    keep_maximal(faces, faces->minima, sum->v);
  for (int k = 0; zero < sum->cols && k < corners->rows && (*budget)-- > 0; k++) {
    if (mpq_sgn(&AT(corners, k, zero)) == 0)
      continue;
    g_autoptr(ExactMatrix) more = exact_matrix_copy(sum);
    for (int i = 0; i < sum->cols; i++)
      mpq_add(&more->v[i], &more->v[i], &AT(corners, k, i));
    cover(faces, corners, more, budget);
  }
}

static void add_breakpoint(Faces *faces, const Fraction *alpha) {
  const ExactMatrix *old = faces->breakpoints;
  int at = 0;
  while (mpq_cmp(&old->v[at], alpha) < 0)
    at++;
  if (mpq_equal(&old->v[at], alpha))
    return;
  ExactMatrix *list = exact_matrix_new(1, old->cols + 1);
  for (int k = 0; k < list->cols; k++)
    mpq_set(&list->v[k], k == at ? alpha : &old->v[k - (k > at)]);
  exact_matrix_free(faces->breakpoints);
  faces->breakpoints = list;
}

static gboolean explore(Faces *faces, Job *job) {
  int s = faces->images->cols, budget = MOST_COVERS;
  for (int v = 0; v < faces->polyhedron->vertices->rows; v++) {
    g_autoptr(Polyhedron) weights = weights_of(faces, v, job);
    if (!weights)
      return FALSE;
    for (int k = 0; k < weights->vertices->rows; k++) {
      keep_maximal(faces, faces->weak, ROW(weights->exact, k));
      if (s == 2)
        add_breakpoint(faces, ROW(weights->exact, k));
    }
    g_autoptr(ExactMatrix) sum = exact_matrix_new(1, s);
    if (weights->vertices->rows > 0)
      cover(faces, weights->exact, sum, &budget);
  }
  return budget > 0;
}

Faces *faces_new(const Region *region, const ExactMatrix *objectives, Job *job) {
  g_autoptr(Polyhedron) p = polyhedron_new(region->exact, region->m, job);
  if (!p || p->vertices->rows == 0 || p->exact->rows > MOST_GENERATORS)
    return NULL;
  Faces *faces = g_new(Faces, 1);
  *faces = (Faces){p, exact_matrix_new(p->exact->rows, objectives->rows),
                   g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref),
                   g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref),
                   exact_matrix_new(1, 2)};
  mpq_set_si(&faces->breakpoints->v[1], 1, 1);
  for (int k = 0; k < p->exact->rows * objectives->rows; k++)
    exact_dot(region->n, ROW(p->exact, k / objectives->rows), ROW(objectives, k % objectives->rows),
              &faces->images->v[k]);
  p = NULL;
  if (!explore(faces, job))
    g_clear_pointer(&faces, faces_free);
  return faces;
}

void faces_free(Faces *faces) {
  if (!faces)
    return;
  polyhedron_free(faces->polyhedron);
  exact_matrix_free(faces->images);
  exact_matrix_free(faces->breakpoints);
  g_ptr_array_unref(faces->minima);
  g_ptr_array_unref(faces->weak);
  g_free(faces);
}

Matrix *face_part(const Faces *faces, FaceFlags *face, gboolean rays) {
  const Polyhedron *p = faces->polyhedron;
  const Matrix *all = rays ? p->rays : p->vertices;
  const guint8 *flags =
      (const guint8 *)g_bytes_get_data(face, NULL) + (rays ? p->vertices->rows : 0);
  int n = all->cols, count = 0;
  Matrix *part = matrix_new(all->rows + 2 * p->lines->rows, n);
  for (int k = 0; k < all->rows; k++)
    if (flags[k])
      vector_copy(n, ROW(all, k), ROW(part, count++));
  for (int k = 0; rays && k < 2 * p->lines->rows; k++, count++)
    vector_step(n, ROW(part, count), k % 2 ? -1 : 1, ROW(p->lines, k / 2), ROW(part, count));
  part->rows = count;
  return part;
}

static void append_rows(GString *out, const Matrix *rows) {
  for (int k = 0; k < MIN(rows->rows, SHOWN_CORNERS); k++)
    tex_append(out, "%s$%v$",
               k == 0                ? ""
               : k + 1 == rows->rows ? " and "
                                     : ", ",
               rows->cols, ROW(rows, k));
  if (rows->rows > SHOWN_CORNERS)
    tex_append(out, " and %d more", rows->rows - SHOWN_CORNERS);
}

char *face_tex(const Faces *faces, FaceFlags *face) {
  g_autoptr(Matrix) vertices = face_part(faces, face, FALSE), rays = face_part(faces, face, TRUE);
  GString *out = g_string_new(vertices->rows > 2    ? "the hull of "
                              : vertices->rows == 2 ? "the segment between "
                                                    : "the point ");
  append_rows(out, vertices);
  for (int k = 0; k < rays->rows; k++)
    direction_tidy(rays->cols, ROW(rays, k));
  if (rays->rows > 0)
    tex_append(out, ", plus any nonnegative multiple%s of ", plural(rays->rows));
  append_rows(out, rays);
  return g_string_free(out, FALSE);
}
