#include "widgets/painter.h"

#include "widgets/axes.h"
#include "widgets/contour-map.h"

#include <float.h>
#include <math.h>

enum {
  MOST_PLOTS = 4,
  LARGEST_TEXT = 44,
  FINEST_CELL = 3,
  COARSEST_CELL = 16,
  SAMPLING_BUDGET = 600000,
  CROWD = 3000,
  LEAST_HEIGHT_FOR_SIDE_PLOTS = 360
};

struct Painter {
  ContourMap *maps[MOST_PLOTS];
  int plot;         /* being painted */
  Grid *own;        /* of the last sampler that is not the map's */
  const Grid *grid; /* of the last contour or region */
};

Painter *painter_new(void) {
  return g_new0(Painter, 1);
}

void painter_free(Painter *painter) {
  if (!painter)
    return;
  for (int i = 0; i < MOST_PLOTS; i++)
    contour_map_free(painter->maps[i]);
  g_free(painter->own);
  g_free(painter);
}

static Point pixel_of(const Canvas *canvas, const Item *item, guint i) {
  return viewport_to_pixel(&canvas->viewport, g_array_index(item->points, Point, i));
}

static const Grid *grid_for(Painter *painter, const Canvas *canvas, const Item *item) {
  const Viewport *v = &canvas->viewport;
  if (!item->sampler.sample)
    return painter->grid;
  if (contour_map_serves(painter->maps[painter->plot], &item->sampler, v))
    return painter->grid = contour_map_grid(painter->maps[painter->plot]);
  double cell = sqrt(v->rect.width * v->rect.height * item->sampler.cost / SAMPLING_BUDGET);
  g_free(painter->own);
  return painter->grid = painter->own =
             grid_sample(&item->sampler, v, CLAMP(cell, FINEST_CELL, COARSEST_CELL));
}

static void draw_region(Painter *painter, const Canvas *canvas, const Item *item) {
  const Grid *grid = grid_for(painter, canvas, item);
  g_autoptr(GArray) outer = grid_trace(grid, fmin(item->level, DBL_MAX));
  g_autoptr(GArray) inner = grid_trace(grid, item->floor);
  loops_to_area(outer, canvas->cr);
  loops_to_area(inner, canvas->cr);
  canvas_fill(canvas, item->pen);
}

static void draw_contour(Painter *painter, Canvas *canvas, const Item *item) {
  g_autoptr(GArray) loops = grid_trace(grid_for(painter, canvas, item), item->level);
  canvas_use_pen(canvas, item->pen);
  loops_to_lines(loops, canvas->cr);
  cairo_stroke(canvas->cr);
  for (guint i = 0; i < loops->len; i++) {
    const Vertex *v = &g_array_index(loops, Vertex, i);
    if (!v->border)
      canvas_occupy(canvas, (Rect){v->at.x, v->at.y, 0, 0}, COST_LINE);
  }
}

static void draw_tube(Canvas *canvas, const Item *item, const Point *middle, int count) {
  Rect r = rect_grown(canvas->viewport.rect, 10);
  double half = item->level / viewport_resolution(&canvas->viewport).y;
  g_autofree Point *edge = g_new(Point, 2 * (gsize)count);
  for (int i = 0; i < 2 * count; i++) {
    Point p = middle[i < count ? i : 2 * count - 1 - i];
    edge[i] = (Point){p.x, p.y + (i < count ? half : -half)};
    cairo_line_to(canvas->cr, p.x, fmin(fmax(edge[i].y, r.y), r.y + r.height));
  }
  canvas_fill(canvas, (Pen){item->pen.ink, .fade = 0.87});
  canvas_line(canvas, edge, count, (Pen){item->pen.ink, 1.3, DASHED});
  canvas_line(canvas, edge + count, count, (Pen){item->pen.ink, 1.3, DASHED});
}

static void draw_curve(Canvas *canvas, const Item *item) {
  const Viewport *v = &canvas->viewport;
  int count = (int)v->rect.width + 1;
  g_autofree double *x = g_new(double, count);
  g_autofree double *y = g_new(double, count);
  g_autofree Point *points = g_new0(Point, count);
  for (int i = 0; i < count; i++)
    x[i] = v->bounds.x0 + i * viewport_resolution(v).x;
  item->sampler.sample(item->sampler.data, x, 0, count, y);
  for (int i = 0; i < count; i++) {
    /* A leap from above the view to below it is a pole, not a steep piece of the graph. */
    gboolean pole =
        i > 0 && fmax(y[i - 1], y[i]) > v->bounds.y1 && fmin(y[i - 1], y[i]) < v->bounds.y0;
    points[i] = viewport_to_pixel(v, (Point){x[i], pole ? NAN : y[i]});
  }
  if (item->level > 0)
    draw_tube(canvas, item, points, count);
  canvas_line(canvas, points, count, item->pen);
}

