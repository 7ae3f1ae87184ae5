/* What the files of the machine share. */
#pragma once

#include "solvers/learning/machine/machine.h"

extern const SolutionClass MACHINE_SOLUTION;

typedef enum {
  RUN_CONVERGED,
  RUN_STUCK, /* the exact finish should take over */
  RUN_LIMIT,
} RunEnd;

/* Each adds its lines and fields, and leaves feasible multipliers in `lambda`, which starts at 0.
 */
RunEnd smo_run(Machine *machine, double *lambda, Job *job);
RunEnd primal_run(Machine *machine, double *lambda, Job *job);
void smo_replay(const Machine *machine, Step step, gboolean after, Model *model);
void primal_replay(const Machine *machine, Step step, gboolean after, Model *model);

extern const Line FINISH_LINE, W_LINE, B_LINE;

/* Fills in w from the multipliers, for the linear kernel. */
void model_derive_w(Model *model);
/* Adds Σ sₖλₖ K(xₖ, point) to the value of each point. */
void model_add_kernel_terms(const Model *model, const Matrix *points, double *values, Job *job);
void machine_add_points_table(Machine *machine);

static inline const double *point_of(const MachineProblem *problem, int k) {
  return ROW(problem->x, k % problem->x->rows);
}

/* The multiplier of constraint k, as TeX: "\lambda_{7}", "\lambda^+_{7}". */
char *multiplier_tex(const Machine *machine, int k);
/* The number of the point that constraint k belongs to, from 1. */
int point_number(const Machine *machine, int k);
