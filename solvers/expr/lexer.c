#include "solvers/expr/lexer.h"

#include "solvers/base/error.h"

enum { MOST_DIGITS = 400, LARGEST_EXPONENT = 400, LONGEST_NAME = 40 };

/* Longer spellings come before their prefixes. */
static const struct {
  const char *spellings;
  TokenKind kind;
  int which;
} MARKS[] = {
    {"** .^ ^ ˆ", TOKEN_POWER, 0},
    {"+", TOKEN_PLUS, 0},
    {"- − – — ‐ ‑", TOKEN_MINUS, 0},
    {".* * · × ⋅ ∗ ∙ •", TOKEN_TIMES, 0},
    {"./ / ÷ ⁄ ∕", TOKEN_OVER, 0},
    {"(", TOKEN_OPEN, ')'},
    {"[", TOKEN_OPEN, ']'},
    {"{", TOKEN_OPEN, '}'},
    {")", TOKEN_CLOSE, ')'},
    {"]", TOKEN_CLOSE, ']'},
    {"}", TOKEN_CLOSE, '}'},
    {",", TOKEN_COMMA, 0},
    {"√", TOKEN_ROOT, 0},
    {"<= =< ≤ ⩽ ≦", TOKEN_RELATION, LESS_EQUAL},
    {">= => ≥ ⩾ ≧", TOKEN_RELATION, GREATER_EQUAL},
    {"== =", TOKEN_RELATION, EQUAL},
    {"<", TOKEN_RELATION, LESS},
    {">", TOKEN_RELATION, GREATER},
};

typedef struct {
  ExprPool *pool;
  Variables *variables;
  const char *text;
  const char *at;
  Token token;
  GError **error;
} Lexer;

const char *lex_skip_space(const char *at) {
  for (;;) {
    gunichar c = g_utf8_get_char(at);
    if (g_str_has_prefix(at, "..."))
      at += 3;
    else if (g_unichar_isspace(c) || g_unichar_type(c) == G_UNICODE_FORMAT)
      at = g_utf8_next_char(at);
    else
      return at;
  }
}

/* The letter at `at`, or 0. Slides use a separate alphabet for italics, 𝑥 for x. */
static gunichar letter_at(const char *at) {
  gunichar c = g_utf8_get_char(at);
  if ((c >= 0x1D400 && c <= 0x1D7CB) || c == 0x210E || c == 0xB5)
    g_unichar_fully_decompose(c, TRUE, &c, 1);
  return g_unichar_islower(c) || g_unichar_isupper(c) ? c : 0;
}

/* Appends the digits of "12", "_12", "_{12}" or "₁₂" to a name. */
static const char *read_index(const char *at, GString *name) {
  gboolean braced = g_str_has_prefix(at, "_{");
  const char *digits = at + (braced ? 2 : *at == '_');
  gsize count = strspn(digits, "0123456789");
  if (count > 0 && (!braced || digits[count] == '}')) {
    gsize zeros = MIN(strspn(digits, "0"), count - 1);
    g_string_append_len(name, digits + zeros, (gssize)(count - zeros));
    return digits + count + braced;
  }
  for (gunichar c; (c = g_utf8_get_char(at)) >= 0x2080 && c <= 0x2089; at = g_utf8_next_char(at))
    g_string_append_c(name, (char)('0' + (c - 0x2080)));
  return at;
}

/* Appends up to `most` letters, with any underscores between them. */
static const char *read_letters(const char *at, int most, GString *name) {
  for (; most > 0 && letter_at(at); most--) {
    g_string_append_unichar(name, letter_at(at));
    at = g_utf8_next_char(at);
    if (most > 1 && *at == '_' && letter_at(at + 1))
      g_string_append_c(name, *at++);
  }
  return at;
}

char *lex_whole_name(const char **at) {
  if (!letter_at(*at))
    return NULL;
  GString *name = g_string_new(NULL);
  *at = read_index(read_letters(*at, LONGEST_NAME, name), name);
  return g_string_free(name, FALSE);
}

static gboolean find_function(const char *name, Token *token) {
  token->kind = g_ascii_strcasecmp(name, "sqrt") == 0 ? TOKEN_ROOT : TOKEN_FUNCTION;
  token->which = FN_LOG;
  if (token->kind == TOKEN_ROOT || g_ascii_strcasecmp(name, "ln") == 0)
    return TRUE;
  for (token->which = 0; token->which <= FN_MAX; token->which++)
    if (g_ascii_strcasecmp(name, fn_name(token->which)) == 0)
      return TRUE;
  return FALSE;
}

gboolean lex_is_function(const char *name) {
  Token token;
  return find_function(name, &token);
}

static gboolean emit(Lexer *l, TokenKind kind, const Expr *value, const char *end) {
  l->token.kind = kind;
  l->token.value = value;
  l->at = end;
  return TRUE;
}

