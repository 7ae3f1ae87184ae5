#include "solvers/base/error.h"

typedef Place InputErrorPrivate;

static void input_error_private_init(InputErrorPrivate *place) {
  *place = (Place){.line = 1, .column = 1};
}

static void input_error_private_copy(const InputErrorPrivate *from, InputErrorPrivate *to) {
  *to = *from;
  to->key = g_strdup(from->key);
  to->file = g_strdup(from->file);
}

static void input_error_private_clear(InputErrorPrivate *place) {
  g_free(place->key);
  g_free(place->file);
}

G_DEFINE_EXTENDED_ERROR(InputError, input_error)

gboolean input_fail(GError **error, gsize offset, const char *format, ...) {
  if (!error || *error)
    return FALSE; /* the first fault is the one to report */
  va_list args;
  va_start(args, format);
  g_autofree char *message = g_strdup_vprintf(format, args);
  va_end(args);
  /* A quotation cut to a length may end inside a character. */
  g_autofree char *valid = g_utf8_make_valid(message, -1);
  *error = g_error_new_literal(INPUT_ERROR, 0, valid);
  input_error_get_private(*error)->offset = offset;
  return FALSE;
}

Place *input_error_place(GError **error) {
  if (!error || !*error || (*error)->domain != INPUT_ERROR)
    return NULL;
  return input_error_get_private(*error);
}

void input_error_locate(GError **error, const char *file, const char *text, gsize base) {
  Place *place = input_error_place(error);
  if (!place || place->file)
    return;
  place->file = g_strdup(file);
  for (gsize i = 0; i < base + place->offset && text[i]; i++) {
    if (text[i] == '\n') {
      place->line++;
      place->column = 1;
    } else if ((text[i] & 0xC0) != 0x80) {
      place->column++;
    }
  }
}

void input_error_shift(GError **error, gsize by) {
  Place *place = input_error_place(error);
  if (place)
    place->offset += by;
}

char *error_describe(GError *error) {
  const Place *place = input_error_place(&error);
  if (!place || !place->file)
    return g_strdup(error->message);
  return g_strdup_printf("%s:%d:%d: %s", place->file, place->line, place->column, error->message);
}
