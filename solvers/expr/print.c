#include "solvers/expr/print.h"

#include "solvers/base/number.h"

#include <math.h>

typedef struct {
  GString *out;
  const Variables *variables;
  gboolean tex;
} Printer;

static void print(const Printer *p, const Expr *e);

static void put(const Printer *p, const char *text, const char *tex) {
  g_string_append(p->out, p->tex ? tex : text);
}

static void print_bracketed(const Printer *p, const Expr *e) {
  gsize start = p->out->len;
  print(p, e);
  /* Plain brackets let a long formula break across lines. */
  gboolean tall = p->tex && strstr(p->out->str + start, "\\frac");
  g_string_insert(p->out, (gssize)start, tall ? "\\left(" : "(");
  g_string_append(p->out, tall ? "\\right)" : ")");
}

static void print_integer(const Printer *p, mpz_srcptr z) {
  g_autofree char *digits = mpz_get_str(g_malloc(mpz_sizeinbase(z, 10) + 2), 10, z);
  g_string_append(p->out, digits + (*digits == '-'));
}

static gboolean prefers_decimal(const Printer *p, const Expr *number) {
  return p->tex &&
         (fraction_bits(&number->number) > 40 || fraction_prefers_decimal(&number->number));
}

static gboolean is_divisor(const Expr *e) {
  return e->kind == EXPR_POWER && e->arg[1]->kind == EXPR_NUMBER && e->arg[1]->value < 0;
}

static gboolean is_negative(const Expr *e) {
  const Expr *first = e->kind == EXPR_PRODUCT ? e->arg[0] : e;
  return first->kind == EXPR_NUMBER && mpq_sgn(&first->number) < 0;
}

static gboolean is_atom(const Printer *p, const Expr *e) {
  if (e->kind == EXPR_CALL)
    return !p->tex || e->index == FN_ABS;
  return e->kind == EXPR_VARIABLE || e->kind == EXPR_CONSTANT ||
         (expr_is_integer(e) && e->value >= 0 && e->value < 1e6);
}

/* A power; a divisor is written as it stands under the fraction line. */
static void print_power(const Printer *p, const Expr *e, gboolean alone) {
  const Expr *base = e->arg[0], *exponent = e->arg[1];
  double size = exponent->kind == EXPR_NUMBER ? fabs(exponent->value) : NAN;
  if (size == 0.5) {
    put(p, "sqrt(", "\\sqrt{");
    print(p, base);
    put(p, ")", "}");
    return;
  }
  if (is_atom(p, base) || (size == 1 && p->tex && (alone || base->kind != EXPR_SUM)))
    print(p, base);
  else
    print_bracketed(p, base);
  if (size == 1)
    return;
  gboolean bare = expr_is_integer(exponent) || is_atom(p, exponent);
  put(p, bare ? "^" : "^(", "^{");
  if (exponent->kind == EXPR_NUMBER) {
    g_autofree char *text = fraction_to_string(&exponent->number);
    g_string_append(p->out, text + (*text == '-'));
  } else {
    print(p, exponent);
  }
  put(p, bare ? "" : ")", "}");
}

/* The factors of a term above or below the fraction line, and the number before them. */
typedef struct {
  GPtrArray *factors;
  mpz_srcptr integer; /* NULL for 1 */
} Level;

static void print_level(const Printer *p, Level level, const char *joint, gboolean enclosed) {
  gboolean alone = enclosed && level.factors->len == 1 && !level.integer;
  if (level.integer)
    print_integer(p, level.integer);
  else if (level.factors->len == 0)
    put(p, "1", "1");
  for (guint i = 0; i < level.factors->len; i++) {
    const Expr *e = level.factors->pdata[i];
    gboolean digit_first =
        e->kind == EXPR_POWER && e->arg[0]->kind == EXPR_NUMBER && fabs(e->arg[1]->value) != 0.5;
    if (i > 0 || level.integer)
      put(p, joint, digit_first ? " \\cdot " : " ");
    if (e->kind == EXPR_POWER)
      print_power(p, e, alone);
    else if (e->kind == EXPR_SUM && !(alone && p->tex))
      print_bracketed(p, e);
    else
      print(p, e);
  }
}

static void print_fraction(const Printer *p, Level above, Level below) {
  put(p, "", "\\frac{");
  print_level(p, above, "*", TRUE);
  put(p, "/", "}{");
  print_level(p, below, "/", TRUE);
  put(p, "", "}");
}

