#include "solvers/expr/derive.h"

typedef struct {
  ExprPool *pool;
  int variable;
  const Expr *zero;
  GHashTable *known;
} Deriver;

static const Expr *derive(const Deriver *d, const Expr *e);

static const Expr *derive_parts(const Deriver *d, const Expr *e) {
  g_autoptr(GPtrArray) terms = g_ptr_array_new();
  for (int i = 0; i < e->count; i++) {
    const Expr *term = derive(d, e->arg[i]);
    if (term == d->zero)
      continue;
    if (e->kind == EXPR_PRODUCT) {
      g_autofree const Expr **factors = g_memdup2(e->arg, e->count * sizeof(gpointer));
      factors[i] = term;
      term = expr_product(d->pool, e->count, factors);
    }
    g_ptr_array_add(terms, (gpointer)term);
  }
  return terms->len ? expr_sum_of(d->pool, terms) : d->zero;
}

/* (uᵛ)′ = v uᵛ⁻¹ u′ + uᵛ log u v′ */
static const Expr *derive_power(const Deriver *d, const Expr *e) {
  ExprPool *pool = d->pool;
  const Expr *u = e->arg[0], *v = e->arg[1];
  const Expr *lowered = expr_power(pool, u, expr_add(pool, v, expr_integer(pool, -1)));
  const Expr *by_base = expr_product(pool, 3, (const Expr *[]){v, lowered, derive(d, u)});
  if (!v->uses)
    return by_base;
  const Expr *log_u = expr_call(pool, FN_LOG, u, NULL);
  return expr_add(pool, by_base, expr_product(pool, 3, (const Expr *[]){e, log_u, derive(d, v)}));
}

/* max(a, b) = (a + b + |a − b|)/2, and min has a minus before the bars. */
static const Expr *derive_extreme(const Deriver *d, const Expr *e) {
  ExprPool *pool = d->pool;
  const Expr *half = expr_ratio(pool, 1, 2), *one = expr_integer(pool, 1);
  const Expr *side = expr_call(pool, FN_SIGN, expr_subtract(pool, e->arg[0], e->arg[1]), NULL);
  const Expr *terms[2];
  for (int i = 0; i < 2; i++) {
    const Expr *weight = (e->index == FN_MAX) == (i == 0) ? expr_add(pool, one, side)
                                                          : expr_subtract(pool, one, side);
    terms[i] = expr_product(pool, 3, (const Expr *[]){half, weight, derive(d, e->arg[i])});
  }
  return expr_sum(pool, 2, terms);
}

/* The derivative of a function of one argument by that argument. */
static const Expr *outer_derivative(ExprPool *pool, const Expr *e) {
  const Expr *u = e->arg[0], *one = expr_integer(pool, 1);
  switch (e->index) {
  case FN_EXP:
    return e;
  case FN_LOG:
    return expr_invert(pool, u);
  case FN_ABS:
    return expr_call(pool, FN_SIGN, u, NULL);
  case FN_SIN:
    return expr_call(pool, FN_COS, u, NULL);
  case FN_COS:
    return expr_negate(pool, expr_call(pool, FN_SIN, u, NULL));
  case FN_TAN:
    return expr_add(pool, one, expr_multiply(pool, e, e));
  case FN_TANH:
    return expr_subtract(pool, one, expr_multiply(pool, e, e));
  default:
    return expr_integer(pool, 0);
  }
}

static const Expr *derive(const Deriver *d, const Expr *e) {
  if (!(e->uses >> (d->variable % 64) & 1) || expr_pool_exhausted(d->pool))
    return d->zero;
  if (e->kind == EXPR_VARIABLE)
    return e->index == d->variable ? expr_integer(d->pool, 1) : d->zero;
  const Expr *result = g_hash_table_lookup(d->known, e);
  if (result)
    return result;
  if (e->kind == EXPR_SUM || e->kind == EXPR_PRODUCT)
    result = derive_parts(d, e);
  else if (derive(d, e->arg[0]) == d->zero && derive(d, e->arg[e->count - 1]) == d->zero)
    result = d->zero;
  else if (e->kind == EXPR_POWER)
    result = derive_power(d, e);
  else if (e->count == 2)
    result = derive_extreme(d, e);
  else
    result = expr_multiply(d->pool, outer_derivative(d->pool, e), derive(d, e->arg[0]));
  g_hash_table_insert(d->known, (gpointer)e, (gpointer)result);
  return result;
}

void expr_derive_all(ExprPool *pool, int count, const Expr *const *e, int variable,
                     const Expr **derivatives) {
  g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
  Deriver d = {pool, variable, expr_integer(pool, 0), known};
  gboolean before = expr_pool_allow_cancelling(pool, TRUE);
  for (int i = 0; i < count; i++)
    derivatives[i] = derive(&d, e[i]);
  expr_pool_allow_cancelling(pool, before);
}

const Expr *expr_derive(ExprPool *pool, const Expr *e, int variable) {
  const Expr *derivative;
  expr_derive_all(pool, 1, &e, variable, &derivative);
  return derivative;
}
