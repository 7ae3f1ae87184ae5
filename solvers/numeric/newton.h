/* A local minimizer to full precision, by Newton's method with a line search. It copes with
 * Hessians that are singular, indefinite or only piecewise continuous. */
#pragma once

#include "solvers/base/job.h"
#include "solvers/base/matrix.h"

typedef struct {
  int n;
  /* Not finite outside the domain. It adds to `gradient` and `hessian`, which may be NULL. */
  double (*value)(gconstpointer data, const double *x, double *gradient, Matrix *hessian);
  gconstpointer data;
  const Matrix *basis; /* optional: x moves only along these rows */
  GArray *trail;       /* optional, of doubles: gets each new point */
} Smooth;

typedef enum {
  NEWTON_CONVERGED,
  NEWTON_DIVERGED,  /* x is far away, and the value still falls */
  NEWTON_STALLED,   /* at a kink, at the edge of the domain, or on an endless slope */
  NEWTON_UNDEFINED, /* at the start */
} NewtonEnd;

NewtonEnd newton_minimize(const Smooth *smooth, double *x, Job *job);
