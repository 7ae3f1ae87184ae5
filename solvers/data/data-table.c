#include "solvers/data/data-table.h"

#include "solvers/base/memory.h"
#include "solvers/base/number.h"
#include "solvers/data/records.h"
#include "solvers/input/literal.h"

#include <math.h>

DataTable *data_table_new(int columns) {
  DataTable *table = g_new0(DataTable, 1);
  table->columns = columns;
  table->cells = g_array_new(FALSE, FALSE, sizeof(Cell));
  table->offsets = g_array_new(FALSE, FALSE, sizeof(gsize));
  table->names = g_new0(const char *, columns + 1);
  table->strings = g_string_chunk_new(256);
  table->doubts = g_ptr_array_new_with_free_func(g_free);
  return table;
}

DataTable *data_table_of_matrix(const Matrix *a) {
  DataTable *table = data_table_new(a->cols);
  for (int i = 0; i < a->rows; i++) {
    Cell *row = data_table_add_row(table, 0);
    for (int j = 0; j < a->cols; j++)
      row[j] = isfinite(AT(a, i, j)) ? (Cell){AT(a, i, j)} : data_table_text(table, "inf");
  }
  return table;
}

void data_table_free(DataTable *table) {
  if (!table)
    return;
  g_array_unref(table->cells);
  g_array_unref(table->offsets);
  g_ptr_array_unref(table->doubts);
  g_string_chunk_free(table->strings);
  g_free(table->names);
  g_free(table->file);
  g_free(table->source);
  g_free(table);
}

void data_table_reserve(DataTable *table, const char *text) {
  int lines = 1;
  for (; lines < MOST_DATA_CELLS / table->columns && (text = strchr(text, '\n')); text++)
    lines++;
  array_reserve(table->cells, lines * table->columns);
  array_reserve(table->offsets, lines);
}

Cell *data_table_add_row(DataTable *table, gsize offset) {
  g_array_set_size(table->cells, table->cells->len + table->columns);
  g_array_append_val(table->offsets, offset);
  Cell *row = data_cell(table, table->rows++, 0);
  for (int j = 0; j < table->columns; j++)
    row[j] = (Cell){NAN, ""};
  return row;
}

void data_table_remove_row(DataTable *table, int row) {
  g_array_remove_range(table->cells, row * table->columns, table->columns);
  g_array_remove_index(table->offsets, row);
  table->rows--;
}

Cell data_table_text(DataTable *table, const char *text) {
  return (Cell){NAN, g_string_chunk_insert_const(table->strings, text)};
}

Cell data_table_read_cell(DataTable *table, const char *typed) {
  g_autofree char *text = g_strstrip(g_strdup(typed));
  double x;
  gboolean number =
      field_number(text, &x) != NOT_A_NUMBER ||
      (strpbrk(text, "0123456789") && literal_parse_number(text, &x, NULL) && isfinite(x));
  return number ? (Cell){x} : data_table_text(table, text);
}

char *cell_to_string(Cell cell) {
  GString *out = g_string_new(cell.text);
  if (!cell.text)
    number_append(out, cell.number);
  return g_string_free(out, FALSE);
}

gboolean cell_equal(Cell a, Cell b) {
  return a.text || b.text ? a.text == b.text : a.number == b.number;
}

gboolean text_is_missing(const char *text) {
  static const char *const WORDS[] = {"", "na", "n/a", "#n/a", "nan", "null", "?", "-", "."};
  for (gsize i = 0; i < G_N_ELEMENTS(WORDS); i++)
    if (g_ascii_strcasecmp(text, WORDS[i]) == 0)
      return TRUE;
  return FALSE;
}

static char *stock_name(int column) {
  return g_strdup_printf("column %d", column + 1);
}

void data_table_forget_stock_names(DataTable *table) {
  for (int j = 0; j < table->columns; j++) {
    g_autofree char *stock = stock_name(j);
    if (g_strcmp0(table->names[j], stock) != 0)
      return;
  }
  memset(table->names, 0, table->columns * sizeof(char *));
}

char *data_column_title(const DataTable *table, int column) {
  const char *name = table->names[column];
  return name && *name ? g_strdup(name) : stock_name(column);
}

gboolean data_column_is_numeric(const DataTable *table, int column) {
  int balance = 0;
  for (int i = 0; i < table->rows; i++) {
    const char *text = data_cell(table, i, column)->text;
    balance += !text ? 1 : text_is_missing(text) ? 0 : -1;
  }
  return balance >= 0;
}

void text_append_quoted(GString *out, const char *text) {
  g_string_append_c(out, '"');
  for (const char *c = text; *c; c++)
    g_string_append_printf(out, *c == '"' ? "\"%c" : "%c", *c == '\n' ? ' ' : *c);
  g_string_append_c(out, '"');
}

char *data_table_to_text(const DataTable *table) {
  gboolean header = FALSE;
  for (int j = 0; j < table->columns; j++)
    header |= table->names[j] != NULL;
  /* A header keeps a first row that has text in it from being taken for one. */
  for (guint k = 0; k < table->cells->len; k++)
    header |= g_array_index(table->cells, Cell, k).text != NULL;
  GString *out = g_string_new(NULL);
  for (int j = 0; header && j < table->columns; j++) {
    g_autofree char *title =
        table->names[j] ? g_strdup(table->names[j]) : data_column_title(table, j);
    text_append_quoted(g_string_append(out, j > 0 ? ", " : ""), title);
  }
  for (int i = 0; i < table->rows; i++) {
    for (int j = 0; j < table->columns; j++) {
      const Cell *cell = data_cell(table, i, j);
      g_string_append(out, j > 0 ? (header ? ", " : " ") : out->len > 0 ? "\n" : "");
      if (cell->text)
        text_append_quoted(out, *cell->text ? cell->text : "NA");
      else
        number_append(out, cell->number);
    }
  }
  if (table->rows == 1 && !header) /* on one line it could be a file's name */
    g_string_append_c(g_string_prepend_c(out, '['), ']');
  return g_string_free(out, FALSE);
}
