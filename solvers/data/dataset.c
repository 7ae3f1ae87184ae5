#include "solvers/data/dataset.h"

#include "solvers/data/records.h"

#include <math.h>

/* Beyond this, squared distances overflow. */
#define LARGEST_VALUE 1e100

const Choice PROJECTIONS[] = {
    {"features", "Draw features"}, {"principal", "Draw principal components"}, {NULL}};

/* Places *error at a row of the data, in its file or in the exercise. */
static gboolean blame_row(const Dataset *data, const Exercise *exercise, GError **error) {
  if (data->table->file)
    input_error_locate(error, data->table->file, data->table->source, 0);
  return exercise_blame(exercise, source_key(exercise->document), error);
}

static gboolean fail_at_cell(const Dataset *data, int row, int column, GError **error,
                             char *message) {
  input_fail(error, g_array_index(data->table->offsets, gsize, row), "%s", message);
  g_free(message);
  Place *place = input_error_place(error);
  if (place) {
    place->row = row + 1;
    place->field = column + 1;
  }
  return FALSE;
}

static char *why_no_number(const DataTable *table, int row, int column) {
  const char *text = data_cell(table, row, column)->text;
  g_autofree char *title = data_column_title(table, column);
  if (!text)
    return g_strdup_printf("row %d, %.40s: values must be below 1e100 in size", row + 1, title);
  if (text_is_missing(text))
    return g_strdup_printf("row %d has a missing value in %.40s; fill it in or delete the row",
                           row + 1, title);
  return g_strdup_printf(
      "row %d, %.40s: '%.40s' is not a number; write it as a decimal, with no unit "
      "and no thousands separator",
      row + 1, title, text);
}

static gboolean read_number(const Dataset *data, int row, int column, double *value,
                            GError **error) {
  *value = data_cell(data->table, row, column)->number;
  return fabs(*value) < LARGEST_VALUE ||
         fail_at_cell(data, row, column, error, why_no_number(data->table, row, column));
}

static gboolean has_two_values(const DataTable *table, int column) {
  const Cell *first = data_cell(table, 0, column), *second = NULL;
  for (int i = 1; i < table->rows; i++) {
    const Cell *cell = data_cell(table, i, column);
    if (cell_equal(*cell, *first))
      continue;
    if (second && !cell_equal(*cell, *second))
      return FALSE;
    second = cell;
  }
  return second != NULL;
}

static char *label_advice(const DataTable *table) {
  for (int j = 0; j < table->columns; j++) {
    const char *name = table->names[j];
    if (has_two_values(table, j))
      return name && *name ? g_strdup_printf("write 'label: %.40s' to use that column", name)
                           : g_strdup_printf("write 'label: %d' to use that column", j + 1);
  }
  return g_strdup("name the right column with 'label'");
}

static gboolean read_labels(Dataset *data, GError **error) {
  g_autofree char *title = data_column_title(data->table, data->roles->response);
  int found = 0;
  for (int i = 0; i < data->count; i++) {
    Cell cell = *data_cell(data->table, i, data->roles->response);
    if (cell.text && text_is_missing(cell.text) && *cell.text != '-')
      return fail_at_cell(
          data, i, data->roles->response, error,
          g_strdup_printf("row %d has a missing label in %.40s; fill it in or delete the row",
                          i + 1, title));
    int k = 0;
    while (k < found && !cell_equal(data->classes[k], cell))
      k++;
    if (k == 2) {
      g_autofree char *a = cell_to_string(data->classes[0]), *b = cell_to_string(data->classes[1]),
                      *c = cell_to_string(cell), *advice = label_advice(data->table);
      return fail_at_cell(
          data, i, data->roles->response, error,
          g_strdup_printf("row %d has a third class, '%.30s', after '%.30s' and '%.30s' in %.40s; "
                          "keep two classes, or %s",
                          i + 1, c, a, b, title, advice));
    }
    data->classes[k] = cell;
    found = MAX(found, k + 1);
    data->y[i] = k == 0 ? 1 : -1;
  }
  if (found < 2)
    return input_fail(
        error, 0, "all rows have the same label in %.40s; classification needs two classes", title);
  return TRUE;
}

