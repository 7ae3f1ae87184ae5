#include "widgets/canvas.h"

#include "widgets/penstroke.h"
#include "widgets/polygon.h"

#include <math.h>

enum { PATCH = 4 };

Canvas canvas_begin(cairo_t *cr, Viewport viewport, gboolean dark, gboolean small) {
  int columns = (int)viewport.rect.width / PATCH + 1, rows = (int)viewport.rect.height / PATCH + 1;
  return (Canvas){cr, dark, small, viewport, g_new0(guint8, (gsize)columns * rows), columns, rows};
}

void canvas_clear(Canvas *canvas) {
  g_clear_pointer(&canvas->crowding, g_free);
}

void pen_dashes(Pen pen, double dashes[2]) {
  double w = MAX(pen.width, 1);
  dashes[0] = pen.dash == DASHED ? 3 * w + 2 : 0.1;
  dashes[1] = 2 * w + (pen.dash == DASHED ? 2 : 1.5);
}

void canvas_use_pen(const Canvas *canvas, Pen pen) {
  double dashes[2];
  pen_dashes(pen, dashes);
  set_ink(canvas->cr, pen.ink, canvas->dark, 1 - pen.fade);
  cairo_set_line_width(canvas->cr, pen.width);
  cairo_set_line_cap(canvas->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_dash(canvas->cr, dashes, pen.dash == SOLID ? 0 : 2, 0);
}

typedef struct {
  int left, right, top, bottom;
} Patches;

static Patches patches_of(const Canvas *canvas, Rect r) {
  double x = r.x - canvas->viewport.rect.x, y = r.y - canvas->viewport.rect.y;
  return (Patches){MAX((int)x / PATCH, 0), MIN((int)(x + r.width) / PATCH, canvas->columns - 1),
                   MAX((int)y / PATCH, 0), MIN((int)(y + r.height) / PATCH, canvas->rows - 1)};
}

void canvas_occupy(Canvas *canvas, Rect rect, int cost) {
  Patches p = patches_of(canvas, rect);
  for (int j = p.top; j <= p.bottom; j++) {
    guint8 *row = canvas->crowding + (gsize)j * canvas->columns;
    for (int i = p.left; i <= p.right; i++)
      row[i] = (guint8)MAX(row[i], cost);
  }
}

double canvas_cost(const Canvas *canvas, Rect rect) {
  if (!rect_contains(canvas->viewport.rect, (Point){rect.x, rect.y}) ||
      !rect_contains(canvas->viewport.rect, (Point){rect.x + rect.width, rect.y + rect.height}))
    return INFINITY;
  Patches p = patches_of(canvas, rect);
  double cost = 0;
  for (int j = p.top; j <= p.bottom; j++) {
    const guint8 *row = canvas->crowding + (gsize)j * canvas->columns;
    for (int i = p.left; i <= p.right; i++)
      cost += row[i] == COST_TEXT ? INFINITY : (double)row[i];
  }
  return cost;
}

static void occupy_segment(Canvas *canvas, Point a, Point b) {
  int parts = (int)(hypot(b.x - a.x, b.y - a.y) / PATCH) + 1;
  for (int i = 0; i <= parts; i++)
    canvas_occupy(canvas,
                  (Rect){a.x + (b.x - a.x) * i / parts, a.y + (b.y - a.y) * i / parts, 0, 0},
                  COST_LINE);
}

void canvas_line(Canvas *canvas, const Point *points, int count, Pen pen) {
  enum { MOST_INK = 60000 };
  Rect reach = rect_grown(canvas->viewport.rect, 20);
  Penstroke stroke = penstroke_begin(canvas, pen);
  double ink = 0;
  for (int i = 1, from = 0; i < count && ink < MOST_INK; i++) {
    Point a = points[from], b = points[i];
    if (i + 1 < count && fabs(b.x - a.x) + fabs(b.y - a.y) < 0.7)
      continue;
    from = i;
    if (!rect_clip_segment(reach, &a, &b))
      continue;
    penstroke_add(&stroke, a, b);
    occupy_segment(canvas, a, b);
    ink += hypot(b.x - a.x, b.y - a.y);
  }
  penstroke_end(&stroke);
}

void canvas_fill(const Canvas *canvas, Pen pen) {
  set_ink(canvas->cr, pen.ink, canvas->dark, 1 - pen.fade);
  cairo_set_fill_rule(canvas->cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_fill(canvas->cr);
  cairo_set_fill_rule(canvas->cr, CAIRO_FILL_RULE_WINDING);
}

void canvas_polygon(const Canvas *canvas, const Point *corners, int count, Pen pen) {
  Rect r = rect_grown(canvas->viewport.rect, 10);
  Point frame[] = {
      {r.x, r.y}, {r.x + r.width, r.y}, {r.x + r.width, r.y + r.height}, {r.x, r.y + r.height}};
  g_autoptr(GArray) inside = polygon_clip(corners, count, frame, 4);
  for (guint i = 0; i < inside->len; i++) {
    Point p = g_array_index(inside, Point, i);
    if (rect_contains(rect_grown(r, 1), p))
      cairo_line_to(canvas->cr, p.x, p.y);
  }
  canvas_fill(canvas, pen);
}

gboolean canvas_arrow(Canvas *canvas, Point from, Point to, Pen pen) {
  double length = hypot(to.x - from.x, to.y - from.y), head = fmin(5 + 3 * pen.width, 0.7 * length);
  if (!(length > 6))
    return FALSE;
  Point u = {(to.x - from.x) / length, (to.y - from.y) / length};
  Point neck = {to.x - head * u.x, to.y - head * u.y};
  canvas_line(canvas, (Point[]){from, neck}, 2, pen);
  if (rect_contains(rect_grown(canvas->viewport.rect, 20), to)) {
    set_ink(canvas->cr, pen.ink, canvas->dark, 1 - pen.fade);
    cairo_move_to(canvas->cr, to.x, to.y);
    cairo_line_to(canvas->cr, neck.x - 0.42 * head * u.y, neck.y + 0.42 * head * u.x);
    cairo_line_to(canvas->cr, neck.x + 0.42 * head * u.y, neck.y - 0.42 * head * u.x);
    cairo_fill(canvas->cr);
    canvas_occupy(canvas, rect_grown((Rect){neck.x, neck.y, 0, 0}, head / 2), COST_MARKER);
  }
  return TRUE;
}

void canvas_text(const Canvas *canvas, Box *box, Point at, Point anchor, Ink ink) {
  set_ink(canvas->cr, ink, canvas->dark, 1);
  box_draw(box, canvas->cr, round(at.x - anchor.x * box->width),
           at.y + box->ascent - anchor.y * (box->ascent + box->descent));
  box_free(box);
}

void canvas_label(Canvas *canvas, Point at, const char *tex, Ink ink, gboolean centred) {
  static const Point SIDES[] = {{0.75, -0.75}, {-0.75, -0.75}, {0.75, 0.75}, {-0.75, 0.75},
                                {1, 0},        {0, -1},        {-1, 0},      {0, 1}};
  if (!rect_contains(rect_grown(canvas->viewport.rect, 1), at))
    return;
  Box *box = typeset(tex, (Type){canvas->small ? 12 : 15.5});
  Rect best = {at.x - box->width / 2, at.y - (box->ascent + box->descent) / 2, box->width,
               box->ascent + box->descent};
  double least = centred ? canvas_cost(canvas, best) : INFINITY;
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(SIDES); i++) {
    Point side = SIDES[i % G_N_ELEMENTS(SIDES)];
    double distance = i < G_N_ELEMENTS(SIDES) ? 12 : 22;
    Rect r = {0, 0, box->width, box->ascent + box->descent};
    r.x = at.x + distance * side.x - r.width * (side.x > 0 ? 0 : side.x < 0 ? 1 : 0.5);
    r.y = at.y + distance * side.y - r.height * (side.y > 0 ? 0 : side.y < 0 ? 1 : 0.5);
    double cost = canvas_cost(canvas, r) + 0.2 * (double)i + distance / 3;
    if (cost < least) {
      least = cost;
      best = r;
    }
  }
  if (isinf(least)) {
    box_free(box);
    return;
  }
  canvas_occupy(canvas, rect_grown(best, 1), COST_TEXT);
  canvas_text(canvas, box, (Point){best.x, best.y}, (Point){0, 0}, ink);
}
