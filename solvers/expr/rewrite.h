/* Rewriting for proofs. The results equal the originals wherever those are defined. */
#pragma once

#include "solvers/expr/expr.h"

/* With values[j] in the place of each variable j. */
const Expr *expr_substitute(ExprPool *pool, const Expr *e, const Expr *const *values);
/* The node with other arguments. */
const Expr *expr_rebuilt(ExprPool *pool, const Expr *e, const Expr *const *args);
/* Over a common denominator and with common factors taken out, times a sum that is multiplied out.
 */
const Expr *expr_factor(ExprPool *pool, const Expr *e);
/* A simple fraction within rounding of x, or else the fraction that x is. */
const Expr *expr_near(ExprPool *pool, double x);
/* A factor as base and numeric exponent. */
const Expr *expr_base(ExprPool *pool, const Expr *factor, const Expr **exponent);