/* So many points are a cloud, and each spot of it is painted once. */
static void draw_crowd(Canvas *canvas, const Item *item) {
  Rect r = canvas->viewport.rect;
  int columns = (int)r.width / 2 + 1, rows = (int)r.height / 2 + 1;
  g_autofree guint8 *covered = g_new0(guint8, (gsize)columns * rows);
  for (guint i = 0; i < item->points->len; i++) {
    Point p = pixel_of(canvas, item, i);
    if (rect_contains(r, p))
      covered[(int)(p.y - r.y) / 2 * columns + (int)(p.x - r.x) / 2] = TRUE;
  }
  for (int j = 0; j < rows; j++)
    for (int i = 0; i < columns; i++)
      if (covered[j * columns + i])
        cairo_rectangle(canvas->cr, r.x + 2 * i, r.y + 2 * j, 2, 2);
  canvas_fill(canvas, item->pen);
}

/* Markers that would hide one another along a line are thinned out. */
static void draw_markers(Canvas *canvas, const Item *item) {
  if (item->kind == ITEM_MARKERS && item->points->len > CROWD) {
    draw_crowd(canvas, item);
    return;
  }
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
  int count = (int)item->points->len;
  if (item->kind == ITEM_POLYGON)
    canvas_polygon(canvas, points, count, item->pen);
  else if (item->kind == ITEM_LINE)
    canvas_line(canvas, points, count, item->pen);
  for (int i = 0; item->kind == ITEM_SEGMENTS && i + 1 < MIN(count, 2 * CROWD); i += 2)
    canvas_line(canvas, points + i, 2, item->pen);
  if (item->marker != MARKER_NONE)
    draw_markers(canvas, item);
}

static void draw_facet(const Canvas *canvas, const Item *item) {
  cairo_new_path(canvas->cr);
  for (guint i = 0; i < item->points->len; i++)
    cairo_line_to(canvas->cr, pixel_of(canvas, item, i).x, pixel_of(canvas, item, i).y);
  cairo_close_path(canvas->cr);
  Rgb colour = rgb_mix(ink_rgb(item->pen.ink, canvas->dark), ink_rgb(INK_PAPER, canvas->dark),
                       item->pen.fade);
  cairo_set_source_rgb(canvas->cr, colour.r, colour.g, colour.b);
  cairo_fill_preserve(canvas->cr);
  set_ink(canvas->cr, INK_CONTOUR, canvas->dark, 0.55);
  cairo_set_dash(canvas->cr, NULL, 0, 0);
  cairo_set_line_width(canvas->cr, 0.6);
  cairo_stroke(canvas->cr);
}

static void draw_boxes(const Canvas *canvas, const Item *item) {
  Rect r = canvas->viewport.rect;
  for (guint i = 0; i + 1 < item->points->len; i += 2) {
    Point a = rect_clamp(r, pixel_of(canvas, item, i)),
          b = rect_clamp(r, pixel_of(canvas, item, i + 1));
    cairo_rectangle(canvas->cr, round(a.x), round(a.y), round(b.x) - round(a.x),
                    round(b.y) - round(a.y));
  }
  canvas_fill(canvas, item->pen);
}

