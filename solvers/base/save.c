#include "solvers/base/save.h"

#include <glib/gstdio.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

static char *target_of(const char *path) {
  char *target = g_canonicalize_filename(path, NULL), *link;
  for (int k = 0; k < MOST_LINKS && (link = g_file_read_link(target, NULL)); k++) {
    g_autofree char *folder = g_path_get_dirname(target);
    g_free(target);
    target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    g_free(link);
  }
  return target;
}

/* GLib's own message is about its temporary file. */
static const char *cause_of(const GError *error) {
  g_assert(error);
  const char *colon = strrchr(error->message, ':');
  return error->code == G_FILE_ERROR_NOSPC   ? "the disk is full"
         : error->code == G_FILE_ERROR_NOENT ? "there is no such folder"
         : error->code == G_FILE_ERROR_ACCES || error->code == G_FILE_ERROR_ROFS
             ? "the folder is read-only"
         : colon ? colon + 2
                 : error->message;
}

gboolean save_file(const char *path, gconstpointer contents, gssize size, GError **error) {
  g_autofree char *target =
      g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? target_of(path) : g_strdup(path);
  g_autoptr(GError) fault = NULL;
  GStatBuf old;
  gboolean exists = g_stat(target, &old) == 0;
  /* Renaming a new file over it would not mind either of these. */
  const char *cause = exists && !g_file_test(target, G_FILE_TEST_IS_REGULAR)
                          ? "it is no ordinary file"
                      : exists && g_access(target, W_OK) != 0 ? "it is read-only"
                                                              : NULL;
  if (!cause &&
      g_file_set_contents_full(target, contents, size,
                               G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                               exists ? 0600 : 0666, &fault)) {
    if (exists)
      g_chmod(target, (int)old.st_mode & 0777);
    return TRUE;
  }
  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, G_FILE_ERROR, fault ? fault->code : G_FILE_ERROR_ACCES,
              "cannot write '%s': %s%s", name, cause ? cause : cause_of(fault),
              exists ? ". The file is unchanged" : "");
  return FALSE;
}

gboolean save_bytes(const char *path, GBytes *bytes, GError **error) {
  return save_file(path, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes), error);
}
