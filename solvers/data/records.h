/* Splitting delimited text into records and fields. */
#pragma once

#include <glib.h>

typedef enum {
  NOT_A_NUMBER,
  WHOLE_NUMBER,
  WITH_POINT,
  WITH_COMMA,
  WITH_GROUP_COMMA, /* "1,234": a decimal comma, or a thousands separator */
} NumberStyle;

NumberStyle field_number(const char *field, double *value);

typedef struct {
  const char *text;
  const char *at;
  char delimiter;         /* ' ' stands for any run of white space */
  gboolean with_comments; /* comments are records too */
  /* The current record: */
  gboolean comment;
  gsize offset;
  gboolean quoted; /* every field */
  GPtrArray *fields;
  GString *storage;
} Records;

Records records_begin(const char *text, char delimiter);
void records_clear(Records *r);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Records, records_clear)

/* Moves to the next record that is neither blank nor a comment. Fields come trimmed and unquoted.
 */
gboolean records_next(Records *r);
/* The current record as it was typed, without its quotes and empty fields. */
char *records_line(const Records *r);

static inline const char *records_field(const Records *r, int i) {
  return i < (int)r->fields->len ? r->fields->pdata[i] : "";
}

char records_guess_delimiter(const char *text);
