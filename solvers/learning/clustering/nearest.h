/* The nearest centroids of a block of points, tuned for vector instructions. */
#pragma once

#include "solvers/learning/clustering/lloyd.h"

enum { NEAREST_BLOCK = 256 };

/* Does what assign_points() does, for up to NEAREST_BLOCK points, and returns
 * `objective` with their distances added in order. `scratch` has a row for each feature,
 * long enough for these points rounded up to a multiple of 4. */
double nearest_in_block(Distance distance, const double *x, int count, int k,
                        const double *centroids, int *clusters, Matrix *scratch, double objective);
