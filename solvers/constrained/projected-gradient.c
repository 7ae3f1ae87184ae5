/* The projected gradient method: step downhill, and come back to the nearest feasible point. */
#include "solvers/constrained/run.h"

enum { MOVE, MOST_HALVINGS = 60 }; /* the own field */

#define ARMIJO_SHARE 1e-4

static void explain_out(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  const double *row = run_row(run, step.row);
  g_autofree double *g = nlp_gradient(run->nlp, NLP_OBJECTIVE, row + run->at.x);
  prose_add(prose, PROSE_MATH, "y^{%d} = %v - %n \\cdot %v = \\mathbf{%v}", step.row, run->n,
            row + run->at.x, row[run->at.t], run->n, g, run->n, row + run->at.y);
  if (!exercise_text(solution->exercise, "step"))
    prose_add(prose, PROSE_NOTE,
              "Armijo's rule halves $t$ from 1 until the projected point lowers $f$ enough.");
}

static void explain_back(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  gboolean inside = region_broken(run->region, run_row(run, step.row) + run->at.y) < 0;
  prose_add(prose, PROSE_TEXT,
            inside ? "$y^{%d}$ is feasible, so it is its own projection."
                   : "$y^{%d}$ is outside. The nearest feasible point is",
            step.row);
  prose_add(prose, PROSE_MATH, "x^{%d} = \\mathbf{%v}", step.row + 1, run->n,
            run_point(run, MIN(step.row + 1, table_rows(solution->table) - 1)));
}

static void explain_test(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  double move = run_row(run, step.row)[run->at.own + MOVE];
  gboolean stops = move < run->setting->tolerance;
  prose_add(prose, stops ? PROSE_GOOD : PROSE_TEXT,
            "$x$ has moved by $%r$, which is %sbelow the tolerance.", move, stops ? "" : "not ");
  prose_add(prose, PROSE_NOTE, "A point that the projection sends back to itself is a KKT point.");
}

static const Line OUT = {"$y^k = x^k - t\\,\\nabla f(x^k)$", explain_out, AT_TARGET};
static const Line BACK = {"$x^{k+1}$ is the projection of $y^k$ onto $X$", explain_back, AT_MOVE};
static const Line TEST = {"Stop if $x$ has moved less than the tolerance", explain_test, AT_POINT};

static gboolean step_and_project(Run *run, double fixed, double *next) {
  int n = run->n;
  double *row = run_newest(run), value = nlp_value(run->nlp, NLP_OBJECTIVE, run->x);
  g_autofree double *g = nlp_gradient(run->nlp, NLP_OBJECTIVE, run->x);
  gboolean outside = region_broken(run->region, run->x) >= 0;
  for (int k = 0; k < MOST_HALVINGS; k++) {
    row[run->at.t] = isnan(fixed) ? ldexp(1, -k) : fixed;
    vector_step(n, run->x, -row[run->at.t], g, row + run->at.y);
    vector_copy(n, row + run->at.y, next);
    if (!(vector_max_norm(n, next) < 1e30) || nlp_project(run->nlp, next, run->job) != NLP_OPTIMAL)
      next[0] = NAN;
    double reached = nlp_value(run->nlp, NLP_OBJECTIVE, next) + 0 * next[0];
    double promised = vector_dot(n, g, next) - vector_dot(n, g, run->x);
    if (!isnan(fixed) ||
        (isfinite(reached) && (outside || reached <= value + ARMIJO_SHARE * promised ||
                               vector_distance(n, next, run->x) < run->setting->tolerance)))
      return isfinite(reached);
  }
  return FALSE;
}

static void run_projected(Run *run) {
  Solution *solution = &run->solution;
  if (!run->setting->x0_given)
    run_start_feasible(run);
  table_add_field(solution->table, FIELD_NUMBER, "move", "\\|\\Delta x\\|");
  solution_add_lines(solution, (const Line *[]){&OUT, &BACK, &TEST, NULL});
  g_autofree double *next = vector_new(run->n);
  double move = INFINITY;
  run_record(run);
  while (move >= run->setting->tolerance) {
    gboolean sound = step_and_project(run, run_parameter(run, "step"), next);
    solution_did(solution, &OUT, 1);
    if (!sound && run->setting->survey.end == NLP_UNBOUNDED)
      run_lost(run, "$f$");
    else if (!sound)
      solution_end(solution, STATUS_NOT_CONVERGED, "Diverging",
                   "The step leads too far, or to where $f$ is undefined. Try a smaller one.");
    if (!sound || !run_advance(run))
      break;
    solution_did(solution, &BACK, 1);
    move = vector_distance(run->n, run->x, next);
    vector_copy(run->n, next, run->x);
    run_record(run)[run->at.own + MOVE] = move;
    solution_did(solution, &TEST, 1);
    if (solution->iterations > 1 && move >= run->setting->tolerance &&
        vector_distance(run->n, run->x, run_point(run, solution->iterations - 2)) < 1e-12 * move) {
      solution_end(solution, STATUS_NOT_CONVERGED, "Cycling",
                   "$x$ jumps between two points. Try a smaller step.");
      break;
    }
  }
  run_fit_multipliers(run, 0);
  if (move < run->setting->tolerance)
    solution_end(solution, STATUS_SOLVED, "Converged", "$x$ has moved less than the tolerance.");
}

const ConstrainedMethod PROJECTED_GRADIENT_METHOD = {{"projected-gradient", "Projected gradient"},
                                                     BY_PROJECTION,
                                                     objection_to_nonconvex_region,
                                                     run_projected};
