/* The Gaussian kernel against many points at once, tuned for vector instructions. */
#pragma once

#include "solvers/base/matrix.h"

/* row[i] = exp(−γ‖point − xᵢ‖²) for γ > 10⁻³⁰⁰ and `count` points of n coordinates, within 4 units
 * in the last place. What would be below 10⁻³⁰⁷ may be 0. */
void gaussian_row(double gamma, int n, const double *point, const double *x, int count,
                  double *row);
