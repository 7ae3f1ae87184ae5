#include "solvers/proof/verdicts.h"

#include "solvers/convex/survey.h"
#include "solvers/expr/derive.h"
#include "solvers/expr/rewrite.h"
#include "solvers/proof/confine.h"
#include "solvers/proof/curves.h"

enum { MOST_CURVED = 24, MOST_TRIED_VARIABLES = 6, EXPANSION_BUDGET = 400 };

/* A strict constraint empties the hull when it is tight on all of it. */
static gboolean hull_is_empty(const Prover *p) {
  for (int i = 0; i < p->region->m; i++) {
    gboolean tight = p->region->at[i].strict && region_is_affine(p->region, i);
    for (guint k = 0; k < p->hull->tight->len; k++)
      tight &= ((const guint8 *)p->hull->tight->pdata[k])[i];
    if (tight)
      return TRUE;
  }
  return p->hull->vertices->rows == 0;
}

/* A weighted sum of the constraints that is positive everywhere. */
static const Expr *contradiction(Prover *p) {
  const Region *r = p->region;
  g_autofree double *x = vector_new(p->n);
  g_autofree double *w = vector_new(region_count(r));
  Task task = {NULL, r};
  Nlp nlp = task_nlp(&task);
  if (nlp_solve(&nlp, x, w, p->job) != NLP_INFEASIBLE)
    return NULL;
  direction_tidy(region_count(r), w);
  const Expr *sum = expr_integer(p->pool, 0);
  for (int i = 0; i < region_count(r); i++)
    sum = expr_add(
        p->pool, sum,
        expr_multiply(p->pool,
                      expr_near(p->pool, round(840 * (i < r->m ? fmax(w[i], 0) : w[i])) / 840),
                      r->at[i].f->expr));
  g_autoptr(Prover) space = prover_of_space(p);
  return is_positive(prover_sign(space, sum)) ? sum : NULL;
}

Finding set_is_empty(Prover *p) {
  if (p->hull && hull_is_empty(p))
    return prover_finds(p, VERDICT_YES,
                        "The linear constraints have no common point, by exact elimination.");
  const Matrix *samples = prover_samples(p);
  for (int k = 0; k < samples->rows; k++)
    if (prover_contains(p, ROW(samples, k)) == VERDICT_YES)
      return prover_finds(p, VERDICT_NO, "It holds the point $%v$.", p->n, ROW(samples, k));
  if (p->hull && p->region->linear)
    return prover_finds(p, VERDICT_NO,
                        "The linear constraints have a common point, by exact elimination.");
  if (prover_bisect(p, NULL, TRUE, p->box))
    return prover_finds(
        p, VERDICT_YES,
        "Interval arithmetic shows that every part of the space breaks some constraint.");
  const Expr *sum = contradiction(p);
  return sum ? prover_finds(
                   p, VERDICT_YES,
                   "The constraints add up to $%s \\le 0$, but that is positive everywhere.",
                   prover_tex(p, sum))
             : prover_finds(p, VERDICT_UNKNOWN,
                            "No point of it was found, and no contradiction either.");
}

/* g with the same sign, but without the factors whose sign is known. */
static const Expr *stripped(Prover *p, const Expr *g) {
  const Expr *const *factors = NULL, *factored = expr_factor(p->pool, g),
                    *rest = expr_integer(p->pool, 1);
  for (int i = expr_parts(&factored, EXPR_PRODUCT, &factors); i-- > 0;) {
    Interval sign = prover_sign(p, factors[i]);
    rest = is_positive(sign)   ? rest
           : is_negative(sign) ? expr_negate(p->pool, rest)
                               : expr_multiply(p->pool, rest, factors[i]);
  }
  return rest;
}

/* q ≤ cz² with z ≥ 0 says √q ≤ √c z, and the root of a nonnegative quadratic is convex. */
static gboolean is_cone_around(Prover *p, const Expr *g, int j) {
  const Expr *z = expr_variable(p->pool, j),
             *bend = expr_derive(p->pool, expr_derive(p->pool, g, j), j);
  if (g->degree != 2 || bend->kind != EXPR_NUMBER || bend->value >= 0)
    return FALSE;
  const Expr *q = expr_expand(
      p->pool,
      expr_add(p->pool, g,
               expr_product(p->pool, 4, (const Expr *[]){expr_ratio(p->pool, -1, 2), bend, z, z})),
      EXPANSION_BUDGET);
  g_autoptr(Prover) space = prover_of_space(p);
  return q && prover_sign(space, q).low >= 0;
}

