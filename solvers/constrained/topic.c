/* The keys of the constrained topic, and the way from an exercise to its runs. */
#include "solvers/constrained/run.h"

#include "solvers/numeric/slack.h"

enum { OTHER_STARTS = 6 };

static const Method *const METHODS[] = {
    &ACTIVE_SET_METHOD.method,  &ELIMINATION_METHOD.method,
    &PENALTY_METHOD.method,     &EXACT_PENALTY_METHOD.method,
    &BARRIER_METHOD.method,     &PROJECTED_GRADIENT_METHOD.method,
    &FRANK_WOLFE_METHOD.method, &DUAL_GRADIENT_METHOD.method,
    &SIMPLEX_METHOD.method,     NULL};

static const Choice PIVOTS[] = {{"bland", "Bland"}, {"dantzig", "Dantzig"}, {NULL}};

#define SEQUENTIAL "penalty exact-penalty barrier"

static const Key KEYS[] = {
    PROBLEM_KEYS,
    {"x0", KEY_VECTOR, SECTION_PROBLEM, "Start $x^0$", "The starting point; found when absent"},
    {"eps0", KEY_NUMBER, SECTION_METHOD, "$\\varepsilon_0$", "The first value of ε", "5",
     "[1e-12, 1e12]", .methods = SEQUENTIAL, .slider = {0.01, 20}},
    {"tau", KEY_NUMBER, SECTION_METHOD, "$\\tau$", "The factor that shrinks ε", "0.1", "(0, 1)",
     .methods = SEQUENTIAL, .slider = {0.05, 0.95}},
    {"step", KEY_NUMBER, SECTION_METHOD, "Step $t$",
     "A fixed step; chosen at each iteration when absent", .range = "(0, inf)",
     .methods = "projected-gradient dual-gradient", .slider = {0.01, 2}},
    {"pivot", KEY_CHOICE, SECTION_METHOD, "Pivot rule", "How the entering variable is chosen",
     "bland", .choices = PIVOTS, .methods = "simplex"},
    {"tolerance", KEY_NUMBER, SECTION_METHOD, "Tolerance", "The threshold of the stopping test",
     "1e-6", "(0, inf)", .methods = SEQUENTIAL " projected-gradient frank-wolfe dual-gradient"},
    {"compare", KEY_METHODS, SECTION_METHOD, "Compare with…",
     "Other methods to run on the same problem"},
    {"axes", KEY_VECTOR, .help = "The two variables to draw, by number, when there are more",
     .range = "[1, 1000]"},
    {"turn", KEY_VECTOR, .help = "The direction of a 3-D view: two angles in degrees",
     .fallback = "[-30 22]"},
    {NULL},
};

void setting_free(Setting *setting) {
  survey_clear(&setting->survey);
  convexity_clear(&setting->convexity);
  problem_free(setting->problem);
  g_free(setting->x0);
  g_free(setting);
}

static gboolean touches_edge(const Nlp *nlp, const double *x) {
  g_autofree double *y = vector_new(nlp->n);
  for (int j = 0; j < nlp->n; j++)
    y[j] = fabs(x[j]) < 1e-9 ? 0 : x[j];
  return !nlp_is_defined(nlp, y);
}

/* The origin is no start where a function has no slope there, or where a problem that is not convex
 * is stationary by symmetry. */
static void choose_start(Setting *s, Job *job) {
  const Nlp *nlp = &s->problem->nlp;
  g_autofree double *nearest = vector_new(nlp->n);
  nlp_project(nlp, nearest, job);
  if (s->survey.convex && nlp_is_defined(nlp, s->x0) && !touches_edge(nlp, nearest))
    return;
  for (int j = 0; j < nlp->n; j++)
    s->x0[j] = 0.5 + 0.25 * j;
  nlp_deepest(nlp, s->x0, job);
  if (!nlp_is_defined(nlp, s->x0))
    vector_copy(nlp->n, s->survey.x, s->x0);
}

static Solution *solve(Exercise *exercise, Job *job, GError **error) {
  Setting *s = g_new0(Setting, 1);
  s->problem = problem_read(exercise, error);
  s->x0 = s->problem ? objective_point(s->problem->objective, exercise, "x0", error) : NULL;
  if (!s->x0 || !exercise_axes(exercise, s->problem->region->n, 2, s->axes, error)) {
    setting_free(s);
    return NULL;
  }
  s->x0_given = exercise_text(exercise, "x0") != NULL;
  s->tolerance = exercise_number(exercise, "tolerance");
  s->max_iterations = exercise_integer(exercise, "max iterations");
  s->survey = survey_of(&s->problem->task, s->x0, OTHER_STARTS, job);
  if (!s->x0_given)
    choose_start(s, job);
  s->convexity = convexity_of(s->problem->objective->f, s->survey.x);

  Run *run = run_method((const ConstrainedMethod *)exercise->method, s, exercise, job);
  run->others = g_ptr_array_new_with_free_func((GDestroyNotify)solution_free);
  for (guint i = 0; i < exercise->others->len; i++)
    g_ptr_array_add(run->others, run_method(exercise->others->pdata[i], s, exercise, job));
  if (run->others->len > 0)
    run_compare(run);
  return &run->solution;
}

const Topic CONSTRAINED_TOPIC = {"constrained", "Constrained methods", METHODS, KEYS, solve};
