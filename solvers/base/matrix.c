#include "solvers/base/matrix.h"

#include "solvers/base/memory.h"

#include <float.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

Matrix *matrix_new(int rows, int cols) {
  gsize size = sizeof(Matrix) + (gsize)rows * (gsize)cols * sizeof(double);
  Matrix *a = memory_will_fill(g_malloc0(size), size);
  a->rows = rows;
  a->cols = cols;
  return a;
}

Matrix *matrix_from(int rows, int cols, const double *values) {
  Matrix *a = matrix_new(rows, cols);
  vector_copy(rows * cols, values, a->v);
  return a;
}

Matrix *matrix_copy(const Matrix *a) {
  return matrix_from(a->rows, a->cols, a->v);
}

Matrix *matrix_identity(int n) {
  Matrix *a = matrix_new(n, n);
  for (int i = 0; i < n; i++)
    AT(a, i, i) = 1;
  return a;
}

Matrix *matrix_transpose(const Matrix *a) {
  Matrix *t = matrix_new(a->cols, a->rows);
  for (int i = 0; i < a->rows; i++)
    for (int j = 0; j < a->cols; j++)
      AT(t, j, i) = AT(a, i, j);
  return t;
}

void matrix_apply(const Matrix *a, const double *x, double *y) {
  for (int i = 0; i < a->rows; i++)
    y[i] = vector_dot(a->cols, ROW(a, i), x);
}

double matrix_form(const Matrix *a, const double *x, const double *y) {
  double sum = 0;
  for (int i = 0; i < a->rows; i++)
    sum += x[i] * vector_dot(a->cols, ROW(a, i), y);
  return sum;
}

/* The power of two that brings `largest` near 1. Scaling by it loses no digit. */
static double balance(double largest) {
  return largest > DBL_MIN ? ldexp(1, -ilogb(largest)) : 1;
}

/* Scales rows, then columns, so that a small pivot means singular and not badly scaled. */
static void equilibrate(Matrix *a, double *row_scale, double *col_scale) {
  for (int i = 0; i < a->rows; i++) {
    row_scale[i] = balance(vector_max_norm(a->cols, ROW(a, i)));
    vector_scale(a->cols, row_scale[i], ROW(a, i), ROW(a, i));
  }
  for (int j = 0; j < a->cols; j++) {
    double largest = 0;
    for (int i = 0; i < a->rows; i++)
      largest = fmax(largest, fabs(AT(a, i, j)));
    col_scale[j] = balance(largest);
    for (int i = 0; i < a->rows; i++)
      AT(a, i, j) *= col_scale[j];
  }
}

/* Replaces each of the `count` vectors in `b` by its solution. */
static gboolean solve_in_place(const Matrix *a, int count, double *b) {
  int n = a->rows;
  if (!vector_is_finite(n * n, a->v))
    return FALSE;
  g_autoptr(Matrix) lu = matrix_copy(a);
  g_autofree double *row_scale = vector_new(n);
  g_autofree double *col_scale = vector_new(n);
  equilibrate(lu, row_scale, col_scale);

  gsl_matrix_view view = gsl_matrix_view_array(lu->v, n, n);
  gsl_permutation *order = gsl_permutation_alloc(n);
  int sign;
  gsl_linalg_LU_decomp(&view.matrix, order, &sign);
  gboolean regular = TRUE;
  for (int i = 0; i < n; i++)
    regular = regular && fabs(AT(lu, i, i)) > 4 * n * DBL_EPSILON;

  for (double *x = b; regular && count-- > 0; x += n) {
    for (int i = 0; i < n; i++)
      x[i] *= row_scale[i];
    gsl_vector_view right = gsl_vector_view_array(x, n);
    gsl_linalg_LU_svx(&view.matrix, order, &right.vector);
    for (int i = 0; i < n; i++)
      x[i] *= col_scale[i];
  }
  gsl_permutation_free(order);
  return regular;
}

gboolean matrix_solve(const Matrix *a, const double *b, double *x) {
  vector_copy(a->rows, b, x);
  return solve_in_place(a, 1, x);
}

Matrix *matrix_inverse(const Matrix *a) {
  g_autoptr(Matrix) columns = matrix_identity(a->rows);
  return solve_in_place(a, a->rows, columns->v) ? matrix_transpose(columns) : NULL;
}

int matrix_rank(const Matrix *a) {
  int size = MIN(a->rows, a->cols);
  g_autoptr(Matrix) qr = matrix_copy(a);
  g_autofree double *tau = vector_new(a->rows);
  g_autofree double *norms = vector_new(a->cols);
  equilibrate(qr, tau, norms);

  gsl_matrix_view view = gsl_matrix_view_array(qr->v, a->rows, a->cols);
  gsl_vector_view tau_view = gsl_vector_view_array(tau, size);
  gsl_vector_view norm_view = gsl_vector_view_array(norms, a->cols);
  gsl_permutation *order = gsl_permutation_alloc(a->cols);
  int sign;
  gsl_linalg_QRPT_decomp(&view.matrix, &tau_view.vector, order, &sign, &norm_view.vector);
  gsl_permutation_free(order);
  return (int)gsl_linalg_QRPT_rank(&view.matrix, 1e-12);
}

