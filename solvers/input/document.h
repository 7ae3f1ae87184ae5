/* The text of an exercise, split into entries. It knows no topic and reads no value.
 *
 * Splitting never fails, so that a half-typed exercise can still be shown, edited and saved. */
#pragma once

#include "solvers/base/error.h"

typedef struct {
  char *key;   /* as typed */
  char *value; /* with comments blanked out, so that its offsets are those of the text */
  gsize start; /* of its first line */
  gsize key_start, value_start, value_end;
  gsize end;           /* of its last line */
  gboolean overridden; /* it comes from --set, and has no place in the text */
} Entry;

typedef struct {
  char *text;
  char *name;   /* for messages */
  char *folder; /* that paths in it start from, or NULL */
  GArray *entries;
  GError *fault; /* the first line that is no entry */
} Document;

Document *document_new(const char *text, const char *name, const char *folder);
Document *document_copy(const Document *document);
void document_free(Document *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Document, document_free)

/* NULL when the key is absent. */
const Entry *document_find(const Document *document, const char *key);
/* NULL when the key is absent or has no value. */
const char *document_get(const Document *document, const char *key);
/* A text that changes whenever the value of one of the keys does. */
char *document_fingerprint(const Document *document, const char *const *keys, gsize count);
/* Applies "KEY=VALUE". The text stays as it is, so its line numbers hold. */
gboolean document_override(Document *document, const char *assignment, GError **error);

/* Gives *error its key, file, line and column. Its offset counts from the start of the value, or
 * with `at_key` of the key. Without an entry the place is the start of the file. */
void document_locate(const Document *document, const Entry *entry, gboolean at_key, GError **error);

/* Names the key of *error, unless it has one. */
void document_name_key(const char *key, GError **error);

/* The value as a form shows it: with its comments and without its indentation. Never NULL. */
char *document_display(const Document *document, const char *key);
/* The text with one entry changed, added or (for NULL) removed. Every comment is kept. An
 * emptied entry keeps its place. */
char *document_with(const Document *document, const char *key, const char *value);
/* Replaces *document by one with that text. */
void document_change(Document **document, const char *key, const char *value);
/* The text with a key renamed. */
char *document_renamed(const Document *document, const char *key, const char *new_key);

/* Whether the value of this key is prose, in which % and # and brackets mean nothing. */
gboolean key_is_prose(const char *key);
/* The closing quote, if one opens at `at` and closes on this line; otherwise `at`. */
const char *skip_quoted(const char *at);
