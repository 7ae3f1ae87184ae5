/* Which of the formats a text is in. */
#include "solvers/data/readers.h"

#include "solvers/expr/lexer.h"
#include "solvers/input/document.h"
#include "solvers/input/literal.h"
#include "solvers/input/text.h"

static gboolean is_literal(const char *text) {
  text = lex_skip_space(text);
  return *text == '[' || *text == '(' || g_str_has_prefix(text, "array(") ||
         g_str_has_prefix(text, "np.array(");
}

static DataTable *read_literal(const char *text, gsize offset, GError **error) {
  g_auto(Literal) literal = {0};
  g_autofree char *bare = g_strdup(text);
  char *type = strstr(bare, "dtype="), *end = strrchr(bare, ']');
  if (type && end && end < type && strchr(type, ')')) /* NumPy's "array([…], dtype=float)" */
    memset(end + 1, ' ', strrchr(type, ')') - end - 1);
  if (literal_parse_matrix(bare, FALSE, &literal, error))
    return data_table_of_matrix(literal.values);
  input_error_shift(error, offset);
  return NULL;
}

DataTable *data_table_stack(const DataTable *a, const DataTable *b, const double labels[2]) {
  DataTable *table = data_table_new(a->columns + 1);
  for (int i = 0; i < a->rows + b->rows; i++) {
    const DataTable *part = i < a->rows ? a : b;
    const Cell *from = data_cell(part, i < a->rows ? i : i - a->rows, 0);
    Cell *row = data_table_add_row(table, 0);
    for (int j = 0; j < a->columns; j++)
      row[j] = from[j].text ? data_table_text(table, from[j].text) : from[j];
    row[a->columns] = (Cell){labels[part == b]};
  }
  return table;
}

DataTable *data_table_beside(const DataTable *x, const DataTable *y) {
  int rows = y->rows * y->columns, features = x->rows == rows ? x->columns : 1;
  if (MIN(y->rows, y->columns) > 1 || (x->rows != rows && (x->rows > 1 || x->columns != rows)))
    return NULL;
  DataTable *table = data_table_new(features + 1);
  for (int i = 0; i < rows; i++) {
    Cell *row = data_table_add_row(table, 0);
    for (int j = 0; j <= features; j++) {
      Cell cell = j < features ? *data_cell(x, 0, i * features + j) : *data_cell(y, 0, i);
      row[j] = cell.text ? data_table_text(table, cell.text) : cell;
    }
  }
  return table;
}

/* "data = […]", "x = […]; y = […]", or "A = […]; B = […]" for two classes. */
static DataTable *read_assignments(const Document *script, GError **error) {
  const Entry *entries = &g_array_index(script->entries, Entry, 0);
  g_autoptr(DataTable) a = read_literal(entries[0].value, entries[0].value_start, error);
  if (!a || script->entries->len == 1)
    return g_steal_pointer(&a);
  g_autoptr(DataTable) b = read_literal(entries[1].value, entries[1].value_start, error);
  if (!b)
    return NULL;
  if (script->entries->len == 2 && names_match(entries[1].key, "y")) {
    DataTable *table = data_table_beside(a, b);
    if (!table)
      input_fail(error, entries[1].start, "y must be a vector with one value for each point of x");
    return table;
  }
  if (script->entries->len == 2 && a->columns == b->columns)
    return data_table_stack(a, b, (double[]){1, -1});
  input_fail(error, entries[1].start,
             "expected one matrix, or one for each of two classes with the same number of columns");
  return NULL;
}

DataTable *data_table_parse(const char *text, GError **error) {
  if (is_literal(text)) {
    g_autofree char *bare = g_strchomp(g_strdup(text));
    bare[strlen(bare) - g_str_has_suffix(bare, ";")] = '\0';
    return read_literal(bare, 0, error);
  }
  g_autofree char *start = g_strndup(text, 1000);
  g_autoptr(Document) script = strchr(start, '[') ? document_new(text, "", NULL) : NULL;
  if (script && !script->fault && script->entries->len > 0 &&
      is_literal(g_array_index(script->entries, Entry, 0).value))
    return read_assignments(script, error);
  return looks_like_libsvm(text) ? read_libsvm(text, error) : read_delimited(text, error);
}

DataTable *data_table_load(const char *path, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  g_autofree char *text = text_read(path, error);
  DataTable *table = text ? data_table_parse(text, error) : NULL;
  if (!table) {
    input_error_locate(error, name, text ? text : "", 0);
    return NULL;
  }
  table->file = g_steal_pointer(&name);
  table->source = g_steal_pointer(&text);
  return table;
}
