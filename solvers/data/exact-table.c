#include "solvers/data/exact-table.h"

#include "solvers/data/records.h"
#include "solvers/data/source.h"
#include "solvers/input/text.h"

static ExactMatrix *from_literal(const char *text, GError **error) {
  g_auto(Literal) literal = {0};
  if (!literal_parse_matrix(text, TRUE, &literal, error))
    return NULL;
  if (!literal.rational)
    input_fail(error, 0,
               "this matrix is used exactly, so every entry must be a fraction or a decimal");
  return literal.rational ? g_steal_pointer(&literal.exact) : NULL;
}

static gboolean is_name_column(const DataTable *table) {
  g_auto(Fraction) q = FRACTION;
  gboolean words = table->columns > 1;
  for (int i = 0; words && i < table->rows; i++) {
    const char *text = data_cell(table, i, 0)->text;
    words = (table->names[0] && !*table->names[0]) ||
            (text && !text_is_missing(text) && !literal_parse_fraction(text, &q, NULL));
  }
  return words;
}

static ExactMatrix *from_table(const char *text, GPtrArray *const names[2], GError **error) {
  g_autoptr(DataTable) table = data_table_parse(text, error);
  if (!table)
    return NULL;
  int first = is_name_column(table);
  g_autoptr(ExactMatrix) a = exact_matrix_new(table->rows, table->columns - first);
  for (int k = 0; k < a->rows * a->cols; k++) {
    g_autofree char *cell = cell_to_string(*data_cell(table, k / a->cols, first + k % a->cols));
    if (literal_parse_fraction(cell, &a->v[k], NULL))
      continue;
    input_fail(error, g_array_index(table->offsets, gsize, k / a->cols),
               "row %d, column %d: '%.30s' is not a fraction or a decimal", k / a->cols + 1,
               k % a->cols + 1, cell);
    return NULL;
  }
  for (int i = 0; names && first && i < a->rows; i++)
    g_ptr_array_add(names[0], cell_to_string(*data_cell(table, i, 0)));
  for (int j = 0; names && table->names[first] && j < a->cols; j++)
    g_ptr_array_add(names[1], g_strdup(table->names[first + j]));
  return g_steal_pointer(&a);
}

ExactMatrix *exact_table_parse(const char *text, GPtrArray *const names[2], GError **error) {
  gboolean bare_rows = text_has_bare_rows(text);
  /* Commas between digits may be decimal ones, which only the table reader can tell. */
  ExactMatrix *a = bare_rows && text_has_tight_commas(text) ? from_table(text, names, NULL) : NULL;
  if (!a)
    a = from_literal(text, bare_rows ? NULL : error);
  return a || !bare_rows ? a : from_table(text, names, error);
}

ExactMatrix *exact_table_of(const Document *document, const char *key, GPtrArray *const names[2],
                            GError **error) {
  const Entry *entry = document_find(document, key);
  g_autofree char *path = NULL, *contents = NULL;
  ExactMatrix *a = NULL;
  if (!document_get(document, key))
    input_fail(error, 0, "the matrix '%s' is missing", key);
  else if (source_path(document, entry, &path, error) &&
           (!path || (contents = text_read(path, error))))
    a = exact_table_parse(contents ? contents : entry->value, names, error);
  if (a)
    return a;
  if (contents)
    input_error_locate(error, path, contents, 0);
  document_locate(document, entry, FALSE, error);
  document_name_key(key, error);
  return NULL;
}

gboolean exact_table_read(const Document *document, const char *key, Literal *literal,
                          GError **error) {
  const char *text = document_get(document, key);
  if (text && literal_parse_matrix(text, TRUE, literal, NULL) && !literal->rational &&
      vector_is_finite(literal->values->rows * literal->values->cols, literal->values->v))
    return TRUE;
  literal_clear(literal);
  *literal = (Literal){NULL, exact_table_of(document, key, NULL, error), TRUE};
  literal->values = literal->exact ? exact_matrix_round(literal->exact) : NULL;
  return literal->exact != NULL;
}
