/* The topic duality. */
#pragma once

#include "solvers/foundations/dual-function.h"
#include "solvers/input/problem.h"

extern const Topic DUALITY_TOPIC;

typedef enum { SEE_PRIMAL, SEE_LAGRANGIAN, SEE_DUAL, SEE_IMAGE, SEE_SADDLE } DualityStage;

typedef struct {
  Argument argument;
  Problem *problem;
  Optimum *optimum;
  Dual *dual;
  /* All values are those of the minimized problem. */
  double primal, dual_value;
  double *best; /* multipliers */
  gboolean attained;
  double *w; /* the given multipliers, or else the best */
  gboolean given;
  double phi, *x; /* at w */
  int axes[2];
} DualityStudy;
