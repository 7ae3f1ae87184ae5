/* Directional direct search: no derivatives, only a poll of the neighbours. */
#include "solvers/descent/run.h"

#include "solvers/base/lp.h"

#include <math.h>

static gboolean succeeded(const Descent *run, int k) {
  return descent_iterate(run, k + 1).f < descent_iterate(run, k).f;
}

static void explain_test(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  gboolean last = step.row == solution->iterations;
  prose_add(prose, PROSE_MATH, "t_{%d} %= %s %n", step.row,
            descent_iterate(run, step.row).memory[0], last ? "\\le" : ">", run->problem->tolerance);
  prose_add(prose, last ? PROSE_GOOD : PROSE_TEXT,
            last ? "The step has shrunk to the tolerance, so the method stops."
                 : "The step is still above the tolerance, so the neighbours are polled.");
}

static void explain_poll(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row;
  Iterate it = descent_iterate(run, k);
  const double *d = ROW(run->problem->directions, step.repeat);
  g_autofree double *y = vector_new(run->n);
  vector_step(run->n, it.x, it.t, d, y);
  double value = function_value(run->f, y);
  gboolean better = step.repeat == it.trials - 1 && succeeded(run, k);
  prose_add(prose, PROSE_TEXT, "Direction %d of %d, $d = %v$:", step.repeat + 1,
            run->problem->directions->rows, run->n, d);
  prose_add(prose, PROSE_MATH, "x^{%d} + t_{%d}\\,d = %v", k, k, run->n, y);
  if (isfinite(value))
    prose_add(prose, better ? PROSE_GOOD : PROSE_TEXT, "There $f %= %s %n$: %s.", value,
              better ? "<" : "\\ge", it.f, better ? "an improvement" : "no improvement");
  else
    prose_add(prose, PROSE_WARN, "That point is outside the domain of $f$.");
}

static void explain_outcome(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row;
  Iterate next = descent_iterate(run, k + 1);
  prose_add(prose, PROSE_TEXT,
            succeeded(run, k) ? "The first improving point is taken, and the step is kept."
                              : "No neighbour is better, so the point stays and the step shrinks.");
  prose_add(prose, PROSE_MATH, "x^{%d} = %v, \\quad t_{%d} %=", k + 1, run->n, next.x, k + 1,
            next.memory[0]);
}

static const Line TEST = {"Stop if $t_k \\le$ tolerance", explain_test, STAGE_TEST};
static const Line POLL = {"Poll $x^k + t_k d$ for each $d \\in D$, until one has a lower $f$",
                          explain_poll, STAGE_POLL};
static const Line SUCCESS = {"If one has: $x^{k+1} = x^k + t_k d$, $t_{k+1} = t_k$",
                             explain_outcome, STAGE_MOVED};
static const Line FAILURE = {"If none has: $x^{k+1} = x^k$, $t_{k+1} = \\beta t_k$",
                             explain_outcome, STAGE_MOVED};

/* Directions span positively when they span, and some sum of them all with positive weights is 0.
 */
static gboolean span_positively(const Matrix *directions, Job *job) {
  int n = directions->cols, count = directions->rows;
  g_autoptr(Lp) lp = lp_new(n, count);
  for (int j = 0; j < count; j++) {
    lp->low[j] = 1;
    for (int i = 0; i < n; i++) {
      AT(lp->a, i, j) = AT(directions, j, i);
      lp->row_low[i] = lp->row_high[i] = 0;
    }
  }
  return lp_solve(lp, job) == LP_OPTIMAL && matrix_rank(directions) == n;
}

static gboolean continues(Descent *run) {
  Solution *solution = &run->solution;
  const DescentProblem *problem = run->problem;
  function_gradient(run->f, run->x, run->g); /* for the table and the check only */
  descent_record(run);
  descent_row(run)[run->at.memory] = run->t;
  solution_did(solution, &TEST, 1);
  if (run->t > problem->tolerance || !isfinite(run->value))
    return descent_within_limits(run);
  if (problem->own_directions && !span_positively(problem->directions, run->job))
    return solution_end(solution, STATUS_NOT_APPLICABLE, "Not a positive basis",
                        "Some direction is no non-negative combination of the columns of $D$, so a "
                        "failed poll does not mean that $f$ cannot fall.");
  return solution_end(solution, STATUS_SOLVED, "Converged",
                      "The step is down to $%n$ after %d poll%s.", problem->tolerance,
                      solution->iterations, plural(solution->iterations));
}

static void run_direct_search(Descent *run) {
  const Matrix *directions = run->problem->directions;
  g_autofree double *y = vector_new(run->n);
  solution_add_lines(&run->solution, (const Line *[]){&TEST, &POLL, &SUCCESS, &FAILURE, NULL});
  run->t = run->problem->t0;
  while (continues(run)) {
    int polled = 0;
    double value = NAN;
    gboolean better = FALSE;
    while (!better && polled < directions->rows && !job_cancelled(run->job)) {
      vector_step(run->n, run->x, run->t, ROW(directions, polled++), y);
      value = descent_value(run, y);
      better = isfinite(value) && value < run->value;
    }
    double *row = descent_row(run);
    row[run->at.t] = run->t;
    row[run->at.trials] = polled;
    vector_scale(run->n, better, ROW(directions, MAX(polled - 1, 0)), row + run->at.d);
    solution_did(&run->solution, &POLL, polled);
    solution_did(&run->solution, better ? &SUCCESS : &FAILURE, 1);
    if (better) {
      vector_copy(run->n, y, run->x);
      run->value = value;
    } else {
      run->t *= run->problem->beta;
    }
  }
}

/* The step of each row, which the last row has too. */
static int memory_size(int n) {
  return 1;
}

const DescentMethod DIRECT_SEARCH_METHOD = {
    {"direct-search", "Direct search"}, run_direct_search, memory_size, .polls = TRUE};
