/* Proofs by composition, with what is known about signs on the set. */
#include "solvers/proof/verdicts.h"

#include "solvers/algebra/system.h"
#include "solvers/expr/curvature.h"
#include "solvers/expr/derive.h"
#include "solvers/expr/rewrite.h"

enum { CURVED = SHAPE_CONVEX | SHAPE_CONCAVE, LARGEST_PART = 60, MOST_SHOWN_RULES = 8 };

typedef struct {
  Prover *p;
  gboolean with_hessians;
  Prose *prose;
} Hints;

static int shape_on(Prover *p, const Expr *e, gboolean with_hessians, Prose *prose);

static const Expr *without_coefficient(const Expr *term, int *sign) {
  gboolean scaled =
      term->kind == EXPR_PRODUCT && term->count == 2 && term->arg[0]->kind == EXPR_NUMBER;
  *sign = scaled ? mpq_sgn(&term->arg[0]->number) : 1;
  return scaled ? term->arg[1] : term;
}

/* log Σ exp(uᵢ) and (Σ |uᵢ|ᵖ)^(1/p) are convex and rising in each uᵢ or |uᵢ|. */
static gboolean is_soft_maximum(Prover *p, const Expr *e) {
  gboolean logarithm = e->kind == EXPR_CALL && e->index == FN_LOG;
  if (!logarithm &&
      !(e->kind == EXPR_POWER && e->arg[1]->kind == EXPR_NUMBER && e->arg[1]->value > 0))
    return FALSE;
  const Expr *const *terms = NULL, *exponent = NULL;
  if (!logarithm && e->arg[0]->degree == 2 && e->arg[1]->value >= 0.5) {
    g_autoptr(Prover) space = prover_of_space(p);
    return prover_sign(space, e->arg[0]).low >= 0;
  }
  for (int i = expr_parts(&e->arg[0], EXPR_SUM, &terms), sign = 0; i-- > 0;) {
    const Expr *term = without_coefficient(terms[i], &sign),
               *base = expr_base(p->pool, term, &exponent);
    if (!terms[i]->uses && is_positive(prover_range(p, terms[i])))
      continue;
    gboolean even = expr_is_integer(exponent) && fmod(exponent->value, 2) == 0;
    int wanted = SHAPE_CONVEX | SHAPE_NONNEGATIVE;
    gboolean fits =
        logarithm
            ? base->kind == EXPR_CALL && base->index == FN_EXP && exponent->value > 0 &&
                  shape_on(p, base->arg[0], FALSE, NULL) & SHAPE_CONVEX
            : e->arg[1]->value <= 1 &&
                  mpq_cmp_si(&expr_multiply(p->pool, exponent, e->arg[1])->number, 1, 1) >= 0 &&
                  ((even && base->degree == 1) ||
                   (shape_on(p, base, FALSE, NULL) & wanted) == wanted);
    if (sign < 0 || !fits)
      return FALSE;
  }
  return TRUE;
}

static const char *rule_of(const Expr *e) {
  return e->degree == 2                                ? "a quadratic, by its matrix"
         : e->kind == EXPR_SUM                         ? "as a sum"
         : e->kind == EXPR_PRODUCT && !e->arg[0]->uses ? "as a multiple"
         : e->kind == EXPR_PRODUCT                     ? "as $u \\log u$"
         : e->kind == EXPR_CALL && e->index >= FN_MIN  ? "pointwise"
                                                       : "by composition";
}

