/* Storage and sharing of expression nodes, and the facts that each node carries. */
#include "solvers/expr/pool.h"

#include "solvers/base/job.h"

#include <math.h>

enum { MOST_BYTES = 200 << 20, MOST_NUMBER_BITS = 1 << 15, MOST_DEGREE = 1 << 20 };

struct ExprPool {
  GHashTable *nodes;
  const Expr *common[4]; /* −1, 0, 1 and 2 */
  gsize bytes;
  gboolean exhausted;
  gboolean cancelling;
};

static guint node_hash(gconstpointer data) {
  const Expr *e = data;
  guint hash = e->kind * 31U + (guint)e->index;
  if (e->kind == EXPR_NUMBER)
    hash = (guint)(mpz_fdiv_ui(mpq_numref(&e->number), 2147483647) * 8191 +
                   mpz_fdiv_ui(mpq_denref(&e->number), 2147483647));
  for (int i = 0; i < e->count; i++)
    hash = hash * 1000003U + (guint)e->arg[i]->id;
  return hash;
}

static gboolean node_equal(gconstpointer left, gconstpointer right) {
  const Expr *a = left, *b = right;
  if (a->kind != b->kind || a->index != b->index || a->count != b->count)
    return FALSE;
  if (a->kind == EXPR_NUMBER)
    return mpq_equal(&a->number, &b->number);
  return memcmp(a->arg, b->arg, a->count * sizeof(gpointer)) == 0;
}

static void node_free(gpointer data) {
  Expr *e = data;
  if (e->kind == EXPR_NUMBER)
    mpq_clear(&e->number);
  g_free(e);
}

ExprPool *expr_pool_new(void) {
  ExprPool *pool = g_new0(ExprPool, 1);
  pool->nodes = g_hash_table_new_full(node_hash, node_equal, node_free, NULL);
  return pool;
}

void expr_pool_free(ExprPool *pool) {
  if (pool)
    g_hash_table_unref(pool->nodes);
  g_free(pool);
}

gboolean expr_pool_exhausted(const ExprPool *pool) {
  return pool->exhausted;
}

gboolean expr_pool_allow_cancelling(ExprPool *pool, gboolean allow) {
  gboolean before = pool->cancelling;
  pool->cancelling = allow;
  return before;
}

gboolean pool_is_cancelling(const ExprPool *pool) {
  return pool->cancelling;
}

gboolean pool_may_drop(const ExprPool *pool, const Expr *e) {
  return e->total || pool->cancelling;
}

gboolean pool_admits(ExprPool *pool, const Fraction *q) {
  pool->exhausted |= fraction_bits(q) > MOST_NUMBER_BITS || job_cancelled_here();
  return !pool->exhausted;
}

static const Expr *intern(ExprPool *pool, Expr *e) {
  const Expr *known = g_hash_table_lookup(pool->nodes, e);
  if (known) {
    node_free(e);
    return known;
  }
  e->id = (int)g_hash_table_size(pool->nodes);
  pool->bytes += sizeof(Expr) + e->count * sizeof(gpointer);
  pool->exhausted |= pool->bytes > MOST_BYTES || job_cancelled_here();
  g_hash_table_add(pool->nodes, e);
  return e;
}

const Expr *expr_number(ExprPool *pool, const Fraction *q) {
  const Expr *known = g_hash_table_lookup(pool->nodes, &(Expr){.kind = EXPR_NUMBER, .number = *q});
  if (known)
    return known;
  Expr *e = g_new(Expr, 1);
  *e = (Expr){.kind = EXPR_NUMBER, .smooth = TRUE, .size = 1, .number = FRACTION};
  mpq_set(&e->number, q);
  e->value = fraction_to_double(q);
  e->total = TRUE;
  return intern(pool, e);
}

const Expr *expr_integer(ExprPool *pool, long value) {
  if (value < -1 || value > 2)
    return expr_ratio(pool, value, 1);
  const Expr **common = &pool->common[value + 1];
  return *common ? *common : (*common = expr_ratio(pool, value, 1));
}

