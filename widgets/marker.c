/* Markers. On an image each is drawn once for a few places within a pixel, and then stamped. */
#include "widgets/canvas.h"

#include <math.h>
#include <string.h>

enum { PHASES = 4, MOST_LOOKS = 64, RIM = 2 };

typedef struct {
  Pen pen;
  Marker marker;
  gboolean dark;
  double scale;
  cairo_surface_t *sprites[PHASES * PHASES];
} Look;

static void marker_path(cairo_t *cr, Marker marker, Point at, double r) {
  static const struct {
    int corners;
    double turn, radius, inner; /* every second corner lies at the inner radius */
  } SHAPES[] = {[MARKER_SQUARE] = {4, 0.125, 1.25, 1.25}, [MARKER_TRIANGLE] = {3, 0, 1.4, 1.4},
                [MARKER_DIAMOND] = {4, 0, 1.35, 1.35},    [MARKER_WEDGE] = {3, 0.5, 1.4, 1.4},
                [MARKER_PLUS] = {8, 0, 1.2, 0},           [MARKER_CROSS] = {8, 0.125, 1.2, 0},
                [MARKER_STAR] = {10, 0, 1.35, 0.58}};
  cairo_new_sub_path(cr);
  if (marker == MARKER_DOT || marker == MARKER_RING) {
    cairo_arc(cr, at.x, at.y, r, 0, 2 * G_PI);
    return;
  }
  for (int i = 0; i < SHAPES[marker].corners; i++) {
    double angle = 2 * G_PI * (SHAPES[marker].turn + (double)i / SHAPES[marker].corners);
    double radius = r * (i % 2 ? SHAPES[marker].inner : SHAPES[marker].radius);
    cairo_line_to(cr, at.x + radius * sin(angle), at.y - radius * cos(angle));
  }
  cairo_close_path(cr);
}

static void draw_shape(const Canvas *canvas, Marker marker, Pen pen, Point at) {
  cairo_t *cr = canvas->cr;
  marker_path(cr, marker, at, pen.width);
  if (marker == MARKER_RING || marker == MARKER_PLUS || marker == MARKER_CROSS) {
    canvas_use_pen(canvas, (Pen){pen.ink, pen.width > 4 ? 1.9 : 1.4, SOLID, pen.fade});
    cairo_stroke(cr);
    return;
  }
  if (pen.width >= 3) { /* a rim of paper keeps neighbours apart */
    canvas_use_pen(canvas, (Pen){INK_PAPER, RIM, SOLID, pen.fade});
    cairo_stroke_preserve(cr);
  }
  set_ink(cr, pen.ink, canvas->dark, 1 - pen.fade);
  cairo_fill(cr);
}

/* The looks are kept for the life of the program, the newest in place of the oldest. */
static Look *look_of(const Canvas *canvas, Marker marker, Pen pen) {
  static Look looks[MOST_LOOKS];
  static int oldest;
  for (Look *look = looks; look < looks + MOST_LOOKS; look++)
    if (look->marker == marker && look->pen.ink == pen.ink && look->pen.width == pen.width &&
        look->pen.fade == pen.fade && look->dark == canvas->dark &&
        look->scale == canvas->raster->scale)
      return look;
  Look *look = &looks[oldest];
  oldest = (oldest + 1) % MOST_LOOKS;
  for (int i = 0; i < PHASES * PHASES; i++)
    g_clear_pointer(&look->sprites[i], cairo_surface_destroy);
  *look = (Look){pen, marker, canvas->dark, canvas->raster->scale};
  return look;
}

static void stamp(const Canvas *canvas, Marker marker, Pen pen, Point at) {
  Look *look = look_of(canvas, marker, pen);
  int half = (int)(look->scale * (1.4 * pen.width + RIM / 2.0)) + 1;
  Point p = raster_place(canvas->raster, at);
  int x = (int)lround(PHASES * p.x), y = (int)lround(PHASES * p.y), i = x & (PHASES - 1),
      j = y & (PHASES - 1);
  cairo_surface_t **sprite = &look->sprites[PHASES * j + i];
  if (!*sprite) {
    *sprite = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 2 * half + 1, 2 * half + 1);
    Canvas own = {cairo_create(*sprite), canvas->dark};
    cairo_translate(own.cr, half + (double)i / PHASES, half + (double)j / PHASES);
    cairo_scale(own.cr, look->scale, look->scale);
    draw_shape(&own, marker, pen, (Point){0, 0});
    cairo_destroy(own.cr);
    cairo_surface_flush(*sprite);
  }
  raster_stamp(canvas->raster, *sprite, (x - i) / PHASES - half, (y - j) / PHASES - half);
}

void canvas_marker(Canvas *canvas, Marker marker, Pen pen, Point at) {
  if (!rect_contains(rect_grown(canvas->viewport.rect, pen.width), at))
    return;
  (canvas->raster ? stamp : draw_shape)(canvas, marker, pen, at);
  /* Text should sooner cover a faded cloud than the star that marks an answer. */
  canvas_occupy(canvas, rect_grown((Rect){at.x, at.y, 0, 0}, pen.width),
                marker == MARKER_STAR ? COST_TEXT - 1
                : pen.fade > 0.3      ? COST_LINE
                                      : COST_MARKER);
}

void canvas_crowd(Canvas *canvas, const Point *points, int count, Pen pen) {
  Rect r = canvas->viewport.rect;
  Bounds b = canvas->viewport.bounds;
  Point unit = viewport_resolution(&canvas->viewport), per_unit = {0.5 / unit.x, 0.5 / unit.y};
  int columns = (int)r.width / 2 + 1, rows = (int)r.height / 2 + 1;
  g_autofree guint8 *covered = g_new0(guint8, (gsize)columns * rows);
  for (int k = 0; k < count; k++) {
    double x = (points[k].x - b.x0) * per_unit.x, y = (b.y1 - points[k].y) * per_unit.y;
    if (x >= 0 && x < columns && y >= 0 && y < rows)
      covered[(int)y * columns + (int)x] = TRUE;
  }
  for (int j = 0; j < rows; j++) {
    const guint8 *row = covered + (gsize)j * columns, *end = row + columns;
    for (const guint8 *first, *at = row; (first = at = memchr(at, TRUE, end - at));) {
      while (at < end && *at)
        at++;
      Rect run = {r.x + 2.0 * (double)(first - row), r.y + 2 * j, 2.0 * (double)(at - first), 2};
      canvas_occupy(canvas, run, COST_LINE);
      if (canvas->raster)
        raster_add_box(canvas->raster, run);
      else
        cairo_rectangle(canvas->cr, run.x, run.y, run.width, run.height);
    }
  }
  if (canvas->raster)
    raster_ink(canvas->raster, ink_rgb(pen.ink, canvas->dark), 1 - pen.fade);
  else
    canvas_fill(canvas, pen);
}
