/* The simplifying constructors. */
#include "solvers/expr/pool.h"

#include <math.h>

/* A power with more digits than this stays symbolic. */
enum { MOST_POWER_BITS = 4096 };

gboolean expr_is_integer(const Expr *e) {
  return e->kind == EXPR_NUMBER && fraction_is_integer(&e->number);
}

gboolean expr_is(const Expr *e, long value) {
  return e->kind == EXPR_NUMBER && mpq_cmp_si(&e->number, value, 1) == 0;
}

int expr_parts(const Expr *const *e, ExprKind kind, const Expr *const **parts) {
  *parts = (*e)->kind == kind ? (*e)->arg : e;
  return (*e)->kind == kind ? (*e)->count : 1;
}

const Expr *expr_ratio(ExprPool *pool, long numerator, long denominator) {
  g_auto(Fraction) q = FRACTION;
  mpq_set_si(&q, numerator, denominator);
  mpq_canonicalize(&q);
  return expr_number(pool, &q);
}

const Expr *expr_constant(ExprPool *pool, Constant which) {
  return pool_node(pool, EXPR_CONSTANT, which, 0, NULL);
}

const Expr *expr_variable(ExprPool *pool, int index) {
  return pool_node(pool, EXPR_VARIABLE, index, 0, NULL);
}

/* Like terms with their coefficients, or like bases with their exponents, in order of arrival. */
typedef struct {
  const Expr *part;
  Fraction weight;
} Share;

typedef struct {
  GArray *shares;
  GHashTable *position; /* part → its index in shares, plus one */
} Tally;

static void share_clear(gpointer share) {
  mpq_clear(&((Share *)share)->weight);
}

static Tally tally_new(void) {
  Tally tally = {g_array_new(FALSE, FALSE, sizeof(Share)), g_hash_table_new(NULL, NULL)};
  g_array_set_clear_func(tally.shares, share_clear);
  return tally;
}

static void tally_clear(Tally *tally) {
  g_array_unref(tally->shares);
  g_hash_table_unref(tally->position);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tally, tally_clear)

static Fraction *tally_find(const Tally *tally, const Expr *part) {
  guint position = GPOINTER_TO_UINT(g_hash_table_lookup(tally->position, part));
  return position ? &g_array_index(tally->shares, Share, position - 1).weight : NULL;
}

static Fraction *tally_open(Tally *tally, const Expr *part) {
  Share share = {part, FRACTION};
  g_array_append_val(tally->shares, share);
  g_hash_table_insert(tally->position, (gpointer)part, GUINT_TO_POINTER(tally->shares->len));
  return tally_find(tally, part);
}

static const Expr *join(ExprPool *pool, ExprKind kind, int count, const Expr *const *parts) {
  if (count == 0)
    return expr_integer(pool, kind == EXPR_PRODUCT);
  return count == 1 ? parts[0] : pool_node(pool, kind, 0, count, parts);
}

static void tally_term(ExprPool *pool, Tally *tally, const Expr *term, const Expr *one) {
  const Expr *const *factors;
  int count = expr_parts(&term, EXPR_PRODUCT, &factors);
  int skip = factors[0]->kind == EXPR_NUMBER;
  const Expr *rest = join(pool, EXPR_PRODUCT, count - skip, factors + skip);
  Fraction *weight = tally_find(tally, rest);
  if (!weight)
    weight = tally_open(tally, rest);
  if (pool_admits(pool, weight))
    mpq_add(weight, weight, skip ? &factors[0]->number : &one->number);
}

const Expr *expr_sum(ExprPool *pool, int count, const Expr *const *terms) {
  const Expr *one = expr_integer(pool, 1);
  g_auto(Tally) tally = tally_new();
  for (int i = 0; i < count; i++) {
    const Expr *const *parts;
    int inner = expr_parts(&terms[i], EXPR_SUM, &parts);
    for (int j = 0; j < inner; j++)
      if (!expr_is(parts[j], 0))
        tally_term(pool, &tally, parts[j], one);
  }
  g_autoptr(GPtrArray) kept = g_ptr_array_new();
  gboolean nested = FALSE; /* 2(x + y) − (x + y) leaves a sum inside the sum */
  for (guint i = 0; i < tally.shares->len; i++) {
    const Share *share = &g_array_index(tally.shares, Share, i);
    const Expr *weight = expr_number(pool, &share->weight);
    const Expr *term = weight == one ? share->part : expr_multiply(pool, weight, share->part);
    nested |= term->kind == EXPR_SUM;
    if (!expr_is(term, 0))
      g_ptr_array_add(kept, (gpointer)term);
  }
  return nested ? expr_sum_of(pool, kept)
                : join(pool, EXPR_SUM, (int)kept->len, (const Expr **)kept->pdata);
}

