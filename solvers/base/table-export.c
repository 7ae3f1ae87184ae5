/* A table as JSON, CSV, LaTeX and aligned text. */
#include "solvers/base/table-private.h"

#include "solvers/base/number.h"
#include "solvers/base/tex.h"

#include <math.h>

static void put_set(Json *json, const TableField *field, const double *flags) {
  json_open_array(json, field->name);
  for (int i = 0; i < field->size; i++)
    if (flags[i] != 0)
      json_put_int(json, NULL, i + 1);
  json_close(json);
}

void table_write_json(const Table *table, Json *json, const char *name) {
  json_open_array(json, name);
  for (int row = 0; row < table->rows; row++) {
    json_open_object(json, NULL);
    for (guint i = 0; i < table->fields->len; i++) {
      const TableField *field = &g_array_index(table->fields, TableField, i);
      const double *value = table_row(table, row) + field->offset;
      if (!field->name || (field->size > 0 && isnan(*value)))
        continue;
      g_autofree char *word =
          field->kind == FIELD_WORD ? tex_to_text(table->words->pdata[(int)*value]) : NULL;
      if (word)
        json_put_string(json, field->name, word);
      else if (field->kind == FIELD_SET)
        put_set(json, field, value);
      else if (field->cols > 0)
        json_put_matrix(json, field->name, field->size / field->cols, field->cols, value);
      else if (field->kind == FIELD_VECTOR)
        json_put_vector(json, field->name, field->size, value);
      else
        json_put_number(json, field->name, *value);
    }
    json_close(json);
  }
  json_close(json);
}

/* Row −1 is the header. */
static char *cell_tex(const Table *table, int row, int column) {
  return row < 0 ? table_header(table, column) : table_cell(table, row, column);
}

static char *cell_text(const Table *table, int row, int column) {
  g_autofree char *tex = cell_tex(table, row, column);
  return tex_to_text(tex);
}

/* Quoted, and with an apostrophe before what a spreadsheet would run as a formula. */
static void append_csv_text(GString *out, const char *text) {
  g_autoptr(GString) quoted = g_string_new(text);
  g_string_replace(quoted, "\"", "\"\"", 0);
  g_string_append_printf(out, "\"%s%s\"", *text && strchr("=+-@", *text) ? "'" : "", quoted->str);
}

char *table_to_csv(const Table *table) {
  GString *out = g_string_new(NULL);
  for (int row = -1; row < table->rows; row++) {
    for (int column = 0; column < table_columns(table); column++) {
      g_string_append(out, column > 0 ? "," : "");
      if (row < 0 || g_array_index(table->columns, TableColumn, column).kind == FIELD_WORD) {
        g_autofree char *text = cell_text(table, row, column);
        append_csv_text(out, text);
      } else if (!isnan(table_value(table, row, column))) {
        number_append(out, table_value(table, row, column));
      }
    }
    g_string_append_c(out, '\n');
  }
  return g_string_free(out, FALSE);
}

char *table_to_latex(const Table *table) {
  g_autofree char *alignment = g_strnfill(table_columns(table), 'r');
  GString *out = g_string_new(NULL);
  g_string_printf(out, "\\begin{tabular}{%s}\n\\hline\n", alignment);
  for (int row = -1; row < table->rows; row++) {
    for (int column = 0; column < table_columns(table); column++) {
      g_autofree char *tex = cell_tex(table, row, column);
      g_string_append_printf(out, "%s%s", column > 0 ? " & " : "", tex);
    }
    g_string_append(out, row < 0 ? " \\\\\n\\hline\n" : " \\\\\n");
  }
  return g_string_free(g_string_append(out, "\\hline\n\\end{tabular}\n"), FALSE);
}

static int next_shown_row(const Table *table, int row, int most_rows) {
  gboolean skip = table->rows > most_rows && row + 1 == most_rows / 2;
  return skip ? table->rows - most_rows / 2 : row + 1;
}

char *table_to_text(const Table *table, int most_rows) {
  int columns = table_columns(table);
  g_autofree glong *widths = g_new0(glong, columns);
  for (int row = -1; row < table->rows; row = next_shown_row(table, row, most_rows)) {
    for (int column = 0; column < columns; column++) {
      g_autofree char *text = cell_text(table, row, column);
      widths[column] = MAX(widths[column], g_utf8_strlen(text, -1));
    }
  }
  GString *out = g_string_new(NULL);
  for (int row = -1, next; row < table->rows; row = next) {
    for (int column = 0; column < columns; column++) {
      g_autofree char *text = cell_text(table, row, column);
      int padding = (int)(widths[column] - g_utf8_strlen(text, -1)) + 2;
      g_string_append_printf(out, "%*s%s", padding, "", text);
    }
    g_string_append_c(out, '\n');
    next = next_shown_row(table, row, most_rows);
    if (next > row + 1)
      g_string_append_printf(out, "  ⋮ (%d rows left out)\n", next - row - 1);
  }
  return g_string_free(out, FALSE);
}
