#include "solvers/learning/learning.h"

enum { MOST_SHOWN_FEATURES = 2 };

void learning_write_data(const Learning *learning, Json *json) {
  g_autofree char *summary = dataset_summary(learning->data);
  json_open_object(json, "data");
  json_put_int(json, "rows", learning->data->count);
  json_put_int(json, "features", learning->data->n);
  json_put_string(json, "summary", summary);
  json_close(json);
}

static int shown_features(const Dataset *data) {
  return data->n <= MOST_SHOWN_FEATURES ? data->n : 0;
}

Table *learning_points_table(const Dataset *data) {
  static const char *const HEADERS[] = {"x", "x_1", "x_2"};
  Table *table = table_new("i", 1);
  table_add_vector(table, NULL, shown_features(data), HEADERS + (data->n > 1));
  return table;
}

double *learning_add_point(const Dataset *data, Table *table) {
  if (table_rows(table) == 0)
    table_reserve(table, data->count);
  double *row = table_add_row(table);
  vector_copy(shown_features(data), ROW(data->x, table_rows(table) - 1), row);
  return row;
}
