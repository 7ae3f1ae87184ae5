/* What the pictures of classification and ε-SV regression share. */
#include "ui/learning/learning-views.h"

#include <math.h>

typedef struct {
  const Dataset *data;
  Model model;
} ModelSlice;

static void sample_model(gpointer data, const double *x, double y, int count, double *values) {
  const ModelSlice *slice = data;
  const Dataset *set = slice->data;
  g_autofree double *origin = vector_dup(set->n, set->plane.mean);
  plane_move(set, origin, 0, 0);
  if (set->response != RESPONSE_TARGET)
    plane_move(set, origin, 1, y);
  model_along(&slice->model, origin, ROW(set->plane.basis, 0), count, x, values);
}

static void slice_clear(gpointer slice) {
  model_clear(&((ModelSlice *)slice)->model);
}

Sampler model_sampler(const Dataset *data, Model model) {
  double cost = 0;
  for (int k = 0; k < model.problem->m && !model.w; k++)
    cost += model.lambda[k] > 0 ? 1 + data->n / 8.0 : 0;
  cost *= model.precise && model.problem->kernel.kind != KERNEL_POLYNOMIAL ? 300 : 1;
  ModelSlice slice = {data, model};
  return (Sampler){sample_model, g_memdup2(&slice, sizeof slice), NULL, slice_clear, cost};
}

void machine_mark_points(Plot *plot, const Machine *machine, const Model *model, Step step,
                         const Point *places) {
  const Dataset *data = machine->learning.data;
  const double *marked = model->lambda ? model->lambda : machine->ray;
  gboolean final = solution_line(&machine->learning.solution, step)->stage == MACHINE_FINAL;
  double size = data_marker_size(data);
  if (marked && data->count <= MOST_HANDLES) {
    Item *rings =
        plot_markers(plot, MARKER_RING, (Pen){model->lambda ? INK_TEXT : INK_BAD, size + 4.3});
    for (int k = 0; k < machine->problem.m; k++)
      if (marked[k] > 0)
        item_add_point(rings, places[k % data->count]);
    rings->legend = g_strdup(!model->lambda              ? "In conflict"
                             : machine->primal && !final ? "In $W$"
                                                         : "Support vector");
  }
  int focus[2];
  machine_focus(machine, step, focus);
  for (int k = 0; k < 2; k++) {
    if (focus[k] < 0)
      continue;
    Point at = places[focus[k] % data->count];
    plot_marker(plot, MARKER_RING, (Pen){INK_ACCENT, size + 6}, at);
    plot_marker(plot, MARKER_RING, (Pen){INK_ACCENT, size + 7.3}, at);
    plot_label(plot, INK_ACCENT, at,
               tex_printf(machine->primal || final ? "\\textbf{%d}"
                          : k == 0                 ? "$i = %d$"
                                                   : "$j = %d$",
                          focus[k] % data->count + 1));
  }
}

/* Returns the point of the current row. */
static Point add_series(Plot *plot, Item *line, const Table *table, int field, int current) {
  Point here = {NAN, NAN};
  for (int row = 0; row < table_rows(table); row++) {
    double value = table_row(table, row)[field];
    Point p = {table_row_number(table, row), plot->log_y ? log10(fmax(value, 1e-16)) : value};
    item_add_point(line, p);
    plot_include(plot, p);
    here = row == current ? p : here;
  }
  plot_include(plot, (Point){1, here.y});
  return here;
}

static void keep_lowest(Item *line) {
  Point *points = (Point *)line->points->data;
  for (guint i = 1; i < line->points->len; i++)
    points[i].y = fmin(points[i].y, points[i - 1].y);
}

/* Marks the step. After the exact finish that is a leap from where the iterations ended. */
static void mark_step(Plot *plot, Point current, double finished) {
  Point end = {current.x, isnan(finished) ? current.y : finished};
  plot_include(plot, end);
  plot_pad(plot, 0, 0.06);
  plot_segment(plot, (Pen){INK_ACCENT, 1.5, DOTTED}, current, end);
  plot_marker(plot, MARKER_DOT, (Pen){INK_ACCENT, 5}, end);
}

void machine_draw_sides(Figure *figure, const Machine *machine, Step step) {
  const Table *table = machine->learning.solution.table;
  const Pen blue = {INK_BLUE, 1.6};
  gboolean finished =
      machine->precise && solution_line(&machine->learning.solution, step)->stage == MACHINE_FINAL;
  if (table_rows(table) < 2)
    return;
  Plot *values = figure_add_plot(figure);
  values->whole_x = TRUE;
  values->title =
      g_strdup(machine->primal                ? "\\textbf{Objective} by iteration"
               : isfinite(machine->problem.c) ? "\\textbf{The gap closes}"
                                              : "\\textbf{Dual objective} by iteration");
  Item *line = plot_add(values, ITEM_LINE, blue);
  Point current = add_series(values, line, table,
                             machine->primal ? machine->at.primal : machine->at.dual, step.row);
  if (!machine->primal && isfinite(machine->problem.c)) {
    /* The primal value starts far above, and would flatten the rest. */
    Bounds dual = values->bounds;
    Item *upper = plot_add(values, ITEM_LINE, (Pen){INK_PURPLE, 1.5, DASHED});
    add_series(values, upper, table, machine->at.primal, step.row);
    values->bounds.y1 = fmin(values->bounds.y1, dual.y1 + 1.5 * (dual.y1 - dual.y0));
    keep_lowest(upper);
    upper->legend = g_strdup("Best primal");
    line->legend = g_strdup("Dual");
  }
  mark_step(values, current, finished ? machine->dual_value : NAN);
  if (machine->primal)
    return;
  Plot *violation = figure_add_plot(figure);
  violation->whole_x = violation->log_y = TRUE;
  violation->title = g_strdup("\\textbf{KKT violation} by iteration");
  current = add_series(violation, plot_add(violation, ITEM_LINE, blue), table,
                       machine->at.violation, step.row);
  mark_step(violation, current,
            finished ? fmin(log10(fmax(machine->violation, machine->tolerance)), current.y) : NAN);
}
