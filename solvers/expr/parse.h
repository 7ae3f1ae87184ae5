/* The expression language. Errors carry their byte offset in the text.
 *
 * Variables are numbered by their final order, so a problem is read twice: once to collect its
 * variables, and again after variables_settle(). */
#pragma once

#include "solvers/expr/lexer.h"

/* With no `variables`, the expression must be a constant, which may be infinite. */
const Expr *expr_parse(ExprPool *pool, const char *text, Variables *variables, GError **error);

/* g ≤ 0, g < 0 or g = 0 */
typedef struct {
  const Expr *g;
  Relation relation; /* LESS_EQUAL, LESS or EQUAL */
} Constraint;

/* Appends the Constraints of one line: "a <= x <= b" gives two, "x1, x2 >= 0" one each. */
gboolean constraints_parse(ExprPool *pool, const char *line, Variables *variables,
                           GArray *constraints, GError **error);
