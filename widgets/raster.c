#include "widgets/raster.h"

#include "solvers/base/wide.h"

#include <math.h>
#include <string.h>

enum { LANES = 8 }; /* pixels at a time; a row of the coverage has as many to spare */

cairo_surface_t *image_new_unset(int width, int height) {
  static const cairo_user_data_key_t PIXELS;
  int stride = cairo_format_stride_for_width(CAIRO_FORMAT_RGB24, width);
  guint8 *pixels = g_malloc_n(MAX(height, 0), MAX(stride, 0));
  cairo_surface_t *image =
      cairo_image_surface_create_for_data(pixels, CAIRO_FORMAT_RGB24, width, height, stride);
  if (cairo_surface_set_user_data(image, &PIXELS, pixels, g_free) != CAIRO_STATUS_SUCCESS)
    g_free(pixels);
  return image;
}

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
  r.coverage = g_malloc0_n(r.height, r.width + LANES);
  r.spans = g_malloc0_n(r.height + 1, sizeof *r.spans);
  return g_memdup2(&r, sizeof r);
}

void raster_end(Raster *raster) {
  cairo_surface_mark_dirty(raster->surface);
  g_free(raster->coverage);
  g_free(raster->spans);
  g_free(raster);
}

static guint8 *coverage_of(const Raster *r, int y) {
  return r->coverage + (gsize)y * (r->width + LANES);
}

/* The coverage of a row, of which the columns from `first` up to `end` are about to be set. */
static guint8 *touch(Raster *r, int y, int first, int end) {
  int *span = r->spans[y];
  span[0] = span[1] > 0 ? MIN(span[0], first) : first;
  span[1] = MAX(span[1], end);
  r->top = MIN(r->top, y);
  r->bottom = MAX(r->bottom, y + 1);
  return coverage_of(r, y);
}

typedef float Floats __attribute__((vector_size(4 * LANES)));
typedef gint32 Ints __attribute__((vector_size(4 * LANES)));
typedef guint8 Bytes __attribute__((vector_size(LANES), aligned(1), may_alias));
#define LESSER(a, b) (Floats) CHOOSE((a) < (b), (Ints)(a), (Ints)(b))
#define GREATER(a, b) (Floats) CHOOSE((a) > (b), (Ints)(a), (Ints)(b))

typedef struct {
  float dx, dy, inverse; /* of the squared length */
  float reach, most;
} Segment;

/* A pixel is covered by as much as its centre is inside the line, give or take half a pixel. The
 * first of these is at (u, v) from the start of the segment. */
G_ALWAYS_INLINE static inline void cover(guint8 *coverage, float u, float v, Segment s) {
  const Floats zero = {0};
  Floats right = u + (Floats){0, 1, 2, 3, 4, 5, 6, 7},
         along = (right * s.dx + v * s.dy) * s.inverse;
  along = LESSER(GREATER(along, zero), zero + 1);
  Floats dx = right - along * s.dx, dy = v - along * s.dy, distance = dx * dx + dy * dy;
  for (int i = 0; i < LANES; i++)
    distance[i] = sqrtf(distance[i]);
  Floats depth = GREATER(LESSER(s.reach - distance, zero + s.most), zero);
  Bytes share = __builtin_convertvector(__builtin_convertvector(255 * depth + 0.5F, Ints), Bytes);
  *(Bytes *)coverage = CHOOSE((Bytes)(share > *(Bytes *)coverage), share, *(Bytes *)coverage);
}

WIDE void raster_add_segment(Raster *r, Point a, Point b, double width) {
  a = raster_place(r, a);
  b = raster_place(r, b);
  a = (Point){a.x - 0.5, a.y - 0.5};
  Point d = {b.x - 0.5 - a.x, b.y - 0.5 - a.y};
  double reach = (r->scale * width + 1) / 2, per_row = 1 / (fabs(d.y) > 1e-9 ? d.y : 1e-9);
  Segment segment = {(float)d.x, (float)d.y, (float)(1 / (d.x * d.x + d.y * d.y + 1e-12)),
                     (float)reach, (float)MIN(r->scale * width, 1)};
  int last = MIN((int)(a.y + MAX(d.y, 0) + reach + 1), r->height);
  for (int y = MAX((int)(a.y + MIN(d.y, 0) - reach + 1), 0); y < last; y++) {
    double v = y - a.y, s = (v - reach) * per_row, t = (v + reach) * per_row;
    s = CLAMP(s, 0, 1) * d.x;
    t = CLAMP(t, 0, 1) * d.x;
    int first = MAX((int)(a.x + MIN(s, t) - reach + 1), 0);
    int end = MIN((int)(a.x + MAX(s, t) + reach + 1), r->width);
    guint8 *row = first < end ? touch(r, y, first, end) : NULL;
    for (int x = first; x < end; x += LANES)
      cover(row + x, (float)(x - a.x), (float)v, segment);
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
    guint8 *row = coverage_of(r, y);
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
