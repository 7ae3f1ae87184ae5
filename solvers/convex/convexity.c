#include "solvers/convex/convexity.h"

#include "solvers/expr/curvature.h"

#include <math.h>

enum { MOST_EIGEN_ORDER = 200, MOST_SAMPLED_ORDER = 20, SAMPLES = 60 };

/* An eigenvalue this small beside the largest could be rounding. */
#define EIGEN_NOISE 1e-11

const char *verdict_name(Verdict verdict) {
  return verdict == VERDICT_YES ? "yes" : verdict == VERDICT_NO ? "no" : "unknown";
}

static SecondOrder extreme_eigenvalues(Function *f, const double *x, double *smallest_size) {
  SecondOrder found = {POINT_UNDECIDED, NAN, NAN};
  if (f->n > MOST_EIGEN_ORDER)
    return found;
  g_autoptr(Matrix) hessian = function_hessian(f, x);
  g_autofree double *values = vector_new(f->n);
  if (!matrix_eigen(hessian, values, NULL))
    return found;
  found.least = values[0];
  found.greatest = values[f->n - 1];
  double noise = EIGEN_NOISE * vector_max_norm(f->n, values);
  if (found.least > noise)
    found.kind = POINT_MINIMUM;
  else if (found.greatest < -noise)
    found.kind = POINT_MAXIMUM;
  else if (found.least < -noise && found.greatest > noise)
    found.kind = POINT_SADDLE;
  if (smallest_size)
    *smallest_size = fmin(fabs(found.least), fabs(found.greatest));
  return found;
}

static void judge_quadratic(Function *f, const double *near, Convexity *c) {
  const Quadratic *quadratic = f->quadratic;
  gboolean in_range = FALSE;
  Definiteness found =
      quadratic->exact_q ? exact_definiteness(quadratic->exact_q, quadratic->exact_c->v, &in_range)
                         : DEFINITENESS_UNKNOWN;
  if (found == DEFINITENESS_UNKNOWN)
    return;
  c->convex = found == NOT_SEMIDEFINITE ? VERDICT_NO : VERDICT_YES;
  c->strongly_convex = found == POSITIVE_DEFINITE ? VERDICT_YES : VERDICT_NO;
  c->bounded_below = c->convex == VERDICT_YES && in_range ? VERDICT_YES : VERDICT_NO;
  SecondOrder spectrum = extreme_eigenvalues(f, near, NULL);
  if (found == POSITIVE_DEFINITE && spectrum.kind == POINT_MINIMUM)
    c->condition = spectrum.greatest / spectrum.least;
}

/* Tries the origin, `near`, and round points at several distances from it. */
static void seek_counterexample(Function *f, const double *near, Convexity *c) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autofree double *x = vector_new(f->n);
  for (int k = 0; k < SAMPLES && f->n <= MOST_SAMPLED_ORDER; k++) {
    for (int i = 0; k > 0 && i < f->n; i++)
      x[i] = k == 1 ? near[i] : round(near[i]) + ldexp(g_rand_int_range(random, -4, 5), k % 4 - 2);
    SecondOrder spectrum = extreme_eigenvalues(f, x, NULL);
    if (isfinite(function_value(f, x)) && spectrum.least < -1e-6 * fmax(1, spectrum.greatest)) {
      c->convex = c->strongly_convex = VERDICT_NO;
      c->witness = g_steal_pointer(&x);
      c->witness_eigenvalue = spectrum.least;
      return;
    }
  }
}

Convexity convexity_of(Function *f, const double *near) {
  Convexity c = {.condition = NAN};
  if (f->quadratic)
    judge_quadratic(f, near, &c);
  if (c.convex != VERDICT_UNKNOWN)
    return c;
  int shape = f->expr ? expr_shape(f->pool, f->expr, f->n) : 0;
  if (shape & SHAPE_CONVEX)
    c.convex = VERDICT_YES;
  if (shape & SHAPE_STRONGLY_CONVEX)
    c.strongly_convex = VERDICT_YES;
  if (shape & (SHAPE_STRONGLY_CONVEX | SHAPE_NONNEGATIVE))
    c.bounded_below = VERDICT_YES;
  if (c.convex == VERDICT_UNKNOWN && function_is_smooth(f))
    seek_counterexample(f, near, &c);
  return c;
}

void convexity_clear(Convexity *convexity) {
  g_clear_pointer(&convexity->witness, g_free);
}

void convexity_describe(const Convexity *c, const Function *f, Prose *prose) {
  gboolean by_q = f->quadratic && f->quadratic->exact_q;
  if (f->quadratic && quadratic_is_linear(f->quadratic))
    prose_add(prose, PROSE_NOTE, "$f$ is linear.");
  else if (!isnan(c->condition))
    prose_add(prose, PROSE_GOOD, "$f$ is strongly convex; its condition number is $%n$.",
              c->condition);
  else if (c->convex == VERDICT_YES)
    prose_add(prose, PROSE_GOOD, "$f$ is %sconvex, %s.",
              c->strongly_convex == VERDICT_YES ? "strongly " : "",
              by_q ? "by the signs of the pivots of $Q$" : "by the composition rules");
  else if (c->witness)
    prose_add(prose, PROSE_NOTE, "$f$ is not convex: at $%v$ its Hessian has the eigenvalue $%r$.",
              f->n, c->witness, c->witness_eigenvalue);
  else if (c->convex == VERDICT_NO)
    prose_add(prose, PROSE_NOTE, "$f$ is not convex: $Q$ has a negative eigenvalue.");
  else
    prose_add(prose, PROSE_NOTE,
              "Convexity is unknown: no rule proves it, and no counterexample was found.");
}

SecondOrder second_order_test(Function *f, const double *x) {
  if (!function_is_smooth(f))
    return (SecondOrder){POINT_UNDECIDED, NAN, NAN};
  double margin = 0, margin_beyond = 0;
  SecondOrder here = extreme_eigenvalues(f, x, &margin);
  if (here.kind == POINT_UNDECIDED)
    return here;
  /* Kantorovich: if a stationary point is near, it is within two Newton steps. On x³ or e⁻ˣ the
   * curvature fades over that distance, however small the gradient is. */
  g_autoptr(Matrix) hessian = function_hessian(f, x);
  g_autofree double *gradient = vector_new(f->n);
  g_autofree double *beyond = vector_new(f->n);
  function_gradient(f, x, gradient);
  if (!matrix_solve(hessian, gradient, beyond))
    vector_scale(f->n, 0, beyond, beyond);
  vector_step(f->n, x, -2, beyond, beyond);
  if (extreme_eigenvalues(f, beyond, &margin_beyond).kind != here.kind ||
      margin_beyond < margin / 2)
    here.kind = POINT_UNDECIDED;
  return here;
}

const char *point_kind_name(PointKind kind) {
  static const char *const NAMES[] = {"undecided", "local-min", "local-max", "saddle"};
  return NAMES[kind];
}
