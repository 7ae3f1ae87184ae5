/* The topic optimality. */
#pragma once

#include "solvers/foundations/optimum.h"
#include "solvers/input/problem.h"

extern const Topic OPTIMALITY_TOPIC;

typedef enum { ABOUT_PROBLEM, ABOUT_CASE, ABOUT_CANDIDATE, ABOUT_ALL, ABOUT_POINT } OptimalityStage;

typedef struct {
  Argument argument;
  Problem *problem;
  Optimum *optimum;
  const double *point; /* may be NULL */
  PointCheck check;
  Finding acq;
  int axes[2];
} OptimalityStudy;

/* The kind of a candidate in the user's sign, where a maximum of f is a minimum of F. */
PointKind candidate_kind(const OptimalityStudy *study, const Candidate *candidate);