/* xy ≥ 1 with x ≥ 0 rules out x = 0, and then says y ≥ 1/x. */
static gboolean is_convex_over(Prover *p, const Expr *g, int j) {
  const Expr *x = expr_variable(p->pool, j), *values[MOST_TRIED_VARIABLES];
  for (int k = 0; k < p->n; k++)
    values[k] = k == j ? expr_integer(p->pool, 0) : expr_variable(p->pool, k);
  if (!p->box[j].nonzero && !(g->degree != NOT_POLYNOMIAL &&
                              is_positive(prover_range(p, expr_substitute(p->pool, g, values)))))
    return FALSE;
  gboolean before = expr_pool_allow_cancelling(p->pool, TRUE);
  const Expr *divided =
      expr_expand(p->pool, expr_multiply(p->pool, g, expr_invert(p->pool, x)), EXPANSION_BUDGET);
  expr_pool_allow_cancelling(p->pool, before);
  g_autoptr(Prover) positive =
      prover_new(p->region, NULL, expr_call(p->pool, FN_LOG, x, NULL), p->job);
  return divided && prove_convex(positive, divided);
}

static gboolean has_convex_sublevels(Prover *p, const Expr *g, gboolean strict) {
  Interval sign = prover_sign(p, g);
  if ((strict ? is_negative(sign) : sign.high <= 0) || prove_quasiconvex(p, g, 1))
    return TRUE;
  const Expr *rest = stripped(p, g);
  if (rest != g && prove_quasiconvex(p, rest, 1))
    return TRUE;
  for (int j = 0; j < p->n && p->n <= MOST_TRIED_VARIABLES; j++)
    if (p->box[j].low >= 0 && (is_cone_around(p, g, j) || is_convex_over(p, g, j)))
      return TRUE;
  return FALSE;
}

/* Each constraint is judged on the convex set that those before it have cut out. */
static gboolean prove_set_convex(Prover *p) {
  const Region *r = p->region;
  g_autofree guint8 *accepted = g_new0(guint8, region_count(r) + 1);
  int left = 0;
  for (int i = 0; i < region_count(r); i++)
    left += !(accepted[i] = region_is_affine(r, i));
  for (int before = -1; left > 0 && left != before && left <= MOST_CURVED;) {
    before = left;
    g_autoptr(Prover) within = prover_new(r, accepted, NULL, p->job);
    for (int i = 0; i < region_count(r); i++) {
      const Expr *g = r->at[i].f->expr;
      if (accepted[i] || !prover_is_continuous(within, g, FALSE) ||
          !has_convex_sublevels(within, g, r->at[i].strict) ||
          (i >= r->m && !has_convex_sublevels(within, expr_negate(p->pool, g), FALSE)))
        continue;
      accepted[i] = TRUE;
      left--;
    }
  }
  return left == 0;
}

static Finding find_escaping_chord(Prover *p) {
  const Matrix *s = prover_samples(p);
  g_autofree double *middle = vector_new(p->n);
  for (int k = 0; k < s->rows * s->rows; k++) {
    const double *a = ROW(s, k / s->rows), *b = ROW(s, k % s->rows);
    for (int j = 0; j < p->n; j++)
      middle[j] = (a[j] + b[j]) / 2;
    if (a <= b || region_broken(p->region, middle) < 0 ||
        prover_contains(p, middle) != VERDICT_NO || prover_contains(p, a) != VERDICT_YES ||
        prover_contains(p, b) != VERDICT_YES)
      continue;
    Finding found =
        prover_finds(p, VERDICT_NO, "It holds $%v$ and $%v$, but not their midpoint $%v$.", p->n, a,
                     p->n, b, p->n, middle);
    found.a = a;
    found.b = b;
    return found;
  }
  return (Finding){VERDICT_UNKNOWN};
}

Finding set_is_convex(Prover *p) {
  if (p->region->linear)
    return prover_finds(
        p, VERDICT_YES,
        region_count(p->region)
            ? "Linear constraints give an intersection of half-spaces and hyperplanes."
            : "It is the whole space.");
  /* With a preview's few samples, a chord is found sooner than the proof fails. */
  gboolean refuted = job_is_preview(p->job) && find_escaping_chord(p).why;
  if (!refuted && prove_set_convex(p))
    return prover_finds(
        p, VERDICT_YES,
        "Each constraint is a sublevel set of a convex or quasiconvex function, and an "
        "intersection of convex sets is convex.");
  Finding chord = find_escaping_chord(p);
  if (chord.why)
    return chord;
  return set_is_empty(p).verdict == VERDICT_YES
             ? prover_finds(p, VERDICT_YES, "The empty set is convex.")
             : prover_finds(p, VERDICT_UNKNOWN,
                            "No rule proves it, and no chord between %d of its points leaves it.",
                            prover_samples(p)->rows);
}

