/* The main picture of a descent run. */
#include "ui/descent/descent-view.h"

#include "ui/frame/samplers.h"

#include <math.h>

enum { DIRECTION_PIXELS = 72, MOST_SHOWN_TRIALS = 200 };

static const Pen THIS_STEP = {INK_ACCENT, 2.6};

typedef struct {
  Plot *plot;
  const Descent *run;
  Step step;
  Stage stage;
  Iterate it;  /* of the step's row */
  int current; /* the row of the point that the step has reached */
} Scene;

static double user_sign(const Descent *run) {
  return run->problem->objective->sign;
}

/* A function of one variable is drawn as a graph, with the points on it. */
static Point place(const Descent *run, const double *x) {
  const int *axes = run->problem->axes;
  return (Point){x[axes[0]], run->n > 1 ? x[axes[1]] : user_sign(run) * function_value(run->f, x)};
}

static Point place_row(const Descent *run, int k) {
  return place(run, descent_iterate(run, k).x);
}

static Point place_along(const Scene *s, double t, const double *d) {
  g_autofree double *y = vector_new(s->run->n);
  vector_step(s->run->n, s->it.x, t, d, y);
  Point p = place(s->run, y);
  return (Point){p.x, isfinite(p.y) || s->run->n > 1 ? p.y : user_sign(s->run) * s->it.f};
}

static void include_run(Plot *plot, const Descent *run) {
  int last = run->solution.iterations;
  /* Of a run that flies off, only the beginning: the rest would shrink the picture to a dot. */
  double reach = 0;
  Point start = place_row(run, 0);
  for (int k = 0; k <= last; k++) {
    Point p = place_row(run, k);
    double distance = vector_norm(MIN(run->n, 2), (double[]){p.x - start.x, p.y - start.y});
    reach = reach > 0 ? reach : distance;
    if (run->solution.status == STATUS_SOLVED || distance <= 8 * reach)
      plot_include(plot, p);
  }
}

/* The points that the step tries besides the path: a poll, or a move that ended the run. */
static void include_tries(const Scene *s) {
  const Matrix *directions = s->run->problem->directions;
  for (int i = 0; s->run->method->polls && i < directions->rows; i++)
    plot_include(s->plot, place_along(s, 0.8 * s->it.memory[0], ROW(directions, i)));
  if (s->step.row == s->run->solution.iterations &&
      s->run->solution.status == STATUS_NOT_APPLICABLE)
    plot_include(s->plot, place_along(s, s->it.t, s->it.d));
}

static void frame(const Scene *s) {
  Plot *plot = s->plot;
  const Descent *run = s->run;
  include_run(plot, run);
  include_tries(s);
  for (guint i = 0; i < run->others->len; i++)
    if (((const Descent *)run->others->pdata[i])->solution.status == STATUS_SOLVED)
      include_run(plot, run->others->pdata[i]);
  if (run->n > 1) {
    plot_pad(plot, 0.2, 0.2);
    return;
  }
  plot_include(plot, (Point){run->problem->x0[0], isfinite(descent_iterate(run, 0).f) ? NAN : 0});
  Bounds path = plot->bounds;
  plot_pad(plot, 0.6, 0);
  Bounds b = plot->bounds;
  plot->bounds.y0 = path.y0;
  plot->bounds.y1 = path.y1;
  for (int i = 4; i <= 36; i++) { /* the graph may leave the frame near its ends */
    double x = b.x0 + (b.x1 - b.x0) * i / 40;
    plot_include(plot, place(run, &x));
  }
  Iterate first = descent_iterate(run, 0);
  if (run->method->model &&
      run->solution.iterations > 0) { /* where the first model is stationary */
    g_autofree double *g = descent_gradient(run, 0);
    double value = user_sign(run) * (first.f + g[0] * first.d[0] / 2);
    if (fabs(value - path.y0) < 3 * (plot->bounds.y1 - plot->bounds.y0))
      plot_include(plot, (Point){first.x[0], value});
  }
  plot_pad(plot, 0, 0.15);
}

static void draw_function(const Scene *s) {
  const Descent *run = s->run;
  const Objective *objective = run->problem->objective;
  const int *axes = run->problem->axes;
  Iterate at = descent_iterate(run, s->current);
  Plot *plot = s->plot;
  plot->x_label = tex_printf("$%s$", variables_tex(objective->variables, axes[0]));
  plot->y_label = tex_printf("$%s$", run->n > 1 ? variables_tex(objective->variables, axes[1])
                                                : objective_letter(objective));
  if (run->n > 2)
    plot->title = tex_printf("Slice through $x^{%d}$, with the path projected onto it", s->current);
  if (run->n == 1) {
    plot_sampled(plot, ITEM_CURVE, (Pen){INK_BLUE, 2.4},
                 slice_sampler(run->f, objective->sign, at.x, axes))
        ->text = g_strdup(objective_letter(objective));
    return;
  }
  static const char *const KEYS[] = {"minimize", "maximize", "Q", "c", "variables"};
  g_autofree char *formula =
      document_fingerprint(run->solution.exercise->document, KEYS, G_N_ELEMENTS(KEYS));
  Item *map = plot_sampled(plot, ITEM_MAP, (Pen){0}, slice_sampler(run->f, 1, at.x, axes));
  map->text = g_strdup(objective_letter(objective));
  map->negated = objective->sign < 0;
  slice_sampler_name(&map->sampler, formula);
  Item *level =
      plot_sampled(plot, ITEM_CONTOUR, (Pen){INK_BLUE, 1.8}, slice_sampler(run->f, 1, at.x, axes));
  level->level = at.f;
  slice_sampler_name(&level->sampler, formula);
}