static double constant_value(const Expr *e) {
  static const double CONSTANTS[] = {G_E, G_PI, INFINITY};
  if (e->kind == EXPR_CONSTANT)
    return CONSTANTS[e->index];
  g_assert(e->count > 0);
  double value = e->arg[0]->value, last = e->arg[e->count - 1]->value;
  if (e->kind == EXPR_POWER)
    return real_power(value, last);
  if (e->kind == EXPR_CALL)
    return fn_apply(e->index, value, last);
  for (int i = 1; i < e->count; i++)
    value = e->kind == EXPR_SUM ? value + e->arg[i]->value : value * e->arg[i]->value;
  return value;
}

static gboolean is_natural_power(const Expr *e) {
  return e->kind == EXPR_POWER && e->count == 2 && expr_is_integer(e->arg[1]) &&
         e->arg[1]->value >= 0;
}

static int degree_bound(const Expr *e) {
  if (e->kind == EXPR_CALL || (e->kind == EXPR_POWER && !is_natural_power(e)))
    return NOT_POLYNOMIAL;
  double degree = e->kind == EXPR_VARIABLE;
  for (int i = 0; i < e->count; i++)
    degree = e->kind == EXPR_SUM               ? fmax(degree, e->arg[i]->degree)
             : e->kind == EXPR_POWER && i == 1 ? degree * fmax(e->arg[i]->value, 1)
                                               : degree + e->arg[i]->degree;

  return degree > MOST_DEGREE ? NOT_POLYNOMIAL : (int)degree;
}

static gboolean keeps_domain(const Expr *e) {
  if (e->kind == EXPR_POWER)
    return is_natural_power(e) || (!e->arg[0]->uses && e->arg[0]->value > 0);
  return e->kind != EXPR_CALL || (e->index != FN_LOG && e->index != FN_TAN);
}

const Expr *pool_node(ExprPool *pool, ExprKind kind, int index, int count,
                      const Expr *const *args) {
  if (pool->exhausted)
    return expr_integer(pool, 0);
  Expr *e = g_malloc(sizeof(Expr) + count * sizeof(gpointer));
  *e = (Expr){.kind = kind, .index = index, .count = count, .size = 1, .total = TRUE, .value = NAN};
  e->uses = kind == EXPR_VARIABLE ? G_GUINT64_CONSTANT(1) << (index % 64) : 0;
  e->smooth = kind != EXPR_CALL ||
              (index != FN_ABS && index != FN_SIGN && index != FN_MIN && index != FN_MAX);
  for (int i = 0; i < count; i++) {
    e->arg[i] = args[i];
    e->uses |= args[i]->uses;
    e->size += args[i]->size;
    e->total &= args[i]->total;
    e->smooth &= args[i]->smooth;
  }
  if (e->uses) {
    e->degree = degree_bound(e);
    e->total &= keeps_domain(e);
  } else {
    e->value = constant_value(e);
    e->total = isfinite(e->value) != 0;
    e->smooth = TRUE;
  }
  return intern(pool, e);
}

const char *fn_name(Fn fn) {
  static const char *const NAMES[] = {"exp", "log", "abs",  "sign", "sin",
                                      "cos", "tan", "tanh", "min",  "max"};
  return NAMES[fn];
}

double fn_apply(Fn fn, double a, double b) {
  switch (fn) {
  case FN_EXP:
    return exp(a);
  case FN_LOG:
    return log(a);
  case FN_ABS:
    return fabs(a);
  case FN_SIGN:
    return a > 0 ? 1 : a < 0 ? -1 : a;
  case FN_SIN:
    return sin(a);
  case FN_COS:
    return cos(a);
  case FN_TAN:
    return tan(a);
  case FN_TANH:
    return tanh(a);
  case FN_MIN:
    return a < b || isnan(a) ? a : b;
  case FN_MAX:
    return a > b || isnan(a) ? a : b;
  }
  g_return_val_if_reached(NAN);
}

double real_power(double base, double exponent) {
  return isnan(base) || isnan(exponent) ? NAN : pow(base, exponent);
}
