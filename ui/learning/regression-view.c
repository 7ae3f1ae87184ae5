/* The regression panel. */
#include "ui/learning/learning-views.h"

#include "solvers/base/number.h"
#include "solvers/learning/polynomial-fit.h"
#include "ui/learning/data-editor.h"

#include <math.h>

enum { TOOL_POINT, TOOL_NEW_POINT };

static void sample_fit(gpointer fit, const double *x, double y, int count, double *values) {
  for (int i = 0; i < count; i++)
    values[i] = fit_value(*(const Fit **)fit, x[i]);
}

static double sampled(const Sampler *sampler, double x) {
  double value;
  sampler->sample(sampler->data, &x, 0, 1, &value);
  return value;
}

static void draw_data(Plot *plot, const Dataset *data, const Point *places) {
  Item *points = plot_markers(plot, MARKER_DOT, (Pen){INK_TEXT, data_marker_size(data) - 0.7});
  g_array_append_vals(points->points, places, data->count);
}

static Plot *frame(Figure *figure, const Dataset *data, const Point *places) {
  Plot *plot = data_plot(figure, data, places, TRUE);
  for (int i = 0; i < data->predict->rows; i++)
    plot_include(plot, (Point){plane_coordinate(data, ROW(data->predict, i), 0), places[0].y});
  return plot;
}

static void draw_new_points(Plot *plot, const Dataset *data, const Sampler *curve) {
  for (int i = 0; i < MIN(data->predict->rows, MOST_HANDLES); i++) {
    Point at = {plane_coordinate(data, ROW(data->predict, i), 0)};
    at.y = sampled(curve, at.x);
    plot_include(plot, at);
    plot_marker(plot, MARKER_DIAMOND, (Pen){INK_GOOD, 6}, at);
    plot_handle(plot, HANDLE_NEW_POINTS - i, at);
    if (data->n == 1)
      plot_label(plot, INK_GOOD, at, tex_printf("$%n$", at.y));
  }
}

static void draw_residual_plot(Figure *figure, const Dataset *data, const Fit *fit) {
  Plot *plot = figure_add_plot(figure);
  plot->title = g_strdup("\\textbf{Residuals}  $r_i = p(x_i) - y_i$");
  Item *stems = plot_add(plot, ITEM_SEGMENTS, (Pen){INK_BLUE, 1.3});
  Item *heads = plot_markers(plot, MARKER_DOT, (Pen){INK_BLUE, 2.4});
  for (int i = 0; i < data->count; i++) {
    Point foot = {data->x->v[i], 0}, head = {foot.x, fit->residuals[i]};
    item_add_point(stems, foot);
    item_add_point(stems, head);
    item_add_point(heads, head);
    plot_include(plot, foot);
    plot_include(plot, head);
  }
  plot_pad(plot, 0.03, 0.1);
  plot_segment(plot, (Pen){INK_DIM, 1}, (Point){plot->bounds.x0, 0}, (Point){plot->bounds.x1, 0});
}

