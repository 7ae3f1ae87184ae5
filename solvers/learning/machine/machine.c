/* From an exercise to a checked model: run a method, finish exactly, and recover b and ξ. */
#include "solvers/learning/machine/internal.h"

#include "solvers/base/number.h"
#include "solvers/learning/machine/precise.h"

#include <float.h>
#include <math.h>

/* After SMO has converged, the exact finish only polishes, and is worth it only while it is quick.
 */
enum { MOST_FREE_TO_POLISH = 30, MOST_WORK_TO_POLISH = 6000, MOST_PRIMAL_FEATURES = 100 };
#define MOST_LEEWAY 0.01
#define PREVIEW_TOLERANCE 3e-3

const Choice FORMULATIONS[] = {{"dual", "Dual"}, {"primal", "Primal"}, {NULL}};

static void set_targets(MachineProblem *p, double epsilon) {
  p->epsilon = epsilon;
  for (int k = 0; k < p->m; k++)
    p->t[k] = p->y[k % p->x->rows] - p->s[k] * epsilon;
}

static double largest_kernel_value(const MachineProblem *p) {
  double largest = 0;
  for (int i = 0; i < p->x->rows; i++)
    largest = fmax(largest, fabs(kernel_value(&p->kernel, p->x->cols, ROW(p->x, i), ROW(p->x, i))));
  return largest;
}

static gboolean read_problem(Machine *machine, const Exercise *exercise, double c, GError **error) {
  const Dataset *data = machine->learning.data;
  MachineProblem *p = &machine->problem;
  machine->regression = data->response == RESPONSE_TARGET;
  machine->primal = exercise_choice(exercise, exercise->method, "formulation") == 1;
  machine->tolerance = exercise_number(exercise, "tolerance");
  machine->max_iterations = exercise_integer(exercise, "max iterations");
  int m = data->count * (machine->regression ? 2 : 1);
  *p = (MachineProblem){data->x,
                        m,
                        vector_new(m),
                        vector_new(m),
                        data->y,
                        0,
                        c,
                        {exercise_choice(exercise, exercise->method, "kernel"),
                         exercise_integer(exercise, "degree"), exercise_number(exercise, "gamma"),
                         exercise_number(exercise, "beta")}};
  for (int k = 0; k < m; k++)
    p->s[k] = !machine->regression ? data->y[k] : k < data->count ? 1 : -1;
  set_targets(p, machine->regression ? exercise_number(exercise, "epsilon") : 0);

  if (p->kernel.kind == KERNEL_GAUSSIAN && p->kernel.gamma <= 0)
    return exercise_fail(exercise, "gamma", error,
                         "'gamma' must be positive for the Gaussian kernel");
  if (p->kernel.kind == KERNEL_POLYNOMIAL && p->kernel.degree < 1)
    return exercise_fail(exercise, "degree", error,
                         "'degree' must be at least 1 for the polynomial kernel");
  if (!(largest_kernel_value(p) < 1e120))
    return exercise_fail(
        exercise, p->kernel.kind == KERNEL_POLYNOMIAL ? "degree" : "kernel", error,
        "the kernel exceeds 1e120 on this data; scale the data down or lower the degree");
  if (p->kernel.kind == KERNEL_SIGMOID)
    machine->negative_eigenvalue = kernel_negative_eigenvalue(&p->kernel, data->x);
  return TRUE;
}

/* The rounding error of f when its kernel terms are summed in doubles. */
static double rounding_of(const MachineProblem *p, const double *lambda) {
  return DBL_EPSILON * largest_kernel_value(p) * vector_norm(p->m, lambda);
}

static gboolean needs_finish(const Machine *machine, const double *lambda, RunEnd end) {
  const MachineProblem *p = &machine->problem;
  gint64 free = 0, support = 0;
  for (int k = 0; k < p->m; k++) {
    support += lambda[k] > 0;
    free += lambda[k] > 0 && lambda[k] < p->c;
  }
  if (end == RUN_LIMIT || machine->negative_eigenvalue < 0)
    return FALSE;
  return end == RUN_STUCK || rounding_of(p, lambda) > machine->tolerance / 10 ||
         (free <= MOST_FREE_TO_POLISH && support * p->x->rows <= MOST_WORK_TO_POLISH);
}

