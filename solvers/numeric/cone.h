/* The nearest point of a finitely generated cone. */
#pragma once

#include "solvers/base/matrix.h"

/* Minimizes ‖Σ wᵢ aᵢ − target‖ over the rows aᵢ, where the first `signed_count` weights must be
 * ≥ 0, by the method of Lawson and Hanson. Returns that distance. */
double cone_fit(const Matrix *a, int signed_count, const double *target, double *weights);
