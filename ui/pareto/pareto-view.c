/* The decision space, what both pictures show, and the gestures. */
#include "ui/pareto/pareto-view.h"

#include "ui/frame/field.h"
#include "ui/frame/region-fields.h"

static const Pen MINIMA = {INK_BLUE, 5}, WEAK_MINIMA = {INK_PURPLE, 3.4, DASHED};

const Outcome *pane_outcome(const Pane *pane) {
  const Pareto *p = pane->pareto;
  const Claim *claim = pane->claim;
  const Outcome *o = NULL;
  if (claim->stage == VIEW_POINT && p->method->kind == PARETO_TEST && claim->index >= 0)
    o = &p->dominating[claim->index];
  else if (claim->stage == VIEW_WEIGHT && claim->index >= 0)
    o = outcome_at(p->front, claim->index);
  else if (p->has_found && (claim->stage == VIEW_WEIGHT || claim->stage == VIEW_POINT ||
                            (claim->stage == VIEW_BALL && claim->index == FULL_BALL)))
    o = &p->found;
  return o && o->status == STATUS_SOLVED ? o : NULL;
}

GArray *pane_face_corners(const Pane *pane, FaceFlags *face) {
  const Faces *faces = pane->pareto->faces;
  g_autoptr(Matrix) vertices = face_part(faces, face, FALSE), rays = face_part(faces, face, TRUE);
  GArray *corners = g_array_new(FALSE, FALSE, sizeof(Point));
  double x[MOST_PROBLEM_VARIABLES],
      far = (pane->solid.plot ? 2 : 300) *
            (1 + vector_max_norm(vertices->rows * vertices->cols, vertices->v));
  for (int k = 0; k < vertices->rows * (rays->rows + 1); k++) {
    vector_copy(vertices->cols, ROW(vertices, k % vertices->rows), x);
    if (k >= vertices->rows)
      vector_step(vertices->cols, x, far, ROW(rays, k / vertices->rows - 1), x);
    g_array_append_vals(corners, (Point[]){pane->place(pane, x)}, 1);
  }
  return corners;
}

static void draw_face(const Pane *pane, FaceFlags *face, Pen pen, char *legend) {
  g_autoptr(GArray) corners = pane_face_corners(pane, face);
  plot_hull(pane->plot, corners, (Pen){pen.ink, .fade = 0.75}, pen);
  if (corners->len == 1)
    plot_marker(pane->plot, MARKER_DOT, (Pen){pen.ink, pen.width + 1.5},
                g_array_index(corners, Point, 0));
  plot_add(pane->plot, ITEM_LINE, (Pen){pen.ink, 3, pen.dash})->legend = legend;
}

/* The weights that the sweep has reached by this step. */
static guint swept(const Pane *pane) {
  const Claim *claim = pane->claim;
  return claim->stage == VIEW_PROBLEM                       ? 0
         : claim->stage == VIEW_WEIGHT && claim->index >= 0 ? (guint)claim->index + 1
                                                            : pane->pareto->front->len;
}

static void draw_sampled_front(const Pane *pane, gboolean legend) {
  const Pareto *p = pane->pareto;
  gboolean joined = p->s == 2 && p->convex.verdict == VERDICT_YES;
  Item *line = plot_add(pane->plot, ITEM_LINE, (Pen){INK_BLUE, 3});
  Item *minima = plot_markers(pane->plot, MARKER_DOT, (Pen){INK_BLUE, 4}),
       *weak = plot_markers(pane->plot, MARKER_DIAMOND, (Pen){INK_PURPLE, 5});
  for (guint k = 0; k < swept(pane); k++) {
    const Outcome *o = outcome_at(p->front, k);
    gboolean positive = TRUE;
    for (int i = 0; i < p->s; i++)
      positive &= o->weights[i] > 0;
    if (o->status == STATUS_SOLVED)
      item_add_point(positive ? minima : weak, pane->place(pane, o->x));
    if (o->status == STATUS_SOLVED && joined)
      item_add_point(line, pane->place(pane, o->x));
  }
  minima->legend = legend && minima->points->len ? g_strdup("Minima") : NULL;
  weak->legend = legend && weak->points->len ? g_strdup("At least weak") : NULL;
  Item *traced = plot_markers(pane->plot, MARKER_SQUARE, (Pen){INK_TEAL, 3.2});
  for (guint k = 0; k < p->traced->len && swept(pane) == p->front->len; k++)
    item_add_point(traced, pane->place(pane, outcome_at(p->traced, k)->x));
  traced->legend = legend && traced->points->len ? g_strdup("By $\\varepsilon$-constraints") : NULL;
}