static gboolean read_number(Lexer *l) {
  g_autoptr(GString) digits = g_string_new(NULL);
  const char *at = l->at;
  gint64 exponent = 0;
  while (g_ascii_isdigit(*at))
    g_string_append_c(digits, *at++);
  if (*at == '.' && !g_str_has_prefix(at, "..."))
    for (at++; g_ascii_isdigit(*at); exponent--)
      g_string_append_c(digits, *at++);
  if (*at == 'e' || *at == 'E') {
    gsize sign = g_str_has_prefix(at + 1, "−") ? strlen("−") : at[1] == '-' || at[1] == '+';
    if (g_ascii_isdigit(at[1 + sign])) {
      char *end;
      guint64 power = g_ascii_strtoull(at + 1 + sign, &end, 10);
      if (power > LARGEST_EXPONENT)
        return input_fail(
            l->error, l->token.offset,
            "an exponent is at most %d in size, which is already beyond any machine number",
            LARGEST_EXPONENT);
      exponent += sign && at[1] != '+' ? -(gint64)power : (gint64)power;
      at = end;
    }
  }
  if (digits->len > MOST_DIGITS)
    return input_fail(l->error, l->token.offset, "a number has at most %d digits", MOST_DIGITS);

  g_auto(Fraction) q = FRACTION;
  mpz_set_str(mpq_numref(&q), digits->str, 10);
  mpz_ui_pow_ui(mpq_denref(&q), 10, ABS(exponent));
  if (exponent > 0) {
    mpz_mul(mpq_numref(&q), mpq_numref(&q), mpq_denref(&q));
    mpz_set_ui(mpq_denref(&q), 1);
  }
  mpq_canonicalize(&q);
  return emit(l, TOKEN_NUMBER, expr_number(l->pool, &q), at);
}

/* The position of the character at `at` in `alphabet`, or −1. */
static long position_in(const char *alphabet, const char *at) {
  const char *found = *at ? g_utf8_strchr(alphabet, -1, g_utf8_get_char(at)) : NULL;
  return found ? g_utf8_pointer_to_offset(alphabet, found) : -1;
}

static gboolean read_superscript(Lexer *l) {
  gboolean negative = g_str_has_prefix(l->at, "⁻");
  const char *at = negative ? g_utf8_next_char(l->at) : l->at;
  long value = 0, count = 0;
  for (long digit; count < 8 && (digit = position_in("⁰¹²³⁴⁵⁶⁷⁸⁹", at)) >= 0; count++) {
    value = 10 * value + digit;
    at = g_utf8_next_char(at);
  }
  return count > 0 &&
         emit(l, TOKEN_SUPERSCRIPT, expr_integer(l->pool, negative ? -value : value), at);
}

static gboolean read_special_number(Lexer *l) {
  static const long FRACTIONS[][2] = {{1, 2}, {1, 3}, {2, 3}, {1, 4}, {3, 4}};
  long i = position_in("½⅓⅔¼¾", l->at);
  const char *end = g_utf8_next_char(l->at);
  if (i >= 0)
    return emit(l, TOKEN_NUMBER, expr_ratio(l->pool, FRACTIONS[i][0], FRACTIONS[i][1]), end);
  return g_str_has_prefix(l->at, "∞") &&
         emit(l, TOKEN_SYMBOL, expr_constant(l->pool, CONSTANT_INFINITY), end);
}

static gboolean read_mark(Lexer *l) {
  for (gsize i = 0; i < G_N_ELEMENTS(MARKS); i++) {
    for (const char *spelling = MARKS[i].spellings; *spelling;) {
      gsize length = strcspn(spelling, " ");
      if (strncmp(l->at, spelling, length) == 0) {
        l->token.which = MARKS[i].which;
        return emit(l, MARKS[i].kind, NULL, l->at + length);
      }
      spelling += length + (spelling[length] == ' ');
    }
  }
  return FALSE;
}

/* `letters` letters and their index, which may also be MATLAB's "(2)". */
static const char *read_variable_name(const Lexer *l, int letters, GString *name) {
  const char *bare = read_letters(l->at, letters, g_string_truncate(name, 0));
  const char *end = read_index(bare, name);
  if (end != bare || *bare != '(')
    return end;
  const char *digits = lex_skip_space(bare + 1);
  const char *closing = lex_skip_space(digits + strspn(digits, "0123456789"));
  if (!g_ascii_isdigit(*digits) || *closing != ')')
    return end;
  read_index(digits, name);
  return closing + 1;
}

/* The longest listed name that starts here. */
static gboolean read_listed(Lexer *l, int letters) {
  g_autoptr(GString) name = g_string_new(NULL);
  for (; l->variables && l->variables->listed && letters > 0; letters--) {
    const char *end = read_variable_name(l, letters, name);
    int index = variables_find(l->variables, name->str);
    if (index >= 0)
      return emit(l, TOKEN_SYMBOL, expr_variable(l->pool, index), end);
  }
  return FALSE;
}

