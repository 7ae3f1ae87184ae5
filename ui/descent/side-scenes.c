/* The small plots under the picture of a descent run. */
#include "ui/descent/descent-view.h"

#include "ui/frame/samplers.h"

#include <math.h>

enum { RANGE_SAMPLES = 48, MOST_HISTORY = 1500, MOST_SHOWN_TRIALS = 200 };

static const Pen CURVE = {INK_BLUE, 2};
static const Pen HERE = {INK_ACCENT, 5};

/* Frames the dip of φ. What lies far above φ(0) is cut off, or the dip would vanish. */
static void frame_ray(Plot *plot, const Descent *run, Iterate it, double length) {
  double t[RANGE_SAMPLES], values[RANGE_SAMPLES], low = it.f, high = it.f, at_step;
  for (int i = 0; i < RANGE_SAMPLES; i++)
    t[i] = length * pow((i + 1.0) / RANGE_SAMPLES, 2);
  function_along(run->f, it.x, it.d, RANGE_SAMPLES, t, values);
  function_along(run->f, it.x, it.d, 1, &it.t, &at_step);
  for (int i = 0; i < RANGE_SAMPLES; i++) {
    low = isfinite(values[i]) ? fmin(low, values[i]) : low;
    high = isfinite(values[i]) ? fmax(high, values[i]) : high;
  }
  plot_include(plot, (Point){0, low});
  plot_include(plot, (Point){length, it.f});
  plot_include(plot, (Point){0, low < it.f ? fmin(high, it.f + 1.2 * (it.f - low)) : high});
  plot_include(plot, (Point){0, at_step});
  /* Late in a run φ changes only in its last digits, so the axis shows the change. */
  if (plot->bounds.y1 - plot->bounds.y0 < 1e-3 * fabs(it.f))
    plot->y_origin = it.f;
  plot_pad(plot, 0, 0.12);
}

/* A trial above the frame is a triangle on its upper edge. */
static void mark_trial(Plot *plot, const Descent *run, Iterate it, double t, Marker marker,
                       Pen pen) {
  double value;
  function_along(run->f, it.x, it.d, 1, &t, &value);
  gboolean above = !(value <= plot->bounds.y1);
  pen.width *= above ? 0.8 : 1;
  plot_marker(plot, above ? MARKER_TRIANGLE : marker, pen,
              (Point){t, above ? plot->bounds.y1 : value});
}

static void draw_ray(Figure *figure, const Descent *run, Step step) {
  Stage stage = solution_line(&run->solution, step)->stage;
  int k = step.row;
  if (k > 0 && !vector_is_finite(run->n, descent_iterate(run, k).d)) { /* the run has ended */
    k--;
    stage = STAGE_MOVED;
  }
  Iterate it = descent_iterate(run, k);
  if (!vector_is_finite(run->n, it.d))
    return;
  gboolean armijo = run->search == SEARCH_ARMIJO && it.trials > 0;
  int trial = stage == STAGE_TRIAL ? step.repeat : stage == STAGE_MOVED ? it.trials - 1 : -1;
  double length =
      it.t > 0 ? 2.2 * it.t : (1 + vector_norm(run->n, it.x)) / vector_norm(run->n, it.d);
  if (armijo)
    length = fmax(length, 1.05 * fmin(run->problem->tbar,
                                      fmax(8 * it.t, trial >= 0 ? armijo_trial(run, trial) : 0)));

  Plot *plot = figure_add_plot(figure);
  plot->title =
      tex_printf("\\textbf{Along the direction}  $\\varphi(t) = f(x^{%d} + t\\,d^{%d})$", k, k);
  frame_ray(plot, run, it, length);

  plot_sampled(plot, ITEM_CURVE, CURVE, ray_sampler(run->f, it.x, it.d));
  if (armijo) {
    g_autofree double *g = descent_gradient(run, k);
    double fall = run->problem->alpha * length * vector_dot(run->n, g, it.d);
    plot_segment(plot, (Pen){INK_PURPLE, 1.5, DASHED}, (Point){0, it.f},
                 (Point){length, it.f + fall})
        ->legend = g_strdup("Armijo line");
    for (int i = MAX(trial - MOST_SHOWN_TRIALS, 0); i < trial; i++)
      mark_trial(plot, run, it, armijo_trial(run, i), MARKER_CROSS, (Pen){INK_TEXT, 3.2});
  }
  double t = armijo && trial >= 0 ? armijo_trial(run, trial) : stage >= STAGE_LENGTH ? it.t : 0;
  mark_trial(plot, run, it, isfinite(t) ? t : 0, MARKER_DOT, HERE);
  if (plot->y_origin != 0) {
    g_free(plot->title);
    plot->title =
        tex_printf("\\textbf{Along the direction}  $f(x^{%d} + t\\,d^{%d}) - f(x^{%d})$", k, k, k);
  }
}

