#include "solvers/expr/growth.h"

#include "solvers/expr/polynomial.h"

#include <math.h>

enum { EXPANSION_BUDGET = 2000 };

#define CLOSE 1e-9

static const Growth UNKNOWN = {GROWTH_UNKNOWN}, ZERO = {GROWTH_ZERO}, ONE = {GROWTH_LIKE, 1},
                    BOUNDED = {GROWTH_AT_MOST, 1};

static int order_of(double a, double b) {
  return fabs(a - b) <= CLOSE * (fabs(a) + fabs(b)) + 1e-13 ? 0 : a > b ? 1 : -1;
}

/* Two exponentials of one rate and speed compare as equal, though either may be the larger. */
static int compare(Growth a, Growth b) {
  if (a.rate != 0 || b.rate != 0) {
    int faster = a.rate == 0 ? -1 : b.rate == 0 ? 1 : order_of(a.speed, b.speed);
    return faster > 0   ? (a.rate > 0 ? 1 : -1)
           : faster < 0 ? (b.rate > 0 ? -1 : 1)
                        : order_of(a.rate * 1e9, b.rate * 1e9);
  }
  return order_of(a.power, b.power) ? order_of(a.power, b.power) : order_of(a.logs, b.logs);
}

static Growth add(Growth a, Growth b) {
  if (a.kind == GROWTH_UNKNOWN || b.kind == GROWTH_ZERO)
    return a;
  if (b.kind == GROWTH_UNKNOWN || a.kind == GROWTH_ZERO)
    return b;
  if (compare(a, b) != 0)
    return compare(a, b) > 0 ? a : b;
  gboolean cancels = a.rate != 0 ? (a.c > 0) != (b.c > 0) : fabs(a.c + b.c) <= CLOSE * fabs(a.c);
  if (cancels || b.kind == GROWTH_AT_MOST)
    a.kind = GROWTH_AT_MOST;
  a.c = a.kind == GROWTH_LIKE ? a.c + b.c : 1;
  return a;
}

static Growth multiply(Growth a, Growth b) {
  if (a.kind <= GROWTH_ZERO || b.kind <= GROWTH_ZERO)
    return MIN(a.kind, b.kind) == GROWTH_ZERO ? ZERO : UNKNOWN;
  Growth g = {MAX(a.kind, b.kind), a.c * b.c, 0, 0, a.power + b.power, a.logs + b.logs};
  int faster = a.rate == 0 ? -1 : b.rate == 0 ? 1 : order_of(a.speed, b.speed);
  if (faster == 0 && order_of(a.rate, -b.rate) == 0)
    return UNKNOWN;
  g.speed = faster > 0 ? a.speed : b.speed;
  g.rate = (faster >= 0 ? a.rate : 0) + (faster <= 0 ? b.rate : 0);
  return g;
}

static Growth raised(Growth a, const Expr *exponent) {
  double p = exponent->value;
  gboolean whole = expr_is_integer(exponent);
  if (a.kind <= GROWTH_ZERO)
    return p > 0 ? a : UNKNOWN;
  if (a.kind == GROWTH_AT_MOST ? p < 0 || !whole : a.c < 0 && !whole)
    return UNKNOWN;
  return (Growth){a.kind, pow(a.c, p), a.rate * p, a.speed, a.power * p, a.logs * p};
}

static Growth exponential(Growth u) {
  int order = compare(u, ONE);
  if (u.kind == GROWTH_UNKNOWN || (order > 0 && u.kind != GROWTH_LIKE))
    return UNKNOWN;
  if (u.kind == GROWTH_ZERO || order < 0)
    return ONE;
  if (order == 0)
    return u.kind == GROWTH_LIKE ? (Growth){GROWTH_LIKE, exp(u.c)} : BOUNDED;
  return u.rate == 0 && u.logs == 0 ? (Growth){GROWTH_LIKE, 1, u.c, u.power} : UNKNOWN;
}

