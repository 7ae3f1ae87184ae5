#include "solvers/proof/verdicts.h"

#include "solvers/base/number.h"
#include "solvers/expr/curvature.h"
#include "solvers/expr/derive.h"
#include "solvers/expr/rewrite.h"
#include "solvers/proof/confine.h"
#include "solvers/proof/curves.h"

enum { FLAT_SAMPLES = 14, LARGEST_FOLLOWED = 1500 };

#define BRANCH_RADIUS 1e-3

static gboolean is_sound(const Subject *s) {
  return s->domain.verdict == VERDICT_YES && prover_is_continuous(s->prover, s->f->expr, TRUE);
}

static Finding reworded(Prover *p, Finding found, Verdict verdict, const char *format) {
  Finding text = prover_finds(p, verdict, format, found.why);
  found.verdict = text.verdict;
  found.why = text.why;
  return found;
}

/* Of sign · Q, on the directions that the linear equalities leave. */
static Definiteness definiteness_of(const Subject *s, int sign) {
  const Region *r = s->prover->region;
  const ExactMatrix *q = s->f->quadratic ? s->f->quadratic->exact_q : NULL;
  g_autoptr(ExactMatrix) equalities = exact_matrix_new(r->rational ? r->p : 0, r->n + 1);
  for (int k = 0; k < equalities->rows * equalities->cols; k++)
    mpq_set(&equalities->v[k], &ROW(r->exact, r->m)[k]);
  g_autoptr(Polyhedron) plane = q ? polyhedron_new(equalities, 0, NULL) : NULL;
  if (!plane || plane->vertices->rows == 0 || plane->lines->rows == 0)
    return DEFINITENESS_UNKNOWN;
  g_autoptr(ExactMatrix) restricted = exact_restricted(q, plane->exact, 1, plane->lines->rows);
  if (sign < 0)
    exact_matrix_negate(restricted);
  return exact_definiteness(restricted, NULL, NULL);
}

Finding function_is_convex(const Subject *s, int sign) {
  Prover *p = s->prover;
  if (s->domain.verdict == VERDICT_NO)
    return reworded(p, s->domain, VERDICT_NO, "Its domain is not convex. %s");
  Definiteness exact = definiteness_of(s, sign);
  const char *kind = sign > 0 ? "positive" : "negative";
  if (is_sound(s) && exact <= POSITIVE_SEMIDEFINITE && s->f->expr->degree > 1)
    return prover_finds(p, VERDICT_YES,
                        "Exact elimination shows that its constant Hessian is %s %sdefinite%s.",
                        kind, exact == POSITIVE_DEFINITE ? "" : "semi",
                        p->region->p ? " along the equalities" : "");
  const Expr *e = sign > 0 ? s->f->expr : expr_negate(p->pool, s->f->expr);
  const char *why = is_sound(s) && exact != NOT_SEMIDEFINITE ? prove_convex(p, e) : NULL;
  if (why)
    return prover_finds(p, VERDICT_YES, "%s%s", sign > 0 ? "" : "$-f$ is convex. ", why);
  Finding chord = find_chord(p, s->f, sign, FALSE);
  if (chord.why)
    return chord;
  if (exact == NOT_SEMIDEFINITE && prover_has_interior(p))
    return prover_finds(p, VERDICT_NO,
                        "Exact elimination shows that its constant Hessian is not %s semidefinite.",
                        kind);
  return prover_finds(
      p, VERDICT_UNKNOWN,
      "Neither the rules nor the Hessian prove it, and no chord among %d points refutes it.",
      prover_samples(p)->rows);
}

/* With each abs, min and max replaced by the branch that it takes near x; NULL at a kink. */
static const Expr *branch_near(Prover *p, const Expr *e, const double *x) {
  if (e->smooth)
    return e;
  g_autofree const Expr **args = g_new0(const Expr *, e->count + 2);
  for (int i = 0; i < e->count; i++)
    if (!(args[i] = branch_near(p, e->arg[i], x)))
      return NULL;
  if (e->kind != EXPR_CALL || (e->index != FN_ABS && e->index < FN_MIN))
    return e->kind == EXPR_CALL && e->index == FN_SIGN ? NULL : expr_rebuilt(p->pool, e, args);
  const Expr *other = e->index == FN_ABS ? expr_negate(p->pool, args[0]) : args[1];
  Interval lead =
      expr_interval_near(expr_subtract(p->pool, args[0], other), p->n, x, BRANCH_RADIUS);
  return !is_positive(lead) && !is_negative(lead)    ? NULL
         : is_positive(lead) == (e->index != FN_MIN) ? args[0]
                                                     : other;
}

