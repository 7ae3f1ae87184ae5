#include "solvers/base/number.h"
#include "ui/foundations/foundations-views.h"

#include "solvers/foundations/duality.h"
#include "ui/frame/region-fields.h"

enum { IMAGE_GRID = 46, CURVE_SAMPLES = 32 };

static const double *optimizer(const DualityStudy *s) {
  return s->optimum->best >= 0 ? optimum_candidate(s->optimum, s->optimum->best)->x
                               : s->optimum->survey.x;
}

/* The two multipliers that matter most at the optimum, in their order. */
static void drawn_multipliers(const DualityStudy *s, int pair[2]) {
  int count = region_count(s->problem->region), first = 0, second = -1;
  for (int i = 1; i < count; i++) {
    int other = fabs(s->best[i]) > fabs(s->best[first]) ? first : i;
    first = other == i ? first : i;
    second = second < 0 || fabs(s->best[other]) > fabs(s->best[second]) ? other : second;
  }
  pair[0] = second < 0 ? first : MIN(first, second);
  pair[1] = MAX(first, second);
}

static double lagrangian_height(gconstpointer data, int at_best, const double *x) {
  const DualityStudy *s = data;
  return nlp_lagrangian(&s->problem->nlp, x, at_best ? s->best : s->w, NULL, NULL);
}

static Chart draw_space(Figure *figure, const DualityStudy *s, DualityStage stage) {
  const double *lowest = stage == SEE_SADDLE ? optimizer(s)
                         : isfinite(s->phi) && vector_norm(s->dual->nlp.n, s->x) < 1e5 ? s->x
                                                                                       : NULL;
  Chart chart = chart_through(s->problem->region, s->axes,
                              lowest && stage != SEE_PRIMAL ? lowest : optimizer(s));
  g_ptr_array_set_size(figure->coordinates, 0);
  chart_open(&chart, figure, s->problem->objective->f, 1);
  include_finding(&chart, (Finding){.a = optimizer(s), .b = lowest});
  chart_frame(&chart);
  if (stage == SEE_PRIMAL || chart.n == 1)
    chart_draw_function(&chart, "f");
  if (stage != SEE_PRIMAL) {
    plot_sampled(chart.plot, chart.n > 1 ? ITEM_MAP : ITEM_CURVE, (Pen){INK_PURPLE, 2.2, DASHED},
                 chart_sampler(&chart, lagrangian_height, s, stage == SEE_SADDLE))
        ->text = g_strdup("L");
    g_free(chart.plot->title);
    chart.plot->title =
        g_strdup(stage == SEE_SADDLE ? "$L(x, \\lambda^*)$ is least at $x^*$"
                                     : "\\textbf{Lagrangian}  $L(x, \\lambda)$ and its minimizer");
  }
  chart.fixed = figure->plots->len > 1;
  chart_draw_region(&chart, NULL, -1);
  if (s->optimum->exists.verdict != VERDICT_NO)
    plot_marker(chart.plot, MARKER_STAR, (Pen){INK_GOOD, 8}, chart_place(&chart, optimizer(s)));
  if (lowest && stage != SEE_PRIMAL && stage != SEE_SADDLE) {
    Point p = chart.n > 1 ? chart_place(&chart, lowest) : (Point){lowest[0], s->phi};
    plot_include(chart.plot, p);
    plot_marker(chart.plot, MARKER_DOT, (Pen){INK_ACCENT, 5.5}, p);
  }
  return chart;
}

typedef struct {
  const DualityStudy *study;
  int pair[2];
} DualPlane;

/* A map is darkest where it is lowest, so it gets −φ. */
static void sample_dual(gpointer data, const double *u, double v, int count, double *values) {
  const DualPlane *plane = data;
  const DualityStudy *s = plane->study;
  const Region *r = s->problem->region;
  g_autofree double *w = vector_dup(region_count(r), s->w);
  double x[MOST_PROBLEM_VARIABLES];
  gboolean curve = plane->pair[0] == plane->pair[1];
  for (int k = 0; k < count; k++) {
    w[plane->pair[1]] = v;
    w[plane->pair[0]] = u[k];
    gboolean allowed =
        (u[k] >= 0 || plane->pair[0] >= r->m) && (curve || v >= 0 || plane->pair[1] >= r->m);
    values[k] = allowed ? (curve ? 1 : -1) * dual_value(s->dual, w, TRUE, x) : NAN;
    values[k] = !curve && isinf(values[k]) ? NAN : values[k];
  }
}

static void sample_undefined(gpointer data, const double *u, double v, int count, double *values) {
  sample_dual(data, u, v, count, values);
  for (int k = 0; k < count; k++)
    values[k] = values[k] == -INFINITY ? -1 : 1;
}

