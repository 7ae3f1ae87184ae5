/* Bad input, with the place where it was found. */
#pragma once

#include <gio/gio.h>

#define INPUT_ERROR (input_error_quark())
GQuark input_error_quark(void);

/* A parser knows only the byte offset into the text that it was given. Whoever handed it that
 * text fills in the rest. The message itself is plain text and names no place. */
typedef struct {
  gsize offset;
  char *key;      /* the exercise key at fault, or NULL */
  char *file;     /* NULL until located */
  int line;       /* from 1 */
  int column;     /* from 1, in characters */
  int row, field; /* the cell at fault in a table of data, from 1; 0 for none */
} Place;

/* Sets an INPUT_ERROR and returns FALSE, so that a parser can `return input_fail(…)`. */
gboolean input_fail(GError **error, gsize offset, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The place of *error, or NULL when there is no error or it is not about input. */
Place *input_error_place(GError **error);

/* Turns the offset of *error, counted from `base` in `text`, into a line and column of `file`.
 * An error that is already located stays as it is. */
void input_error_locate(GError **error, const char *file, const char *text, gsize base);

/* Moves the offset of *error, for a parser that handed on a part of its own text. */
void input_error_shift(GError **error, gsize by);

/* "FILE:LINE:COLUMN: message", or the bare message when there is no place. */
char *error_describe(GError *error);
