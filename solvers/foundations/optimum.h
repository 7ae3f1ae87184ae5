/* Everything that can be said about where a problem's minimum is. */
#pragma once

#include "solvers/convex/survey.h"
#include "solvers/foundations/kkt.h"

typedef struct {
  const double *x;
  const double *w; /* NULL for a candidate that is no KKT point */
  double value;
  gboolean continuum;
  PointKind kind;
  const char *why;
} Candidate;

typedef struct {
  Task task;
  Prover *prover; /* of the region and the domain of f */
  Survey survey;
  Finding convex, exists, complete;
  gboolean infeasible, unbounded; /* proved */
  gboolean regular; /* every minimizer is among the candidates, if those are complete */
  KktCases cases;
  GArray *candidates;
  int best;           /* −1 when there is no candidate */
  gboolean global;    /* the best candidate is proved to be a global minimizer */
  Matrix *directions; /* in which the minimizers of a convex quadratic extend, or NULL */
} Optimum;

/* The function and the region must outlive it. */
Optimum *optimum_find(Task task, Job *job);
void optimum_free(Optimum *optimum);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Optimum, optimum_free)

static inline Candidate *optimum_candidate(const Optimum *optimum, int i) {
  return &g_array_index(optimum->candidates, Candidate, i);
}

/* The parts of that. */
void optimum_judge_existence(Optimum *optimum);
/* Whether f is proved to be nowhere below the value of the best candidate, to its last digits. */
gboolean optimum_is_lowest(Optimum *optimum);
void optimum_classify(Optimum *optimum, Candidate *candidate);
/* Eaves' theorem, for a quadratic over a polyhedron that is not empty. */
Finding eaves_test(Prover *prover, const Quadratic *quadratic);

/* What holds at one point. Its arrays belong to the prover. */
typedef struct {
  gboolean feasible, kkt;
  guint8 *active;
  double *w;
  double residual; /* the distance from −∇f to the cone of the active gradients */
} PointCheck;

PointCheck point_check(Prover *prover, Task task, const double *x);
/* Whether f or an active constraint has a kink at x. */
gboolean task_has_kink_at(Task task, const double *x);
/* Abadie's qualification at a feasible point. */
Finding point_is_qualified(Prover *prover, const Region *region, const guint8 *active,
                           const double *x);
/* Whether the inequalities are convex, the equalities linear, and the curved ones strict somewhere.
 */
gboolean region_has_slater_point(Prover *prover, const Region *region);
