/* DFP and BFGS: Newton's method with an inverse Hessian H that is learnt from the moves made.
 * With p = xᵏ⁺¹ − xᵏ and y = gᵏ⁺¹ − gᵏ, both updates make Hₖ₊₁ y = p. */
#include "solvers/descent/run.h"

/* A row keeps pᵀy of its move, and H too when that is small enough to show. */
enum { CURVATURE, H_ENTRIES, MOST_KEPT_ORDER = 12 };

static int memory_size(int n) {
  return H_ENTRIES + (n <= MOST_KEPT_ORDER ? n * n : 0);
}

static Matrix *kept_h(const Descent *run, int k) {
  return run->n > MOST_KEPT_ORDER
             ? NULL
             : matrix_from(run->n, run->n, descent_iterate(run, k).memory + H_ENTRIES);
}

static Matrix *model(const Descent *run, int k) {
  g_autoptr(Matrix) h = kept_h(run, k);
  return h ? matrix_inverse(h) : NULL;
}

static void explain_direction(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row;
  g_autoptr(Matrix) h = kept_h(run, k);
  prose_add(prose, PROSE_TEXT,
            k == 0 ? "$H_0 = I$, so the first direction is the steepest."
                   : "$H_{%d}$ stands in for the inverse of the Hessian.",
            k);
  if (h && k > 0)
    prose_add(prose, PROSE_MATH, "H_{%d} = %m", k, h);
  prose_add(prose, PROSE_MATH, "d^{%d} = -H_{%d}\\,g^{%d} = \\mathbf{%v}", k, k, k, run->n,
            descent_iterate(run, k).d);
}

static void explain_update(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row, n = run->n;
  Iterate it = descent_iterate(run, k);
  g_autofree double *p = descent_gradient(run, k);
  g_autofree double *y = descent_gradient(run, k + 1);
  vector_step(n, y, -1, p, y);
  vector_scale(n, it.t, it.d, p);
  prose_add(prose, PROSE_MATH, "p = x^{%d} - x^{%d} = %v", k + 1, k, n, p);
  prose_add(prose, PROSE_MATH, "y = g^{%d} - g^{%d} = %v", k + 1, k, n, y);
  g_autoptr(Matrix) h = kept_h(run, k + 1);
  if (!(it.memory[CURVATURE] > 0))
    prose_add(prose, PROSE_WARN,
              "$p^\\top y \\approx %r$ is not positive. The update would spoil the "
              "positive definiteness of $H$, so it is skipped.",
              it.memory[CURVATURE]);
  else if (h)
    prose_add(prose, PROSE_MATH, "H_{%d} = %m", k + 1, h);
}

static const Line DIRECTION = {"$d^k = -H_k \\nabla f(x^k)$, with $H_0 = I$", explain_direction,
                               STAGE_DIRECTION};
static const Line DFP_UPDATE = {
    "$H_{k+1} = H_k + \\frac{pp^\\top}{p^\\top y} - \\frac{H_k yy^\\top H_k}{y^\\top H_k y}$",
    explain_update, STAGE_MOVED};
static const Line BFGS_UPDATE = {"$H_{k+1} = H_k + \\left(1 + \\frac{y^\\top H_k y}{p^\\top "
                                 "y}\\right)\\frac{pp^\\top}{p^\\top y} - "
                                 "\\frac{py^\\top H_k + H_k yp^\\top}{p^\\top y}$",
                                 explain_update, STAGE_MOVED};

static void update(Matrix *h, const double *p, const double *y, const Line *formula) {
  int n = h->rows;
  g_autofree double *hy = vector_new(n);
  matrix_apply(h, y, hy);
  double py = vector_dot(n, p, y), yhy = vector_dot(n, y, hy);
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      AT(h, i, j) += formula == &DFP_UPDATE
                         ? p[i] * p[j] / py - hy[i] * hy[j] / yhy
                         : ((1 + yhy / py) * p[i] * p[j] - p[i] * hy[j] - hy[i] * p[j]) / py;
}

/* The last row keeps H as well, since the update before it shows it. */
static gboolean continues_with(Descent *run, const Matrix *h) {
  gboolean continues = descent_continues(run);
  vector_copy(memory_size(run->n) - H_ENTRIES, h->v, descent_row(run) + run->at.memory + H_ENTRIES);
  return continues;
}

static void run_quasi_newton(Descent *run) {
  int n = run->n;
  const Line *formula = run->method == &DFP_METHOD ? &DFP_UPDATE : &BFGS_UPDATE;
  g_autoptr(Matrix) h = matrix_identity(n);
  g_autofree double *p = vector_new(n);
  g_autofree double *y = vector_new(n);
  descent_outline(run, (const Line *[]){&DIRECTION, NULL}, (const Line *[]){formula, NULL});
  while (continues_with(run, h)) {
    vector_scale(n, -1, run->g, y);
    matrix_apply(h, y, run->d);
    descent_chose(run, &DIRECTION);
    if (!line_search(run) || !descent_move(run))
      return;

    vector_scale(n, run->t, run->d, p);
    vector_step(n, y, 1, run->g, y);
    double curvature = vector_dot(n, p, y);
    descent_row(run)[run->at.memory + CURVATURE] = curvature;
    if (curvature > 0)
      update(h, p, y, formula);
    solution_did(&run->solution, formula, 1);
  }
}

const DescentMethod DFP_METHOD = {{"dfp", "DFP"}, run_quasi_newton, memory_size, model};
const DescentMethod BFGS_METHOD = {{"bfgs", "BFGS"}, run_quasi_newton, memory_size, model};
