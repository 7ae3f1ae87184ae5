/* k-means on very many points in few dimensions. The points are sorted into the cells of a grid.
 * Most cells lie wholly with one centroid, and count by their sums; only the others are opened. */
#pragma once

#include "solvers/learning/clustering/lloyd.h"

typedef struct Cells Cells;

/* NULL when a pass over the points themselves is as quick. */
Cells *cells_new(const Matrix *x);
void cells_free(Cells *cells);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cells, cells_free)

/* Returns the objective of assign_points(), and writes to `next` what update_centroids() would
 * then give, both but for the order in which they are summed. */
double cells_iterate(const Cells *cells, int k, const double *centroids, double *next, Job *job);
