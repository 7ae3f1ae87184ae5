#include "solvers/expr/rewrite.h"

#include "solvers/expr/polynomial.h"

#include <math.h>

enum { FACTOR_BUDGET = 3000, FACTOR_ROUNDS = 4, LARGEST_DENOMINATOR = 1000000 };

const Expr *expr_rebuilt(ExprPool *pool, const Expr *e, const Expr *const *args) {
  return e->kind == EXPR_SUM       ? expr_sum(pool, e->count, args)
         : e->kind == EXPR_PRODUCT ? expr_product(pool, e->count, args)
         : e->kind == EXPR_POWER
             ? expr_power(pool, args[0], args[1])
             : expr_call(pool, e->index, args[0], e->count > 1 ? args[1] : NULL);
}

const Expr *expr_substitute(ExprPool *pool, const Expr *e, const Expr *const *values) {
  if (!e->uses || e->kind == EXPR_VARIABLE)
    return e->uses ? values[e->index] : e;
  g_autoptr(GPtrArray) args = g_ptr_array_new();
  for (int i = 0; i < e->count; i++)
    g_ptr_array_add(args, (gpointer)expr_substitute(pool, e->arg[i], values));
  return expr_rebuilt(pool, e, (const Expr **)args->pdata);
}

const Expr *expr_base(ExprPool *pool, const Expr *factor, const Expr **exponent) {
  gboolean raised = factor->kind == EXPR_POWER && factor->arg[1]->kind == EXPR_NUMBER;
  *exponent = raised ? factor->arg[1] : expr_integer(pool, 1);
  return raised ? factor->arg[0] : factor;
}

static const Expr *exponent_in(ExprPool *pool, const Expr *term, const Expr *base) {
  const Expr *const *factors = NULL, *exponent = NULL;
  for (int i = expr_parts(&term, EXPR_PRODUCT, &factors); i-- > 0;)
    if (expr_base(pool, factors[i], &exponent) == base)
      return exponent;
  return expr_integer(pool, 0);
}

/* Each base that occurs in the sum, to its least exponent among the terms. */
static const Expr *common_factor(ExprPool *pool, const Expr *sum) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  const Expr *common = expr_integer(pool, 1);
  for (int i = 0; i < sum->count; i++) {
    const Expr *const *factors = NULL, *least = NULL;
    for (int k = expr_parts(&sum->arg[i], EXPR_PRODUCT, &factors); k-- > 0;) {
      const Expr *base = expr_base(pool, factors[k], &least);
      if (!base->uses || !g_hash_table_add(seen, (gpointer)base))
        continue;
      for (int j = 0; j < sum->count; j++) {
        const Expr *own = exponent_in(pool, sum->arg[j], base);
        least = own->value < least->value ? own : least;
      }
      common = expr_multiply(pool, common, expr_power(pool, base, least));
    }
  }
  return common;
}

static const Expr *divided(ExprPool *pool, const Expr *sum, const Expr *by) {
  g_autoptr(GPtrArray) terms = g_ptr_array_new();
  for (int i = 0; i < sum->count; i++)
    g_ptr_array_add(terms, (gpointer)expr_multiply(pool, sum->arg[i], expr_invert(pool, by)));
  return expr_sum_of(pool, terms);
}

static const Expr *factor(ExprPool *pool, const Expr *e) {
  if (e->kind == EXPR_PRODUCT) {
    g_autoptr(GPtrArray) factors = g_ptr_array_new();
    for (int i = 0; i < e->count; i++)
      g_ptr_array_add(factors, (gpointer)factor(pool, e->arg[i]));
    return expr_product_of(pool, factors);
  }
  const Expr *outside = expr_integer(pool, 1), *before = NULL;
  for (int round = 0; round < FACTOR_ROUNDS && e->kind == EXPR_SUM && e != before; round++) {
    const Expr *common = common_factor(pool, e), *inside = divided(pool, e, common);
    const Expr *expanded = expr_expand(pool, inside, FACTOR_BUDGET);
    outside = expr_multiply(pool, outside, common);
    before = e;
    e = expanded ? expanded : inside;
  }
  return expr_multiply(pool, outside, e);
}

const Expr *expr_factor(ExprPool *pool, const Expr *e) {
  gboolean before = expr_pool_allow_cancelling(pool, TRUE);
  const Expr *factored = factor(pool, e);
  expr_pool_allow_cancelling(pool, before);
  return factored;
}

const Expr *expr_near(ExprPool *pool, double x) {
  double rest = x, p = 1, q = 0, p_before = 0, q_before = 1;
  while (fabs(x) < 1e9 && q < LARGEST_DENOMINATOR) { /* the convergents of its continued fraction */
    double whole = round(rest), p_next = whole * p + p_before, q_next = whole * q + q_before;
    p_before = p;
    q_before = q;
    p = p_next;
    q = q_next;
    if (!(fabs(q) <= LARGEST_DENOMINATOR))
      break;
    if (fabs(p / q - x) <= fmax(1e-9 / fabs(q * q), 4e-16) * (1 + fabs(x)))
      return expr_ratio(pool, (long)(q < 0 ? -p : p), (long)fabs(q));
    rest = 1 / (rest - whole);
  }
  g_auto(Fraction) exact = FRACTION;
  mpq_set_d(&exact, isfinite(x) ? x : 0);
  return expr_number(pool, &exact);
}
