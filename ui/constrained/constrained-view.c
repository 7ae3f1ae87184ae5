/* The main picture of a constrained run, and its gestures. */
#include "ui/constrained/constrained-view.h"

#include "ui/frame/chart.h"
#include "ui/frame/region-fields.h"
#include "ui/frame/solid.h"

#include <math.h>

static const Pen THIS_STEP = {INK_ACCENT, 2.6};

typedef struct {
  const Run *run;
  Chart chart;
  Solid solid; /* used instead when it has a plot */
  Plot *plot;
  int k, last; /* rows */
  Progress stage;
} Scene;

static gboolean is_sequential(const Run *run) {
  return run->method->kind >= BY_PENALTY && run->method->kind <= BY_BARRIER;
}

static Point place(const Scene *s, const double *x) {
  return s->solid.plot ? solid_place(&s->solid, x) : chart_place(&s->chart, x);
}

static const double *target(const Scene *s) {
  return run_row(s->run, s->k) + s->run->at.y;
}

static void frame(const Scene *s) {
  const Run *run = s->run;
  Point start = place(s, run->start);
  double reach = 10 * (1 + hypot(start.x, start.y) + vector_norm(run->n, run->setting->survey.x));
  plot_include(s->plot, start);
  if (run->setting->survey.end == NLP_OPTIMAL)
    plot_include(s->plot, place(s, run->setting->survey.x));
  for (int k = 0; k <= 2 * s->last + 1; k++) { /* of a run that flies off, only the beginning */
    Point p = place(s, k % 2 ? run_row(run, k / 2) + run->at.y : run_point(run, k / 2));
    if (fabs(p.x - start.x) + (run->n > 1 ? fabs(p.y - start.y) : 0) < reach / (k % 2 ? 4 : 1))
      plot_include(s->plot, p);
  }
  chart_frame(&s->chart);
}

static double merit_height(gconstpointer run, int k, const double *x) {
  return run_merit(run, k, x);
}

static double lagrangian_height(gconstpointer data, int k, const double *x) {
  const Run *run = data;
  return nlp_lagrangian(run->nlp, x, run_row(run, k) + run->at.w, NULL, NULL);
}

/* The function that the step minimizes, which need not be f. */
static void draw_function(const Scene *s) {
  const Run *run = s->run;
  const char *letter = objective_letter(run->setting->problem->objective);
  gboolean dual = run->method->kind == BY_DUAL_GRADIENT;
  gboolean other = s->stage != AT_SETUP && (dual || is_sequential(run));
  if (!other || run->n == 1)
    chart_draw_function(&s->chart, letter);
  if (!other) {
    chart_draw_level(&s->chart, run_point(run, s->k));
    return;
  }
  const char *name = dual                              ? "L"
                     : run->method->kind == BY_BARRIER ? "\\psi_\\varepsilon"
                                                       : "p_\\varepsilon";
  if (run->n == 1 && s->chart.sign < 0)
    return;
  Item *item =
      plot_sampled(s->plot, run->n > 1 ? ITEM_MAP : ITEM_CURVE, (Pen){INK_PURPLE, 2, DASHED},
                   chart_sampler(&s->chart, dual ? lagrangian_height : merit_height, run, s->k));
  g_autofree char *problem = problem_fingerprint(run->solution.exercise);
  item->sampler.key = chart_key(&s->chart, problem, dual ? run->count : 1,
                                run_row(run, s->k) + (dual ? run->at.w : run->at.own));
  item->text = g_strdup(name);
  item->legend = run->n == 1 ? tex_printf("$%s$", name) : NULL;
  if (run->n == 2)
    s->plot->title = dual ? tex_printf("Contours of $L(x, \\lambda^{%d})$", s->k)
                          : tex_printf("Contours of $%s$ for $\\varepsilon %=$", name,
                                       run_row(run, s->k)[run->at.own]);
}

