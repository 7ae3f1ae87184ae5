#include "solvers/constrained/run.h"

enum { SHOWN_COORDINATES = 6 };

double *run_newest(const Run *run) {
  return run_row(run, table_rows(run->solution.table) - 1);
}

double *run_record(Run *run) {
  double *row = table_add_row(run->solution.table);
  vector_copy(run->n, run->x, row + run->at.x);
  vector_copy(run->count, run->w, row + run->at.w);
  row[run->at.f] =
      run->setting->problem->objective->sign * nlp_value(run->nlp, NLP_OBJECTIVE, run->x);
  row[run->at.trail] = (double)run->trail->len / run->n;
  return row;
}

const double *run_point(const Run *run, int k) {
  while (k >= 0 && !vector_is_finite(run->n, run_row(run, k) + run->at.x))
    k--;
  return k >= 0 ? run_row(run, k) + run->at.x : run->start;
}

void run_trail(const Run *run, int k, int *first, int *end) {
  *first = k > 0 ? (int)run_row(run, k - 1)[run->at.trail] : 0;
  *end = (int)run_row(run, k)[run->at.trail];
}

double run_merit(const Run *run, int k, const double *x) {
  double eps = run_row(run, k)[run->at.own], value = nlp_value(run->nlp, NLP_OBJECTIVE, x);
  for (int i = 0; i < run->count; i++) {
    double c = nlp_value(run->nlp, i, x), excess = i < run->region->m ? fmax(c, 0) : fabs(c);
    if (run->method->kind != BY_BARRIER)
      value += excess * (run->method->kind == BY_PENALTY ? excess : 1) / eps;
    else if (i < run->region->m)
      value -= eps * log(-c);
  }
  return value;
}

int run_focus(const Run *run, Step step, guint8 *lit) {
  if (solution_line(&run->solution, step)->stage == AT_SETUP)
    return -1;
  if (run->method->kind == BY_ACTIVE_SET)
    return active_set_focus(run, step, lit);
  const double *row = run_row(run, step.row);
  for (int i = 0; i < run->region->m && run->method->kind != BY_BARRIER; i++)
    lit[i] = region_value(run->region, i, row + run->at.x) >= 0;
  return run->method->kind == BY_SIMPLEX ? simplex_focus(run, step) : -1;
}

double run_parameter(const Run *run, const char *key) {
  g_autofree char *fallback =
      key_fallback(topic_key(&CONSTRAINED_TOPIC, key), &run->method->method);
  double value = exercise_number(run->exercise, key);
  if (!exercise_text(run->exercise, key) && fallback)
    literal_parse_number(fallback, &value, NULL);
  return value;
}

gboolean run_advance(Run *run) {
  Solution *solution = &run->solution;
  if (solution->iterations >= run->setting->max_iterations || table_is_full(solution->table) ||
      job_cancelled(run->job))
    return solution_end(solution, STATUS_NOT_CONVERGED, "Not converged",
                        "The stopping test still fails after %d iteration%s. The limit is the key "
                        "“max iterations”.",
                        solution->iterations, plural(solution->iterations));
  job_report(run->job, (double)++solution->iterations / run->setting->max_iterations);
  return TRUE;
}

gboolean run_start_feasible(Run *run) {
  if (!run->setting->x0_given) {
    if (nlp_project(run->nlp, run->x, run->job) != NLP_OPTIMAL ||
        !isfinite(nlp_value(run->nlp, NLP_OBJECTIVE, run->x)))
      vector_copy(run->n, run->setting->survey.x, run->x);
    for (int j = 0; j < run->n; j++)
      run->x[j] = fabs(run->x[j]) < 1e-14 ? 0 : run->x[j];
    vector_copy(run->n, run->x, run->start);
    return TRUE;
  }
  int broken = region_broken(run->region, run->x);
  if (broken < 0)
    return TRUE;
  g_autofree char *name = region_name_tex(run->region, broken);
  return solution_end(&run->solution, STATUS_NOT_APPLICABLE, "Infeasible start",
                      "This method starts from a feasible point, but $%s(x^0) %=$. Move the start "
                      "into the region, or remove it to have one found.",
                      name, nlp_value(run->nlp, broken, run->x));
}

static gboolean end_as_surveyed(Run *run) {
  g_autofree char *why = survey_explain(&run->setting->survey, run->region);
  gboolean empty = run->setting->survey.end == NLP_INFEASIBLE;
  return solution_end(&run->solution, empty ? STATUS_INFEASIBLE : STATUS_UNBOUNDED,
                      empty ? "Infeasible" : "Unbounded", "%s", why);
}

gboolean run_lost(Run *run, const char *subproblem) {
  if (run->setting->survey.end == NLP_UNBOUNDED)
    return end_as_surveyed(run);
  return solution_end(&run->solution, STATUS_NOT_APPLICABLE, "No solution to the subproblem",
                      "No minimizer of %s was found: it falls without bound, or only approaches "
                      "its infimum. Another start or another method may do better.",
                      subproblem);
}

void run_fit_multipliers(Run *run, double reach) {
  nlp_fit_multipliers(run->nlp, run->x, reach + 1e-9 * (1 + vector_max_norm(run->n, run->x)),
                      run->w);
}