static int hint(gpointer data, const Expr *e, int flags) {
  const Hints *h = data;
  Interval range = prover_range(h->p, e);
  const char *rule = rule_of(e);
  flags |= (range.low >= 0 ? SHAPE_NONNEGATIVE : 0) | (range.high <= 0 ? SHAPE_NONPOSITIVE : 0);
  if (!(flags & SHAPE_CONVEX) && is_soft_maximum(h->p, e)) {
    flags |= SHAPE_CONVEX;
    rule = e->kind == EXPR_CALL ? "as a log-sum-exp" : "as a norm";
  }
  if (!(flags & CURVED) && h->with_hessians && e->size <= LARGEST_PART && e->degree > 2) {
    flags |= prove_hessian(h->p, e, FALSE)                            ? SHAPE_CONVEX
             : prove_hessian(h->p, expr_negate(h->p->pool, e), FALSE) ? SHAPE_CONCAVE
                                                                      : 0;
    rule = "by its Hessian";
  }
  if (h->prose && e->degree > 1 && flags & CURVED)
    prose_add(h->prose, PROSE_NOTE, "$%s$ is %s, %s.", prover_tex(h->p, e),
              flags & SHAPE_CONVEX ? "convex" : "concave", rule);
  return flags;
}

static int shape_on(Prover *p, const Expr *e, gboolean with_hessians, Prose *prose) {
  return e->size > LARGEST_PROVED
             ? expr_shape(p->pool, e, p->n)
             : expr_shape_hinted(p->pool, e, p->n, hint, &(Hints){p, with_hessians, prose});
}

void describe_rules(Prover *p, const Expr *e, Prose *prose) {
  guint before = prose->len;
  shape_on(p, e, TRUE, prose);
  if (prose->len > before + MOST_SHOWN_RULES)
    g_ptr_array_remove_range(prose, before, prose->len - before - MOST_SHOWN_RULES);
}

const char *prove_convex(Prover *p, const Expr *e) {
  static const char RULES[] = "The composition rules prove it, part by part.";
  if (e->degree <= 1)
    return "It is affine.";
  if (shape_on(p, e, FALSE, NULL) & SHAPE_CONVEX)
    return RULES;
  const char *why = prove_hessian(p, e, FALSE);
  return why ? why : shape_on(p, e, TRUE, NULL) & SHAPE_CONVEX ? RULES : NULL;
}

/* +1 or −1 when e rises or falls with the one part of it that varies, which goes to `inner`. */
static int monotone_in(Prover *p, const Expr *e, const Expr **inner) {
  int varying = 0, way = 1;
  for (int i = 0; i < e->count; i++) {
    varying += e->arg[i]->uses != 0;
    *inner = e->arg[i]->uses ? e->arg[i] : *inner;
    Interval factor = prover_range(p, e->arg[i]);
    if (e->kind == EXPR_PRODUCT && !e->arg[i]->uses)
      way *= is_positive(factor) - is_negative(factor);
  }
  if (varying != 1 || (e->kind == EXPR_POWER && e->arg[1]->uses))
    return 0;
  Interval sign = prover_range(p, *inner);
  int side = sign.low >= 0 ? 1 : sign.high <= 0 ? -1 : 0;
  if (e->kind == EXPR_POWER) {
    gboolean even = expr_is_integer(e->arg[1]) && fmod(e->arg[1]->value, 2) == 0;
    return (e->arg[1]->value > 0 ? 1 : -1) * (even ? side : 1);
  }
  return e->kind != EXPR_CALL ? way
         : e->index == FN_ABS ? side
                              : e->index != FN_SIN && e->index != FN_COS;
}

/* The logarithms of nonnegative concave factors are concave, and they add. */
static gboolean is_log_concave(Prover *p, const Expr *e, int sign) {
  const Expr *exponent = NULL;
  for (int i = 0; i < e->count; i++) {
    const Expr *base = expr_base(p->pool, e->arg[i], &exponent);
    if (base->kind == EXPR_NUMBER)
      sign *= mpq_sgn(&base->number);
    else if (base->kind == EXPR_CALL && base->index == FN_EXP
                 ? !prove_convex(p, exponent->value > 0 ? expr_negate(p->pool, base->arg[0])
                                                        : base->arg[0])
                 : exponent->value < 0 || prover_range(p, base).low < 0 ||
                       !prove_convex(p, expr_negate(p->pool, base)))
      return FALSE;
  }
  return sign < 0;
}

