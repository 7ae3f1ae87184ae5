/* Draws a figure with Cairo: the same code for the window, PNG, SVG and PDF. */
#pragma once

#include "widgets/viewport.h"

/* It keeps the contour map of the last frame. */
typedef struct Painter Painter;

Painter *painter_new(void);
void painter_free(Painter *painter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Painter, painter_free)

typedef struct {
  double width, height;
  gboolean dark;
  gboolean hasty;     /* functions are sampled coarsely, since the picture is on the move */
  const Bounds *view; /* replaces the bounds of the main plot, or NULL */
} Page;

/* Returns the viewport of the main plot. */
Viewport painter_paint(Painter *painter, cairo_t *cr, const Figure *figure, Page page);
