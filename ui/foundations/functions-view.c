#include "ui/foundations/foundations-views.h"

#include "solvers/foundations/functions.h"
#include "ui/frame/field.h"
#include "ui/frame/region-fields.h"
#include "ui/frame/samplers.h"

enum { CHORD_SAMPLES = 40, LARGEST_MAPPED = 200 };

/* f − y along a line, which is at most 0 on the epigraph. */
typedef struct {
  Function *f;
  const Region *region;
  double x[MOST_PROBLEM_VARIABLES], d[MOST_PROBLEM_VARIABLES];
} Epigraph;

static void sample_epigraph(gpointer data, const double *t, double y, int count, double *values) {
  const Epigraph *e = data;
  function_along(e->f, e->x, e->d, count, t, values);
  for (int k = 0; k < count; k++)
    values[k] -= y;
  region_worsen_along(e->region, e->x, e->d, count, t, values);
}

static void draw_epigraph(Plot *plot, const FunctionStudy *s, const double *x, const double *d) {
  Epigraph *e = g_new(Epigraph, 1);
  *e = (Epigraph){s->subject.f, s->space->region};
  vector_copy(e->f->n, x, e->x);
  vector_copy(e->f->n, d, e->d);
  Item *item =
      plot_sampled(plot, ITEM_REGION, (Pen){INK_BLUE, .fade = 0.86}, (Sampler){sample_epigraph, e});
  item->floor = -INFINITY;
  item->legend = e->f->n == 1 ? g_strdup("Epigraph") : NULL;
}

static void draw_tangent(Plot *plot, Point at, double slope) {
  double reach = 50 * (plot->bounds.x1 - plot->bounds.x0);
  plot_segment(plot, (Pen){INK_PURPLE, 1.8, DASHED}, (Point){at.x - reach, at.y - reach * slope},
               (Point){at.x + reach, at.y + reach * slope});
}

/* The graph over the chord, from t = 0 at a to t = 1 at b. */
static void draw_section(Figure *figure, const FunctionStudy *s, const double *a, const double *b) {
  Function *f = s->subject.f;
  double d[MOST_PROBLEM_VARIABLES], gradient[MOST_PROBLEM_VARIABLES];
  vector_step(f->n, b, -1, a, d);
  function_gradient(f, a, gradient);
  Plot *plot = figure_add_plot(figure);
  plot->title = g_strdup("\\textbf{Along the chord}  the graph, its epigraph and the tangent");
  for (int k = -4; k <= CHORD_SAMPLES + 4; k++) {
    Point p = {(double)k / CHORD_SAMPLES};
    function_along(f, a, d, 1, &p.x, &p.y);
    plot_include(plot, p);
  }
  plot_pad(plot, 0, 0.2);
  draw_epigraph(plot, s, a, d);
  plot_sampled(plot, ITEM_CURVE, (Pen){INK_BLUE, 2.2}, ray_sampler(f, a, d));
  draw_tangent(plot, (Point){0, function_value(f, a)}, vector_dot(f->n, gradient, d));
  plot_segment(plot, (Pen){INK_ACCENT, 2.4}, (Point){0, function_value(f, a)},
               (Point){1, function_value(f, b)})
      ->marker = MARKER_DOT;
}

/* Negative where the Hessian has a negative eigenvalue. */
static double least_curvature(gconstpointer data, int number, const double *x) {
  Function *f = ((const FunctionStudy *)data)->subject.f;
  g_autoptr(Matrix) h = function_hessian(f, x);
  double values[MOST_PROBLEM_VARIABLES];
  if (f->n == 2)
    values[0] = (h->v[0] + h->v[3]) / 2 - hypot((h->v[0] - h->v[3]) / 2, h->v[1]);
  else if (!matrix_eigen(h, values, NULL))
    return NAN;
  return isfinite(function_value(f, x))
             ? values[0] + 1e-9 * vector_max_norm(f->n * f->n, h->v) + 1e-300
             : NAN;
}

