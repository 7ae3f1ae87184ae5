#include "tests/support/support.h"

#include "solvers/input/examples.h"

#include <glib/gstdio.h>

static char *scratch;

void test_init(int *argc, char ***argv) {
  g_test_init(argc, argv, NULL);
  solvers_init();
}

static Solution *solve_valid(Document *document) {
  g_autoptr(GError) error = NULL;
  Solution *solution = solve_document(document, NULL, &error);
  g_assert_no_error(error);
  return solution;
}

Solution *solve_text(const char *format, ...) {
  va_list args;
  va_start(args, format);
  g_autofree char *text = g_strdup_vprintf(format, args);
  va_end(args);
  return solve_valid(document_new(text, "test", NULL));
}

Solution *solve_example(const char *name) {
  Document *document = example_open(name, NULL);
  g_assert_nonnull(document);
  return solve_valid(document);
}

char *refusal_of(const char *text) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Solution) solution = solve_document(document_new(text, "test", NULL), NULL, &error);
  if (solution)
    g_error("accepted: %s", text);
  g_assert_error(error, INPUT_ERROR, 0);
  return error_describe(error);
}

JsonNode *answer_of(const Solution *solution) {
  g_autofree char *text = solution_to_json(solution);
  JsonNode *root = json_from_string(text, NULL);
  g_assert_nonnull(root);
  return root;
}

JsonNode *json_at(JsonNode *root, const char *path) {
  g_auto(GStrv) parts = g_strsplit(path, ".", -1);
  for (char **part = parts; *part && root; part++)
    root = JSON_NODE_HOLDS_ARRAY(root) ? json_array_get_element(json_node_get_array(root),
                                                                g_ascii_strtoull(*part, NULL, 10))
                                       : json_object_get_member(json_node_get_object(root), *part);
  if (!root)
    g_error("the answer has no %s", path);
  return root;
}

double number_at(JsonNode *root, const char *path) {
  return json_node_get_double(json_at(root, path));
}

void assert_json(JsonNode *root, const char *path, const char *expected) {
  g_autofree char *text = json_to_string(json_at(root, path), FALSE);
  g_assert_cmpstr(text, ==, expected);
}

char *answer_text(const Solution *solution) {
  g_autoptr(Prose) prose = solution_prose(solution, solution->class->answer);
  return prose_to_text(prose, "");
}

static void remove_tree(const char *path) {
  g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
  for (const char *name; folder && (name = g_dir_read_name(folder));) {
    g_autofree char *child = g_build_filename(path, name, NULL);
    remove_tree(child);
  }
  (void)g_remove(path);
}

static void remove_scratch(void) {
  remove_tree(scratch);
}

char *scratch_path(const char *name) {
  if (!scratch) {
    scratch = g_dir_make_tmp("saddle-XXXXXX", NULL);
    g_assert_cmpint(atexit(remove_scratch), ==, 0);
  }
  char *path = g_build_filename(scratch, name, NULL);
  g_autofree char *folder = g_path_get_dirname(path);
  g_mkdir_with_parents(folder, 0700);
  return path;
}

char *scratch_file(const char *name, const char *contents, gssize length) {
  char *path = scratch_path(name);
  g_assert_true(g_file_set_contents(path, contents, length, NULL));
  return path;
}

void assert_has_at(const char *text, const char *part, const char *where) {
  if (!text || !strstr(text, part))
    g_error("%s: “%s” is not in “%s”", where, part, text ? text : "(null)");
}

void append_random(GRand *random, int depth, GString *out) {
  static const char *const LEAVES[] = {"x", "y", "(x - y)", "(2 - x)", "x y", "x^2", "y^2", "1"};
  static const char *const FORMS[] = {"(@ + @)", "(@ + @)", "(@ - @)",  "(@)(@)",    "(@)/(@)",
                                      "(-@)",    "exp(@)",  "(@)^2",    "(@)^3",     "(@)^4",
                                      "sqrt(@)", "log(@)",  "abs(@)",   "max(@, @)", "min(@, @)",
                                      "sin(@)",  "(@)^1.5", "(@)^-0.5", "0.5^(@)"};
  const char *form = depth ? FORMS[g_rand_int_range(random, 0, G_N_ELEMENTS(FORMS))]
                           : LEAVES[g_rand_int_range(random, 0, G_N_ELEMENTS(LEAVES))];
  for (; *form; form++) {
    if (*form == '@')
      append_random(random, g_rand_int_range(random, 0, depth), out);
    else
      g_string_append_c(out, *form);
  }
}
