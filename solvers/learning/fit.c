#include "solvers/learning/fit.h"

#include "solvers/base/exact.h"
#include "solvers/base/lp.h"

#include <gsl/gsl_multilarge.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static void chebyshev_row(const Fit *fit, double x, double *row) {
  double u = (x - fit->centre) / fit->radius;
  for (int j = 0; j < fit->terms; j++)
    row[j] = j == 0 ? 1 : j == 1 ? u : 2 * u * row[j - 1] - row[j - 2];
}

double fit_value(const Fit *fit, double x) {
  double u = (x - fit->centre) / fit->radius, next = 0, after = 0; /* Clenshaw */
  for (int j = fit->terms - 1; j > 0; j--) {
    double now = fit->series[j] + 2 * u * next - after;
    after = next;
    next = now;
  }
  return fit->series[0] + u * next - after;
}

/* A QR factorization that takes in a block of rows at a time, so that A is never stored. */
static gboolean least_squares(Fit *fit, int count, const double *x, const double *y, Job *job) {
  enum { BLOCK = 2048 };
  int n = fit->terms;
  gsl_multilarge_linear_workspace *qr = gsl_multilarge_linear_alloc(gsl_multilarge_linear_tsqr, n);
  g_autoptr(Matrix) a = matrix_new(MIN(count, BLOCK), n);
  g_autofree double *b = vector_new(a->rows);
  for (int first = 0; first < count && !job_cancelled(job); first += BLOCK) {
    int rows = MIN(BLOCK, count - first);
    for (int i = 0; i < rows; i++) {
      chebyshev_row(fit, x[first + i], ROW(a, i));
      b[i] = y[first + i];
    }
    gsl_matrix_view block = gsl_matrix_view_array(a->v, rows, n);
    gsl_vector_view right = gsl_vector_view_array(b, rows);
    gsl_multilarge_linear_accumulate(&block.matrix, &right.vector, qr);
  }
  gsl_vector_view series = gsl_vector_view_array(fit->series, n);
  double residual, size;
  gsl_multilarge_linear_solve(0, &series.vector, &residual, &size, qr);
  gsl_multilarge_linear_free(qr);
  return !job_cancelled(job);
}

/* The largest cosine between the residual and a column of A, which is 0 for least squares. */
static double slant(const Fit *fit, int count, const double *x) {
  g_autofree double *row = vector_new(fit->terms), *products = vector_new(fit->terms);
  for (int i = 0; i < count && !job_cancelled_here(); i++) {
    chebyshev_row(fit, x[i], row);
    vector_step(fit->terms, products, fit->residuals[i], row, products);
  }
  return fit->sizes[NORM_2] > 0
             ? vector_max_norm(fit->terms, products) / sqrt(count) / fit->sizes[NORM_2]
             : 0;
}

/* Corrects the series by the fit to its own residuals, which suits GLPK's absolute tolerances.
 * The dual program has only a row for each term: min rᵀu with Aᵀu = 0, and |uᵢ| ≤ 1 for the 1-norm
 * or Σ|uᵢ| = 1 for the ∞-norm. Returns the lower bound that it proves, or NaN. */
static double correct_by_lp(Fit *fit, int count, const double *x, Job *job) {
  g_autoptr(Matrix) a = matrix_new(count, fit->terms);
  for (int i = 0; i < count; i++)
    chebyshev_row(fit, x[i], ROW(a, i));
  int copies = fit->norm == NORM_INF ? 2 : 1;
  double scale = fit->sizes[NORM_INF];
  g_autoptr(Lp) lp = lp_new(a->cols + copies - 1, copies * count);
  for (int k = 0; k < copies * count; k++) {
    double sign = k < count ? 1 : -1;
    lp->c[k] = sign * fit->residuals[k % count] / scale;
    lp->low[k] = copies == 1 ? -1 : 0;
    lp->high[k] = copies == 1 ? 1 : INFINITY;
    for (int j = 0; j < lp->a->rows; j++) {
      double entry = j < a->cols ? sign * AT(a, k % count, j) : 1;
      AT(lp->a, j, k) = fabs(entry) < 1e-14 ? 0 : entry;
      lp->row_low[j] = lp->row_high[j] = j == a->cols;
    }
  }
  if (lp_solve(lp, job) != LP_OPTIMAL)
    return NAN;
  vector_step(a->cols, fit->series, -scale, lp->dual, fit->series);
  return -scale * vector_dot(copies * count, lp->c, lp->x);
}

