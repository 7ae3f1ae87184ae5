/* One plot being painted: what the parts of the painter share. */
#pragma once

#include "widgets/raster.h"

#include "widgets/typeset.h"

typedef struct {
  cairo_t *cr;
  gboolean dark;
  gboolean small; /* a side plot */
  Viewport viewport;
  guint8 *crowding; /* for each patch of the plot, what it costs to cover it with text */
  int columns, rows;
  Raster *raster; /* while the items are drawn on an image; otherwise NULL */
} Canvas;

enum { COST_LINE = 1, COST_MARKER = 12, COST_TEXT = 255 };

Canvas canvas_begin(cairo_t *cr, Viewport viewport, gboolean dark, gboolean small);
void canvas_clear(Canvas *canvas);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Canvas, canvas_clear)

/* The lengths of a dash and of a gap. */
void pen_dashes(Pen pen, double dashes[2]);
void canvas_use_pen(const Canvas *canvas, Pen pen);
void canvas_occupy(Canvas *canvas, Rect rect, int cost);
/* Infinite when the rectangle covers text or leaves the plot. */
double canvas_cost(const Canvas *canvas, Rect rect);

/* Fills the current path. */
void canvas_fill(const Canvas *canvas, Pen pen);

/* All in pixels. */
void canvas_polygon(const Canvas *canvas, const Point *corners, int count, Pen pen);
void canvas_line(Canvas *canvas, const Point *points, int count, Pen pen);
void canvas_marker(Canvas *canvas, Marker marker, Pen pen, Point at);
/* FALSE when it is too short to draw. */
gboolean canvas_arrow(Canvas *canvas, Point from, Point to, Pen pen);
void canvas_label(Canvas *canvas, Point at, const char *tex, Ink ink, gboolean centred);
/* Draws a box with the point `anchor` of it, in shares of its size, at `at`. Takes the box. */
void canvas_text(const Canvas *canvas, Box *box, Point at, Point anchor, Ink ink);

/* So many points, in the plot's coordinates, that they are a cloud. Each spot is painted once. */
void canvas_crowd(Canvas *canvas, const Point *points, int count, Pen pen);
