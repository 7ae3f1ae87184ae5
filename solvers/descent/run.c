/* The bookkeeping that all descent methods share: the table, the stopping test and the move. */
#include "solvers/descent/run.h"

#include <math.h>

#define FAR_AWAY 1e60
enum { LONGEST_CYCLE = 32, PATIENCE = 300 };

Iterate descent_iterate(const Descent *run, int k) {
  double *row = table_row(run->solution.table, k);
  return (Iterate){.x = row + run->at.x,
                   .d = row + run->at.d,
                   .memory = row + run->at.memory,
                   .f = run->problem->objective->sign * row[run->at.f],
                   .grad_norm = row[run->at.grad_norm],
                   .t = row[run->at.t],
                   .error = row[run->at.error],
                   .trials = (int)row[run->at.trials]};
}

double *descent_gradient(const Descent *run, int k) {
  double *g = vector_new(run->n);
  function_gradient(run->f, descent_iterate(run, k).x, g);
  return g;
}

double *descent_row(const Descent *run) {
  return table_row(run->solution.table, run->solution.iterations);
}

double descent_value(Descent *run, const double *x) {
  run->evaluations.f++;
  return function_value(run->f, x);
}

void descent_record(Descent *run) {
  const DescentProblem *problem = run->problem;
  double *row = table_add_row(run->solution.table);
  run->solution.iterations = table_rows(run->solution.table) - 1;
  vector_copy(run->n, run->x, row + run->at.x);
  row[run->at.f] = problem->objective->sign * run->value;
  row[run->at.grad_norm] = vector_norm(run->n, run->g);
  row[run->at.trials] = 0;
  if (problem->minimizer) {
    g_autofree double *e = vector_new(run->n);
    vector_step(run->n, run->x, -1, problem->minimizer, e);
    row[run->at.error] = sqrt(fabs(matrix_form(run->f->quadratic->q, e, e)));
  }
}

static void explain_test(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row;
  gboolean last = k == solution->iterations && solution->status == STATUS_SOLVED;
  Iterate it = descent_iterate(run, k);
  g_autofree double *g = descent_gradient(run, k);
  prose_add(prose, PROSE_MATH, "g^{%d} = \\nabla f(x^{%d}) = %v", k, k, run->n, g);
  if (run->stop == STOP_GRADIENT || it.grad_norm == 0)
    prose_add(prose, PROSE_MATH, "\\|g^{%d}\\| %= %s %n", k, it.grad_norm, last ? "<" : "\\ge",
              run->problem->tolerance);
  else if (k > 0)
    prose_add(prose, PROSE_MATH, "\\lvert f(x^{%d}) - f(x^{%d})\\rvert %= %s %n", k, k - 1,
              fabs(it.f - descent_iterate(run, k - 1).f), last ? "<" : "\\ge",
              run->problem->tolerance);
  prose_add(prose, last ? PROSE_GOOD : PROSE_TEXT,
            last ? "That is within the tolerance, so the method stops."
                 : "The test is not met, so the method goes on.");
}

static void explain_move(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row;
  Iterate from = descent_iterate(run, k), to = descent_iterate(run, k + 1);
  prose_add(prose, PROSE_MATH, "x^{%d} = %v + %p\\,%s%v%s = \\mathbf{%v}", k + 1, run->n, from.x,
            from.t, run->n == 1 ? "(" : "", run->n, from.d, run->n == 1 ? ")" : "", run->n, to.x);
  if (to.f > from.f)
    prose_add(prose, PROSE_WARN, "$f$ rises from $%n$ to $%n$: nothing makes this step go down.",
              from.f, to.f);
  else
    prose_add(prose, PROSE_TEXT, "$f$ goes from $%n$ to $%n$.", from.f, to.f);
}

static const Line TESTS[] = {
    [STOP_GRADIENT] = {"Stop if $\\|\\nabla f(x^k)\\| <$ tolerance", explain_test, STAGE_TEST},
    [STOP_CHANGE] = {"Stop if $\\lvert f(x^k) - f(x^{k-1})\\rvert <$ tolerance", explain_test,
                     STAGE_TEST},
};
static const Line MOVE = {"$x^{k+1} = x^k + t_k d^k$", explain_move, STAGE_MOVED};

