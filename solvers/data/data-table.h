/* A table of data as it was read: every cell a number, a text, or missing. It is lenient, so that
 * a table with a hole in it can be shown and mended; dataset.h decides what is an error. */
#pragma once

#include "solvers/base/error.h"
#include "solvers/base/matrix.h"

enum { MOST_DATA_COLUMNS = 2000, MOST_DATA_CELLS = 10000000 };

typedef struct {
  double number;    /* NaN unless it is one */
  const char *text; /* NULL for a number; equal texts are one pointer */
} Cell;

typedef struct {
  int rows, columns;
  GArray *cells;
  GArray *offsets;    /* gsize: where each row starts in `source` */
  const char **names; /* of each column, or NULL */
  GStringChunk *strings;
  gboolean grouped;  /* the last column holds the title line that each row stood under */
  int title_lines;   /* lines of text above the rows that were passed over */
  GPtrArray *doubts; /* a warning for each guess of the reader that may have cost a row */
  char *file;        /* the file that it came from, and its text; NULL for a table typed inline */
  char *source;
} DataTable;

DataTable *data_table_new(int columns);
DataTable *data_table_of_matrix(const Matrix *a);
void data_table_free(DataTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DataTable, data_table_free)

static inline Cell *data_cell(const DataTable *table, int row, int column) {
  return &g_array_index(table->cells, Cell, (gsize)row * table->columns + column);
}

/* Makes room for a row for each line of the text. */
void data_table_reserve(DataTable *table, const char *text);
/* Returns the new row, whose cells are missing. */
Cell *data_table_add_row(DataTable *table, gsize offset);
void data_table_remove_row(DataTable *table, int row);
Cell data_table_text(DataTable *table, const char *text);
/* A number if the text is one, with either decimal mark or as an expression; otherwise text. */
Cell data_table_read_cell(DataTable *table, const char *typed);

char *cell_to_string(Cell cell);
gboolean cell_equal(Cell a, Cell b);
/* Empty, or a word for that such as NA. */
gboolean text_is_missing(const char *text);
/* Quoted, so that neither a comma nor a comment sign in it means anything. */
void text_append_quoted(GString *out, const char *text);
/* Its name, or else its number from 1. */
char *data_column_title(const DataTable *table, int column);
/* Drops the header that data_table_to_text() made up for a table with text in it. */
void data_table_forget_stock_names(DataTable *table);
/* Whether most of what it holds is numbers. */
gboolean data_column_is_numeric(const DataTable *table, int column);

/* Text that data_table_parse() reads back as the same table. */
char *data_table_to_text(const DataTable *table);

/* CSV, TSV, columns split by spaces, LIBSVM, or matrices from MATLAB or NumPy. */
DataTable *data_table_parse(const char *text, GError **error);
DataTable *data_table_load(const char *path, GError **error);
