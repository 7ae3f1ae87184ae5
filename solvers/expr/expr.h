/* Expressions: immutable nodes, shared within a pool, so that equal means the same pointer.
 *
 * The constructors simplify as they build. They keep the domain of what was typed: x/x does not
 * become 1, nor sqrt(x)^2 become x. */
#pragma once

#include "solvers/base/exact.h"

typedef enum {
  EXPR_NUMBER,   /* an exact fraction */
  EXPR_CONSTANT, /* e, π or ∞ */
  EXPR_VARIABLE,
  EXPR_SUM,     /* terms in the order typed */
  EXPR_PRODUCT, /* a numeric coefficient, if there is one, comes first */
  EXPR_POWER,   /* base, exponent; also every root and quotient */
  EXPR_CALL,
} ExprKind;

typedef enum { CONSTANT_E, CONSTANT_PI, CONSTANT_INFINITY } Constant;

typedef enum {
  FN_EXP,
  FN_LOG,
  FN_ABS,
  FN_SIGN,
  FN_SIN,
  FN_COS,
  FN_TAN,
  FN_TANH,
  FN_MIN,
  FN_MAX
} Fn;

#define NOT_POLYNOMIAL G_MAXINT

typedef struct Expr Expr;
struct Expr {
  ExprKind kind;
  int index;       /* the variable's number from 0, the Constant or the Fn */
  int id;          /* rises in the order of creation */
  int degree;      /* an upper bound, or NOT_POLYNOMIAL */
  gboolean total;  /* known to be defined at every point */
  gboolean smooth; /* free of abs, sign, min and max */
  guint64 uses;    /* bit i % 64 for each variable i in it; 0 for a constant expression */
  double size;     /* nodes, when written out */
  double value;    /* of a constant expression */
  Fraction number;
  int count;
  const Expr *arg[];
};

typedef struct ExprPool ExprPool;

ExprPool *expr_pool_new(void);
void expr_pool_free(ExprPool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ExprPool, expr_pool_free)

/* Whether the pool passed its limit on nodes or on the digits of a number. Whatever it has built
 * since is meaningless, and the caller reports the input as too large. */
gboolean expr_pool_exhausted(const ExprPool *pool);

/* Lets the constructors widen domains. Derivatives use this, since they are only asked for where
 * the function itself is defined. Returns the previous setting. */
gboolean expr_pool_allow_cancelling(ExprPool *pool, gboolean allow);

const Expr *expr_number(ExprPool *pool, const Fraction *q);
const Expr *expr_ratio(ExprPool *pool, long numerator, long denominator);
const Expr *expr_integer(ExprPool *pool, long value);
const Expr *expr_constant(ExprPool *pool, Constant which);
const Expr *expr_variable(ExprPool *pool, int index);
const Expr *expr_sum(ExprPool *pool, int count, const Expr *const *terms);
const Expr *expr_product(ExprPool *pool, int count, const Expr *const *factors);
const Expr *expr_power(ExprPool *pool, const Expr *base, const Expr *exponent);
/* `b` is NULL except for min and max. */
const Expr *expr_call(ExprPool *pool, Fn fn, const Expr *a, const Expr *b);

const Expr *expr_add(ExprPool *pool, const Expr *a, const Expr *b);
const Expr *expr_subtract(ExprPool *pool, const Expr *a, const Expr *b);
const Expr *expr_multiply(ExprPool *pool, const Expr *a, const Expr *b);
const Expr *expr_negate(ExprPool *pool, const Expr *a);
const Expr *expr_invert(ExprPool *pool, const Expr *a);
const Expr *expr_sum_of(ExprPool *pool, const GPtrArray *terms);
const Expr *expr_product_of(ExprPool *pool, const GPtrArray *factors);

/* A sum's terms or a product's factors; any other expression is its own only part. */
int expr_parts(const Expr *const *e, ExprKind kind, const Expr *const **parts);

gboolean expr_is(const Expr *e, long value);
gboolean expr_is_integer(const Expr *e);
const char *fn_name(Fn fn);
double fn_apply(Fn fn, double a, double b);
/* pow(), except that what is undefined stays so. */
double real_power(double base, double exponent);
