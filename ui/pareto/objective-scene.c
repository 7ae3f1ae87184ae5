/* The objective space: a plane, a turnable solid, or parallel coordinates. */
#include "ui/pareto/pareto-view.h"

enum { BALL_CORNERS = 120, MOST_PARALLEL_LINES = 200, MOST_NUMBERED = 30 };

static const Pen CLOUD = {INK_GOOD, 2, .fade = 0.62};
static const Ink STANDING_INKS[] = {INK_DIM, INK_PURPLE, INK_BLUE, INK_GOOD};

static Point place_value(const Pane *pane, const double *f) {
  return pane->solid.plot ? solid_place(&pane->solid, f)
                          : (Point){f[0], pane->pareto->s > 1 ? f[1] : 0};
}

static Point place_image(const Pane *pane, const double *x) {
  double f[MOST_OBJECTIVES];
  pareto_image(pane->pareto, x, f);
  return place_value(pane, f);
}

static void append_value(Matrix *values, const double *f) {
  if (vector_is_finite(values->cols, f))
    vector_copy(values->cols, f, ROW(values, values->rows++));
}

/* What must be in view: the front, the ideal point, the given point, and the image of a polytope.
 */
static Matrix *landmarks(const Pareto *p) {
  const Matrix *vertices = p->faces ? p->faces->polyhedron->vertices : p->points;
  Matrix *values = matrix_new((int)p->front->len + (vertices ? vertices->rows : 0) + 3, p->s);
  double f[MOST_OBJECTIVES];
  values->rows = 0;
  append_value(values, p->ideal);
  for (guint k = 0; k < p->front->len; k++)
    if (outcome_at(p->front, k)->status == STATUS_SOLVED)
      append_value(values, outcome_at(p->front, k)->f);
  for (int k = 0; vertices && k < vertices->rows; k++) {
    if (p->faces)
      pareto_image(p, ROW(vertices, k), f);
    append_value(values, p->faces ? f : ROW(vertices, k));
  }
  const double *x = p->point ? p->point : p->cloud && p->cloud->rows > 0 ? p->cloud->v : NULL;
  if (x) {
    pareto_image(p, x, f);
    append_value(values, f);
  }
  return values;
}

static void draw_image(const Pane *pane) {
  const Pareto *p = pane->pareto;
  const Polyhedron *x = p->faces ? p->faces->polyhedron : NULL;
  if (!x || (pane->solid.plot && x->exact->rows > x->vertices->rows)) {
    Item *cloud = plot_markers(pane->plot, MARKER_DOT, CLOUD);
    for (int k = 0; k < p->cloud->rows; k += pane->solid.plot ? 3 : 1)
      item_add_point(cloud, place_image(pane, ROW(p->cloud, k)));
    return;
  }
  g_autofree guint8 *all = memset(g_malloc(x->tight->len), TRUE, x->tight->len);
  g_autoptr(GBytes) whole = g_bytes_new(all, x->tight->len);
  g_autoptr(GArray) corners = pane_face_corners(pane, whole);
  plot_hull(pane->plot, corners, (Pen){INK_GOOD, .fade = 0.82}, (Pen){INK_GOOD, 1.4});
  for (int k = 0; pane->solid.plot && k < x->vertices->rows * x->vertices->rows; k++) {
    int a = k / x->vertices->rows, b = k % x->vertices->rows;
    if (a < b && polyhedron_has_edge(x, p->space->region->m, a, b))
      plot_segment(pane->plot, (Pen){INK_GOOD, 1.1}, place_image(pane, ROW(x->vertices, a)),
                   place_image(pane, ROW(x->vertices, b)));
  }
}

/* The points that dominate f lie in the orthant below it. */
static void draw_dominance_cone(const Pane *pane, const double *f) {
  Point apex = place_value(pane, f);
  Bounds b = pane->plot->bounds;
  for (int i = 0; pane->solid.plot && i < 3; i++) {
    double foot[] = {f[0], f[1], f[2]};
    foot[i] = fmin(pane->solid.low[i], f[i]);
    plot_segment(pane->plot, (Pen){INK_GOLD, 2, DOTTED}, apex, place_value(pane, foot));
  }
  if (pane->solid.plot)
    return;
  Item *cone = plot_add(pane->plot, ITEM_BOXES, (Pen){INK_GOLD, .fade = 0.84});
  item_add_point(cone, (Point){apex.x - 30 * (b.x1 - b.x0), apex.y - 30 * (b.y1 - b.y0)});
  item_add_point(cone, apex);
}

