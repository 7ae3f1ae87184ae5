/* φ(λ, μ), the infimum of the Lagrangian over all x, and its maximum. */
#pragma once

#include "solvers/foundations/optimum.h"

typedef struct {
  Task task;
  Nlp nlp;
  gboolean quadratic; /* L is quadratic in x, so φ has a closed form */
  gboolean convex;    /* L is convex in x, so one search is enough */
  gboolean smooth;
  Matrix *starts;
  Job *job;
} Dual;

Dual *dual_new(const Optimum *optimum, Job *job);
void dual_free(Dual *dual);

/* Writes the minimizer to x; when φ is −∞, a far point where L is very low. With `quick` it makes
 * fewer searches, for a picture. */
double dual_value(const Dual *dual, const double *w, gboolean quick, double *x);
/* Writes the best multipliers, and returns v(D). `*attained` is FALSE when they only grow. */
double dual_maximize(const Dual *dual, const Optimum *optimum, double *w, gboolean *attained);
