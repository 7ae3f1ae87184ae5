#include "widgets/contour.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

/* Nodes lie this many cells outside the view, so that the ring of +∞ is never seen. */
enum { MARGIN = 2, LEVEL_SAMPLES = 4000 };

static Point node_pixel(const Grid *grid, int node) {
  int column = node % grid->columns, row = node / grid->columns;
  return (Point){grid->viewport.rect.x + (column - MARGIN) * grid->cell,
                 grid->viewport.rect.y + (row - MARGIN) * grid->cell};
}

Grid *grid_sample(const Sampler *sampler, const Viewport *viewport, double cell) {
  int columns = (int)(viewport->rect.width / cell) + 2 * MARGIN + 2;
  int rows = (int)(viewport->rect.height / cell) + 2 * MARGIN + 2;
  Grid *grid = g_malloc(sizeof(Grid) + (gsize)columns * rows * sizeof(double));
  *grid = (Grid){*viewport, cell, columns, rows, FALSE};
  g_autofree double *x = g_new(double, columns);
  for (int i = 0; i < columns; i++)
    x[i] = viewport_from_pixel(viewport, node_pixel(grid, i)).x;
  for (int j = 0; j < rows; j++) {
    double *row = grid->values + (gsize)j * columns;
    sampler->sample(sampler->data, x,
                    viewport_from_pixel(viewport, node_pixel(grid, j * columns)).y, columns, row);
    for (int i = 0; i < columns; i++) {
      grid->has_gaps |= isnan(row[i]) != 0;
      if (i == 0 || j == 0 || i == columns - 1 || j == rows - 1 || isnan(row[i]))
        row[i] = INFINITY;
      else
        row[i] = CLAMP(row[i], -1e300, 1e300);
    }
  }
  return grid;
}

double grid_steepness(const Grid *grid, Point pixel) {
  int i = (int)((pixel.x - grid->viewport.rect.x) / grid->cell) + MARGIN;
  int j = (int)((pixel.y - grid->viewport.rect.y) / grid->cell) + MARGIN;
  const double *v = grid->values + (gsize)CLAMP(j, 0, grid->rows - 2) * grid->columns +
                    CLAMP(i, 0, grid->columns - 2);
  return hypot(v[1] - v[0], v[grid->columns] - v[0]) / grid->cell;
}

/* The number with the fewest digits between `low` and `high`. */
static double roundest(double low, double high) {
  double middle = low / 2 + high / 2;
  if (low <= 0 && high >= 0)
    return 0;
  for (int place = (int)ceil(log10(fabs(middle))), last = place - 16; place > last; place--) {
    for (int halves = 2; halves >= 1; halves--) {
      double unit = pow(10, place) * halves / 2, candidate = round(middle / unit) * unit;
      if (candidate >= low && candidate <= high)
        return candidate;
    }
  }
  return middle;
}

GArray *grid_levels(const Grid *grid, int wanted) {
  GArray *levels = g_array_new(FALSE, FALSE, sizeof(double));
  g_autofree double *sample = g_new(double, LEVEL_SAMPLES);
  gsize count = 0, nodes = (gsize)grid->columns * grid->rows;
  for (int i = 0; i < LEVEL_SAMPLES; i++) { /* the golden ratio spreads them without a pattern */
    double value = grid->values[(gsize)(fmod(i * 0.6180339887498949, 1) * (double)nodes)];
    if (isfinite(value))
      sample[count++] = value;
  }
  gsl_sort(sample, 1, count);
  /* Areas that grow as squares give evenly spaced rings around a minimum. */
  for (int k = 1; k <= wanted && count > 0; k++) {
    double low = sample[(gsize)(pow((k - 0.3) / (wanted + 0.5), 2) * (double)count)];
    double high = sample[(gsize)(pow((k + 0.3) / (wanted + 0.5), 2) * (double)count)];
    double level = roundest(low, high);
    double below = levels->len ? g_array_index(levels, double, levels->len - 1) : sample[0];
    if (level - below > 1e-13 * fabs(level))
      g_array_append_val(levels, level);
  }
  return levels;
}

static Vertex crossing(const Grid *grid, int inside, int outside, double level) {
  double a = grid->values[inside], b = grid->values[outside];
  double share = isinf(b) ? 0.5 : (level - a) / (b - a);
  Point p = node_pixel(grid, inside), q = node_pixel(grid, outside);
  return (Vertex){{p.x + share * (q.x - p.x), p.y + share * (q.y - p.y)}, FALSE, isinf(b) != 0};
}

/* Marching squares: walks around one loop with a node inside it and a neighbour outside. */
static void trace_loop(const Grid *grid, double level, int start, guint8 *visited, GArray *loops) {
  const double *v = grid->values;
  int inside = start, outside = start + 1, w = grid->columns;
  gboolean first = TRUE;
  do {
    Vertex vertex = crossing(grid, inside, outside, level);
    vertex.first = first;
    first = FALSE;
    g_array_append_val(loops, vertex);
    int across = outside - inside, ahead = ABS(across) == 1 ? across * w : -across / w;
    visited[inside] |= across == 1;
    gboolean left = v[inside + ahead] < level, right = v[outside + ahead] < level;
    if (right && !left) /* a saddle: the centre of the cell decides */
      left = right =
          (v[inside] + v[inside + ahead]) + (v[outside] + v[outside + ahead]) < 4 * level &&
          isfinite(v[outside] + v[inside + ahead]);
    int next_inside = right ? outside + ahead : left ? inside + ahead : inside;
    outside = right ? outside : left ? outside + ahead : inside + ahead;
    inside = next_inside;
  } while ((inside != start || outside != start + 1) &&
           !(outside == inside + 1 && visited[inside]));
}

GArray *grid_trace(const Grid *grid, double level) {
  GArray *loops = g_array_new(FALSE, FALSE, sizeof(Vertex));
  int nodes = grid->columns * grid->rows;
  g_autofree guint8 *visited = g_new0(guint8, nodes);
  for (int node = 0; node + 1 < nodes; node++)
    if (grid->values[node] < level && !(grid->values[node + 1] < level) && !visited[node])
      trace_loop(grid, level, node, visited, loops);
  return loops;
}

void loops_to_area(const GArray *loops, cairo_t *cr) {
  for (guint i = 0; i < loops->len; i++) {
    const Vertex *v = &g_array_index(loops, Vertex, i);
    (v->first ? cairo_move_to : cairo_line_to)(cr, v->at.x, v->at.y);
  }
}

void loops_to_lines(const GArray *loops, cairo_t *cr) {
  const Vertex *start = NULL;
  for (guint i = 0; i < loops->len; i++) {
    const Vertex *v = &g_array_index(loops, Vertex, i);
    start = v->first || !start ? v : start;
    if (v->border)
      continue;
    (v == start || v[-1].border ? cairo_move_to : cairo_line_to)(cr, v->at.x, v->at.y);
    if ((i + 1 == loops->len || v[1].first) && !start->border)
      cairo_line_to(cr, start->at.x, start->at.y);
  }
}
