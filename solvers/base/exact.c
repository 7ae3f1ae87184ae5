#include "solvers/base/exact.h"

#include "solvers/base/memory.h"

#include <math.h>

/* Bits of operands that an elimination may work through: about a tenth of a second. */
#define ELIMINATION_BUDGET 1e8

Fraction fraction_zero(void) {
  Fraction q;
  mpq_init(&q);
  return q;
}

double fraction_to_double(const Fraction *q) {
  if (mpz_sizeinbase(mpq_numref(q), 2) <= 53 && mpz_sizeinbase(mpq_denref(q), 2) <= 53)
    return mpz_get_d(mpq_numref(q)) / mpz_get_d(mpq_denref(q));
  double inner = mpq_get_d(q);
  double outer = nextafter(inner, copysign(INFINITY, mpq_sgn(q)));
  if (!isfinite(outer))
    return inner;
  g_auto(Fraction) middle = FRACTION;
  g_auto(Fraction) other = FRACTION;
  mpq_set_d(&middle, inner);
  mpq_set_d(&other, outer);
  mpq_add(&middle, &middle, &other);
  mpq_div_2exp(&middle, &middle, 1);
  return mpq_cmp(q, &middle) * mpq_sgn(q) > 0 ? outer : inner;
}

char *fraction_to_string(const Fraction *q) {
  gsize size = mpz_sizeinbase(mpq_numref(q), 10) + mpz_sizeinbase(mpq_denref(q), 10) + 3;
  return mpq_get_str(g_malloc(size), 10, q);
}

gboolean fraction_is_integer(const Fraction *q) {
  return mpz_cmp_ui(mpq_denref(q), 1) == 0;
}

gsize fraction_bits(const Fraction *q) {
  return mpz_sizeinbase(mpq_numref(q), 2) + mpz_sizeinbase(mpq_denref(q), 2);
}

void fraction_add_product(Fraction *sum, const Fraction *a, const Fraction *b) {
  if (mpq_sgn(a) == 0 || mpq_sgn(b) == 0)
    return;
  g_auto(Fraction) product = FRACTION;
  mpq_mul(&product, a, b);
  mpq_add(sum, sum, &product);
}

static ExactMatrix *zeros(int rows, int cols, gboolean cancellable) {
  enum { UNINTERRUPTED = 10000 };
  gsize size = sizeof(ExactMatrix) + (gsize)rows * (gsize)cols * sizeof(Fraction);
  g_autoptr(ExactMatrix) a = memory_will_fill(g_malloc0(size), size);
  for (a->cols = cols; a->rows < rows; a->rows++) {
    if (cancellable && a->rows * cols > UNINTERRUPTED && job_cancelled_here())
      return NULL;
    for (int j = 0; j < cols; j++)
      mpq_init(&AT(a, a->rows, j));
  }
  return g_steal_pointer(&a);
}

ExactMatrix *exact_matrix_new(int rows, int cols) {
  return zeros(rows, cols, FALSE);
}

ExactMatrix *exact_matrix_try(int rows, int cols) {
  return zeros(rows, cols, TRUE);
}

ExactMatrix *exact_matrix_copy(const ExactMatrix *a) {
  ExactMatrix *copy = exact_matrix_new(a->rows, a->cols);
  for (int i = 0; i < a->rows * a->cols; i++)
    mpq_set(&copy->v[i], &a->v[i]);
  return copy;
}

ExactMatrix *exact_matrix_transpose(const ExactMatrix *a) {
  ExactMatrix *t = exact_matrix_new(a->cols, a->rows);
  for (int i = 0; i < a->rows; i++)
    for (int j = 0; j < a->cols; j++)
      mpq_set(&AT(t, j, i), &AT(a, i, j));
  return t;
}

Matrix *exact_matrix_round(const ExactMatrix *a) {
  Matrix *rounded = matrix_new(a->rows, a->cols);
  for (int i = 0; i < a->rows * a->cols; i++)
    rounded->v[i] = fraction_to_double(&a->v[i]);
  return rounded;
}

void exact_matrix_negate(ExactMatrix *a) {
  for (int i = 0; i < a->rows * a->cols; i++)
    mpq_neg(&a->v[i], &a->v[i]);
}

void exact_matrix_free(ExactMatrix *a) {
  for (int i = 0; a && i < a->rows * a->cols; i++)
    mpq_clear(&a->v[i]);
  g_free(a);
}

void exact_dot(int n, const Fraction *x, const Fraction *y, Fraction *product) {
  mpq_set_ui(product, 0, 1);
  for (int i = 0; i < n; i++)
    fraction_add_product(product, &x[i], &y[i]);
}

