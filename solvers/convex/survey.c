#include "solvers/convex/survey.h"

#include "solvers/base/lp.h"
#include "solvers/proof/curves.h"
#include "solvers/proof/verdicts.h"

#include <math.h>

static Lp *region_lp(const Region *region, const double *c, int extra_rows, gboolean homogeneous) {
  int n = region->n;
  Lp *lp = lp_new(region_count(region) + extra_rows + 1, n);
  vector_copy(n, c, lp->c);
  for (int i = 0; i < region_count(region); i++) {
    vector_copy(n, ROW(region->rows, i), ROW(lp->a, i));
    lp->row_high[i] = homogeneous ? 0 : -AT(region->rows, i, n);
    lp->row_low[i] = i < region->m ? -INFINITY : lp->row_high[i];
  }
  return lp;
}

NlpEnd region_minimize_linear(const Region *region, const double *c, double *x, Job *job) {
  g_autoptr(Lp) lp = region_lp(region, c, 0, FALSE);
  double size = vector_max_norm(region->n, c);
  vector_scale(region->n, size > 0 ? 1 / size : 1, lp->c, lp->c);
  LpStatus status = lp_solve(lp, job);
  if (status == LP_OPTIMAL)
    vector_copy(region->n, lp->x, x);
  return status == LP_OPTIMAL      ? NLP_OPTIMAL
         : status == LP_INFEASIBLE ? NLP_INFEASIBLE
         : status == LP_UNBOUNDED  ? NLP_UNBOUNDED
                                   : NLP_FAILED;
}

double *region_falling_ray(const Region *region, const Matrix *q, const double *c, Job *job) {
  int n = region->n, count = region_count(region);
  g_autoptr(Lp) lp = region_lp(region, c, q ? n : 0, TRUE);
  for (int j = 0; j < n; j++) {
    lp->low[j] = -1;
    lp->high[j] = 1;
    double size = q ? vector_max_norm(n, ROW(q, j)) : 0;
    if (q && size > 0) {
      vector_scale(n, 1 / size, ROW(q, j), ROW(lp->a, count + j));
      lp->row_low[count + j] = lp->row_high[count + j] = 0;
    }
  }
  if (lp_solve(lp, job) != LP_OPTIMAL || !(vector_dot(n, c, lp->x) < -1e-9 * vector_norm(n, c)))
    return NULL;
  vector_scale(n, 1 / vector_norm(n, lp->x), lp->x, lp->x);
  return vector_dup(n, lp->x);
}

void scatter_start(GRand *random, int n, int k, double *x) {
  static const double REACH[] = {1, 4, 2, 10, 0.3, 5, 100, 30};
  for (int j = 0; j < n; j++)
    x[j] = REACH[k % G_N_ELEMENTS(REACH)] * g_rand_double_range(random, -1, 1);
}

static void try_starts(Survey *s, const Nlp *nlp, int starts, Job *job) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autofree double *x = vector_new(nlp->n);
  g_autofree double *w = vector_new(nlp->m + nlp->p);
  for (int k = 0; k < job_effort(job, starts, 2) && s->end != NLP_UNBOUNDED && !job_cancelled(job);
       k++) {
    scatter_start(random, nlp->n, k, x);
    NlpEnd end = nlp_solve(nlp, x, w, job);
    double value = nlp_value(nlp, NLP_OBJECTIVE, x);
    gboolean lower = value < s->value - 1e-9 * (1 + fabs(value));
    gboolean feasible = end != NLP_INFEASIBLE && nlp_violation(nlp, x) < 1e-7;
    if (end == NLP_UNBOUNDED ||
        (feasible && (lower || nlp_violation(nlp, s->x) > 1e-7 ||
                      (end == NLP_OPTIMAL && s->end != end && value <= s->value + 1e-9)))) {
      s->end = end;
      s->value = value;
      vector_copy(nlp->n, x, s->x);
      vector_copy(nlp->m + nlp->p, w, s->multipliers);
    }
  }
}

static void find_ray(Survey *s, const Task *task, const Nlp *nlp, const double *start, Job *job) {
  int n = nlp->n;
  const Quadratic *q = task->f->quadratic;
  if (q && task->region->linear && s->end != NLP_INFEASIBLE && (s->convex || s->end != NLP_OPTIMAL))
    s->ray = region_falling_ray(task->region, q->q, q->c->v, job);
  s->exact = s->ray != NULL;
  if (!s->ray && s->end != NLP_UNBOUNDED)
    return;
  if (!s->ray) {
    s->ray = vector_new(n);
    for (int j = 0; j < n; j++)
      s->ray[j] = round(1e6 * s->x[j] / vector_norm(n, s->x)) + 0.0;
    vector_scale(n, 1 / vector_norm(n, s->ray), s->ray, s->ray);
  }
  s->end = NLP_UNBOUNDED;
  s->value = -INFINITY;
  vector_copy(n, start, s->x);
  nlp_project(nlp, s->x, job);
}

