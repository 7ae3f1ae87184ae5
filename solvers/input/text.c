#include "solvers/input/text.h"

#include "solvers/base/error.h"
#include "solvers/base/memory.h"

#include <errno.h>
#include <glib/gstdio.h>

static char *refuse(GError **error, const char *name, const char *why) {
  input_fail(error, 0, "%s", why);
  input_error_locate(error, name, "", 0);
  return NULL;
}

static gboolean starts_with(const char *bytes, gsize length, const char *mark) {
  return length >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

static char *unify_line_ends(char *text) {
  char *to = text + strcspn(text, "\r\032");
  for (const char *from = to; *from; from++) {
    if (*from == '\r') {
      from += from[1] == '\n';
      *to++ = '\n';
    } else if (*from != '\032') /* the end-of-file mark of DOS */
      *to++ = *from;
  }
  *to = '\0';
  return text;
}

/* Takes the bytes, which are mostly the text already. */
static char *decode(GString *bytes, const char *name, GError **error) {
  gsize length = bytes->len, mark = 0;
  g_autofree char *raw = g_string_free(bytes, FALSE);
  const char *encoding = "WINDOWS-1252";
  if (starts_with(raw, length, "\xFF\xFE") || starts_with(raw, length, "\xFE\xFF")) {
    encoding = *raw == '\xFF' ? "UTF-16LE" : "UTF-16BE";
    mark = 2;
  } else if (starts_with(raw, length, "\xEF\xBB\xBF")) {
    encoding = "UTF-8";
    mark = 3;
  } else if (g_utf8_validate_len(raw, length, NULL)) {
    return unify_line_ends(g_steal_pointer(&raw));
  }
  g_autofree char *text =
      g_convert(raw + mark, (gssize)(length - mark), "UTF-8", encoding, NULL, &length, NULL);
  if (!text || !g_utf8_validate_len(text, length, NULL))
    return refuse(error, name,
                  "this is not text in UTF-8, Windows-1252 or UTF-16 with a byte-order mark; "
                  "save it as UTF-8 text");
  return unify_line_ends(g_steal_pointer(&text));
}

char *text_decode(const char *bytes, gsize length, const char *name, GError **error) {
  return decode(g_string_new_len(bytes, (gssize)length), name, error);
}

char *text_read(const char *path, GError **error) {
  gboolean piped = g_str_equal(path, "-");
  g_autofree char *name = piped ? g_strdup("<stdin>") : g_filename_display_name(path);
  gsize limit = (gsize)LARGEST_FILE_MB << 20;
  GStatBuf facts;
  gsize expected = piped || g_stat(path, &facts) != 0 ? 0 : MIN((gsize)facts.st_size, limit);
  g_autoptr(GString) bytes = g_string_sized_new(expected);
  memory_will_fill(bytes->str, expected);

  FILE *file = piped ? stdin : g_fopen(path, "rb");
  char block[1 << 16];
  for (gsize got; file && bytes->len <= limit && (got = fread(block, 1, sizeof block, file)) > 0;)
    g_string_append_len(bytes, block, (gssize)got);
  int fault = !file || ferror(file) ? errno : 0;
  if (file && !piped)
    (void)fclose(file);

  if (!fault && bytes->len <= limit)
    return decode(g_steal_pointer(&bytes), name, error);
  g_autofree char *why =
      fault ? g_strdup_printf("cannot read this file (%s)", g_strerror(fault))
            : g_strdup_printf("this file is larger than the limit of %d MB", LARGEST_FILE_MB);
  return refuse(error, name, why);
}

gboolean names_match(const char *a, const char *b) {
  for (;; a++, b++) {
    a += strspn(a, " \t_-");
    b += strspn(b, " \t_-");
    if (!*a || g_ascii_tolower(*a) != g_ascii_tolower(*b))
      return *a == *b;
  }
}

static int edit_distance(const char *a, const char *b) {
  enum { LONGEST = 40 };
  int m = (int)strnlen(a, LONGEST), n = (int)strnlen(b, LONGEST), row[LONGEST + 1];
  for (int j = 0; j <= n; j++)
    row[j] = j;
  for (int i = 1; i <= m; i++) {
    int diagonal = row[0]++;
    for (int j = 1; j <= n; j++) {
      int replace = diagonal + (g_ascii_tolower(a[i - 1]) != g_ascii_tolower(b[j - 1]));
      diagonal = row[j];
      row[j] = MIN(replace, MIN(row[j], row[j - 1]) + 1);
    }
  }
  return row[n];
}

const char *nearest_name(const char *name, const GPtrArray *candidates) {
  const char *nearest = NULL;
  int least = G_MAXINT;
  for (guint i = 0; i < candidates->len; i++) {
    const char *candidate = candidates->pdata[i];
    /* "tol" is an abbreviation of "tolerance" before it is a slip for "t0". */
    gboolean abbreviation =
        strlen(name) >= 3 && !g_ascii_strncasecmp(name, candidate, strlen(name));
    int distance = abbreviation ? 0 : edit_distance(name, candidate);
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

char *names_list(const GPtrArray *names) {
  GString *out = g_string_new(NULL);
  for (guint i = 0; i < names->len; i++)
    g_string_append_printf(out, "%s%s",
                           i == 0               ? ""
                           : i + 1 < names->len ? ", "
                                                : " or ",
                           (const char *)names->pdata[i]);
  return g_string_free(out, FALSE);
}

gboolean text_has_tight_commas(const char *text) {
  for (const char *c = strchr(text, ','); c; c = strchr(c + 1, ','))
    if (c > text && g_ascii_isdigit(c[-1]) && g_ascii_isdigit(c[1]))
      return TRUE;
  return FALSE;
}
