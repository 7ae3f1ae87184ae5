#include "widgets/scene.h"

#include "widgets/polygon.h"

#include <math.h>

static void item_free(gpointer data) {
  Item *item = data;
  g_array_unref(item->points);
  if (item->sampler.clear)
    item->sampler.clear(item->sampler.data);
  g_free(item->sampler.data);
  g_free(item->sampler.key);
  g_free(item->text);
  g_free(item->legend);
  g_free(item);
}

static void plot_free(gpointer data) {
  Plot *plot = data;
  g_free(plot->title);
  g_free(plot->x_label);
  g_free(plot->y_label);
  g_ptr_array_unref(plot->items);
  g_array_unref(plot->handles);
  g_free(plot);
}

Figure *figure_new(void) {
  Figure *figure = g_new0(Figure, 1);
  figure->plots = g_ptr_array_new_with_free_func(plot_free);
  figure->coordinates = g_ptr_array_new_with_free_func(g_free);
  return figure;
}

void figure_free(Figure *figure) {
  if (!figure)
    return;
  g_ptr_array_unref(figure->plots);
  g_ptr_array_unref(figure->coordinates);
  g_free(figure);
}

Plot *figure_add_plot(Figure *figure) {
  Plot *plot = g_new0(Plot, 1);
  plot->bounds = (Bounds){INFINITY, -INFINITY, INFINITY, -INFINITY};
  plot->items = g_ptr_array_new_with_free_func(item_free);
  plot->handles = g_array_new(FALSE, FALSE, sizeof(Handle));
  g_ptr_array_add(figure->plots, plot);
  return plot;
}

void plot_include(Plot *plot, Point p) {
  Bounds *b = &plot->bounds;
  if (isfinite(p.x) && isfinite(p.y))
    *b = (Bounds){MIN(b->x0, p.x), MAX(b->x1, p.x), MIN(b->y0, p.y), MAX(b->y1, p.y)};
}

static void pad(double *low, double *high, double share, double other_extent, double resolution) {
  double extent = fmax(*high - *low, other_extent);
  double margin = extent > resolution * fabs(*low) ? share * extent : fmax(1, fabs(*low) / 4);
  *low -= margin;
  *high += margin;
}

void plot_pad(Plot *plot, double x_share, double y_share) {
  Bounds *b = &plot->bounds;
  if (b->x0 > b->x1)
    plot_include(plot, (Point){0, 0});
  double common = plot->equal ? fmax(b->x1 - b->x0, b->y1 - b->y0) : 0;
  pad(&b->x0, &b->x1, x_share, common, 1e-9);
  pad(&b->y0, &b->y1, y_share, common, plot->y_origin != 0 ? 4e-15 : 1e-9);
}

Item *plot_add(Plot *plot, ItemKind kind, Pen pen) {
  Item *item = g_new(Item, 1);
  *item = (Item){kind, pen, MARKER_NONE, .points = g_array_new(FALSE, FALSE, sizeof(Point))};
  g_ptr_array_add(plot->items, item);
  return item;
}

void item_add_point(Item *item, Point p) {
  g_array_append_val(item->points, p);
}

Item *plot_sampled(Plot *plot, ItemKind kind, Pen pen, Sampler sampler) {
  Item *item = plot_add(plot, kind, pen);
  item->sampler = sampler;
  return item;
}

Item *plot_segment(Plot *plot, Pen pen, Point from, Point to) {
  Item *item = plot_add(plot, ITEM_LINE, pen);
  item_add_point(item, from);
  item_add_point(item, to);
  return item;
}

Item *plot_arrow(Plot *plot, Pen pen, Point from, Point to, char *text) {
  Item *item = plot_segment(plot, pen, from, to);
  item->kind = ITEM_ARROW;
  item->text = text;
  return item;
}

Item *plot_markers(Plot *plot, Marker marker, Pen pen) {
  Item *item = plot_add(plot, ITEM_MARKERS, pen);
  item->marker = marker;
  return item;
}

Item *plot_marker(Plot *plot, Marker marker, Pen pen, Point at) {
  Item *item = plot_markers(plot, marker, pen);
  item_add_point(item, at);
  return item;
}

Item *plot_label(Plot *plot, Ink ink, Point at, char *text) {
  Item *item = plot_add(plot, ITEM_LABEL, (Pen){ink});
  item_add_point(item, at);
  item->text = text;
  return item;
}

Item *plot_text(Plot *plot, Ink ink, Point at, double size, char *text) {
  Item *item = plot_label(plot, ink, at, text);
  item->kind = ITEM_TEXT;
  item->length = size;
  return item;
}

Item *plot_hull(Plot *plot, GArray *points, Pen fill, Pen outline) {
  g_autoptr(GArray) hull = polygon_hull(points);
  Item *area = plot_add(plot, ITEM_POLYGON, fill), *edge = plot_add(plot, ITEM_LINE, outline);
  g_array_append_vals(area->points, hull->data, hull->len);
  g_array_append_vals(edge->points, hull->data, hull->len);
  g_array_append_vals(edge->points, hull->data, hull->len > 2);
  return area;
}

Handle *plot_handle(Plot *plot, int id, Point at) {
  Handle handle = {id, at};
  g_array_append_val(plot->handles, handle);
  return &g_array_index(plot->handles, Handle, plot->handles->len - 1);
}

Marker series_marker(int i) {
  return i % (MARKER_WEDGE + 1);
}

Point plot_project(const Plot *plot, const double c[3], double *depth) {
  double yaw = plot->turn.x * G_PI / 180, pitch = plot->turn.y * G_PI / 180;
  double away = sin(yaw) * c[1] - cos(yaw) * c[0];
  if (depth)
    *depth = cos(pitch) * away - sin(pitch) * c[2];
  return (Point){cos(yaw) * c[1] + sin(yaw) * c[0], cos(pitch) * c[2] + sin(pitch) * away};
}

static gboolean is_star(const Item *item) {
  return item->kind == ITEM_MARKERS && item->marker == MARKER_STAR;
}

void figure_conceal(Figure *figure, gboolean this_step) {
  g_ptr_array_set_size(figure->plots, figure->paired ? 2 : 1);
  for (guint k = 0; k < figure->plots->len; k++) {
    GPtrArray *items = ((Plot *)figure->plots->pdata[k])->items;
    gboolean starred = FALSE;
    for (guint i = 0; i < items->len; i++)
      starred |= is_star(items->pdata[i]);
    for (guint i = items->len; i-- > 0;) {
      const Item *item = items->pdata[i];
      gboolean names_star = FALSE;
      for (guint j = 0; starred && item->kind == ITEM_LABEL && j < i; j++) {
        const GArray *stars = ((const Item *)items->pdata[j])->points;
        for (guint p = 0; is_star(items->pdata[j]) && p < stars->len; p++)
          names_star |= item->pen.ink == INK_GOOD &&
                        g_array_index(stars, Point, p).x == g_array_index(item->points, Point, 0).x;
      }
      if (item->ahead || is_star(item) || names_star ||
          (this_step && (item->pen.ink == INK_ACCENT || item->pen.ink == INK_BAD)))
        g_ptr_array_remove_index(items, i);
    }
  }
}