typedef enum { MEASURE_GRADIENT, MEASURE_ERROR, MEASURE_STEP } Measure;

/* An exact zero is drawn at the level of rounding. */
static Point measured(const Descent *run, Measure measure, int k) {
  Iterate rows[] = {descent_iterate(run, 0), descent_iterate(run, k)};
  double values[2];
  for (int i = 0; i < 2; i++)
    values[i] = measure == MEASURE_GRADIENT ? rows[i].grad_norm
                : measure == MEASURE_ERROR  ? rows[i].error
                                            : rows[i].memory[0];
  return (Point){k, log10(values[1] > 0 ? values[1] : 1e-16 * (values[0] > 0 ? values[0] : 1))};
}

static void add_history(Plot *plot, Item *line, const Descent *run, Measure measure, int last) {
  last = MIN(run->solution.iterations, last);
  int stride = last / MOST_HISTORY | 1; /* odd, so that a zig-zag keeps both its sides */
  for (int k = 0; k < last + stride; k += stride) {
    Point p = measured(run, measure, MIN(k, last));
    item_add_point(line, p);
    plot_include(plot, p);
  }
}

static void draw_history(Plot *plot, const Descent *run, Measure measure, int current) {
  int last = run->solution.iterations;
  plot->log_y = plot->whole_x = TRUE;
  /* A far slower method is cut short, so that this one stays visible. */
  for (guint i = 0; measure != MEASURE_STEP && i < run->others->len; i++) {
    Item *line = descent_other_line(plot, (int)i);
    add_history(plot, line, run->others->pdata[i], measure, MAX(8 * last, 30));
    line->marker = line->points->len <= 40 ? line->marker : MARKER_NONE;
  }
  Item *line = plot_add(plot, ITEM_LINE, (Pen){run->others->len ? INK_TEXT : INK_BLUE, 1.8});
  line->marker = last <= 20 ? MARKER_DOT : MARKER_NONE;
  add_history(plot, line, run, measure, last);
  plot_include(plot, (Point){1, measured(run, measure, 0).y - 1});
  plot_pad(plot, 0, 0.06);
  if (measure == MEASURE_ERROR && run->method->bound && run->search == SEARCH_EXACT) {
    Item *bound = plot_add(plot, ITEM_LINE, (Pen){INK_PURPLE, 1.6, DASHED});
    bound->legend = g_strdup("Bound");
    for (int i = 0; i < 2; i++) {
      int k = i * (int)plot->bounds.x1;
      double factor = fmax(run->method->bound(run->problem->convexity.condition, i), 1e-17);
      double start = run->method->bound(run->problem->convexity.condition, 0);
      item_add_point(bound, (Point){k, measured(run, measure, 0).y + log10(start) +
                                           k * log10(factor / start)});
    }
  }
  plot_marker(plot, MARKER_DOT, HERE, measured(run, measure, current));
}

void descent_draw_sides(Figure *figure, const Descent *run, Step step) {
  gboolean moved = solution_line(&run->solution, step)->stage == STAGE_MOVED;
  int current = MIN(step.row + moved, run->solution.iterations);
  if (run->method->polls) {
    Plot *steps = figure_add_plot(figure);
    steps->title = g_strdup("\\textbf{Poll step}  $t_k$ by iteration");
    draw_history(steps, run, MEASURE_STEP, current);
  } else {
    draw_ray(figure, run, step);
  }
  Plot *plot = figure_add_plot(figure);
  gboolean known = run->problem->minimizer != NULL;
  plot->title = tex_printf("\\textbf{Convergence}  $%s$ by iteration",
                           known ? "\\|x^k - x^*\\|_Q" : "\\|\\nabla f\\|");
  draw_history(plot, run, known ? MEASURE_ERROR : MEASURE_GRADIENT, current);
}
