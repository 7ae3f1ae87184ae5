/* Splits an expression into tokens, folding the many ways of typing each into one. */
#pragma once

#include "solvers/expr/expr.h"
#include "solvers/expr/variables.h"

typedef enum {
  TOKEN_END,
  TOKEN_NUMBER,
  TOKEN_SYMBOL,      /* a variable or a named constant */
  TOKEN_SUPERSCRIPT, /* ² or ⁻¹, with its value */
  TOKEN_FUNCTION,
  TOKEN_ROOT, /* sqrt or √ */
  TOKEN_PLUS,
  TOKEN_MINUS,
  TOKEN_TIMES,
  TOKEN_OVER,
  TOKEN_POWER,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_COMMA,
  TOKEN_RELATION,
} TokenKind;

typedef enum { LESS_EQUAL, GREATER_EQUAL, EQUAL, LESS, GREATER } Relation;

typedef struct {
  TokenKind kind;
  int which; /* the Fn, the Relation, or the closing character of a bracket's pair */
  const Expr *value;
  gsize offset;
  gsize length;
} Token;

/* The tokens of `text`, the last being TOKEN_END. With no `variables` the text must be constant;
 * variables that are not `listed` are added as they are met. */
GArray *lex(ExprPool *pool, const char *text, Variables *variables, GError **error);

/* Reads a name such as "price" or "x_{2}" (as "x2") and moves past it. NULL when none is there. */
char *lex_whole_name(const char **at);
gboolean lex_is_function(const char *name);
/* Skips white space of any script, and MATLAB's "...". */
const char *lex_skip_space(const char *at);
