/* A save that fails leaves the old file, and one that succeeds leaves its links and permissions. */
#include "tests/support/support.h"

#include "solvers/base/save.h"
#include "solvers/input/text.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

enum { NOBODY = 65534 };

static void assert_holds(const char *path, const char *expected) {
  g_autofree char *text = text_read(path, NULL);
  g_assert_cmpstr(text, ==, expected);
}

static void assert_refused(const char *path, const char *cause) {
  g_autoptr(GError) error = NULL;
  g_assert_false(save_file(path, "a text that is too long", -1, &error));
  assert_has(error->message, cause);
  assert_has(error->message, path);
}

static void test_links_and_permissions(void) {
  g_autofree char *path = scratch_file("real/mine.saddle", "old", -1),
                  *link = scratch_path("link.saddle");
  GStatBuf status;
  g_assert_cmpint(g_chmod(path, 0640), ==, 0);
  g_assert_cmpint(symlink("real/mine.saddle", link), ==, 0);
  g_assert_true(save_file(link, "new", -1, NULL));
  assert_holds(path, "new");
  g_assert_cmpint(g_stat(path, &status), ==, 0);
  g_assert_cmpint(status.st_mode & 0777, ==, 0640);
}

/* A cap on the size of files fails a write partway, as a full disk does. */
static void test_no_room(void) {
  g_autofree char *path = scratch_file("full/mine.saddle", "old", -1),
                  *folder = g_path_get_dirname(path);
  struct rlimit before;
  getrlimit(RLIMIT_FSIZE, &before);
  (void)signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){8, before.rlim_max});
  assert_refused(path, "The file is unchanged");
  setrlimit(RLIMIT_FSIZE, &before);
  assert_holds(path, "old");
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  g_assert_cmpstr(g_dir_read_name(files), ==, "mine.saddle");
  g_assert_null(g_dir_read_name(files));
}

/* Root may write anywhere, so this runs as nobody. */
static void test_read_only(void) {
  g_autofree char *path = scratch_file("closed/mine.saddle", "old", -1),
                  *folder = g_path_get_dirname(path), *scratch = g_path_get_dirname(folder);
  gboolean root = geteuid() == 0;
  g_assert_cmpint(g_chmod(scratch, 0755) | g_chmod(folder, 0555) | g_chmod(path, 0666), ==, 0);
  g_assert_true(!root || setresuid(NOBODY, NOBODY, 0) == 0);
  assert_refused(path, "the folder is read-only");
  g_assert_true(!root || setresuid(0, 0, 0) == 0);
  g_assert_cmpint(g_chmod(folder, 0777) | g_chmod(path, 0444), ==, 0);
  g_assert_true(!root || setresuid(NOBODY, NOBODY, 0) == 0);
  assert_refused(path, "it is read-only");
  g_assert_true(!root || setresuid(0, 0, 0) == 0);
  assert_holds(path, "old");
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/saving/links-and-permissions", test_links_and_permissions);
  g_test_add_func("/saving/no-room", test_no_room);
  g_test_add_func("/saving/read-only", test_read_only);
  return g_test_run();
}
