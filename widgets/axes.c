#include "widgets/axes.h"

#include "solvers/base/number.h"

#include <math.h>

enum { TICK = 4, MOST_TICKS = 60 };

typedef struct {
  double first, spacing;
  int count;
  gboolean logarithmic;
} Ticks;

double tick_spacing(double least) {
  double power = pow(10, floor(log10(least))), lead = least / power;
  return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}

static Ticks ticks_between(double low, double high, double most, gboolean whole,
                           gboolean logarithmic) {
  double spacing = tick_spacing((high - low) / fmax(most, 2));
  spacing = whole || logarithmic ? fmax(spacing, 1) : spacing;
  double first = ceil(low / spacing - 1e-9);
  return (Ticks){first, spacing, (int)fmin(floor(high / spacing + 1e-9) - first + 1, MOST_TICKS),
                 logarithmic};
}

static Ticks y_ticks(const Plot *plot, const Viewport *v, gboolean small) {
  return ticks_between(v->bounds.y0 - plot->y_origin, v->bounds.y1 - plot->y_origin,
                       v->rect.height / (small ? 20 : 56), FALSE, plot->log_y);
}

static double tick_value(Ticks ticks, int i) {
  return (ticks.first + i) * ticks.spacing;
}

static Box *tick_label(Ticks ticks, int i, gboolean small) {
  double value = tick_value(ticks, i);
  g_autoptr(GString) tex = g_string_new("$");
  if (ticks.logarithmic && (value < 0 || value > 2))
    g_string_append_printf(tex, "10^{%d}", (int)CLAMP(value, -999, 999));
  else
    number_append_tex(tex, ticks.logarithmic ? pow(10, value) : value, 13);
  return typeset(g_string_append_c(tex, '$')->str, (Type){small ? 11.5 : 13, .plain_digits = TRUE});
}

static double widest_label(Ticks ticks, gboolean small) {
  double widest = 0;
  for (int i = 0; i < ticks.count; i++) {
    g_autoptr(Box) label = tick_label(ticks, i, small);
    widest = fmax(widest, label->width);
  }
  return widest;
}

Viewport axes_viewport(const Plot *plot, Bounds bounds, Rect area, gboolean small) {
  double top = plot->title ? (small ? 26 : 32) : 12, bottom = small ? 22 : plot->x_label ? 46 : 28;
  double left = plot->bare ? 14 : small ? 42 : 62, right = 14;
  bottom = plot->bare ? 10 : bottom;
  Rect rect = {area.x + left, area.y + top, area.width - left - right, area.height - top - bottom};
  Viewport v = viewport_fit(rect, bounds, plot->equal);
  /* The margin grows only for unusually long numbers, so that the frame holds still in a drag. */
  double extra = ceil(widest_label(y_ticks(plot, &v, small), small)) - (small ? 33 : 30);
  if (extra <= 0 || plot->bare)
    return v;
  rect.x += extra;
  rect.width -= extra;
  return viewport_fit(rect, bounds, plot->equal);
}

static void draw_ticks(const Canvas *canvas, Ticks ticks, gboolean vertical, double origin) {
  Rect r = canvas->viewport.rect;
  for (int i = 0; i < ticks.count; i++) {
    double value = origin + tick_value(ticks, i);
    Point p = viewport_to_pixel(&canvas->viewport, (Point){value, value});
    Point at =
        vertical ? (Point){r.x, floor(p.y) + 0.5} : (Point){floor(p.x) + 0.5, r.y + r.height};
    Point out = vertical ? (Point){-1, 0} : (Point){0, 1};
    if (vertical)
      cairo_rectangle(canvas->cr, at.x - TICK, at.y - 0.5, TICK, 1);
    else
      cairo_rectangle(canvas->cr, at.x - 0.5, at.y, 1, TICK);
    canvas_fill(canvas, (Pen){INK_RULE});
    Box *label = tick_label(ticks, i, canvas->small);
    at.x = vertical ? at.x : fmin(at.x, r.x + r.width + 12 - label->width / 2);
    canvas_text(canvas, label, (Point){at.x + (TICK + 3) * out.x, at.y + (TICK + 4) * out.y},
                vertical ? (Point){1, 0.5} : (Point){0.5, 0}, INK_DIM);
  }
}

static void draw_titles(const Canvas *canvas, const Plot *plot, Rect area) {
  Rect r = canvas->viewport.rect;
  if (plot->title) {
    Box *title = typeset(plot->title, (Type){canvas->small ? 12 : 13.5});
    double left = canvas->small ? area.x + 12 : r.x, room = area.x + area.width - left - 4;
    if (title->width > room && room > 0)
      box_scale(title, room / title->width);
    set_ink(canvas->cr, INK_TEXT, canvas->dark, 1);
    box_draw(title, canvas->cr, left, r.y - 10);
    box_free(title);
  }
  if (plot->x_label && !canvas->small)
    canvas_text(canvas, typeset(plot->x_label, (Type){.size = 15}),
                (Point){r.x + r.width / 2, r.y + r.height + 34}, (Point){0.5, 0.5}, INK_TEXT);
  if (plot->y_label && !canvas->small) {
    Box *label = typeset(plot->y_label, (Type){.size = 15});
    cairo_save(canvas->cr);
    cairo_translate(canvas->cr, area.x + 15, round(r.y + r.height / 2));
    if (label->width > 22)
      cairo_rotate(canvas->cr, -G_PI / 2);
    canvas_text(canvas, label, (Point){0, 0}, (Point){0.5, 0.5}, INK_TEXT);
    cairo_restore(canvas->cr);
  }
}

