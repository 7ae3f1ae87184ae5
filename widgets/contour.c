#include "widgets/contour.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

/* Nodes lie this many cells outside the view, so that the ring of +∞ is never seen. */
enum { MARGIN = 2, LEVEL_SAMPLES = 4000, BLOCK = 32 };

Point grid_node_pixel(const Grid *grid, int node) {
  int column = node % grid->columns, row = node / grid->columns;
  return (Point){grid->viewport.rect.x + (column - MARGIN) * grid->cell,
                 grid->viewport.rect.y + (row - MARGIN) * grid->cell};
}

/* A block also has the first node of the next, so that every crossing of a level lies within one.
 */
static void find_ranges(Grid *grid, int nodes) {
  for (int first = 0; first + 1 < nodes; first += BLOCK) {
    double low = INFINITY, high = -INFINITY;
    for (int node = first; node <= MIN(first + BLOCK, nodes - 1); node++) {
      low = MIN(grid->values[node], low);
      high = MAX(grid->values[node], high);
    }
    grid->ranges[first / BLOCK][0] = low;
    grid->ranges[first / BLOCK][1] = high;
  }
}

Grid *grid_sample(const Sampler *sampler, const Viewport *viewport, double cell) {
  int columns = (int)(viewport->rect.width / cell) + 2 * MARGIN + 2;
  int rows = (int)(viewport->rect.height / cell) + 2 * MARGIN + 2;
  int nodes = columns * rows;
  Grid *grid = g_malloc(sizeof(Grid) + (nodes + 2 * (nodes / BLOCK + 1)) * sizeof(double));
  *grid = (Grid){*viewport, cell, columns, rows, (double(*)[2])(grid->values + nodes)};
  g_autofree double *x = g_new(double, columns);
  for (int i = 0; i < columns; i++)
    x[i] = viewport_from_pixel(viewport, grid_node_pixel(grid, i)).x;
  for (int j = 0; j < rows; j++) {
    double *row = grid->values + (gsize)j * columns;
    gboolean edge = j == 0 || j == rows - 1;
    if (!edge)
      sampler->sample(sampler->data, x + 1,
                      viewport_from_pixel(viewport, grid_node_pixel(grid, j * columns)).y,
                      columns - 2, row + 1);
    row[0] = row[columns - 1] = INFINITY;
    for (int i = 1; i < columns - 1; i++) {
      if (!edge && fabs(row[i]) < 1e300)
        continue;
      grid->has_gaps |= !edge && isnan(row[i]);
      row[i] = edge || isnan(row[i]) ? INFINITY : copysign(1e300, row[i]);
    }
  }
  find_ranges(grid, nodes);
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
  for (gsize i = 0; i < MIN(LEVEL_SAMPLES, nodes / 8 + 200);
       i++) { /* the golden ratio spreads them without a pattern */
    double value = grid->values[(gsize)((guint32)(i * 2654435769U) / 0x1p32 * (double)nodes)];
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
  Point p = grid_node_pixel(grid, inside), q = grid_node_pixel(grid, outside);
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
  for (int first = 0; first + 1 < nodes; first += BLOCK) {
    const double *range = grid->ranges[first / BLOCK];
    for (int node = first;
         range[0] < level && level <= range[1] && node < MIN(first + BLOCK, nodes - 1); node++)
      if (grid->values[node] < level && !(grid->values[node + 1] < level) && !visited[node])
        trace_loop(grid, level, node, visited, loops);
  }
  return loops;
}

void loops_to_area(const GArray *loops, cairo_t *cr) {
  for (guint i = 0; i < loops->len; i++) {
    const Vertex *v = &g_array_index(loops, Vertex, i);
    (v->first ? cairo_move_to : cairo_line_to)(cr, v->at.x, v->at.y);
  }
}

void loops_to_lines(const GArray *loops, Penstroke *stroke) {
  const Vertex *start = NULL;
  for (guint i = 0; i < loops->len; i++) {
    const Vertex *v = &g_array_index(loops, Vertex, i);
    start = v->first || !start ? v : start;
    const Vertex *next = i + 1 == loops->len || v[1].first ? start : v + 1;
    if (!v->border && !next->border)
      penstroke_add(stroke, v->at, next->at);
  }
}