static mpz_srcptr unless_one(mpz_srcptr z) {
  return mpz_cmpabs_ui(z, 1) == 0 ? NULL : z;
}

/* A number, a product or a power, without its sign. */
static void print_magnitude(const Printer *p, const Expr *e) {
  g_autoptr(GPtrArray) none = g_ptr_array_new();
  g_autoptr(GPtrArray) upper = g_ptr_array_new();
  g_autoptr(GPtrArray) lower = g_ptr_array_new();
  Level above = {upper, NULL}, below = {lower, NULL};
  const Expr *const *factors;
  int count = expr_parts(&e, EXPR_PRODUCT, &factors);
  const Expr *number = factors[0]->kind == EXPR_NUMBER ? factors[0] : NULL;
  for (int i = number != NULL; i < count; i++)
    g_ptr_array_add(is_divisor(factors[i]) ? lower : upper, (gpointer)factors[i]);

  if (number && prefers_decimal(p, number)) {
    number_append_tex(p->out, fabs(number->value), 10);
    put(p, "", count == 1 ? "" : lower->len || !factors[1]->uses ? " \\cdot " : "\\,");
  } else if (number) {
    above.integer = unless_one(mpq_numref(&number->number));
    below.integer = unless_one(mpq_denref(&number->number));
  }
  if (p->tex && below.integer && lower->len == 0) { /* ½ x², as textbooks have it */
    print_fraction(p, (Level){none, above.integer}, below);
    above.integer = below.integer = NULL;
  } else if (below.integer || lower->len > 0) {
    print_fraction(p, above, below);
    return;
  }
  gboolean number_shown = number && (prefers_decimal(p, number) || !expr_is_integer(number));
  if (upper->len > 0 || !number_shown)
    print_level(p, above, "*", FALSE);
}

static void print_call(const Printer *p, const Expr *e) {
  if (p->tex && (e->index == FN_ABS || e->index == FN_EXP)) {
    gsize start = p->out->len;
    put(p, "", e->index == FN_ABS ? "\\lvert " : "e^{");
    print(p, e->arg[0]);
    put(p, "", e->index == FN_ABS ? "\\rvert " : "}");
    if (e->index == FN_ABS || !strstr(p->out->str + start, "\\frac"))
      return;
    g_string_truncate(p->out, start); /* a fraction is too small to read as an exponent */
  }
  const char *name = fn_name(e->index);
  g_string_append_printf(p->out,
                         !p->tex               ? "%s"
                         : e->index == FN_SIGN ? "\\operatorname{%s}"
                                               : "\\%s ",
                         name);
  if (e->count == 1) {
    print_bracketed(p, e->arg[0]);
    return;
  }
  put(p, "(", "(");
  print(p, e->arg[0]);
  put(p, ", ", ", ");
  print(p, e->arg[1]);
  put(p, ")", ")");
}

static void print(const Printer *p, const Expr *e) {
  static const char *const CONSTANTS[][2] = {{"e", "e"}, {"pi", "\\pi "}, {"inf", "\\infty "}};
  if (e->kind == EXPR_CONSTANT) {
    put(p, CONSTANTS[e->index][0], CONSTANTS[e->index][1]);
  } else if (e->kind == EXPR_VARIABLE) {
    put(p, variables_name(p->variables, e->index), variables_tex(p->variables, e->index));
  } else if (e->kind == EXPR_CALL) {
    print_call(p, e);
  } else {
    const Expr *const *terms;
    int count = expr_parts(&e, EXPR_SUM, &terms);
    for (int i = 0; i < count; i++) {
      gboolean minus = is_negative(terms[i]);
      g_string_append(p->out, i == 0 ? (minus ? "-" : "") : (minus ? " - " : " + "));
      print_magnitude(p, terms[i]);
    }
  }
}

static char *print_all(const Expr *e, const Variables *variables, gboolean tex) {
  Printer p = {g_string_new(NULL), variables, tex};
  print(&p, e);
  return g_string_free(p.out, FALSE);
}

char *expr_to_text(const Expr *e, const Variables *variables) {
  return print_all(e, variables, FALSE);
}

char *expr_to_tex(const Expr *e, const Variables *variables) {
  return print_all(e, variables, TRUE);
}