void axes_draw(const Canvas *canvas, const Plot *plot, Rect area) {
  const Viewport *v = &canvas->viewport;
  Rect r = v->rect;
  draw_titles(canvas, plot, area);
  if (plot->bare)
    return;
  canvas_use_pen(canvas, (Pen){INK_RULE, 1});
  if (canvas->small) {
    cairo_move_to(canvas->cr, r.x - 0.5, r.y);
    cairo_rel_line_to(canvas->cr, 0, r.height + 0.5);
    cairo_rel_line_to(canvas->cr, r.width, 0);
  } else {
    cairo_rectangle(canvas->cr, r.x - 0.5, r.y - 0.5, r.width + 1, r.height + 1);
  }
  cairo_stroke(canvas->cr);

  Ticks x = ticks_between(v->bounds.x0, v->bounds.x1, r.width / (canvas->small ? 40 : 56),
                          plot->whole_x, FALSE);
  double needed = widest_label(x, canvas->small) + 12;
  if (needed > x.spacing / viewport_resolution(v).x)
    x = ticks_between(v->bounds.x0, v->bounds.x1, r.width / needed, plot->whole_x, FALSE);
  draw_ticks(canvas, x, FALSE, 0);
  draw_ticks(canvas, y_ticks(plot, v, canvas->small), TRUE, plot->y_origin);
}

/* A corner, or else the middle of a side if that covers much less. */
static Rect emptiest_place(const Canvas *canvas, double width, double height) {
  enum { READOUT_ROOM = 18 }; /* the window writes the values under the pointer at the lower left */
  static const Point PLACES[] = {{1, 0},   {0, 0},   {1, 1},   {0, 1},
                                 {0.5, 0}, {1, 0.5}, {0, 0.5}, {0.5, 1}};
  Rect r = rect_grown(canvas->viewport.rect, canvas->small ? -1 : -8),
       best = {r.x, r.y, width, height};
  double least = INFINITY;
  for (gsize i = 0; i < G_N_ELEMENTS(PLACES); i++) {
    Rect place = {r.x + round(PLACES[i].x * (r.width - width)),
                  r.y + round(PLACES[i].y * (r.height - height)), width, height};
    if (PLACES[i].x == 0 && PLACES[i].y == 1 && !canvas->small)
      place.y -= READOUT_ROOM;
    double cost = i < 4 ? canvas_cost(canvas, place) : 2 * canvas_cost(canvas, place) + 50;
    if (cost < least) {
      least = cost;
      best = place;
    }
  }
  return best;
}

void legend_draw(Canvas *canvas, const Plot *plot) {
  Type type = {canvas->small ? 11 : 13};
  double pitch = type.size * 1.45, sample = type.size * 2, inset = canvas->small ? 3 : 7, width = 0;
  g_autoptr(GPtrArray) items = g_ptr_array_new();
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func((GDestroyNotify)box_free);
  for (guint i = 0; i < plot->items->len; i++) {
    Item *item = plot->items->pdata[i];
    if (!item->legend)
      continue;
    Box *name = typeset(item->legend, type);
    width = fmax(width, name->width);
    g_ptr_array_add(items, item);
    g_ptr_array_add(names, name);
  }
  if (items->len == 0)
    return;
  Rect r = emptiest_place(canvas, ceil(width + sample + 6 + 2 * inset),
                          ceil(items->len * pitch + inset));
  set_ink(canvas->cr, INK_PAPER, canvas->dark, 0.88);
  cairo_rectangle(canvas->cr, r.x, r.y, r.width, r.height);
  cairo_fill(canvas->cr);
  for (guint i = 0; i < items->len; i++) {
    const Item *item = items->pdata[i];
    double x = r.x + inset, y = r.y + inset / 2 + (i + 0.5) * pitch;
    if (item->kind == ITEM_POLYGON || item->kind == ITEM_REGION) {
      cairo_rectangle(canvas->cr, x, y - 5, sample, 10);
      canvas_fill(canvas, item->pen);
    } else if (item->kind == ITEM_ARROW) {
      canvas_arrow(canvas, (Point){x, y}, (Point){x + sample, y}, item->pen);
    } else if (item->kind != ITEM_MARKERS)
      canvas_line(canvas, (Point[]){{x, y}, {x + sample, y}}, 2, item->pen);
    if (item->marker != MARKER_NONE)
      canvas_marker(
          canvas, item->marker,
          (Pen){item->pen.ink, item->kind == ITEM_MARKERS ? CLAMP(item->pen.width, 3.5, 6) : 3.2},
          (Point){x + sample / 2, y});
    set_ink(canvas->cr, INK_TEXT, canvas->dark, 1);
    box_draw(names->pdata[i], canvas->cr, x + sample + 6, y + 0.35 * type.size);
  }
  canvas_occupy(canvas, r, COST_TEXT);
}