static void draw_ball(const Pane *pane, double radius) {
  const Pareto *p = pane->pareto;
  g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(Point));
  for (int k = 0; k < BALL_CORNERS * (p->s == 2 ? 1 : 13); k++) {
    int ring = k / BALL_CORNERS;
    double around = 2 * G_PI * k / BALL_CORNERS, up = p->s == 2 ? 0 : G_PI * (ring - 6) / 12;
    double d[] = {cos(around) * cos(up), sin(around) * cos(up), sin(up)}, y[3];
    vector_step(p->s, p->ideal, radius / vector_p_norm(p->s, d, p->q), d, y);
    g_array_append_vals(corners, (Point[]){place_value(pane, y)}, 1);
  }
  plot_hull(pane->plot, corners, (Pen){INK_ACCENT, .fade = 0.86}, (Pen){INK_ACCENT, 2.2});
}

static void draw_supporting_line(const Pane *pane, const Outcome *o) {
  Bounds b = pane->plot->bounds;
  double t = 100 * (b.x1 - b.x0 + b.y1 - b.y0);
  plot_segment(pane->plot, (Pen){INK_ACCENT, 2},
               (Point){o->f[0] - t * o->weights[1], o->f[1] + t * o->weights[0]},
               (Point){o->f[0] + t * o->weights[1], o->f[1] - t * o->weights[0]});
}

static void draw_problem(const Pane *pane) {
  const Pareto *p = pane->pareto;
  const Outcome *o = pane_outcome(pane);
  double f[MOST_OBJECTIVES];
  draw_image(pane);
  if (p->point) {
    pareto_image(p, p->point, f);
    draw_dominance_cone(pane, f);
  }
  if (pane->claim->stage == VIEW_BALL && pane->claim->index > 0)
    draw_ball(pane, p->distance * pane->claim->index / FULL_BALL);
  if (o && pane->claim->stage == VIEW_WEIGHT && p->s == 2)
    draw_supporting_line(pane, o);
  pane_draw_solutions(pane, TRUE);
}

static void draw_points(const Pane *pane) {
  static const char *const NAMES[] = {"Dominated", "Weak minimum", "Minimum", "Ideal minimum"};
  static const Marker MARKERS[] = {MARKER_CROSS, MARKER_DIAMOND, MARKER_DOT, MARKER_STAR};
  const Pareto *p = pane->pareto;
  if (pane->claim->stage == VIEW_POINT) {
    draw_dominance_cone(pane, (double[]){AT(p->points, pane->claim->index, 0),
                                         p->s > 1 ? AT(p->points, pane->claim->index, 1) : 0,
                                         p->s > 2 ? AT(p->points, pane->claim->index, 2) : 0});
    plot_marker(pane->plot, MARKER_RING, (Pen){INK_ACCENT, 11},
                place_value(pane, ROW(p->points, pane->claim->index)));
  }
  for (Standing standing = DOMINATED; standing <= IDEAL_MINIMUM; standing++) {
    Item *markers =
        plot_markers(pane->plot, MARKERS[standing], (Pen){STANDING_INKS[standing], 6.5});
    for (int i = 0; i < p->points->rows; i++)
      if (p->standings[i] == standing)
        item_add_point(markers, place_value(pane, ROW(p->points, i)));
    markers->legend = markers->points->len ? g_strdup(NAMES[standing]) : NULL;
  }
  for (int i = 0; i < p->points->rows; i++) {
    if (p->s == 2)
      plot_handle(pane->plot, i, place_value(pane, ROW(p->points, i)));
    if (p->points->rows <= MOST_NUMBERED)
      plot_label(pane->plot, INK_TEXT, place_value(pane, ROW(p->points, i)),
                 tex_printf("%d", i + 1));
  }
}

static void add_profile(Plot *plot, const Matrix *ends, const double *f, Pen pen) {
  Item *line = plot_add(plot, ITEM_LINE, pen);
  for (int i = 0; i < ends->cols; i++)
    item_add_point(
        line, (Point){i, (f[i] - AT(ends, 0, i)) / fmax(AT(ends, 1, i) - AT(ends, 0, i), 1e-12)});
}

