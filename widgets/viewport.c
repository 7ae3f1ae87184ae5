#include "widgets/viewport.h"

#include <math.h>

#define FARTHEST 1e150

static void make_sound(double *low, double *high) {
  if (!(*low <= *high))
    *low = *high = 0;
  *low = CLAMP(*low, -FARTHEST, FARTHEST);
  *high = CLAMP(*high, -FARTHEST, FARTHEST);
  double least = fmax(2e-14 * fmax(fabs(*low), fabs(*high)), 1 / FARTHEST);
  if (*high - *low < least) {
    *low -= least / 2;
    *high += least / 2;
  }
}

Viewport viewport_fit(Rect rect, Bounds b, gboolean equal) {
  rect.width = fmax(rect.width, 1);
  rect.height = fmax(rect.height, 1);
  make_sound(&b.x0, &b.x1);
  make_sound(&b.y0, &b.y1);
  if (equal) {
    double unit = fmax((b.x1 - b.x0) / rect.width, (b.y1 - b.y0) / rect.height);
    double dx = (unit * rect.width - (b.x1 - b.x0)) / 2,
           dy = (unit * rect.height - (b.y1 - b.y0)) / 2;
    b = (Bounds){b.x0 - dx, b.x1 + dx, b.y0 - dy, b.y1 + dy};
  }
  return (Viewport){rect, b};
}

Point viewport_resolution(const Viewport *v) {
  return (Point){(v->bounds.x1 - v->bounds.x0) / v->rect.width,
                 (v->bounds.y1 - v->bounds.y0) / v->rect.height};
}

Point viewport_to_pixel(const Viewport *v, Point p) {
  viewport_to_pixels(v, &p, 1, &p);
  return p;
}

Point viewport_from_pixel(const Viewport *v, Point pixel) {
  Point unit = viewport_resolution(v);
  return (Point){v->bounds.x0 + (pixel.x - v->rect.x) * unit.x,
                 v->bounds.y1 - (pixel.y - v->rect.y) * unit.y};
}

void viewport_to_pixels(const Viewport *v, const Point *points, guint count, Point *pixels) {
  Point unit = viewport_resolution(v);
  for (guint i = 0; i < count; i++)
    pixels[i] = (Point){v->rect.x + (points[i].x - v->bounds.x0) / unit.x,
                        v->rect.y + (v->bounds.y1 - points[i].y) / unit.y};
}

gboolean rect_contains(Rect r, Point p) {
  return p.x >= r.x && p.x <= r.x + r.width && p.y >= r.y && p.y <= r.y + r.height;
}

Point rect_clamp(Rect r, Point p) {
  return (Point){fmin(fmax(p.x, r.x), r.x + r.width), fmin(fmax(p.y, r.y), r.y + r.height)};
}

Rect rect_grown(Rect r, double margin) {
  return (Rect){r.x - margin, r.y - margin, r.width + 2 * margin, r.height + 2 * margin};
}

/* Moves `a` along the segment onto the side of the rectangle that it lies beyond. Measuring from
 * the other end keeps the precision when `a` is very far away. */
static void pull_in(Rect r, Point *a, Point b) {
  double x = CLAMP(a->x, r.x, r.x + r.width);
  if (x != a->x)
    *a = (Point){x, b.y + (a->y - b.y) * ((x - b.x) / (a->x - b.x))};
  double y = CLAMP(a->y, r.y, r.y + r.height);
  if (y != a->y)
    *a = (Point){b.x + (a->x - b.x) * ((y - b.y) / (a->y - b.y)), y};
}

gboolean rect_clip_segment(Rect r, Point *a, Point *b) {
  if (rect_contains(r, *a) && rect_contains(r, *b))
    return TRUE;
  if (!isfinite(a->x + a->y + b->x + b->y) || fmax(a->x, b->x) < r.x || fmax(a->y, b->y) < r.y ||
      fmin(a->x, b->x) > r.x + r.width || fmin(a->y, b->y) > r.y + r.height)
    return FALSE;
  /* Between two ends this far away, doubles cannot say where the line crosses the view. */
  if (fmin(fabs(a->x) + fabs(a->y), fabs(b->x) + fabs(b->y)) > 1e13)
    return FALSE;
  Point from = *a;
  pull_in(r, a, *b);
  pull_in(r, b, from);
  Rect lenient = rect_grown(r, 0.5);
  return rect_contains(lenient, *a) && rect_contains(lenient, *b);
}

gboolean viewport_equal(const Viewport *a, const Viewport *b) {
  Rect r = a->rect, s = b->rect;
  Point corner = viewport_to_pixel(a, (Point){b->bounds.x0, b->bounds.y1});
  Point opposite = viewport_to_pixel(a, (Point){b->bounds.x1, b->bounds.y0});
  double shift = fabs(corner.x - s.x) + fabs(corner.y - s.y) + fabs(opposite.x - s.x - s.width) +
                 fabs(opposite.y - s.y - s.height);
  return r.x == s.x && r.y == s.y && r.width == s.width && r.height == s.height && shift < 0.01;
}
