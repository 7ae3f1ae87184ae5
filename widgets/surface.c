#include "widgets/surface.h"

#include "solvers/base/prose.h"
#include "widgets/viewport.h"

#include <math.h>

enum { CELLS = 44, NODES = CELLS + 1, STEPS_A_SIDE = 90, MOST_LIFTED = 3000 };

#define HEIGHT 0.62

typedef struct {
  Plot *plot;
  const Item *map;
  Bounds view;
  double low, high; /* the surface is cut off above */
  double z[NODES][NODES];
} Surface;

const Item *plot_map(const Plot *plot) {
  for (guint i = 0; i < plot->items->len; i++)
    if (((const Item *)plot->items->pdata[i])->kind == ITEM_MAP)
      return plot->items->pdata[i];
  return NULL;
}

static Point node(const Surface *s, double i, double j) {
  return (Point){s->view.x0 + (s->view.x1 - s->view.x0) * i / CELLS,
                 s->view.y0 + (s->view.y1 - s->view.y0) * j / CELLS};
}

static void sample_grid(const Surface *s, const Sampler *sampler, double (*z)[NODES]) {
  double x[NODES];
  for (int i = 0; i < NODES; i++)
    x[i] = node(s, i, 0).x;
  for (int j = 0; j < NODES; j++)
    sampler->sample(sampler->data, x, node(s, 0, j).y, NODES, z[j]);
}