/* A quadratic over a polyhedron needs no prover. */
static void judge_convexity(Survey *s, const Task *task, Prover *prover) {
  if (!prover) {
    const ExactMatrix *q = task->f && task->f->quadratic ? task->f->quadratic->exact_q : NULL;
    s->convex = !task->f || task->f->expr->degree <= 1 ||
                (q && exact_definiteness(q, NULL, NULL) <= POSITIVE_SEMIDEFINITE);
    return;
  }
  s->convex_region = set_is_convex(prover).verdict == VERDICT_YES;
  s->convex = s->convex_region && (!task->f || (prover_is_continuous(prover, task->f->expr, TRUE) &&
                                                prove_convex(prover, task->f->expr)));
}

Survey survey_of(const Task *task, const double *start, int starts, Job *job) {
  const Region *region = task->region;
  int n = region->n;
  Nlp nlp = task_nlp(task);
  g_autofree double *from = start ? vector_dup(n, start) : vector_new(n);
  Survey s = {.convex_region = TRUE,
              .x = vector_dup(n, from),
              .multipliers = vector_new(region_count(region))};
  s.end = nlp_solve(&nlp, s.x, s.multipliers, job);
  s.value = nlp_value(&nlp, NLP_OBJECTIVE, s.x);
  gboolean plain = region->linear && (!task->f || task->f->quadratic);
  g_autoptr(Prover) prover = plain || (task->convexity && s.end != NLP_FAILED)
                                 ? NULL
                                 : prover_new(region, NULL, task->f ? task->f->expr : NULL, job);
  if (task->convexity && !plain)
    s.convex = s.convex_region = task->convexity > 0;
  else
    judge_convexity(&s, task, prover);
  if (s.end != NLP_OPTIMAL ? !s.convex || s.end == NLP_FAILED : !s.convex && task->f)
    try_starts(&s, &nlp, s.end == NLP_OPTIMAL ? starts : MAX(starts, s.convex ? 2 : 16), job);
  Finding fall = prover && task->f && s.end == NLP_FAILED ? seek_curve(prover, task->f, SEEK_FALL)
                                                          : (Finding){0};
  if (fall.why) {
    s.end = NLP_UNBOUNDED;
    s.curve = g_strdup(fall.why);
  }
  if (task->f)
    find_ray(&s, task, &nlp, from, job);
  if (s.end == NLP_INFEASIBLE)
    s.value = INFINITY;
  return s;
}

void survey_clear(Survey *survey) {
  g_clear_pointer(&survey->x, g_free);
  g_clear_pointer(&survey->multipliers, g_free);
  g_clear_pointer(&survey->ray, g_free);
  g_clear_pointer(&survey->curve, g_free);
}

char *survey_explain(const Survey *s, const Region *region) {
  int n = region->n, count = region_count(region), conflicts = 0;
  if (s->curve)
    return tex_printf(
        "The objective improves without bound on %s, which is feasible for large $t$.", s->curve);
  if (s->end == NLP_UNBOUNDED)
    return tex_printf(s->exact
                          ? "From the feasible point $%v$, the ray in the direction $%v$ "
                            "stays feasible, and the objective improves along it without bound."
                          : "From $%v$, feasible points lead ever farther in about the "
                            "direction $%v$, and the objective keeps improving. This is "
                            "numerical evidence.",
                      n, s->x, n, s->ray);
  if (!s->convex_region)
    return g_strdup("No feasible point was found from many starts. The constraints are not known "
                    "to be convex, so this is evidence and no proof.");
  g_autoptr(GString) names = g_string_new(NULL);
  for (int i = 0; i < count; i++) {
    g_autofree char *name = region_name_tex(region, i);
    if (fabs(s->multipliers[i]) > 1e-7 * vector_max_norm(count, s->multipliers))
      tex_append(names, "%s$%s$", conflicts++ ? ", " : "", name);
  }
  return tex_printf(conflicts == 1
                        ? "No point satisfies %s, so the feasible region is empty."
                        : "No point satisfies %s together, so the feasible region is empty.",
                    conflicts ? names->str : "the constraints");
}

void task_sharpen(const Task *task, double *x, Job *job) {
  Nlp nlp = task_nlp(task);
  nlp_solve_kinked(&nlp, x, job);
  double value = function_value(task->f, x), y[MOST_PROBLEM_VARIABLES];
  for (int digits = 2; digits <= 8; digits++) {
    for (int j = 0; j < nlp.n; j++)
      y[j] = fabs(x[j] - round(60 * x[j]) / 60) < pow(0.1, digits) ? round(60 * x[j]) / 60 + 0.0
                                                                   : x[j];
    if (region_broken(task->region, y) < 0 &&
        (function_value(task->f, y) <= value + 1e-9 || region_broken(task->region, x) >= 0)) {
      vector_copy(nlp.n, y, x);
      return;
    }
  }
}