/* The picture of φ stays while the drawn multipliers move, unless it is a slice through others. */
static Sampler dual_sampler(DualPlane plane, gboolean undefined, double cost) {
  const DualityStudy *s = plane.study;
  g_autofree char *problem = problem_fingerprint(s->argument.solution.exercise);
  g_autofree double *w = vector_dup(region_count(s->problem->region), s->w);
  w[plane.pair[0]] = w[plane.pair[1]] = NAN;
  g_autofree char *others = number_matrix_text(1, region_count(s->problem->region), w);
  return (Sampler){undefined ? sample_undefined : sample_dual, g_memdup2(&plane, sizeof plane),
                   problem ? g_strconcat(undefined ? "undefined" : "phi", others, problem, NULL)
                           : NULL,
                   .cost = cost};
}

static void draw_level(Plot *plot, double y, Ink ink, char *name) {
  plot_segment(plot, (Pen){ink, 1.6, DASHED},
               (Point){plot->bounds.x0 - 1e3 * (plot->bounds.x1 - plot->bounds.x0), y},
               (Point){plot->bounds.x1 + 1e3 * (plot->bounds.x1 - plot->bounds.x0), y})
      ->legend = name;
}

static void draw_dual_curve(Plot *plot, const DualityStudy *s, DualPlane plane) {
  Bounds b = plot->bounds;
  plot->bounds.y0 = INFINITY;
  plot->bounds.y1 = -INFINITY;
  plot_include(plot, (Point){b.x0, s->primal});
  plot_include(plot, (Point){b.x0, s->phi});
  for (int k = 0; k <= CURVE_SAMPLES; k++) {
    Point p = {b.x0 + (b.x1 - b.x0) * k / CURVE_SAMPLES};
    sample_dual(&plane, &p.x, 0, 1, &p.y);
    if (p.y > s->dual_value - 2 * (1 + fabs(s->dual_value)))
      plot_include(plot, p);
  }
  plot_include(plot, (Point){b.x0, plot->bounds.y0 <= plot->bounds.y1 ? plot->bounds.y1 - 0.2 : 0});
  plot_pad(plot, 0.03, 0.15);
  double cost = s->dual->quadratic ? 40 : 4000;
  if (s->dual->quadratic) {
    Item *gone = plot_sampled(plot, ITEM_REGION, (Pen){INK_BAD, .fade = 0.88},
                              dual_sampler(plane, TRUE, 4 * cost));
    gone->floor = -INFINITY;
    gone->legend = s->problem->objective->f->quadratic && s->dual->convex &&
                           s->problem->objective->f->expr->degree == 2
                       ? NULL
                       : g_strdup("$\\varphi = -\\infty$");
  }
  draw_level(plot, s->primal, INK_GOOD, g_strdup("$v(P)$"));
  plot_sampled(plot, ITEM_CURVE, (Pen){INK_BLUE, 2.6}, dual_sampler(plane, FALSE, cost))->text =
      g_strdup("\\varphi");
}

static void draw_dual(Figure *figure, const DualityStudy *s) {
  const Region *r = s->problem->region;
  DualPlane plane = {s};
  drawn_multipliers(s, plane.pair);
  gboolean curve = region_count(r) == 1, reached = s->attained && isfinite(s->dual_value);
  Plot *plot = figure_add_plot(figure);
  g_autofree char *u = region_multiplier_tex(r, plane.pair[0]),
                  *v = region_multiplier_tex(r, plane.pair[1]);
  plot->x_label = tex_printf("$%s$", u);
  plot->y_label = tex_printf("$%s$", curve ? "\\varphi" : v);
  plot->title = tex_printf("\\textbf{Dual function}%s%s", region_count(r) > 2 ? ", a slice" : "",
                           curve ? "" : ". Hatched: $\\varphi = -\\infty$ or $\\lambda < 0$");
  Point best = {s->best[plane.pair[0]], s->best[plane.pair[1]]},
        here = {s->w[plane.pair[0]], s->w[plane.pair[1]]};
  double reach = reached ? fmax(fmax(fabs(best.x), fabs(best.y)), 0.5) : 2;
  plot_include(plot, (Point){0, 0});
  plot_include(plot, here);
  for (int side = -1; side <= 1; side += 2)
    plot_include(
        plot, (Point){fmax(reached * best.x + side * reach, plane.pair[0] < r->m ? 0 : -INFINITY),
                      fmax(reached * best.y + side * reach, plane.pair[1] < r->m ? 0 : -INFINITY)});
  if (curve) {
    draw_dual_curve(plot, s, plane);
    best.y = s->dual_value;
    here.y =
        isfinite(s->phi) ? s->phi : plot->bounds.y0 + 0.05 * (plot->bounds.y1 - plot->bounds.y0);
  } else {
    plot_pad(plot, 0.08, 0.08);
    Item *map = plot_sampled(plot, ITEM_MAP, (Pen){0},
                             dual_sampler(plane, FALSE, s->dual->quadratic ? 120 : 6000));
    map->negated = TRUE;
    map->text = g_strdup("\\varphi");
  }
  if (reached) {
    plot_marker(plot, MARKER_STAR, (Pen){INK_GOOD, 8}, best);
    plot_label(plot, INK_GOOD, best, tex_printf("$v(D) %=$", s->dual_value));
  }
  plot_marker(plot, MARKER_RING, (Pen){INK_BLUE, 10}, here);
  plot_handle(plot, HANDLE_POINT, here);
  if (s->given)
    plot_label(plot, INK_ACCENT, here, tex_printf("$\\varphi %=$", s->phi));
}

