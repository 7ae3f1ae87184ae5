#include "solvers/convex/convexity.h"

#include "solvers/expr/curvature.h"
#include "solvers/proof/verdicts.h"

#include <math.h>

enum {
  MOST_EIGEN_ORDER = 200,
  MOST_SAMPLED_ORDER = 20,
  SAMPLES = 60,
  MOST_PROVED_ORDER = 4,
  LARGEST_PROVED_AT_ONCE = 120
};

/* An eigenvalue this small beside the largest could be rounding. */
#define EIGEN_NOISE 1e-11
#define PROBE 1e-6

const char *verdict_name(Verdict verdict) {
  return verdict == VERDICT_YES ? "yes" : verdict == VERDICT_NO ? "no" : "unknown";
}

static SecondOrder extreme_eigenvalues(Function *f, const double *x, double *smallest_size) {
  SecondOrder found = {POINT_UNDECIDED, NAN, NAN, NAN};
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

/* The full analysis of the convex-functions topic, on the function's own domain. */
static void analyse(Function *f, Convexity *c) {
  g_autoptr(Variables) variables = variables_numbered("x", f->n);
  g_autoptr(Region) space = region_new(f->pool, variables, 0, 0, NULL);
  g_autoptr(Prover) prover = prover_new(space, NULL, f->expr, NULL);
  Subject s = {prover, f, set_is_convex(prover)};
  Finding convex = function_is_convex(&s, 1);
  double tau = 0;
  c->analysed = TRUE;
  c->convex = convex.verdict;
  c->strongly_convex =
      function_is_strongly_convex(&s, convex, (Finding){VERDICT_UNKNOWN}, &tau).verdict;
  if (c->strongly_convex == VERDICT_YES)
    c->bounded_below = VERDICT_YES;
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
  if (c.strongly_convex == VERDICT_UNKNOWN && f->expr && f->n <= MOST_PROVED_ORDER &&
      f->expr->size <= LARGEST_PROVED_AT_ONCE)
    analyse(f, &c);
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
              by_q          ? "by an exact test of $Q$"
              : c->analysed ? "by the composition rules or its Hessian"
                            : "by the composition rules");
  else if (c->witness)
    prose_add(prose, PROSE_NOTE, "$f$ is not convex: at $%v$ its Hessian has the eigenvalue $%r$.",
              f->n, c->witness, c->witness_eigenvalue);
  else if (c->convex == VERDICT_NO)
    prose_add(prose, PROSE_NOTE, "$f$ is not convex: %s.",
              c->analysed ? "the panel Convex functions shows why"
                          : "$Q$ has a negative eigenvalue");
  else
    prose_add(prose, PROSE_NOTE,
              "Convexity is unknown: no rule proves it, and no counterexample was found.");
}

/* Whether the gradient changes as the Hessian says it should, and so has no kink close by. */
static gboolean is_smooth_near(Function *f, const double *x, const double *gradient, double reach,
                               SecondOrder here) {
  g_autofree double *y = vector_dup(f->n, x);
  g_autofree double *there = vector_new(f->n);
  for (int k = 0; k < 2 * f->n && !function_is_smooth(f); k++) {
    y[k / 2] += k % 2 ? reach : -reach;
    function_gradient(f, y, there);
    y[k / 2] = x[k / 2];
    if (!(vector_distance(f->n, there, gradient) <=
          2 * reach * fmax(fabs(here.least), fabs(here.greatest))))
      return FALSE;
  }
  return TRUE;
}

static gboolean keeps_curvature(Function *f, const double *x, double t, const double *d,
                                PointKind kind, double margin) {
  g_autofree double *y = vector_new(f->n);
  double margin_there = 0;
  vector_step(f->n, x, t, d, y);
  return extreme_eigenvalues(f, y, &margin_there).kind == kind && margin_there >= margin / 2;
}

SecondOrder second_order_test(Function *f, const double *x) {
  double margin = 0;
  SecondOrder here = extreme_eigenvalues(f, x, &margin);
  if (here.kind == POINT_UNDECIDED)
    return here;
  int n = f->n;
  g_autoptr(Matrix) hessian = function_hessian(f, x);
  g_autoptr(Matrix) axes = matrix_new(n, n);
  g_autofree double *gradient = vector_new(n);
  g_autofree double *step = vector_new(n);
  matrix_eigen(hessian, step, axes);
  function_gradient(f, x, gradient);
  if (!matrix_solve(hessian, gradient, step))
    vector_scale(n, 0, step, step);
  here.distance = vector_norm(n, step);
  /* Kantorovich: if a stationary point is near, it is within two Newton steps. On x³ or e⁻ˣ the
   * curvature fades over that distance, however small the gradient is. A gradient that rounds to
   * zero gives no distance, so the extreme axes are also tried a little way out. */
  double reach = PROBE * (1 + vector_max_norm(n, x));
  gboolean holds = keeps_curvature(f, x, -2, step, here.kind, margin) &&
                   is_smooth_near(f, x, gradient, fmax(reach, 2 * here.distance), here);
  for (int k = 0; k < 4 && holds && !f->quadratic; k++)
    holds = keeps_curvature(f, x, k % 2 ? reach : -reach, ROW(axes, k / 2 * (n - 1)), here.kind,
                            margin);
  here.kind = holds ? here.kind : POINT_UNDECIDED;
  return here;
}

const char *point_kind_name(PointKind kind) {
  static const char *const NAMES[] = {"undecided", "local-min", "local-max", "saddle"};
  return NAMES[kind];
}
