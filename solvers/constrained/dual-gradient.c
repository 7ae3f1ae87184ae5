/* The dual gradient method: raise the price of each constraint by as much as it is broken. */
#include "solvers/constrained/run.h"

enum { PHI, MOVE }; /* own fields */
enum { MOST_HALVINGS = 40 };

static void explain_primal(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  explain_multipliers(run, step.row, "At the prices", prose);
  prose_add(prose, PROSE_TEXT, "the Lagrangian is least at $x^{%d} = \\mathbf{%v}$.", step.row,
            run->n, run_point(run, step.row));
  prose_add(prose, PROSE_NOTE, "Its value $\\varphi %=$ is a lower bound on $f$ over the region.",
            run_row(run, step.row)[run->at.own + PHI]);
}

static void explain_test(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  double move = run_row(run, step.row)[run->at.own + MOVE];
  gboolean stops = move < run->setting->tolerance;
  prose_add(prose, stops ? PROSE_GOOD : PROSE_TEXT,
            "The multipliers have moved by $%r$, which is %sbelow the tolerance.", move,
            stops ? "" : "not ");
}

static void explain_ascent(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  g_autofree double *values = vector_new(run->count);
  for (int i = 0; i < run->count; i++)
    values[i] = region_value(run->region, i, run_point(run, step.row));
  prose_add(
      prose, PROSE_TEXT,
      "The constraints' values are the gradient of the dual function: $\\nabla\\varphi = %v$.",
      run->count, values);
  g_autofree char *lead = tex_printf("The step $t %=$ gives", run_row(run, step.row)[run->at.t]);
  explain_multipliers(run, step.row + 1, lead, prose);
}

static const Line PRIMAL = {"$x^k$ minimizes $L(x, \\lambda^k)$", explain_primal, AT_POINT};
static const Line TEST = {"Stop if $\\lambda$ has moved less than the tolerance", explain_test,
                          AT_POINT};
static const Line ASCEND = {"$\\lambda^{k+1} = \\max\\{0, \\lambda^k + t\\,g(x^k)\\}$",
                            explain_ascent, AT_MULTIPLIERS};

static double lagrangian(gconstpointer data, const double *x, double *gradient, Matrix *hessian) {
  const Run *run = data;
  return nlp_lagrangian(run->nlp, x, run->w, gradient, hessian);
}

/* Moves x to the minimizer, and returns φ; −∞ when there is none. */
static double dual_value(Run *run) {
  gboolean found =
      newton_minimize(&(Smooth){run->n, lagrangian, run}, run->x, run->job) == NEWTON_CONVERGED;
  return found ? lagrangian(run, run->x, NULL, NULL) : -INFINITY;
}

/* One over the greatest curvature of φ, whose Hessian is −J (∇²L)⁻¹ Jᵀ. */
static double safe_step(const Run *run) {
  g_autoptr(Matrix) hessian = matrix_new(run->n, run->n), jacobian = matrix_new(run->count, run->n);
  lagrangian(run, run->x, NULL, hessian);
  g_autoptr(Matrix) inverse = matrix_inverse(hessian);
  for (int i = 0; i < run->count; i++)
    run->nlp->term(run->nlp, i, run->x, 1, ROW(jacobian, i), NULL);
  g_autoptr(Matrix) curvature = inverse ? matrix_restricted(inverse, jacobian) : NULL;
  g_autofree double *values = vector_new(run->count);
  gboolean known = curvature && run->count > 0 && matrix_eigen(curvature, values, NULL);
  return known && values[run->count - 1] > 0 ? 1 / values[run->count - 1] : 1;
}

/* Returns the new φ. With `careful`, the step is halved until φ rises as a parabola promises. */
static double ascend(Run *run, double t, gboolean careful) {
  double *row = run_newest(run), before = row[run->at.own + PHI], phi = -INFINITY;
  const double *x = row + run->at.x, *w = row + run->at.w;
  for (int k = 0; k < (careful ? MOST_HALVINGS : 1); k++, t /= 2) {
    double promised = 0;
    for (int i = 0; i < run->count; i++) {
      double c = nlp_value(run->nlp, i, x);
      run->w[i] = i < run->region->m ? fmax(w[i] + t * c, 0) : w[i] + t * c;
      promised += (run->w[i] - w[i]) * (c - (run->w[i] - w[i]) / (2 * t));
    }
    vector_copy(run->n, x, run->x);
    row[run->at.t] = t;
    phi = dual_value(run);
    if (phi >= before + promised / 2 - 1e-13 * (1 + fabs(before)))
      break;
  }
  return phi;
}

static void run_dual(Run *run) {
  Solution *solution = &run->solution;
  if (!isfinite(nlp_value(run->nlp, NLP_OBJECTIVE, run->x)))
    vector_copy(run->n, run->setting->survey.x, run->x);
  double phi = dual_value(run), fixed = run_parameter(run, "step"), move = INFINITY;
  if (!isfinite(phi)) {
    run_lost(run, "the Lagrangian at $\\lambda = 0$");
    return;
  }
  table_add_field(solution->table, FIELD_NUMBER, "phi", "\\varphi");
  table_add_field(solution->table, FIELD_NUMBER, "move", "\\|\\Delta\\lambda\\|");
  solution_add_lines(solution, (const Line *[]){&PRIMAL, &TEST, &ASCEND, NULL});
  gboolean constant = run->region->linear && run->setting->problem->objective->f->quadratic;
  double t = isnan(fixed) ? safe_step(run) : fixed;
  while (TRUE) {
    double *own = run_record(run) + run->at.own;
    own[PHI] = phi;
    own[MOVE] = solution->iterations > 0 ? move : NAN;
    solution_did(solution, &PRIMAL, 1);
    if (solution->iterations > 0)
      solution_did(solution, &TEST, 1);
    if (move < run->setting->tolerance) {
      solution_end(solution, STATUS_SOLVED, "Converged",
                   "The multipliers have moved less than the tolerance.");
      return;
    }
    if (!run_advance(run))
      return;
    t = isnan(fixed) && !constant ? safe_step(run) : t;
    if (isnan(fixed) && !constant && t < 1e-4) /* the curvature here says little where f is flat */
      t = fmax(t, solution->iterations > 1 ? 2 * run_row(run, solution->iterations - 2)[run->at.t]
                                           : 1);
    phi = ascend(run, t, isnan(fixed));
    move = vector_distance(run->count, run->w, run_newest(run) + run->at.w);
    if (!isfinite(phi) || !(move < 1e30)) {
      solution_end(solution, STATUS_NOT_CONVERGED, "Diverging",
                   "The multipliers overshoot until the Lagrangian has no minimizer within reach. "
                   "Try a smaller step.");
      return;
    }
    solution_did(solution, &ASCEND, 1);
  }
}

static const char *objection(const Setting *setting) {
  gboolean flat = setting->problem->objective->f->quadratic &&
                  setting->convexity.strongly_convex != VERDICT_YES;
  return flat || (setting->convexity.convex != VERDICT_YES && !setting->survey.convex)
             ? "a strictly convex objective, so that the Lagrangian has just one minimizer"
             : objection_to_nonconvex_region(setting);
}

const ConstrainedMethod DUAL_GRADIENT_METHOD = {
    {"dual-gradient", "Dual gradient"}, BY_DUAL_GRADIENT, objection, run_dual};
