#include "widgets/painter.h"

#include "widgets/axes.h"
#include "widgets/contour-map.h"

#include <math.h>

enum { COARSE_CELL = 3, LEAST_HEIGHT_FOR_SIDE_PLOTS = 360 };

struct Painter {
  ContourMap *map;
};

Painter *painter_new(void) {
  return g_new0(Painter, 1);
}

void painter_free(Painter *painter) {
  if (painter)
    contour_map_free(painter->map);
  g_free(painter);
}

static Point pixel_of(const Canvas *canvas, const Item *item, guint i) {
  return viewport_to_pixel(&canvas->viewport, g_array_index(item->points, Point, i));
}

static void draw_contour(const Painter *painter, Canvas *canvas, const Item *item) {
  g_autofree Grid *own = contour_map_serves(painter->map, &item->sampler, &canvas->viewport)
                             ? NULL
                             : grid_sample(&item->sampler, &canvas->viewport, COARSE_CELL);
  g_autoptr(GArray) loops = grid_trace(own ? own : contour_map_grid(painter->map), item->level);
  canvas_use_pen(canvas, item->pen);
  loops_to_lines(loops, canvas->cr);
  cairo_stroke(canvas->cr);
  for (guint i = 0; i < loops->len; i++) {
    const Vertex *v = &g_array_index(loops, Vertex, i);
    if (!v->border)
      canvas_occupy(canvas, (Rect){v->at.x, v->at.y, 0, 0}, COST_LINE);
  }
}

static void draw_curve(Canvas *canvas, const Item *item) {
  const Viewport *v = &canvas->viewport;
  int count = (int)v->rect.width + 1;
  g_autofree double *x = g_new(double, count);
  g_autofree double *y = g_new(double, count);
  g_autofree Point *points = g_new(Point, count);
  for (int i = 0; i < count; i++)
    x[i] = v->bounds.x0 + i * viewport_resolution(v).x;
  item->sampler.sample(item->sampler.data, x, 0, count, y);
  for (int i = 0; i < count; i++) {
    /* A leap from above the view to below it is a pole, not a steep piece of the graph. */
    gboolean pole =
        i > 0 && fmax(y[i - 1], y[i]) > v->bounds.y1 && fmin(y[i - 1], y[i]) < v->bounds.y0;
    points[i] = viewport_to_pixel(v, (Point){x[i], pole ? NAN : y[i]});
  }
  canvas_line(canvas, points, count, item->pen);
}

/* Markers that would hide one another along a line are thinned out. */
static void draw_markers(Canvas *canvas, const Item *item) {
  Pen pen = item->pen;
  double apart = item->kind == ITEM_LINE ? 7 : 0.3;
  pen.width = item->kind == ITEM_LINE ? pen.width + 1.5 : pen.width;
  Point last = {INFINITY, INFINITY};
  for (guint i = 0, drawn = 0; i < item->points->len && (drawn < 500 || item->kind != ITEM_LINE);
       i++) {
    Point p = pixel_of(canvas, item, i);
    if (!(fabs(p.x - last.x) + fabs(p.y - last.y) > apart))
      continue;
    canvas_marker(canvas, item->marker, pen, p);
    last = p;
    drawn++;
  }
}

static void draw_line(Canvas *canvas, const Item *item) {
  g_autofree Point *points = g_new(Point, item->points->len + 1);
  for (guint i = 0; i < item->points->len; i++)
    points[i] = pixel_of(canvas, item, i);
  canvas_line(canvas, points, (int)item->points->len, item->pen);
  if (item->marker != MARKER_NONE)
    draw_markers(canvas, item);
}

static Point arrow_tip(const Canvas *canvas, const Item *item) {
  Point from = pixel_of(canvas, item, 0), to = pixel_of(canvas, item, 1);
  double share = item->length / hypot(to.x - from.x, to.y - from.y);
  return item->length > 0
             ? (Point){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)}
             : to;
}

static void draw_item(Painter *painter, Canvas *canvas, const Item *item, double raster_scale) {
  switch (item->kind) {
  case ITEM_MAP:
    if (!contour_map_serves(painter->map, &item->sampler, &canvas->viewport)) {
      contour_map_free(painter->map);
      painter->map = contour_map_new(&item->sampler, &canvas->viewport);
    }
    contour_map_draw(painter->map, canvas, raster_scale);
    break;
  case ITEM_CONTOUR:
    draw_contour(painter, canvas, item);
    break;
  case ITEM_CURVE:
    draw_curve(canvas, item);
    break;
  case ITEM_LINE:
    draw_line(canvas, item);
    break;
  case ITEM_ARROW:
    canvas_arrow(canvas, pixel_of(canvas, item, 0), arrow_tip(canvas, item), item->pen);
    break;
  case ITEM_MARKERS:
    draw_markers(canvas, item);
    break;
  case ITEM_LABEL:
    break;
  }
}

static void draw_text(Canvas *canvas, const Item *item) {
  if (item->kind == ITEM_LABEL)
    canvas_label(canvas, pixel_of(canvas, item, 0), item->text, item->pen.ink);
  if (item->kind != ITEM_ARROW || !item->text)
    return;
  Point from = pixel_of(canvas, item, 0), to = arrow_tip(canvas, item);
  if (rect_clip_segment(canvas->viewport.rect, &from, &to) &&
      hypot(to.x - from.x, to.y - from.y) > 24)
    canvas_label(canvas, (Point){0.35 * from.x + 0.65 * to.x, 0.35 * from.y + 0.65 * to.y},
                 item->text, item->pen.ink);
}

static Viewport paint_plot(Painter *painter, cairo_t *cr, const Plot *plot, Rect area, Page page,
                           gboolean small) {
  Viewport v = axes_viewport(plot, page.view && !small ? *page.view : plot->bounds, area, small);
  g_auto(Canvas) canvas = canvas_begin(cr, v, page.dark, small);
  axes_draw(&canvas, plot, area);

  Rect clip = rect_grown(v.rect, small ? 5 : 0); /* a side plot has markers on its axes */
  cairo_save(cr);
  cairo_rectangle(cr, clip.x, clip.y, clip.width, clip.height);
  cairo_clip(cr);
  const Item *map = NULL;
  for (guint i = 0; i < plot->items->len; i++) {
    const Item *item = plot->items->pdata[i];
    draw_item(painter, &canvas, item, page.raster_scale);
    map = item->kind == ITEM_MAP ? item : map;
  }
  legend_draw(&canvas, plot);
  for (guint i = 0; i < plot->items->len; i++)
    draw_text(&canvas, plot->items->pdata[i]);
  if (map)
    contour_map_label(painter->map, &canvas, map->negated);
  cairo_restore(cr);
  return v;
}

Viewport painter_paint(Painter *painter, cairo_t *cr, const Figure *figure, Page page) {
  set_ink(cr, INK_PAPER, page.dark, 1);
  cairo_paint(cr);
  int sides = page.height >= LEAST_HEIGHT_FOR_SIDE_PLOTS ? (int)figure->plots->len - 1 : 0;
  double strip = sides > 0 ? round(CLAMP(0.24 * page.height, 130, 260)) : 0;
  for (int i = 0; i < sides; i++) {
    double width = floor(page.width / sides);
    paint_plot(painter, cr, figure->plots->pdata[i + 1],
               (Rect){i * width, page.height - strip, width, strip - 2}, page, TRUE);
  }
  return paint_plot(painter, cr, figure->plots->pdata[0],
                    (Rect){0, 0, page.width, page.height - strip}, page, FALSE);
}
