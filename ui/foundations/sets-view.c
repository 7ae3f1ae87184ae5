#include "ui/foundations/foundations-views.h"

#include "solvers/foundations/sets.h"
#include "ui/frame/region-fields.h"

enum { FIRST_OF_B = 1 << 20, MOST_NAMED = 12, BALL_CORNERS = 240 };

static const double *grip_of(const SetStudy *s, const double *origin) {
  const Matrix *samples = s->prover ? prover_samples(s->prover) : NULL;
  return s->point ? s->point : samples && samples->rows > 0 ? samples->v : origin;
}

static void draw_region(Figure *figure, const SetStudy *s, const Claim *claim) {
  const double origin[MOST_PROBLEM_VARIABLES] = {0}, *x = grip_of(s, origin);
  Chart chart = chart_through(s->space->region, s->axes, claim->finding.a ? claim->finding.a : x);
  chart_open(&chart, figure, NULL, 1);
  const Polyhedron *p = s->polyhedron;
  include_finding(&chart, s->convex);
  for (int k = 0; p && k < p->vertices->rows; k++)
    plot_include(chart.plot, chart_place(&chart, ROW(p->vertices, k)));
  plot_include(chart.plot, chart_place(&chart, x));
  chart_frame(&chart);
  chart_draw_snapping_grip(&chart, x);
  chart_draw_region(&chart, claim->stage == SHOW_POINT ? s->active : NULL, -1);
  if (s->empty.verdict == VERDICT_YES)
    chart_draw_sides(&chart);
  const Polyhedron *cone = claim->stage == SHOW_POINT       ? s->tangent
                           : claim->stage == SHOW_RECESSION ? p
                                                            : NULL;
  g_autoptr(Matrix) directions = cone ? cone_generators(cone) : NULL;
  if (cone)
    draw_cone(&chart, x, directions, FALSE, INK_ACCENT,
              g_strdup(cone == p ? "Recession cone" : "Tangent cone"));
  for (int k = 0; cone && k < MIN(directions->rows, MOST_NAMED); k++)
    chart_draw_direction(&chart, (Pen){INK_ACCENT, 2.2}, x, ROW(directions, k), NULL);
  for (int k = 0; p && p->lines->rows == 0 && k < p->vertices->rows; k++) {
    Point at = chart_place(&chart, ROW(p->vertices, k));
    plot_marker(chart.plot, MARKER_DOT,
                (Pen){claim->stage == SHOW_VERTICES ? INK_ACCENT : INK_TEXT, 4.5}, at);
    if (p->vertices->rows <= MOST_NAMED)
      plot_label(chart.plot, INK_TEXT, at, tex_printf("$%v$", s->n, ROW(p->vertices, k)));
  }
  gboolean last = claim == argument_claim(&s->argument, (int)s->argument.claims->len - 1);
  draw_finding(&chart, last && s->convex.a ? s->convex : claim->finding);
}

static Point place(const SetStudy *s, const double *x) {
  return (Point){x[s->axes[0]], s->n > 1 ? x[s->axes[1]] : 0};
}

/* With `first_handle` below 0 its points stay where they are. */
static void draw_set(Plot *plot, const SetStudy *s, PointSet set, int series, int first_handle,
                     const char *legend) {
  if (!set.points || !set.vertices)
    return;
  Ink ink = first_handle < 0 ? INK_ACCENT : series_ink(series);
  g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(Point));
  for (int i = 0; i < set.vertices->rows; i++)
    g_array_append_vals(corners, (Point[]){place(s, ROW(set.vertices, i))}, 1);
  plot_hull(plot, corners, (Pen){ink, .fade = 0.8}, (Pen){ink, 2});
  const Matrix *shown = first_handle < 0 ? set.vertices : set.points;
  Item *markers = plot_markers(plot, series_marker(series), (Pen){ink, 5.5});
  markers->legend = g_strdup(legend);
  for (int i = 0; i < shown->rows; i++) {
    Point at = place(s, ROW(shown, i));
    item_add_point(markers, at);
    plot_include(plot, at);
    if (first_handle >= 0)
      plot_handle(plot, first_handle + i, at);
    if (s->method->kind == SET_HULL && shown->rows <= MOST_NAMED)
      plot_label(plot, ink, at, tex_printf("$x^{%d}$", i + 1));
  }
}

