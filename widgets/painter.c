#include "widgets/painter.h"

#include "widgets/axes.h"
#include "widgets/penstroke.h"
#include "widgets/sampling.h"

#include <math.h>

enum { MOST_PLOTS = 4, LARGEST_TEXT = 44, CROWD = 3000, LEAST_HEIGHT_FOR_SIDE_PLOTS = 360 };

struct Painter {
  Sampling *sampling[MOST_PLOTS];
  int plot; /* being painted */
};

Painter *painter_new(void) {
  Painter *painter = g_new0(Painter, 1);
  for (int i = 0; i < MOST_PLOTS; i++)
    painter->sampling[i] = sampling_new();
  return painter;
}

void painter_free(Painter *painter) {
  for (int i = 0; i < MOST_PLOTS; i++)
    sampling_free(painter->sampling[i]);
  g_free(painter);
}

static Point pixel_of(const Canvas *canvas, const Item *item, guint i) {
  return viewport_to_pixel(&canvas->viewport, g_array_index(item->points, Point, i));
}

/* Markers that would hide one another along a line are thinned out. */
static void draw_markers(Canvas *canvas, const Item *item) {
  if (item->kind == ITEM_MARKERS && item->points->len > CROWD) {
    canvas_crowd(canvas, (const Point *)item->points->data, (int)item->points->len, item->pen);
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
  viewport_to_pixels(&canvas->viewport, (const Point *)item->points->data, item->points->len,
                     points);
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
  cairo_fill(canvas->cr);
  Penstroke stroke = penstroke_begin(canvas, (Pen){INK_CONTOUR, 0.6, SOLID, 0.45});
  for (guint i = 0; i < item->points->len; i++) {
    Point a = pixel_of(canvas, item, i), b = pixel_of(canvas, item, (i + 1) % item->points->len);
    if (rect_clip_segment(canvas->viewport.rect, &a, &b))
      penstroke_add(&stroke, a, b);
  }
  penstroke_end(&stroke);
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

static void draw_item(Sampling *sampling, Canvas *canvas, const Item *item) {
  switch (item->kind) {
  case ITEM_MAP:
  case ITEM_CONTOUR:
  case ITEM_CURVE:
  case ITEM_REGION:
    sampling_draw(sampling, canvas, item);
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
  g_autoptr(Raster) raster = raster_begin(cr);
  canvas.raster = raster;
  Sampling *sampling = painter->sampling[painter->plot];
  sampling_begin(sampling, page.hasty);
  const Item *map = NULL;
  for (guint i = 0; i < plot->items->len; i++) {
    const Item *item = plot->items->pdata[i];
    draw_item(sampling, &canvas, item);
    map = item->kind == ITEM_MAP ? item : map;
  }
  legend_draw(&canvas, plot);
  for (guint i = 0; i < plot->items->len; i++)
    draw_text(&canvas, plot->items->pdata[i]);
  if (map && !small)
    contour_map_label(sampling_map(sampling), &canvas, map->negated);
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
