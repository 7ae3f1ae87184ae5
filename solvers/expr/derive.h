/* Symbolic derivatives. At a kink of abs, min or max they give the mean of the two slopes. */
#pragma once

#include "solvers/expr/expr.h"

/* Writes the derivative of each of `count` expressions by one variable. They share their work. */
void expr_derive_all(ExprPool *pool, int count, const Expr *const *e, int variable,
                     const Expr **derivatives);
const Expr *expr_derive(ExprPool *pool, const Expr *e, int variable);