static void draw_ball(Plot *plot, const SetStudy *s) {
  g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(Point));
  Point centre = place(s, s->nearest[0]);
  for (int k = 0; k < BALL_CORNERS; k++) {
    g_autofree double *x = vector_dup(s->n, s->nearest[0]);
    Point d = {cos(2 * G_PI * k / BALL_CORNERS), s->n > 1 ? sin(2 * G_PI * k / BALL_CORNERS) : 0};
    x[s->axes[0]] += d.x;
    x[s->axes[1]] += d.y;
    double t = s->offset / ball_norm(s, x);
    Point p = {centre.x + t * d.x, centre.y + t * d.y};
    if (isfinite(t))
      g_array_append_val(corners, p);
    plot_include(plot, p);
  }
  plot_hull(plot, corners, (Pen){INK_BLUE, .fade = 0.8}, (Pen){INK_BLUE, 2.4});
  plot_marker(plot, MARKER_PLUS, (Pen){INK_BLUE, 6}, centre);
  plot_label(plot, INK_BLUE, centre, g_strdup("$c$"));
  plot_handle(plot, HANDLE_SECOND, centre);
  if (s->point)
    plot_segment(plot, (Pen){INK_ACCENT, 1.6, DASHED}, centre, place(s, s->point));
}

static void draw_separation(Plot *plot, const SetStudy *s, gboolean with_plane) {
  Point a = place(s, s->nearest[0]), b = place(s, s->nearest[1]);
  plot_segment(plot, (Pen){INK_ACCENT, 2, DASHED}, a, b);
  plot_marker(plot, s->distance > 0 ? MARKER_DOT : MARKER_CROSS,
              (Pen){s->distance > 0 ? INK_ACCENT : INK_BAD, 5}, a);
  if (s->distance == 0)
    return;
  plot_marker(plot, MARKER_DOT, (Pen){INK_ACCENT, 5}, b);
  Point middle = {(a.x + b.x) / 2, (a.y + b.y) / 2};
  double t = 1e3 * (plot->bounds.x1 - plot->bounds.x0) / s->distance;
  if (with_plane && s->n <= 2)
    plot_segment(plot, (Pen){INK_TEXT, 2.4},
                 (Point){middle.x - t * (a.y - b.y), middle.y + t * (a.x - b.x)},
                 (Point){middle.x + t * (a.y - b.y), middle.y - t * (a.x - b.x)})
        ->legend = g_strdup("$w^\\top x + b = 0$");
}

static void draw_test_point(Plot *plot, const SetStudy *s, gboolean explained) {
  Point at = s->point ? place(s, s->point)
                      : (Point){(plot->bounds.x0 + 2 * plot->bounds.x1) / 3,
                                (plot->bounds.y0 + plot->bounds.y1) / 2};
  for (int i = 0; explained && s->weights && s->inside && i < s->a.points->rows; i++) {
    Point p = place(s, ROW(s->a.points, i));
    if (s->weights[i] < 1e-14)
      continue;
    plot_segment(plot, (Pen){INK_ACCENT, 1 + 4 * s->weights[i]}, at, p);
    plot_label(plot, INK_ACCENT, (Point){(at.x + p.x) / 2, (at.y + p.y) / 2},
               tex_printf("$%n$", s->weights[i]));
  }
  if (explained && s->weights && !s->inside)
    plot_segment(plot, (Pen){INK_BAD, 1.8, DASHED}, at, place(s, s->nearest[0]));
  plot_include(plot, at);
  plot_marker(plot, MARKER_RING, (Pen){INK_BLUE, 10}, at);
  plot_handle(plot, HANDLE_POINT, at);
  if (s->point)
    plot_marker(plot, s->inside ? MARKER_DOT : MARKER_CROSS,
                (Pen){s->inside ? INK_GOOD : INK_BAD, 5}, at);
}

