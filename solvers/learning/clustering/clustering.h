/* A clustering run: the trace of one start, and what the other starts found. */
#pragma once

#include "solvers/learning/clustering/cells.h"
#include "solvers/learning/learning.h"

typedef enum { CLUSTERS_STARTED, CLUSTERS_MOVED, CLUSTERS_ASSIGNED } ClusterStage;

/* A local optimum, and the first start that led to it. */
typedef struct {
  double objective;
  int found; /* by how many starts */
  double *start;
} Optimum;

typedef struct {
  Learning learning;
  Distance distance;
  int k, restarts, max_iterations;
  double tolerance;
  guint32 seed;
  Cells *cells;   /* of the data, while it is solved; may be NULL */
  GArray *optima; /* of Optimum, the best first */
  int replayed;   /* which of them is traced */
  int *clusters;  /* at the end */
  int *sizes;
  GArray *by_k; /* see clustering_by_k() */
} Clustering;

extern const SolutionClass CLUSTERING_SOLUTION;

const double *clustering_centroids(const Clustering *run, int row);
double clustering_objective(const Clustering *run, int row);
/* The cluster of each point, from 0, after assigning to the centroids of a row. */
int *clustering_assignment(const Clustering *run, int row);

/* The best objective found for k = 1, 2, …, worked out on first use. Large data is sampled and the
 * values scaled up; `sampled` then says so. */
const GArray *clustering_by_k(const Clustering *run, gboolean *sampled);

/* Runs from `centroids` to a local optimum and returns its objective. With `traced` the rows and
 * steps are recorded. */
double clustering_descend(const Clustering *run, const Matrix *x, int k, double *centroids,
                          Clustering *traced, Job *job);
void clustering_search(Clustering *run, const Matrix *first_start, Job *job);