void pane_draw_solutions(const Pane *pane, gboolean legend) {
  const Pareto *p = pane->pareto;
  const Outcome *o = pane_outcome(pane);
  if (!p->faces)
    draw_sampled_front(pane, legend);
  for (guint k = 0; p->faces && pane->claim->stage != VIEW_PROBLEM &&
                    k < p->faces->weak->len + p->faces->minima->len;
       k++) {
    guint weak = p->faces->weak->len;
    draw_face(pane, k < weak ? p->faces->weak->pdata[k] : p->faces->minima->pdata[k - weak],
              k < weak ? WEAK_MINIMA : MINIMA,
              legend && (k == 0 || k == weak) ? g_strdup(k ? "Minima" : "Weak minima") : NULL);
  }
  g_autoptr(GBytes) face =
      o && p->faces && pane->claim->stage == VIEW_WEIGHT ? pareto_face(p, o->weights) : NULL;
  if (face)
    draw_face(pane, face, (Pen){INK_ACCENT, 5}, NULL);
  else if (o)
    plot_marker(pane->plot, MARKER_DOT, (Pen){INK_ACCENT, 6.5}, pane->place(pane, o->x));
  if (o && pane->claim->stage == VIEW_POINT)
    plot_arrow(pane->plot, (Pen){INK_ACCENT, 2.2}, pane->place(pane, p->point),
               pane->place(pane, o->x), g_strdup("dominates"));
  if (p->point) {
    plot_marker(pane->plot, MARKER_DOT, (Pen){INK_TEXT, 4.5}, pane->place(pane, p->point));
    plot_label(pane->plot, INK_TEXT, pane->place(pane, p->point),
               g_strdup(legend ? "$f(x)$" : "$x$"));
  }
}

static Point place_decision(const Pane *pane, const double *x) {
  return pane->solid.plot ? solid_place(&pane->solid, x) : chart_place(&pane->chart, x);
}

static const double *grip_of(const Pareto *p) {
  static const double ORIGIN[MOST_PROBLEM_VARIABLES] = {0};
  return p->point ? p->point : p->cloud->rows > 0 ? p->cloud->v : ORIGIN;
}

static void draw_decisions(Figure *figure, const Pareto *p, const Claim *claim) {
  Pane pane = {p, claim, .place = place_decision};
  const Region *r = p->space->region;
  if (!solid_open_region(&pane.solid, figure, p->argument.solution.exercise, r)) {
    const Outcome *o = pane_outcome(&pane);
    pane.chart = chart_through(r, p->axes, o && !p->point ? o->x : grip_of(p));
    chart_open(&pane.chart, figure, NULL, 1);
    plot_include(pane.chart.plot, chart_place(&pane.chart, grip_of(p)));
    for (guint k = 0; k < p->front->len; k++)
      if (outcome_at(p->front, k)->status == STATUS_SOLVED)
        plot_include(pane.chart.plot, chart_place(&pane.chart, outcome_at(p->front, k)->x));
    chart_frame(&pane.chart);
    chart_draw_snapping_grip(&pane.chart, grip_of(p));
    chart_draw_region(&pane.chart, NULL, -1);
  }
  pane.plot = pane.solid.plot ? pane.solid.plot : pane.chart.plot;
  g_autofree char *note = pane.plot->title;
  pane.plot->title =
      tex_printf("\\textbf{Decision space}  %s", pane.solid.plot         ? "Drag to turn"
                                                 : !note                 ? ""
                                                 : pane.chart.exhaustive ? ""
                                                                         : "a slice");
  if (p->empty && !pane.solid.plot)
    chart_draw_sides(&pane.chart);
  pane_draw_solutions(&pane, FALSE);
}

static void draw(Figure *figure, const Solution *solution, Step step) {
  const Pareto *p = (const Pareto *)solution;
  const Claim *claim = argument_claim(&p->argument, step.row);
  if (p->space)
    draw_decisions(figure, p, claim);
  figure->paired = p->space && !p->empty;
  if (!p->empty)
    pareto_draw_objectives(figure, p, claim);
}

static void drag(SaddleModel *model, const Solution *solution, Gesture gesture) {
  const Pareto *p = (const Pareto *)solution;
  if (p->space) {
    Chart chart = chart_through(p->space->region, p->axes, grip_of(p));
    chart_drag_snapping_grip(&chart, model, solution, gesture);
  } else if (gesture.handle == HANDLE_TURN) {
    model_set_point(model, "turn", 2, (double[]){gesture.at.x, gesture.at.y});
  } else {
    model_move_row(model, "points", gesture.handle, (int[]){0, 1}, gesture.at);
  }
}

static void show_for_method(SaddleModel *model, GtkWidget *region) {
  gtk_widget_set_visible(region, saddle_model_get_method(model) != &FINITE_METHOD.method);
}

static GtkWidget *own_fields(SaddleModel *model) {
  static const Key ROWS = {"C", KEY_MATRIX, .label = "Or the rows of $C$",
                           .help = "Linear objectives, one a row"};
  static const Key POINTS[] = {{"points", KEY_MATRIX, SECTION_NONE, "Points",
                                "In the objective space, one a row", "[1 4; 2 2; 4 1; 3 3; 2 5]",
                                .methods = "finite"},
                               {NULL}};
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6), *problem = region_fields_new(model);
  gtk_box_prepend(GTK_BOX(problem),
                  saddle_field_new(model, topic_key(&PARETO_TOPIC, "minimize"), FIELD_DEFINING));
  GtkWidget *matrices = gtk_expander_get_child(GTK_EXPANDER(gtk_widget_get_last_child(problem)));
  gtk_box_prepend(GTK_BOX(matrices), saddle_field_new(model, &ROWS, FIELD_DEFINING));
  gtk_box_append(GTK_BOX(box), weight_picker_new(model));
  gtk_box_append(GTK_BOX(box), problem);
  gtk_box_append(GTK_BOX(box), point_fields_new(model, POINTS));
  show_for_method(model, problem);
  g_signal_connect_object(model, "edited", G_CALLBACK(show_for_method), problem, 0);
  return box;
}

const TopicView PARETO_VIEW = {&PARETO_TOPIC, "Decisions", "Pareto fronts", own_fields, draw, drag};
