/* Multiplying out, and what can be read off the result. */
#pragma once

#include "solvers/expr/expr.h"

/* With every bracket multiplied out, or NULL when that takes more than `budget` products. */
const Expr *expr_expand(ExprPool *pool, const Expr *e, int budget);

/* The shorter of `e` and its expansion: the form to show. */
const Expr *expr_tidy(ExprPool *pool, const Expr *e);

/* ½xᵀQx + cᵀx + constant, with Q symmetric. */
typedef struct {
  const Matrix *q;
  Matrix *c; /* one row */
  double constant;
  const ExactMatrix *exact_q; /* these two are NULL when a coefficient is irrational */
  ExactMatrix *exact_c;
  gboolean shares_q; /* it is linear, and its zero Q belongs to all such functions */
} Quadratic;

/* NULL when `e` has a higher degree or is no polynomial. */
Quadratic *quadratic_from_expr(ExprPool *pool, const Expr *e, int n);
/* Takes both matrices; Q is replaced by (Q + Qᵀ)/2, which has the same form. */
Quadratic *quadratic_new(ExactMatrix *q, ExactMatrix *c, gboolean exact);
/* Its exact Q, which it must have, for the caller to change and free. */
ExactMatrix *quadratic_take_q(Quadratic *quadratic);
void quadratic_free(Quadratic *quadratic);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Quadratic, quadratic_free)

/* An irrational coefficient becomes the fraction that its double is. */
const Expr *quadratic_to_expr(ExprPool *pool, const Quadratic *quadratic);
/* aᵀx */
const Expr *expr_linear(ExprPool *pool, int n, const Fraction *a);

gboolean quadratic_is_linear(const Quadratic *quadratic);

/* The sign of the polynomial `e` far along the ray x + td, in exact arithmetic: −1 when it falls
 * without bound, +1 when it does not, and 0 when `e` is no polynomial of moderate size. */
int expr_trend_along(const Expr *e, const double *x, const double *d);