static void draw_model(const Scene *s) {
  const Descent *run = s->run;
  gboolean wanted = run->method->model && s->stage != STAGE_MOVED &&
                    (s->stage != STAGE_TEST || s->step.row < run->solution.iterations);
  g_autoptr(Matrix) h = wanted ? run->method->model(run, s->step.row) : NULL;
  if (!h)
    return;
  g_autofree double *g = descent_gradient(run, s->step.row);
  int i = run->problem->axes[0], j = run->problem->axes[1];
  Pen pen = {INK_PURPLE, 1.5, DASHED};
  Paraboloid model = {place(run, s->it.x), 0, g[i], g[j], AT(h, i, i), AT(h, i, j), AT(h, j, j)};
  Item *item = NULL;
  if (run->n == 1) {
    double sign = user_sign(run);
    item = plot_sampled(s->plot, ITEM_CURVE, pen,
                        paraboloid_sampler((Paraboloid){model.centre, sign * s->it.f, sign * g[0],
                                                        .hxx = sign * model.hxx}));
  }
  /* The levels divide the way from the current point to the model's stationary point evenly. */
  double determinant = model.hxx * model.hyy - model.hxy * model.hxy;
  double depth = (model.hyy * model.gx * model.gx - 2 * model.hxy * model.gx * model.gy +
                  model.hxx * model.gy * model.gy) /
                 (2 * determinant);
  for (int k = 1; k <= 3 && run->n > 1; k++) {
    item = plot_sampled(s->plot, ITEM_CONTOUR, pen, paraboloid_sampler(model));
    item->level = isfinite(depth) ? -depth * (1 - k * k / 9.0) : 0;
  }
  if (item)
    item->legend = g_strdup("Quadratic model");
}

Item *descent_other_line(Plot *plot, int i) {
  Item *line = plot_add(plot, ITEM_LINE, (Pen){series_ink(i + 2), 1.5});
  line->marker = MARKER_SQUARE + i % 5;
  return line;
}

static void add_rows(Item *line, const Descent *run, int first, int last) {
  for (int k = first; k <= last; k++)
    item_add_point(line, place_row(run, k));
}

static void draw_paths(const Scene *s) {
  const Descent *run = s->run;
  Item *ahead = plot_add(s->plot, ITEM_LINE, (Pen){INK_DIM, 1.1, DASHED, 0.25});
  ahead->ahead = TRUE;
  add_rows(ahead, run, s->current, run->solution.iterations);
  for (guint i = 0; i < run->others->len; i++) {
    const Descent *other = run->others->pdata[i];
    Item *line = descent_other_line(s->plot, (int)i);
    add_rows(line, other, 0, other->solution.iterations);
    line->legend = tex_printf("%s (%d)", other->method->method.title, other->solution.iterations);
  }
  Item *behind = plot_add(s->plot, ITEM_LINE, (Pen){INK_TEXT, run->n > 1 ? 2 : 1.5});
  behind->marker = MARKER_DOT;
  add_rows(behind, run, 0, s->step.row);
  if (run->others->len > 0)
    behind->legend = tex_printf("%s (%d)", run->method->method.title, run->solution.iterations);
}

static void draw_direction(const Scene *s) {
  const int *axes = s->run->problem->axes;
  Point from = place(s->run, s->it.x);
  double scale = (s->plot->bounds.x1 - s->plot->bounds.x0) / vector_norm(s->run->n, s->it.d);
  Point to = {from.x + scale * s->it.d[axes[0]],
              from.y + (s->run->n > 1 ? scale * s->it.d[axes[1]] : 0)};
  plot_segment(s->plot, (Pen){INK_ACCENT, 1.2, DOTTED}, from,
               (Point){from.x + 50 * (to.x - from.x), from.y + 50 * (to.y - from.y)});
  if (s->stage == STAGE_DIRECTION)
    plot_arrow(s->plot, THIS_STEP, from, to, tex_printf("$d^{%d}$", s->step.row))->length =
        DIRECTION_PIXELS;
}

