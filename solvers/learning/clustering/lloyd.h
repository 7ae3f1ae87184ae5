/* The two halves of k-means and k-median, and their starts. */
#pragma once

#include "solvers/base/job.h"
#include "solvers/base/matrix.h"

typedef enum { SQUARED_DISTANCE, CITY_BLOCK_DISTANCE } Distance;

double distance_between(Distance distance, int n, const double *a, const double *b);

/* Gives each point its nearest centroid, the first of equals, and returns the objective. */
double assign_points(Distance distance, const Matrix *x, int k, const double *centroids,
                     int *clusters, Job *job);
/* Moves each centroid to the mean or median of its points. One with no points stays. */
void update_centroids(Distance distance, const Matrix *x, int k, const int *clusters,
                      double *centroids);

/* k-means++: each next centroid is a point, drawn in proportion to its distance from the others. */
void draw_centroids(Distance distance, const Matrix *x, int k, GRand *random, double *centroids,
                    Job *job);