Finding set_is_bounded(Prover *p) {
  const Polyhedron *whole = p->region->linear ? p->hull : NULL;
  if (whole && whole->vertices->rows > 0 ? whole->rays->rows + whole->lines->rows == 0
                                         : is_confined(p, NULL))
    return prover_finds(p, VERDICT_YES,
                        p->region->linear ? "Its recession cone is $\\{0\\}$."
                                          : "The constraints bound every variable on both sides.");
  Finding escape = seek_curve(p, NULL, SEEK_ESCAPE);
  if (escape.verdict == VERDICT_YES) {
    escape.why = prover_finds(p, VERDICT_NO, "It holds %s for all large $t$.", escape.why).why;
    escape.verdict = VERDICT_NO;
    return escape;
  }
  Verdict empty = set_is_empty(p).verdict;
  if (empty == VERDICT_YES)
    return prover_finds(p, VERDICT_YES, "The empty set is bounded.");
  if (p->hull && p->region->linear)
    return prover_finds(p, VERDICT_NO, "Its recession cone is not $\\{0\\}$.");
  double size = empty == VERDICT_NO ? confining_box(p, NULL, 0, ROW(p->samples, 0),
                                                    set_is_convex(p).verdict == VERDICT_YES)
                                    : 0;
  return size > 0
             ? prover_finds(p, VERDICT_YES,
                            "By interval arithmetic it lies within a box of side $%n$.", 2 * size)
             : prover_finds(p, VERDICT_UNKNOWN,
                            "No bound was proved, and no ray or simple curve in it was found.");
}

static gboolean objective_is_continuous(Task task, Job *job) {
  const Expr *f = task.f->expr;
  if (f->uses && f->degree != NOT_POLYNOMIAL)
    return TRUE;
  g_autoptr(Prover) natural = prover_new(task.region, NULL, f, job);
  gboolean closed = TRUE; /* a root only cuts the region down to a closed part */
  for (int i = 0; i < natural->region->m; i++)
    closed &= !natural->region->at[i].strict;
  g_autoptr(Prover) typed = closed ? NULL : prover_new(task.region, NULL, NULL, job);
  return prover_is_continuous(closed ? natural : typed, f, FALSE);
}

gboolean task_is_continuous(Task task, Job *job) {
  const Region *r = task.region;
  gboolean continuous = objective_is_continuous(task, job);
  g_autofree guint8 *others = g_new(guint8, region_count(r) + 1);
  for (int i = 0; i < region_count(r) && continuous; i++) {
    if (r->at[i].f->expr->degree != NOT_POLYNOMIAL)
      continue;
    for (int k = 0; k < region_count(r); k++) /* a constraint cannot vouch for its own domain */
      others[k] = r->at[k].f->expr->degree != NOT_POLYNOMIAL;
    g_autoptr(Prover) rest = prover_new(r, others, NULL, job);
    continuous = prover_is_continuous(rest, r->at[i].f->expr, FALSE);
  }
  return continuous;
}

Finding domain_is_convex(Prover *p, Function *f) {
  Finding set = set_is_convex(p);
  if (set.verdict != VERDICT_YES || prover_is_continuous(p, f->expr, TRUE))
    return set;
  const Matrix *s = prover_samples(p);
  for (int k = 0; k < s->rows * s->rows; k++) {
    const double *a = ROW(s, k / s->rows), *b = ROW(s, k % s->rows);
    if (isfinite(function_value(f, a) + function_value(f, b)) &&
        function_has_pole_between(f, a, b) && prover_contains(p, a) == VERDICT_YES &&
        prover_contains(p, b) == VERDICT_YES)
      return prover_finds(p, VERDICT_NO,
                          "A divisor changes its sign between $%v$ and $%v$, so $f$ is undefined "
                          "somewhere between them.",
                          p->n, a, p->n, b);
  }
  return prover_finds(p, VERDICT_UNKNOWN, "$f$ may have a pole or a jump inside the constraints.");
}
