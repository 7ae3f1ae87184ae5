#include "solvers/games/dictionary.h"

/* What row i of A is multiplied by to make it whole. */
static void row_scale(const ExactMatrix *a, int i, mpz_ptr scale) {
  mpz_set_ui(scale, 1);
  for (int j = 0; j < a->cols; j++)
    mpz_lcm(scale, scale, mpq_denref(&AT(a, i, j)));
}

Dictionary *dictionary_new(const ExactMatrix *a) {
  int rows = a->rows, columns = a->cols;
  Dictionary *d = g_new(Dictionary, 1);
  *d = (Dictionary){rows,
                    columns,
                    g_new(int, rows),
                    g_new(int, columns),
                    g_new(int, rows + columns),
                    g_new(__mpz_struct, (gsize)(rows + 1) * (columns + 1))};
  mpz_inits(d->determinant, d->left, d->right, NULL);
  mpz_set_ui(d->determinant, 1);
  for (int k = 0; k < (rows + 1) * (columns + 1); k++)
    mpz_init(d->entries + k);
  for (int j = 0; j < columns; j++) {
    d->nonbasic[j] = j;
    d->place[j] = -1 - j;
    mpz_set_si(dictionary_entry(d, rows, j), -1);
  }
  for (int i = 0; i < rows; i++) {
    mpz_ptr scale = dictionary_entry(d, i, columns);
    d->basic[i] = columns + i;
    d->place[columns + i] = i;
    row_scale(a, i, scale);
    for (int j = 0; j < columns; j++) {
      mpz_divexact(d->left, scale, mpq_denref(&AT(a, i, j)));
      mpz_mul(dictionary_entry(d, i, j), d->left, mpq_numref(&AT(a, i, j)));
    }
  }
  return d;
}

void dictionary_free(Dictionary *d) {
  for (int k = 0; k < (d->rows + 1) * (d->columns + 1); k++)
    mpz_clear(d->entries + k);
  mpz_clears(d->determinant, d->left, d->right, NULL);
  g_free(d->entries);
  g_free(d->narrow);
  g_free(d->basic);
  g_free(d->nonbasic);
  g_free(d->place);
  g_free(d);
}

void dictionary_hasten(Dictionary *d) {
  d->narrow = narrow_new(d->rows + 1, d->columns + 1, d->entries);
  d->narrowed = d->narrow && narrow_take(d->narrow, d->entries, d->determinant);
}

static int sign_of(Word word) {
  return (word > 0) - (word < 0);
}

int dictionary_sign(const Dictionary *d, int row, int column) {
  return d->narrowed ? sign_of(d->narrow->v[row * d->narrow->width + column])
                     : mpz_sgn(dictionary_entry(d, row, column));
}

/* Compares entry(·, j) / entry(·, column) between two rows. */
static int compare_ratios(Dictionary *d, int a, int b, int j, int column) {
  if (d->narrowed)
    return sign_of(narrow_minor(d->narrow, a, b, j, column));
  mpz_mul(d->left, dictionary_entry(d, a, j), dictionary_entry(d, b, column));
  mpz_mul(d->right, dictionary_entry(d, b, j), dictionary_entry(d, a, column));
  return mpz_cmp(d->left, d->right);
}

/* The right side of inequality k is thought of as 1 + εᵏ, so the slacks' columns break ties in
 * turn. */
static gboolean blocks_sooner(Dictionary *d, int a, int b, int column) {
  int order = compare_ratios(d, a, b, d->columns, column);
  for (int k = 0; order == 0 && k < d->rows; k++) {
    int place = d->place[d->columns + k];
    order = place < 0 ? compare_ratios(d, a, b, -1 - place, column) : (place == a) - (place == b);
  }
  return order < 0;
}

int dictionary_leaving_row(Dictionary *d, int column) {
  int best = -1;
  for (int i = 0; i < d->rows; i++)
    if (dictionary_sign(d, i, column) > 0 && (best < 0 || blocks_sooner(d, i, best, column)))
      best = i;
  g_assert(best >= 0); /* the polytope is bounded */
  return best;
}

/* Bareiss's rule: every division is exact, and the numbers stay as small as determinants of A. */
static void pivot_entries(Dictionary *d, int row, int column) {
  mpz_ptr pivot = dictionary_entry(d, row, column);
  for (int i = 0; i <= d->rows; i++) {
    mpz_ptr factor = dictionary_entry(d, i, column);
    for (int j = 0; j <= d->columns && i != row; j++) {
      if (j == column)
        continue;
      mpz_mul(d->left, dictionary_entry(d, i, j), pivot);
      mpz_submul(d->left, factor, dictionary_entry(d, row, j));
      mpz_divexact(dictionary_entry(d, i, j), d->left, d->determinant);
    }
    if (i != row)
      mpz_neg(factor, factor);
  }
  mpz_swap(pivot, d->determinant);
  for (int k = 0; mpz_sgn(d->determinant) < 0 && k < (d->rows + 1) * (d->columns + 1); k++)
    mpz_neg(d->entries + k, d->entries + k);
  mpz_abs(d->determinant, d->determinant);
}

void dictionary_pivot(Dictionary *d, int row, int column) {
  if (!d->narrowed) {
    pivot_entries(d, row, column);
    d->narrowed = d->narrow && narrow_take(d->narrow, d->entries, d->determinant);
  } else if (!narrow_pivot(d->narrow, row, column)) {
    narrow_give(d->narrow, d->entries, d->determinant);
    d->narrowed = FALSE;
  }

  int entering = d->nonbasic[column], leaving = d->basic[row];
  d->basic[row] = entering;
  d->nonbasic[column] = leaving;
  d->place[entering] = row;
  d->place[leaving] = -1 - column;
}

static void set_ratio(const Dictionary *d, Fraction *q, mpz_srcptr numerator) {
  mpq_set_num(q, numerator);
  mpq_set_den(q, d->determinant);
  mpq_canonicalize(q);
}

ExactMatrix *dictionary_point(const Dictionary *d) {
  ExactMatrix *z = exact_matrix_new(1, d->columns);
  for (int j = 0; j < d->columns; j++)
    if (d->place[j] >= 0)
      set_ratio(d, &z->v[j], dictionary_entry(d, d->place[j], d->columns));
  return z;
}

ExactMatrix *dictionary_multipliers(const Dictionary *d, const ExactMatrix *a) {
  ExactMatrix *multipliers = exact_matrix_new(1, d->rows);
  g_auto(Fraction) scale = FRACTION;
  for (int i = 0; i < d->rows; i++) {
    int place = d->place[d->columns + i];
    if (place >= 0)
      continue;
    row_scale(a, i, mpq_numref(&scale));
    set_ratio(d, &multipliers->v[i], dictionary_entry(d, d->rows, -1 - place));
    mpq_mul(&multipliers->v[i], &multipliers->v[i], &scale);
  }
  return multipliers;
}