static gboolean has_room(Prover *p, const double *x, const double *d) {
  double y[MOST_PROBLEM_VARIABLES];
  for (int way = -1; way <= 1; way += 2) {
    vector_step(p->n, x, way / (2048 * exp2(ceil(log2(vector_max_norm(p->n, d))))), d, y);
    if (prover_contains(p, y) == VERDICT_YES)
      return prover_contains(p, x) == VERDICT_YES;
  }
  return FALSE;
}

/* A direction in which the second derivative is 0: all along a segment from x, or at x itself. */
static Finding find_flat(const Subject *s, const double *x, gboolean along_segment) {
  Prover *p = s->prover;
  double values[MOST_PROBLEM_VARIABLES];
  g_autoptr(Matrix) axes =
      s->f->expr->size <= LARGEST_FOLLOWED ? hessian_axes(p, s->f, x, values) : NULL;
  const Expr *branch = axes ? branch_near(p, s->f->expr, x) : NULL;
  for (int k = 0;
       branch && k < axes->rows && fabs(values[k]) <= 1e-9 * (1 + values[axes->rows - 1]); k++) {
    double *d = ROW(axes, k);
    direction_tidy(p->n, d);
    const Expr *line = expr_on_line(p->pool, branch, p->n, x, d);
    const Expr *bend = expr_derive(p->pool, expr_derive(p->pool, line, 0), 0);
    Interval at_x = expr_interval(
        expr_substitute(p->pool, bend, (const Expr *[]){expr_integer(p->pool, 0)}), NULL, NULL);
    if (!(along_segment ? bend->size <= LARGEST_PROVED && expr_is(expr_factor(p->pool, bend), 0)
                        : at_x.low == 0 && at_x.high == 0 && !at_x.nonzero) ||
        !has_room(p, x, d))
      continue;
    Finding found =
        prover_finds(p, VERDICT_NO,
                     along_segment ? "From $%v$ it is affine for a while in the direction $%v$."
                                   : "At $%v$ its second derivative in the direction $%v$ is 0.",
                     p->n, x, p->n, d);
    found.a = prover_keep(p, vector_dup(p->n, x));
    found.b = prover_keep(p, vector_dup(p->n, d));
    found.is_ray = TRUE;
    return found;
  }
  return (Finding){VERDICT_UNKNOWN};
}

static Finding find_flat_sample(const Subject *s, gboolean along_segment) {
  const Matrix *samples = prover_samples(s->prover);
  Finding found = {VERDICT_UNKNOWN};
  for (int k = 0; k < MIN(samples->rows, 2 * FLAT_SAMPLES) && !found.why; k++)
    found = find_flat(s, ROW(samples, k), along_segment);
  return found;
}

/* A convex analytic function that is affine on a segment is so on the whole line, and then on every
 * parallel line; its Hessian is singular everywhere. */
static gboolean is_curved_somewhere(const Subject *s) {
  const Expr *e = s->f->expr;
  g_autoptr(Prover) space = prover_of_space(s->prover);
  const Matrix *samples = prover_samples(space);
  if (!e->smooth || !expr_is_entire(e) || !prove_convex(space, e))
    return FALSE;
  double values[MOST_PROBLEM_VARIABLES];
  for (int k = 0; k < MIN(samples->rows, FLAT_SAMPLES); k++) {
    g_autoptr(Matrix) axes = hessian_axes(space, s->f, ROW(samples, k), values);
    if (axes && values[0] > 1e-5 * (1e-3 + values[space->n - 1]))
      return TRUE;
  }
  return FALSE;
}

static Finding unless_convex(Prover *p, Finding convex) {
  return reworded(p, convex, convex.verdict,
                  convex.verdict == VERDICT_NO ? "It is not even convex. %s"
                                               : "Convexity itself is open. %s");
}

Finding function_is_strictly_convex(const Subject *s, Finding convex) {
  Prover *p = s->prover;
  if (convex.verdict == VERDICT_NO)
    return unless_convex(p, convex);
  if (convex.verdict == VERDICT_YES && definiteness_of(s, 1) == POSITIVE_DEFINITE)
    return prover_finds(p, VERDICT_YES, "Its Hessian is positive definite.");
  Finding flat = find_flat_sample(s, TRUE);
  if (flat.why || convex.verdict != VERDICT_YES)
    return flat.why ? flat : unless_convex(p, convex);
  if (definiteness_of(s, 1) == POSITIVE_SEMIDEFINITE && prover_has_interior(p))
    return prover_finds(p, VERDICT_NO,
                        "Its constant Hessian is singular, so it is affine along a line.");
  const char *why = prove_hessian(p, s->f->expr, TRUE);
  if (why)
    return prover_finds(p, VERDICT_YES, "%s", why);
  if (is_curved_somewhere(s))
    return prover_finds(
        p, VERDICT_YES,
        "It is convex and analytic everywhere, with a positive definite Hessian at some "
        "point. Such a function is affine on no segment.");
  return prover_finds(p, VERDICT_UNKNOWN,
                      "No segment was found on which it is affine, but none was ruled out.");
}

