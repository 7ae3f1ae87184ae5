/* The nearest centroids of a block of points, tuned for vector instructions. */
#pragma once

#include "solvers/learning/clustering/lloyd.h"

enum { NEAREST_BLOCK = 256 };

/* Does what assign_points() does, for up to NEAREST_BLOCK points from `first` on, and returns
 * `objective` with their distances added in order. `scratch` has x->cols rows, each
 * long enough for these points rounded up to a multiple of 4. */
double nearest_in_block(Distance distance, const Matrix *x, int first, int k,
                        const double *centroids, int *clusters, Matrix *scratch, double objective);
