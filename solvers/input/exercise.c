#include "solvers/input/exercise.h"

#include "solvers/input/text.h"

#include <math.h>

enum { NEWEST_FORMAT = 1 };

const char *exercise_text(const Exercise *exercise, const char *key) {
  return document_get(exercise->document, key);
}

char *exercise_title(const Exercise *exercise) {
  g_autofree char *title = exercise_text(exercise, "title")
                               ? g_strdup(exercise_text(exercise, "title"))
                               : g_strdup(exercise->topic->title);
  g_auto(GStrv) words = g_regex_split_simple("\\s+", g_strstrip(title), 0, 0);
  return g_strjoinv(" ", words);
}

gboolean exercise_blame(const Exercise *exercise, const char *key, GError **error) {
  const Entry *entry = document_find(exercise->document, key);
  document_locate(exercise->document, entry, FALSE, error);
  document_name_key(key, error);
  return FALSE;
}

gboolean exercise_fail(const Exercise *exercise, const char *key, GError **error,
                       const char *format, ...) {
  va_list args;
  va_start(args, format);
  g_autofree char *message = g_strdup_vprintf(format, args);
  va_end(args);
  input_fail(error, 0, "%s", message);
  return exercise_blame(exercise, key, error);
}

void exercise_warn(Exercise *exercise, const char *key, const char *message) {
  g_autoptr(GError) warning = NULL;
  exercise_fail(exercise, key, &warning, "warning: %s", message);
  g_ptr_array_add(exercise->warnings, error_describe(warning));
}

static gboolean fail_unknown(GError **error, gsize offset, const char *what, const char *typed,
                             GPtrArray *known) {
  g_autofree char *list = names_list(known);
  g_ptr_array_unref(known);
  return input_fail(error, offset, "there is no %s '%.40s'; choose %s", what, typed, list);
}

static int find_option(const GPtrArray *names, const char *text, gsize length) {
  g_autofree char *name = g_strndup(text, length);
  for (guint i = 0; i < names->len; i++)
    if (names_match(names->pdata[i], name))
      return (int)i;
  return -1;
}

gboolean options_parse(const Topic *topic, const Key *key, const char *text, guint *chosen,
                       GError **error) {
  g_autoptr(GPtrArray) names = key_options(topic, key);
  *chosen = 0;
  for (const char *at = text; at && *(at += strspn(at, " \t\n,;[]"));) {
    /* A name may have a space in it, so take the longest that fits. */
    gsize whole = strcspn(at, "\n,;]"), length = MIN(whole, 40);
    int found = -1;
    for (; length > 0 && found < 0; length -= found < 0)
      found = length == whole || at[length] == ' ' ? find_option(names, at, length) : -1;
    if (found < 0) {
      g_autofree char *name = g_strndup(at, whole);
      return fail_unknown(error, at - text, key->choices ? "choice" : "method", name,
                          g_steal_pointer(&names));
    }
    *chosen |= 1U << found;
    at += length;
  }
  return TRUE;
}

gboolean exercise_has_choice(const Exercise *exercise, const char *key, int choice) {
  guint chosen;
  return options_parse(exercise->topic, topic_key(exercise->topic, key),
                       exercise_text(exercise, key), &chosen, NULL) &&
         chosen >> choice & 1;
}

static gboolean check_range(const Key *key, double x, GError **error) {
  const char *range = key->range ? key->range : "(-inf, inf)";
  char *rest;
  double low = g_ascii_strtod(range + 1, &rest), high = g_ascii_strtod(rest + 1, &rest);
  gboolean inside =
      (x > low || (x == low && *range == '[')) && (x < high || (x == high && *rest == ']'));
  if (!inside && !key->range)
    return input_fail(error, 0, "'%s' must be finite", key->name);
  if (!inside)
    return input_fail(error, 0, "'%s' must lie in %s", key->name, range);
  if (key->type == KEY_INTEGER && x != floor(x))
    return input_fail(error, 0, "'%s' must be a whole number", key->name);
  return TRUE;
}

static gboolean read_numbers(const Key *key, const char *text, Literal *literal, GError **error) {
  if (key->type == KEY_NUMBER || key->type == KEY_INTEGER) {
    literal->values = matrix_new(1, 1);
    if (!literal_parse_number(text, literal->values->v, error))
      return FALSE;
  } else if (!literal_parse_matrix(text,
                                   key->type == KEY_EXACT_MATRIX || key->type == KEY_EXACT_VECTOR,
                                   literal, error)) {
    return FALSE;
  }
  Matrix *a = literal->values;
  if (key->type == KEY_VECTOR || key->type == KEY_EXACT_VECTOR) {
    if (a->rows > 1 && a->cols > 1)
      return input_fail(error, 0, "'%s' must be one row or one column, not %d×%d", key->name,
                        a->rows, a->cols);
    a->cols *= a->rows;
    a->rows = 1;
  }
  for (int i = 0; i < a->rows * a->cols; i++)
    if ((key->range || !isfinite(a->v[i]) || key->type == KEY_INTEGER) &&
        !check_range(key, a->v[i], error))
      return FALSE;
  return TRUE;
}

