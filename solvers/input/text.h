/* The one place where bytes become text. */
#pragma once

#include <gio/gio.h>

enum { LARGEST_FILE_MB = 64 };

/* UTF-8 with "\n" line ends, from UTF-8 (a BOM is allowed), UTF-16 with a BOM, or Windows-1252.
 * `name` is for messages. */
char *text_decode(const char *bytes, gsize length, const char *name, GError **error);

/* Reads and decodes a file; "-" is standard input. Every failure is an INPUT_ERROR. */
char *text_read(const char *path, GError **error);

/* Whether two names are the same, ignoring letter case, spaces, "_" and "-". */
gboolean names_match(const char *a, const char *b);

/* The candidate that is the fewest edits away from `name`; NULL when there are none. */
const char *nearest_name(const char *name, const GPtrArray *candidates);
/* "a, b or c" */
char *names_list(const GPtrArray *names);

/* Whether a comma stands between two digits, where it may be a decimal mark. */
gboolean text_has_tight_commas(const char *text);
