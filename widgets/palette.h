/* The colours of every figure and formula, in light and dark. The series are those of Okabe and
 * Ito, which stay apart under the common colour deficiencies. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef enum {
  INK_TEXT,
  INK_DIM,
  INK_RULE,
  INK_PAPER,
  INK_ACCENT, /* "this step", and nothing else */
  INK_GOOD,
  INK_BAD,
  INK_CONTOUR,
  INK_DEEP, /* the lowest band of a contour map */
  INK_BLUE, /* the first of the series */
  INK_PURPLE,
  INK_TEAL,
  INK_GOLD,
  INK_SKY,
  INK_BROWN,
  INK_SLATE,
  INK_COUNT,
} Ink;

typedef struct {
  double r, g, b;
} Rgb;

Ink series_ink(int i);
Rgb ink_rgb(Ink ink, gboolean dark);
Rgb rgb_mix(Rgb from, Rgb to, double share);
void set_ink(cairo_t *cr, Ink ink, gboolean dark, double alpha);
