/* The feasible region on a chart. */
#include "ui/frame/chart.h"

#include "widgets/polygon.h"

#include <math.h>

enum { SEEDS = 7, PROJECTION_STEPS = 12, MOST_DRAWN = 40, FRAME_DIRECTIONS = 8 };

static const Pen SHADE = {INK_GOOD, .fade = 0.8};

/* Constraint i on the plane, and its slope there. */
static double value_at(const Chart *c, int i, Point p, Point *slope) {
  double x[MOST_PROBLEM_VARIABLES], gradient[MOST_PROBLEM_VARIABLES] = {0};
  chart_lift(c, p, x);
  double value = function_accumulate(c->region->at[i].f, x, 1, gradient, NULL);
  *slope = (Point){vector_dot(c->n, gradient, c->u), vector_dot(c->n, gradient, c->v)};
  if (hypot(slope->x, slope->y) < 1e-12 * vector_norm(c->n, gradient))
    *slope = (Point){0, 0};
  return value;
}

/* A nearby point of its boundary; not finite when none is found. */
static Point onto_boundary(const Chart *c, int i, Point p) {
  double moved = INFINITY;
  for (int k = 0; k < PROJECTION_STEPS && moved > 1e-13 * (1 + hypot(p.x, p.y)); k++) {
    Point slope;
    double t = value_at(c, i, p, &slope) / (slope.x * slope.x + slope.y * slope.y);
    p = (Point){p.x - t * slope.x, p.y - t * slope.y};
    moved = fabs(t) * hypot(slope.x, slope.y);
  }
  return moved < 1e-6 * (1 + hypot(p.x, p.y)) ? p : (Point){NAN, NAN};
}

/* Where two boundaries cross, by Newton's method from p. */
static Point onto_corner(const Chart *c, int i, int j, Point p) {
  double moved = INFINITY;
  for (int k = 0; k < 4 * PROJECTION_STEPS && moved > 1e-13 * (1 + hypot(p.x, p.y)); k++) {
    Point a, b;
    double g = value_at(c, i, p, &a), h = value_at(c, j, p, &b),
           determinant = a.x * b.y - a.y * b.x;
    Point step = {(g * b.y - h * a.y) / determinant, (h * a.x - g * b.x) / determinant};
    p = (Point){p.x - step.x, p.y - step.y};
    moved = hypot(step.x, step.y);
  }
  return moved < 1e-6 * (1 + hypot(p.x, p.y)) ? p : (Point){NAN, NAN};
}

/* How far p is outside the other constraints, as a distance; negative inside. */
static double exposure(const Chart *c, int except, Point p) {
  double worst = -INFINITY;
  for (int i = 0; i < region_count(c->region); i++) {
    Point slope;
    double value = value_at(c, i, p, &slope), size = hypot(slope.x, slope.y);
    if (i != except && i < c->region->m && size > 0)
      worst = fmax(worst, value / size);
  }
  return worst;
}

void chart_snap(const Chart *c, double reach, double *x) {
  Point p = {x[c->axes[0]], c->n > 1 ? x[c->axes[1]] : 0}, best = p;
  double nearest = reach;
  int count = MIN(region_count(c->region), MOST_DRAWN);
  for (int k = 0; k < count * count; k++) {
    int i = k / count, j = k % count;
    Point q = i == j ? onto_boundary(c, i, p) : i < j ? onto_corner(c, i, j, p) : (Point){NAN, NAN};
    double distance = hypot(q.x - p.x, q.y - p.y);
    if (distance < reach && distance - (i < j) * reach < nearest) { /* a corner wins */
      nearest = distance - (i < j) * reach;
      best = q;
    }
  }
  chart_lift(c, best, x);
}

static void include_near(const Chart *c, Point centre, double reach, Point p) {
  double x[MOST_PROBLEM_VARIABLES];
  chart_lift(c, p, x);
  if (hypot(p.x - centre.x, c->n > 1 ? p.y - centre.y : 0) < reach &&
      exposure(c, -1, p) < 1e-7 * reach)
    plot_include(c->plot, chart_place(c, x));
}