static void keep_least_model(Machine *machine, const MachineProblem *trial, const double *lambda) {
  if (rounding_of(trial, lambda) > 1e-4 * trial->epsilon)
    return;
  Model *least = &machine->least;
  *least = (Model){&machine->problem, vector_dup(trial->m, lambda)};
  model_derive_w(least);
  double highest = -INFINITY; /* the tube is tight, so some point lies on its upper edge */
  for (int i = 0; i < trial->x->rows; i++)
    highest = fmax(highest, trial->t[i] - model_value(least, ROW(trial->x, i)));
  least->b = highest;
}

/* How far the rounding of y and of a ray can move a bound on ε, with room to spare. */
static double epsilon_rounding(const MachineProblem *p) {
  return 8 * DBL_EPSILON * vector_max_norm(p->x->rows, p->y);
}

/* A ray λ rules out every ε below Σ λₖsₖyₖ / Σ λₖ. */
static double epsilon_bound(const MachineProblem *p, const double *ray) {
  long double weighted = 0, total = 0;
  for (int k = 0; k < p->m; k++) {
    weighted += (long double)ray[k] * p->s[k] * p->y[k % p->x->rows];
    total += ray[k];
  }
  return (double)(weighted / total);
}

double machine_shown_least_epsilon(const Machine *machine) {
  enum { SHOWN_DIGITS = 5 };
  double least = machine->least_epsilon;
  if (!(least > 0) || number_is_tidy(least))
    return least;
  double unit = pow(10, floor(log10(least)) + 1 - SHOWN_DIGITS);
  return unit * ceil((least - fmin(epsilon_rounding(&machine->problem), unit) / 2) / unit);
}

/* Trying the bound of a ray gives a better ray, or none. */
static void find_least_epsilon(Machine *machine, Job *job) {
  MachineProblem trial = machine->problem;
  g_autofree double *t = vector_new(trial.m);
  g_autofree double *lambda = vector_new(trial.m);
  trial.t = t;
  for (int round = 0, pivots; round < 100; round++) {
    double bound = epsilon_bound(&trial, machine->ray);
    vector_scale(trial.m, 0, lambda, lambda);
    set_targets(&trial, bound + epsilon_rounding(&trial));
    g_autoptr(Precise) precise = precise_new(&trial, lambda, job);
    PreciseEnd end = precise_solve(precise, lambda, &pivots, job);
    if (end != PRECISE_UNBOUNDED) {
      machine->least_epsilon = end == PRECISE_OPTIMAL ? bound : NAN;
      if (end == PRECISE_OPTIMAL)
        keep_least_model(machine, &trial, lambda);
      return;
    }
    vector_copy(trial.m, lambda, machine->ray);
  }
}

static void end_infeasible(Machine *machine, const double *ray, Job *job) {
  const MachineProblem *p = &machine->problem;
  Solution *solution = &machine->learning.solution;
  int involved = 0;
  for (int k = 0; k < p->m; k++)
    involved += ray[k] > 0;
  /* The Gaussian kernel can fit any distinct points, so only two equal ones can rule it out. */
  if (p->kernel.kind >= KERNEL_GAUSSIAN && involved > 2) {
    solution_end(solution, STATUS_NOT_CONVERGED, "Too ill-conditioned",
                 "The multipliers outgrow the working precision. Allow slack, or raise $\\gamma$.");
    return;
  }
  machine->ray = vector_dup(p->m, ray);
  if (!machine->regression) {
    solution_end(solution, STATUS_INFEASIBLE, "Not separable",
                 "The convex hulls of the two classes overlap%s, so no hyperplane lies between "
                 "them. A soft margin "
                 "allows for that.",
                 p->kernel.kind == KERNEL_LINEAR ? "" : " in the feature space");
    return;
  }
  find_least_epsilon(machine, job);
  solution_end(solution, STATUS_INFEASIBLE, "The tube is too narrow",
               "No such function comes within $\\varepsilon = %n$ of every point. The least "
               "$\\varepsilon$ that works is "
               "$%n$. Or give $C$, to allow slack.",
               p->epsilon, machine_shown_least_epsilon(machine));
}

/* b from the free multipliers; without any, the middle of the range that the KKT conditions allow.
 */
static void recover_b(Machine *machine) {
  const MachineProblem *p = &machine->problem;
  const double *lambda = machine->best.lambda;
  double low = -INFINITY, high = INFINITY, sum = 0;
  int free = 0;
  for (int k = p->m - 1; k >= 0; k--) {
    double e = p->t[k] - machine->values[k % p->x->rows];
    gboolean below = lambda[k]<p->c, above = lambda[k]> 0;
    low = (p->s[k] > 0 ? below : above) ? fmax(low, e) : low;
    high = (p->s[k] > 0 ? above : below) ? fmin(high, e) : high;
    if (below && above) {
      machine->free = k;
      sum += e;
      free++;
    }
  }
  machine->b_range[0] = low;
  machine->b_range[1] = high;
  machine->violation = fmax(low - high, 0);
  double b = free > 0 ? sum / free : (low + high) / 2;
  machine->best.b = fabs(b) < 1e-14 * vector_max_norm(p->m, p->t) ? 0 : b;
}

