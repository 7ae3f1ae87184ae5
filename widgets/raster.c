#include "widgets/raster.h"

#include <math.h>
#include <string.h>

Raster *raster_begin(cairo_t *cr) {
  cairo_surface_t *surface = cairo_get_target(cr);
  if (cairo_status(cr) != CAIRO_STATUS_SUCCESS ||
      cairo_surface_get_type(surface) != CAIRO_SURFACE_TYPE_IMAGE)
    return NULL;
  cairo_matrix_t m;
  double device, x0, y0, x1, y1;
  cairo_get_matrix(cr, &m);
  cairo_surface_get_device_scale(surface, &device, NULL);
  cairo_clip_extents(cr, &x0, &y0, &x1, &y1);
  cairo_surface_flush(surface);
  cairo_surface_mark_dirty(surface); /* or Cairo would go on taking a new image for empty */
  Raster r = {surface, .stride = cairo_image_surface_get_stride(surface) / sizeof(guint32),
              .scale = device * m.xx, .origin = {device * m.x0, device * m.y0}};
  Point first = raster_place(&r, (Point){x0, y0}), last = raster_place(&r, (Point){x1, y1});
  int left = (int)lround(first.x), top = (int)lround(first.y);
  r.width = MAX((int)lround(last.x) - left, 0);
  r.top = r.height = MAX((int)lround(last.y) - top, 0);
  r.pixels = (guint32 *)cairo_image_surface_get_data(surface) + top * r.stride + left;
  r.origin = (Point){r.origin.x - left, r.origin.y - top};
  r.coverage = g_malloc0((gsize)r.width * r.height + sizeof(guint64));
  r.spans = g_malloc0_n(r.height + 1, sizeof *r.spans);
  return g_memdup2(&r, sizeof r);
}

void raster_end(Raster *raster) {
  cairo_surface_mark_dirty(raster->surface);
  g_free(raster->coverage);
  g_free(raster->spans);
  g_free(raster);
}

/* The coverage of a row, of which the columns from `first` up to `end` are about to be set. */
static guint8 *touch(Raster *r, int y, int first, int end) {
  int *span = r->spans[y];
  span[0] = span[1] > 0 ? MIN(span[0], first) : first;
  span[1] = MAX(span[1], end);
  r->top = MIN(r->top, y);
  r->bottom = MAX(r->bottom, y + 1);
  return r->coverage + (gsize)y * r->width;
}

/* A pixel is covered by as much as its centre is inside the line, give or take half a pixel. */
void raster_add_segment(Raster *r, Point a, Point b, double width) {
  a = raster_place(r, a);
  b = raster_place(r, b);
  a = (Point){a.x - 0.5, a.y - 0.5};
  Point d = {b.x - 0.5 - a.x, b.y - 0.5 - a.y};
  double reach = (r->scale * width + 1) / 2, most = MIN(r->scale * width, 1);
  double inverse = 1 / (d.x * d.x + d.y * d.y + 1e-12),
         per_row = 1 / (fabs(d.y) > 1e-9 ? d.y : 1e-9);
  int last = MIN((int)(a.y + MAX(d.y, 0) + reach + 1), r->height);
  for (int y = MAX((int)(a.y + MIN(d.y, 0) - reach + 1), 0); y < last; y++) {
    double v = y - a.y, s = (v - reach) * per_row, t = (v + reach) * per_row;
    s = CLAMP(s, 0, 1) * d.x;
    t = CLAMP(t, 0, 1) * d.x;
    int first = MAX((int)(a.x + MIN(s, t) - reach + 1), 0);
    int end = MIN((int)(a.x + MAX(s, t) + reach + 1), r->width);
    guint8 *row = first < end ? touch(r, y, first, end) : NULL;
    for (int x = first; x < end; x++) {
      double u = x - a.x, along = (u * d.x + v * d.y) * inverse;
      along = along > 0 ? along : 0;
      along = along < 1 ? along : 1;
      double dx = u - along * d.x, dy = v - along * d.y, depth = reach - sqrt(dx * dx + dy * dy);
      int cover = (int)(255 * MIN(depth, most) + 0.5);
      row[x] = (guint8)MAX(row[x], cover);
    }
  }
}

void raster_add_box(Raster *r, Rect box) {
  Point from = raster_place(r, (Point){box.x, box.y});
  int first = MAX((int)from.x, 0), end = MIN((int)(from.x + r->scale * box.width), r->width);
  int last = MIN((int)(from.y + r->scale * box.height), r->height);
  for (int y = MAX((int)from.y, 0); y < last && first < end; y++)
    memset(touch(r, y, first, end) + first, 255, end - first);
}

guint32 raster_pixel(Rgb c) {
  return 0xFF000000 | lround(255 * c.r) << 16 | lround(255 * c.g) << 8 | lround(255 * c.b);
}

/* Each channel times share / 256, two channels at a time. */
static guint32 faded(guint32 pixel, guint32 share) {
  return ((pixel & 0xFF00FF) * share >> 8 & 0xFF00FF) |
         ((pixel >> 8 & 0xFF00FF) * share & 0xFF00FF00);
}

static guint32 over(guint32 ink, guint32 paper) {
  return ink + faded(paper, 256 - (ink >> 24));
}

void raster_ink(Raster *r, Rgb colour, double alpha) {
  guint32 ink = raster_pixel(colour), strength = (guint32)(258 * alpha);
  for (int y = r->top; y < r->bottom; y++) {
    guint8 *row = r->coverage + (gsize)y * r->width;
    guint32 *pixels = r->pixels + y * r->stride;
    for (int x = r->spans[y][0]; x < r->spans[y][1]; x++) {
      guint64 ahead;
      memcpy(&ahead, row + x, sizeof ahead);
      if (ahead == 0) {
        x += sizeof ahead - 1;
        continue;
      }
      pixels[x] = over(faded(ink, row[x] * strength >> 8), pixels[x]);
      row[x] = 0;
    }
    r->spans[y][0] = r->spans[y][1] = 0;
  }
  r->top = r->height;
  r->bottom = 0;
}

void raster_stamp(Raster *r, cairo_surface_t *sprite, int x, int y) {
  const guint32 *from = (const guint32 *)cairo_image_surface_get_data(sprite);
  int side = cairo_image_surface_get_width(sprite);
  for (int j = MAX(-y, 0); j < MIN(side, r->height - y); j++) {
    guint32 *to = r->pixels + (y + j) * r->stride;
    for (int i = MAX(-x, 0); i < MIN(side, r->width - x); i++)
      to[x + i] = over(from[j * side + i], to[x + i]);
  }
}

Rgb raster_colour_at(const Raster *r, Point p) {
  p = raster_place(r, p);
  cairo_surface_flush(r->surface);
  guint32 pixel = r->width > 0 && r->height > 0
                      ? r->pixels[CLAMP((int)p.y, 0, r->height - 1) * r->stride +
                                  CLAMP((int)p.x, 0, r->width - 1)]
                      : 0;
  return (Rgb){(pixel >> 16 & 255) / 255.0, (pixel >> 8 & 255) / 255.0, (pixel & 255) / 255.0};
}