static void frame_graph(const Chart *c) {
  plot_pad(c->plot, 0.45, 0);
  Bounds b = c->plot->bounds;
  for (int i = 3; i <= 37; i++) { /* the graph may leave the frame near its ends */
    double x = b.x0 + (b.x1 - b.x0) * i / 40;
    plot_include(c->plot, chart_place(c, &x));
  }
  plot_pad(c->plot, 0, 0.15);
}

void chart_frame(const Chart *c) {
  Bounds b = c->plot->bounds;
  Point centre =
      b.x0 <= b.x1 ? (Point){(b.x0 + b.x1) / 2, c->n > 1 ? (b.y0 + b.y1) / 2 : 0} : (Point){0, 0};
  double extent = b.x0 <= b.x1 ? fmax(b.x1 - b.x0, c->n > 1 ? b.y1 - b.y0 : 0) : 0;
  double size = fmax(extent, 1 + hypot(centre.x, centre.y)), reach = 12 * size;
  int count = MIN(region_count(c->region), MOST_DRAWN);
  for (int i = 0; i < count; i++) {
    include_near(c, centre, reach, onto_boundary(c, i, centre));
    for (int k = 0; k < FRAME_DIRECTIONS && !region_is_affine(c->region, i); k++) {
      double angle = 2 * G_PI * k / FRAME_DIRECTIONS;
      Point far = {centre.x + 3 * size * cos(angle), centre.y + 3 * size * sin(angle)};
      Point p = onto_boundary(c, i, far);
      if (hypot(p.x - centre.x, p.y - centre.y) < 2.2 * size) /* it does not follow us out */
        include_near(c, centre, reach, p);
    }
    for (int j = 0; j < i && c->n > 1; j++) {
      include_near(c, centre, reach, onto_corner(c, i, j, centre));
      for (int side = -1; side <= 1 && !c->region->linear; side += 2) /* curves meet again */
        include_near(
            c, centre, 2.2 * size,
            onto_corner(c, i, j, (Point){centre.x + side * size, centre.y + 0.7 * side * size}));
    }
  }
  b = c->plot->bounds;
  if (!(fmax(b.x1 - b.x0, c->n > 1 ? b.y1 - b.y0 : 0) > (count ? 0.5 : 1e-6) * MIN(size, 2))) {
    plot_include(c->plot, (Point){centre.x - 1, c->n > 1 ? centre.y - 1 : b.y0 <= b.y1 ? b.y0 : 0});
    plot_include(c->plot, (Point){centre.x + 1, c->n > 1 ? centre.y + 1 : b.y0 <= b.y1 ? b.y0 : 0});
  }
  if (c->n > 1)
    plot_pad(c->plot, 0.22, 0.22);
  else
    frame_graph(c);
}

/* The largest of the constraints, and of f − level where there is a level. */
typedef struct {
  Chart chart;
  double level;
} Worst;

static void sample_worst(gpointer data, const double *x, double y, int count, double *values) {
  const Worst *worst = data;
  const Chart *c = &worst->chart;
  double start[MOST_PROBLEM_VARIABLES];
  chart_lift(c, (Point){0, y}, start);
  gboolean levelled = !isnan(worst->level);
  if (levelled)
    function_along(c->f, start, c->u, count, x, values);
  for (int k = 0; k < count; k++)
    values[k] = levelled ? values[k] - worst->level : -INFINITY;
  region_worsen_along(c->region, start, c->u, count, x, values);
}

Item *chart_shade_below(const Chart *c, Pen pen, double level) {
  Item *item = plot_sampled(c->plot, ITEM_REGION, pen,
                            (Sampler){sample_worst, g_memdup2(&(Worst){*c, level}, sizeof(Worst))});
  item->floor = -INFINITY;
  return item;
}

static double far_of(const Chart *c) {
  Bounds b = c->plot->bounds;
  return 1e4 * (1 + fmax(fmax(fabs(b.x0), fabs(b.x1)), fmax(fabs(b.y0), fabs(b.y1))));
}

