/* Whether a problem has a global minimizer. */
#include "solvers/foundations/optimum.h"

#include "solvers/expr/curvature.h"
#include "solvers/expr/growth.h"
#include "solvers/expr/rewrite.h"
#include "solvers/proof/confine.h"
#include "solvers/proof/curves.h"

static gboolean is_strongly_convex(const Optimum *o) {
  g_autoptr(Prover) space = prover_of_space(o->prover);
  Subject s = {space, o->task.f, {VERDICT_YES}};
  double tau = 0;
  if (!prover_is_continuous(space, s.f->expr, FALSE) || !prove_convex(space, s.f->expr))
    return FALSE;
  return function_is_strongly_convex(&s, (Finding){VERDICT_YES}, (Finding){VERDICT_UNKNOWN}, &tau)
             .verdict == VERDICT_YES;
}

/* A sum of polynomials, each times the exponential of a strongly concave quadratic. */
static gboolean is_made_of_bells(Prover *p, const Expr *f) {
  const Expr *const *terms = NULL, *const *factors = NULL;
  for (int i = expr_parts(&f, EXPR_SUM, &terms); i-- > 0;) {
    int bells = 0;
    for (int k = expr_parts(&terms[i], EXPR_PRODUCT, &factors); k-- > 0;) {
      const Expr *e = factors[k];
      gboolean bell = e->kind == EXPR_CALL && e->index == FN_EXP && e->arg[0]->degree == 2 &&
                      expr_shape(p->pool, e->arg[0], p->n) & SHAPE_STRONGLY_CONCAVE;
      if (!bell && e->degree == NOT_POLYNOMIAL)
        return FALSE;
      bells += bell;
    }
    if (bells == 0)
      return FALSE;
  }
  return TRUE;
}

/* Whether f ends up above every negative number. */
static gboolean fades_away(Prover *p, const Expr *f) {
  for (int way = -1; way <= 1 && p->n == 1; way += 2) {
    Growth g = expr_growth(p->pool, expr_on_line(p->pool, f, 1, (double[]){0}, (double[]){way}));
    if (isinf(way > 0 ? p->box->high : p->box->low) && !growth_is_below(g, 0) &&
        !(growth_sign(g) >= 0))
      return FALSE;
  }
  return p->n == 1 || is_made_of_bells(p, f);
}

static Finding by_compactness(Optimum *o) {
  Prover *p = o->prover;
  const Expr *f = o->task.f->expr;
  if (region_count(p->region) > 0 && set_is_bounded(p).verdict == VERDICT_YES)
    return prover_finds(p, VERDICT_YES,
                        "By Weierstrass' theorem: $f$ is continuous, and the region is closed, "
                        "bounded and not empty.");
  if (is_strongly_convex(o))
    return prover_finds(p, VERDICT_YES,
                        "$f$ is strongly convex, and the region is closed and not empty.");
  Finding eaves = eaves_test(p, o->task.f->quadratic);
  if (eaves.why)
    return eaves;
  if (is_confined(p, f))
    return prover_finds(
        p, VERDICT_YES,
        "$f$ is continuous and coercive on the region, which is closed and not empty.");
  const Candidate *best = o->best >= 0 ? optimum_candidate(o, o->best) : NULL;
  if (best && is_negative(expr_interval_near(f, p->n, best->x, 1e-8)) && fades_away(p, f))
    return prover_finds(
        p, VERDICT_YES,
        "Far out $f$ is positive or tends to 0, and it is negative somewhere, so a sublevel set is "
        "bounded and not empty.");
  for (int k = 0; best && k < 2; k++) {
    double unit = pow(10, floor(log10(fabs(best->value) + 1e-3)) - 1);
    double level = k ? (floor(best->value / unit) + 2) * unit : floor(best->value + 1.5);
    if (confining_box(p, f, level, best->x, o->convex.verdict == VERDICT_YES) > 0)
      return prover_finds(p, VERDICT_YES,
                          "The sublevel set at $%n$ is closed, not empty, and bounded by interval "
                          "arithmetic. Weierstrass' theorem applies to it.",
                          level);
  }
  return (Finding){VERDICT_UNKNOWN};
}