static void draw(Figure *figure, const Solution *solution, Step step) {
  const SetStudy *s = (const SetStudy *)solution;
  const Claim *claim = argument_claim(&s->argument, step.row);
  SetKind kind = s->method->kind;
  if (kind == SET_REGION) {
    draw_region(figure, s, claim);
    return;
  }
  Plot *plot = figure_add_plot(figure);
  plot->equal = TRUE;
  plot->x_label = tex_printf("$x_{%d}$", s->axes[0] + 1);
  plot->y_label = s->n > 1 ? tex_printf("$x_{%d}$", s->axes[1] + 1) : NULL;
  plot->title = s->n > 2 ? g_strdup(kind == SET_BALL ? "Slice through the centre"
                                                     : "Projected onto two coordinates")
                         : NULL;
  for (int j = 0; s->n > 2 && j < s->n; j++)
    g_ptr_array_add(figure->coordinates, g_strdup_printf("Coordinate %d", j + 1));
  memcpy(figure->axes, s->axes, sizeof s->axes);
  draw_set(plot, s, s->a, 0, 0, kind == SET_HULL ? NULL : "$A$");
  draw_set(plot, s, s->b, 1, FIRST_OF_B, "$B$");
  for (int i = 0; s->result.vertices && i < s->result.vertices->rows; i++)
    plot_include(plot, place(s, ROW(s->result.vertices, i)));
  if (claim->stage == SHOW_POINT)
    draw_set(plot, s, s->result, 3, -1, kind == SET_SUM ? "$A + B$" : "Its image");
  if (kind == SET_BALL)
    draw_ball(plot, s);
  if (kind == SET_HULL || kind == SET_BALL)
    draw_test_point(plot, s, claim->stage == SHOW_POINT);
  plot_pad(plot, 0.2, 0.2);
  if (kind == SET_SEPARATION && claim->stage != SHOW_VERTICES)
    draw_separation(plot, s, claim->stage == SHOW_POINT);
}

static void drag(SaddleModel *model, const Solution *solution, Gesture gesture) {
  const SetStudy *s = (const SetStudy *)solution;
  double x[MOST_PROBLEM_VARIABLES] = {0};
  if (s->space) {
    Chart chart = chart_through(s->space->region, s->axes, grip_of(s, x));
    chart_drag_snapping_grip(&chart, model, solution, gesture);
  } else if (gesture.handle >= 0) {
    model_move_row(model,
                   !s->b.points                   ? "points"
                   : gesture.handle >= FIRST_OF_B ? "B"
                                                  : "A",
                   gesture.handle % FIRST_OF_B, s->axes, gesture.at);
  } else {
    const double *old = gesture.handle == HANDLE_POINT ? s->point : s->nearest[0];
    if (old)
      vector_copy(s->n, old, x);
    x[s->axes[1]] = gesture.at.y;
    x[s->axes[0]] = gesture.at.x;
    model_set_point(model, gesture.handle == HANDLE_POINT ? "point" : "center", s->n, x);
  }
}

static GtkWidget *own_fields(SaddleModel *model) {
  static const Key TYPED[] = {{"points", KEY_MATRIX, SECTION_NONE, "Points", "One a row",
                               "[0 0; 4 0; 3 3; 1 2; 2 1]", .methods = "hull image"},
                              {"A", KEY_MATRIX, SECTION_NONE, "Points of $A$", "One a row",
                               "[0 0; 2 0; 1 2]", .methods = "separation sum"},
                              {"B", KEY_MATRIX, SECTION_NONE, "Points of $B$", "One a row",
                               "[4 1; 5 3; 3 4]", .methods = "separation sum"},
                              {NULL}};
  return point_fields_new(model, TYPED);
}

const TopicView CONVEX_SETS_VIEW = {&CONVEX_SETS_TOPIC, "Foundations", "Convex sets",
                                    own_fields,         draw,          drag};
