/* The one place where files are written. */
#pragma once

#include <glib.h>

/* The file gets all the new contents or keeps all the old, also across a power cut. A link is
 * followed, and the permissions stay. A negative size stands for a string's length. */
gboolean save_file(const char *path, gconstpointer contents, gssize size, GError **error);
gboolean save_bytes(const char *path, GBytes *bytes, GError **error);
