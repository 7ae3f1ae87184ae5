#include "solvers/data/source.h"

#include "solvers/data/readers.h"
#include "solvers/input/literal.h"
#include "solvers/input/text.h"

static const char *const KEYS[][2] = {{"data", NULL}, {"A", "B"}, {"x", "y"}};

static gboolean uses(const Document *document, SourceForm form) {
  return document_get(document, KEYS[form][0]) ||
         (KEYS[form][1] && document_get(document, KEYS[form][1]));
}

SourceForm source_form(const Document *document) {
  return uses(document, SOURCE_TWO_SETS)  ? SOURCE_TWO_SETS
         : uses(document, SOURCE_X_AND_Y) ? SOURCE_X_AND_Y
                                          : SOURCE_TABLE;
}

const char *source_key(const Document *document) {
  return KEYS[source_form(document)][0];
}

/* The file that a value names, or NULL when it is typed out. */
static char *path_in(const Document *document, const Entry *entry) {
  g_autofree char *name = g_strstrip(g_strdup(entry->value));
  gsize length = strlen(name);
  gboolean quoted = length > 2 && strchr("\"'", *name) && name[length - 1] == *name;
  g_auto(Literal) literal = {0};
  gboolean numeric = *name == '[' || strspn(name, "0123456789+-.,; \t()eE'") == length;
  if (strchr(name, '\n') ||
      (!quoted && (numeric || literal_parse_matrix(name, FALSE, &literal, NULL))))
    return NULL;
  name[length - quoted] = '\0';
  gboolean relative = !g_path_is_absolute(name + quoted) && document->folder && !entry->overridden;
  return g_build_filename(relative ? document->folder : "", name + quoted, NULL);
}

gboolean source_path(const Document *document, const Entry *entry, char **path, GError **error) {
  *path = path_in(document, entry);
  if (!*path || g_file_test(*path, G_FILE_TEST_EXISTS))
    return TRUE;
  g_autofree char *name = g_filename_display_name(*path);
  return input_fail(
      error, 0,
      "there is no file '%.200s'; give a table, or a path that starts from the exercise's folder",
      name);
}

gboolean text_has_bare_rows(const char *text) {
  text += strspn(text, " \t\n");
  return strchr(text, '\n') && !strchr("[(", *text);
}

/* Bare rows follow MATLAB's rules, unless they have words or what may be decimal commas in them. */
static DataTable *read_typed(const char *value, GError **error) {
  gboolean bare_rows = text_has_bare_rows(value);
  g_auto(Literal) literal = {0};
  if (!(bare_rows && text_has_tight_commas(value)) &&
      literal_parse_matrix(value, FALSE, &literal, bare_rows ? NULL : error))
    return data_table_of_matrix(literal.values);
  return bare_rows ? data_table_parse(value, error) : NULL;
}

/* MATLAB's "1:5" would otherwise be taken for the name of a file. */
static gboolean check_no_range(const char *value, GError **error) {
  gboolean range = strchr(value, ':') && !value[strspn(value, "0123456789+-./: []()'")];
  return !range ||
         input_fail(error, 0, "ranges such as '%.40s' are not read; list the values, as in [1 2 3]",
                    value);
}

DataTable *source_read_key(const Document *document, const char *key, GError **error) {
  const Entry *entry = document_find(document, key);
  if (!document_get(document, key)) {
    input_fail(error, 0, "'%s' is missing; give its rows, or the name of a file", key);
    document_locate(document, entry, FALSE, error);
    document_name_key(key, error);
    return NULL;
  }
  g_autofree char *path = NULL;
  DataTable *table = NULL;
  if (check_no_range(entry->value, error) && source_path(document, entry, &path, error))
    table = path ? data_table_load(path, error) : read_typed(entry->value, error);
  if (!table)
    document_locate(document, entry, FALSE, error);
  return table;
}

static DataTable *refuse(const Document *document, const char *key, GError **error, char *message) {
  input_fail(error, 0, "%s", message);
  g_free(message);
  document_locate(document, document_find(document, key), FALSE, error);
  return NULL;
}

