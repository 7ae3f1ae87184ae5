/* Minimizes φ(t) = f(x + td) over t ≥ 0, within the piece of the domain that holds x.
 *
 * Minima are located as roots of φ′, which gives t to full precision where comparing values of φ
 * would give half the digits. Unless f is convex, the rest of the ray is then sampled for lower
 * valleys. */
#include "solvers/descent/run.h"

#include <float.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <math.h>

enum { NEAR_SAMPLES = 120, FAR_SAMPLES = 8, SAMPLES = NEAR_SAMPLES + FAR_SAMPLES, VALLEYS = 4 };

typedef enum { FOUND_MINIMUM, FOUND_EDGE, FOUND_FALL, FOUND_PROVED_FALL } Finding;

typedef struct {
  Finding finding;
  double t, value;
} Valley;

typedef struct {
  Descent *run;
  double *y, *gradient;
  double unit; /* the t that moves as far as x is large */
} Ray;

/* NaN outside the domain. */
static double phi(Ray *ray, double t) {
  Descent *run = ray->run;
  vector_step(run->n, run->x, t, run->d, ray->y);
  return function_has_pole_between(run->f, run->x, ray->y) ? NAN : descent_value(run, ray->y);
}

static double phi_slope(double t, void *data) {
  Ray *ray = data;
  Descent *run = ray->run;
  vector_step(run->n, run->x, t, run->d, ray->y);
  function_gradient(run->f, ray->y, ray->gradient);
  run->evaluations.gradient++;
  return vector_dot(run->n, ray->gradient, run->d);
}

static Valley find_root(Ray *ray, double low, double high) {
  gsl_function slope = {phi_slope, ray};
  gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
  double t = low;
  int status = gsl_root_fsolver_set(solver, &slope, low, high);
  for (int i = 0; i < 200 && status == GSL_SUCCESS && high - low > 4 * DBL_EPSILON * high; i++) {
    status = gsl_root_fsolver_iterate(solver);
    t = gsl_root_fsolver_root(solver);
    low = gsl_root_fsolver_x_lower(solver);
    high = gsl_root_fsolver_x_upper(solver);
  }
  gsl_root_fsolver_free(solver);
  return (Valley){FOUND_MINIMUM, t, phi(ray, t)};
}

/* φ still falls at t, where the ray or the domain ends. Does it fall as log does, or level off? */
static Valley judge_end(Ray *ray, double t, gboolean at_edge) {
  double value = phi(ray, t), earlier = phi(ray, at_edge ? t * (1 - 1e-8) : t * 1e-100);
  gboolean falls = earlier - value > 1e-2 * fmax(fabs(value), at_edge ? 1 : 0);
  return (Valley){falls ? FOUND_FALL : FOUND_EDGE, t, value};
}

/* A point with a value but no slope, as the tip of a cone is, with more of the domain beyond it. */
static gboolean is_kink(Ray *ray, double t) {
  return isfinite(phi(ray, t)) && isfinite(phi(ray, t * (1 + 1e-9)));
}

/* A smooth φ that is flat from here on has underflowed: it only approaches its infimum. */
static gboolean levels_off(Ray *ray, double t) {
  return function_is_smooth(ray->run->f) && phi_slope(2 * t, ray) == 0 &&
         phi_slope(3 * t, ray) == 0;
}

/* Follows φ downhill from `low` with doubling strides, which halve where the domain ends. */
static Valley walk(Ray *ray, double low, double stride) {
  const Descent *run = ray->run;
  double outside = INFINITY;
  int trend = 0;
  while (low < 1e250 * fmin(ray->unit, 1)) {
    double t = fmin(low + stride, low / 2 + outside / 2);
    if (t <= low || t >= outside)
      return is_kink(ray, outside) ? (Valley){FOUND_MINIMUM, outside, phi(ray, outside)}
                                   : judge_end(ray, low, TRUE);
    double value = phi(ray, t), slope = phi_slope(t, ray);
    if (trend == 0 && run->f->expr->degree != NOT_POLYNOMIAL && t > 1e4 * ray->unit)
      trend = expr_trend_along(run->f->expr, run->x, run->d);
    if (trend < 0 || (value == -INFINITY && trend == 0))
      return (Valley){trend < 0 ? FOUND_PROVED_FALL : FOUND_FALL, t, -INFINITY};
    if (!isfinite(value) || !isfinite(slope)) {
      outside = t;
    } else if (slope == 0 && levels_off(ray, t)) {
      return (Valley){FOUND_EDGE, t, value};
    } else if (slope >= 0) {
      return find_root(ray, low, t);
    } else {
      low = t;
      stride *= 2;
    }
  }
  return judge_end(ray, low, FALSE);
}

