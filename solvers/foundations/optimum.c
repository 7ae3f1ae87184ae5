/* Gathers the candidates, and compares them. */
#include "solvers/foundations/optimum.h"

enum { SURVEY_STARTS = 8 };

static const char NO_GRADIENT[] =
    "A function has no gradient there, so the KKT conditions do not apply.";

static void add_candidate(Optimum *o, const double *x, const double *w, gboolean continuum,
                          const char *why) {
  Candidate c = {x, w, function_value(o->task.f, x), continuum, POINT_UNDECIDED, why};
  for (guint k = 0; k < o->candidates->len; k++) {
    Candidate *old = optimum_candidate(o, (int)k);
    if (vector_distance(o->task.f->n, x, old->x) <= 1e-7 * (1 + vector_norm(o->task.f->n, x))) {
      old->continuum |= continuum;
      return;
    }
  }
  if (!isfinite(c.value) || region_broken(o->prover->region, x) >= 0)
    return;
  if (w)
    optimum_classify(o, &c);
  if (o->best < 0 || c.value < optimum_candidate(o, o->best)->value - 1e-12 * (1 + fabs(c.value)))
    o->best = (int)o->candidates->len;
  g_array_append_val(o->candidates, c);
}

static void add_irregular_points(Optimum *o) {
  const Region *r = o->task.region;
  o->regular = prover_is_differentiable(o->prover, o->task.f->expr);
  for (int i = 0; i < region_count(r); i++)
    o->regular &= prover_is_differentiable(o->prover, r->at[i].f->expr);
  for (int k = 0; !o->regular && o->prover->hull && k < o->prover->hull->vertices->rows; k++) {
    const double *x = ROW(o->prover->hull->vertices, k);
    if (isnan(point_check(o->prover, o->task, x).residual))
      add_candidate(o, x, NULL, FALSE, NO_GRADIENT);
  }
  if (r->linear || region_has_slater_point(o->prover, r))
    return;
  KktCases failures = kkt_solve(o->prover, r, NULL, NULL);
  o->regular &= failures.exhaustive;
  for (guint k = 0; k < failures.cases->len; k++) {
    const KktCase *c = kkt_case(&failures, k);
    o->regular &= !c->continuum;
    if (c->outcome == CASE_FOUND)
      add_candidate(o, c->x, NULL, c->continuum,
                    "It is no KKT point, but the active gradients are dependent there, so the KKT "
                    "conditions need not hold at a minimizer.");
  }
  kkt_cases_clear(&failures);
}

/* What a direct search finds may have escaped the cases: at a kink, or where they were cut short.
 */
static void add_searched_point(Optimum *o) {
  int n = o->task.f->n;
  if (o->survey.end == NLP_INFEASIBLE || o->survey.end == NLP_UNBOUNDED ||
      (o->regular && o->cases.exhaustive))
    return;
  double *x = prover_keep(o->prover, vector_dup(n, o->survey.x));
  if (o->survey.end != NLP_OPTIMAL)
    task_sharpen(&o->task, x, o->prover->job);
  double value = function_value(o->task.f, x);
  if (region_broken(o->task.region, x) >= 0 || vector_max_norm(n, x) > 1e7 ||
      (o->survey.end != NLP_OPTIMAL && prover_contains(o->prover, x) != VERDICT_YES) ||
      (o->best >= 0 && !(value < optimum_candidate(o, o->best)->value - 1e-6 * (1 + fabs(value)))))
    return;
  PointCheck check = point_check(o->prover, o->task, x);
  if (check.kkt && o->survey.end == NLP_OPTIMAL)
    add_candidate(o, x, check.w, FALSE, NULL);
  else if (!o->regular)
    add_candidate(o, x, NULL, FALSE,
                  "A direct search ends here, at a point where the KKT conditions do not apply.");
}