static void draw_polynomials(Figure *figure, const PolynomialFit *run, Step step) {
  static const Pen PENS[] = {[NORM_2] = {INK_BLUE, 2.4},
                             [NORM_1] = {INK_PURPLE, 2.2, DASHED},
                             [NORM_INF] = {INK_TEAL, 2.6, DOTTED}};
  const Dataset *data = run->learning.data;
  FitStage stage = solution_line(&run->learning.solution, step)->stage;
  g_autofree Point *places = g_new0(Point, data->count);
  for (int i = 0; i < data->count; i++)
    places[i] = (Point){data->x->v[i], data->y[i]};
  Plot *plot = frame(figure, data, places);

  const Fit *fit = stage == FIT_POSED ? NULL : run->fits->pdata[step.row];
  Item *residuals = plot_add(plot, ITEM_SEGMENTS, (Pen){INK_ACCENT, 1.3}), *curve = NULL;
  for (int i = 0; fit && stage == FIT_MEASURED && i < data->count; i++) {
    item_add_point(residuals, places[i]);
    item_add_point(residuals, (Point){places[i].x, places[i].y + fit->residuals[i]});
  }
  for (int row = 0; row < step.row + (fit != NULL); row++) {
    const Fit *each = run->fits->pdata[row];
    curve = plot_sampled(plot, ITEM_CURVE, PENS[each->norm],
                         (Sampler){sample_fit, g_memdup2(&each, sizeof(gpointer))});
    curve->legend =
        tex_printf("$\\|r\\|_{%s} = %n$", norm_tex(each->norm), each->sizes[each->norm]);
    curve->text = each == fit ? g_strdup("p") : NULL;
  }
  draw_data(plot, data, places);
  if (fit && curve)
    draw_new_points(plot, data, &curve->sampler);
  plot_pad(plot, 0.06, 0.12);
  if (fit)
    draw_residual_plot(figure, data, fit);
}

/* With several features the curve is a slice, and a point is drawn at its residual from it. */
static double lift_of(const Dataset *data, const Model *model, const double *x) {
  if (data->n == 1 || !model->lambda)
    return 0;
  g_autofree double *on_slice = vector_dup(data->n, data->plane.mean);
  plane_move(data, on_slice, 0, plane_coordinate(data, x, 0));
  return model_value(model, on_slice) - model_value(model, x);
}

static double tube_handle_x(const Dataset *data) {
  double low = INFINITY, high = -INFINITY;
  for (int i = 0; i < data->count; i++) {
    low = fmin(low, plane_coordinate(data, ROW(data->x, i), 0));
    high = fmax(high, plane_coordinate(data, ROW(data->x, i), 0));
  }
  double aim = low + 0.41 * (high - low);
  /* Halfway between two points, since those that hold the tube lie on its edge. */
  for (int i = 0; i < data->count; i++) {
    double x = plane_coordinate(data, ROW(data->x, i), 0);
    low = x <= aim ? fmax(low, x) : low;
    high = x > aim ? fmin(high, x) : high;
  }
  return (low + high) / 2;
}

static void draw_edge_handle(Plot *plot, const Dataset *data, const Item *tube, const char *name) {
  Point edge = {tube_handle_x(data)};
  edge.y = sampled(&tube->sampler, edge.x) + tube->level;
  plot_marker(plot, MARKER_SQUARE, (Pen){INK_BLUE, 5}, edge);
  plot_label(plot, INK_BLUE, edge, tex_printf("%s$\\varepsilon = %n$", name, tube->level));
  plot_handle(plot, HANDLE_TUBE, edge)->value = tube->level;
}

static const Item *draw_tube(Plot *plot, const Machine *machine, Step step, const Point *places) {
  const Dataset *data = machine->learning.data;
  double epsilon = machine->problem.epsilon;
  Item *tube = plot_sampled(plot, ITEM_CURVE, (Pen){INK_BLUE, 2.4},
                            model_sampler(data, machine_model_at(machine, step)));
  tube->level = epsilon;
  tube->text = g_strdup("f");
  Item *slacks = plot_add(plot, ITEM_SEGMENTS, (Pen){INK_BAD, 1.8});
  for (int i = 0; i < data->count && data->count <= MOST_HANDLES; i++) {
    double middle = sampled(&tube->sampler, places[i].x), off = places[i].y - middle;
    if (fabs(off) <= epsilon + 1e-6 * (plot->bounds.y1 - plot->bounds.y0))
      continue;
    item_add_point(slacks, places[i]);
    item_add_point(slacks, (Point){places[i].x, middle + copysign(epsilon, off)});
  }
  slacks->legend = slacks->points->len ? g_strdup("Outside the tube") : NULL;
  draw_new_points(plot, data, &tube->sampler);
  return tube;
}