static void draw_scaled_text(Canvas *canvas, const Item *item) {
  double unit = viewport_resolution(&canvas->viewport).y,
         size = fmin(item->length / unit, LARGEST_TEXT);
  Point at = pixel_of(canvas, item, 0);
  if (size < 4 || !rect_contains(rect_grown(canvas->viewport.rect, 50), at))
    return;
  Box *box = typeset(item->text, (Type){round(size), .plain_digits = TRUE});
  if (item->level > 0 && box->width > item->level / unit) {
    size *= item->level / unit / box->width;
    box_free(box);
    box = typeset(item->text, (Type){fmax(floor(size), 1), .plain_digits = TRUE});
  }
  if (!item->upright)
    canvas_occupy(canvas, (Rect){at.x - box->width / 2, at.y - size / 2, box->width, size},
                  COST_TEXT);
  cairo_save(canvas->cr);
  cairo_translate(canvas->cr, round(at.x), round(at.y));
  cairo_rotate(canvas->cr, item->upright ? -G_PI / 2 : 0);
  set_ink(canvas->cr, item->pen.ink, canvas->dark, 1);
  box_draw(box, canvas->cr, -round(box->width / 2), 0.36 * size);
  cairo_restore(canvas->cr);
  box_free(box);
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
    if (!contour_map_serves(painter->maps[painter->plot], &item->sampler, &canvas->viewport)) {
      contour_map_free(painter->maps[painter->plot]);
      painter->maps[painter->plot] = contour_map_new(&item->sampler, &canvas->viewport);
    }
    contour_map_draw(painter->maps[painter->plot], canvas, raster_scale);
    break;
  case ITEM_CONTOUR:
    draw_contour(painter, canvas, item);
    break;
  case ITEM_CURVE:
    draw_curve(canvas, item);
    break;
  case ITEM_REGION:
    draw_region(painter, canvas, item);
    break;
  case ITEM_FACET:
    draw_facet(canvas, item);
    break;
  case ITEM_POLYGON:
  case ITEM_SEGMENTS:
  case ITEM_LINE:
    draw_line(canvas, item);
    break;
  case ITEM_ARROW:
    canvas_arrow(canvas, pixel_of(canvas, item, 0), arrow_tip(canvas, item), item->pen);
    break;
  case ITEM_MARKERS:
    draw_markers(canvas, item);
    break;
  case ITEM_BOXES:
    draw_boxes(canvas, item);
    break;
  case ITEM_TEXT:
    draw_scaled_text(canvas, item);
    break;
  case ITEM_LABEL:
    break;
  }
}

static void draw_text(Canvas *canvas, const Item *item) {
  if (item->kind == ITEM_LABEL)
    canvas_label(canvas, pixel_of(canvas, item, 0), item->text, item->pen.ink, item->centred);
  if (item->kind != ITEM_ARROW || !item->text)
    return;
  Point from = pixel_of(canvas, item, 0), to = arrow_tip(canvas, item);
  if (rect_clip_segment(canvas->viewport.rect, &from, &to) &&
      hypot(to.x - from.x, to.y - from.y) > 24)
    canvas_label(canvas, (Point){0.35 * from.x + 0.65 * to.x, 0.35 * from.y + 0.65 * to.y},
                 item->text, item->pen.ink, FALSE);
}

static Viewport paint_plot(Painter *painter, cairo_t *cr, const Plot *plot, Rect area, Page page,
                           gboolean small) {
  Viewport v =
      axes_viewport(plot, page.view && painter->plot == 0 ? *page.view : plot->bounds, area, small);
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
  if (map && !small)
    contour_map_label(painter->maps[painter->plot], &canvas, map->negated);
  cairo_restore(cr);
  return v;
}

/* Side by side, unless the page is taller than wide. */
static Viewport paint_pair(Painter *painter, cairo_t *cr, const Figure *figure, Page page) {
  gboolean beside = page.width > 1.1 * page.height;
  Rect first = {0, 0, beside ? floor(page.width / 2) : page.width,
                beside ? page.height : floor(page.height / 2)};
  painter->plot = 1;
  paint_plot(painter, cr, figure->plots->pdata[1],
             (Rect){beside ? first.width : 0, beside ? 0 : first.height, first.width, first.height},
             page, FALSE);
  painter->plot = 0;
  return paint_plot(painter, cr, figure->plots->pdata[0], first, page, FALSE);
}

Viewport painter_paint(Painter *painter, cairo_t *cr, const Figure *figure, Page page) {
  set_ink(cr, INK_PAPER, page.dark, 1);
  cairo_paint(cr);
  if (figure->paired)
    return paint_pair(painter, cr, figure, page);
  int sides =
      page.height >= LEAST_HEIGHT_FOR_SIDE_PLOTS ? MIN((int)figure->plots->len, MOST_PLOTS) - 1 : 0;
  double strip = sides > 0 ? round(CLAMP(0.24 * page.height, 130, 260)) : 0;
  for (int i = 0; i < sides; i++) {
    double width = floor(page.width / sides);
    painter->plot = i + 1;
    paint_plot(painter, cr, figure->plots->pdata[i + 1],
               (Rect){i * width, page.height - strip, width, strip - 2}, page, TRUE);
  }
  painter->plot = 0;
  return paint_plot(painter, cr, figure->plots->pdata[0],
                    (Rect){0, 0, page.width, page.height - strip}, page, FALSE);
}
