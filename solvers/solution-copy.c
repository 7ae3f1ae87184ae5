/* The matrices of an exercise and its result, as assignments in MATLAB or LaTeX. */
#include "solvers/solution.h"

#include "solvers/base/number.h"

/* Games give their numbers as fractions in strings, and so does an infinity. */
static gboolean is_numeric(JsonNode *node) {
  if (JSON_NODE_HOLDS_ARRAY(node)) {
    JsonArray *array = json_node_get_array(node);
    for (guint i = 0; i < json_array_get_length(array); i++)
      if (!is_numeric(json_array_get_element(array, i)))
        return FALSE;
    return TRUE;
  }
  const char *text =
      json_node_get_value_type(node) == G_TYPE_STRING ? json_node_get_string(node) : NULL;
  return JSON_NODE_HOLDS_VALUE(node) &&
         (!text || g_regex_match_simple("^-?(inf|[0-9/]+)$", text, 0, 0));
}

static void append_entry(GString *out, JsonNode *node, gboolean latex) {
  GType type = json_node_get_value_type(node);
  if (type == G_TYPE_STRING)
    g_string_append(out, latex && strstr(json_node_get_string(node), "inf")
                             ? (*json_node_get_string(node) == '-' ? "-\\infty" : "\\infty")
                             : json_node_get_string(node));
  else if (type == G_TYPE_BOOLEAN)
    g_string_append_c(out, json_node_get_boolean(node) ? '1' : '0');
  else
    (latex ? number_append_best_tex : number_append)(out, json_node_get_double(node));
}

static void append_array(GString *out, JsonArray *array, gboolean latex) {
  for (guint i = 0; i < json_array_get_length(array); i++) {
    JsonNode *entry = json_array_get_element(array, i);
    gboolean row = JSON_NODE_HOLDS_ARRAY(entry);
    g_string_append(out, i == 0 ? "" : latex ? (row ? " \\\\ " : " & ") : row ? "; " : " ");
    if (row)
      append_array(out, json_node_get_array(entry), latex);
    else
      append_entry(out, entry, latex);
  }
}

static gboolean is_ragged(JsonArray *array) {
  for (guint i = 1;
       i < json_array_get_length(array) && JSON_NODE_HOLDS_ARRAY(json_array_get_element(array, 0));
       i++)
    if (json_array_get_length(json_array_get_array_element(array, i)) !=
        json_array_get_length(json_array_get_array_element(array, 0)))
      return TRUE;
  return FALSE;
}

static void append_assignments(GString *out, const char *name, JsonNode *node, gboolean latex) {
  JsonArray *array = JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
  if (JSON_NODE_HOLDS_OBJECT(node)) {
    g_autoptr(GList) members = json_object_get_members(json_node_get_object(node));
    for (const GList *member = members; member; member = member->next) {
      g_autofree char *inner = g_strconcat(name, *name ? "." : "", member->data, NULL);
      append_assignments(out, inner,
                         json_object_get_member(json_node_get_object(node), member->data), latex);
    }
  } else if (array && (!is_numeric(node) || is_ragged(array))) {
    for (guint i = 0; i < json_array_get_length(array); i++) {
      g_autofree char *inner = g_strdup_printf(is_numeric(node) ? "%s{%u}" : "%s(%u)", name, i + 1);
      append_assignments(out, inner, json_array_get_element(array, i), latex);
    }
  } else if (is_numeric(node)) {
    tex_append(out, latex ? "\\[ \\text{%u} = %s" : "%s = %s", name,
               !array  ? ""
               : latex ? "\\begin{pmatrix} "
                       : "[");
    if (array)
      append_array(out, array, latex);
    else
      append_entry(out, node, latex);
    tex_append(out, latex ? "%s \\]\n" : "%s;\n", !array ? "" : latex ? " \\end{pmatrix}" : "]");
  } else if (JSON_NODE_HOLDS_VALUE(node)) {
    g_autoptr(GString) word = g_string_new(json_node_get_string(node));
    g_string_replace(word, "'", latex ? "'" : "''", 0);
    tex_append(out, latex ? "\\[ \\text{%u} = \\text{%u} \\]\n" : "%s = '%s';\n", name, word->str);
  }
}

static void put_matrices(const Exercise *exercise, Json *json) {
  for (const Key *key = exercise->topic->keys; key->name; key++) {
    const char *text = key->type >= KEY_VECTOR && key->type <= KEY_TABLE
                           ? exercise_text(exercise, key->name)
                           : NULL;
    g_auto(Literal) literal = {0};
    if (text && literal_parse_matrix(text, FALSE, &literal, NULL))
      json_put_matrix(json, key->name, literal.values->rows, literal.values->cols,
                      literal.values->v);
  }
}

char *solution_to_assignments(const Solution *solution, gboolean result, gboolean latex) {
  Json *json = json_new();
  if (result)
    solution->class->write_result(solution, json);
  else
    put_matrices(solution->exercise, json);
  g_autoptr(JsonNode) root = json_finish_as_tree(json);
  GString *out = g_string_new(NULL);
  append_assignments(out, "", root, latex);
  return g_string_free(out, FALSE);
}
