/* The keys of the descent topic, and the way from an exercise to its runs. */
#include "solvers/descent/run.h"

#include <math.h>

static const Method *const METHODS[] = {&GRADIENT_METHOD.method,
                                        &CONJUGATE_GRADIENT_METHOD.method,
                                        &NEWTON_METHOD.method,
                                        &DFP_METHOD.method,
                                        &BFGS_METHOD.method,
                                        &DIRECT_SEARCH_METHOD.method,
                                        NULL};

static const Choice SEARCHES[] = {
    {"exact", "Exact"}, {"armijo", "Armijo"}, {"fixed", "Fixed"}, {NULL}};
static const Choice STOPS[] = {{"gradient", "Gradient"}, {"change", "Change in f"}, {NULL}};

#define SEARCHING "gradient conjugate-gradient newton dfp bfgs"

static const Key KEYS[] = {
    OBJECTIVE_KEYS,
    {"x0", KEY_VECTOR, SECTION_PROBLEM, "Start $x^0$",
     "The starting point; the origin when absent"},
    {"line search", KEY_CHOICE, SECTION_METHOD, "Line search", "How the step length is chosen",
     "exact", .choices = SEARCHES, .methods = SEARCHING},
    {"alpha", KEY_NUMBER, SECTION_METHOD, "$\\alpha$",
     "Armijo: the share of the promised fall that a step must give", "0.1", "(0, 1)",
     .methods = SEARCHING, .when = "line search=armijo", .slider = {0.01, 0.99}},
    {"gamma", KEY_NUMBER, SECTION_METHOD, "$\\gamma$",
     "Armijo: the factor that shrinks a rejected step", "0.9", "(0, 1)", .methods = SEARCHING,
     .when = "line search=armijo", .slider = {0.05, 0.95}},
    {"tbar", KEY_NUMBER, SECTION_METHOD, "$\\bar t$", "Armijo: the first step to try", "1",
     "(0, inf)", .methods = SEARCHING, .when = "line search=armijo", .slider = {0.01, 10}},
    {"step", KEY_NUMBER, SECTION_METHOD, "Step $t$", "The fixed step length", "1", "(0, inf)",
     .methods = SEARCHING, .when = "line search=fixed", .slider = {0.001, 2}},
    {"t0", KEY_NUMBER, SECTION_METHOD, "Poll $t_0$", "The first step of the poll", "1", "(0, inf)",
     .methods = "direct-search", .slider = {0.01, 10}},
    {"beta", KEY_NUMBER, SECTION_METHOD, "Poll $\\beta$",
     "The factor that shrinks the step after a failed poll", "0.5", "(0, 1)",
     .methods = "direct-search", .slider = {0.05, 0.95}},
    {"directions", KEY_MATRIX, SECTION_METHOD, "Directions $D$",
     "The directions to poll, one a column; [I −I] when absent", .methods = "direct-search"},
    {"tolerance", KEY_NUMBER, SECTION_METHOD, "Tolerance", "The threshold of the stopping test",
     "1e-6", "(0, inf)"},
    {"stop", KEY_CHOICE, SECTION_MORE, "Stop on", "What the tolerance is compared with", "gradient",
     .choices = STOPS, .methods = SEARCHING},
    {"compare", KEY_METHODS, SECTION_METHOD, "Compare with…",
     "Other methods to run from the same start"},
    {"axes", KEY_VECTOR, .help = "The two variables to draw, by number, when there are more",
     .range = "[1, 1000]"},
    {NULL},
};

static gboolean read_directions(DescentProblem *problem, const Exercise *exercise, GError **error) {
  int n = problem->objective->f->n;
  const Matrix *columns = exercise_matrix(exercise, "directions");
  if (columns && columns->rows != n)
    return exercise_fail(exercise, "directions", error,
                         "each column is a direction, so 'directions' needs %d row%s, not %d", n,
                         plural(n), columns->rows);
  problem->own_directions = columns != NULL;
  problem->directions = columns ? matrix_transpose(columns) : matrix_new(2 * n, n);
  for (int i = 0; !columns && i < n; i++) {
    AT(problem->directions, i, i) = 1;
    AT(problem->directions, n + i, i) = -1;
  }
  return TRUE;
}

static DescentProblem *read_problem(Exercise *exercise, GError **error) {
  g_autoptr(DescentProblem) problem = g_new0(DescentProblem, 1);
  problem->objective = objective_read(exercise, error);
  problem->x0 =
      problem->objective ? objective_point(problem->objective, exercise, "x0", error) : NULL;
  if (!problem->x0 || !read_directions(problem, exercise, error) ||
      !exercise_axes(exercise, problem->objective->f->n, 2, problem->axes, error))
    return NULL;
  problem->tolerance = exercise_number(exercise, "tolerance");
  problem->alpha = exercise_number(exercise, "alpha");
  problem->gamma = exercise_number(exercise, "gamma");
  problem->tbar = exercise_number(exercise, "tbar");
  problem->step = exercise_number(exercise, "step");
  problem->t0 = exercise_number(exercise, "t0");
  problem->beta = exercise_number(exercise, "beta");
  problem->max_iterations = exercise_integer(exercise, "max iterations");

  Function *f = problem->objective->f;
  problem->convexity = convexity_of(f, problem->x0);
  if (!isnan(problem->convexity.condition)) {
    problem->minimizer = vector_new(f->n);
    if (matrix_solve(f->quadratic->q, f->quadratic->c->v, problem->minimizer))
      vector_scale(f->n, -1, problem->minimizer, problem->minimizer);
    else
      g_clear_pointer(&problem->minimizer, g_free);
  }
  return g_steal_pointer(&problem);
}

void descent_problem_free(DescentProblem *problem) {
  convexity_clear(&problem->convexity);
  objective_free(problem->objective);
  g_free(problem->x0);
  g_free(problem->minimizer);
  g_free(problem->directions);
  g_free(problem);
}

static Solution *solve(Exercise *exercise, Job *job, GError **error) {
  DescentProblem *problem = read_problem(exercise, error);
  if (!problem)
    return NULL;
  Descent *run = descent_run((const DescentMethod *)exercise->method, problem, exercise, job);
  descent_judge(run);
  run->others = g_ptr_array_new_with_free_func((GDestroyNotify)solution_free);
  for (guint i = 0; i < exercise->others->len; i++)
    g_ptr_array_add(run->others, descent_run(exercise->others->pdata[i], problem, exercise, job));
  if (run->others->len > 0)
    descent_compare(run);
  return &run->solution;
}

const Topic DESCENT_TOPIC = {"descent", "Descent methods", METHODS, KEYS, solve};