/* {u/v ≤ k} is {u − kv ≤ 0}. */
static gboolean is_convex_ratio(Prover *p, const Expr *e, int sign) {
  const Expr *u = expr_integer(p->pool, sign), *v = NULL;
  for (int i = 0; i < e->count; i++) {
    gboolean divisor = !v && e->arg[i]->uses && e->arg[i]->kind == EXPR_POWER &&
                       !e->arg[i]->arg[1]->uses && e->arg[i]->arg[1]->value < 0;
    if (divisor)
      v = expr_invert(p->pool, e->arg[i]);
    else
      u = expr_multiply(p->pool, u, e->arg[i]);
  }
  gboolean before = expr_pool_allow_cancelling(p->pool, TRUE);
  if (v && v->kind == EXPR_POWER && expr_is(v->arg[1], -1))
    v = expr_invert(p->pool, v->arg[0]);
  expr_pool_allow_cancelling(p->pool, before);
  return v && is_positive(prover_sign(p, v)) && prove_convex(p, u) &&
         (v->degree == 1 ||
          (prover_sign(p, u).low >= 0 && prove_convex(p, expr_negate(p->pool, v))));
}

/* In one variable: the slope keeps its sign, or changes it once, from − to +. */
static gboolean is_unimodal(Prover *p, const Expr *e) {
  if (p->n > 1 || !e->smooth)
    return FALSE;
  const Expr *slope = expr_derive(p->pool, e, 0);
  Interval sign = prover_sign(p, slope);
  if (sign.low >= 0 || sign.high <= 0)
    return TRUE;
  g_autoptr(GPtrArray) equations = g_ptr_array_new();
  g_ptr_array_add(equations, (gpointer)slope);
  g_auto(Roots) roots = system_solve(&(System){p->pool, 1, equations, p->box, 24, p->job});
  for (guint k = 0; k < MIN(roots.points->len, 6); k++) {
    double x = *(double *)roots.points->pdata[k];
    const Expr *offset = expr_subtract(p->pool, expr_variable(p->pool, 0), expr_near(p->pool, x));
    const Expr *product = expr_expand(p->pool, expr_multiply(p->pool, slope, offset), 2000);
    if (product && prover_sign(p, product).low >= 0)
      return TRUE;
    if (roots.complete && roots.points->len == 1 && e->total &&
        is_negative(prover_value(p, slope, (double[]){x - 1})) &&
        is_positive(prover_value(p, slope, (double[]){x + 1})) && e->degree != NOT_POLYNOMIAL)
      return TRUE;
  }
  return FALSE;
}

const char *prove_quasiconvex(Prover *p, const Expr *e, int sign) {
  const Expr *inner = NULL, *oriented = sign > 0 ? e : expr_negate(p->pool, e);
  if (prove_convex(p, oriented))
    return "A convex function has convex sublevel sets.";
  if (e->size > LARGEST_PROVED)
    return NULL;
  int way = monotone_in(p, e, &inner);
  if (way != 0 && prove_quasiconvex(p, inner, sign * way))
    return prover_finds(p, VERDICT_YES,
                        "It is a monotone function of $%s$, whose %s sets are convex.",
                        prover_tex(p, inner), sign * way > 0 ? "sublevel" : "superlevel")
        .why;
  if (e->kind == EXPR_CALL && e->index == (sign > 0 ? FN_MAX : FN_MIN) &&
      prove_quasiconvex(p, e->arg[0], sign) && prove_quasiconvex(p, e->arg[1], sign))
    return "The sublevel sets of a maximum are intersections of those of its parts.";
  if (e->kind == EXPR_PRODUCT && is_log_concave(p, e, sign))
    return "It is minus a product of nonnegative concave factors, whose logarithm is concave.";
  if (e->kind == EXPR_PRODUCT && is_convex_ratio(p, e, sign))
    return "It is a ratio $u/v$ with $v > 0$, and each $u - kv \\le 0$ is a convex constraint.";
  return is_unimodal(p, oriented)
             ? "It never falls after it has risen, as the sign of its derivative shows."
             : NULL;
}
