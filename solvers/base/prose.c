#include "solvers/base/prose.h"

#include "solvers/base/number.h"
#include "solvers/base/tex.h"

/* Longer vectors and larger matrices are shown with dots. */
enum { SHOWN_ENTRIES = 8, SHOWN_ORDER = 6 };

static void append_escaped(GString *out, const char *text) {
  for (const char *c = text; *c; c++) {
    if (strchr("#$%&_{}", *c))
      g_string_append_printf(out, "\\%c", *c);
    else if (*c == '\\')
      g_string_append(out, "\\textbackslash{}");
    else if (*c == '^')
      g_string_append(out, "\\textasciicircum{}");
    else if (*c == '~')
      g_string_append(out, "\\textasciitilde{}");
    else
      g_string_append_c(out, *c);
  }
}

static void append_factor(GString *out, double x) {
  gsize start = out->len;
  number_append_best_tex(out, x);
  if (strpbrk(out->str + start, "-/^")) {
    g_string_insert_c(out, (gssize)start, '(');
    g_string_append_c(out, ')');
  }
}

static void append_vector(GString *out, int n, const double *x) {
  gboolean fractions = FALSE;
  for (int i = 0; i < MIN(n, SHOWN_ENTRIES); i++)
    fractions |= number_needs_fraction(x[i]);
  g_string_append(out, n == 1 ? "" : "(");
  for (int i = 0; i < n; i++) {
    if (i == SHOWN_ENTRIES - 2 && n > SHOWN_ENTRIES) {
      g_string_append(out, ", \\dots");
      i = n - 1;
    }
    g_string_append(out, i > 0 ? ", " : "");
    number_append_entry_tex(out, x[i], fractions);
  }
  g_string_append(out, n == 1 ? "" : ")");
}

static void append_matrix(GString *out, const Matrix *a) {
  if (a->rows == 1 && a->cols == 1) {
    number_append_best_tex(out, a->v[0]);
    return;
  }
  g_string_append(out, "\\begin{pmatrix}");
  for (int i = 0; i < MIN(a->rows, SHOWN_ORDER + 1); i++) {
    for (int j = 0; j < MIN(a->cols, SHOWN_ORDER + 1); j++) {
      g_string_append(out, j > 0 ? " & " : i > 0 ? " \\\\ " : "");
      if (i == SHOWN_ORDER || j == SHOWN_ORDER)
        g_string_append(out, i == SHOWN_ORDER ? "\\vdots" : "\\cdots");
      else
        number_append_best_tex(out, AT(a, i, j));
    }
  }
  g_string_append(out, "\\end{pmatrix}");
}

static void append_number(GString *out, char style, double x) {
  if (style == '=')
    g_string_append(out, number_is_tidy(x) ? "= " : "\\approx ");
  if (style == 'p')
    append_factor(out, x);
  else if (style == 'r')
    number_append_tex(out, x, 3);
  else
    number_append_best_tex(out, x);
}

static void append_format(GString *out, const char *format, va_list args) {
  for (const char *c = format; *c; c++) {
    if (*c != '%') {
      g_string_append_c(out, *c);
      continue;
    }
    switch (*++c) {
    case 'd':
      g_string_append_printf(out, "%d", va_arg(args, int));
      break;
    case 's':
      g_string_append(out, va_arg(args, const char *));
      break;
    case 'u':
      append_escaped(out, va_arg(args, const char *));
      break;
    case 'q':
      fraction_append_tex(out, va_arg(args, const Fraction *), FALSE);
      break;
    case 'n':
    case 'p':
    case 'r':
    case '=':
      append_number(out, *c, va_arg(args, double));
      break;
    case 'v': {
      int n = va_arg(args, int);
      append_vector(out, n, va_arg(args, const double *));
      break;
    }
    case 'm':
      append_matrix(out, va_arg(args, const Matrix *));
      break;
    default:
      g_return_if_reached();
    }
  }
}

char *tex_vprintf(const char *format, va_list args) {
  GString *out = g_string_new(NULL);
  append_format(out, format, args);
  return g_string_free(out, FALSE);
}

char *tex_printf(const char *format, ...) {
  va_list args;
  va_start(args, format);
  char *tex = tex_vprintf(format, args);
  va_end(args);
  return tex;
}

void tex_append(GString *out, const char *format, ...) {
  va_list args;
  va_start(args, format);
  append_format(out, format, args);
  va_end(args);
}

static void paragraph_free(gpointer data) {
  g_free(((Paragraph *)data)->tex);
  g_free(data);
}

Prose *prose_new(void) {
  return g_ptr_array_new_with_free_func(paragraph_free);
}

void prose_add(Prose *prose, ProseKind kind, const char *format, ...) {
  const char *mode_switch = kind == PROSE_MATH ? "$" : "";
  GString *out = g_string_new(mode_switch);
  va_list args;
  va_start(args, format);
  append_format(out, format, args);
  va_end(args);
  Paragraph paragraph = {kind, g_string_free(g_string_append(out, mode_switch), FALSE)};
  g_ptr_array_add(prose, g_memdup2(&paragraph, sizeof paragraph));
}

char *prose_to_text(const Prose *prose, const char *indent) {
  GString *out = g_string_new(NULL);
  for (guint i = 0; i < prose->len; i++) {
    const Paragraph *paragraph = prose->pdata[i];
    g_autofree char *text = tex_to_text(paragraph->tex);
    g_string_append_printf(out, "%s%s\n", indent, text);
  }
  return g_string_free(out, FALSE);
}

void tex_append_term(GString *sum, double coefficient, const char *name) {
  if (coefficient == 0)
    return;
  double size = coefficient < 0 ? -coefficient : coefficient;
  g_string_append(sum, coefficient < 0 ? (sum->len ? " - " : "-") : sum->len ? " + " : "");
  if (!*name || !G_APPROX_VALUE(size, 1, 1e-12))
    tex_append(sum, *name ? "%p" : "%n", size);
  g_string_append(sum, name);
}

void prose_append(Prose *prose, const Prose *more) {
  for (guint i = 0; i < more->len; i++) {
    const Paragraph *paragraph = more->pdata[i];
    prose_add(prose, PROSE_TEXT, "%s", paragraph->tex);
    ((Paragraph *)prose->pdata[prose->len - 1])->kind = paragraph->kind;
  }
}