/* No function passes through all the bars. The narrowest tube that works can be dragged wider. */
static const Item *draw_conflict(Plot *plot, const Machine *machine, const Point *places) {
  const Dataset *data = machine->learning.data;
  Item *tube = NULL;
  if (machine->least.lambda) {
    tube = plot_sampled(plot, ITEM_CURVE, (Pen){INK_DIM, 1.2},
                        model_sampler(data, model_copy(machine->least)));
    tube->level = machine_shown_least_epsilon(machine);
  }
  Item *bars = plot_add(plot, ITEM_SEGMENTS, (Pen){INK_BAD, 2.4});
  for (int k = 0; k < machine->problem.m; k++) {
    Point p = places[k % data->count];
    for (int side = -1; side <= 1 && machine->ray[k] > 0; side += 2)
      item_add_point(bars, (Point){p.x, p.y + side * machine->problem.epsilon});
  }
  bars->legend = g_strdup("$y_i \\pm \\varepsilon$");
  return tube;
}

static void draw_machine(Figure *figure, const Machine *machine, Step step) {
  const Dataset *data = machine->learning.data;
  g_auto(Model) model = machine_model_at(machine, step);
  g_autofree Point *places = g_new0(Point, data->count);
  for (int i = 0; i < data->count; i++)
    places[i] = (Point){
        plane_coordinate(data, ROW(data->x, i), 0),
        data->y[i] + lift_of(data, model.lambda ? &model : &machine->least, ROW(data->x, i))};
  Plot *plot = frame(figure, data, places);
  plot->bounds.y0 -= machine->problem.epsilon;
  plot->bounds.y1 += machine->problem.epsilon;
  const Item *tube = model.lambda   ? draw_tube(plot, machine, step, places)
                     : machine->ray ? draw_conflict(plot, machine, places)
                                    : NULL;
  draw_data(plot, data, places);
  machine_mark_points(plot, machine, &model, step, places);
  if (tube)
    draw_edge_handle(plot, data, tube, model.lambda ? "" : "least ");
  plot_pad(plot, 0.06, 0.1);
  machine_draw_sides(figure, machine, step);
}

static void draw(Figure *figure, const Solution *solution, Step step) {
  if (solution->class == &POLYNOMIAL_FIT_SOLUTION)
    draw_polynomials(figure, (const PolynomialFit *)solution, step);
  else
    draw_machine(figure, (const Machine *)solution, step);
}

static void gesture(SaddleModel *model, const Solution *solution, Gesture g) {
  const Dataset *data = ((const Learning *)solution)->data;
  const Machine *machine =
      solution->class == &POLYNOMIAL_FIT_SOLUTION ? NULL : (const Machine *)solution;
  if (g.kind == GESTURE_ADD ? g.tool == TOOL_NEW_POINT : g.handle <= HANDLE_NEW_POINTS) {
    predict_gesture(model, data, g);
  } else if (g.handle != HANDLE_TUBE) {
    gboolean lifted = machine && g.kind == GESTURE_DRAG && g.handle >= 0 && g.handle < data->count;
    data_gesture(model, data, g,
                 g.at.y - (lifted ? lift_of(data, &machine->best, ROW(data->x, g.handle)) : 0));
  } else if (g.kind == GESTURE_DRAG) {
    /* The tube refits as it widens, so ε follows the hand's travel and not the moving curve. */
    double start = g.grabbed.value, epsilon = fmax(start + g.at.y - g.grabbed.at.y, 0);
    g_autoptr(GString) text = g_string_new(NULL);
    number_append(text, number_snap(epsilon, fmax(epsilon, start) / 100 + 1e-300));
    saddle_model_set(model, "epsilon", text->str, NULL);
  }
}

static const char *const TOOLS[] = {"● Data point", "◆ Prediction", NULL};
const TopicView REGRESSION_VIEW = {
    &REGRESSION_TOPIC, "Learning", "Regression", saddle_data_editor_new, draw,
    gesture,           TOOLS,      NULL,         data_editor_owns,       data_editor_import};
