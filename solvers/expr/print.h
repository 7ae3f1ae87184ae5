/* Expressions as text that the parser reads back, and as TeX. */
#pragma once

#include "solvers/expr/expr.h"
#include "solvers/expr/variables.h"

char *expr_to_text(const Expr *e, const Variables *variables);
char *expr_to_tex(const Expr *e, const Variables *variables);