static gboolean is_below(Interval value, double level) {
  return !interval_is_empty(value) && isfinite(value.low) && value.high < level;
}

/* If a minimizer would have to be a candidate, one lower point rules them all out. */
static Finding by_exclusion(Optimum *o) {
  Prover *p = o->prover;
  if (!o->regular || !o->cases.exhaustive)
    return (Finding){VERDICT_UNKNOWN};
  if (o->best < 0)
    return prover_finds(p, VERDICT_NO,
                        "A minimizer would have to be a KKT point, and there is none.");
  double least = optimum_candidate(o, o->best)->value;
  const Matrix *samples = prover_samples(p);
  for (int k = 0; k <= samples->rows; k++) {
    const double *x = k < samples->rows ? ROW(samples, k) : o->survey.x;
    if (function_value(o->task.f, x) < least &&
        is_below(prover_value(p, o->task.f->expr, x), least - 1e-7 * (1 + fabs(least))) &&
        prover_contains(p, x) == VERDICT_YES)
      return prover_finds(p, VERDICT_NO,
                          "A minimizer would have to be a KKT point, but the feasible point $%v$ "
                          "is better than all of them.",
                          p->n, x);
  }
  return (Finding){VERDICT_UNKNOWN};
}

gboolean optimum_is_lowest(Optimum *o) {
  Prover *p = o->prover;
  const Candidate *best = o->best >= 0 ? optimum_candidate(o, o->best) : NULL;
  if (!best || o->task.f->expr->size > LARGEST_PROVED || prover_contains(p, best->x) != VERDICT_YES)
    return FALSE;
  const Expr *level = expr_near(p->pool, best->value);
  return fabs(level->value - best->value) < 1e-13 * (1 + fabs(best->value)) &&
         prover_sign(p, expr_subtract(p->pool, o->task.f->expr, level)).low >= 0 &&
         !expr_pool_exhausted(p->pool);
}

static Finding decide(Optimum *o) {
  Prover *p = o->prover;
  Finding empty = set_is_empty(p);
  o->infeasible = empty.verdict == VERDICT_YES;
  if (o->infeasible)
    return prover_finds(p, VERDICT_NO, "The region is empty. %s", empty.why);
  gboolean inhabited = empty.verdict == VERDICT_NO || (o->best >= 0 && o->cases.exhaustive);
  Finding found =
      inhabited && task_is_continuous(o->task, p->job) ? by_compactness(o) : (Finding){0};
  o->unbounded = found.verdict == VERDICT_NO;
  if (found.why)
    return found;
  if (o->convex.verdict == VERDICT_YES && o->best >= 0 && optimum_candidate(o, o->best)->w)
    return prover_finds(
        p, VERDICT_YES,
        "The problem is convex and has a KKT point, which is then a global minimizer.");
  found = seek_curve(p, o->task.f, SEEK_FALL);
  o->unbounded = found.why != NULL;
  if (found.why) {
    found.why = prover_finds(p, VERDICT_NO,
                             "$f \\to -\\infty$ on %s, which is feasible for large $t$.", found.why)
                    .why;
    found.verdict = VERDICT_NO;
    return found;
  }
  found = by_exclusion(o);
  if (found.why)
    return found;
  if (optimum_is_lowest(o) &&
      prover_value(p,
                   expr_subtract(p->pool, o->task.f->expr,
                                 expr_near(p->pool, optimum_candidate(o, o->best)->value)),
                   optimum_candidate(o, o->best)->x)
              .high == 0)
    return prover_finds(p, VERDICT_YES, "$f$ is nowhere below its value at the best candidate.");
  return prover_finds(p, VERDICT_UNKNOWN,
                      "None of the existence theorems could be applied, and no ray or simple curve "
                      "was found on which $f \\to -\\infty$.");
}

void optimum_judge_existence(Optimum *o) {
  o->exists = decide(o);
}
