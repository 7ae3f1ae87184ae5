/* LIBSVM's sparse format: a label, then index:value pairs. What is not listed is zero. */
#include "solvers/data/readers.h"

#include "solvers/data/records.h"

/* The index, or −1 when the field is no pair. */
static int read_pair(const char *field, double *value) {
  char *colon = NULL;
  guint64 index = g_ascii_isdigit(*field) ? g_ascii_strtoull(field, &colon, 10) : 0;
  gboolean pair = colon && *colon == ':' && field_number(colon + 1, value) != NOT_A_NUMBER;
  return pair ? (int)MIN(index, G_MAXINT - 2) : -1;
}

gboolean looks_like_libsvm(const char *text) {
  g_auto(Records) r = records_begin(text, ' ');
  double x;
  for (int k = 0; k < 20 && records_next(&r); k++)
    if (field_number(records_field(&r, 0), &x) != NOT_A_NUMBER && r.fields->len > 1)
      return read_pair(records_field(&r, 1), &x) >= 0;
  return FALSE;
}

/* Indices count from 1, unless some row has a 0, as scikit-learn writes them. */
static int first_index(const char *text) {
  g_auto(Records) r = records_begin(text, ' ');
  double x;
  gboolean possible = strstr(text, "0:") != NULL;
  while (possible && records_next(&r))
    if (read_pair(records_field(&r, 1), &x) == 0)
      return 0;
  return 1;
}

/* Returns the number of features that the record reaches, or −1. `row` may be NULL. */
static int read_row(const Records *r, int first, int number, Cell *row, GError **error) {
  int largest = first - 1;
  for (int i = 1; i < (int)r->fields->len && *records_field(r, i) != '#'; i++) {
    double value = 0;
    int index = read_pair(records_field(r, i), &value);
    if (index <= largest) {
      input_fail(error, r->offset,
                 "row %d: '%.30s' is not an index:value pair with an index above %d", number,
                 records_field(r, i), largest);
      return -1;
    }
    largest = index;
    if (row)
      row[index - first].number = value;
  }
  return largest + 1 - first;
}

DataTable *read_libsvm(const char *text, GError **error) {
  int features = 0, rows = 0, first = first_index(text);
  g_auto(Records) survey = records_begin(text, ' ');
  while (records_next(&survey)) {
    int largest = read_row(&survey, first, ++rows, NULL, error);
    if (largest < 0)
      return NULL;
    features = MAX(features, largest);
    if (features >= MOST_DATA_COLUMNS || (gint64)rows * (features + 1) > MOST_DATA_CELLS) {
      input_fail(error, survey.offset, "a table has at most %d columns and %d cells",
                 MOST_DATA_COLUMNS, MOST_DATA_CELLS);
      return NULL;
    }
  }
  DataTable *table = data_table_new(features + 1);
  data_table_reserve(table, text);
  g_auto(Records) r = records_begin(text, ' ');
  while (records_next(&r)) {
    Cell *row = data_table_add_row(table, r.offset);
    for (int j = 0; j < features; j++)
      row[j] = (Cell){0};
    read_row(&r, first, table->rows, row, NULL);
    row[features] = data_table_read_cell(table, records_field(&r, 0));
  }
  return table;
}