/* The points (g(x), f(x)) for x on a grid around the optimum. */
static void draw_image(Figure *figure, const DualityStudy *s) {
  const Nlp *nlp = &s->problem->nlp;
  g_autoptr(Figure) scratch = figure_new();
  Chart chart = draw_space(scratch, s, SEE_PRIMAL);
  Bounds b = chart.plot->bounds;
  Plot *plot = figure_add_plot(figure);
  plot->title = g_strdup("\\textbf{The $(g, f)$ plane}");
  plot->x_label = figure->plots->len == 1 ? g_strdup("$g(x)$") : NULL;
  plot->y_label = figure->plots->len == 1 ? g_strdup("$f(x)$") : NULL;
  Item *cloud = chart.n > 1 ? plot_markers(plot, MARKER_DOT, (Pen){INK_BLUE, 1.8, .fade = 0.55})
                            : plot_add(plot, ITEM_LINE, (Pen){INK_BLUE, 2.2});
  double x[MOST_PROBLEM_VARIABLES];
  for (int k = 0; k < IMAGE_GRID * IMAGE_GRID; k++) {
    double share = (k + 0.5) / (IMAGE_GRID * IMAGE_GRID);
    Point p = {b.x0 + (b.x1 - b.x0) * share, b.y0 + (b.y1 - b.y0) * fmod(k * 0.6180339887, 1)};
    chart_lift(&chart, p, x);
    Point image = {nlp_value(nlp, 0, x), nlp_value(nlp, NLP_OBJECTIVE, x)};
    item_add_point(cloud, image);
    if (fabs(share - 0.5) < 0.35 &&
        (chart.n == 1 || fabs(p.y - (b.y0 + b.y1) / 2) < 0.35 * (b.y1 - b.y0)))
      plot_include(plot, image);
  }
  plot_include(plot, (Point){0, s->phi});
  plot_pad(plot, 0.08, 0.12);
  double wide = 50 * (plot->bounds.x1 - plot->bounds.x0),
         tall = 50 * (plot->bounds.y1 - plot->bounds.y0);
  plot_segment(plot, (Pen){INK_DIM, 1.2}, (Point){0, plot->bounds.y0 - tall},
               (Point){0, plot->bounds.y1 + tall});
  plot_segment(plot, (Pen){INK_ACCENT, 2.4}, (Point){-wide, s->phi + s->w[0] * wide},
               (Point){wide, s->phi - s->w[0] * wide});
  plot_marker(plot, MARKER_DOT, (Pen){INK_ACCENT, 5}, (Point){0, s->phi});
  plot_marker(plot, MARKER_STAR, (Pen){INK_GOOD, 8},
              (Point){nlp_value(nlp, 0, optimizer(s)), s->primal});
  plot_label(plot, INK_ACCENT, (Point){0, s->phi}, g_strdup("$\\varphi$"));
}

static void draw(Figure *figure, const Solution *solution, Step step) {
  const DualityStudy *s = (const DualityStudy *)solution;
  const Claim *claim = argument_claim(&s->argument, step.row);
  DualityStage stage = claim->stage == SEE_SADDLE && !claim->index ? SEE_LAGRANGIAN : claim->stage;
  int count = region_count(s->problem->region);
  if (stage == SEE_IMAGE)
    draw_image(figure, s);
  else if (stage != SEE_DUAL || count == 0)
    draw_space(figure, s, stage);
  if (count > 0 && stage != SEE_PRIMAL)
    draw_dual(figure, s);
  if (count > 0 && (stage == SEE_DUAL || stage == SEE_IMAGE))
    draw_space(figure, s, SEE_LAGRANGIAN);
  if (count == 1 && stage == SEE_DUAL)
    draw_image(figure, s);
  if (stage == SEE_DUAL || stage == SEE_IMAGE)
    g_ptr_array_set_size(figure->coordinates, 0);
}

static void drag(SaddleModel *model, const Solution *solution, Gesture gesture) {
  const DualityStudy *s = (const DualityStudy *)solution;
  const Region *r = s->problem->region;
  Chart chart = chart_through(r, s->axes, optimizer(s));
  if (chart_gesture(&chart, model, solution->exercise->document, gesture))
    return;
  int pair[2];
  drawn_multipliers(s, pair);
  g_autofree double *w = vector_dup(region_count(r), s->w);
  for (int k = 1; k >= 0; k--)
    w[pair[k]] = fmax(k ? gesture.at.y : gesture.at.x, pair[k] < r->m ? 0 : -INFINITY);
  if (r->m > 0)
    model_set_point(model, "lambda", r->m, w);
  if (r->p > 0)
    model_set_point(model, "mu", r->p, w + r->m);
}

const TopicView DUALITY_VIEW = {&DUALITY_TOPIC,     "Foundations", "Duality",
                                problem_fields_new, draw,          drag};