static int compare_doubles(gconstpointer a, gconstpointer b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* A few steep corners must not flatten the rest. */
static void find_range(Surface *s) {
  g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
  for (int k = 0; k < NODES * NODES; k++)
    if (isfinite(s->z[k / NODES][k % NODES]))
      g_array_append_val(values, s->z[k / NODES][k % NODES]);
  g_array_sort(values, compare_doubles);
  if (values->len == 0)
    return;
  s->low = g_array_index(values, double, 0);
  s->high = fmin(g_array_index(values, double, values->len - 1),
                 s->low + 2.5 * (g_array_index(values, double, values->len * 4 / 5) - s->low));
}

static double share_of(const Surface *s, double value) {
  return !isfinite(value)   ? NAN
         : s->high > s->low ? CLAMP((value - s->low) / (s->high - s->low), -0.05, 1)
                            : 0;
}

static Point project(const Surface *s, Point p, double value, double *depth) {
  double c[] = {(p.x - s->view.x0) / (s->view.x1 - s->view.x0) - 0.5,
                (p.y - s->view.y0) / (s->view.y1 - s->view.y0) - 0.5,
                (s->map->negated ? -HEIGHT : HEIGHT) * (share_of(s, value) - 0.5)};
  return fmax(fabs(c[0]), fabs(c[1])) <= 0.5 + 1e-9 ? plot_project(s->plot, c, depth)
                                                    : (Point){NAN, NAN};
}

static Point lift(const Surface *s, Point p) {
  double value = NAN;
  if (isfinite(p.x + p.y))
    s->map->sampler.sample(s->map->sampler.data, &p.x, p.y, 1, &value);
  return project(s, p, value, NULL);
}

typedef struct {
  double depth, tone;
  Point corners[4];
} Facet;

static void add_mesh(const Surface *s) {
  g_autoptr(GArray) facets = g_array_new(FALSE, FALSE, sizeof(Facet));
  for (int k = 0; k < CELLS * CELLS; k++) {
    int i = k % CELLS, j = k / CELLS;
    Facet facet = {0};
    for (int c = 0; c < 4; c++) {
      int u = i + (c == 1 || c == 2), v = j + c / 2;
      facet.corners[c] = project(s, node(s, u, v), s->z[v][u], NULL);
      facet.tone += (1 - share_of(s, s->z[v][u])) / 4;
    }
    project(s, node(s, i + 0.5, j + 0.5), s->low, &facet.depth);
    facet.depth = -facet.depth;
    if (facet.tone > 0)
      g_array_append_val(facets, facet);
    else if (facet.tone == 0 && s->high == s->low)
      return;
  }
  g_array_sort(facets, compare_doubles);
  for (guint k = 0; k < facets->len; k++) {
    const Facet *facet = &g_array_index(facets, Facet, k);
    Item *item =
        plot_add(s->plot, ITEM_FACET,
                 (Pen){INK_DEEP, .fade = 1 - fmin(0.12 + 0.88 * facet->tone * facet->tone, 1)});
    g_array_append_vals(item->points, facet->corners, 4);
  }
}

static void lift_segment(const Surface *s, Pen pen, Point a, Point b) {
  Bounds v = s->view;
  if (!rect_clip_segment((Rect){v.x0, v.y0, v.x1 - v.x0, v.y1 - v.y0}, &a, &b))
    return;
  int steps =
      1 + (int)(STEPS_A_SIDE * hypot((b.x - a.x) / (v.x1 - v.x0), (b.y - a.y) / (v.y1 - v.y0)));
  Item *line = plot_add(s->plot, ITEM_LINE, pen);
  for (int k = 0; k <= steps; k++)
    item_add_point(line,
                   lift(s, (Point){a.x + (b.x - a.x) * k / steps, a.y + (b.y - a.y) * k / steps}));
}

/* Where the level crosses the sides of each cell. */
static void lift_contour(const Surface *s, const Item *item) {
  g_autofree double(*z)[NODES] = g_malloc(sizeof s->z);
  sample_grid(s, &item->sampler, z);
  Item *curve = plot_add(s->plot, ITEM_SEGMENTS, item->pen);
  for (int k = 0; k < CELLS * CELLS; k++) {
    static const int U[] = {0, 1, 1, 0, 0}, V[] = {0, 0, 1, 1, 0};
    int i = k % CELLS, j = k / CELLS;
    for (int c = 0; c < 4; c++) {
      double a = z[j + V[c]][i + U[c]] - item->level,
             b = z[j + V[c + 1]][i + U[c + 1]] - item->level, t = a / (a - b);
      if ((a < 0) != (b < 0))
        item_add_point(curve, lift(s, node(s, i + U[c] + t * (U[c + 1] - U[c]),
                                           j + V[c] + t * (V[c + 1] - V[c]))));
    }
  }
}

static void lift_item(const Surface *s, const Item *item) {
  const Point *points = (const Point *)item->points->data;
  guint count = MIN(item->points->len, MOST_LIFTED);
  gboolean joined = item->kind == ITEM_LINE || item->kind == ITEM_SEGMENTS ||
                    (item->kind == ITEM_ARROW && item->length == 0);
  for (guint k = 0; joined && k + 1 < count; k += 1 + (item->kind == ITEM_SEGMENTS))
    lift_segment(s, item->pen, points[k], points[k + 1]);
  if (item->kind == ITEM_CONTOUR && item->sampler.sample)
    lift_contour(s, item);
  if (item->kind == ITEM_LABEL)
    plot_label(s->plot, item->pen.ink, lift(s, points[0]), g_strdup(item->text));
  if (item->marker == MARKER_NONE || (item->kind != ITEM_MARKERS && item->kind != ITEM_LINE))
    return;
  Item *markers = plot_markers(s->plot, item->marker,
                               (Pen){item->pen.ink, item->kind == ITEM_LINE ? 3 : item->pen.width});
  for (guint k = 0; k < count; k++)
    item_add_point(markers, lift(s, points[k]));
}

static void add_floor(const Surface *s, const Plot *flat) {
  double level = s->map->negated ? s->high : s->low;
  Item *frame = plot_add(s->plot, ITEM_LINE, (Pen){INK_DIM, 1});
  for (int c = 0; c <= 4; c++)
    item_add_point(
        frame,
        project(s, node(s, CELLS * (c == 1 || c == 2), CELLS * (c == 2 || c == 3)), level, NULL));
  const char *names[] = {flat->x_label, flat->y_label};
  const double ends[2][2] = {{s->view.x0, s->view.x1}, {s->view.y0, s->view.y1}};
  for (int axis = 0; axis < 2; axis++) {
    double near =
        axis ? cos(s->plot->turn.x * G_PI / 180) > 0 : sin(s->plot->turn.x * G_PI / 180) < 0;
    Point at = axis ? node(s, CELLS * near, CELLS / 2.0) : node(s, CELLS / 2.0, CELLS * near);
    plot_label(s->plot, INK_DIM, project(s, at, level, NULL),
               tex_printf("%s: $%r$ to $%r$", names[axis] ? names[axis] : "", ends[axis][0],
                          ends[axis][1]));
  }
}

Figure *surface_of(const Plot *plot, Bounds view, Point turn) {
  Figure *figure = figure_new();
  g_autofree Surface *s = g_new0(Surface, 1);
  s->plot = figure_add_plot(figure);
  s->map = plot_map(plot);
  s->view = view;
  s->plot->bare = s->plot->equal = TRUE;
  s->plot->turn = turn;
  s->plot->bounds = (Bounds){-0.76, 0.76, -0.72, 0.72};
  sample_grid(s, &s->map->sampler, s->z);
  find_range(s);
  double sign = s->map->negated ? -1 : 1;
  s->plot->title = tex_printf("$%s$ from $%r$ to $%r$. Drag to turn",
                              s->map->text ? s->map->text : "f", sign * s->low, sign * s->high);
  add_floor(s, plot);
  add_mesh(s);
  for (guint i = 0; i < plot->items->len; i++)
    lift_item(s, plot->items->pdata[i]);
  return figure;
}
