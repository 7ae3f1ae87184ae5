/* What earlier releases could do, this one can. Lines may be added to the files beside this one,
 * but none may be changed or removed. `promises --list` prints what there is to promise today. */
#include "tests/support/support.h"

#include "solvers/input/examples.h"
#include "solvers/input/text.h"

/* "% expect PATH + PATH = NUMBER", worked out by hand. */
static int check_expectations(const char *text, JsonNode *answer) {
  g_autoptr(GRegex) regex = g_regex_new("% expect (.*) = (.*)", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  int count = 0;
  for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL), count++) {
    g_autofree char *left = g_match_info_fetch(match, 1), *right = g_match_info_fetch(match, 2);
    g_auto(GStrv) paths = g_strsplit(left, " + ", -1);
    double sum = 0;
    for (char **path = paths; *path; path++)
      sum += number_at(answer, *path);
    assert_near(sum, g_ascii_strtod(right, NULL), 1e-6);
  }
  return count;
}

static void test_format_1(void) {
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    gboolean gambit = g_str_equal((*topic)->name, "bimatrix-game");
    g_autofree char *name = g_strconcat((*topic)->name, gambit ? ".nfg" : ".saddle", NULL);
    g_autofree char *path =
        g_test_build_filename(G_TEST_DIST, "tests/released/format-1", name, NULL);
    g_autoptr(GError) error = NULL;
    g_test_message("%s", name);
    Document *document = document_open(path, &error);
    g_assert_no_error(error);
    g_autoptr(Solution) solution = solve_document(document, NULL, &error);
    g_assert_no_error(error);
    g_autoptr(JsonNode) answer = answer_of(solution);
    g_assert_true(solution->exercise->topic == *topic);
    if (gambit)
      assert_json(answer, "result.pure", "[[2,2]]");
    else
      g_assert_cmpint(check_expectations(solution->exercise->document->text, answer), >, 0);
  }
}

static void add_members(GHashTable *facts, const char *path, JsonNode *node) {
  if (JSON_NODE_HOLDS_OBJECT(node)) {
    g_autoptr(GList) names = json_object_get_members(json_node_get_object(node));
    for (GList *name = names; name; name = name->next) {
      g_autofree char *inner = g_strconcat(path, ".", name->data, NULL);
      add_members(facts, inner, json_object_get_member(json_node_get_object(node), name->data));
    }
  } else if (JSON_NODE_HOLDS_ARRAY(node)) {
    g_autofree char *inner = g_strconcat(path, "[]", NULL);
    for (guint i = 0; i < json_array_get_length(json_node_get_array(node)); i++)
      add_members(facts, inner, json_array_get_element(json_node_get_array(node), i));
  } else if (JSON_NODE_HOLDS_VALUE(node)) {
    GType type = json_node_get_value_type(node);
    gboolean number =
        type != G_TYPE_STRING || g_regex_match_simple("^-?inf$", json_node_get_string(node), 0, 0);
    g_hash_table_add(facts, g_strconcat(path,
                                        type == G_TYPE_BOOLEAN ? " boolean"
                                        : number               ? " number"
                                                               : " string",
                                        NULL));
  }
}

/* Every key, choice and example, and each JSON member that some example of the topic has. */
static GHashTable *facts_of_today(void) {
  GHashTable *facts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    const char *own = (*topic)->name;
    const Key *key;
    for (int i = 0; (key = topic_key_at(*topic, i)); i++) {
      g_autoptr(GPtrArray) options = key_options(*topic, key);
      g_hash_table_add(facts, g_strdup_printf("%s key %s, default %s", own, key->name,
                                              key->fallback  ? key->fallback
                                              : options->len ? (const char *)options->pdata[0]
                                                             : "none"));
      for (guint k = 0; k < options->len; k++)
        g_hash_table_add(facts, g_strdup_printf("%s key %s, choice %s", own, key->name,
                                                (const char *)options->pdata[k]));
    }
    g_auto(GStrv) names = examples_of(*topic);
    g_autofree char *root = g_strconcat(own, " json ", NULL);
    for (char **name = names; *name; name++) {
      g_autoptr(Solution) solution = solve_example(*name);
      g_autoptr(JsonNode) answer = answer_of(solution);
      g_hash_table_add(facts, g_strdup_printf("%s example %s", own, *name));
      add_members(facts, root, answer);
    }
  }
  return facts;
}

static void test_interface(void) {
  g_autoptr(GHashTable) facts = facts_of_today();
  g_autofree char *text =
      text_read(g_test_get_filename(G_TEST_DIST, "tests/released/interface.txt", NULL), NULL);
  g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
  for (char **line = lines; *line; line++)
    if (!g_hash_table_remove(facts, *line))
      g_error("this was released, and is gone: %s", *line);
  g_autoptr(GList) fresh = g_hash_table_get_keys(facts);
  if (fresh)
    g_error("add this to interface.txt, since it will be released: %s", (const char *)fresh->data);
}

int main(int argc, char **argv) {
  if (g_strcmp0(argv[1], "--list") == 0) {
    solvers_init();
    g_autoptr(GHashTable) facts = facts_of_today();
    g_autoptr(GList) lines = g_list_sort(g_hash_table_get_keys(facts), (GCompareFunc)strcmp);
    for (GList *line = lines; line; line = line->next)
      g_print("%s\n", (const char *)line->data);
    return 0;
  }
  test_init(&argc, &argv);
  g_test_add_func("/released/format-1", test_format_1);
  g_test_add_func("/released/interface", test_interface);
  return g_test_run();
}