static void draw_trials(const Scene *s) {
  Item *rejected = plot_markers(s->plot, MARKER_CROSS, (Pen){INK_TEXT, 4});
  for (int i = MAX(s->step.repeat - MOST_SHOWN_TRIALS, 0); i < s->step.repeat; i++)
    item_add_point(rejected, place_along(s, armijo_trial(s->run, i), s->it.d));
  plot_arrow(s->plot, THIS_STEP, place(s->run, s->it.x),
             place_along(s, armijo_trial(s->run, s->step.repeat), s->it.d),
             tex_printf("$t\\,d^{%d}$", s->step.row));
}

static void draw_poll(const Scene *s) {
  const Matrix *directions = s->run->problem->directions;
  int polled = s->stage == STAGE_POLL ? s->step.repeat : s->stage == STAGE_MOVED ? s->it.trials : 0;
  Point centre = place(s->run, s->it.x);
  for (int i = 0; i < directions->rows; i++) {
    Point p = place_along(s, s->it.memory[0], ROW(directions, i));
    gboolean taken =
        s->stage == STAGE_MOVED && i == polled - 1 && vector_norm(s->run->n, s->it.d) > 0;
    if (p.x == centre.x && p.y == centre.y)
      continue; /* it leaves the slice at a right angle */
    plot_segment(s->plot, (Pen){INK_DIM, 1.2, DOTTED}, centre, p);
    if (taken || (s->stage == STAGE_POLL && i == polled))
      plot_arrow(s->plot, THIS_STEP, centre, p, NULL);
    else
      plot_marker(s->plot, i < polled ? MARKER_CROSS : MARKER_RING,
                  (Pen){i < polled ? INK_TEXT : INK_DIM, 4.5}, p);
  }
}

static void draw_move(const Scene *s) {
  if (s->run->method->polls) {
    draw_poll(s);
    return;
  }
  if (s->stage == STAGE_TEST || !vector_is_finite(s->run->n, s->it.d))
    return;
  if (s->stage != STAGE_MOVED)
    draw_direction(s);
  if (s->stage == STAGE_TRIAL)
    draw_trials(s);
  else if (s->stage != STAGE_DIRECTION && isfinite(s->it.t))
    plot_arrow(s->plot, THIS_STEP, place(s->run, s->it.x), place_along(s, s->it.t, s->it.d),
               tex_printf("$t_{%d}\\,d^{%d}$", s->step.row, s->step.row));
}

static void draw_points(const Scene *s) {
  const Descent *run = s->run;
  Plot *plot = s->plot;
  int last = run->solution.iterations;
  gboolean solved = run->solution.status == STATUS_SOLVED;
  gboolean trap = run->ending.kind == POINT_SADDLE || run->ending.kind == POINT_MAXIMUM;
  Point start = place_row(run, 0), end = place_row(run, last), current = place_row(run, s->current);
  start.y = isfinite(start.y) ? start.y : 0;
  plot_marker(plot, MARKER_RING, (Pen){INK_BLUE, 10}, start);
  plot_handle(plot, -1, start);
  if (solved)
    plot_marker(plot, trap ? MARKER_DIAMOND : MARKER_STAR,
                (Pen){trap ? INK_BAD : INK_GOOD, trap ? 6 : 7.5}, end);
  if (!solved || s->current < last) {
    plot_marker(plot, MARKER_DOT, (Pen){INK_ACCENT, 5.5}, current);
    plot_label(plot, INK_TEXT, current, tex_printf("$x^{%d}$", s->current));
  }
  if (solved)
    plot_label(plot, trap ? INK_BAD : INK_GOOD, end,
               g_strdup(!trap                              ? "$x^*$"
                        : run->ending.kind == POINT_SADDLE ? "saddle"
                                                           : "stationary"));
  /* The first few points are named, unless they crowd one that already is. */
  double crowded = 0.06 * (plot->bounds.x1 - plot->bounds.x0);
  for (int k = 0; k < MIN(s->current, 4); k++) {
    Point p = place_row(run, k);
    gboolean alone = hypot(p.x - current.x, p.y - current.y) > crowded;
    for (int j = 0; j < k; j++)
      alone = alone && hypot(p.x - place_row(run, j).x, p.y - place_row(run, j).y) > crowded;
    if (alone || k == 0)
      plot_label(plot, INK_TEXT, p, tex_printf("$x^{%d}$", k));
  }
}

void descent_draw_path(Plot *plot, const Descent *run, Step step) {
  Stage stage = solution_line(&run->solution, step)->stage;
  Scene s = {plot,
             run,
             step,
             stage,
             descent_iterate(run, step.row),
             MIN(step.row + (stage == STAGE_MOVED), run->solution.iterations)};
  plot->equal = run->n > 1;
  frame(&s);
  draw_function(&s);
  draw_model(&s);
  draw_paths(&s);
  draw_move(&s);
  draw_points(&s);
}