DataTable *source_read(const Document *document, GError **error) {
  SourceForm form = source_form(document);
  const char *const *keys = KEYS[form];
  if (form != SOURCE_TABLE && uses(document, SOURCE_TABLE))
    return refuse(
        document, "data", error,
        g_strdup_printf("give either 'data' or '%s' and '%s', not both", keys[0], keys[1]));
  g_autoptr(DataTable) first = source_read_key(document, keys[0], error);
  if (!first || form == SOURCE_TABLE)
    return g_steal_pointer(&first);
  g_autoptr(DataTable) second = source_read_key(document, keys[1], error);
  if (!second)
    return NULL;
  if (form == SOURCE_TWO_SETS)
    return first->columns == second->columns
               ? data_table_stack(first, second, (double[]){1, -1})
               : refuse(
                     document, "B", error,
                     g_strdup_printf("the points of B have %d coordinates, but those of A have %d",
                                     second->columns, first->columns));
  DataTable *table = data_table_beside(first, second);
  return table ? table
               : refuse(document, "y", error,
                        g_strdup("y must be a vector with one value for each point of x"));
}

/* The rows with this label, without it. NULL unless every cell of the table is a number and every
 * label is ±1, since A and B can hold nothing else. */
static char *set_text(const DataTable *table, double label) {
  int n = table->columns - 1;
  g_autoptr(DataTable) set = data_table_new(n);
  for (int i = 0; i < table->rows; i++) {
    const Cell *row = data_cell(table, i, 0);
    for (int j = 0; j <= n; j++)
      if (row[j].text || table->names[j] || (row[n].number != 1 && row[n].number != -1))
        return NULL;
    if (row[n].number == label)
      memcpy(data_table_add_row(set, 0), row, n * sizeof(Cell));
  }
  return set->rows > 0 ? data_table_to_text(set) : NULL;
}

static char *with_data(Document *edited, const char *value) {
  static const char *const OTHERS[] = {"A", "B", "x", "y"};
  for (gsize i = 0; i < G_N_ELEMENTS(OTHERS); i++)
    document_change(&edited, OTHERS[i], NULL);
  char *text = document_with(edited, "data", value);
  document_free(edited);
  return text;
}

char *source_with_table(const Document *document, const DataTable *table) {
  gboolean sets = source_form(document) == SOURCE_TWO_SETS;
  g_autofree char *a = sets ? set_text(table, 1) : NULL;
  g_autofree char *b = sets ? set_text(table, -1) : NULL;
  if (a && b) {
    g_autoptr(Document) edited = document_copy(document);
    document_change(&edited, "A", a);
    return document_with(edited, "B", b);
  }
  g_autofree char *value = data_table_to_text(table);
  return with_data(document_copy(document), value);
}

char *source_with_new_data(const Document *document, const char *value) {
  static const char *const STALE[] = {"columns", "label", "target",  "positive",
                                      "axes",    "view",  "predict", "replay"};
  Document *edited = document_copy(document);
  for (gsize i = 0; i < G_N_ELEMENTS(STALE); i++)
    document_change(&edited, STALE[i], NULL);
  return with_data(edited, value);
}

static char *relative_path(const char *folder, const char *path) {
  g_autoptr(GFile) target = g_file_new_for_path(path);
  g_autoptr(GFile) base = g_file_new_for_path(folder);
  g_autoptr(GString) up = g_string_new(NULL);
  while (base && !g_file_has_prefix(target, base)) {
    GFile *parent = g_file_get_parent(base);
    g_object_unref(base);
    base = parent;
    g_string_append(up, "../");
  }
  g_autofree char *rest = base ? g_file_get_relative_path(base, target) : NULL;
  return rest ? g_strconcat(up->str, rest, NULL) : g_file_get_path(target);
}

char *source_rebased(const Document *document, const Topic *topic, const char *folder) {
  g_autoptr(Document) edited = document_copy(document);
  for (const Key *key = topic->keys; key->name && g_strcmp0(folder, document->folder) != 0; key++) {
    gboolean given = key->type == KEY_TABLE && document_get(document, key->name);
    g_autofree char *path = given ? path_in(document, document_find(document, key->name)) : NULL;
    if (!path || !g_file_test(path, G_FILE_TEST_EXISTS))
      continue;
    g_autofree char *relative = relative_path(folder, path);
    g_autofree char *quoted = g_strconcat("\"", relative, "\"", NULL);
    document_change(&edited, key->name, quoted);
  }
  return g_strdup(edited->text);
}