static void sample_ray(Ray *ray, double from, double *t, double *values) {
  Descent *run = ray->run;
  t[0] = fmax(fmin(from, ray->unit) / 8, 1e-3 * ray->unit);
  double ratio = pow(100 * fmax(from, ray->unit) / t[0], 1.0 / NEAR_SAMPLES);
  for (int i = 1; i < SAMPLES; i++)
    t[i] = t[i - 1] * (i < NEAR_SAMPLES ? ratio : 10);
  function_along(run->f, run->x, run->d, SAMPLES, t, values);
  run->evaluations.f += SAMPLES;
  for (int i = 0, outside = FALSE; i < SAMPLES; i++) {
    vector_step(run->n, run->x, t[i], run->d, ray->y);
    outside = outside || isnan(values[i]) || function_has_pole_between(run->f, run->x, ray->y);
    if (outside)
      values[i] = INFINITY;
  }
}

/* The lowest sample that lies below its neighbours and has not been taken yet, or 0. */
static int next_dip(const double *values, gboolean *taken) {
  int dip = 0;
  for (int i = 1; i < SAMPLES; i++)
    if (!taken[i] && values[i] < values[i - 1] &&
        (i == SAMPLES - 1 || values[i] <= values[i + 1]) && (dip == 0 || values[i] < values[dip]))
      dip = i;
  taken[dip] = TRUE;
  return dip;
}

/* Of equally low valleys the first one found, which is the nearest, is kept. */
static Valley lowest_valley(Ray *ray, Valley best) {
  double t[SAMPLES], values[SAMPLES];
  gboolean taken[SAMPLES] = {FALSE};
  sample_ray(ray, best.t, t, values);
  double first = best.t;
  for (int round = 0, i;
       round < VALLEYS && best.finding < FOUND_FALL && (i = next_dip(values, taken)); round++) {
    int start = phi_slope(t[i], ray) < 0 ? i : i - 1;
    gboolean known = t[i - 1] <= first && i + 1 < SAMPLES && first <= t[i + 1];
    if (known || !(phi_slope(t[start], ray) < 0))
      continue;
    Valley valley = walk(ray, t[start], t[i] - t[i - 1]);
    if (valley.finding >= FOUND_FALL ||
        valley.value < best.value - 1e-12 * fmax(fabs(best.value), 1))
      best = valley;
  }
  return best;
}

static Valley search_quadratic(const Descent *run) {
  const Matrix *q = run->f->quadratic->q;
  double curvature = matrix_form(q, run->d, run->d), rounding = 0;
  for (int i = 0; i < run->n; i++)
    rounding += 4 * run->n * DBL_EPSILON * fabs(AT(q, i, i)) * run->d[i] * run->d[i];
  if (run->problem->convexity.bounded_below != VERDICT_YES && curvature <= rounding)
    return (Valley){FOUND_PROVED_FALL, INFINITY, -INFINITY};
  double t = curvature > 0 ? -vector_dot(run->n, run->g, run->d) / curvature : 0;
  return (Valley){FOUND_MINIMUM, t, NAN};
}

static Valley search_ray(Descent *run) {
  g_autofree double *y = vector_new(run->n);
  g_autofree double *gradient = vector_new(run->n);
  Ray ray = {run, y, gradient, fmax(vector_norm(run->n, run->x), 1) / vector_norm(run->n, run->d)};
  double stride = fmin(run->t > 0 ? run->t / 2 : INFINITY, ray.unit / 16);
  Valley valley = walk(&ray, 0, stride);
  /* A stride may have crossed a ridge into a valley that lies higher than the start. */
  for (int i = 0; i < 4 && valley.value > run->value + 1e-12 * fabs(run->value); i++)
    valley = walk(&ray, 0, stride /= 1024);
  gboolean settled = valley.finding >= FOUND_FALL || run->problem->convexity.convex == VERDICT_YES;
  return settled ? valley : lowest_valley(&ray, valley);
}

gboolean exact_search(Descent *run) {
  Solution *solution = &run->solution;
  Valley valley = run->f->quadratic ? search_quadratic(run) : search_ray(run);
  int k = solution->iterations;
  run->t = valley.t;
  if (valley.finding == FOUND_MINIMUM)
    return TRUE;
  if (valley.finding == FOUND_EDGE)
    return solution_end(solution, STATUS_NOT_APPLICABLE, "No lowest point on the line",
                        "From $x^{%d}$, $f$ keeps falling along $d^{%d}$, up to the edge of its "
                        "domain or towards a level that it never reaches.",
                        k, k);
  return solution_end(
      solution, STATUS_UNBOUNDED, "Unbounded",
      "From $x^{%d} = %v$, $f$ falls without bound along $d^{%d} = %v$, so it has no minimum. %s",
      k, run->n, run->x, k, run->n, run->d,
      valley.finding == FOUND_FALL
          ? "This is numerical evidence: it fell as far as machine numbers reach."
      : run->f->quadratic
          ? "The slope is negative and $d^\\top Qd \\le 0$."
          : "Along that line it is a polynomial with a negative leading coefficient.");
}
