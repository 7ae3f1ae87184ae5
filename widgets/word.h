/* Text shaped by Pango, and kept: the same few words make up most formulas. For the main thread. */
#pragma once

#include <pango/pangocairo.h>

typedef struct {
  double size; /* in pixels */
  gboolean serif, italic, bold;
} Face;

typedef struct {
  const char *text;
  Face face;
  double width, ink_left, ink_right, ascent, descent;
  PangoLayout *layout;
  cairo_scaled_font_t *font; /* NULL unless one font has all the glyphs */
  int count;
  cairo_glyph_t glyphs[];
} Word;

/* The family of running text. Mathematics is always set in STIX. */
void word_set_text_family(const char *family);

/* A new reference. */
Word *word_of(const char *text, Face face);
void word_unref(Word *word);