static Item *add_path(const Scene *s, const Run *run, Pen pen, int first, int last) {
  Item *line = plot_add(s->plot, ITEM_LINE, pen);
  for (int k = first; k <= last; k++)
    item_add_point(line, place(s, run_point(run, k)));
  return line;
}

static void draw_paths(const Scene *s) {
  const Run *run = s->run;
  add_path(s, run, (Pen){INK_DIM, 1.1, DASHED, 0.25}, s->k, s->last)->ahead = TRUE;
  for (guint i = 0; i < run->others->len; i++) {
    const Run *other = run->others->pdata[i];
    if (other->solution.status == STATUS_NOT_APPLICABLE)
      continue;
    Item *line = add_path(s, other, (Pen){series_ink((int)i + 1), 1.5}, 0,
                          table_rows(other->solution.table) - 1);
    line->marker = MARKER_SQUARE + i % 5;
    line->legend = tex_printf("%s (%d)", other->method->method.title, other->solution.iterations);
  }
  Item *behind =
      add_path(s, run, (Pen){INK_TEXT, run->method->kind == BY_FRANK_WOLFE ? 1.3 : 2}, 0, s->k);
  behind->marker = MARKER_DOT;
  if (run->others->len > 0)
    behind->legend = tex_printf("%s (%d)", run->method->method.title, run->solution.iterations);
}

static void draw_newton_steps(const Scene *s) {
  int first = 0, end = 0;
  run_trail(s->run, s->k, &first, &end);
  Item *line = plot_add(s->plot, ITEM_LINE, (Pen){INK_ACCENT, 1.6});
  line->marker = MARKER_PLUS;
  line->legend = g_strdup("Newton steps");
  item_add_point(line, place(s, run_point(s->run, s->k - 1)));
  for (int i = first; i < end; i++)
    item_add_point(line, place(s, &g_array_index(s->run->trail, double, (gsize)i * s->run->n)));
}

static void draw_descent_direction(const Scene *s, const double *x) {
  g_autofree double *g = nlp_gradient(s->run->nlp, NLP_OBJECTIVE, x);
  vector_scale(s->run->n, -1, g, g);
  if (!s->solid.plot)
    chart_draw_gradient(&s->chart, (Pen){INK_PURPLE, 2}, x, g, g_strdup("$-\\nabla f$"));
}

static void draw_normals(const Scene *s, const double *x) {
  for (int i = 0; i < s->run->count && !s->solid.plot; i++) {
    g_autofree double *g = nlp_gradient(s->run->nlp, i, x);
    g_autofree char *name = region_name_tex(s->run->region, i);
    if (run_row(s->run, s->k)[s->run->at.w + i] != 0)
      chart_draw_gradient(&s->chart, (Pen){INK_GOOD, 2}, x, g, tex_printf("$\\nabla %s$", name));
  }
}

static void draw_step(const Scene *s) {
  const Run *run = s->run;
  ConstrainedKind kind = run->method->kind;
  const double *x = run_point(run, s->k);
  Point here = place(s, x), aim = place(s, target(s)),
        next = place(s, run_point(run, MIN(s->k + 1, s->last)));
  if (kind == BY_BARRIER && s->stage == AT_TARGET)
    draw_newton_steps(s);
  if (is_sequential(run) || s->stage == AT_SETUP || s->stage == AT_POINT)
    return;
  if (s->stage == AT_MULTIPLIERS ? kind == BY_ACTIVE_SET
                                 : s->stage == AT_TARGET && kind == BY_FRANK_WOLFE)
    draw_descent_direction(s, x);
  if (s->stage == AT_MULTIPLIERS) {
    draw_normals(s, x);
    return;
  }
  if (kind == BY_PROJECTION)
    plot_arrow(s->plot, s->stage == AT_TARGET ? THIS_STEP : (Pen){INK_DIM, 1.5}, here, aim, NULL);
  else
    plot_segment(s->plot, (Pen){INK_ACCENT, 1.6, DASHED}, here, aim);
  plot_marker(s->plot, MARKER_DIAMOND, (Pen){INK_ACCENT, 5.5}, aim);
  if (vector_is_finite(run->n, target(s)))
    plot_label(s->plot, INK_ACCENT, aim, tex_printf("$y^{%d}$", s->k));
  if (s->stage == AT_MOVE)
    plot_arrow(s->plot, THIS_STEP, kind == BY_PROJECTION ? aim : here, next, NULL);
}