static void literal_free(gpointer literal) {
  literal_clear(literal);
  g_free(literal);
}

static gboolean read_value(Exercise *exercise, const Key *key, GError **error) {
  g_autofree char *fallback = key_fallback(key, exercise->method);
  const char *typed = exercise_text(exercise, key->name), *text = typed ? typed : fallback;
  if (!text || key->type == KEY_TEXT || key->type == KEY_LINES || key->type == KEY_METHOD ||
      key->type == KEY_METHODS || key->type == KEY_TABLE)
    return TRUE;
  if (key->type == KEY_CHOICES)
    return options_parse(exercise->topic, key, text, &(guint){0}, error);
  if (key->type == KEY_CHOICE)
    return key_choice(key, text) ||
           fail_unknown(error, 0, key->name, text, key_options(exercise->topic, key));
  Literal *literal = g_new0(Literal, 1);
  g_hash_table_insert(exercise->values, (gpointer)key, literal);
  return read_numbers(key, text, literal, error);
}

static gboolean read_format(const Exercise *exercise, GError **error) {
  const char *text = exercise_text(exercise, "format");
  double format = 1;
  if (text && !literal_parse_number(text, &format, error))
    return exercise_blame(exercise, "format", error);
  return format <= NEWEST_FORMAT ||
         exercise_fail(exercise, "format", error,
                       "this file has format %.20s, and this Saddle reads up to format %d; "
                       "install a newer Saddle",
                       text, NEWEST_FORMAT);
}

static gboolean read_topic(Exercise *exercise, GError **error) {
  const char *name = exercise_text(exercise, "topic");
  exercise->topic = topic_find(name);
  if (exercise->topic)
    return TRUE;
  GPtrArray *names = g_ptr_array_new();
  for (const Topic *const *topic = TOPICS; *topic; topic++)
    g_ptr_array_add(names, (gpointer)(*topic)->name);
  if (!name)
    input_fail(error, 0, "the key 'topic' is missing; add a line such as 'topic: descent'");
  fail_unknown(error, 0, "topic", name ? name : "", names);
  return exercise_blame(exercise, "topic", error);
}

static gboolean check_keys(const Exercise *exercise, GError **error) {
  const GArray *entries = exercise->document->entries;
  for (guint i = 0; i < entries->len; i++) {
    const Entry *entry = &g_array_index(entries, Entry, i);
    if (topic_key(exercise->topic, entry->key))
      continue;
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    const Key *key;
    for (int k = 0; (key = topic_key_at(exercise->topic, k)); k++)
      g_ptr_array_add(names, (gpointer)key->name);
    if (names_match(entry->key, "subject to"))
      input_fail(error, 0, "the topic %s takes no constraints", exercise->topic->name);
    if (names_match(entry->key, "f") && topic_key(exercise->topic, "minimize"))
      input_fail(error, 0, "there is no key 'f'; give the function as 'minimize' or 'maximize'");
    input_fail(error, 0, "the topic %s has no key '%.40s'; the nearest is '%s'",
               exercise->topic->name, entry->key, nearest_name(entry->key, names));
    document_locate(exercise->document, entry, TRUE, error);
    return FALSE;
  }
  return TRUE;
}

static gboolean read_methods(Exercise *exercise, GError **error) {
  const Topic *topic = exercise->topic;
  const char *name = exercise_text(exercise, "method");
  exercise->method = topic_method(topic, name);
  if (!exercise->method) {
    fail_unknown(error, 0, "method", name, key_options(topic, topic_key(topic, "method")));
    return exercise_blame(exercise, "method", error);
  }
  for (const Key *key = topic->keys; key->name; key++) {
    if (key->type != KEY_METHODS)
      continue;
    guint chosen;
    if (!options_parse(topic, key, exercise_text(exercise, key->name), &chosen, error))
      return exercise_blame(exercise, key->name, error);
    for (int i = 0; topic->methods[i]; i++)
      if (chosen >> i & 1 && topic->methods[i] != exercise->method)
        g_ptr_array_add(exercise->others, (gpointer)topic->methods[i]);
  }
  return TRUE;
}

