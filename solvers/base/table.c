#include "solvers/base/table-private.h"

#include "solvers/base/memory.h"
#include "solvers/base/number.h"

#include <math.h>

enum { MOST_CELLS = 32 << 20, DECIMALS = 4 };

static void column_clear(gpointer column) {
  g_free(((TableColumn *)column)->header);
}

static void add_column(Table *table, FieldKind kind, const char *header, int offset) {
  TableColumn column = {kind, g_strdup(header), offset};
  g_array_append_val(table->columns, column);
}

Table *table_new(const char *index_header, int first_index) {
  Table *table = g_new0(Table, 1);
  table->fields = g_array_new(FALSE, FALSE, sizeof(TableField));
  table->columns = g_array_new(FALSE, FALSE, sizeof(TableColumn));
  table->cells = g_array_new(FALSE, FALSE, sizeof(double));
  table->first_index = first_index;
  g_array_set_clear_func(table->columns, column_clear);
  table->numbering = -1;
  table->words = g_ptr_array_new_with_free_func(g_free);
  if (index_header)
    add_column(table, FIELD_INTEGER, index_header, -1);
  return table;
}

void table_free(Table *table) {
  if (!table)
    return;
  g_array_unref(table->fields);
  g_array_unref(table->columns);
  g_array_unref(table->cells);
  g_ptr_array_unref(table->words);
  g_free(table);
}

static int add_field(Table *table, TableField field, const char *const *headers) {
  g_assert(table->rows == 0);
  field.offset = table->width;
  g_array_append_val(table->fields, field);
  for (int i = 0; headers && i < field.size; i++)
    add_column(table, field.kind, headers[i], field.offset + i);
  table->width += field.size;
  return field.offset;
}

int table_add_field(Table *table, FieldKind kind, const char *name, const char *header) {
  return add_field(table, (TableField){kind, name, 0, 1}, header ? &header : NULL);
}

int table_add_vector(Table *table, const char *name, int n, const char *const *headers) {
  return add_field(table, (TableField){FIELD_VECTOR, name, 0, n}, headers);
}

int table_add_matrix(Table *table, const char *name, int rows, int cols,
                     const char *const *headers) {
  return add_field(table, (TableField){FIELD_VECTOR, name, 0, rows * cols, cols}, headers);
}

int table_add_set(Table *table, const char *name, int n) {
  return add_field(table, (TableField){FIELD_SET, name, 0, n}, NULL);
}

int table_add_numbering(Table *table, const char *name) {
  return table->numbering = table_add_field(table, FIELD_INTEGER, name, NULL);
}

double table_word(Table *table, const char *tex) {
  enum { REUSED = 8 }; /* a column of states repeats a few words */
  for (guint i = 0; i < MIN(table->words->len, REUSED); i++)
    if (g_str_equal(table->words->pdata[i], tex))
      return i;
  g_ptr_array_add(table->words, g_strdup(tex));
  return table->words->len - 1;
}

void table_reserve(Table *table, int rows) {
  array_reserve(table->cells, rows * table->width);
}

double *table_add_row(Table *table) {
  g_array_set_size(table->cells, table->cells->len + table->width);
  double *row = table_row(table, table->rows++);
  for (int i = 0; i < table->width; i++)
    row[i] = NAN;
  return row;
}

double *table_row(const Table *table, int row) {
  return &g_array_index(table->cells, double, (gsize)row * table->width);
}

int table_rows(const Table *table) {
  return table->rows;
}

int table_row_number(const Table *table, int row) {
  return table->numbering >= 0 && row < table->rows ? (int)table_row(table, row)[table->numbering]
                                                    : row + table->first_index;
}

gboolean table_is_full(const Table *table) {
  return table->cells->len >= MOST_CELLS;
}

int table_columns(const Table *table) {
  return (int)table->columns->len;
}

char *table_header(const Table *table, int column) {
  return g_strconcat("$", g_array_index(table->columns, TableColumn, column).header, "$", NULL);
}

double table_value(const Table *table, int row, int column) {
  int offset = g_array_index(table->columns, TableColumn, column).offset;
  return offset < 0 ? table_row_number(table, row) : table_row(table, row)[offset];
}

char *table_cell(const Table *table, int row, int column) {
  double x = table_value(table, row, column);
  if (isnan(x))
    return g_strdup("");
  FieldKind kind = g_array_index(table->columns, TableColumn, column).kind;
  if (kind == FIELD_WORD)
    return g_strdup(table->words->pdata[(int)x]);
  GString *out = g_string_new("$");
  if (kind == FIELD_INTEGER)
    number_append(out, x);
  else
    number_append_fixed_tex(out, x, DECIMALS);
  return g_string_free(g_string_append_c(out, '$'), FALSE);
}
