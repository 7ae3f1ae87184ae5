/* The two penalty methods: breaking a constraint is allowed, at a price that rises. */
#include "solvers/constrained/run.h"

#include "solvers/numeric/slack.h"

enum { EPS, VIOLATION }; /* own fields */

#define SMALLEST_EPS 1e-15

static void explain_subproblem(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  const double *row = run_row(run, step.row);
  gboolean exact = run->method->kind == BY_EXACT_PENALTY;
  if (isnan(row[run->at.x])) {
    prose_add(prose, PROSE_WARN,
              "With $\\varepsilon %=$ the penalized function has no minimum: far "
              "out, $f$ gains more than the penalty costs.",
              row[run->at.own + EPS]);
    return;
  }
  prose_add(prose, PROSE_TEXT, "With $\\varepsilon %=$ the penalized function is least at",
            row[run->at.own + EPS]);
  prose_add(prose, PROSE_MATH, "x^{%d} = \\mathbf{%v}", step.row, run->n, row + run->at.x);
  prose_add(prose, PROSE_NOTE, "Its value there, $%n$, is a lower bound on $f$ over the region%s.",
            run_merit(run, step.row, row + run->at.x),
            run->setting->survey.convex ? "" : ", if this minimum is global");
  if (exact)
    prose_add(prose, PROSE_NOTE,
              "The kinks are taken exactly, by minimizing $f + \\sum s_i/\\varepsilon$ "
              "with $s_i \\ge g_i$ and $s_i \\ge 0$.");
}

static void explain_test(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  const double *own = run_row(run, step.row) + run->at.own;
  gboolean stops = own[VIOLATION] < run->setting->tolerance;
  gboolean exact = run->method->kind == BY_EXACT_PENALTY;
  prose_add(prose, stops ? PROSE_GOOD : PROSE_TEXT, "The largest violation is $%r$, so %s.",
            own[VIOLATION], stops ? "the method stops" : "$x^k$ is still outside");
  explain_multipliers(
      run, step.row,
      exact ? "The subproblem's multipliers, each at most $1/\\varepsilon$:"
            : "The estimates $\\frac{2}{\\varepsilon}\\max\\{0, g_i\\}$ of the multipliers:",
      prose);
  double threshold = 1 / vector_max_norm(run->count, run->w);
  if (exact && solution->status == STATUS_SOLVED && isfinite(threshold))
    prose_add(
        prose, PROSE_NOTE,
        "The penalty is exact below $1/\\|\\lambda^*\\|_\\infty %=$, and here $\\varepsilon %=$.",
        threshold, own[EPS]);
}

static const Line QUADRATIC = {
    "$x^k$ minimizes $f + \\frac{1}{\\varepsilon_k}\\sum \\max\\{0, g_i\\}^2$", explain_subproblem,
    AT_TARGET};
static const Line EXACT = {"$x^k$ minimizes $f + \\frac{1}{\\varepsilon_k}\\sum \\max\\{0, g_i\\}$",
                           explain_subproblem, AT_TARGET};
static const Line TEST = {"Stop if $x^k$ is feasible, to the tolerance", explain_test,
                          AT_MULTIPLIERS};

static gboolean is_near_optimum(const Run *run) {
  const Survey *survey = &run->setting->survey;
  return survey->end == NLP_OPTIMAL &&
         vector_distance(run->n, run->x, survey->x) < 1e-6 * (1 + vector_norm(run->n, run->x));
}

static gboolean solve_quadratic(Run *run, double eps) {
  g_autofree double *rho = vector_new(run->count);
  for (int i = 0; i < run->count; i++)
    rho[i] = 2 / eps;
  Augmented penalized = {run->nlp, NULL, rho};
  NewtonEnd end = newton_minimize(&(Smooth){run->n, augmented_value, &penalized}, run->x, run->job);
  /* With a tiny ε, rounding can stall the search at a point that is as good as doubles allow. */
  if (end != NEWTON_CONVERGED && !(end == NEWTON_STALLED && is_near_optimum(run)))
    return FALSE;
  for (int i = 0; i < run->count; i++) {
    double c = nlp_value(run->nlp, i, run->x);
    run->w[i] = rho[i] * (i < run->region->m ? fmax(c, 0) : c);
  }
  return TRUE;
}

static gboolean solve_exact(Run *run, double eps) {
  return nlp_solve_elastic(run->nlp, 1 / eps, run->x, run->w, run->job) == NLP_OPTIMAL;
}

static void run_penalty(Run *run) {
  Solution *solution = &run->solution;
  gboolean exact = run->method->kind == BY_EXACT_PENALTY;
  const Line *subproblem = exact ? &EXACT : &QUADRATIC;
  table_add_field(solution->table, FIELD_NUMBER, "eps", "\\varepsilon");
  table_add_field(solution->table, FIELD_NUMBER, "violation", "\\text{violation}");
  solution_add_lines(solution, (const Line *[]){subproblem, &TEST, &SHRINK_EPSILON, NULL});
  double eps = run_parameter(run, "eps0"), tau = run_parameter(run, "tau");
  while (run_advance(run)) {
    gboolean solved = (exact ? solve_exact : solve_quadratic)(run, eps);
    double *row = run_record(run);
    row[run->at.own + EPS] = eps;
    row[run->at.t] = tau;
    solution_did(solution, subproblem, 1);
    if (solved) {
      row[run->at.own + VIOLATION] = nlp_violation(run->nlp, run->x);
      solution_did(solution, &TEST, 1);
    } else {
      vector_scale(run->n + 1, NAN, row + run->at.x, row + run->at.x);
      vector_copy(run->n, run_point(run, solution->iterations - 1), run->x);
    }
    if (row[run->at.own + VIOLATION] < run->setting->tolerance) {
      solution_end(solution, STATUS_SOLVED, "Converged", "The violation is below the tolerance.");
      return;
    }
    if (!solved && (eps < 1e-9 || run->setting->survey.end != NLP_OPTIMAL)) {
      run_lost(run, "the penalized function");
      return;
    }
    if (eps * tau < SMALLEST_EPS) {
      solution_end(
          solution, STATUS_NOT_CONVERGED, "Not converged",
          "$\\varepsilon$ has reached the limit of machine numbers, and $x$ is still outside. "
          "If it has stopped moving, it is caught in a local minimum of the violation; try a "
          "smaller $\\varepsilon_0$.");
      return;
    }
    eps *= tau;
    solution_did(solution, &SHRINK_EPSILON, 1);
  }
}

const ConstrainedMethod PENALTY_METHOD = {
    {"penalty", "Quadratic penalty"}, BY_PENALTY, NULL, run_penalty};
const ConstrainedMethod EXACT_PENALTY_METHOD = {
    {"exact-penalty", "Exact penalty"}, BY_EXACT_PENALTY, NULL, run_penalty};
