/* The problems with one objective that the methods solve. */
#include "solvers/pareto/pareto.h"

#include "solvers/expr/rewrite.h"
#include "solvers/proof/confine.h"

enum { OTHER_STARTS = 6 };

void pareto_image(const Pareto *p, const double *x, double *f) {
  for (int i = 0; i < p->s; i++)
    f[i] = function_value(pareto_objective(p, i), x);
}

/* Over the region and fᵢ − limitᵢ ≤ `slack`, which is 0 or a further variable. */
static Outcome solve(const Pareto *p, const Variables *variables, const Expr *objective,
                     const double *limits, const Expr *slack, const double *start) {
  const Region *r = p->space->region;
  g_autoptr(GPtrArray) constraints = g_ptr_array_new();
  for (int i = 0; limits && i < p->s; i++) {
    g_auto(Fraction) limit = FRACTION;
    if (!isfinite(limits[i]))
      continue;
    mpq_set_d(&limit, limits[i]);
    const Expr *excess =
        expr_subtract(r->pool, pareto_objective(p, i)->expr, expr_number(r->pool, &limit));
    g_ptr_array_add(constraints, (gpointer)expr_subtract(r->pool, excess, slack));
  }
  for (int i = 0; i < region_count(r); i++)
    g_ptr_array_add(constraints, (gpointer)r->at[i].f->expr);
  g_autoptr(Region) region = region_new_from(r, variables, (int)constraints->len - r->p, r->p,
                                             (const Expr **)constraints->pdata);
  g_autoptr(Function) f = function_new(r->pool, objective, variables_count(variables));
  Outcome outcome = {.status = STATUS_NOT_CONVERGED};
  if (!region || !f)
    return outcome;
  double from[MOST_PROBLEM_VARIABLES + 1] = {0};
  if (start)
    vector_copy(p->n, start, from);
  Task task = {f, region, p->convex.verdict == VERDICT_YES ? 1 : -1};
  g_auto(Survey) survey =
      survey_of(&task, from, p->convex.verdict == VERDICT_YES ? 0 : OTHER_STARTS, p->job);
  if (survey.end == NLP_FAILED && !f->expr->smooth)
    task_sharpen(&task, survey.x, p->job);
  /* With no constraint qualification the search ends close to the solution, but cannot confirm it.
   */
  Nlp nlp = task_nlp(&task);
  gboolean close = survey.end == NLP_FAILED && nlp_violation(&nlp, survey.x) < 1e-8 &&
                   vector_max_norm(p->n, survey.x) < 1e6 &&
                   (limits || !f->expr->smooth || is_confined(p->prover, objective));
  outcome.status = survey.end == NLP_OPTIMAL || close ? STATUS_SOLVED
                   : survey.end == NLP_UNBOUNDED      ? STATUS_UNBOUNDED
                   : survey.end == NLP_INFEASIBLE     ? STATUS_INFEASIBLE
                                                      : STATUS_NOT_CONVERGED;
  for (int j = 0; j < p->n; j++) {
    double tidy = fabs(survey.x[j]) < 1e9 ? round(2520 * survey.x[j]) / 2520 + 0.0 : 0;
    outcome.x[j] = fabs(tidy - survey.x[j]) < 1e-12 * (1 + fabs(tidy)) ? tidy : survey.x[j];
  }
  pareto_image(p, outcome.x, outcome.f);
  for (int i = 0; i < p->s; i++) {
    double gradient[MOST_PROBLEM_VARIABLES];
    function_gradient(pareto_objective(p, i), outcome.x, gradient);
    double noise = 4e-16 * vector_norm(p->n, gradient) * vector_norm(p->n, outcome.x);
    outcome.f[i] = fabs(outcome.f[i]) < noise && isfinite(noise) ? 0 : outcome.f[i];
  }
  return outcome;
}

Outcome pareto_minimize(const Pareto *p, const Expr *objective, const double *caps,
                        const double *start) {
  return solve(p, p->space->variables, objective, caps, expr_integer(p->space->pool, 0), start);
}

Outcome pareto_weighted(const Pareto *p, const double *weights, const double *caps,
                        const double *start) {
  ExprPool *pool = p->space->pool;
  const Expr *sum = expr_integer(pool, 0);
  for (int i = 0; i < p->s; i++)
    sum = expr_add(pool, sum,
                   expr_multiply(pool, expr_near(pool, weights[i]), pareto_objective(p, i)->expr));
  Outcome outcome = pareto_minimize(p, sum, caps, start);
  vector_copy(p->s, weights, outcome.weights);
  return outcome;
}

Outcome pareto_minimax(const Pareto *p, const double *reference, const double *start) {
  g_autoptr(Variables) longer = variables_numbered("x", p->n + 1);
  const Expr *t = expr_variable(p->space->pool, p->n);
  return solve(p, longer, t, reference, t, start);
}
