/* What a constrained run found, in prose and in JSON. */
#include "solvers/constrained/run.h"

static double user_value(const Run *run) {
  return run->setting->problem->objective->sign * nlp_value(run->nlp, NLP_OBJECTIVE, run->x);
}

static gboolean is_stationary(const Run *run) {
  for (int i = 0; i < run->count; i++) { /* a small violation may still be a long way */
    g_autofree double *normal = nlp_gradient(run->nlp, i, run->x);
    double c = nlp_value(run->nlp, i, run->x);
    if ((i < run->region->m ? c : fabs(c)) >
        1e-4 * vector_norm(run->n, normal) * (1 + vector_norm(run->n, run->x)))
      return FALSE;
  }
  g_autofree double *gradient = nlp_gradient(run->nlp, NLP_OBJECTIVE, run->x);
  return run->solution.status == STATUS_SOLVED &&
         run->residual <= 1e-4 * (1 + vector_max_norm(run->n, gradient));
}

static Verdict is_global(const Run *run) {
  const Survey *survey = &run->setting->survey;
  if (!is_stationary(run))
    return VERDICT_UNKNOWN;
  double value = nlp_value(run->nlp, NLP_OBJECTIVE, run->x);
  gboolean beaten = survey->end == NLP_OPTIMAL && survey->value < value - 1e-3 * (1 + fabs(value));
  return survey->convex ? VERDICT_YES : beaten ? VERDICT_NO : VERDICT_UNKNOWN;
}

static void describe(const Solution *solution, Prose *prose) {
  const Setting *setting = ((const Run *)solution)->setting;
  objective_describe(setting->problem->objective, prose);
  convexity_describe(&setting->convexity, setting->problem->objective->f, prose);
}

static void detail(const Solution *solution, Prose *prose) {
  const Problem *problem = ((const Run *)solution)->setting->problem;
  region_describe(problem->region, prose);
  objective_describe_derivatives(problem->objective, prose);
}

static void judge(const Run *run, Prose *prose) {
  const Survey *survey = &run->setting->survey;
  double sign = run->setting->problem->objective->sign;
  if (is_global(run) == VERDICT_YES)
    prose_add(prose, PROSE_GOOD, "Global %s, as the problem is convex. KKT residual: $%r$.",
              sign < 0 ? "maximum" : "minimum", run->residual);
  else if (is_global(run) == VERDICT_NO)
    prose_add(prose, PROSE_WARN, "A KKT point (residual $%r$), but not global: $%v$ gives $%n$.",
              run->residual, run->n, survey->x, sign * survey->value);
  else if (is_stationary(run))
    prose_add(prose, PROSE_NOTE, "A KKT point (residual $%r$). It is not known to be global%s.",
              run->residual,
              survey->end == NLP_UNBOUNDED ? ", and the problem seems unbounded" : "");
  else
    prose_add(prose, PROSE_NOTE,
              "The stopping test holds, but this is not yet a KKT point (residual $%r$). A "
              "smaller tolerance may come closer.",
              run->residual);
}

static void answer(const Solution *solution, Prose *prose) {
  const Run *run = (const Run *)solution;
  gboolean solved = solution->status == STATUS_SOLVED;
  if (!solved)
    prose_add(prose, PROSE_WARN, "\\textbf{%s.} %s", solution->outcome, solution->message);
  if (!solved && solution->status != STATUS_NOT_CONVERGED)
    return;
  prose_add(prose, PROSE_MATH, "x%s = \\mathbf{%v}", solved ? "^*" : "", run->n, run->x);
  prose_add(prose, PROSE_TEXT, "$%s %=$ after %d iteration%s%s.",
            objective_letter(run->setting->problem->objective), user_value(run),
            solution->iterations, plural(solution->iterations),
            solution->iterations > 0 && table_rows(solution->table) == solution->iterations
                ? ", numbered from 0"
                : "");
  if (run->region->m > 0)
    prose_add(prose, PROSE_MATH, "\\lambda = %v", run->region->m, run->w);
  if (run->region->p > 0)
    prose_add(prose, PROSE_MATH, "\\mu = %v", run->region->p, run->w + run->region->m);
  if (solved)
    judge(run, prose);
}

void run_compare(Run *run) {
  Table *table = table_new(NULL, 1);
  table_add_field(table, FIELD_WORD, NULL, "\\text{method}");
  table_add_field(table, FIELD_INTEGER, NULL, "\\text{iter.}");
  table_add_field(table, FIELD_NUMBER, NULL, "\\text{residual}");
  table_add_field(table, FIELD_WORD, NULL, "\\text{ending}");
  for (int i = -1; i < (int)run->others->len; i++) {
    const Run *r = i < 0 ? run : run->others->pdata[i];
    gboolean ran =
        r->solution.status == STATUS_SOLVED || r->solution.status == STATUS_NOT_CONVERGED;
    double cells[] = {table_word(table, r->method->method.title), r->solution.iterations,
                      ran ? r->residual : NAN, table_word(table, r->solution.outcome)};
    vector_copy(G_N_ELEMENTS(cells), cells, table_add_row(table));
  }
  solution_add_listing(&run->solution, (Listing){"Comparison", table, .prominent = TRUE});
}

static void write_result(const Solution *solution, Json *json) {
  const Run *run = (const Run *)solution;
  if (solution->status == STATUS_UNBOUNDED && run->setting->survey.ray)
    json_put_vector(json, "ray", run->n, run->setting->survey.ray);
  if (solution->status != STATUS_SOLVED && solution->status != STATUS_NOT_CONVERGED)
    return;
  json_put_vector(json, "x", run->n, run->x);
  json_put_number(json, "f", user_value(run));
  json_put_vector(json, "lambda", run->region->m, run->w);
  json_put_vector(json, "mu", run->region->p, run->w + run->region->m);
  json_put_number(json, "kkt_residual", run->residual);
  json_put_string(json, "global", verdict_name(is_global(run)));
}

static void clear(Solution *solution) {
  Run *run = (Run *)solution;
  if (run->others) {
    g_ptr_array_unref(run->others);
    setting_free(run->setting);
  }
  g_array_unref(run->trail);
  g_free(run->start);
  g_free(run->x);
  g_free(run->w);
}

const SolutionClass CONSTRAINED_SOLUTION = {
    "Iteration", "Constraints and derivatives", describe, detail, answer, write_result, clear};