static const Expr *base_of(const Expr *e) {
  return e->kind == EXPR_POWER && e->arg[1]->kind == EXPR_NUMBER ? e->arg[0] : e;
}

/* Whether bᵖ bᑫ and bᵖ⁺ᑫ are defined at the same points. */
static gboolean exponents_add(const ExprPool *pool, const Expr *factor, const Fraction *p,
                              const Fraction *q) {
  gboolean whole = fraction_is_integer(p) && fraction_is_integer(q);
  return (whole && mpq_sgn(p) == mpq_sgn(q)) || pool_is_cancelling(pool) ||
         (!factor->uses && factor->total && factor->value != 0);
}

static void tally_factor(ExprPool *pool, Tally *tally, const Expr *factor, const Expr *one) {
  const Expr *base = base_of(factor);
  const Fraction *exponent = base == factor ? &one->number : &factor->arg[1]->number;
  Fraction *sum = tally_find(tally, base);
  if (!sum || !exponents_add(pool, factor, sum, exponent))
    sum = tally_open(tally, base);
  mpq_add(sum, sum, exponent);
}

/* Constants, then variables in their order, then brackets, then functions. */
static gint64 factor_rank(const Expr *factor) {
  const Expr *base = base_of(factor);
  gint64 group = !base->uses ? 0 : base->kind == EXPR_VARIABLE ? 1 : base->kind == EXPR_SUM ? 2 : 3;
  return group << 32 | (group == 1 ? base->index : base->id);
}

static int compare_factors(gconstpointer a, gconstpointer b) {
  gint64 left = factor_rank(*(const Expr *const *)a), right = factor_rank(*(const Expr *const *)b);
  return (left > right) - (left < right);
}

const Expr *expr_product(ExprPool *pool, int count, const Expr *const *factors) {
  const Expr *one = expr_integer(pool, 1);
  g_auto(Fraction) coefficient = FRACTION;
  mpq_set_si(&coefficient, 1, 1);
  g_auto(Tally) tally = tally_new();
  gboolean may_vanish = TRUE;
  for (int i = 0; i < count && pool_admits(pool, &coefficient); i++) {
    const Expr *const *parts;
    int inner = expr_parts(&factors[i], EXPR_PRODUCT, &parts);
    may_vanish &= pool_may_drop(pool, factors[i]);
    for (int j = 0; j < inner; j++) {
      if (parts[j]->kind == EXPR_NUMBER)
        mpq_mul(&coefficient, &coefficient, &parts[j]->number);
      else
        tally_factor(pool, &tally, parts[j], one);
    }
  }
  const Expr *number = expr_number(pool, &coefficient);
  if (expr_is(number, 0) && may_vanish)
    return number;

  g_autoptr(GPtrArray) kept = g_ptr_array_new();
  gboolean again = FALSE; /* √2 √2 turns into a number, and √(xy) √(xy) into a product */
  for (guint i = 0; i < tally.shares->len; i++) {
    const Share *share = &g_array_index(tally.shares, Share, i);
    const Expr *factor = expr_power(pool, share->part, expr_number(pool, &share->weight));
    again |= factor->kind == EXPR_NUMBER || factor->kind == EXPR_PRODUCT;
    g_ptr_array_add(kept, (gpointer)factor);
  }
  g_ptr_array_sort(kept, compare_factors);
  if (number != one)
    g_ptr_array_insert(kept, 0, (gpointer)number);
  return again ? expr_product_of(pool, kept)
               : join(pool, EXPR_PRODUCT, (int)kept->len, (const Expr **)kept->pdata);
}

/* bᵖ as a fraction, or NULL when it is irrational, undefined or too long. */
static const Expr *exact_power(ExprPool *pool, const Fraction *b, const Fraction *p) {
  double power = fabs(mpz_get_d(mpq_numref(p))), root = mpz_get_d(mpq_denref(p));
  if (power * (double)fraction_bits(b) > MOST_POWER_BITS || root > 64 ||
      (mpq_sgn(b) < 0 && root > 1) || (mpq_sgn(b) == 0 && mpq_sgn(p) < 0))
    return NULL;
  g_auto(Fraction) q = FRACTION;
  if (!mpz_root(mpq_numref(&q), mpq_numref(b), (unsigned long)root) ||
      !mpz_root(mpq_denref(&q), mpq_denref(b), (unsigned long)root))
    return NULL;
  mpz_pow_ui(mpq_numref(&q), mpq_numref(&q), (unsigned long)power);
  mpz_pow_ui(mpq_denref(&q), mpq_denref(&q), (unsigned long)power);
  if (mpq_sgn(p) < 0)
    mpq_inv(&q, &q);
  return expr_number(pool, &q);
}

