#include "solvers/numeric/newton.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

enum { MOST_STEPS = 160, MOST_HALVINGS = 70, PATIENCE = 24 };

#define FAR 1e8
#define LONGEST 1e6
#define FLAT 1e-14

typedef struct {
  const Smooth *smooth;
  double *gradient, *d, *y, *slopes;
  double value;
  double radius; /* of a step along which the model has no minimum */
} Newton;

static gboolean cholesky_step(const Matrix *h, const double *g, double *d) {
  int n = h->rows;
  g_autoptr(Matrix) l = matrix_copy(h);
  gsl_matrix_view m = gsl_matrix_view_array(l->v, n, n);
  if (gsl_linalg_cholesky_decomp1(&m.matrix) != GSL_SUCCESS)
    return FALSE;
  for (int i = 0; i < n; i++)
    if (!(AT(l, i, i) * AT(l, i, i) > FLAT * AT(h, i, i)))
      return FALSE;
  vector_scale(n, -1, g, d);
  gsl_vector_view v = gsl_vector_view_array(d, n);
  return gsl_linalg_cholesky_svx(&m.matrix, &v.vector) == GSL_SUCCESS;
}

/* Newton's step along the axes that curve up, and a stride downhill along the others. Returns
 * whether it took such a stride. */
static gboolean eigen_step(const Matrix *h, const double *g, double size, double radius,
                           double *d) {
  int n = h->rows;
  g_autofree double *values = vector_new(n);
  g_autoptr(Matrix) axes = matrix_new(n, n);
  if (!matrix_eigen(h, values, axes)) {
    vector_scale(n, -radius / fmax(vector_norm(n, g), 1e-300), g, d);
    return TRUE;
  }
  double top = vector_max_norm(n, values), flat_slope = 0, bend = 0;
  double noise = 4e-15 * (top * size + vector_norm(n, g));
  g_autofree double *flat = vector_new(n);
  vector_scale(n, 0, flat, d);
  for (int i = 0; i < n; i++) {
    double slope = vector_dot(n, g, ROW(axes, i));
    if (values[i] > FLAT * top) {
      vector_step(n, d, -slope / values[i], ROW(axes, i), d);
    } else if (fabs(slope) > noise) {
      vector_step(n, flat, -slope, ROW(axes, i), flat);
      flat_slope = hypot(flat_slope, slope);
    } else if (i == 0 && values[0] < -1e-9 * top) {
      bend = slope > 0 ? -1 : 1;
    }
  }
  if (flat_slope > 0)
    vector_step(n, d, radius / flat_slope, flat, d);
  else
    vector_step(n, d, radius * bend, ROW(axes, 0), d);
  return flat_slope > 0 || bend != 0;
}

static gboolean choose_direction(Newton *s, const Matrix *hessian, double size) {
  int n = s->smooth->n;
  const Matrix *z = s->smooth->basis;
  if (!z)
    return !cholesky_step(hessian, s->gradient, s->d) &&
           eigen_step(hessian, s->gradient, size, s->radius, s->d);
  g_autoptr(Matrix) h = matrix_restricted(hessian, z);
  g_autofree double *g = vector_new(z->rows);
  g_autofree double *d = vector_new(z->rows);
  matrix_apply(z, s->gradient, g);
  if (vector_norm(z->rows, g) < 1e-15 * vector_norm(n, s->gradient))
    vector_scale(z->rows, 0, g, g);
  gboolean stride = !cholesky_step(h, g, d) && eigen_step(h, g, size, s->radius, d);
  matrix_combine(z, d, s->d);
  return stride;
}

/* The full step if it is good; otherwise bisection on the slope, which lands just past a kink
 * where backtracking would stop short of it. Returns 0 when nothing is lower. */
static double search(Newton *s, const double *x) {
  const Smooth *smooth = s->smooth;
  int n = smooth->n;
  double slope0 = vector_dot(n, s->gradient, s->d), noise = 1e-14 * fabs(s->value);
  double low = 0, high = 1, t = 1;
  for (int i = 0; i < MOST_HALVINGS; i++, t = (low + high) / 2) {
    vector_step(n, x, t, s->d, s->y);
    memset(s->slopes, 0, sizeof(double) * n);
    double value = smooth->value(smooth->data, s->y, s->slopes, NULL);
    double slope = vector_dot(n, s->slopes, s->d);
    gboolean sound = isfinite(value) && isfinite(slope);
    gboolean lower = sound && value <= s->value + noise;
    gboolean level = sound && fabs(slope) <= 0.3 * fabs(slope0);
    /* Close to the minimum, values differ only by rounding, but slopes still tell. */
    if ((level && (lower || -slope0 < 1e-13)) ||
        (lower && i == 0 && (slope < 0 || value < s->value + 0.2 * slope0)))
      return t;
    *(lower && slope < 0 ? &low : &high) = t;
  }
  return low;
}

NewtonEnd newton_minimize(const Smooth *smooth, double *x, Job *job) {
  int n = smooth->n;
  g_autoptr(Matrix) work = matrix_new(4, n), hessian = matrix_new(n, n);
  double start = 1 + vector_max_norm(n, x), previous = INFINITY;
  Newton s = {smooth, ROW(work, 0), ROW(work, 1), ROW(work, 2), ROW(work, 3), .radius = start};
  for (int k = 0; k < MOST_STEPS && !job_cancelled(job); k++) {
    memset(s.gradient, 0, sizeof(double) * n);
    memset(hessian->v, 0, sizeof(double) * n * n);
    s.value = smooth->value(smooth->data, x, s.gradient, hessian);
    if (!isfinite(s.value) || !vector_is_finite(n, s.gradient))
      return NEWTON_UNDEFINED;
    if (smooth->basis && smooth->basis->rows == 0)
      return NEWTON_CONVERGED;
    double size = 1 + vector_max_norm(n, x);
    gboolean stride = choose_direction(&s, hessian, size);
    double length = vector_max_norm(n, s.d);
    if (s.value < -1e150 ||
        (size > FAR * start && length > 0.01 * size && (stride || k > PATIENCE)))
      return NEWTON_DIVERGED;
    if (length <= 1e-15 * size)
      return NEWTON_CONVERGED;
    if (length > LONGEST * size) { /* from an almost flat point */
      vector_scale(n, LONGEST * size / length, s.d, s.d);
      length = LONGEST * size;
    }
    double t = search(&s, x);
    vector_step(n, x, t, s.d, x);
    if (smooth->trail && t * length > 1e-9 * size)
      g_array_append_vals(smooth->trail, x, n);
    /* Tiny steps that no longer shrink are rounding. */
    if (length <= 1e-10 * size && (length > 0.9 * previous || t == 0))
      return NEWTON_CONVERGED;
    if (t * length <= 1e-16 * size)
      return length <= 1e-7 * size ? NEWTON_CONVERGED : NEWTON_STALLED;
    if (stride)
      s.radius *= t == 1 ? 4 : fmax(t, 0.1);
    previous = length;
  }
  return previous < 1e-6 * start ? NEWTON_CONVERGED : NEWTON_STALLED;
}