/* Everything is computed afresh from the multipliers, and so checks the method. */
static void evaluate(Machine *machine, const double *lambda, Job *job) {
  const MachineProblem *p = &machine->problem;
  Model *best = &machine->best;
  int points = p->x->rows;
  *best = (Model){p, vector_dup(p->m, lambda)};
  for (int i = 0; machine->regression && i < points; i++) { /* with ε = 0 both may be positive */
    double common = fmin(lambda[i], lambda[points + i]);
    best->lambda[i] -= common;
    best->lambda[points + i] -= common;
  }
  model_derive_w(best);
  machine->values = vector_new(points);
  if (machine->precise) {
    machine->square = precise_values(machine->precise, machine->values);
    best->precise =
        rounding_of(p, lambda) > 1e-9 * vector_max_norm(p->m, p->t) ? machine->precise : NULL;
    if (best->w)
      precise_w(machine->precise, best->w);
  } else {
    if (best->w)
      matrix_apply(p->x, best->w, machine->values);
    else
      model_add_kernel_terms(best, p->x, machine->values, job);
    for (int k = 0; k < p->m; k++)
      machine->square += p->s[k] * lambda[k] * machine->values[k % points];
  }
  recover_b(machine);
  machine->leeway =
      machine->violation <= fmin(10 * machine->tolerance, MOST_LEEWAY) ? machine->violation : 0;

  machine->xi = vector_new(p->m);
  machine->primal_value = machine->square / 2;
  machine->dual_value = -machine->square / 2;
  double noise =
      1e-12 * fmax(vector_max_norm(points, machine->values), vector_max_norm(p->m, p->t));
  for (int i = 0; i < points; i++)
    machine->values[i] += best->b;
  for (int k = 0; k < p->m; k++) {
    double shortfall = p->s[k] * (p->t[k] - machine->values[k % points]);
    machine->primal_value += isfinite(p->c) && shortfall > noise ? p->c * shortfall : 0;
    machine->dual_value += p->s[k] * best->lambda[k] * p->t[k];
    machine->xi[k] =
        shortfall > noise + machine->leeway || (best->lambda[k] == p->c && shortfall > noise)
            ? shortfall
            : 0;
  }
}

static RunEnd finish(Machine *machine, double *lambda, RunEnd end, Job *job) {
  Solution *solution = &machine->learning.solution;
  MachineProblem *p = &machine->problem;
  g_autofree double *start = vector_dup(p->m, lambda);
  g_autoptr(Precise) precise = precise_new(p, lambda, job);
  PreciseEnd found = precise_solve(precise, lambda, &machine->finishing_pivots, job);
  /* The double nearest to 1/3 is below it, so a tube that only rounding rules out is widened. */
  double epsilon = p->epsilon, widened = epsilon + epsilon_rounding(p);
  if (found == PRECISE_UNBOUNDED && machine->regression && epsilon_bound(p, lambda) <= widened) {
    vector_copy(p->m, start, lambda);
    precise_free(precise);
    set_targets(p, widened);
    precise = precise_new(p, lambda, job);
    found = precise_solve(precise, lambda, &machine->finishing_pivots, job);
    set_targets(p, epsilon);
  }
  g_ptr_array_add(solution->lines, (gpointer)&FINISH_LINE);
  if (found != PRECISE_OPTIMAL)
    solution_did(solution, &FINISH_LINE, 1);
  if (found == PRECISE_UNBOUNDED)
    end_infeasible(machine, lambda, job);
  if (found == PRECISE_OPTIMAL)
    machine->precise = g_steal_pointer(&precise);
  return found == PRECISE_OPTIMAL ? RUN_CONVERGED : end;
}

/* A finish that does more than polish is one more iteration, so that the table ends on the answer.
 */
