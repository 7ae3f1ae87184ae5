/* The exact simplex tableau of a linear problem.
 *
 * Its columns are the variables x, a slack sᵢ = −gᵢ for each constraint, the artificial variable of
 * phase one, and the right side. Its rows are the constraints, then the costs of f and of phase
 * one. The x are free, so they enter the basis at the start and never leave. */
#pragma once

#include "solvers/input/region.h"

typedef struct {
  const Region *region;
  ExactMatrix *a;
  int *basic;                /* for each constraint's row */
  int artificial, right;     /* columns */
  int cost, artificial_cost; /* rows */
} Tableau;

/* At a basis made of the constraints active at `start`, as far as they reach, and then of bounds.
 */
Tableau *tableau_new(const Region *region, const Quadratic *objective, const double *start);
void tableau_free(Tableau *t);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tableau, tableau_free)

void tableau_pivot(Tableau *t, int row, int column);
/* Whether the row's basic variable must be ≥ 0. */
gboolean tableau_is_signed(const Tableau *t, int row);
/* The row in which a variable is basic, or −1. */
int tableau_row_of(const Tableau *t, int column);
/* A column's place in Bland's order. The slack of "x ≥ 0" is that x, and comes in its place. */
int tableau_rank(const Tableau *t, int column);
void tableau_point(const Tableau *t, double *x);

char *tableau_name_tex(const Tableau *t, int column);
/* The basic variables and the cost in terms of the others, whose constant is `value`. */
void tableau_describe(const Tableau *t, int cost_row, double value, int pivot_row, int pivot_column,
                      Prose *prose);
