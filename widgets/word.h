/* Text shaped by Pango, and kept: the same few words make up most formulas. One thread at a time.
 */
#pragma once

#include <pango/pangocairo.h>

typedef struct {
  double size; /* in pixels */
  gboolean serif, italic, bold;
} Face;

typedef struct {
  cairo_scaled_font_t *font;
  cairo_glyph_t glyph;
} Letter;

typedef struct {
  const char *text;
  Face face;
  double width, ink_left, ink_right, ascent, descent;
  gboolean whole;      /* the letters are all of it; otherwise only Pango can draw it */
  PangoLayout *layout; /* private */
  int count;
  Letter letters[];
} Word;

/* The family of running text. Set it before the first word. Mathematics is always in STIX. */
void word_set_text_family(const char *family);

/* A new reference. */
Word *word_of(const char *text, Face face);
Word *word_ref(Word *word);
void word_unref(Word *word);
/* Draws it with Pango, from the current point. */
void word_show(Word *word, cairo_t *cr);
