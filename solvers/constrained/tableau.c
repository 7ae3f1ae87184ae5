#include "solvers/constrained/tableau.h"

#include "solvers/base/number.h"

#include <math.h>

enum { SHOWN_ROWS = 10, SHOWN_COLUMNS = 6 };

/* The variable that the slack of "x ≥ 0" equals, or −1. */
static int alias_of(const Tableau *t, int column) {
  int n = t->region->n, i = column - n, found = -1;
  for (int j = 0; i >= 0 && i < t->region->m && j <= n; j++) {
    double entry = AT(t->region->rows, i, j);
    if (entry != 0 && (entry != -1 || found >= 0 || j == n))
      return -1;
    found = entry != 0 ? j : found;
  }
  for (int k = 0; k < i && found >= 0; k++) /* a repeated bound keeps its own slack */
    if (vector_distance(n + 1, ROW(t->region->rows, k), ROW(t->region->rows, i)) == 0)
      return -1;
  return found;
}

int tableau_rank(const Tableau *t, int column) {
  int alias = alias_of(t, column);
  return column == t->artificial ? -1 : (alias >= 0 ? alias : column) * t->right + column;
}

void tableau_pivot(Tableau *t, int row, int column) {
  g_auto(Fraction) factor = FRACTION;
  mpq_inv(&factor, &AT(t->a, row, column));
  for (int j = 0; j < t->a->cols; j++)
    mpq_mul(&AT(t->a, row, j), &AT(t->a, row, j), &factor);
  for (int i = 0; i < t->a->rows; i++) {
    mpq_neg(&factor, &AT(t->a, i, column));
    for (int j = 0; i != row && mpq_sgn(&factor) != 0 && j < t->a->cols; j++)
      if (mpq_sgn(&AT(t->a, row, j)) != 0)
        fraction_add_product(&AT(t->a, i, j), &factor, &AT(t->a, row, j));
  }
  t->basic[row] = column;
}

int tableau_row_of(const Tableau *t, int column) {
  for (int i = 0; i < t->cost; i++)
    if (t->basic[i] == column)
      return i;
  return -1;
}

gboolean tableau_is_signed(const Tableau *t, int row) {
  int i = t->basic[row] - t->region->n;
  return (i >= 0 && i < t->region->m) || t->basic[row] == t->artificial;
}

/* Lower is sooner. */
static int preference(const Tableau *t, int i, const double *start) {
  return i >= t->region->m                                 ? 0
         : start && region_value(t->region, i, start) == 0 ? 1
         : alias_of(t, t->region->n + i) >= 0              ? 2
                                                           : 3;
}

Tableau *tableau_new(const Region *region, const Quadratic *objective, const double *start) {
  int n = region->n, count = region_count(region);
  Tableau *t = g_new(Tableau, 1);
  *t = (Tableau){region,
                 exact_matrix_new(count + 2, n + count + 2),
                 g_new0(int, count + 1),
                 n + count,
                 n + count + 1,
                 count,
                 count + 1};
  for (int i = 0; i < count; i++) {
    for (int j = 0; j < n; j++)
      mpq_set(&AT(t->a, i, j), &AT(region->exact, i, j));
    mpq_set_si(&AT(t->a, i, n + i), 1, 1);
    mpq_neg(&AT(t->a, i, t->right), &AT(region->exact, i, n));
    t->basic[i] = n + i;
  }
  for (int j = 0; j < n; j++) {
    mpq_set_d(&AT(t->a, t->cost, j), isfinite(objective->c->v[j]) ? objective->c->v[j] : 0);
    if (objective->exact_c)
      mpq_set(&AT(t->a, t->cost, j), &objective->exact_c->v[j]);
  }
  for (int level = 0; level <= 3; level++) {
    for (int i = 0; i < count; i++) {
      int j = 0;
      while (j < n && mpq_sgn(&AT(t->a, i, j)) == 0)
        j++;
      if (j < n && preference(t, i, start) == level)
        tableau_pivot(t, i, j);
    }
  }
  return t;
}

void tableau_free(Tableau *t) {
  exact_matrix_free(t->a);
  g_free(t->basic);
  g_free(t);
}

void tableau_point(const Tableau *t, double *x) {
  for (int j = 0; j < t->region->n; j++) {
    int row = tableau_row_of(t, j);
    x[j] = row < 0 ? 0 : fraction_to_double(&AT(t->a, row, t->right));
  }
}

char *tableau_name_tex(const Tableau *t, int column) {
  int j = column < t->region->n ? column : alias_of(t, column);
  return column == t->artificial ? g_strdup("a")
         : j >= 0                ? g_strdup(variables_tex(t->region->variables, j))
                                 : tex_printf("s_{%d}", column - t->region->n + 1);
}

static gboolean has_alias(const Tableau *t, int variable) {
  for (int column = t->region->n; column < t->artificial; column++)
    if (alias_of(t, column) == variable)
      return TRUE;
  return FALSE;
}

void tableau_describe(const Tableau *t, int cost_row, double value, int pivot_row, int pivot_column,
                      Prose *prose) {
  int n = t->region->n, columns[SHOWN_COLUMNS + 1], count = 0;
  for (int j = 0; j <= t->artificial && count <= SHOWN_COLUMNS; j++)
    if (tableau_row_of(t, j) < 0 &&
        (j < n + t->region->m || (j == t->artificial && j == pivot_column)))
      columns[count++] = j;
  if (count > SHOWN_COLUMNS || t->cost - n > SHOWN_ROWS) {
    prose_add(prose, PROSE_NOTE, "The tableau is too large to show.");
    return;
  }
  g_autoptr(GString) grid = g_string_new(" & 1");
  for (int k = 0; k < count; k++) {
    g_autofree char *name = tableau_name_tex(t, columns[k]);
    tex_append(grid, " & %s", name);
  }
  g_auto(Fraction) entry = FRACTION;
  for (int i = 0; i < t->cost; i++) {
    if (t->basic[i] < n ? has_alias(t, t->basic[i]) : !tableau_is_signed(t, i))
      continue;
    g_autofree char *name = tableau_name_tex(t, t->basic[i]);
    tex_append(grid, " \\\\ %s = & %q", name, &AT(t->a, i, t->right));
    for (int k = 0; k < count; k++) {
      mpq_neg(&entry, &AT(t->a, i, columns[k]));
      tex_append(grid, i == pivot_row && columns[k] == pivot_column ? " & \\mathbf{[%q]}" : " & %q",
                 &entry);
    }
  }
  tex_append(grid, " \\\\ %s = & ", cost_row == t->cost ? "f" : "\\text{cost}");
  number_append_entry_tex(grid, value, TRUE);
  for (int k = 0; k < count; k++)
    tex_append(grid, columns[k] == pivot_column ? " & \\mathbf{%q}" : " & %q",
               &AT(t->a, cost_row, columns[k]));
  prose_add(prose, PROSE_MATH, "\\begin{matrix}%s\\end{matrix}", grid->str);
}
