/* Polynomial regression as a walk-through: a row for each norm, the chosen one last. */
#pragma once

#include "solvers/learning/fit.h"
#include "solvers/learning/learning.h"

extern const Choice NORMS[];
extern const SolutionClass POLYNOMIAL_FIT_SOLUTION;

typedef enum { FIT_POSED, FIT_SOLVED, FIT_MEASURED } FitStage;

typedef struct {
  Learning learning;
  int terms;
  GPtrArray *fits; /* of Fit, by row */
} PolynomialFit;

/* Takes the data. */
Solution *polynomial_fit_solve(Exercise *exercise, Dataset *data, Job *job, GError **error);
/* "2", "1" or "\infty" */
const char *norm_tex(Norm norm);
