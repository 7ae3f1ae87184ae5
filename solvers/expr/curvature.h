/* Convexity by the course's composition rules. A flag that is set is proved; one that is clear
 * says nothing. */
#pragma once

#include "solvers/expr/expr.h"

typedef enum {
  SHAPE_CONVEX = 1, /* on a convex domain; both flags together mean affine */
  SHAPE_CONCAVE = 2,
  SHAPE_NONNEGATIVE = 4,
  SHAPE_NONPOSITIVE = 8,
  SHAPE_STRONGLY_CONVEX = 16,
  SHAPE_STRONGLY_CONCAVE = 32,
} Shape;

/* The Shape flags of `e` as a function of n variables. */
int expr_shape(ExprPool *pool, const Expr *e, int n);

/* The same on some convex set. The hint gets each part with its flags, and may add to them. */
typedef int (*ShapeHint)(gpointer data, const Expr *part, int flags);
int expr_shape_hinted(ExprPool *pool, const Expr *e, int n, ShapeHint hint, gpointer data);

/* Whether it is built from polynomials, exp, sin and cos alone, and so analytic everywhere. */
gboolean expr_is_entire(const Expr *e);