const Fraction *exact_extreme(const ExactMatrix *a, int sign) {
  const Fraction *found = a->v;
  for (int k = 1; k < a->rows * a->cols; k++) {
    int order = mpq_cmp(&a->v[k], found);
    found = (sign > 0 ? order > 0 : order < 0) ? &a->v[k] : found;
  }
  return found;
}

void exact_normalize(ExactMatrix *a) {
  g_auto(Fraction) sum = FRACTION;
  for (int k = 0; k < a->rows * a->cols; k++)
    mpq_add(&sum, &sum, &a->v[k]);
  for (int k = 0; k < a->rows * a->cols; k++)
    mpq_div(&a->v[k], &a->v[k], &sum);
}

/* Clears column k below the diagonal of the upper triangle of [Q c]. Returns the work done. */
static double eliminate(ExactMatrix *a, int k) {
  g_auto(Fraction) factor = FRACTION;
  double work = 0;
  for (int i = k + 1; i < a->rows; i++) {
    if (mpq_sgn(&AT(a, k, i)) == 0)
      continue;
    mpq_div(&factor, &AT(a, k, i), &AT(a, k, k));
    mpq_neg(&factor, &factor);
    for (int j = i; j < a->cols; j++) {
      fraction_add_product(&AT(a, i, j), &factor, &AT(a, k, j));
      work += mpq_sgn(&AT(a, k, j)) ? 200 + (double)fraction_bits(&factor) : 1;
    }
  }
  return work;
}

/* Strict diagonal dominance proves definiteness at any size. */
static gboolean is_dominant(const ExactMatrix *q) {
  g_auto(Fraction) margin = FRACTION;
  for (int i = 0; i < q->rows; i++) {
    mpq_set(&margin, &AT(q, i, i));
    for (int j = 0; j < q->cols && mpq_sgn(&margin) > 0; j++)
      if (j != i && mpq_sgn(&AT(q, i, j)) != 0)
        (mpq_sgn(&AT(q, i, j)) > 0 ? mpq_sub : mpq_add)(&margin, &margin, &AT(q, i, j));
    if (mpq_sgn(&margin) <= 0)
      return FALSE;
  }
  return TRUE;
}

Definiteness exact_definiteness(const ExactMatrix *q, const Fraction *c, gboolean *in_range) {
  if (in_range)
    *in_range = TRUE;
  if (is_dominant(q))
    return POSITIVE_DEFINITE;
  int n = q->rows;
  for (int i = 0; i < n; i++) /* what the diagonal shows needs no copy of a large matrix */
    for (int j = 0; j < n && mpq_sgn(&AT(q, i, i)) <= 0; j++)
      if (mpq_sgn(&AT(q, i, j)) != 0)
        return NOT_SEMIDEFINITE;
  if (job_cancelled_here())
    return DEFINITENESS_UNKNOWN;
  g_autoptr(ExactMatrix) a = exact_matrix_new(n, n + 1);
  for (int i = 0; i < n; i++) {
    for (int j = i; j < n; j++)
      mpq_set(&AT(a, i, j), &AT(q, i, j));
    if (c)
      mpq_set(&AT(a, i, n), &c[i]);
  }

  Definiteness found = POSITIVE_DEFINITE;
  gboolean solvable = TRUE;
  double work = 0;
  for (int k = 0; k < n; k++) {
    int sign = mpq_sgn(&AT(a, k, k));
    if (sign < 0)
      return NOT_SEMIDEFINITE;
    if (work > ELIMINATION_BUDGET || job_cancelled_here())
      return DEFINITENESS_UNKNOWN;
    if (sign > 0) {
      work += eliminate(a, k);
      continue;
    }
    /* In a semidefinite matrix a zero on the diagonal has a zero row. */
    for (int j = k + 1; j < n; j++)
      if (mpq_sgn(&AT(a, k, j)) != 0)
        return NOT_SEMIDEFINITE;
    found = POSITIVE_SEMIDEFINITE;
    solvable = solvable && mpq_sgn(&AT(a, k, n)) == 0;
  }
  if (in_range)
    *in_range = solvable;
  return found;
}

ExactMatrix *exact_restricted(const ExactMatrix *q, const ExactMatrix *z, int first, int count) {
  ExactMatrix *form = exact_matrix_new(count, count);
  g_autoptr(ExactMatrix) image = exact_matrix_new(1, q->rows);
  for (int i = 0; i < count; i++) {
    for (int k = 0; k < q->rows; k++)
      exact_dot(q->cols, ROW(q, k), ROW(z, first + i), &image->v[k]);
    for (int j = 0; j < count; j++)
      exact_dot(q->cols, image->v, ROW(z, first + j), &AT(form, i, j));
  }
  return form;
}
