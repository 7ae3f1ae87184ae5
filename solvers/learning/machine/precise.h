/* The dual solved to optimality, in as many digits as its kernel needs.
 *
 * With unscaled data or a high degree the kernel terms are far larger than their sum, so neither
 * SMO nor any solve in doubles can find the optimum, or even evaluate f. */
#pragma once

#include "solvers/learning/machine/machine.h"

typedef enum { PRECISE_OPTIMAL, PRECISE_UNBOUNDED, PRECISE_FAILED } PreciseEnd;

/* Starts from the feasible `lambda`. The problem must outlive the result. */
Precise *precise_new(const MachineProblem *problem, const double *lambda, Job *job);
void precise_free(Precise *a);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Precise, precise_free)

/* Leaves the optimal multipliers in `lambda`, or a ray along which the dual grows without bound. */
PreciseEnd precise_solve(Precise *a, double *lambda, int *pivots, Job *job);

/* wᵀφ(x), and w itself for the linear kernel. */
double precise_value(const Precise *a, const double *x);
void precise_w(const Precise *a, double *w);
/* Writes wᵀφ at each point, and returns ‖w‖². */
double precise_values(const Precise *a, double *values);
