#include "solvers/expr/parse.h"

#include "solvers/base/error.h"

#include <math.h>

enum { DEEPEST = 200, LONGEST = 200000 };

typedef struct {
  ExprPool *pool;
  const char *text;
  GArray *tokens;
  const Token *at;
  int depth;
  GError **error;
} Parser;

static void parser_clear(Parser *p) {
  g_clear_pointer(&p->tokens, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Parser, parser_clear)

static const Expr *parse_sum(Parser *p);

static const Expr *fail(const Parser *p, const Token *token, const char *message) {
  input_fail(p->error, token->offset, "%s", message);
  return NULL;
}

static gboolean accept(Parser *p, TokenKind kind) {
  gboolean found = p->at->kind == kind;
  p->at += found;
  return found;
}

/* Reports the token that ended an expression too early. */
static const Expr *fail_stray(const Parser *p) {
  const Token *token = p->at;
  if (token->kind == TOKEN_CLOSE)
    return fail(p, token, "this bracket closes nothing; remove it or add its partner");
  if (token->kind == TOKEN_COMMA && token[1].kind == TOKEN_NUMBER && token[-1].kind == TOKEN_NUMBER)
    return fail(p, token, "unexpected comma; decimals are written with a point, as in 0.5");
  input_fail(p->error, token->offset, "unexpected '%.*s' in this expression", (int)token->length,
             p->text + token->offset);
  return NULL;
}

static gboolean close_bracket(Parser *p, const Token *opening) {
  if (p->at->kind == TOKEN_CLOSE && p->at->which == opening->which)
    return accept(p, TOKEN_CLOSE);
  if (p->at->kind == TOKEN_END || p->at->kind == TOKEN_CLOSE || p->at->kind == TOKEN_RELATION)
    return input_fail(p->error, opening->offset, "this bracket is never closed; add '%c'",
                      opening->which);
  return fail_stray(p) != NULL;
}

/* Halving keeps a long min or max shallow. */
static const Expr *fold(ExprPool *pool, Fn fn, guint count, gpointer *args) {
  if (count == 1)
    return args[0];
  guint half = (count + 1) / 2;
  const Expr *left = fold(pool, fn, half, args);
  return expr_call(pool, fn, left, fold(pool, fn, count - half, args + half));
}

static const Expr *parse_call(Parser *p, const Token *name) {
  const Token *opening = p->at++;
  gboolean several = name->which == FN_MIN || name->which == FN_MAX;
  g_autoptr(GPtrArray) args = g_ptr_array_new();
  do {
    const Expr *arg = parse_sum(p);
    if (!arg)
      return NULL;
    g_ptr_array_add(args, (gpointer)arg);
  } while (several && accept(p, TOKEN_COMMA));
  if (!close_bracket(p, opening))
    return NULL;
  if (!several)
    return expr_call(p->pool, name->which, args->pdata[0], NULL);
  return args->len > 1 ? fold(p->pool, name->which, args->len, args->pdata)
                       : fail(p, name, "min and max take two or more values, as in max(x, 0)");
}

static const Expr *parse_atom(Parser *p) {
  const Token *token = p->at;
  if (accept(p, TOKEN_NUMBER) || accept(p, TOKEN_SYMBOL))
    return token->value;
  if (token->kind != TOKEN_OPEN && token->kind != TOKEN_FUNCTION && token->kind != TOKEN_ROOT)
    return fail(p, token,
                token->kind == TOKEN_END ? "the expression ends too soon; a number, a variable or "
                                           "a bracket must follow"
                                         : "expected a number, a variable or a bracket here");
  /* The bracket of sqrt(…) is the level, not the name before it. */
  int level = token->kind != TOKEN_ROOT || token[1].kind != TOKEN_OPEN;
  if ((p->depth += level) > DEEPEST)
    return fail(p, token, "the expression is nested deeper than 200 levels; simplify it");
  p->at++;
  const Expr *e;
  if (token->kind == TOKEN_FUNCTION) {
    e = parse_call(p, token);
  } else if (token->kind == TOKEN_ROOT) {
    e = parse_atom(p);
    e = e ? expr_power(p->pool, e, expr_ratio(p->pool, 1, 2)) : NULL;
  } else {
    e = parse_sum(p);
    e = e && close_bracket(p, token) ? e : NULL;
  }
  p->depth -= level;
  return e;
}

/* Whether the signs that follow make a minus. */
static gboolean parse_signs(Parser *p) {
  gboolean negative = FALSE;
  for (; p->at->kind == TOKEN_PLUS || p->at->kind == TOKEN_MINUS; p->at++)
    negative ^= p->at->kind == TOKEN_MINUS;
  return negative;
}

static const Expr *with_sign(const Parser *p, gboolean negative, const Expr *e) {
  return e && negative ? expr_negate(p->pool, e) : e;
}

static const Expr *parse_power(Parser *p) {
  const Expr *base = parse_atom(p);
  if (!base)
    return NULL;
  const Expr *exponent = p->at->value;
  if (accept(p, TOKEN_POWER)) {
    gboolean negative = parse_signs(p);
    exponent = with_sign(p, negative, parse_atom(p));
  } else if (!accept(p, TOKEN_SUPERSCRIPT)) {
    return base;
  }
  if (exponent && (p->at->kind == TOKEN_POWER || p->at->kind == TOKEN_SUPERSCRIPT))
    return fail(p, p->at, "a^b^c is ambiguous; write (a^b)^c or a^(b^c)");
  return exponent ? expr_power(p->pool, base, exponent) : NULL;
}

static gboolean starts_factor(const Token *token) {
  return token->kind == TOKEN_NUMBER || token->kind == TOKEN_SYMBOL || token->kind == TOKEN_OPEN ||
         token->kind == TOKEN_FUNCTION || token->kind == TOKEN_ROOT;
}

static const Expr *parse_product(Parser *p) {
  g_autoptr(GPtrArray) factors = g_ptr_array_new();
  for (gboolean divide = FALSE;;) {
    gboolean negative = parse_signs(p);
    const Token *start = p->at;
    const Expr *factor = with_sign(p, negative, parse_power(p));
    if (!factor)
      return NULL;
    if (!factor->uses && isnan(factor->value))
      return fail(p, start, "this is not a real number");
    if (divide && expr_is(factor, 0))
      return fail(p, start, "division by zero");
    g_ptr_array_add(factors, (gpointer)(divide ? expr_invert(p->pool, factor) : factor));

    divide = accept(p, TOKEN_OVER);
    if (divide || accept(p, TOKEN_TIMES))
      continue;
    if (!starts_factor(p->at))
      return factors->len == 1 ? factor : expr_product_of(p->pool, factors);
    /* "x 2" may be a power or an index that lost its place when it was copied. */
    if (p->at->kind == TOKEN_NUMBER && p->at[-1].kind != TOKEN_CLOSE)
      return fail(p, p->at, "an operator is missing before this number; add *, ^, + or -");
  }
}

static const Expr *parse_sum(Parser *p) {
  g_autoptr(GPtrArray) terms = g_ptr_array_new();
  do {
    const Expr *term = parse_product(p);
    if (!term)
      return NULL;

    g_ptr_array_add(terms, (gpointer)term);
  } while (p->at->kind == TOKEN_PLUS || p->at->kind == TOKEN_MINUS);
  return terms->len == 1 ? terms->pdata[0] : expr_sum_of(p->pool, terms);
}

/* A part that is constant and not finite would make the function undefined everywhere. */
static gboolean has_finite_parts(const Expr *e) {
  if (!e->uses)
    return isfinite(e->value);
  for (int i = 0; i < e->count; i++)
    if (!has_finite_parts(e->arg[i]))
      return FALSE;
  return TRUE;
}

static const Expr *parse_checked(Parser *p) {
  const Token *start = p->at;
  const Expr *e = parse_sum(p);
  if (e && expr_pool_exhausted(p->pool))
    return fail(p, start, "this expression is too large to work with exactly");
  if (e && (e->uses ? !has_finite_parts(e) : isnan(e->value)))
    return fail(p, start, "a constant in this expression is not a finite real number");
  return e;
}

static gboolean parser_start(Parser *p, Variables *variables) {
  if (strnlen(p->text, LONGEST + 1) > LONGEST)
    input_fail(p->error, 0, "an expression has at most %d characters", LONGEST);
  else
    p->tokens = lex(p->pool, p->text, variables, p->error);
  p->at = p->tokens ? &g_array_index(p->tokens, Token, 0) : NULL;
  return p->at != NULL;
}

/* The length of a leading "f(x) =" or "@(x)", or of both. */
static gsize heading_length(const char *text) {
  static GRegex *heading;
  if (g_once_init_enter(&heading))
    g_once_init_leave(
        &heading,
        g_regex_new("^(\\s*[A-Za-z]\\w?\\s*(\\([\\w\\s,]*\\))?\\s*=)?(\\s*@\\s*\\([^()]*\\))?", 0,
                    0, NULL));
  g_autoptr(GMatchInfo) match = NULL;
  int end = 0;
  if (g_regex_match(heading, text, 0, &match))
    g_match_info_fetch_pos(match, 0, NULL, &end);
  return end;
}

const Expr *expr_parse(ExprPool *pool, const char *text, Variables *variables, GError **error) {
  gsize skipped = variables ? heading_length(text) : 0;
  g_auto(Parser) p = {.pool = pool, .text = text + skipped, .error = error};
  const Expr *e = parser_start(&p, variables) ? parse_checked(&p) : NULL;
  if (e && p.at->kind != TOKEN_END)
    e = fail_stray(&p);
  if (!e)
    input_error_shift(error, skipped);
  return e;
}

static GPtrArray *parse_list(Parser *p) {
  g_autoptr(GPtrArray) list = g_ptr_array_new();
  do {
    const Expr *e = parse_checked(p);
    if (!e)
      return NULL;
    /* "x <= 0,5" is not a list. */
    if (p->at->kind == TOKEN_COMMA && !e->uses && p->at[1].kind == TOKEN_NUMBER) {
      fail_stray(p);
      return NULL;
    }
    g_ptr_array_add(list, (gpointer)e);
  } while (accept(p, TOKEN_COMMA));
  return g_steal_pointer(&list);
}

static void add_constraints(ExprPool *pool, const GPtrArray *left, Relation relation,
                            const GPtrArray *right, GArray *constraints) {
  gboolean turned = relation == GREATER_EQUAL || relation == GREATER;
  for (guint i = 0; i < left->len; i++) {
    for (guint j = 0; j < right->len; j++) {
      const Expr *l = left->pdata[i], *r = right->pdata[j];
      Constraint constraint = {turned ? expr_subtract(pool, r, l) : expr_subtract(pool, l, r),
                               !turned               ? relation
                               : relation == GREATER ? LESS
                                                     : LESS_EQUAL};
      g_array_append_val(constraints, constraint);
    }
  }
}

gboolean constraints_parse(ExprPool *pool, const char *line, Variables *variables,
                           GArray *constraints, GError **error) {
  g_auto(Parser) p = {.pool = pool, .text = line, .error = error};
  g_autoptr(GPtrArray) left = parser_start(&p, variables) ? parse_list(&p) : NULL;
  if (!left)
    return FALSE;
  if (p.at->kind == TOKEN_END)
    return input_fail(error, p.at->offset, "a constraint needs <=, >= or =");
  for (const Token *relation = p.at; accept(&p, TOKEN_RELATION); relation = p.at) {
    GPtrArray *right = parse_list(&p);
    if (!right)
      return FALSE;
    gboolean lists = left->len > 1 && right->len > 1;
    if (!lists)
      add_constraints(pool, left, relation->which, right, constraints);
    g_ptr_array_unref(left);
    left = right;
    if (lists)
      return input_fail(error, relation->offset, "only one side of a constraint may be a list");
  }
  return p.at->kind == TOKEN_END || fail_stray(&p) != NULL;
}
