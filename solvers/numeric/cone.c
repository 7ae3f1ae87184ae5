#include "solvers/numeric/cone.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

/* Least squares over the rows in use. FALSE when they are dependent. */
static gboolean fit_used(const Matrix *a, const guint8 *used, const double *target, double *z) {
  int n = a->cols, k = 0;
  g_autofree int *rows = g_new(int, a->rows);
  for (int i = 0; i < a->rows; i++) {
    z[i] = 0;
    if (used[i])
      rows[k++] = i;
  }
  if (k == 0 || k > n)
    return k == 0;
  g_autoptr(Matrix) columns = matrix_new(n, k), work = matrix_new(3, n);
  for (int j = 0; j < n * k; j++)
    columns->v[j] = AT(a, rows[j % k], j / k);
  gsl_matrix_view qr = gsl_matrix_view_array(columns->v, n, k);
  gsl_vector_view tau = gsl_vector_view_array(ROW(work, 0), k);
  gsl_vector_view w = gsl_vector_view_array(ROW(work, 1), k);
  gsl_vector_view rest = gsl_vector_view_array(ROW(work, 2), n);
  gsl_vector_const_view b = gsl_vector_const_view_array(target, n);
  gsl_linalg_QR_decomp(&qr.matrix, &tau.vector);
  for (int j = 0; j < k; j++)
    if (!(fabs(AT(columns, j, j)) > 1e-11 * vector_norm(n, ROW(a, rows[j]))))
      return FALSE;
  gsl_linalg_QR_lssolve(&qr.matrix, &tau.vector, &b.vector, &w.vector, &rest.vector);
  for (int j = 0; j < k; j++)
    z[rows[j]] = AT(work, 1, j);
  return TRUE;
}

/* Moves the weights towards z until one reaches 0, and stops using that row. FALSE at z. */
static gboolean retreat(int count, int signed_count, guint8 *used, const double *z,
                        double *weights) {
  int first = -1;
  double t = 1;
  for (int i = 0; i < signed_count; i++) {
    if (used[i] && z[i] < 0 && weights[i] / (weights[i] - z[i]) < t) {
      t = weights[i] / (weights[i] - z[i]);
      first = i;
    }
  }
  for (int i = 0; i < count; i++)
    weights[i] = i == first ? 0 : weights[i] + t * (z[i] - weights[i]);
  if (first >= 0)
    used[first] = FALSE;
  return first >= 0;
}

double cone_fit(const Matrix *a, int signed_count, const double *target, double *weights) {
  int n = a->cols;
  g_autofree guint8 *used = g_new0(guint8, a->rows + 1);
  g_autofree double *z = vector_new(a->rows);
  g_autofree double *rest = vector_dup(n, target);
  memset(weights, 0, sizeof(double) * a->rows);
  for (int round = 0; round < 4 * (n + a->rows); round++) {
    int best = -1;
    double pull = 1e-13 * vector_norm(n, target);
    for (int i = 0; i < a->rows; i++) {
      double along = vector_dot(n, rest, ROW(a, i)) / vector_norm(n, ROW(a, i));
      along = i < signed_count ? along : fabs(along);
      if (!used[i] && along > pull) {
        pull = along;
        best = i;
      }
    }
    if (best < 0)
      break;
    used[best] = TRUE;
    if (!fit_used(a, used, target, z))
      break;
    while (retreat(a->rows, signed_count, used, z, weights))
      fit_used(a, used, target, z);
    matrix_combine(a, weights, rest);
    vector_step(n, target, -1, rest, rest);
  }
  return vector_norm(n, rest);
}
