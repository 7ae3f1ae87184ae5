#include "ui/foundations/foundations-views.h"

#include "solvers/foundations/optimality.h"
#include "solvers/foundations/sets.h"
#include "ui/frame/region-fields.h"

static const double *grip_of(const OptimalityStudy *s) {
  const Optimum *o = s->optimum;
  return s->point                              ? s->point
         : o->best >= 0                        ? optimum_candidate(o, o->best)->x
         : prover_samples(o->prover)->rows > 0 ? prover_samples(o->prover)->v
                                               : o->survey.x;
}

static void draw_gradients(const Chart *chart, const Optimum *o, const double *x,
                           gboolean with_directions) {
  const Region *r = o->task.region;
  g_autofree guint8 *active = g_new0(guint8, r->m + 1);
  g_autoptr(Matrix) normals = matrix_new(r->m + 2 * r->p, r->n), descent = matrix_new(1, r->n);
  for (int i = 0; i < normals->rows; i++) {
    if (i < r->m && !(active[i] = region_value(r, i, x) == 0))
      continue;
    function_accumulate(r->at[i < region_count(r) ? i : i - r->p].f, x,
                        i < region_count(r) ? 1 : -1, ROW(normals, i), NULL);
  }
  function_accumulate(o->task.f, x, -1, descent->v, NULL);
  gboolean touching = vector_max_norm(normals->rows * r->n, normals->v) > 0 &&
                      vector_is_finite(normals->rows * r->n, normals->v);
  g_autoptr(Polyhedron) cone = with_directions && touching && r->n > 1 && region_broken(r, x) < 0
                                   ? linearized_cone(r, active, x, NULL)
                                   : NULL;
  g_autoptr(Matrix) directions = cone ? cone_generators(cone) : NULL;
  if (cone)
    draw_cone(chart, x, directions, FALSE, INK_TEAL, g_strdup("Feasible directions"));
  if (touching && r->n > 1)
    draw_cone(chart, x, normals, TRUE, INK_GOLD, g_strdup("Cone of active gradients"));
  for (int i = 0; i < region_count(r); i++) {
    g_autofree char *name = region_name_tex(r, i);
    chart_draw_gradient(chart, (Pen){INK_GOOD, 2}, x, ROW(normals, i),
                        tex_printf("$\\nabla %s$", name));
  }
  chart_draw_gradient(chart, (Pen){INK_ACCENT, 2.8}, x, descent->v, g_strdup("$-\\nabla f$"));
}

static void draw_candidates(const Chart *chart, const OptimalityStudy *s, const Claim *claim) {
  static const char *const NAMES[] = {"?", "min", "max", "saddle"};
  static const Marker MARKERS[] = {MARKER_DOT, MARKER_WEDGE, MARKER_TRIANGLE, MARKER_DIAMOND};
  const Optimum *o = s->optimum;
  for (int k = 0; claim->stage > ABOUT_CASE && k < (int)o->candidates->len; k++) {
    const Candidate *c = optimum_candidate(o, k);
    gboolean judged = claim->stage > ABOUT_CANDIDATE || k <= claim->index;
    gboolean best = claim->stage > ABOUT_CANDIDATE && o->global &&
                    c->value <= optimum_candidate(o, o->best)->value + 1e-10 * (1 + fabs(c->value));
    PointKind kind = judged ? candidate_kind(s, c) : POINT_UNDECIDED;
    Ink ink = claim->stage == ABOUT_CANDIDATE && k == claim->index ? INK_ACCENT
              : best                                               ? INK_GOOD
                                                                   : INK_TEXT;
    plot_marker(chart->plot, best ? MARKER_STAR : MARKERS[kind], (Pen){ink, best ? 9 : 6},
                chart_place(chart, c->x));
    plot_label(chart->plot, ink, chart_place(chart, c->x), g_strdup(best ? "$x^*$" : NAMES[kind]));
  }
  for (int k = 0; o->directions && k < o->directions->rows && claim->stage > ABOUT_CANDIDATE; k++) {
    const double *x = optimum_candidate(o, o->best)->x;
    Point at = chart_place(chart, x), to = chart_offset(chart, x, ROW(o->directions, k));
    plot_segment(chart->plot, (Pen){INK_GOOD, 2.4, DASHED},
                 (Point){at.x - 1e4 * (to.x - at.x), at.y - 1e4 * (to.y - at.y)},
                 (Point){at.x + 1e4 * (to.x - at.x), at.y + 1e4 * (to.y - at.y)});
  }
}

static void draw(Figure *figure, const Solution *solution, Step step) {
  const OptimalityStudy *s = (const OptimalityStudy *)solution;
  const Optimum *o = s->optimum;
  const Claim *claim = argument_claim(&s->argument, step.row);
  const KktCase *c = claim->stage == ABOUT_CASE ? kkt_case(&o->cases, claim->index) : NULL;
  const double *x = c                                 ? c->x
                    : claim->stage == ABOUT_CANDIDATE ? optimum_candidate(o, claim->index)->x
                    : claim->stage == ABOUT_PROBLEM   ? NULL
                                                      : grip_of(s);
  Chart chart = chart_through(o->task.region, s->axes, x ? x : grip_of(s));
  chart_open(&chart, figure, o->task.f, s->problem->objective->sign);
  chart.busy[0] = x;
  chart.busy[1] = o->candidates->len > 0 ? optimum_candidate(o, 0)->x : NULL;
  for (guint k = 0; k < o->candidates->len; k++)
    plot_include(chart.plot, chart_place(&chart, optimum_candidate(o, (int)k)->x));
  include_finding(&chart, (Finding){.a = grip_of(s), .b = x});
  include_finding(&chart, claim->finding);
  chart_frame(&chart);
  chart_draw_function(&chart, objective_letter(s->problem->objective));
  if (x)
    chart_draw_level(&chart, x);
  chart_draw_snapping_grip(&chart, grip_of(s));
  chart_draw_region(&chart,
                    c                             ? c->active
                    : claim->stage == ABOUT_POINT ? s->check.active
                                                  : NULL,
                    c && c->x ? c->culprit : -1);
  if (o->infeasible)
    chart_draw_sides(&chart);
  if (x)
    draw_gradients(&chart, o, x, claim->stage == ABOUT_POINT);
  if (c && x)
    plot_marker(chart.plot, c->outcome <= CASE_REPEATED ? MARKER_DOT : MARKER_CROSS,
                (Pen){c->outcome <= CASE_REPEATED ? INK_ACCENT : INK_BAD, 6},
                chart_place(&chart, x));
  draw_candidates(&chart, s, claim);
  draw_finding(&chart, claim->finding);
}

static void drag(SaddleModel *model, const Solution *solution, Gesture gesture) {
  const OptimalityStudy *s = (const OptimalityStudy *)solution;
  Chart chart = chart_through(s->problem->region, s->axes, grip_of(s));
  for (guint k = 0; k < s->optimum->candidates->len && gesture.handle == HANDLE_POINT; k++) {
    const double *x = optimum_candidate(s->optimum, (int)k)->x;
    Point p = chart_place(&chart, x);
    if (hypot(p.x - gesture.at.x, chart.n > 1 ? p.y - gesture.at.y : 0) < gesture.grabbed.value) {
      model_set_point(model, "point", chart.n, x);
      return;
    }
  }
  chart_drag_snapping_grip(&chart, model, solution, gesture);
}

const TopicView OPTIMALITY_VIEW = {&OPTIMALITY_TOPIC,  "Foundations", "Optimality and KKT",
                                   problem_fields_new, draw,          drag};
