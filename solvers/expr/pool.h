/* The raw constructor behind expr.h, for use inside this folder. */
#pragma once

#include "solvers/expr/expr.h"

/* The node with exactly these arguments, unsimplified. */
const Expr *pool_node(ExprPool *pool, ExprKind kind, int index, int count, const Expr *const *args);

gboolean pool_is_cancelling(const ExprPool *pool);

/* Whether `e` may vanish from an expression without widening its domain. */
gboolean pool_may_drop(const ExprPool *pool, const Expr *e);

/* Checks the size of a number in the making; FALSE exhausts the pool. */
gboolean pool_admits(ExprPool *pool, const Fraction *q);
