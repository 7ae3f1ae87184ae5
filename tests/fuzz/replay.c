/* Runs the fuzzers' seeds. Each file's name starts with its target, and an input that finds a fault
 * belongs among them. */
#include "tests/fuzz/targets.h"

#include "tests/support/support.h"

static void test_seeds(void) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "tests/fuzz/seeds", NULL);
  g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
  int count = 0;
  for (const char *file; (file = g_dir_read_name(folder)); count++) {
    g_autofree char *whole = g_build_filename(path, file, NULL),
                    *target = g_strndup(file, strcspn(file, "-")), *bytes = NULL;
    gsize size;
    g_test_message("%s", file);
    g_assert_true(g_file_get_contents(whole, &bytes, &size, NULL));
    fuzz(target, (const guint8 *)bytes, size);
  }
  g_assert_cmpint(count, >, 0);
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/fuzz/seeds", test_seeds);
  return g_test_run();
}