static void shade(const Chart *chart, const FunctionStudy *s, FunctionStage stage) {
  Function *f = s->subject.f;
  double level = exercise_number(s->argument.solution.exercise, "level");
  if (s->findings[ON_CONVEX].verdict != VERDICT_YES && stage != ON_DOMAIN && f->n <= 4 &&
      f->expr->size <= LARGEST_MAPPED && stage != ON_QUASI && stage != ON_COERCIVE) {
    Sampler sampler = chart_sampler(chart, least_curvature, s, 0);
    sampler.cost = 60;
    Item *item = plot_sampled(chart->plot, ITEM_REGION, (Pen){INK_BAD, .fade = 0.85}, sampler);
    item->floor = -INFINITY;
    item->legend = g_strdup(f->n > 1 ? "A negative eigenvalue" : "$f'' < 0$");
  }
  if (isnan(level) && stage != ON_QUASI && stage != ON_COERCIVE)
    return;
  Finding quasi = s->findings[ON_QUASI];
  if (isnan(level))
    level = quasi.a && !quasi.is_ray ? fmax(function_value(f, quasi.a), function_value(f, quasi.b))
                                     : function_value(f, s->point);
  if (!isnan(level))
    chart_shade_below(chart, (Pen){INK_GOLD, .fade = 0.74}, level)->legend =
        tex_printf("$f \\le %r$", level);
}

static void draw_own_chord(const Chart *chart, const FunctionStudy *s) {
  double gradient[MOST_PROBLEM_VARIABLES];
  function_gradient(s->subject.f, s->point, gradient);
  Point a = chart_place(chart, s->point), b = chart_place(chart, s->second);
  if (chart->n == 1)
    draw_tangent(chart->plot, a, gradient[0]);
  else
    chart_draw_gradient(chart, (Pen){INK_PURPLE, 2}, s->point, gradient, g_strdup("$\\nabla f$"));
  plot_segment(chart->plot, (Pen){INK_ACCENT, 2.6}, a, b)->marker = MARKER_DOT;
  plot_label(chart->plot, INK_TEXT, a, g_strdup("$x$"));
  plot_label(chart->plot, INK_TEXT, b, g_strdup("$y$"));
}

static void draw(Figure *figure, const Solution *solution, Step step) {
  const FunctionStudy *s = (const FunctionStudy *)solution;
  const Claim *claim = argument_claim(&s->argument, step.row);
  Finding finding = claim->finding;
  Chart chart = chart_through(s->space->region, s->axes, finding.a ? finding.a : s->point);
  chart_open(&chart, figure, s->subject.f, 1);
  include_finding(&chart, (Finding){.a = s->point, .b = s->second});
  include_finding(&chart, finding);
  chart_frame(&chart);
  if (chart.n == 1)
    draw_epigraph(chart.plot, s, chart.origin, chart.u);
  chart_draw_function(&chart, "f");
  shade(&chart, s, claim->stage);
  if (!finding.a) {
    chart_draw_grip(&chart, HANDLE_POINT, s->point);
    chart_draw_grip(&chart, HANDLE_SECOND, s->second);
  }
  chart.unshaded = chart.n == 1;
  chart_draw_region(&chart, NULL, -1);
  if (finding.a)
    draw_finding(&chart, finding);
  else
    draw_own_chord(&chart, s);
  double ahead[MOST_PROBLEM_VARIABLES];
  if (finding.is_ray)
    vector_step(chart.n, finding.a, 1, finding.b, ahead);
  if (chart.n > 1)
    draw_section(figure, s, finding.a ? finding.a : s->point,
                 !finding.a       ? s->second
                 : finding.is_ray ? ahead
                                  : finding.b);
}

static void drag(SaddleModel *model, const Solution *solution, Gesture gesture) {
  const FunctionStudy *s = (const FunctionStudy *)solution;
  gboolean second = gesture.handle == HANDLE_SECOND;
  Chart chart = chart_through(s->space->region, s->axes, second ? s->second : s->point);
  if (chart_gesture(&chart, model, solution->exercise->document, gesture))
    return;
  double x[MOST_PROBLEM_VARIABLES];
  chart_lift(&chart, gesture.at, x);
  model_set_point(model, second ? "chord" : "point", chart.n, x);
}

static GtkWidget *own_fields(SaddleModel *model) {
  GtkWidget *box = region_fields_new(model);
  gtk_box_prepend(
      GTK_BOX(box),
      saddle_field_new(model, topic_key(&CONVEX_FUNCTIONS_TOPIC, "function"), FIELD_DEFINING));
  return box;
}

const TopicView CONVEX_FUNCTIONS_VIEW = {
    &CONVEX_FUNCTIONS_TOPIC, "Foundations", "Convex functions", own_fields, draw, drag};