static void shade(const Chart *c) {
  if (!c->region->linear) {
    chart_shade_below(c, SHADE, NAN);
    return;
  }
  double far = far_of(c);
  GArray *corners = g_array_new(FALSE, FALSE, sizeof(Point));
  g_array_append_vals(corners, ((Point[]){{-far, -far}, {far, -far}, {far, far}, {-far, far}}), 4);
  for (int i = 0; i < c->region->m; i++) {
    Point slope;
    double value = value_at(c, i, (Point){0, 0}, &slope);
    g_autoptr(GArray) old = corners;
    corners = polygon_cut((Point *)old->data, (int)old->len, -slope.x, -slope.y, 1e-12 - value);
  }
  g_array_append_vals(plot_add(c->plot, ITEM_POLYGON, SHADE)->points, corners->data, corners->len);
  g_array_unref(corners);
}

/* A point of the boundary that is in view, and well within the other constraints if it can be. */
static Point anchor(const Chart *c, int i) {
  Bounds b = c->plot->bounds;
  Point best = {NAN, NAN};
  double width = b.x1 - b.x0, height = b.y1 - b.y0, best_score = -INFINITY;
  for (int k = 0; k < SEEDS * SEEDS; k++) {
    int column = k % SEEDS, row = k / SEEDS;
    Point p = onto_boundary(
        c, i, (Point){b.x0 + width * (column + 0.4) / SEEDS, b.y0 + height * (row + 0.6) / SEEDS});
    double margin =
        fmin(fmin(p.x - b.x0, b.x1 - p.x), fmin(p.y - b.y0, b.y1 - p.y) * width / height);
    double score = fmin(-exposure(c, i, p), fmin(margin, 0.12 * width));
    for (int h = -2; h < (int)c->plot->handles->len; h++) {
      if (h < 0 && !c->busy[h + 2])
        continue;
      Point taken =
          h < 0 ? chart_place(c, c->busy[h + 2]) : g_array_index(c->plot->handles, Handle, h).at;
      score = fmin(score, 0.5 * hypot(taken.x - p.x, (taken.y - p.y) * width / height));
    }
    if (margin > 0.02 * width && score > best_score) {
      best_score = score;
      best = p;
    }
  }
  return best;
}

static void draw_boundary(const Chart *c, int i, Pen pen) {
  Point slope;
  value_at(c, i, (Point){0, 0}, &slope);
  if (region_is_affine(c->region, i)) {
    Point p = onto_boundary(c, i, (Point){0, 0});
    double t = far_of(c) / hypot(slope.x, slope.y);
    plot_segment(c->plot, pen, (Point){p.x - t * slope.y, p.y + t * slope.x},
                 (Point){p.x + t * slope.y, p.y - t * slope.x});
  } else {
    plot_sampled(c->plot, ITEM_CONTOUR, pen, chart_function_sampler(c, c->region->at[i].f, 1));
  }
}

void chart_draw_region(const Chart *c, const guint8 *lit, int focus) {
  const Region *region = c->region;
  if (region->m > 0 && !c->unshaded)
    shade(c);
  for (int i = 0; i < MIN(region_count(region), MOST_DRAWN); i++) {
    gboolean heavy = i == focus || i >= region->m || (lit && lit[i]);
    Ink ink = i == focus ? INK_ACCENT : INK_GOOD;
    draw_boundary(c, i, (Pen){ink, heavy ? 3.2 : 1.4, region->at[i].strict ? DASHED : SOLID});
    Point p = anchor(c, i);
    if (isnan(p.x) || c->fixed)
      continue;
    g_autofree char *name = region_name_tex(region, i);
    plot_label(c->plot, ink, p, tex_printf("$%s$", name));
    if (region_is_affine(region, i) && region->at[i].key) {
      plot_marker(c->plot, MARKER_SQUARE, (Pen){ink, 4.5}, p);
      plot_handle(c->plot, HANDLE_CONSTRAINT - i, p);
    }
  }
}

void chart_draw_sides(const Chart *c) {
  g_free(c->plot->title);
  c->plot->title = g_strdup("The region is empty. Each arrow points to its constraint's side");
  for (int i = 0; i < MIN(c->region->m, MOST_DRAWN); i++) {
    Point p = anchor(c, i), slope;
    value_at(c, i, p, &slope);
    plot_arrow(c->plot, (Pen){INK_GOOD, 2}, p, (Point){p.x - slope.x, p.y - slope.y}, NULL)
        ->length = 34;
  }
}
