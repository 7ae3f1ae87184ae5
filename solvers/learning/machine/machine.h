/* The support vector machine behind both classification and ε-SV regression.
 *
 * Both are  min ½‖w‖² + C Σ ξₖ  subject to  sₖ (f(xₖ) − tₖ) + ξₖ ≥ 0, ξ ≥ 0,  with f = wᵀφ + b.
 * Classification has a constraint for each point, with s = t = y. Regression has two: s = +1 with
 * t = y − ε (multiplier λ⁺), and then s = −1 with t = y + ε (λ⁻). Without slack, C is infinite.
 * The dual has  w = Σ λₖ sₖ φ(xₖ),  Σ λₖ sₖ = 0  and  0 ≤ λ ≤ C. */
#pragma once

#include "solvers/learning/learning.h"
#include "solvers/learning/machine/kernel.h"

typedef struct {
  const Matrix *x;
  int m; /* constraints; number k belongs to point k % x->rows */
  double *s, *t;
  const double *y; /* t is y − s ε */
  double epsilon;
  double c;
  Kernel kernel;
} MachineProblem;

typedef struct Precise Precise;

/* A function f, as the run had it at some step. */
typedef struct {
  const MachineProblem *problem;
  double *lambda; /* m multipliers */
  double *w;      /* for the linear kernel, otherwise NULL */
  double b;
  const Precise *precise; /* set when doubles cannot sum the kernel terms */
} Model;

Model model_copy(Model model);
void model_clear(Model *model);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Model, model_clear)
/* f(x + t[i] d) for `count` values of t. */
void model_along(const Model *model, const double *x, const double *d, int count, const double *t,
                 double *values);
double model_value(const Model *model, const double *x);
/* The sign of f(x); 0 on the boundary, to within rounding. */
int model_side(const Model *model, const double *x);

/* What the picture shows at a step, as the `stage` of a Line. */
typedef enum {
  MACHINE_BEFORE, /* the model of the step's row */
  MACHINE_AFTER,  /* that model after the row's move */
  MACHINE_FINAL,
} MachineStage;

typedef struct {
  Learning learning;
  MachineProblem problem;
  gboolean regression, primal;
  double tolerance;
  int max_iterations;
  double negative_eigenvalue; /* of a kernel matrix that is indefinite, otherwise 0 */

  /* The result. `best.lambda` is NULL when there is none. */
  Model best;
  double *values; /* f at each point */
  double *xi;     /* for each constraint */
  double square;  /* ‖w‖² */
  double primal_value, dual_value, violation;
  double leeway;        /* a shortfall up to this is what the tolerance left, and no slack */
  int free;             /* a constraint with 0 < λ < C, or −1 */
  double b_range[2];    /* what the other constraints allow */
  int finishing_pivots; /* −1 when the exact finish did not run */
  Precise *precise;
  double *ray; /* m multipliers that prove the constraints infeasible, or NULL */
  double least_epsilon;
  Model least; /* the function in that tube; its `lambda` is NULL when there is none to draw */

  struct {
    int iteration, i, j, violation, dual, primal, b, w, changes, extra;
  } at;            /* offsets in a row of the table */
  GArray *changes; /* SMO's record: the multipliers that changed from row to row */
} Machine;

/* The rows that a topic's table of keys needs, for the methods named. */
#define MACHINE_KEYS(users)                                                                        \
  {"formulation",                                                                                  \
   KEY_CHOICE,                                                                                     \
   SECTION_METHOD,                                                                                 \
   "Formulation",                                                                                  \
   "Which problem to solve; the primal needs the linear kernel",                                   \
   "dual",                                                                                         \
   .choices = FORMULATIONS,                                                                        \
   .methods = (users)},                                                                            \
      {"kernel",                                                                                   \
       KEY_CHOICE,                                                                                 \
       SECTION_METHOD,                                                                             \
       "Kernel",                                                                                   \
       "The scalar product of the feature space",                                                  \
       "linear",                                                                                   \
       .choices = KERNELS,                                                                         \
       .methods = (users)},                                                                        \
      {"gamma",                                                                                    \
       KEY_NUMBER,                                                                                 \
       SECTION_METHOD,                                                                             \
       "$\\gamma$",                                                                                \
       "The parameter of the Gaussian or sigmoid kernel",                                          \
       "1",                                                                                        \
       .methods = (users),                                                                         \
       .when = "kernel=gaussian sigmoid",                                                          \
       .slider = {0.01, 100}},                                                                     \
      {"beta",                                                                                     \
       KEY_NUMBER,                                                                                 \
       SECTION_METHOD,                                                                             \
       "$\\beta$",                                                                                 \
       "The slope of the sigmoid kernel",                                                          \
       "1",                                                                                        \
       .methods = (users),                                                                         \
       .when = "kernel=sigmoid",                                                                   \
       .slider = {0.01, 10}},                                                                      \
  {                                                                                                \
    "tolerance", KEY_NUMBER, SECTION_MORE, "Tolerance", "The KKT violation at which SMO stops",    \
        "1e-6", "(0, inf)", .methods = (users)                                                     \
  }
#define MACHINE_DEFAULTS "max iterations: 1e7"
extern const Choice FORMULATIONS[];

/* Takes the data. `c` is infinite for no slack. */
Solution *machine_solve(Exercise *exercise, Dataset *data, double c, Job *job, GError **error);

/* The least ε, rounded up to the digits on show, so that typing it gives a tube that works. */
double machine_shown_least_epsilon(const Machine *machine);

/* The model at a step. Its `lambda` is NULL when the run has none. */
Model machine_model_at(const Machine *machine, Step step);
/* The constraints that a step works on, as at most two indices; the rest are −1. */
void machine_focus(const Machine *machine, Step step, int focus[2]);