static void record_finish(Machine *machine, gboolean stuck) {
  Solution *solution = &machine->learning.solution;
  double reached =
      table_row(solution->table, table_rows(solution->table) -
                                     1)[machine->primal ? machine->at.primal : machine->at.dual];
  if (stuck || fabs(reached - machine->dual_value) > 1e-5 * fabs(machine->dual_value)) {
    double *row = table_add_row(solution->table);
    solution->iterations++;
    row[machine->at.b] = machine->best.b;
    row[machine->at.primal] =
        machine->primal || isfinite(machine->problem.c) ? machine->primal_value : NAN;
    if (machine->primal) {
      vector_copy(machine->problem.x->cols, machine->best.w, row + machine->at.w);
    } else {
      row[machine->at.iteration] = solution->iterations;
      row[machine->at.violation] = machine->violation;
      row[machine->at.dual] = machine->dual_value;
    }
  }
  solution_did(solution, &FINISH_LINE, 1);
}

static void refuse_primal(Machine *machine) {
  Solution *solution = &machine->learning.solution;
  solution_add_lines(solution, (const Line *[]){&W_LINE, NULL});
  solution_did(solution, &W_LINE, 1);
  if (machine->problem.kernel.kind != KERNEL_LINEAR)
    solution_end(solution, STATUS_NOT_APPLICABLE, "The primal needs the linear kernel",
                 "With another kernel $w$ lives in the feature space, where only scalar products "
                 "are known. Use the dual.");
  else
    solution_end(solution, STATUS_NOT_APPLICABLE, "Too many features for the primal",
                 "The active-set method takes up to %d features. Use the dual.",
                 MOST_PRIMAL_FEATURES);
}

static void run(Machine *machine, Job *job) {
  const MachineProblem *p = &machine->problem;
  Solution *solution = &machine->learning.solution;
  g_autofree double *lambda = vector_new(p->m);
  gboolean rough = !job_effort(job, TRUE, FALSE);
  machine->tolerance = fmax(machine->tolerance, rough ? PREVIEW_TOLERANCE : 0);
  RunEnd end = (machine->primal ? primal_run : smo_run)(machine, lambda, job);
  gboolean stuck = end == RUN_STUCK;
  if (needs_finish(machine, lambda, end) && !(rough && end == RUN_CONVERGED))
    end = finish(machine, lambda, end, job);
  if (solution->outcome || job_cancelled(job))
    return;
  if (end != RUN_CONVERGED && machine->negative_eigenvalue < 0 && !isfinite(p->c)) {
    solution_end(
        solution, STATUS_NOT_APPLICABLE, "The kernel matrix is indefinite",
        "It has a negative eigenvalue, and without slack the dual then grows without bound.");
    return;
  }
  if (end == RUN_CONVERGED || !machine->primal) {
    evaluate(machine, lambda, job);
    machine_add_points_table(machine);
  }
  if (machine->precise)
    record_finish(machine, stuck);
  /* SMO's own sums may have drifted, so it is this fresh violation that counts. */
  if (end != RUN_CONVERGED ||
      !(machine->precise || machine->violation <= 10 * machine->tolerance)) {
    solution_end(solution, STATUS_NOT_CONVERGED,
                 end == RUN_LIMIT ? "Iteration limit" : "Too ill-conditioned",
                 "After %d iteration%s the KKT conditions are not met. %s", solution->iterations,
                 plural(solution->iterations),
                 end == RUN_LIMIT ? "Raise the limit." : "Scale the data, or lower $C$.");
    return;
  }
  solution_add_lines(solution, (const Line *[]){&W_LINE, &B_LINE, NULL});
  solution_did(solution, &W_LINE, 1);
  solution_did(solution, &B_LINE, 1);
  if (machine->negative_eigenvalue < 0)
    solution_end(solution, STATUS_SOLVED, "The kernel matrix is indefinite",
                 "It has an eigenvalue of at most $%r$, so the dual is not concave. The KKT "
                 "conditions hold, but the "
                 "point may not be optimal.",
                 machine->negative_eigenvalue);
  else
    solution_end(solution, STATUS_SOLVED, "Optimal",
                 "The KKT conditions hold, and the problem is convex.");
}

Solution *machine_solve(Exercise *exercise, Dataset *data, double c, Job *job, GError **error) {
  Machine *machine = solution_new(sizeof(Machine), &MACHINE_SOLUTION, table_new("k", 0));
  g_autoptr(Solution) solution = &machine->learning.solution;
  machine->learning.data = data;
  machine->free = machine->finishing_pivots = -1;
  machine->least_epsilon = NAN;
  if (!read_problem(machine, exercise, c, error))
    return NULL;
  if (machine->primal &&
      (machine->problem.kernel.kind != KERNEL_LINEAR || data->n > MOST_PRIMAL_FEATURES))
    refuse_primal(machine);
  else
    run(machine, job);
  return g_steal_pointer(&solution);
}
