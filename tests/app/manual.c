/* The examples in the manual work, its links lead somewhere, and it names every option. */
#include "tests/support/program.h"

#include "solvers/input/text.h"

static char *project_text(const char *name) {
  char *text = text_read(g_test_get_filename(G_TEST_DIST, name, NULL), NULL);
  g_assert_nonnull(text);
  return text;
}

/* The first group of each match. */
static GPtrArray *find_all(const char *pattern, const char *text) {
  GPtrArray *found = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL))
    g_ptr_array_add(found, g_match_info_fetch(match, 1));
  return found;
}

static void assert_works(const char *input, const char *line) {
  g_test_message("%s", line);
  g_auto(Run) run = shell(input, line);
  g_assert_cmpstr(run.err, ==, "");
  g_assert_cmpint(run.status, ==, 0);
}

/* Returns the number of examples. A command that opens the window or builds is not among them. */
static guint check_page(const char *folder, const char *name) {
  g_autofree char *path = g_build_filename(folder, name, NULL), *text = project_text(path);
  g_autoptr(GPtrArray) exercises = find_all("(?s)^```saddle\n(.*?)^```", text),
                       links = find_all("\\]\\(([^)#]+)", text);
  g_autoptr(GPtrArray) commands = find_all(
      "^(?:saddle|\\./run) ((?:solve|render|report|generate|examples|--)(?!.*(?:FILE|TOPIC)).*)",
      text);
  g_autoptr(GPtrArray) named = find_all("\\b(example:[a-z0-9-]+)", text);
  g_test_message("%s", path);
  for (guint i = 0; i < exercises->len; i++) {
    g_free(scratch_file("exercise.saddle", exercises->pdata[i], -1));
    assert_works(NULL, "saddle solve exercise.saddle --json | grep '\"status\":\"solved\"'");
  }
  for (guint i = 0; i < commands->len + named->len; i++) {
    g_autofree char *line =
        i < commands->len ? g_strconcat("saddle ", commands->pdata[i], NULL)
                          : g_strconcat("saddle solve ", named->pdata[i - commands->len], NULL);
    assert_works(NULL, line);
  }
  for (guint i = 0; i < links->len; i++)
    if (!g_file_test(g_test_get_filename(G_TEST_DIST, folder, links->pdata[i], NULL),
                     G_FILE_TEST_EXISTS))
      g_error("%s links to %s", path, (const char *)links->pdata[i]);
  return exercises->len + commands->len;
}

static void test_pages(void) {
  g_autoptr(GDir) folder = g_dir_open(g_test_get_filename(G_TEST_DIST, "docs", NULL), 0, NULL);
  g_autofree char *readme = project_text("README.md");
  guint examples = check_page(".", "README.md");
  for (const char *name; (name = g_dir_read_name(folder));) {
    if (!g_str_has_suffix(name, ".md"))
      continue;
    assert_has(readme, name);
    examples += check_page("docs", name);
  }
  g_assert_cmpuint(examples, >=, 15);
}

static void test_options(void) {
  static const char *const PLACES[] = {"docs/command-line.md", "assets/desktop/saddle.1",
                                       "assets/desktop/saddle.bash"};
  g_auto(Run) help = saddle(NULL, "--help");
  g_autoptr(GPtrArray) words = find_all("(?:^  saddle |--)([a-z]+)", help.out);
  g_assert_cmpuint(words->len, >, 10);
  for (gsize i = 0; i < G_N_ELEMENTS(PLACES); i++) {
    g_autofree char *text = project_text(PLACES[i]);
    for (guint k = 0; k < words->len; k++)
      assert_has(text, words->pdata[k]);
  }
}

static void test_completion(void) {
  static const char *const CASES[][2] = {{"saddle re", "render report"},
                                         {"saddle solve example:zig", "zig-zag"},
                                         {"saddle report a --s", "--slides --set"},
                                         {"saddle generate convex-s", "convex-sets"}};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autofree char *line = g_strdup_printf(
        ". '%s'; COMP_LINE='%s'; COMP_POINT=${#COMP_LINE}; COMP_WORDS=(${COMP_LINE/:/ : }); "
        "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _saddle saddle; echo -n ${COMPREPLY[@]}",
        g_test_get_filename(G_TEST_DIST, "assets/desktop/saddle.bash", NULL), CASES[i][0]);
    g_auto(Run) run = shell(NULL, line);
    g_assert_cmpstr(run.out, ==, CASES[i][1]);
  }
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/manual/pages", test_pages);
  g_test_add_func("/manual/options", test_options);
  g_test_add_func("/manual/completion", test_completion);
  return g_test_run();
}
