/* Which column is what. */
#include "solvers/data/dataset.h"

#include "solvers/input/text.h"

const char *response_key(Response response) {
  return response == RESPONSE_LABEL ? "label" : "target";
}

static int find_column(const DataTable *table, const char *typed, GError **error) {
  g_autofree char *name = g_strstrip(g_strdelimit(g_strdup(typed), "\"", ' '));
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  int found = -1, matches = 0;
  for (int j = 0; j < table->columns; j++) {
    if (!table->names[j] || !*table->names[j])
      continue;
    g_ptr_array_add(names, (gpointer)table->names[j]);
    matches += g_str_equal(table->names[j], name);
    found = g_str_equal(table->names[j], name) || (found < 0 && names_match(table->names[j], name))
                ? j
                : found;
  }
  gint64 number;
  if (matches > 1)
    input_fail(error, 0, "%d columns are called '%.40s'; give the number of one", matches, name);
  else if (found >= 0)
    return found;
  else if (g_ascii_string_to_signed(name, 10, 1, table->columns, &number, NULL))
    return (int)number - 1;
  else if (names->len > 0)
    input_fail(error, 0, "there is no column '%.40s'; the nearest is '%.40s'", name,
               nearest_name(name, names));
  else
    input_fail(error, 0, "the columns have no names; give a number from 1 to %d", table->columns);
  return -1;
}

static guint whole_number_hash(gconstpointer number) {
  return (guint)(gint64) * (const double *)number;
}

gboolean column_is_id(const DataTable *table, int column) {
  static const char *const NAMES[] = {"",    "#",  "id",  "index", "idx",       "no",
                                      "no.", "nr", "row", "name",  "unnamed: 0"};
  const char *name = table->names[column];
  if (!name)
    return FALSE;
  g_autofree char *lower = g_ascii_strdown(name, -1);
  gboolean found = g_str_has_suffix(lower, "_id") || g_str_has_suffix(lower, " id") ||
                   g_str_has_suffix(name, "ID") || g_str_has_suffix(name, "Id");
  for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++)
    found |= g_str_equal(lower, NAMES[i]);
  /* "index" may as well be a measurement, which would not be all whole and distinct. */
  g_autoptr(GHashTable) seen = g_hash_table_new(whole_number_hash, g_double_equal);
  for (int i = 0; found && i < table->rows; i++) {
    Cell *cell = data_cell(table, i, column);
    found =
        cell->text || (ABS(cell->number) < 1e18 && cell->number == (double)(gint64)cell->number &&
                       g_hash_table_add(seen, &cell->number));
  }
  return found;
}

static int default_response(const DataTable *table, Response response) {
  int column = table->columns - 1;
  while (column > 0 && response == RESPONSE_TARGET && !data_column_is_numeric(table, column))
    column--;
  return column;
}

static gboolean read_features(Roles *roles, const DataTable *table, const char *list,
                              GError **error) {
  gboolean numbers = strspn(list, "0123456789[], \n") == strlen(list);
  g_auto(GStrv) items = g_strsplit_set(list, numbers ? "[], \n" : ",\n", -1);
  for (char **item = items; *item; item++) {
    if (!*g_strstrip(*item))
      continue;
    int column = find_column(table, *item, error);
    if (column < 0)
      return FALSE;
    gboolean taken = column == roles->response;
    for (int i = 0; i < roles->n; i++)
      taken |= roles->features[i] == column;
    if (taken)
      return input_fail(error, 0, "the column '%.40s' is used twice", *item);
    roles->features[roles->n++] = column;
  }
  return TRUE;
}

static Roles *refuse(const Document *document, const char *key, GError **error) {
  document_locate(document, document_find(document, key), FALSE, error);
  return NULL;
}

Roles *roles_of(const Document *document, const DataTable *table, Response response,
                GError **error) {
  g_autofree Roles *roles = g_malloc0(sizeof(Roles) + table->columns * sizeof(int));
  gboolean free_form = source_form(document) == SOURCE_TABLE;
  const char *named = free_form ? document_get(document, response_key(response)) : NULL;
  roles->response = response == RESPONSE_NONE ? -1
                    : named                   ? find_column(table, named, error)
                                              : default_response(table, response);
  if (response != RESPONSE_NONE && roles->response < 0)
    return refuse(document, response_key(response), error);

  const char *list = document_get(document, "columns");
  if (list && !read_features(roles, table, list, error))
    return refuse(document, "columns", error);
  /* An id is a feature only when there is no other, as the time is in a series. */
  for (int ids = 0; !list && ids < 2 && roles->n == 0; ids++)
    for (int j = 0; j < table->columns; j++)
      if (j != roles->response && data_column_is_numeric(table, j) &&
          (ids || !column_is_id(table, j)))
        roles->features[roles->n++] = j;
  if (roles->n > 0)
    return g_steal_pointer(&roles);
  for (int j = 0; !list && j < table->columns; j++) {
    for (int i = 0; j != roles->response && i < table->rows; i++) {
      const char *text = data_cell(table, i, j)->text;
      if (!text || !g_ascii_isdigit(text[*text == '-']) || strpbrk(text, " ,;"))
        continue;
      g_autofree char *title = data_column_title(table, j);
      input_fail(error, 0,
                 "no feature is left, since %.40s has values such as '%.30s'; write them as plain "
                 "decimal numbers",
                 title, text);
      return refuse(document, source_key(document), error);
    }
  }
  input_fail(error, 0,
             "the data has no column of numbers%s; check that its columns are split by commas, "
             "semicolons, tabs or spaces",
             response == RESPONSE_NONE    ? ""
             : response == RESPONSE_LABEL ? " besides the label"
                                          : " besides the target");
  return refuse(document, list ? "columns" : source_key(document), error);
}