static gboolean is_class(Cell cell, const char *name) {
  double number;
  return cell.text ? g_str_equal(cell.text, name)
                   : field_number(name, &number) != NOT_A_NUMBER && number == cell.number;
}

/* The number that a label such as "Class -1" ends in, or NaN. */
static double closing_number(Cell label) {
  const char *space = label.text ? strrchr(label.text, ' ') : NULL;
  double number;
  return label.text && field_number(space ? space + 1 : label.text, &number) != NOT_A_NUMBER
             ? number
             : NAN;
}

/* Until here the class that was met first is +1. */
static void choose_positive(Dataset *data, Exercise *exercise) {
  Cell first = data->classes[0], second = data->classes[1];
  gboolean swap =
      second.number > first.number || (closing_number(first) == -1 && closing_number(second) == 1);
  const char *typed = exercise_text(exercise, "positive");
  g_auto(Records) r = records_begin(typed ? typed : "", '\t');
  if (records_next(&r)) {
    const char *name = records_field(&r, 0);
    if (is_class(first, name) || is_class(second, name))
      swap = is_class(second, name);
    else
      exercise_warn(exercise, "positive", "no row has this label, so 'positive' is ignored");
  }
  if (!swap)
    return;
  data->classes[0] = second;
  data->classes[1] = first;
  vector_scale(data->count, -1, data->y, data->y);
}

char *dataset_with_table(const Dataset *data, const Document *document, const DataTable *table) {
  g_autofree char *text = source_with_table(document, table);
  int column = data->roles->response;
  Cell plus = data->classes[0], minus = data->classes[1];
  if (data->response != RESPONSE_LABEL || (!plus.text && !minus.text) ||
      table->columns != data->table->columns)
    return g_steal_pointer(&text);
  g_autofree char *plus_name = cell_to_string(plus), *minus_name = cell_to_string(minus);
  if (!is_class(*data_cell(table, 0, column), minus_name))
    return g_steal_pointer(&text);
  g_autoptr(Document) edited = document_new(text, document->name, document->folder);
  g_autoptr(GString) quoted = g_string_new(NULL);
  text_append_quoted(quoted, plus_name);
  return document_with(edited, "positive", quoted->str);
}

static gboolean read_values(Dataset *data, GError **error) {
  data->x = matrix_new(data->count, data->n);
  data->y = data->response == RESPONSE_NONE ? NULL : vector_new(data->count);
  for (int i = 0; i < data->count; i++) {
    for (int j = 0; j < data->n; j++)
      if (!read_number(data, i, data->roles->features[j], &AT(data->x, i, j), error))
        return FALSE;
    if (data->response == RESPONSE_TARGET &&
        !read_number(data, i, data->roles->response, &data->y[i], error))
      return FALSE;
  }
  return data->response != RESPONSE_LABEL || read_labels(data, error);
}

Matrix *dataset_points_of(const Dataset *data, const Exercise *exercise, const char *key,
                          GError **error) {
  const Matrix *given = exercise_matrix(exercise, key);
  if (!given)
    return matrix_new(0, data->n);
  int entries = given->rows * given->cols;
  gboolean vector = MIN(given->rows, given->cols) == 1 && (data->n == 1 || entries == data->n);
  if (vector_max_norm(entries, given->v) >= LARGEST_VALUE)
    exercise_fail(exercise, key, error, "values must be below 1e100 in size");
  else if (given->cols == data->n || vector)
    return matrix_from(entries / data->n, data->n, given->v);
  else
    exercise_fail(exercise, key, error,
                  "each row of '%s' needs %d coordinate%s, as the data has, not %d", key, data->n,
                  plural(data->n), given->cols);
  return NULL;
}

static void warn_of_text(const Dataset *data, Exercise *exercise) {
  const char *key = source_key(exercise->document);
  for (guint i = 0; i < data->table->doubts->len; i++)
    exercise_warn(exercise, key, data->table->doubts->pdata[i]);
  for (int j = 0; j < data->table->columns && !exercise_text(exercise, "columns"); j++) {
    const char *first = data_cell(data->table, 0, j)->text;
    gsize digit = first ? strcspn(first, "0123456789") : 0;
    if (!first || j == data->roles->response || !first[digit] || *first == '#' ||
        g_unichar_isalpha(g_utf8_get_char(first)) || data_column_is_numeric(data->table, j))
      continue;
    g_autofree char *title = data_column_title(data->table, j);
    g_autofree char *message = g_strdup_printf(
        "%.40s is not used, since values such as '%.30s' are not plain numbers", title, first);
    exercise_warn(exercise, key, message);
  }
  if (data->table->grouped && data->roles->response != data->table->columns - 1)
    exercise_warn(
        exercise, key,
        "there are lines of text between the rows; they are read as titles, and all rows are used");
}