/* Whether (bᵖ)ⁿ, for a whole n, and bᵖⁿ are defined at the same points. */
static gboolean exponents_multiply(const ExprPool *pool, const Expr *power, const Expr *n) {
  const Expr *p = power->arg[1];
  if (pool_may_drop(pool, power))
    return TRUE;
  if (expr_is_integer(p))
    return p->value > 0 || n->value > 0;
  return p->kind == EXPR_NUMBER && p->value > 0 && expr_is(n, -1);
}

const Expr *expr_power(ExprPool *pool, const Expr *base, const Expr *exponent) {
  if (expr_is(exponent, 1) || (expr_is(base, 1) && pool_may_drop(pool, exponent)))
    return base;
  if (expr_is(exponent, 0) && pool_may_drop(pool, base))
    return expr_integer(pool, 1);
  if (base->kind == EXPR_CONSTANT && base->index == CONSTANT_E)
    return expr_call(pool, FN_EXP, exponent, NULL);
  if (base->kind == EXPR_NUMBER && exponent->kind == EXPR_NUMBER) {
    const Expr *exact = exact_power(pool, &base->number, &exponent->number);
    if (exact)
      return exact;
  }
  gboolean whole = expr_is_integer(exponent) && !expr_is(exponent, 0);
  if (whole && base->kind == EXPR_POWER && exponents_multiply(pool, base, exponent))
    return expr_power(pool, base->arg[0], expr_multiply(pool, base->arg[1], exponent));
  if (whole && base->kind == EXPR_PRODUCT) {
    g_autoptr(GPtrArray) powers = g_ptr_array_new();
    for (int i = 0; i < base->count; i++)
      g_ptr_array_add(powers, (gpointer)expr_power(pool, base->arg[i], exponent));
    return expr_product_of(pool, powers);
  }
  return pool_node(pool, EXPR_POWER, 0, 2, (const Expr *[]){base, exponent});
}

/* The value of a function of fractions, where that is a fraction too. */
static const Expr *exact_call(ExprPool *pool, Fn fn, const Expr *a, const Expr *b) {
  int sign = mpq_sgn(&a->number);
  switch (fn) {
  case FN_ABS:
    return sign < 0 ? expr_negate(pool, a) : a;
  case FN_SIGN:
    return expr_integer(pool, sign);
  case FN_MIN:
  case FN_MAX:
    return (mpq_cmp(&a->number, &b->number) < 0) == (fn == FN_MIN) ? a : b;
  case FN_LOG:
    return expr_is(a, 1) ? expr_integer(pool, 0) : NULL;
  default:
    return sign == 0 ? expr_integer(pool, fn == FN_EXP || fn == FN_COS) : NULL;
  }
}

const Expr *expr_call(ExprPool *pool, Fn fn, const Expr *a, const Expr *b) {
  const Expr *last = b ? b : a;
  const Expr *exact =
      a->kind == EXPR_NUMBER && last->kind == EXPR_NUMBER ? exact_call(pool, fn, a, last) : NULL;
  if (exact)
    return exact;
  if (fn == FN_LOG && a->kind == EXPR_CONSTANT && a->index == CONSTANT_E)
    return expr_integer(pool, 1);
  return pool_node(pool, EXPR_CALL, fn, b ? 2 : 1, (const Expr *[]){a, b});
}

const Expr *expr_sum_of(ExprPool *pool, const GPtrArray *terms) {
  return expr_sum(pool, (int)terms->len, (const Expr **)terms->pdata);
}

const Expr *expr_product_of(ExprPool *pool, const GPtrArray *factors) {
  return expr_product(pool, (int)factors->len, (const Expr **)factors->pdata);
}

const Expr *expr_add(ExprPool *pool, const Expr *a, const Expr *b) {
  return expr_sum(pool, 2, (const Expr *[]){a, b});
}

const Expr *expr_subtract(ExprPool *pool, const Expr *a, const Expr *b) {
  return expr_add(pool, a, expr_negate(pool, b));
}

const Expr *expr_multiply(ExprPool *pool, const Expr *a, const Expr *b) {
  return expr_product(pool, 2, (const Expr *[]){a, b});
}

const Expr *expr_negate(ExprPool *pool, const Expr *a) {
  return expr_multiply(pool, expr_integer(pool, -1), a);
}

const Expr *expr_invert(ExprPool *pool, const Expr *a) {
  return expr_power(pool, a, expr_integer(pool, -1));
}
