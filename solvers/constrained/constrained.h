/* Constrained methods: what a finished run offers to its panel. */
#pragma once

#include "solvers/convex/survey.h"
#include "solvers/input/problem.h"
#include "solvers/solution.h"

extern const Topic CONSTRAINED_TOPIC;

typedef enum {
  BY_ACTIVE_SET,
  BY_ELIMINATION,
  BY_PENALTY,
  BY_EXACT_PENALTY,
  BY_BARRIER,
  BY_PROJECTION,
  BY_FRANK_WOLFE,
  BY_DUAL_GRADIENT,
  BY_SIMPLEX,
} ConstrainedKind;

/* How far an iteration has come, as the `stage` of a Line. */
typedef enum { AT_SETUP, AT_POINT, AT_TARGET, AT_MULTIPLIERS, AT_MOVE } Progress;

/* What all the runs of one exercise share. */
typedef struct {
  Problem *problem;
  Convexity convexity; /* of f */
  Survey survey;
  double *x0;
  gboolean x0_given;
  int axes[2];
  double tolerance;
  int max_iterations;
} Setting;

typedef struct ConstrainedMethod ConstrainedMethod;

typedef struct {
  Solution solution;
  const ConstrainedMethod *method;
  Setting *setting;  /* owned by the run that has `others` */
  GPtrArray *others; /* of Run: those to compare with */
  const Region *region;
  const Nlp *nlp;
  int n, count; /* of variables and of constraints */
  double *start;
  double *x, *w; /* the newest point, and its multipliers λ and μ */
  double residual;
  GArray *trail; /* of doubles: the Newton steps of all the rows */
  /* Offsets in a row. `y` is the point that the iteration aims at, and `own` the method's fields.
   */
  struct {
    int x, f, y, w, t, trail, own;
  } at;
  const Exercise *exercise; /* these two only while it runs */
  Job *job;
} Run;

struct ConstrainedMethod {
  Method method;
  ConstrainedKind kind;
  /* Optional: the assumption that this problem fails, or NULL. */
  const char *(*objection)(const Setting *setting);
  void (*run)(Run *run);
};

static inline double *run_row(const Run *run, int k) {
  return table_row(run->solution.table, k);
}
/* The point of row k, or else the last one before it. */
const double *run_point(const Run *run, int k);
/* The range of Newton steps that led to row k, as positions in the trail. */
void run_trail(const Run *run, int k, int *first, int *end);

/* The function that a penalty or barrier method minimizes at row k. */
double run_merit(const Run *run, int k, const double *x);
/* The constraints to light up at a step, and the one that is coming or going, or −1. */
int run_focus(const Run *run, Step step, guint8 *lit);