Dataset *dataset_read(Exercise *exercise, Response response, GError **error) {
  g_autoptr(Dataset) data = g_new0(Dataset, 1);
  data->response = response;
  data->table = source_read(exercise->document, error);
  data->roles = data->table ? roles_of(exercise->document, data->table, response, error) : NULL;
  if (!data->roles)
    return NULL;
  data->count = data->table->rows;
  data->n = data->roles->n;
  if (!read_values(data, error)) {
    blame_row(data, exercise, error);
    return NULL;
  }
  if (response == RESPONSE_LABEL)
    choose_positive(data, exercise);
  warn_of_text(data, exercise);
  g_clear_pointer(&data->table->source, g_free);
  data->predict = dataset_points_of(data, exercise, "predict", error);
  return data->predict && plane_read(data, exercise, error) ? g_steal_pointer(&data) : NULL;
}

void dataset_free(Dataset *data) {
  if (!data)
    return;
  data_table_free(data->table);
  plane_clear(&data->plane);
  g_free(data->roles);
  g_free(data->x);
  g_free(data->y);
  g_free(data->predict);
  g_free(data);
}

char *dataset_summary(const Dataset *data) {
  const Roles *roles = data->roles;
  GString *out = g_string_new(NULL);
  g_string_printf(out, "%d row%s, %d feature%s", data->count, plural(data->count), data->n,
                  plural(data->n));
  if (roles->response >= 0 && data->table->names[roles->response]) {
    g_autofree char *title = data_column_title(data->table, roles->response);
    g_string_append_printf(out, ", %s: %s", response_key(data->response), title);
  }
  g_autofree gboolean *used = g_new0(gboolean, data->table->columns);
  for (int i = 0; i < roles->n; i++)
    used[roles->features[i]] = TRUE;
  for (int j = 0, unused = 0; j < data->table->columns && unused <= 4; j++) {
    if (used[j] || j == roles->response)
      continue;
    g_autofree char *title = data_column_title(data->table, j);
    g_string_append_printf(out, "%s%s", unused == 0 ? "; not used: " : ", ",
                           unused < 4 ? title : "…");
    unused++;
  }
  int titles = data->table->title_lines;
  if (titles > 0)
    g_string_append_printf(out, "; %d title line%s skipped", titles, plural(titles));
  return g_string_free(out, FALSE);
}

void dataset_describe(const Dataset *data, Prose *prose) {
  g_autofree char *summary = dataset_summary(data);
  prose_add(prose, PROSE_NOTE, "%u.", summary);
}

/* Long names would push the picture aside. */
static char *short_tex(const char *text) {
  enum { LONGEST = 24 };
  g_autofree char *start = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), LONGEST));
  return tex_printf("%u%s", start, strlen(start) < strlen(text) ? "…" : "");
}

static char *column_tex(const Dataset *data, int column, char *otherwise) {
  const char *name = data->table->names[column];
  if (!name || !*name)
    return otherwise;
  g_free(otherwise);
  return short_tex(name);
}

char *dataset_feature_tex(const Dataset *data, int feature) {
  return column_tex(data, data->roles->features[feature],
                    tex_printf(data->response == RESPONSE_NONE
                                   ? "Feature %d" /* there xⱼ is a centroid */
                               : data->n > 1 ? "$x_{%d}$"
                                             : "$x$",
                               feature + 1));
}

char *dataset_target_tex(const Dataset *data) {
  return column_tex(data, data->roles->response, g_strdup("$y$"));
}

char *dataset_class_tex(const Dataset *data, double label) {
  if (data->classes[0].number == 1 && data->classes[1].number == -1)
    return g_strdup(label > 0 ? "$A$" : "$B$");
  g_autofree char *name = cell_to_string(data->classes[label < 0]);
  return short_tex(name);
}
