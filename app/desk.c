#include "app/desk.h"

#include "solvers/base/save.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>
#ifdef G_OS_WIN32
#include <sys/locking.h>
#else
#include <sys/file.h>
#endif

enum { MOST_DESKS = 16, FORMAT = 1 };

struct Desk {
  char *path;
  int lock;
  gint64 claim; /* the greatest is taken */
  GKeyFile *contents;
  GThreadPool *writer;
  char *failure;
};

/* The system lifts the lock however the program ends. GLib has no call for it. */
static int take_lock(const char *path) {
  g_autofree char *name = g_strconcat(path, ".lock", NULL);
#ifdef G_OS_WIN32
  int lock = g_open(name, O_CREAT | O_RDWR, 0600);
  gboolean taken = lock >= 0 && _locking(lock, _LK_NBLCK, 1) == 0;
#else
  int lock = g_open(name, O_CREAT | O_RDWR | O_CLOEXEC, 0600);
  gboolean taken = lock >= 0 && flock(lock, LOCK_EX | LOCK_NB) == 0;
#endif
  if (!taken && lock >= 0)
    close(lock);
  return taken ? lock : -1;
}

/* A file that cannot be read, or is of a newer format, is left alone. */
static Desk *desk_open(const char *path) {
  Desk desk = {g_strdup(path), take_lock(path), 0, g_key_file_new()};
  Desk *self = g_memdup2(&desk, sizeof desk);
  GStatBuf status;
  gboolean exists = g_stat(path, &status) == 0;
  if (desk.lock < 0 ||
      (exists && !(g_key_file_load_from_file(desk.contents, path, G_KEY_FILE_NONE, NULL) &&
                   g_key_file_get_integer(desk.contents, DESK_GROUP, "format", NULL) == FORMAT))) {
    desk_release(self);
    return NULL;
  }
  gboolean unsaved = g_key_file_get_boolean(desk.contents, DESK_GROUP, "unsaved", NULL);
  self->claim = exists ? status.st_mtime + (unsaved ? G_MAXINT64 / 2 : 0) : 0;
  g_key_file_set_integer(desk.contents, DESK_GROUP, "format", FORMAT);
  return self;
}

Desk *desk_claim(void) {
  g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "saddle", NULL);
  g_mkdir_with_parents(folder, 0700);
  Desk *best = NULL;
  for (int k = 1; k <= MOST_DESKS; k++) {
    g_autofree char *name = g_strdup_printf("work-%d.ini", k),
                    *path = g_build_filename(folder, name, NULL);
    Desk *desk = !best || g_file_test(path, G_FILE_TEST_EXISTS) ? desk_open(path) : NULL;
    gboolean better = desk && (!best || desk->claim > best->claim);
    desk_release(better ? best : desk);
    best = better ? desk : best;
  }
  return best;
}

void desk_wait(Desk *desk) {
  if (desk->writer)
    g_thread_pool_free(g_steal_pointer(&desk->writer), FALSE, TRUE);
}

void desk_release(Desk *desk) {
  if (!desk)
    return;
  desk_wait(desk);
  if (desk->lock >= 0)
    close(desk->lock);
  g_key_file_unref(desk->contents);
  g_free(desk->path);
  g_free(desk->failure);
  g_free(desk);
}

GKeyFile *desk_get_contents(Desk *desk) {
  return desk->contents;
}

static void write_out(gpointer data, gpointer owner) {
  Desk *desk = owner;
  g_autofree char *text = data;
  g_autoptr(GError) error = NULL;
  if (!save_file(desk->path, text, -1, &error))
    g_free(g_atomic_pointer_exchange(&desk->failure, g_strdup(error->message)));
}

void desk_write(Desk *desk) {
  if (!desk->writer)
    desk->writer = g_thread_pool_new(write_out, desk, 1, FALSE, NULL);
  g_thread_pool_push(desk->writer, g_key_file_to_data(desk->contents, NULL, NULL), NULL);
}

char *desk_take_failure(Desk *desk) {
  return g_atomic_pointer_exchange(&desk->failure, NULL);
}
