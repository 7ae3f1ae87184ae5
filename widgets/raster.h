/* Lines and markers put straight into the pixels of an image. Cairo turns each into a polygon
 * first, which takes most of a frame when there are thousands. Lengths are in Cairo's user space.
 */
#pragma once

#include "widgets/viewport.h"

typedef struct {
  cairo_surface_t *surface;
  guint32 *pixels; /* from the upper left corner of the clip */
  gsize stride;
  int width, height;
  double scale;
  Point origin;     /* where user space has its own */
  guint8 *coverage; /* of the shape in the making */
  int (*spans)[2];  /* for each row: the columns between which that is not 0 */
  int top, bottom;  /* likewise the rows */
} Raster;

/* An opaque image whose pixels are not set yet. */
cairo_surface_t *image_new_unset(int width, int height);

/* The part of an opaque image that is within the clip, or NULL for any other target. */
Raster *raster_begin(cairo_t *cr);
void raster_end(Raster *raster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Raster, raster_end)

/* These add to the shape. A segment has round ends, which must lie near the image. */
void raster_add_segment(Raster *raster, Point a, Point b, double width);
void raster_add_box(Raster *raster, Rect box);
/* Paints the shape, and starts the next. */
void raster_ink(Raster *raster, Rgb colour, double alpha);

static inline Point raster_place(const Raster *raster, Point p) {
  return (Point){raster->origin.x + raster->scale * p.x, raster->origin.y + raster->scale * p.y};
}
/* Lays an ARGB image over the pixels from (x, y) on. */
void raster_stamp(Raster *raster, cairo_surface_t *sprite, int x, int y);
guint32 raster_pixel(Rgb colour);
/* The colour of the pixel nearest to p. */
Rgb raster_colour_at(const Raster *raster, Point p);
