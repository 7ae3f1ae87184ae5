/* The small plots under the picture of a constrained run. */
#include "ui/constrained/constrained-view.h"

#include "ui/frame/samplers.h"

#include <math.h>

enum { MOST_BARS = 12, MOST_SERIES = 7 };

static const Pen HERE = {INK_ACCENT, 5};

static Plot *add_history(Figure *figure, const char *title) {
  Plot *plot = figure_add_plot(figure);
  plot->title = g_strdup(title);
  plot->whole_x = TRUE;
  return plot;
}

static Item *add_series(Plot *plot, const Run *run, int offset, Ink ink, int k) {
  int rows = table_rows(run->solution.table);
  Item *line = plot_add(plot, ITEM_LINE, (Pen){ink, 1.8});
  line->marker = rows <= 20 ? MARKER_DOT : MARKER_NONE;
  for (int i = 0; i < rows; i++) {
    item_add_point(line, (Point){i, run_row(run, i)[offset]});
    plot_include(plot, (Point){i, run_row(run, i)[offset]});
  }
  plot_marker(plot, MARKER_DOT, HERE, (Point){k, run_row(run, k)[offset]});
  return line;
}

static void draw_values(Figure *figure, const Run *run, int k) {
  gboolean wolfe = run->method->kind == BY_FRANK_WOLFE;
  Plot *plot = add_history(figure, wolfe ? "\\textbf{Objective} and its bound, by iteration"
                                         : "\\textbf{Objective} by iteration");
  add_series(plot, run, run->at.f, INK_BLUE, k);
  if (wolfe)
    add_series(plot, run, run->at.own + 1, INK_PURPLE, k)->pen.dash = DASHED;
  plot_pad(plot, 0.03, 0.12);
}

static void draw_multipliers(Figure *figure, const Run *run, int k) {
  Plot *plot = add_history(figure, "\\textbf{Multipliers} by iteration");
  int last = table_rows(run->solution.table) - 1;
  for (int i = 0; i < MIN(run->count, MOST_SERIES); i++) {
    g_autofree char *name = region_multiplier_tex(run->region, i);
    add_series(plot, run, run->at.w + i, series_ink(i), k);
    plot_label(
        plot, series_ink(i),
        (Point){last * (1 - 0.15 * i), run_row(run, (int)(last * (1 - 0.15 * i)))[run->at.w + i]},
        tex_printf("$%s$", name));
  }
  plot_pad(plot, 0.08, 0.2);
}

static void draw_threshold(Figure *figure, const Run *run, int k) {
  Plot *plot = add_history(figure, "$\\varepsilon$ and the threshold $1/\\|\\lambda^*\\|_\\infty$");
  add_series(plot, run, run->at.own, INK_BLUE, k);
  double threshold = 1 / vector_max_norm(run->count, run->w);
  plot_include(plot, (Point){0, threshold});
  plot_pad(plot, 0.05, 0.15);
  plot_segment(plot, (Pen){INK_PURPLE, 1.6, DASHED}, (Point){plot->bounds.x0, threshold},
               (Point){plot->bounds.x1, threshold});
}

/* The reduced function along its first free variable, through the minimizer. */
static void draw_reduced(Figure *figure, const Run *run, int k) {
  g_autoptr(Affine) affine = region_affine(run->region, NULL, NULL);
  if (affine->basis->rows == 0)
    return;
  Function *f = run->setting->problem->objective->f;
  int j = affine->free[0];
  const double *d = ROW(affine->basis, 0);
  g_autofree double *origin = vector_new(run->n);
  vector_step(run->n, run->x, -run->x[j], d, origin);
  Plot *plot = figure_add_plot(figure);
  plot->title = tex_printf("\\textbf{Reduced function}  $\\varphi$ along $%s$",
                           variables_tex(run->region->variables, j));
  double reach = fmax(1.3 * fabs(run->x[j] - run->start[j]), 1);
  for (int i = -4; i <= 4; i++) {
    Point p = {run->x[j] + reach * i / 4};
    function_along(f, origin, d, 1, &p.x, &p.y);
    plot_include(plot, p);
  }
  plot_pad(plot, 0, 0.12);
  plot_sampled(plot, ITEM_CURVE, (Pen){INK_BLUE, 2}, ray_sampler(f, origin, d));
  Point here = {run_point(run, k)[j]};
  function_along(f, origin, d, 1, &here.x, &here.y);
  plot_marker(plot, MARKER_DOT, HERE, here);
}

/* From the constraints that have just this variable in them. */
static gboolean find_limits(const Region *region, int j, double *low, double *high) {
  *low = -INFINITY;
  *high = INFINITY;
  for (int i = 0; i < region->m; i++) {
    double a = AT(region->rows, i, j), limit = -AT(region->rows, i, region->n) / a;
    if (a == 0 || vector_norm(region->n, ROW(region->rows, i)) > fabs(a))
      continue;
    *low = a < 0 ? fmax(*low, limit) : *low;
    *high = a > 0 ? fmin(*high, limit) : *high;
  }
  return isfinite(*high - *low);
}

static gboolean draw_bars(Figure *figure, const Run *run, int k) {
  double low[MOST_BARS], high[MOST_BARS];
  for (int j = 0; j < run->n; j++)
    if (run->n < 3 || run->n > MOST_BARS || !find_limits(run->region, j, &low[j], &high[j]))
      return FALSE;
  Plot *plot = add_history(figure, "\\textbf{Each variable} within its limits");
  Item *limits = plot_add(plot, ITEM_BOXES, (Pen){INK_GOOD, .fade = 0.75});
  Item *bars = plot_add(plot, ITEM_BOXES, (Pen){INK_ACCENT});
  for (int j = 0; j < run->n; j++) {
    double value = run_point(run, k)[j];
    Point corners[] = {{j + 0.7, low[j]}, {j + 1.3, high[j]}, {j + 0.9, 0}, {j + 1.1, value}};
    for (int i = 0; i < 4; i++) {
      item_add_point(i < 2 ? limits : bars, corners[i]);
      plot_include(plot, corners[i]);
    }
    plot_label(plot, INK_TEXT, (Point){j + 1.1, value}, tex_printf("$%r$", value));
  }
  plot_pad(plot, 0.15, 0.1);
  return TRUE;
}

void constrained_draw_sides(Figure *figure, const Run *run, Step step) {
  ConstrainedKind kind = run->method->kind;
  gboolean bars = draw_bars(figure, run, step.row);
  if (run->solution.status != STATUS_SOLVED && run->solution.status != STATUS_NOT_CONVERGED)
    return;
  if (kind == BY_ELIMINATION)
    draw_reduced(figure, run, step.row);
  else if (kind == BY_EXACT_PENALTY)
    draw_threshold(figure, run, step.row);
  else if (!bars || kind == BY_ACTIVE_SET || kind == BY_FRANK_WOLFE)
    draw_values(figure, run, step.row);
  gboolean priced = (kind >= BY_PENALTY && kind <= BY_BARRIER) || kind == BY_DUAL_GRADIENT;
  if (priced && run->count > 0 && figure->plots->len < 3)
    draw_multipliers(figure, run, step.row);
}