/* Where a local search for the minimum ends, with few digits. */
static double *rough_minimizer(const Subject *s) {
  Prover *p = s->prover;
  double *x = prover_keep(p, vector_new(p->n));
  if (prover_samples(p)->rows > 0)
    vector_copy(p->n, p->samples->v, x);
  Task task = {s->f, p->region};
  Nlp nlp = task_nlp(&task);
  nlp_solve(&nlp, x, NULL, p->job);
  for (int j = 0; j < p->n; j++)
    x[j] = isfinite(x[j]) ? round(840 * x[j]) / 840 : 0;
  return x;
}

static double least_curvature(const Subject *s, const double *also) {
  const Matrix *samples = prover_samples(s->prover);
  double least = INFINITY, values[MOST_PROBLEM_VARIABLES];
  for (int k = 0; k <= samples->rows && (k < 2 || !s->f->quadratic); k++) {
    g_autoptr(Matrix) axes = hessian_axes(s->prover, s->f, k ? ROW(samples, k - 1) : also, values);
    least = axes ? fmin(least, values[0]) : least;
  }
  return least;
}

static gboolean has_modulus(const Subject *s, double tau) {
  ExprPool *pool = s->prover->pool;
  const Expr *e = s->f->expr;
  for (int j = 0; j < s->prover->n; j++) {
    const Expr *factors[] = {expr_ratio(pool, -1, 2), expr_near(pool, tau), expr_variable(pool, j),
                             expr_variable(pool, j)};
    e = expr_add(pool, e, expr_product(pool, 4, factors));
  }
  return prove_convex(s->prover, e) != NULL;
}

static double two_digits_below(double x) {
  double unit = pow(10, floor(log10(x)) - 1);
  return number_snap(floor(x / unit - 1e-9) * unit, unit);
}

/* A modulus from the terms in a single variable, when there are other terms and those are convex.
 * Otherwise 0. */
static double separable_modulus(const Subject *s) {
  Prover *p = s->prover;
  const Expr *const *terms, *rest = expr_integer(p->pool, 0);
  int count = expr_parts(&s->f->expr, EXPR_SUM, &terms);
  for (int k = 0; k < count; k++)
    if (terms[k]->uses & (terms[k]->uses - 1))
      rest = expr_add(p->pool, rest, terms[k]);
  double least = rest->uses && s->f->expr->smooth ? INFINITY : 0;
  for (int j = 0; j < p->n && least > 0; j++) {
    const Expr *own = expr_integer(p->pool, 0);
    for (int k = 0; k < count; k++)
      if (terms[k]->uses == G_GUINT64_CONSTANT(1) << j)
        own = expr_add(p->pool, own, terms[k]);
    double low = prover_range(p, expr_derive(p->pool, expr_derive(p->pool, own, j), j)).low;
    least = low > 1e-7 && prove_convex(p, own) ? fmin(least, low) : 0;
  }
  return least > 0 && isfinite(least) && prove_convex(p, rest) ? two_digits_below(least) : 0;
}

