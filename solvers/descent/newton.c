/* Newton's method: go to the stationary point of the quadratic model. */
#include "solvers/descent/run.h"

static Matrix *model(const Descent *run, int k) {
  return function_hessian(run->f, descent_iterate(run, k).x);
}

static void explain_direction(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row;
  Iterate it = descent_iterate(run, k);
  g_autoptr(Matrix) hessian = model(run, k);
  g_autofree double *g = descent_gradient(run, k);
  prose_add(prose, PROSE_TEXT,
            "The direction leads to the stationary point of the quadratic model at $x^{%d}$.", k);
  prose_add(prose, PROSE_MATH, "\\nabla^2 f(x^{%d}) = %m", k, hessian);
  prose_add(prose, PROSE_MATH, "d^{%d} = -[\\nabla^2 f]^{-1} g^{%d} = \\mathbf{%v}", k, k, run->n,
            it.d);
  if (vector_dot(run->n, g, it.d) >= 0)
    prose_add(prose, PROSE_WARN,
              "This is not a descent direction: the Hessian is not positive "
              "definite, so that point is no minimum of the model.");
}

static const Line DIRECTION = {"Solve $\\nabla^2 f(x^k)\\,d^k = -\\nabla f(x^k)$",
                               explain_direction, STAGE_DIRECTION};

static gboolean solve_newton_system(Descent *run) {
  Solution *solution = &run->solution;
  g_autoptr(Matrix) hessian = function_hessian(run->f, run->x);
  run->evaluations.hessian++;
  if (matrix_solve(hessian, run->g, run->d)) {
    vector_scale(run->n, -1, run->d, run->d);
    descent_chose(run, &DIRECTION);
    return TRUE;
  }
  solution_did(solution, &DIRECTION, 1);
  Iterate start = descent_iterate(run, 0);
  if (run->value > start.f &&
      vector_norm(run->n, run->x) > 1e6 * (1 + vector_norm(run->n, start.x)))
    return solution_end(
        solution, STATUS_NOT_CONVERGED, "Diverging",
        "The iterates have run off to $%v$, where the curvature is too small to compute. The start "
        "was too far from a minimum for full Newton steps; a line search prevents that.",
        run->n, run->x);
  if (!vector_is_finite(run->n * run->n, hessian->v))
    return solution_end(
        solution, STATUS_NOT_APPLICABLE, "No Hessian",
        "The second derivatives at $x^{%d}$ are not finite, or too large to work out. "
        "BFGS needs only the gradient.",
        solution->iterations);
  return solution_end(
      solution, STATUS_NOT_APPLICABLE, "Singular Hessian",
      "$\\nabla^2 f(x^{%d}) = %m$ has no inverse, so the model has no single stationary "
      "point to go to. Start elsewhere, or use a method that needs only the gradient.",
      solution->iterations, hessian);
}

static void run_newton(Descent *run) {
  descent_outline(run, (const Line *[]){&DIRECTION, NULL}, NULL);
  while (descent_continues(run))
    if (!solve_newton_system(run) || !line_search(run) || !descent_move(run))
      return;
}

const DescentMethod NEWTON_METHOD = {
    {"newton", "Newton", "line search: fixed"}, run_newton, .model = model};
