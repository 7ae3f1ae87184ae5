/* Includes point one way: app → ui → widgets → solvers. */
#include "tests/support/support.h"

static const struct {
  const char *folder;
  const char *forbidden;
} RULES[] = {
    {"solvers", "app/|ui/|widgets/|gtk|gdk|gsk|adwaita|cairo|pango|graphene|\\.\\./"},
    {"widgets", "app/|ui/|solvers/(?!base/)|\\.\\./"},
    {"ui", "app/|\\.\\./"},
};

static char *offence(const char *code, const char *forbidden) {
  g_autofree char *pattern = g_strdup_printf("^\\s*#\\s*include\\s*[<\"](%s).*", forbidden);
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  return g_regex_match(regex, code, 0, &match) ? g_match_info_fetch(match, 0) : NULL;
}

static int check_tree(const char *path, const char *forbidden) {
  g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
  int files = 0;
  for (const char *name; folder && (name = g_dir_read_name(folder));) {
    g_autofree char *child = g_build_filename(path, name, NULL);
    files += check_tree(child, forbidden);
  }
  if (folder)
    return files;
  g_autofree char *code = NULL;
  g_assert_true(g_file_get_contents(path, &code, NULL, NULL));
  g_autofree char *line = offence(code, forbidden);
  if (line)
    g_error("%s: %s", path, line);
  return 1;
}

static void test_layers(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(RULES); i++)
    g_assert_cmpint(
        check_tree(g_test_get_filename(G_TEST_DIST, RULES[i].folder, NULL), RULES[i].forbidden), >,
        10);
}

static void test_rules_bite(void) {
  g_autofree char *toolkit = offence("#include <cairo.h>", RULES[0].forbidden);
  g_autofree char *topic = offence("\n#include \"solvers/descent/descent.h\"", RULES[1].forbidden);
  g_assert_nonnull(toolkit);
  g_assert_nonnull(topic);
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/layers/includes", test_layers);
  g_test_add_func("/layers/rules-bite", test_rules_bite);
  return g_test_run();
}
