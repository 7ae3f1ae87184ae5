/* A first numerical look at a problem, apart from any method: is it empty, unbounded, or solved? */
#pragma once

#include "solvers/convex/convexity.h"
#include "solvers/input/region.h"

typedef struct {
  NlpEnd end;
  gboolean convex_region, convex; /* proved */
  double *x;                      /* the best point; a feasible one when it is unbounded */
  double *multipliers;
  double value;
  double *ray;    /* when unbounded */
  gboolean exact; /* whether f falls along the ray itself, and not only on the way out */
  char *curve;    /* or else TeX for a curve on which it is proved to */
} Survey;

/* `start` may be NULL. A problem that is not known to be convex is tried from `starts` more. */
Survey survey_of(const Task *task, const double *start, int starts, Job *job);
void survey_clear(Survey *survey);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Survey, survey_clear)

/* Improves x with no derivatives, for a minimizer at a kink, and rounds it if that is no worse. */
void task_sharpen(const Task *task, double *x, Job *job);

/* Why it is infeasible or unbounded, in TeX. */
char *survey_explain(const Survey *survey, const Region *region);

/* Minimizes cᵀx over the linear constraints. */
NlpEnd region_minimize_linear(const Region *region, const double *c, double *x, Job *job);
/* A direction d ≠ 0 with Ad ≤ 0, Aeq d = 0, Qd = 0 and cᵀd < 0, of length 1, or NULL. Only the
 * linear constraints count, and `q` may be NULL. */
double *region_falling_ray(const Region *region, const Matrix *q, const double *c, Job *job);
/* Start number k of a search: near the origin at first, and then at ever other distances. */
void scatter_start(GRand *random, int n, int k, double *x);
