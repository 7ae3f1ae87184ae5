/* Writing a dragged constraint back into the text. */
#include "solvers/input/region.h"

#include "solvers/base/number.h"
#include "solvers/expr/parse.h"
#include "solvers/expr/print.h"

#include <math.h>

/* The sum of a few rounded products needs no more digits than this. */
static double tidied(double x) {
  return number_snap(x, 1e-9 * fmax(fabs(x), 1));
}

static void append_constraint(GString *out, const Region *region, int i, const double *through) {
  int n = region->n, first = 0;
  const char *strict = region->at[i].strict ? "" : "=";
  if (!region_is_affine(region, i)) {
    g_autofree char *g = expr_to_text(region->at[i].f->expr, region->variables);
    g_string_append_printf(out, "%s %s%s 0", g, i < region->m ? "<" : "", strict);
    return;
  }
  const double *a = ROW(region->rows, i);
  while (first < n - 1 && a[first] == 0)
    first++;
  double sign = i < region->m && a[first] < 0 ? -1 : 1;
  g_autoptr(ExactMatrix) exact = exact_matrix_copy(region->exact);
  if (sign < 0)
    exact_matrix_negate(exact);
  g_autofree char *left =
      expr_to_text(expr_linear(region->pool, n, ROW(exact, i)), region->variables);
  mpq_neg(&AT(exact, i, n), &AT(exact, i, n));
  g_autofree char *right = fraction_to_typed(&AT(exact, i, n));
  g_string_append_printf(out, "%s %s%s ", left, i >= region->m ? "" : sign < 0 ? ">" : "<", strict);
  if (through)
    number_append(out, tidied(sign * vector_dot(n, a, through)));
  else
    g_string_append(out, right);
}

/* "2x + y <= 4" keeps its spelling, and only gets another number. */
static gboolean append_renumbered(GString *out, const Region *region, int i, const char *code,
                                  const double *x) {
  const char *right = NULL;
  static const char *const RELATIONS[] = {"<", ">", "=", "≤", "≥"};
  for (gsize k = 0; k < G_N_ELEMENTS(RELATIONS); k++) {
    const char *at = g_strrstr(code, RELATIONS[k]);
    if (at && (!right || at >= right))
      right = at + strlen(RELATIONS[k]);
  }
  double old = 0;
  if (!right || !literal_parse_number(right, &old, NULL))
    return FALSE;
  double sign = strchr(code, '>') || strstr(code, "≥") ? -1 : 1;
  g_string_append_len(out, code, right - code);
  g_string_append_c(out, ' ');
  number_append(out, tidied(old + sign * function_value(region->at[i].f, x)));
  return TRUE;
}

/* A line with several constraints becomes several lines, in the same order. */
static void append_line(GString *out, const Region *region, int moved, const char *code,
                        const double *x) {
  const Restriction *own = &region->at[moved];
  g_autoptr(GString) parts = g_string_new(NULL);
  int count = 0;
  for (int i = 0; i < region_count(region); i++) {
    if (!g_str_equal(region->at[i].key, own->key) || region->at[i].place != own->place)
      continue;
    g_string_append(parts, count++ ? "\n" : "");
    append_constraint(parts, region, i, i == moved ? x : NULL);
  }
  if (count > 1 || !append_renumbered(out, region, moved, code, x))
    g_string_append(out, parts->str);
}

static char *lines_moved(const Region *region, const char *value, int i, const double *x) {
  g_auto(GStrv) lines = g_strsplit(value, "\n", -1);
  GString *out = g_string_new(NULL);
  for (int k = 0, place = 0; lines[k]; k++) {
    gsize length = strcspn(lines[k], "%#");
    g_autofree char *code = g_strndup(lines[k], length);
    g_autofree char *buffer = NULL;
    g_autoptr(GPtrArray) found = value_lines(code, &buffer);
    g_string_append(out, k ? "\n" : "");
    if (found->len > 0 && place++ == region->at[i].place) {
      append_line(out, region, i, found->pdata[0], x);
      g_string_append_printf(out, "%s%s", lines[k][length] ? " " : "", lines[k] + length);
    } else {
      g_string_append(out, lines[k]);
    }
  }
  return g_string_free(out, FALSE);
}

char *region_moved(const Region *region, const Document *document, int i, const double *x) {
  const char *key = region->at[i].key;
  g_auto(Literal) vector = {0};
  g_autofree char *old = document_display(document, key);
  g_autofree char *value = NULL;
  const char *typed = document_get(document, key);
  int place = region->at[i].place;
  if (typed && literal_parse_matrix(typed, FALSE, &vector, NULL)) {
    int length = vector.values->rows * vector.values->cols;
    if (place < length)
      vector.values->v[place] = tidied((g_str_equal(key, "lb") ? -1 : 1) *
                                       vector_dot(region->n, ROW(region->rows, i), x));
    value = number_matrix_text(1, length, vector.values->v);
  } else {
    value = lines_moved(region, old, i, x);
  }
  return document_with(document, key, value);
}
