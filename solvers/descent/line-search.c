/* The three ways to choose a step length. */
#include "solvers/descent/run.h"

#include <math.h>

enum { MOST_TRIALS = 100000 };

static double slope_at(const Descent *run, int k) {
  g_autofree double *g = descent_gradient(run, k);
  return vector_dot(run->n, g, descent_iterate(run, k).d);
}

static void explain_exact(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row;
  Iterate it = descent_iterate(run, k);
  if (run->f->quadratic) {
    prose_add(prose, PROSE_TEXT, "$f$ is quadratic, so the best step has a closed form.");
    prose_add(prose, PROSE_MATH,
              "t_{%d} = -\\frac{g^\\top d}{d^\\top Qd} = \\frac{%n}{%n} = \\mathbf{%n}", k,
              -slope_at(run, k), matrix_form(run->f->quadratic->q, it.d, it.d), it.t);
  } else {
    prose_add(
        prose, PROSE_TEXT,
        "A numerical search finds the lowest point of $\\varphi(t) = f(x^{%d} + t\\,d^{%d})$.", k,
        k);
    prose_add(prose, PROSE_MATH, "\\varphi'(t) = 0 \\text{ at } t_{%d} = \\mathbf{%n}", k, it.t);
  }
  prose_add(
      prose, PROSE_NOTE,
      "The line touches a contour there, so the next gradient is orthogonal to $d^{%d}$%s.", k,
      run->method == &GRADIENT_METHOD && run->n > 1 ? ", which is why the path zig-zags" : "");
}

double armijo_trial(const Descent *run, int trial) {
  double t = run->problem->tbar;
  while (trial-- > 0)
    t *= run->problem->gamma;
  return t;
}

static void explain_first_trial(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row;
  prose_add(prose, PROSE_TEXT,
            "The search starts from $\\bar t = %n$. The slope along the direction is",
            run->problem->tbar);
  prose_add(prose, PROSE_MATH, "(d^{%d})^\\top g^{%d} %=", k, k, slope_at(run, k));
  prose_add(
      prose, PROSE_NOTE,
      "A step must give at least the share $\\alpha = %n$ of the fall that this slope promises.",
      run->problem->alpha);
}

static void explain_trial(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row;
  Iterate it = descent_iterate(run, k);
  double t = armijo_trial(run, step.repeat), value;
  function_along(run->f, it.x, it.d, 1, &t, &value);
  gboolean accepted = step.repeat == it.trials - 1;
  prose_add(prose, PROSE_TEXT, "Trial %d of %d, with $t = %n$:", step.repeat + 1, it.trials, t);
  double promised = run->problem->alpha * t * slope_at(run, k);
  if (fabs(value - it.f - promised) <
      1e-4 * fabs(it.f)) /* five digits would show two equal numbers */
    prose_add(prose, PROSE_MATH,
              "f(x^{%d} + t\\,d^{%d}) - f(x^{%d}) %= %s %n = \\alpha t\\,d^\\top g", k, k, k,
              value - it.f, accepted ? "\\le" : ">", promised);
  else if (isfinite(value))
    prose_add(prose, PROSE_MATH,
              "f(x^{%d} + t\\,d^{%d}) %= %s %n = f(x^{%d}) + \\alpha t\\,d^\\top g", k, k, value,
              accepted ? "\\le" : ">", it.f + promised, k);
  else
    prose_add(prose, PROSE_WARN, "The step leaves the domain of $f$, which counts as too long.");
  if (accepted)
    prose_add(prose, PROSE_GOOD, "$f$ falls enough, so $t_{%d} = %n$.", k, t);
  else
    prose_add(prose, PROSE_TEXT, "Not enough of a fall. Shrink the step by $\\gamma = %n$.",
              run->problem->gamma);
}

static void explain_fixed(const Solution *solution, Step step, Prose *prose) {
  prose_add(prose, PROSE_MATH, "t_{%d} = %n", step.row, ((const Descent *)solution)->problem->step);
  prose_add(prose, PROSE_NOTE,
            "The length is fixed in advance, and nothing checks that $f$ falls.");
}

static const Line EXACT = {"$t_k$ minimizes $f(x^k + t\\,d^k)$", explain_exact, STAGE_LENGTH};
static const Line FIRST_TRIAL = {"$t_k = \\bar t$", explain_first_trial, STAGE_DIRECTION};
static const Line TRIAL = {"While $f(x^k + t_k d^k) > f(x^k) + \\alpha t_k (d^k)^\\top \\nabla "
                           "f(x^k)$: $t_k = \\gamma t_k$",
                           explain_trial, STAGE_TRIAL};
static const Line FIXED = {"$t_k =$ the fixed step", explain_fixed, STAGE_LENGTH};

const Line *const *line_search_lines(const Descent *run) {
  static const Line *const LINES[][3] = {[SEARCH_EXACT] = {&EXACT},
                                         [SEARCH_ARMIJO] = {&FIRST_TRIAL, &TRIAL},
                                         [SEARCH_FIXED] = {&FIXED}};
  return LINES[run->search];
}

static gboolean armijo_search(Descent *run, double slope) {
  const DescentProblem *problem = run->problem;
  g_autofree double *y = vector_new(run->n);
  solution_did(&run->solution, &FIRST_TRIAL, 1);
  run->t = problem->tbar;
  for (int trials = 1; trials <= MOST_TRIALS && !job_cancelled(run->job); trials++) {
    vector_step(run->n, run->x, run->t, run->d, y);
    double value = descent_value(run, y);
    gboolean vanished = memcmp(y, run->x, run->n * sizeof(double)) == 0;
    if (vanished || (isfinite(value) && value <= run->value + problem->alpha * run->t * slope)) {
      descent_row(run)[run->at.trials] = trials;
      solution_did(&run->solution, &TRIAL, trials);
      return TRUE;
    }
    run->t *= problem->gamma;
  }
  return solution_end(&run->solution, STATUS_NOT_CONVERGED, "Line search failed",
                      "%d trials found no step that falls enough. Choose a smaller $\\gamma$.",
                      MOST_TRIALS);
}

gboolean line_search(Descent *run) {
  Solution *solution = &run->solution;
  double slope = vector_dot(run->n, run->g, run->d);
  if (run->search == SEARCH_FIXED) {
    run->t = run->problem->step;
    solution_did(solution, &FIXED, 1);
    return TRUE;
  }
  if (!isfinite(slope))
    return solution_end(solution, STATUS_NOT_CONVERGED, "Diverging",
                        "The slope along the direction overflows.");
  if (slope >= 0)
    return solution_end(solution, STATUS_NOT_APPLICABLE, "Not a descent direction",
                        "$\\nabla f^\\top d \\approx %r \\ge 0$ at $x^{%d}$, so $f$ does not fall "
                        "along $d$ and no line "
                        "search can succeed. %s",
                        slope, solution->iterations,
                        run->method == &NEWTON_METHOD
                            ? "The Hessian is not positive definite here; BFGS avoids that."
                            : "Rounding has taken over; try a larger tolerance.");
  if (run->search == SEARCH_ARMIJO)
    return armijo_search(run, slope);
  solution_did(solution, &EXACT, 1);
  return exact_search(run);
}
