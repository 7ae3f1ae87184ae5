#include "widgets/sampling.h"

#include <float.h>
#include <math.h>

/* The sides of a cell in pixels, and how many calls of exp() a grid may cost between those. */
typedef struct {
  double finest, coarsest, budget;
} Fineness;

static const Fineness MAPS[] = {{2, 10, 6e6}, [TRUE] = {6, 40, 1e5}},
                      OUTLINES[] = {{3, 16, 6e5}, [TRUE] = {5, 32, 1e5}};
enum { HASTY_CURVE_BUDGET = 100000, LEAST_CURVE_SAMPLES = 24, MOST_CELLS_A_SIDE = 335 };

struct Sampling {
  gboolean hasty;
  ContourMap *map;
  GHashTable *grids, *old_grids; /* by key: those of this frame, and of the last */
  Grid *nameless;
  const Grid *grid; /* of the last contour or region */
};

static GHashTable *grids_new(void) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

Sampling *sampling_new(void) {
  return g_memdup2(&(Sampling){.grids = grids_new(), .old_grids = grids_new()}, sizeof(Sampling));
}

void sampling_free(Sampling *s) {
  contour_map_free(s->map);
  g_hash_table_unref(s->grids);
  g_hash_table_unref(s->old_grids);
  g_free(s->nameless);
  g_free(s);
}

void sampling_begin(Sampling *s, gboolean hasty) {
  g_hash_table_unref(s->old_grids);
  s->old_grids = s->grids;
  s->grids = grids_new();
  s->hasty = hasty;
}

const ContourMap *sampling_map(const Sampling *s) {
  return s->map;
}

static double cell_for(Fineness fineness, const Sampler *sampler, const Viewport *v) {
  double side = sqrt(v->rect.width * v->rect.height);
  double affordable = fmin(side * sqrt(sampler->cost / fineness.budget), fineness.coarsest);
  return fmax(fmax(fineness.finest, side / MOST_CELLS_A_SIDE), affordable);
}

static const Grid *grid_for(Sampling *s, const Viewport *v, const Sampler *sampler) {
  double cell = cell_for(OUTLINES[s->hasty], sampler, v);
  if (!sampler->sample)
    return s->grid;
  if (contour_map_serves(s->map, sampler, v, cell))
    return s->grid = contour_map_grid(s->map);
  if (!sampler->key) {
    g_free(s->nameless);
    return s->grid = s->nameless = grid_sample(sampler, v, cell);
  }
  gpointer key, old;
  if (g_hash_table_steal_extended(s->old_grids, sampler->key, &key, &old))
    g_hash_table_insert(s->grids, key, old);
  Grid *grid = g_hash_table_lookup(s->grids, sampler->key);
  if (!grid || grid->cell > cell || !viewport_equal(&grid->viewport, v))
    g_hash_table_insert(s->grids, g_strdup(sampler->key), grid = grid_sample(sampler, v, cell));
  return s->grid = grid;
}

static void draw_map(Sampling *s, const Canvas *canvas, const Sampler *sampler) {
  double cell = cell_for(MAPS[s->hasty], sampler, &canvas->viewport);
  if (!contour_map_serves(s->map, sampler, &canvas->viewport, cell)) {
    contour_map_free(s->map);
    s->map = contour_map_new(sampler, &canvas->viewport, cell);
  }
  contour_map_draw(s->map, canvas);
}

static void draw_region(const Grid *grid, const Canvas *canvas, const Item *item) {
  g_autoptr(GArray) outer = grid_trace(grid, fmin(item->level, DBL_MAX));
  g_autoptr(GArray) inner = grid_trace(grid, item->floor);
  loops_to_area(outer, canvas->cr);
  loops_to_area(inner, canvas->cr);
  canvas_fill(canvas, item->pen);
}

static void draw_contour(const Grid *grid, Canvas *canvas, const Item *item) {
  g_autoptr(GArray) loops = grid_trace(grid, item->level);
  Penstroke stroke = penstroke_begin(canvas, item->pen);
  loops_to_lines(loops, &stroke);
  penstroke_end(&stroke);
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

static void draw_curve(Canvas *canvas, const Item *item, gboolean hasty) {
  const Viewport *v = &canvas->viewport;
  double affordable = fmax(HASTY_CURVE_BUDGET / fmax(item->sampler.cost, 1), LEAST_CURVE_SAMPLES);
  int count = (int)(hasty ? fmin(v->rect.width / 2 + 1, affordable) : v->rect.width) + 1;
  g_autofree double *x = g_new(double, count);
  g_autofree double *y = g_new(double, count);
  g_autofree Point *points = g_new0(Point, count);
  for (int i = 0; i < count; i++)
    x[i] = v->bounds.x0 + i * (v->bounds.x1 - v->bounds.x0) / (count - 1);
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

void sampling_draw(Sampling *s, Canvas *canvas, const Item *item) {
  if (item->kind == ITEM_MAP)
    draw_map(s, canvas, &item->sampler);
  else if (item->kind == ITEM_CURVE)
    draw_curve(canvas, item, s->hasty);
  else if (item->kind == ITEM_REGION)
    draw_region(grid_for(s, &canvas->viewport, &item->sampler), canvas, item);
  else
    draw_contour(grid_for(s, &canvas->viewport, &item->sampler), canvas, item);
}