static gboolean read_values(Exercise *exercise, GError **error) {
  const Key *key;
  for (int i = 0; (key = topic_key_at(exercise->topic, i)); i++) {
    gboolean used = key_serves(key, exercise->method);
    for (guint m = 0; m < exercise->others->len; m++)
      used |= key_serves(key, exercise->others->pdata[m]);
    if (used && !read_value(exercise, key, error))
      return exercise_blame(exercise, key->name, error);
  }
  const Matrix *view = exercise_matrix(exercise, "view");
  if (view && (view->cols != 4 || view->v[0] >= view->v[1] || view->v[2] >= view->v[3]))
    return exercise_fail(exercise, "view", error,
                         "'view' must be [xmin xmax ymin ymax], each minimum below its maximum");
  return TRUE;
}

Exercise *exercise_new(Document *document, GError **error) {
  g_autoptr(Exercise) exercise = g_new0(Exercise, 1);
  exercise->document = document;
  exercise->others = g_ptr_array_new();
  exercise->values = g_hash_table_new_full(NULL, NULL, NULL, literal_free);
  exercise->warnings = g_ptr_array_new_with_free_func(g_free);
  /* The format comes first: a newer one may have syntax that this release cannot split. */
  if (!read_format(exercise, error))
    return NULL;
  if (document->fault) {
    g_propagate_error(error, g_error_copy(document->fault));
    return NULL;
  }
  gboolean read = read_topic(exercise, error) && check_keys(exercise, error) &&
                  read_methods(exercise, error) && read_values(exercise, error);
  return read ? g_steal_pointer(&exercise) : NULL;
}

void exercise_free(Exercise *exercise) {
  if (!exercise)
    return;
  document_free(exercise->document);
  g_ptr_array_unref(exercise->others);
  g_hash_table_unref(exercise->values);
  g_ptr_array_unref(exercise->warnings);
  g_free(exercise);
}

const Literal *exercise_literal(const Exercise *exercise, const char *key) {
  return g_hash_table_lookup(exercise->values, topic_key(exercise->topic, key));
}

const Matrix *exercise_matrix(const Exercise *exercise, const char *key) {
  const Literal *literal = exercise_literal(exercise, key);
  return literal ? literal->values : NULL;
}

double exercise_number(const Exercise *exercise, const char *key) {
  const Matrix *value = exercise_matrix(exercise, key);
  return value ? value->v[0] : NAN;
}

int exercise_integer(const Exercise *exercise, const char *key) {
  const Matrix *value = exercise_matrix(exercise, key);
  return value ? (int)value->v[0] : -1;
}

int exercise_choice(const Exercise *exercise, const Method *method, const char *key) {
  const Key *described = topic_key(exercise->topic, key);
  g_autofree char *fallback = key_fallback(described, method);
  const char *typed = key_serves(described, method) ? exercise_text(exercise, key) : NULL;
  const char *text = typed ? typed : fallback;
  return text ? (int)(key_choice(described, text) - described->choices) : -1;
}

gboolean exercise_axes(const Exercise *exercise, int n, int drawn, int axes[2], GError **error) {
  const Matrix *given = exercise_matrix(exercise, "axes");
  axes[0] = 0;
  axes[1] = MIN(1, n - 1);
  if (!given || n <= drawn) /* with nothing to choose the key is kept and ignored */
    return TRUE;
  gboolean valid = given->cols == drawn && (drawn == 1 || given->v[0] != given->v[1]);
  for (int i = 0; valid && i < drawn; i++) {
    axes[i] = (int)given->v[i] - 1;
    valid = given->v[i] == axes[i] + 1 && axes[i] < n;
  }
  return valid || exercise_fail(exercise, "axes", error, "'axes' must be %s from 1 to %d",
                                drawn == 1 ? "a whole number" : "two different whole numbers", n);
}

const char *exercise_point_advice(const Exercise *exercise, const char *key) {
  const char *typed = document_get(exercise->document, key);
  return typed && text_has_tight_commas(typed)
             ? "; a comma separates entries, so write decimals with a point"
             : "; change it or clear it";
}

gboolean exercise_point(const Exercise *exercise, const char *key, int n, const double **x,
                        GError **error) {
  const Matrix *given = exercise_matrix(exercise, key);
  *x = given ? given->v : NULL;
  return !given || given->rows * given->cols == n ||
         exercise_fail(exercise, key, error, "%s needs %d entr%s, but has %d%s", key, n,
                       n == 1 ? "y" : "ies", given->rows * given->cols,
                       exercise_point_advice(exercise, key));
}
