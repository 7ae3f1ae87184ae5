#include "solvers/base/number.h"

#include "solvers/base/decimal.h"

#include <math.h>

enum { LARGEST_NUMERATOR = 9999, LARGEST_DENOMINATOR = 999, SHOWN_DIGITS = 5 };

typedef char Buffer[G_ASCII_DTOSTR_BUF_SIZE];

static const char *print(Buffer buffer, double x, int precision, char style) {
  char format[16];
  g_snprintf(format, sizeof format, "%%.%d%c", precision, style);
  return g_ascii_formatd(buffer, sizeof(Buffer), format, x == 0 ? 0 : x);
}

static void append_whole(GString *out, gint64 x) {
  if (ABS(x) >= 10)
    append_whole(out, x / 10);
  else if (x < 0)
    g_string_append_c(out, '-');
  g_string_append_c(out, (char)('0' + ABS(x) % 10));
}

void number_append(GString *out, double x) {
  if (fabs(x) < 1e15 && x == (double)(gint64)x) {
    append_whole(out, (gint64)x);
    return;
  }
  if (decimal_append(out, x))
    return;
  Buffer buffer;
  for (int digits = 15; digits <= 17; digits++)
    if (g_ascii_strtod(print(buffer, x, digits, 'g'), NULL) == x)
      break;
  g_string_append(out, isnan(x) ? "nan" : buffer);
}

double number_snap(double x, double resolution) {
  double place = ceil(-log10(resolution));
  double scale = pow(10, fabs(place));
  double snapped = place > 0 ? round(x * scale) / scale : round(x / scale) * scale;
  return isfinite(snapped) ? snapped : x;
}

char *number_matrix_text(int rows, int cols, const double *values) {
  GString *out = g_string_new("[");
  for (int i = 0; i < rows * cols; i++) {
    if (i > 0)
      g_string_append(out, i % cols == 0 ? "; " : " ");
    number_append(out, values[i]);
  }
  return g_string_free(g_string_append_c(out, ']'), FALSE);
}

void number_append_tex(GString *out, double x, int digits) {
  if (!isfinite(x)) {
    g_string_append(out, isnan(x) ? "\\text{undefined}" : x > 0 ? "\\infty " : "-\\infty ");
    return;
  }
  Buffer buffer;
  if (fabs(x) >= 1 && fabs(x) < 1e6) /* 19200 rather than 1.92 × 10⁴ */
    digits = MAX(digits, (int)log10(fabs(x) + 0.5) + 1);
  /* The fewest digits that say the same, so that 2.5×10⁹ is not written out. */
  while (fabs(x) >= 1e7 && digits > 1 &&
         g_ascii_strtod(print(buffer, x, digits - 1, 'g'), NULL) == x)
    digits--;
  print(buffer, x, digits, 'g');
  char *power = strchr(buffer, 'e');
  if (!power) {
    g_string_append(out, buffer);
    return;
  }
  *power = '\0';
  if (strcmp(buffer + (x < 0), "1") == 0)
    g_string_append(out, x < 0 ? "-" : "");
  else
    g_string_append_printf(out, "%s{\\times}", buffer);
  g_string_append_printf(out, "10^{%d}", (int)g_ascii_strtoll(power + 1, NULL, 10));
}

void number_append_fixed_tex(GString *out, double x, int decimals) {
  Buffer buffer;
  if (x == 0 || (fabs(x) >= pow(10, 1 - decimals) && fabs(x) < 1e6))
    g_string_append(
        out,
        print(buffer, x, fabs(x) < 1e2 ? decimals : MIN(decimals, fabs(x) < 1e4 ? 2 : 0), 'f'));
  else
    number_append_tex(out, x, 2);
}

/* Whether x and y differ by no more than the rounding of a few operations. */
static gboolean same_but_for_rounding(double x, double y) {
  return fabs(x - y) <= 2e-14 * fabs(x);
}

static gboolean is_short_decimal(double x) {
  Buffer buffer;
  return same_but_for_rounding(x, g_ascii_strtod(print(buffer, x, SHOWN_DIGITS, 'g'), NULL));
}

/* The denominator of the small fraction that x stands for, by continued fractions, or 0. */
static double small_denominator(double x) {
  double rest = fabs(x), before = 0, denominator = 1;
  while (fabs(x) * denominator <= LARGEST_NUMERATOR && denominator <= LARGEST_DENOMINATOR) {
    if (same_but_for_rounding(x, round(x * denominator) / denominator))
      return denominator;
    rest = 1 / (rest - floor(rest));
    double next = floor(rest) * denominator + before;
    before = denominator;
    denominator = next;
  }
  return 0;
}

gboolean number_is_tidy(double x) {
  return is_short_decimal(x) || small_denominator(x) > 0;
}

gboolean number_needs_fraction(double x) {
  return !is_short_decimal(x) && small_denominator(x) > 1;
}

void number_append_best_tex(GString *out, double x) {
  number_append_entry_tex(out, x, FALSE);
}

void number_append_entry_tex(GString *out, double x, gboolean among_fractions) {
  double denominator = is_short_decimal(x) && !among_fractions ? 0 : small_denominator(x);
  if (denominator > 1)
    g_string_append_printf(out, "%ld/%ld", lround(x * denominator), lround(denominator));
  else
    number_append_tex(out, x, SHOWN_DIGITS);
}

void fraction_append_tex(GString *out, const Fraction *q, gboolean stacked) {
  g_autofree char *text = fraction_to_string(q);
  char *slash = strchr(text, '/');
  if (!slash || !stacked) {
    g_string_append(out, text);
    return;
  }
  *slash = '\0';
  gboolean negative = mpq_sgn(q) < 0;
  g_string_append_printf(out, "%s\\frac{%s}{%s}", negative ? "-" : "", text + negative, slash + 1);
}

char *exact_matrix_text(const ExactMatrix *a) {
  GString *out = g_string_new("[");
  for (int i = 0; i < a->rows * a->cols; i++) {
    g_autofree char *entry = fraction_to_typed(&a->v[i]);
    g_string_append_printf(out, "%s%s", i == 0 ? "" : i % a->cols ? " " : "\n", entry);
  }
  return g_string_free(g_string_append_c(out, ']'), FALSE);
}

gboolean fraction_prefers_decimal(const Fraction *q) {
  unsigned long d =
      fraction_bits(q) <= 44 && fabs(mpq_get_d(q)) < 1e8 ? mpz_get_ui(mpq_denref(q)) : 0;
  return d >= 10 && d % 10 == 0 && 1000000 % d == 0;
}

char *fraction_to_typed(const Fraction *q) {
  if (!fraction_prefers_decimal(q))
    return fraction_to_string(q);
  Buffer buffer;
  char *text = g_strdup(print(buffer, fraction_to_double(q), 6, 'f'));
  for (gsize end = strlen(text); text[--end] == '0';)
    text[end] = '\0';
  return text;
}
