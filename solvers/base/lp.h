/* Linear subproblems, through GLPK. */
#pragma once

#include "solvers/base/job.h"
#include "solvers/base/matrix.h"

/* min cᵀx subject to row_low ≤ Ax ≤ row_high and low ≤ x ≤ high. A bound may be infinite. */
typedef struct {
  Matrix *a;
  double *c;
  double *row_low, *row_high;
  double *low, *high;
  double *x;     /* the solution */
  double *dual;  /* the multiplier of each row */
  guint8 *basic; /* for each variable, and then for each row's slack */
} Lp;

typedef enum { LP_OPTIMAL, LP_INFEASIBLE, LP_UNBOUNDED, LP_FAILED } LpStatus;

/* All coefficients zero, and every row and variable free. */
Lp *lp_new(int rows, int variables);
void lp_free(Lp *lp);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lp, lp_free)

/* LP_FAILED also stands for coefficients that are not finite, and for a cancelled job. */
LpStatus lp_solve(Lp *lp, Job *job);
