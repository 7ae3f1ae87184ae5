#include "solvers/numeric/affine.h"

#include <math.h>

#define NEGLIGIBLE 1e-11

/* row −= t · pivot, where whatever cancels becomes exactly 0. */
static void subtract(int width, double *row, double t, const double *pivot) {
  for (int j = 0; j < width; j++) {
    double value = row[j] - t * pivot[j];
    row[j] = fabs(value) <= NEGLIGIBLE * fabs(row[j]) ? 0 : value;
  }
}

Affine *affine_new(const Matrix *system) {
  int n = system->cols - 1, rank = 0;
  g_autoptr(Matrix) a = matrix_copy(system);
  g_autofree int *row_of = g_new0(int, n + 1); /* from 1; 0 for a free variable */
  Affine *affine = g_new0(Affine, 1);
  *affine = (Affine){TRUE, vector_new(n), NULL, g_new0(int, n + 1), g_new0(guint8, a->rows + 1)};
  for (int i = 0; i < a->rows; i++) {
    int j = 0;
    double top = vector_max_norm(n, ROW(a, i));
    if (top <= NEGLIGIBLE * vector_max_norm(n, ROW(system, i))) {
      affine->consistent &= fabs(AT(a, i, n)) <= 1e-9 * (1 + fabs(AT(system, i, n)));
      continue;
    }
    while (fabs(AT(a, i, j)) < 1e-4 * top)
      j++;
    vector_scale(n + 1, 1 / AT(a, i, j), ROW(a, i), ROW(a, i));
    for (int k = 0; k < a->rows; k++)
      if (k != i)
        subtract(n + 1, ROW(a, k), AT(a, k, j), ROW(a, i));
    affine->independent[i] = TRUE;
    row_of[j] = i + 1;
    rank++;
  }
  affine->basis = matrix_new(n - rank, n);
  for (int j = 0, k = 0; j < n; j++) {
    if (row_of[j]) {
      affine->origin[j] = 0 - AT(a, row_of[j] - 1, n);
      continue;
    }
    for (int i = 0; i < n; i++)
      AT(affine->basis, k, i) = row_of[i] ? 0 - AT(a, row_of[i] - 1, j) : i == j;
    affine->free[k++] = j;
  }
  return affine;
}

void affine_free(Affine *affine) {
  if (!affine)
    return;
  g_free(affine->origin);
  g_free(affine->basis);
  g_free(affine->free);
  g_free(affine->independent);
  g_free(affine);
}

void affine_complete(const Affine *affine, double *x) {
  int n = affine->basis->cols;
  g_autofree double *y = vector_dup(n, affine->origin);
  for (int k = 0; k < affine->basis->rows; k++)
    vector_step(n, y, x[affine->free[k]], ROW(affine->basis, k), y);
  vector_copy(n, y, x);
}

Matrix *affine_orthonormal(const Affine *affine) {
  Matrix *z = matrix_copy(affine->basis);
  for (int k = 0; k < z->rows; k++) {
    for (int i = 0; i < 2 * k; i++) /* twice over, against cancellation */
      vector_step(z->cols, ROW(z, k), -vector_dot(z->cols, ROW(z, k), ROW(z, i % k)), ROW(z, i % k),
                  ROW(z, k));
    vector_scale(z->cols, 1 / vector_norm(z->cols, ROW(z, k)), ROW(z, k), ROW(z, k));
  }
  return z;
}