static void draw_parallel(Figure *figure, const Pane *pane, const Matrix *values) {
  const Pareto *p = pane->pareto;
  Plot *plot = figure_add_plot(figure);
  g_autoptr(Matrix) ends = matrix_new(2, p->s);
  plot->bare = TRUE;
  plot->title = g_strdup("\\textbf{Objective space}  a line for each point");
  plot->bounds = (Bounds){-0.5, p->s - 0.5, -0.25, 1.15};
  for (int i = 0; i < p->s; i++) {
    for (int k = 0; k < values->rows; k++) {
      AT(ends, 0, i) = k ? fmin(AT(ends, 0, i), AT(values, k, i)) : AT(values, k, i);
      AT(ends, 1, i) = k ? fmax(AT(ends, 1, i), AT(values, k, i)) : AT(values, k, i);
    }
    plot_segment(plot, (Pen){INK_DIM, 1.4}, (Point){i, 0}, (Point){i, 1});
    plot_label(plot, INK_TEXT, (Point){i, -0.18}, tex_printf("$f_{%d}$", i + 1))->centred = TRUE;
    for (int end = 0; end < 2; end++)
      plot_label(plot, INK_DIM, (Point){i, end ? 1.07 : -0.07},
                 tex_printf("$%r$", AT(ends, end, i)))
          ->centred = TRUE;
  }
  for (int k = 0; k < MIN(p->points ? p->points->rows : (int)p->front->len, MOST_PARALLEL_LINES);
       k++)
    if (p->points || outcome_at(p->front, k)->status == STATUS_SOLVED)
      add_profile(plot, ends, p->points ? ROW(p->points, k) : outcome_at(p->front, k)->f,
                  (Pen){STANDING_INKS[p->points ? p->standings[k] : MINIMUM], 1.6,
                        p->points && p->standings[k] < MINIMUM ? DASHED : SOLID, 0.3});
  double f[MOST_OBJECTIVES];
  if (p->point) {
    pareto_image(p, p->point, f);
    add_profile(plot, ends, f, (Pen){INK_TEXT, 2.4});
  }
  if (p->points ? pane->claim->stage == VIEW_POINT : pane_outcome(pane) != NULL)
    add_profile(plot, ends, p->points ? ROW(p->points, pane->claim->index) : pane_outcome(pane)->f,
                (Pen){INK_ACCENT, 3.2});
}

void pareto_draw_objectives(Figure *figure, const Pareto *p, const Claim *claim) {
  Pane pane = {p, claim, .place = place_image};
  g_autoptr(Matrix) values = landmarks(p);
  if (p->s > 3) {
    draw_parallel(figure, &pane, values);
    return;
  }
  if (p->s == 3) {
    pane.solid = solid_open(figure, p->argument.solution.exercise, values);
    solid_draw_axes(&pane.solid, (const char *[]){"f_1", "f_2", "f_3"});
    pane.plot = pane.solid.plot;
  } else {
    pane.plot = figure_add_plot(figure);
    pane.plot->x_label = g_strdup("$f_1$");
    pane.plot->y_label = g_strdup("$f_2$");
    for (int k = 0; k < values->rows; k++)
      plot_include(pane.plot, place_value(&pane, ROW(values, k)));
    plot_pad(pane.plot, 0.15, 0.22);
    pane.plot->bounds.x1 +=
        0.3 * (pane.plot->bounds.x1 - pane.plot->bounds.x0); /* room for the legend */
    Bounds b = pane.plot->bounds;
    pane.plot->equal =
        p->method->kind == PARETO_GOAL && fabs(log((b.x1 - b.x0) / (b.y1 - b.y0))) < 2;
  }
  g_free(pane.plot->title);
  pane.plot->title = tex_printf("\\textbf{Objective space}  %s", p->s == 3 ? "Drag to turn" : "");
  (p->points ? draw_points : draw_problem)(&pane);
  if (vector_is_finite(p->s, p->ideal) && claim->stage != VIEW_PROBLEM) {
    plot_marker(pane.plot, MARKER_STAR, (Pen){INK_GOLD, 8}, place_value(&pane, p->ideal));
    plot_label(pane.plot, INK_TEXT, place_value(&pane, p->ideal), g_strdup("ideal"));
  }
}