gboolean matrix_eigen(const Matrix *a, double *values, Matrix *vectors) {
  int n = a->rows;
  if (!vector_is_finite(n * n, a->v))
    return FALSE;
  /* GSL's QR iteration does not end once an entry overflows or underflows. */
  double scale = balance(vector_max_norm(n * n, a->v));
  g_autoptr(Matrix) work = matrix_new(n, n);
  for (int i = 0; i < n * n; i++)
    work->v[i] = fabs(scale * a->v[i]) > 1e-140 ? scale * a->v[i] : 0;

  g_autoptr(Matrix) columns = matrix_new(n, n);
  gsl_matrix_view work_view = gsl_matrix_view_array(work->v, n, n);
  gsl_matrix_view column_view = gsl_matrix_view_array(columns->v, n, n);
  gsl_vector_view value_view = gsl_vector_view_array(values, n);
  gsl_eigen_symmv_workspace *space = gsl_eigen_symmv_alloc(n);
  gsl_eigen_symmv(&work_view.matrix, &value_view.vector, &column_view.matrix, space);
  gsl_eigen_symmv_free(space);
  gsl_eigen_symmv_sort(&value_view.vector, &column_view.matrix, GSL_EIGEN_SORT_VAL_ASC);

  vector_scale(n, 1 / scale, values, values);
  for (int i = 0; vectors && i < n; i++)
    for (int j = 0; j < n; j++)
      AT(vectors, i, j) = AT(columns, j, i);
  return TRUE;
}

double *vector_new(int n) {
  return memory_will_fill(g_new0(double, MAX(n, 1)), MAX(n, 1) * sizeof(double));
}

double *vector_dup(int n, const double *x) {
  double *copy = vector_new(n);
  vector_copy(n, x, copy);
  return copy;
}

void vector_copy(int n, const double *from, double *to) {
  if (n > 0)
    memmove(to, from, (gsize)n * sizeof(double));
}

double vector_dot(int n, const double *x, const double *y) {
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += x[i] * y[i];
  return sum;
}

double vector_norm(int n, const double *x) {
  double squares = vector_dot(n, x, x);
  if (isnan(squares) || (squares > 1e-290 && isfinite(squares)))
    return sqrt(squares);
  double norm = 0; /* the squares underflowed or overflowed */
  for (int i = 0; i < n; i++)
    norm = hypot(norm, x[i]);
  return norm;
}

double vector_max_norm(int n, const double *x) {
  double largest = 0;
  for (int i = 0; i < n; i++)
    largest = fabs(x[i]) > largest ? fabs(x[i]) : largest;
  return largest;
}

double vector_distance(int n, const double *x, const double *y) {
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += (x[i] - y[i]) * (x[i] - y[i]);
  return sqrt(sum);
}

gboolean vector_is_finite(int n, const double *x) {
  for (int i = 0; i < n; i++)
    if (!isfinite(x[i]))
      return FALSE;
  return TRUE;
}

void vector_step(int n, const double *x, double t, const double *d, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = x[i] + t * d[i];
}

void vector_scale(int n, double t, const double *x, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = t * x[i];
}

void matrix_combine(const Matrix *a, const double *w, double *y) {
  memset(y, 0, sizeof(double) * a->cols);
  for (int i = 0; i < a->rows; i++)
    if (w[i] != 0)
      vector_step(a->cols, y, w[i], ROW(a, i), y);
}

void matrix_add_outer(Matrix *a, double t, const double *u) {
  for (int i = 0; i < a->rows; i++)
    if (u[i] != 0)
      vector_step(a->cols, ROW(a, i), t * u[i], u, ROW(a, i));
}

Matrix *matrix_restricted(const Matrix *a, const Matrix *z) {
  Matrix *b = matrix_new(z->rows, z->rows);
  g_autofree double *column = vector_new(a->rows);
  for (int i = 0; i < z->rows; i++) {
    matrix_apply(a, ROW(z, i), column);
    matrix_apply(z, column, ROW(b, i));
  }
  return b;
}

double vector_p_norm(int n, const double *x, double p) {
  double top = vector_max_norm(n, x), sum = 0;
  for (int i = 0; i < n && top > 0 && isfinite(p); i++)
    sum += pow(fabs(x[i]) / top, p);
  return sum > 0 ? top * pow(sum, 1 / p) : top;
}