Finding function_is_strongly_convex(const Subject *s, Finding convex, Finding strictly,
                                    double *tau) {
  Prover *p = s->prover;
  *tau = NAN;
  if (strictly.verdict == VERDICT_NO)
    return convex.verdict == VERDICT_NO
               ? strictly
               : reworded(p, strictly, VERDICT_NO, "It is not even strictly convex. %s");
  if (convex.verdict != VERDICT_YES)
    return unless_convex(p, convex);
  const double *lowest = rough_minimizer(s);
  double least = least_curvature(s, lowest);
  if (definiteness_of(s, 1) == POSITIVE_DEFINITE)
    return prover_finds(p, VERDICT_YES,
                        "The modulus is the least eigenvalue of its Hessian, $\\tau %=$.",
                        *tau = least);
  double separable = separable_modulus(s);
  for (int k = 0; k < (separable > 0 ? 1 : 4) && least > 1e-7 && isfinite(least); k++) {
    double guess = k == 0 ? least : two_digits_below(least * pow(0.3, k - 1));
    if ((k > 0 || number_is_tidy(guess)) && has_modulus(s, guess))
      return prover_finds(p, VERDICT_YES,
                          "$f - \\frac{\\tau}{2}\\|x\\|^2$ is still convex for $\\tau %=$.",
                          *tau = guess);
  }
  if (separable > 0)
    return prover_finds(p, VERDICT_YES,
                        "Its terms in each single variable have a second derivative of at least "
                        "$\\tau %=$, and the rest is convex.",
                        *tau = separable);
  if (expr_shape(p->pool, s->f->expr, p->n) & SHAPE_STRONGLY_CONVEX)
    return prover_finds(
        p, VERDICT_YES,
        "Sums, maxima and exponentials keep the strong convexity of its quadratic parts.");
  Finding found = find_flat(s, lowest, FALSE);
  found = found.why ? found : find_flat_sample(s, FALSE);
  if (found.why)
    return found;
  found = seek_curve(p, s->f, SEEK_SUBQUADRATIC);
  return found.why
             ? reworded(p, found, VERDICT_NO, "On %s it grows more slowly than $t^2$.")
             : prover_finds(p, VERDICT_UNKNOWN,
                            "The least curvature seen is $%r$, but no $\\tau$ was proved.", least);
}

Finding function_is_quasiconvex(const Subject *s, Finding convex) {
  Prover *p = s->prover;
  if (convex.verdict == VERDICT_YES || s->domain.verdict == VERDICT_NO)
    return convex.verdict == VERDICT_YES
               ? prover_finds(p, VERDICT_YES, "A convex function has convex sublevel sets.")
               : convex;
  Finding chord = find_chord(p, s->f, 1, TRUE);
  const char *why = !chord.why && is_sound(s) ? prove_quasiconvex(p, s->f->expr, 1) : NULL;
  return chord.why
             ? chord
             : prover_finds(
                   p, why ? VERDICT_YES : VERDICT_UNKNOWN, "%s",
                   why ? why
                       : "No rule proves it, and no chord was found that leaves a sublevel set.");
}

Finding function_is_coercive(const Subject *s, Finding convex, Finding strongly) {
  Prover *p = s->prover;
  if (region_count(p->region) > 0 && is_confined(p, NULL))
    return prover_finds(p, VERDICT_YES,
                        "The domain is bounded, so no sequence in it goes to infinity.");
  if (strongly.verdict == VERDICT_YES)
    return prover_finds(p, VERDICT_YES,
                        "A strongly convex function grows at least like $\\|x\\|^2$.");
  if (is_confined(p, s->f->expr))
    return prover_finds(
        p, VERDICT_YES,
        "Its leading terms outgrow the rest, so a bound on $f$ bounds every variable.");
  Finding plateau = seek_curve(p, s->f, SEEK_PLATEAU);
  if (plateau.why)
    return reworded(p, plateau, VERDICT_NO, "On %s it does not tend to $+\\infty$.");
  const double *x = convex.verdict == VERDICT_YES ? rough_minimizer(s) : NULL;
  double level =
      x && prover_contains(p, x) == VERDICT_YES ? ceil(prover_value(p, s->f->expr, x).high) : NAN;
  if (isfinite(level) && confining_box(p, s->f->expr, level, x, TRUE) > 0)
    return prover_finds(p, VERDICT_YES,
                        "It is convex, and its sublevel set at $%n$ is bounded and not empty.",
                        level);
  return prover_finds(p, VERDICT_UNKNOWN,
                      "No bound on its growth was proved, and no ray or simple curve refutes it.");
}

Finding problem_is_convex(Prover *p, Function *f) {
  Subject s = {p, f, domain_is_convex(p, f)};
  if (s.domain.verdict == VERDICT_NO)
    return reworded(p, s.domain, VERDICT_NO, "The feasible region is not convex. %s");
  Finding convex = function_is_convex(&s, 1);
  return s.domain.verdict != VERDICT_YES && convex.verdict != VERDICT_NO
             ? reworded(p, s.domain, VERDICT_UNKNOWN,
                        "It is open whether the feasible region is convex. %s")
             : reworded(p, convex, convex.verdict,
                        convex.verdict == VERDICT_YES
                            ? "The region is convex, and so is $f$ on it. %s"
                        : convex.verdict == VERDICT_NO ? "$f$ is not convex on the region. %s"
                                                       : "It is open whether $f$ is convex. %s");
}
