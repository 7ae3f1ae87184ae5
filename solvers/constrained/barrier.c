/* The logarithmic barrier: stay inside, behind a wall that gets ever thinner. */
#include "solvers/constrained/run.h"

#include "solvers/numeric/cone.h"
#include "solvers/numeric/slack.h"

enum { EPS, GAP, NEWTON_STEPS }; /* own fields */

static void explain_start(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  double s = -INFINITY;
  for (int i = 0; i < run->region->m; i++)
    s = fmax(s, nlp_value(run->nlp, i, run->start));
  prose_add(prose, PROSE_TEXT, "%s",
            run->setting->x0_given
                ? "The start is given."
                : "Phase one minimizes $s$ subject to $g_i(x) \\le s$, until $s$ is negative.");
  prose_add(prose, PROSE_MATH, "x = %v", run->n, run->start);
  if (run->region->m > 0)
    prose_add(prose, PROSE_GOOD, "The largest $g_i$ is $%n < 0$, so it is an interior point.", s);
}

static void explain_centring(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  const double *own = run_row(run, step.row) + run->at.own;
  prose_add(prose, PROSE_TEXT, "With $\\varepsilon %=$, %d Newton step%s the central path at",
            own[EPS], (int)own[NEWTON_STEPS], own[NEWTON_STEPS] == 1 ? " reaches" : "s reach");
  prose_add(prose, PROSE_MATH, "x^{%d} = \\mathbf{%v}", step.row, run->n, run_point(run, step.row));
  explain_multipliers(
      run, step.row,
      "There $\\lambda_i = -\\varepsilon/g_i$ makes the Lagrangian stationary:", prose);
}

static void explain_test(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  const double *own = run_row(run, step.row) + run->at.own;
  gboolean stops = own[GAP] < run->setting->tolerance;
  prose_add(prose, PROSE_MATH, "m\\varepsilon = %d \\cdot %n %=", run->region->m, own[EPS],
            own[GAP]);
  prose_add(prose, stops ? PROSE_GOOD : PROSE_TEXT, "%s It is %s the tolerance.",
            run->setting->survey.convex ? "$f(x^k)$ is at most this far above the optimum."
                                        : "For a convex problem this would bound the error in $f$.",
            stops ? "below" : "not yet below");
}

static const Line START = {"Take an interior point", explain_start, AT_SETUP};
static const Line CENTRE = {"$x^k$ minimizes $f - \\varepsilon_k \\sum \\log(-g_i)$",
                            explain_centring, AT_TARGET};
static const Line TEST = {"Stop if $m\\varepsilon_k$ is below the tolerance", explain_test,
                          AT_POINT};

typedef struct {
  const Nlp *nlp;
  double eps;
} Barrier;

static double barrier_value(gconstpointer data, const double *x, double *gradient,
                            Matrix *hessian) {
  const Barrier *b = data;
  double value = b->nlp->term(b->nlp, NLP_OBJECTIVE, x, 1, gradient, hessian);
  for (int i = 0; i < b->nlp->m; i++) {
    double g = nlp_value(b->nlp, i, x);
    value -= b->eps * log(-g);
    b->nlp->term(b->nlp, i, x, -b->eps / g, gradient, hessian);
    g_autofree double *normal = hessian ? nlp_gradient(b->nlp, i, x) : NULL;
    if (hessian)
      matrix_add_outer(hessian, b->eps / (g * g), normal);
  }
  return value;
}

static gboolean start_inside(Run *run) {
  if (!run->setting->x0_given) {
    nlp_deepest(run->nlp, run->x, run->job);
    for (int k = 0; k < 40 && !isfinite(nlp_value(run->nlp, NLP_OBJECTIVE, run->x)); k++)
      for (int j = 0; j < run->n; j++) /* towards a point where f is defined */
        run->x[j] = (run->x[j] + run->setting->survey.x[j]) / 2;
    vector_copy(run->n, run->x, run->start);
  } else if (!run_start_feasible(run)) {
    return FALSE;
  }
  for (int i = 0; i < run->region->m; i++)
    if (!(region_value(run->region, i, run->x) < 0))
      return solution_end(
          &run->solution, STATUS_NOT_APPLICABLE, "No interior start",
          run->setting->x0_given
              ? "The barrier is infinite at $x^0$, where $g_{%d} = 0$. Move the start "
                "inside, or remove it to have one found."
              : "Phase one cannot make $g_{%d}$ negative with the others, so the region "
                "has no interior. The penalty methods need none.",
          i + 1);
  return TRUE;
}

static void estimate_multipliers(Run *run, double eps) {
  g_autoptr(Matrix) normals = matrix_new(run->region->p, run->n);
  g_autofree double *target = vector_new(run->n);
  barrier_value(&(Barrier){run->nlp, eps}, run->x, target, NULL);
  for (int i = 0; i < run->count; i++) {
    if (i < run->region->m)
      run->w[i] = -eps / nlp_value(run->nlp, i, run->x);
    else
      vector_scale(run->n, -1, ROW(run->region->rows, i), ROW(normals, i - run->region->m));
  }
  cone_fit(normals, 0, target, run->w + run->region->m);
}

static void run_barrier(Run *run) {
  Solution *solution = &run->solution;
  if (!start_inside(run))
    return;
  table_add_field(solution->table, FIELD_NUMBER, "eps", "\\varepsilon");
  table_add_field(solution->table, FIELD_NUMBER, "gap", "m\\varepsilon");
  table_add_field(solution->table, FIELD_INTEGER, "newton_steps", "\\text{Newton}");
  solution_add_lines(solution, (const Line *[]){&START, &CENTRE, &TEST, &SHRINK_EPSILON, NULL});
  g_autoptr(Affine) plane = region_affine(run->region, NULL, NULL);
  Barrier barrier = {run->nlp, run_parameter(run, "eps0")};
  Smooth smooth = {run->n, barrier_value, &barrier, plane->basis, run->trail};
  while (run_advance(run)) {
    guint before = run->trail->len;
    if (newton_minimize(&smooth, run->x, run->job) != NEWTON_CONVERGED) {
      run_lost(run, "the barrier function");
      return;
    }
    estimate_multipliers(run, barrier.eps);
    double *row = run_record(run), *own = row + run->at.own;
    own[EPS] = barrier.eps;
    own[GAP] = run->region->m * barrier.eps;
    own[NEWTON_STEPS] = (double)(run->trail->len - before) / run->n;
    row[run->at.t] = run_parameter(run, "tau");
    if (solution->iterations == 1)
      solution_did(solution, &START, 1);
    solution_did(solution, &CENTRE, 1);
    solution_did(solution, &TEST, 1);
    if (own[GAP] < run->setting->tolerance) {
      solution_end(solution, STATUS_SOLVED, "Converged", "$m\\varepsilon$ is below the tolerance.");
      return;
    }
    barrier.eps *= row[run->at.t];
    solution_did(solution, &SHRINK_EPSILON, 1);
  }
}

static const char *objection(const Setting *setting) {
  const Region *region = setting->problem->region;
  for (int i = region->m; i < region_count(region); i++)
    if (!region_is_affine(region, i))
      return "its equalities to be linear";
  return NULL;
}

const ConstrainedMethod BARRIER_METHOD = {
    {"barrier", "Logarithmic barrier", "eps0: 1\ntau: 0.5"}, BY_BARRIER, objection, run_barrier};
