/* How an expression in one variable t behaves as t → +∞, by the orders of its leading terms. */
#pragma once

#include "solvers/expr/expr.h"

typedef enum {
  GROWTH_UNKNOWN,
  GROWTH_ZERO,    /* identically */
  GROWTH_LIKE,    /* c tᵖ (log t)ˡ, or sign(c) exp(rate · t^speed + less) */
  GROWTH_AT_MOST, /* of that order, with any sign */
} GrowthKind;

typedef struct {
  GrowthKind kind;
  double c, rate, speed, power, logs;
} Growth;

Growth expr_growth(ExprPool *pool, const Expr *e);
/* The sign that it has in the end: 0 when it is identically 0, and NaN when that is not known. */
double growth_sign(Growth g);
/* Whether it tends to `sign` times infinity. */
gboolean growth_diverges(Growth g, int sign);
/* Whether it stays below some constant, after multiplying by `sign`. */
gboolean growth_is_capped(Growth g, int sign);
/* Whether it is negligible beside tᵖ. */
gboolean growth_is_below(Growth g, double power);
