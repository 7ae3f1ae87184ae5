#include "solvers/base/json.h"

#include "solvers/base/number.h"

#include <math.h>

static JsonBuilder *member(JsonBuilder *json, const char *name) {
  return name ? json_builder_set_member_name(json, name) : json;
}

void json_open_object(JsonBuilder *json, const char *name) {
  json_builder_begin_object(member(json, name));
}

void json_open_array(JsonBuilder *json, const char *name) {
  json_builder_begin_array(member(json, name));
}

void json_put_string(JsonBuilder *json, const char *name, const char *text) {
  json_builder_add_string_value(member(json, name), text);
}

void json_put_int(JsonBuilder *json, const char *name, gint64 value) {
  json_builder_add_int_value(member(json, name), value);
}

void json_put_bool(JsonBuilder *json, const char *name, gboolean value) {
  json_builder_add_boolean_value(member(json, name), value);
}

void json_put_number(JsonBuilder *json, const char *name, double x) {
  if (isnan(x))
    json_builder_add_null_value(member(json, name));
  else if (isinf(x))
    json_put_string(json, name, x > 0 ? "inf" : "-inf");
  else if (fabs(x) < 1e15 && x == round(x))
    json_put_int(json, name, (gint64)x);
  else
    json_builder_add_double_value(member(json, name), x);
}

void json_put_vector(JsonBuilder *json, const char *name, int n, const double *x) {
  json_open_array(json, name);
  for (int i = 0; i < n; i++)
    json_put_number(json, NULL, x[i]);
  json_builder_end_array(json);
}

void json_put_matrix(JsonBuilder *json, const char *name, int rows, int cols,
                     const double *values) {
  json_open_array(json, name);
  for (int i = 0; i < rows; i++)
    json_put_vector(json, NULL, cols, values + (gsize)i * cols);
  json_builder_end_array(json);
}

void json_put_indices(JsonBuilder *json, const char *name, int n, const int *indices) {
  json_open_array(json, name);
  for (int i = 0; i < n; i++)
    json_put_int(json, NULL, indices[i] + 1);
  json_builder_end_array(json);
}

void json_put_flags(JsonBuilder *json, const char *name, int n, const guint8 *flags) {
  json_open_array(json, name);
  for (int i = 0; i < n; i++)
    if (flags[i])
      json_put_int(json, NULL, i + 1);
  json_builder_end_array(json);
}

static void append_member(JsonObject *object, const char *name, JsonNode *node, gpointer data) {
  GString *out = data;
  g_string_append_printf(out, "%s\"%s\":", out->str[out->len - 1] == '{' ? "" : ",", name);
  json_append(out, node);
}

void json_append(GString *out, JsonNode *node) {
  if (JSON_NODE_HOLDS_OBJECT(node)) {
    json_object_foreach_member(json_node_get_object(node), append_member,
                               g_string_append_c(out, '{'));
    g_string_append_c(out, '}');
  } else if (JSON_NODE_HOLDS_ARRAY(node)) {
    g_string_append_c(out, '[');
    for (guint i = 0; i < json_array_get_length(json_node_get_array(node)); i++)
      json_append(g_string_append(out, i ? "," : ""),
                  json_array_get_element(json_node_get_array(node), i));
    g_string_append_c(out, ']');
  } else if (json_node_get_value_type(node) == G_TYPE_DOUBLE) {
    number_append(out, json_node_get_double(node));
  } else if (json_node_get_value_type(node) == G_TYPE_INT64) {
    g_string_append_printf(out, "%" G_GINT64_FORMAT, json_node_get_int(node));
  } else {
    g_autofree char *text = json_to_string(node, FALSE);
    g_string_append(out, text);
  }
}
