/* Dense matrices of doubles, stored by rows, and vectors as plain arrays. */
#pragma once

#include <glib.h>

typedef struct {
  int rows;
  int cols;
  double v[];
} Matrix;

#define AT(matrix, i, j) ((matrix)->v[(gsize)(i) * (gsize)(matrix)->cols + (gsize)(j)])
#define ROW(matrix, i) (&AT(matrix, i, 0))

Matrix *matrix_new(int rows, int cols); /* all zero */
Matrix *matrix_from(int rows, int cols, const double *values);
Matrix *matrix_copy(const Matrix *a);
Matrix *matrix_identity(int n);
Matrix *matrix_transpose(const Matrix *a);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Matrix, g_free)

/* y = Ax */
void matrix_apply(const Matrix *a, const double *x, double *y);
/* y = Aᵀw: the rows, weighted */
void matrix_combine(const Matrix *a, const double *w, double *y);
/* A += t uuᵀ */
void matrix_add_outer(Matrix *a, double t, const double *u);
/* ZAZᵀ: the form A on the span of the rows of Z */
Matrix *matrix_restricted(const Matrix *a, const Matrix *z);
/* xᵀAy */
double matrix_form(const Matrix *a, const double *x, const double *y);

/* Solves Ax = b. FALSE when A is singular to working precision, whatever its scaling. */
gboolean matrix_solve(const Matrix *a, const double *b, double *x);
/* NULL when A is singular in the same sense. */
Matrix *matrix_inverse(const Matrix *a);
int matrix_rank(const Matrix *a);

/* The rising eigenvalues of a symmetric matrix; `vectors`, if given, gets one eigenvector a row.
 * FALSE when an entry is not finite. */
gboolean matrix_eigen(const Matrix *a, double *values, Matrix *vectors);

double *vector_new(int n); /* all zero, and never NULL */
double *vector_dup(int n, const double *x);
void vector_copy(int n, const double *from, double *to);
double vector_dot(int n, const double *x, const double *y);
double vector_norm(int n, const double *x);
double vector_max_norm(int n, const double *x);
/* p may be infinite. */
double vector_p_norm(int n, const double *x, double p);
double vector_distance(int n, const double *x, const double *y);
gboolean vector_is_finite(int n, const double *x);
/* out = x + t d; `out` may be x or d */
void vector_step(int n, const double *x, double t, const double *d, double *out);
/* out = t x */
void vector_scale(int n, double t, const double *x, double *out);