static Finding judge_completeness(Optimum *o) {
  Prover *p = o->prover;
  for (guint k = 0; k < o->candidates->len; k++)
    if (optimum_candidate(o, (int)k)->continuum && optimum_candidate(o, (int)k)->w)
      return prover_finds(
          p, o->cases.exhaustive && o->task.region->linear ? VERDICT_NO : VERDICT_UNKNOWN,
          "The KKT points form a continuum, of which the list shows a few.");
  if (o->cases.exhaustive)
    return prover_finds(
        p, VERDICT_YES,
        "Every case was solved exactly, or by interval arithmetic over the whole space.");
  if (o->convex.verdict == VERDICT_YES && o->best >= 0 && optimum_candidate(o, o->best)->w &&
      function_is_strictly_convex(&(Subject){p, o->task.f, {VERDICT_YES}}, o->convex).verdict ==
          VERDICT_YES)
    return prover_finds(p, VERDICT_YES, "A strictly convex problem has at most one KKT point.");
  return prover_finds(
      p, VERDICT_UNKNOWN,
      o->cases.truncated
          ? "There are too many active sets, so only that of a direct search was tried."
          : "Some case could only be searched numerically.");
}

/* The minimizers of a convex quadratic under equalities extend along Qd = 0, Ad = 0. */
static Matrix *flat_directions(const Optimum *o) {
  const Region *r = o->task.region;
  const Quadratic *q = o->task.f->quadratic;
  if (!q || !r->linear || r->m > 0 || !o->global || o->convex.verdict != VERDICT_YES)
    return NULL;
  g_autoptr(Affine) plane = region_affine(r, NULL, NULL);
  g_autoptr(Matrix) z = affine_orthonormal(plane), h = matrix_restricted(q->q, z),
                    system = matrix_new(z->rows, z->rows + 1);
  for (int k = 0; k < z->rows * z->rows; k++)
    AT(system, k / z->rows, k % z->rows) =
        fabs(h->v[k]) < 1e-14 * vector_max_norm(r->n * r->n, q->q->v) ? 0 : h->v[k];
  g_autoptr(Affine) kernel = affine_new(system);
  g_autoptr(Matrix) own = affine_orthonormal(kernel);
  Matrix *directions = own->rows > 0 && optimum_candidate(o, o->best)->continuum
                           ? matrix_new(own->rows, r->n)
                           : NULL;
  for (int k = 0; directions && k < own->rows; k++)
    matrix_combine(z, ROW(own, k), ROW(directions, k));
  return directions;
}

Optimum *optimum_find(Task task, Job *job) {
  Optimum *o = g_new0(Optimum, 1);
  *o = (Optimum){task, prover_new(task.region, NULL, task.f->expr, job),
                 survey_of(&task, NULL, SURVEY_STARTS, job),
                 .candidates = g_array_new(FALSE, FALSE, sizeof(Candidate)), .best = -1};
  o->convex = problem_is_convex(o->prover, task.f);
  g_autoptr(Matrix) hints = matrix_from(1, task.f->n, o->survey.x);
  KktCases cases = kkt_solve(o->prover, task.region, task.f->gradient, hints);
  o->cases = cases;
  for (guint k = 0; k < cases.cases->len; k++) {
    const KktCase *c = kkt_case(&cases, k);
    if (c->outcome <= CASE_REPEATED)
      add_candidate(o, c->x, c->kink ? NULL : c->w, c->continuum, NO_GRADIENT);
  }
  add_irregular_points(o);
  add_searched_point(o);
  o->complete = judge_completeness(o);
  optimum_judge_existence(o);
  Candidate *best = o->best >= 0 ? optimum_candidate(o, o->best) : NULL;
  o->global = best && o->exists.verdict == VERDICT_YES &&
              ((o->regular && o->cases.exhaustive) ||
               (o->convex.verdict == VERDICT_YES && best->w) || optimum_is_lowest(o));
  for (guint k = 0; o->global && k < o->candidates->len; k++) {
    Candidate *c = optimum_candidate(o, (int)k);
    if (c->kind == POINT_UNDECIDED && c->value <= best->value + 1e-13 * (1 + fabs(c->value))) {
      c->kind = POINT_MINIMUM;
      c->why = c->w ? "The second-order test is silent, but no feasible point is lower." : c->why;
    }
  }
  o->directions = flat_directions(o);
  return o;
}

void optimum_free(Optimum *o) {
  if (!o)
    return;
  kkt_cases_clear(&o->cases);
  survey_clear(&o->survey);
  g_array_unref(o->candidates);
  g_free(o->directions);
  prover_free(o->prover);
  g_free(o);
}