static Growth logarithm(Growth u) {
  if (u.kind != GROWTH_LIKE || u.c < 0)
    return UNKNOWN;
  if (u.rate != 0)
    return (Growth){GROWTH_LIKE, u.rate, .power = u.speed};
  if (order_of(u.power, 0) != 0)
    return (Growth){GROWTH_LIKE, u.power, .logs = 1};
  return u.logs != 0 ? UNKNOWN : order_of(u.c, 1) == 0 ? BOUNDED : (Growth){GROWTH_LIKE, log(u.c)};
}

static Growth call(ExprPool *pool, const Expr *e) {
  Growth u = expr_growth(pool, e->arg[0]);
  gboolean small = u.kind > GROWTH_ZERO && compare(u, ONE) < 0;
  if (u.kind == GROWTH_UNKNOWN)
    return e->total && (e->index == FN_SIN || e->index == FN_COS) ? BOUNDED : UNKNOWN;
  switch (e->index) {
  case FN_EXP:
    return exponential(u);
  case FN_LOG:
    return logarithm(u);
  case FN_ABS:
    u.c = fabs(u.c);
    return u;
  case FN_MIN:
  case FN_MAX: {
    double lead = growth_sign(expr_growth(pool, expr_subtract(pool, e->arg[0], e->arg[1])));
    return isnan(lead)                          ? UNKNOWN
           : (lead > 0) == (e->index == FN_MAX) ? u
                                                : expr_growth(pool, e->arg[1]);
  }
  case FN_COS:
    return small ? ONE : BOUNDED;
  case FN_SIGN:
    return BOUNDED;
  default: /* sin, tan and tanh */
    return small ? u : e->index == FN_TAN ? UNKNOWN : BOUNDED;
  }
}

static Growth leading(ExprPool *pool, const Expr *e) {
  if (!e->uses)
    return expr_is(e, 0)                                      ? ZERO
           : e->kind == EXPR_NUMBER || fabs(e->value) > CLOSE ? (Growth){GROWTH_LIKE, e->value}
                                                              : BOUNDED;
  if (e->kind == EXPR_VARIABLE)
    return (Growth){GROWTH_LIKE, 1, .power = 1};
  if (e->kind == EXPR_CALL)
    return call(pool, e);
  Growth g = expr_growth(pool, e->arg[0]);
  if (e->kind == EXPR_POWER)
    return e->arg[1]->uses ? exponential(multiply(logarithm(g), expr_growth(pool, e->arg[1])))
                           : raised(g, e->arg[1]);
  for (int i = 1; i < e->count; i++)
    g = (e->kind == EXPR_SUM ? add : multiply)(g, expr_growth(pool, e->arg[i]));
  return g;
}

Growth expr_growth(ExprPool *pool, const Expr *e) {
  Growth g = leading(pool, e);
  if (g.kind == GROWTH_AT_MOST &&
      e->kind == EXPR_SUM) { /* multiplied out, the leading terms may cancel exactly */
    const Expr *expanded = expr_expand(pool, e, EXPANSION_BUDGET);
    g = expanded && expanded != e ? leading(pool, expanded) : g;
  }
  return g.kind > GROWTH_ZERO && !(isfinite(g.c) && g.c != 0) ? UNKNOWN : g;
}

double growth_sign(Growth g) {
  return g.kind == GROWTH_ZERO ? 0 : g.kind == GROWTH_LIKE ? copysign(1, g.c) : NAN;
}

gboolean growth_diverges(Growth g, int sign) {
  return growth_sign(g) == sign && compare(g, ONE) > 0;
}

gboolean growth_is_capped(Growth g, int sign) {
  return growth_sign(g) * sign <= 0 || (g.kind != GROWTH_UNKNOWN && compare(g, ONE) <= 0);
}

gboolean growth_is_below(Growth g, double power) {
  return g.kind == GROWTH_ZERO ||
         (g.kind != GROWTH_UNKNOWN && compare(g, (Growth){GROWTH_LIKE, 1, .power = power}) < 0);
}
