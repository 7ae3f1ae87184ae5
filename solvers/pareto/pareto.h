/* Several objectives at once. */
#pragma once

#include "solvers/convex/survey.h"
#include "solvers/foundations/argument.h"
#include "solvers/input/space.h"
#include "solvers/pareto/faces.h"

extern const Topic PARETO_TOPIC;

enum { MOST_OBJECTIVES = 12 };

typedef enum { PARETO_WEIGHTS, PARETO_TEST, PARETO_KKT, PARETO_GOAL, PARETO_FINITE } ParetoKind;
/* With VIEW_WEIGHT a claim's index is a position in the front; with VIEW_BALL, a percentage. */
typedef enum { VIEW_PROBLEM, VIEW_WEIGHT, VIEW_FRONT, VIEW_POINT, VIEW_BALL } ParetoStage;
enum { FULL_BALL = 100 };

/* One scalar problem, solved. */
typedef struct {
  double weights[MOST_OBJECTIVES];
  Status status;
  double x[MOST_PROBLEM_VARIABLES], f[MOST_OBJECTIVES];
  gboolean traced; /* by an ε-constraint */
} Outcome;

typedef enum { DOMINATED, WEAK_MINIMUM, MINIMUM, IDEAL_MINIMUM } Standing;

typedef struct Pareto Pareto;

typedef struct {
  Method method;
  ParetoKind kind;
  gboolean (*run)(Pareto *pareto, const Exercise *exercise, GError **error);
  void (*write_result)(const Pareto *pareto, Json *json);
} ParetoMethod;

struct Pareto {
  Argument argument;
  const ParetoMethod *method;
  Prose *summary;
  Job *job;
  int n, s, axes[2];

  Space *space; /* its functions are the objectives; NULL for given points */
  Prover *prover;
  Finding convex, exists;
  gboolean empty;
  Faces *faces;   /* of a linear problem that is small enough */
  GArray *front;  /* of Outcome, for the sweep of weights */
  GArray *traced; /* of Outcome, by ε-constraints */
  double ideal[MOST_OBJECTIVES];
  Matrix *cloud; /* feasible points, for the picture */
  const double *point;

  /* What the method found: its solution, or a point that dominates the given one. */
  Outcome found;
  gboolean has_found;
  Outcome dominating[2]; /* from the auxiliary problem of a minimum, and of a weak one */

  Finding minimum, weak;
  double minimum_value, weak_value;
  gboolean kkt;
  double *multipliers; /* θ, λ and μ */
  double q, distance;

  Matrix *points;
  Standing *standings;
};

extern const ParetoMethod WEIGHTS_METHOD, TEST_METHOD, PARETO_KKT_METHOD, GOAL_METHOD,
    FINITE_METHOD;

static inline Function *pareto_objective(const Pareto *pareto, int i) {
  return pareto->space->functions->pdata[i];
}
static inline const Outcome *outcome_at(const GArray *outcomes, guint i) {
  return &g_array_index(outcomes, Outcome, i);
}
void pareto_image(const Pareto *pareto, const double *x, double *f);

/* The scalar problems. `start` and `caps` may be NULL; a finite cap adds fᵢ ≤ cap. */
Outcome pareto_minimize(const Pareto *pareto, const Expr *objective, const double *caps,
                        const double *start);
Outcome pareto_weighted(const Pareto *pareto, const double *weights, const double *caps,
                        const double *start);
/* The same with no caps, and exactly for a linear problem. */
Outcome pareto_solve_weights(const Pareto *pareto, const double *weights, const double *start);
FaceFlags *pareto_face(const Pareto *pareto, const double *weights);
/* Minimizes the largest fᵢ − referenceᵢ. */
Outcome pareto_minimax(const Pareto *pareto, const double *reference, const double *start);

/* What every method starts from: convexity, the sweep, the ideal point and existence. */
void pareto_survey(Pareto *pareto, const Exercise *exercise);