static void draw_points(const Scene *s) {
  const Run *run = s->run;
  const Survey *survey = &run->setting->survey;
  gboolean solved = run->solution.status == STATUS_SOLVED;
  if (run->solution.status == STATUS_UNBOUNDED && survey->ray)
    chart_draw_direction(&s->chart, (Pen){INK_BAD, 3}, survey->x, survey->ray,
                         g_strdup("unbounded"));
  if (solved)
    plot_marker(s->plot, MARKER_STAR, (Pen){INK_GOOD, 8}, place(s, run->x));
  if (!solved || s->k < s->last) {
    Point here = place(s, s->stage == AT_SETUP ? run->start : run_point(run, s->k));
    plot_marker(s->plot, MARKER_DOT, (Pen){INK_ACCENT, 5.5}, here);
    plot_label(s->plot, INK_TEXT, here,
               s->stage == AT_SETUP ? g_strdup("start") : tex_printf("$x^{%d}$", s->k));
  }
  if (solved)
    plot_label(s->plot, INK_GOOD, place(s, run->x), g_strdup("$x^*$"));
}

static void open_chart(Scene *s, Figure *figure, Step step) {
  const Run *run = s->run;
  const Objective *objective = run->setting->problem->objective;
  s->chart = chart_through(run->region, run->setting->axes, run_point(run, s->k));
  chart_open(&s->chart, figure, objective->f, objective->sign);
  s->plot = s->chart.plot;
  s->chart.busy[0] = run->x;
  frame(s);
  draw_function(s);
  g_autofree guint8 *lit = g_new0(guint8, run->count + 1);
  int focus = run_focus(run, step, lit);
  if (run->method->kind != BY_DUAL_GRADIENT)
    chart_draw_grip(&s->chart, HANDLE_POINT,
                    run->setting->x0_given ? run->setting->x0 : run->start);
  chart_draw_region(&s->chart, lit, focus);
  if (run->solution.status == STATUS_INFEASIBLE)
    chart_draw_sides(&s->chart);
}

static void draw(Figure *figure, const Solution *solution, Step step) {
  Scene s = {(const Run *)solution, .k = step.row, .last = table_rows(solution->table) - 1,
             .stage = solution_line(solution, step)->stage};
  if (!is_sequential(s.run) &&
      solid_open_region(&s.solid, figure, solution->exercise, s.run->region))
    s.plot = s.solid.plot;
  else
    open_chart(&s, figure, step);
  draw_paths(&s);
  draw_step(&s);
  draw_points(&s);
  constrained_draw_sides(figure, s.run, step);
}

static void drag(SaddleModel *model, const Solution *solution, Gesture gesture) {
  const Run *run = (const Run *)solution;
  Chart chart = chart_through(run->region, run->setting->axes,
                              gesture.handle == HANDLE_POINT ? run->start : run->x);
  if (chart_gesture(&chart, model, solution->exercise->document, gesture))
    return;
  double x[MOST_PROBLEM_VARIABLES];
  chart_lift(&chart, gesture.at, x);
  ConstrainedKind kind = run->method->kind;
  if (kind == BY_ACTIVE_SET || kind == BY_FRANK_WOLFE ||
      kind == BY_SIMPLEX) { /* it slides along the boundary */
    g_autofree double *y = vector_dup(run->n, x);
    if (nlp_project(run->nlp, y, NULL) == NLP_OPTIMAL)
      vector_copy(run->n, y, x);
  }
  model_set_point(model, "x0", run->n, x);
}

const TopicView CONSTRAINED_VIEW = {&CONSTRAINED_TOPIC, "Methods", "Constrained",
                                    problem_fields_new, draw,      drag};