static gboolean read_variable(Lexer *l, const char *word) {
  g_autoptr(GString) name = g_string_new(NULL);
  const char *end = read_variable_name(l, 1, name);
  gsize offset = l->token.offset;
  if (g_str_equal(name->str, "e") || g_str_equal(name->str, "π"))
    return emit(l, TOKEN_SYMBOL,
                expr_constant(l->pool, *name->str == 'e' ? CONSTANT_E : CONSTANT_PI), end);
  if (!l->variables)
    return input_fail(l->error, offset, "expected a number, not '%s'", word);
  if (l->variables->listed)
    return input_fail(l->error, offset, "'%.40s' is not among the variables; add it to 'variables'",
                      word[1] ? word : name->str);
  if (g_ascii_strtoull(g_utf8_next_char(name->str), NULL, 10) > MOST_VARIABLES)
    return input_fail(l->error, offset, "the index of '%.20s' is above %d, the largest allowed",
                      name->str, MOST_VARIABLES);
  return emit(l, TOKEN_SYMBOL, expr_variable(l->pool, variables_add(l->variables, name->str)), end);
}

/* Whether letters such as "sinx" would silently become a product of variables. */
static gboolean starts_with_function(const char *word) {
  for (gsize length = 2; length <= MIN(strlen(word), 4); length++) {
    g_autofree char *start = g_strndup(word, length);
    if (lex_is_function(start))
      return TRUE;
  }
  return FALSE;
}

static gboolean read_word(Lexer *l) {
  g_autoptr(GString) word = g_string_new(NULL);
  const char *end = read_letters(l->at, LONGEST_NAME, word);
  int letters = (int)g_utf8_strlen(word->str, -1);
  gboolean bracket = *lex_skip_space(end) == '(';
  gsize offset = l->token.offset;

  if (bracket && find_function(word->str, &l->token))
    return emit(l, l->token.kind, NULL, end);
  if (!lex_is_function(word->str) && read_listed(l, letters))
    return TRUE;
  if (bracket && letters >= 3 && l->variables)
    return input_fail(l->error, offset,
                      "'%s' is not a function; there are exp, log, ln, sqrt, abs, sin, cos, tan, "
                      "tanh, min and max. For a product, put * between the factors",
                      word->str);
  if (g_str_equal(word->str, "log") && g_ascii_isdigit(*end))
    return input_fail(l->error, offset,
                      "log is the natural logarithm; for another base write log(x)/log(10)");
  if (starts_with_function(word->str))
    return input_fail(l->error, offset,
                      "'%s' starts like a function, which needs a bracket right after its name, as "
                      "in sin(x)^2; a long variable's name must be listed in 'variables'",
                      word->str);
  if (g_ascii_strcasecmp(word->str, "inf") == 0)
    return emit(l, TOKEN_SYMBOL, expr_constant(l->pool, CONSTANT_INFINITY), end);
  if (g_str_has_prefix(l->at, "pi"))
    return emit(l, TOKEN_SYMBOL, expr_constant(l->pool, CONSTANT_PI), l->at + 2);
  return read_variable(l, word->str);
}

static gboolean reject_character(const Lexer *l) {
  const char *hint = "";
  if (*l->at == '|')
    hint = "; write abs(x) for |x|";
  else if (*l->at == ':')
    hint = "; if a new key starts on this line, do not indent it";
  else if (*l->at == ';')
    hint = "; put each entry on a line of its own";
  else if (*l->at == '\'')
    hint = "; give a quadratic form as the keys Q and c";
  return input_fail(l->error, l->token.offset, "'%.*s' has no meaning here%s",
                    (int)(g_utf8_next_char(l->at) - l->at), l->at, hint);
}

static gboolean read_token(Lexer *l) {
  if (!*l->at)
    return emit(l, TOKEN_END, NULL, l->at);
  if (g_ascii_isdigit(l->at[*l->at == '.']))
    return read_number(l);
  if (letter_at(l->at))
    return read_word(l);
  return read_mark(l) || read_superscript(l) || read_special_number(l) || reject_character(l);
}

GArray *lex(ExprPool *pool, const char *text, Variables *variables, GError **error) {
  g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(Token));
  Lexer l = {.pool = pool, .variables = variables, .text = text, .at = text, .error = error};
  do {
    l.at = lex_skip_space(l.at);
    l.token = (Token){.offset = l.at - text};
    if (!read_token(&l))
      return NULL;
    l.token.length = l.at - text - l.token.offset;
    g_array_append_val(tokens, l.token);
  } while (l.token.kind != TOKEN_END);
  return g_steal_pointer(&tokens);
}