void descent_outline(Descent *run, const Line *const *direction, const Line *const *update) {
  Solution *solution = &run->solution;
  g_ptr_array_add(solution->lines, (gpointer)&TESTS[run->stop]);
  solution_add_lines(solution, direction);
  solution_add_lines(solution, line_search_lines(run));
  g_ptr_array_add(solution->lines, (gpointer)&MOVE);
  if (update)
    solution_add_lines(solution, update);
}

gboolean descent_within_limits(Descent *run) {
  Solution *solution = &run->solution;
  int k = solution->iterations;
  job_report(run->job, k / (run->problem->max_iterations + 1.0));
  if (!isfinite(run->value))
    return solution_end(solution, STATUS_NOT_APPLICABLE, "Start outside the domain",
                        "$f$ has no finite value at $x^0 = %v$. Start where it is defined.", run->n,
                        run->x);
  if (k > 0 && vector_max_norm(run->n, run->x) > FAR_AWAY)
    return solution_end(
        solution, STATUS_NOT_CONVERGED, "Diverging",
        "The iterates run off: $\\|x^{%d}\\| \\approx %r$. %s", k, vector_norm(run->n, run->x),
        run->value > descent_iterate(run, 0).f
            ? "$f$ has grown, so the steps are too long. A line search prevents that."
            : "$f$ keeps falling on the way, so it may have no minimum.");
  if (k >= run->problem->max_iterations || table_is_full(solution->table) ||
      job_cancelled(run->job))
    return solution_end(solution, STATUS_NOT_CONVERGED, "Iteration limit",
                        "After %d iteration%s the stopping test is still not met. %s", k, plural(k),
                        run->problem->convexity.bounded_below == VERDICT_NO
                            ? "$f$ is unbounded below, so it has no minimum."
                        : table_is_full(solution->table)
                            ? "The table has no room for more."
                            : "Raise the limit or the tolerance, or try another method.");
  return TRUE;
}

/* The earlier iteration that the newest one repeats, or −1. The distance is judged against the last
 * move, so a sequence that merely converges does not count. */
static int repeated_iteration(const Descent *run) {
  int k = run->solution.iterations;
  double move = k > 0 ? vector_distance(run->n, run->x, descent_iterate(run, k - 1).x) : 0;
  for (int j = k - 1; j >= MAX(k - LONGEST_CYCLE, 0); j--) {
    const double *earlier = table_row(run->solution.table, j) + run->at.x;
    if (fabs(earlier[0] - run->x[0]) <= 1e-12 * move &&
        vector_distance(run->n, run->x, earlier) <= 1e-12 * move)
      return j;
  }
  return -1;
}

static gboolean makes_progress(Descent *run) {
  Solution *solution = &run->solution;
  int k = solution->iterations, j = repeated_iteration(run);
  /* Armijo's rule compares values of f, so it is blind once rounding hides their differences. */
  gboolean blind = run->search == SEARCH_ARMIJO && k >= PATIENCE &&
                   run->value >= descent_iterate(run, k - PATIENCE).f;
  if (j < 0 && !blind)
    return TRUE;
  double move = vector_distance(run->n, run->x, descent_iterate(run, k - 1).x);
  if (run->search == SEARCH_FIXED && move > 1e-10 * vector_max_norm(run->n, run->x))
    return solution_end(solution, STATUS_NOT_CONVERGED, "Cycling",
                        "$x^{%d} = x^{%d} = %v$, so the same %d points repeat for ever. Start "
                        "elsewhere, or use a line search, which makes $f$ fall at every step.",
                        k, j, run->n, run->x, k - j);
  return solution_end(
      solution, STATUS_NOT_CONVERGED, "Stalled",
      "$f$ no longer falls, though $\\|\\nabla f\\| \\approx %r$. %s", vector_norm(run->n, run->g),
      function_is_smooth(run->f)
          ? "Rounding hides any further progress; try a larger tolerance."
          : "$f$ has kinks, where the gradient need not vanish; direct search needs no gradient.");
}