static void measure(Fit *fit, int count, const double *x, const double *y) {
  double noise = 1e-14 * vector_max_norm(count, y);
  fit->sizes[NORM_1] = 0;
  for (int i = 0; i < count && !job_cancelled_here(); i++) {
    double r = fit_value(fit, x[i]) - y[i];
    fit->residuals[i] = fabs(r) < noise ? 0 : r;
    fit->sizes[NORM_1] += fabs(fit->residuals[i]);
  }
  fit->sizes[NORM_2] = vector_norm(count, fit->residuals);
  fit->sizes[NORM_INF] = vector_max_norm(count, fit->residuals);
}

/* Multiplies the series out in exact fractions, so that nothing more is lost to cancellation. */
static void expand(Fit *fit) {
  int n = fit->terms;
  g_autoptr(ExactMatrix) t = exact_matrix_new(n + 1, n); /* each Tⱼ(u(x)), and then the sum */
  g_auto(Fraction) slope = FRACTION;
  g_auto(Fraction) shift = FRACTION;
  g_auto(Fraction) weight = FRACTION;
  g_autofree double *noise = vector_new(n);
  mpq_set_d(&slope, fit->radius);
  mpq_inv(&slope, &slope);
  mpq_set_d(&shift, -fit->centre);
  mpq_mul(&shift, &shift, &slope);
  mpq_set_si(&AT(t, 0, 0), 1, 1);
  for (int j = 0; j < n; j++) {
    mpq_set_d(&weight, fit->series[j]);
    for (int k = 0; k <= j; k++) {
      if (j > 0)
        fraction_add_product(&AT(t, j, k), &shift, &AT(t, j - 1, k));
      if (k > 0)
        fraction_add_product(&AT(t, j, k), &slope, &AT(t, j - 1, k - 1));
      if (j > 1) {
        mpq_mul_2exp(&AT(t, j, k), &AT(t, j, k), 1);
        mpq_sub(&AT(t, j, k), &AT(t, j, k), &AT(t, j - 2, k));
      }
      fraction_add_product(&AT(t, n, k), &weight, &AT(t, j, k));
      noise[k] += 1e-14 * fabs(fit->series[j] * mpq_get_d(&AT(t, j, k)));
    }
  }
  for (int k = 0; k < n; k++) {
    double z = fraction_to_double(&AT(t, n, k));
    fit->coefficients[k] = fabs(z) < noise[k] ? 0 : z;
  }
}

Fit *fit_new(int count, const double *x, const double *y, int terms, Norm norm, Job *job) {
  double low, high, bound = 0;
  gsl_stats_minmax(&low, &high, x, 1, count);
  Fit *fit = g_new(Fit, 1);
  *fit = (Fit){norm,
               terms,
               low / 2 + high / 2,
               high > low ? high / 2 - low / 2 : 1,
               vector_new(terms),
               vector_new(terms),
               vector_new(count)};
  if (least_squares(fit, count, x, y, job))
    measure(fit, count, x, y);
  if (norm != NORM_2 && fit->sizes[NORM_INF] > 0)
    bound = correct_by_lp(fit, count, x, job);
  if (job_cancelled(job) || isnan(bound) || !vector_is_finite(terms, fit->series)) {
    fit_free(fit);
    return NULL;
  }
  for (int j = 0; j < terms; j++)
    fit->series[j] = fabs(fit->series[j]) < 2e-15 * vector_max_norm(count, y) ? 0 : fit->series[j];
  measure(fit, count, x, y);
  expand(fit);
  fit->check = norm == NORM_2 ? slant(fit, count, x) : fabs(fit->sizes[norm] - bound);
  return fit;
}

void fit_free(Fit *fit) {
  if (!fit)
    return;
  g_free(fit->series);
  g_free(fit->coefficients);
  g_free(fit->residuals);
  g_free(fit);
}
