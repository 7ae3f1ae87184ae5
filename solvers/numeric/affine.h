/* The solutions of linear equations, by elimination: x = origin + Σ yₖ basis[k]. */
#pragma once

#include "solvers/base/matrix.h"

typedef struct {
  gboolean consistent;
  double *origin;      /* its free variables are 0 */
  Matrix *basis;       /* row k is 1 at free[k], and 0 at the other free variables */
  int *free;           /* rising; the earliest possible variables are the basic ones */
  guint8 *independent; /* for each equation: whether it adds to those before it */
} Affine;

/* Each row of `system` is (a, a₀), for aᵀx + a₀ = 0. */
Affine *affine_new(const Matrix *system);
void affine_free(Affine *affine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Affine, affine_free)

/* Sets the basic variables of x from its free ones. */
void affine_complete(const Affine *affine, double *x);
/* The same directions as the basis, with length 1 and at right angles. */
Matrix *affine_orthonormal(const Affine *affine);