gboolean descent_continues(Descent *run) {
  Solution *solution = &run->solution;
  descent_record(run);
  solution_did(solution, &TESTS[run->stop], 1);
  int k = solution->iterations;
  double norm = vector_norm(run->n, run->g), tolerance = run->problem->tolerance;
  if (!isfinite(run->value))
    return descent_within_limits(run);
  if (vector_max_norm(run->n, run->x) <= FAR_AWAY || k == 0) {
    if (!isfinite(norm))
      return solution_end(solution, STATUS_NOT_APPLICABLE, "No gradient",
                          "$f$ has no finite gradient at $x^{%d} = %v$, and the method needs one.",
                          k, run->n, run->x);
    if (norm == 0 || (run->stop == STOP_GRADIENT && norm < tolerance))
      return solution_end(solution, STATUS_SOLVED, "Converged",
                          "$\\|\\nabla f\\|$ is below $%n$ after %d iteration%s.", tolerance, k,
                          plural(k));
    if (run->stop == STOP_CHANGE && k > 0 &&
        fabs(run->value - descent_iterate(run, k - 1).f) < tolerance)
      return solution_end(solution, STATUS_SOLVED, "Converged",
                          "$f$ changed by less than $%n$ in iteration %d.", tolerance, k);
  }
  return makes_progress(run) && descent_within_limits(run);
}

void descent_chose(Descent *run, const Line *line) {
  vector_copy(run->n, run->d, descent_row(run) + run->at.d);
  solution_did(&run->solution, line, 1);
}

gboolean descent_move(Descent *run) {
  Solution *solution = &run->solution;
  solution_did(solution, &MOVE, 1);
  descent_row(run)[run->at.t] = run->t;
  vector_step(run->n, run->x, run->t, run->d, run->x);
  run->value = descent_value(run, run->x);
  function_gradient(run->f, run->x, run->g);
  run->evaluations.gradient++;
  if (isfinite(run->value))
    return TRUE;
  if (!run->f->expr || run->f->expr->total || run->value == INFINITY ||
      !vector_is_finite(run->n, run->x))
    return solution_end(solution, STATUS_NOT_CONVERGED, "Diverging",
                        "The step leads to $%v$, where $f$ overflows. A shorter step or a line "
                        "search may prevent that.",
                        run->n, run->x);
  return solution_end(solution, STATUS_NOT_APPLICABLE, "Step out of the domain",
                      "The step leads to $%v$, where $f$ is not defined. Armijo's rule would "
                      "shorten it until it stays inside.",
                      run->n, run->x);
}

static void add_fields(Descent *run) {
  const Objective *objective = run->problem->objective;
  Table *table = run->solution.table;
  int n = run->n;
  run->at.x =
      table_add_vector(table, "x", n, (const char *const *)objective->variables->tex->pdata);
  run->at.f = table_add_field(table, FIELD_NUMBER, "f", objective_letter(objective));
  run->at.grad_norm = table_add_field(table, FIELD_NUMBER, "grad_norm", "\\|\\nabla f\\|");
  run->at.d = table_add_vector(table, "d", n, NULL);
  run->at.t = table_add_field(table, FIELD_NUMBER, "t", "t");
  run->at.error = table_add_field(table, FIELD_NUMBER, NULL, NULL);
  run->at.trials = table_add_field(table, FIELD_INTEGER, NULL, NULL);
  run->at.memory = table_add_vector(
      table, NULL, run->method->memory_size ? run->method->memory_size(n) : 0, NULL);
}

Descent *descent_run(const DescentMethod *method, DescentProblem *problem, const Exercise *exercise,
                     Job *job) {
  Descent *run = solution_new(sizeof(Descent), &DESCENT_SOLUTION, table_new("k", 0));
  run->method = method;
  run->problem = problem;
  run->f = problem->objective->f;
  run->n = run->f->n;
  run->search = exercise_choice(exercise, &method->method, "line search");
  run->stop = exercise_choice(exercise, &method->method, "stop");
  add_fields(run);

  g_autofree double *x = vector_dup(run->n, problem->x0);
  g_autofree double *g = vector_new(run->n);
  g_autofree double *d = vector_new(run->n);
  run->job = job;
  run->x = x;
  run->g = g;
  run->d = d;
  run->value = descent_value(run, x);
  function_gradient(run->f, x, g);
  run->evaluations.gradient = !method->polls;
  method->run(run);
  run->job = NULL;
  run->x = run->g = run->d = NULL;
  return run;
}