const char *objection_to_kinks(const Setting *setting) {
  const Region *region = setting->problem->region;
  gboolean smooth = function_is_smooth(setting->problem->objective->f);
  for (int i = 0; i < region_count(region); i++)
    smooth &= function_is_smooth(region->at[i].f);
  return smooth ? NULL
                : "differentiable functions. Write abs, max or min as further linear constraints";
}

const char *objection_to_nonconvex_region(const Setting *setting) {
  return setting->survey.convex_region ? NULL : "convex inequalities and linear equalities";
}

void explain_multipliers(const Run *run, int k, const char *lead, Prose *prose) {
  const double *w = run_row(run, k) + run->at.w;
  prose_add(prose, PROSE_TEXT, "%s", lead);
  if (run->region->m > 0)
    prose_add(prose, PROSE_MATH, "\\lambda = %v", run->region->m, w);
  if (run->region->p > 0)
    prose_add(prose, PROSE_MATH, "\\mu = %v", run->region->p, w + run->region->m);
}

static void explain_shrinking(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  double eps = run_row(run, step.row)[run->at.own], tau = run_row(run, step.row)[run->at.t];
  prose_add(prose, PROSE_MATH, "\\varepsilon = %n \\cdot %n %=", tau, eps, tau * eps);
  prose_add(prose, PROSE_NOTE, "%s The next search starts from this point.",
            run->method->kind == BY_BARRIER
                ? "The barrier gets lower, so points may come nearer the boundary."
                : "Breaking a constraint now costs more.");
}

const Line SHRINK_EPSILON = {"$\\varepsilon_{k+1} = \\tau\\varepsilon_k$", explain_shrinking,
                             AT_MOVE};

static void explain_refusal(const Solution *solution, Step step, Prose *prose) {
  prose_add(prose, PROSE_WARN, "%s", solution->message);
}

static const Line ASSUMPTIONS = {"Check the method's assumptions", explain_refusal, AT_SETUP};

static const char *objection_of(const ConstrainedMethod *method, const Setting *setting) {
  const char *objection = method->objection ? method->objection(setting) : NULL;
  return objection ? objection : objection_to_kinks(setting);
}

static gboolean check_fit(Run *run) {
  const Survey *survey = &run->setting->survey;
  const char *objection = objection_of(run->method, run->setting);
  ConstrainedKind kind = run->method->kind;
  /* The simplex method finds both endings for itself, and the active-set method finds its ray. */
  gboolean own_ending =
      !objection && (kind == BY_SIMPLEX || (kind == BY_ACTIVE_SET && survey->ray));
  if (!own_ending &&
      (survey->end == NLP_INFEASIBLE || (survey->end == NLP_UNBOUNDED && survey->convex)))
    return end_as_surveyed(run);
  if (!objection)
    return TRUE;
  const Method *const *other = CONSTRAINED_TOPIC.methods;
  while (*other && objection_of((const ConstrainedMethod *)*other, run->setting))
    other++;
  return solution_end(&run->solution, STATUS_NOT_APPLICABLE, "Not applicable",
                      "This method needs %s.%s%s%s", objection, *other ? " The method “" : "",
                      *other ? (*other)->title : "", *other ? "” fits this problem." : "");
}

static void add_columns(Run *run) {
  const Objective *objective = run->setting->problem->objective;
  Table *table = run->solution.table;
  run->at.x = table_add_vector(
      table, "x", run->n,
      run->n <= SHOWN_COORDINATES ? (const char *const *)objective->variables->tex->pdata : NULL);
  run->at.f = table_add_field(table, FIELD_NUMBER, "f", objective_letter(objective));
  run->at.y = table_add_vector(table, NULL, run->n, NULL);
  gboolean dual = run->method->kind == BY_DUAL_GRADIENT;
  run->at.w = table_add_vector(table, dual ? "lambda" : NULL, run->region->m, NULL);
  table_add_vector(table, dual ? "mu" : NULL, run->region->p, NULL);
  run->at.t = table_add_field(table, FIELD_NUMBER, NULL, NULL);
  run->at.trail = table_add_field(table, FIELD_NUMBER, NULL, NULL);
  run->at.own = run->at.trail + 1;
}

Run *run_method(const ConstrainedMethod *method, Setting *setting, const Exercise *exercise,
                Job *job) {
  Run *run = solution_new(sizeof(Run), &CONSTRAINED_SOLUTION, table_new("k", 0));
  run->method = method;
  run->setting = setting;
  run->region = setting->problem->region;
  run->nlp = &setting->problem->nlp;
  run->n = run->region->n;
  run->count = region_count(run->region);
  run->start = vector_dup(run->n, setting->x0);
  run->x = vector_dup(run->n, setting->x0);
  run->w = vector_new(run->count);
  run->trail = g_array_new(FALSE, FALSE, sizeof(double));
  run->exercise = exercise;
  run->job = job;
  add_columns(run);
  if (check_fit(run))
    method->run(run);
  if (table_rows(run->solution.table) == 0) {
    solution_add_lines(&run->solution, (const Line *[]){&ASSUMPTIONS, NULL});
    run_record(run);
    solution_did(&run->solution, &ASSUMPTIONS, 1);
  }
  run->residual = nlp_kkt_residual(run->nlp, run->x, run->w);
  return run;
}
