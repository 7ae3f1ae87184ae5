#include "solvers/base/json.h"

#include "solvers/base/number.h"

#include <math.h>

struct Json {
  GString *text;
  GString *closers; /* of what is open, the innermost last */
};

Json *json_new(void) {
  return g_memdup2(&(Json){g_string_new("{"), g_string_new("}")}, sizeof(Json));
}

char *json_finish(Json *json) {
  char *text = g_string_free(g_string_append(json->text, "}\n"), FALSE);
  g_string_free(json->closers, TRUE);
  g_free(json);
  return text;
}

JsonNode *json_finish_as_tree(Json *json) {
  g_autofree char *text = json_finish(json);
  return json_from_string(text, NULL);
}

/* Starts a value. */
static GString *member(Json *json, const char *name) {
  GString *out = json->text;
  char last = out->str[out->len - 1];
  if (last != '{' && last != '[')
    g_string_append_c(out, ',');
  return name ? g_string_append(g_string_append(g_string_append_c(out, '"'), name), "\":") : out;
}

void json_open_object(Json *json, const char *name) {
  g_string_append_c(member(json, name), '{');
  g_string_append_c(json->closers, '}');
}

void json_open_array(Json *json, const char *name) {
  g_string_append_c(member(json, name), '[');
  g_string_append_c(json->closers, ']');
}

void json_close(Json *json) {
  g_string_append_c(json->text, json->closers->str[json->closers->len - 1]);
  g_string_truncate(json->closers, json->closers->len - 1);
}

void json_put_string(Json *json, const char *name, const char *text) {
  GString *out = g_string_append_c(member(json, name), '"');
  for (const char *c = text; *c; c++) {
    if (*c == '"' || *c == '\\')
      g_string_append_c(out, '\\');
    if (g_ascii_iscntrl(*c))
      g_string_append_printf(out, "\\u%04x", *c);
    else
      g_string_append_c(out, *c);
  }
  g_string_append_c(out, '"');
}

void json_put_int(Json *json, const char *name, gint64 value) {
  number_append(member(json, name), (double)value);
}

void json_put_bool(Json *json, const char *name, gboolean value) {
  g_string_append(member(json, name), value ? "true" : "false");
}

void json_put_number(Json *json, const char *name, double x) {
  if (isnan(x))
    g_string_append(member(json, name), "null");
  else if (isinf(x))
    json_put_string(json, name, x > 0 ? "inf" : "-inf");
  else
    number_append(member(json, name), x);
}

void json_put_vector(Json *json, const char *name, int n, const double *x) {
  json_open_array(json, name);
  for (int i = 0; i < n; i++)
    json_put_number(json, NULL, x[i]);
  json_close(json);
}

void json_put_matrix(Json *json, const char *name, int rows, int cols, const double *values) {
  json_open_array(json, name);
  for (int i = 0; i < rows; i++)
    json_put_vector(json, NULL, cols, values + (gsize)i * cols);
  json_close(json);
}

void json_put_indices(Json *json, const char *name, int n, const int *indices) {
  json_open_array(json, name);
  for (int i = 0; i < n; i++)
    json_put_int(json, NULL, indices[i] + 1);
  json_close(json);
}

void json_put_flags(Json *json, const char *name, int n, const guint8 *flags) {
  json_open_array(json, name);
  for (int i = 0; i < n; i++)
    if (flags[i])
      json_put_int(json, NULL, i + 1);
  json_close(json);
}
