/* Unconstrained descent: what a finished run offers to its panel. */
#pragma once

#include "solvers/convex/convexity.h"
#include "solvers/input/objective.h"
#include "solvers/solution.h"

extern const Topic DESCENT_TOPIC;

typedef enum { SEARCH_EXACT, SEARCH_ARMIJO, SEARCH_FIXED } Search;
typedef enum { STOP_GRADIENT, STOP_CHANGE } StopRule;

/* How far an iteration has come, as the `stage` of a Line. */
typedef enum {
  STAGE_TEST,
  STAGE_DIRECTION,
  STAGE_POLL,
  STAGE_TRIAL,
  STAGE_LENGTH,
  STAGE_MOVED
} Stage;

/* What all the runs of one exercise share. */
typedef struct {
  Objective *objective;
  Convexity convexity;
  double *x0;
  double *minimizer;       /* of a positive definite quadratic, otherwise NULL */
  Matrix *directions;      /* of direct search, one a row */
  gboolean own_directions; /* typed, and so not known to be a positive basis */
  int axes[2];             /* the variables that the picture shows */
  double tolerance, alpha, gamma, tbar, step, t0, beta;
  int max_iterations;
} DescentProblem;

typedef struct DescentMethod DescentMethod;

typedef struct {
  Solution solution;
  const DescentMethod *method;
  DescentProblem *problem; /* owned by the run that has `others` */
  GPtrArray *others;       /* of Descent: the runs to compare with */
  Function *f;
  int n;
  Search search;
  StopRule stop;
  SecondOrder ending;
  struct {
    gint64 f, gradient, hessian;
  } evaluations;
  struct {
    int x, f, grad_norm, t, d, error, trials, memory;
  } at; /* offsets in a row of the table */

  /* While it runs: */
  Job *job;
  double *x, *g, *d;
  double value, t;
} Descent;

struct DescentMethod {
  Method method;
  void (*run)(Descent *run);
  /* Optional: how many numbers of its own it keeps in each row. */
  int (*memory_size)(int n);
  /* Optional: the Hessian of the quadratic model that it trusts at iteration k, or NULL. */
  Matrix *(*model)(const Descent *run, int k);
  /* Optional: the course's bound on ‖xᵏ − x*‖_Q / ‖x⁰ − x*‖_Q under exact search. */
  double (*bound)(double condition, int k);
  gboolean polls; /* it has no gradient and no line search, and keeps its step in `memory` */
};

/* Row k of the table. `d` and `t` are NaN in a row that no move leaves. */
typedef struct {
  const double *x, *d;
  double *memory;
  double f; /* of the minimized function */
  double grad_norm, t;
  double error; /* ‖xᵏ − x*‖_Q, when the minimizer is known */
  int trials;   /* of Armijo's rule or of the poll */
} Iterate;

Iterate descent_iterate(const Descent *run, int k);
double *descent_gradient(const Descent *run, int k);
/* The step length of Armijo's trial number `trial`, from 0. */
double armijo_trial(const Descent *run, int trial);
