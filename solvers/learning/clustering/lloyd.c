#include "solvers/learning/clustering/lloyd.h"

#include "solvers/learning/clustering/nearest.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

double distance_between(Distance distance, int n, const double *a, const double *b) {
  double sum = 0;
  for (int j = 0; j < n; j++)
    sum += distance == SQUARED_DISTANCE ? (a[j] - b[j]) * (a[j] - b[j]) : fabs(a[j] - b[j]);
  return sum;
}

double assign_points(Distance distance, const Matrix *x, int k, const double *centroids,
                     int *clusters, Job *job) {
  double objective = 0;
  g_autoptr(Matrix) scratch = matrix_new(x->cols, MIN(NEAREST_BLOCK, x->rows + 3));
  for (int first = 0; first < x->rows && !job_cancelled(job); first += NEAREST_BLOCK)
    objective = nearest_in_block(distance, ROW(x, first), MIN(NEAREST_BLOCK, x->rows - first), k,
                                 centroids, clusters + first, scratch, objective);
  return objective;
}

static void update_means(const Matrix *x, int k, const int *clusters, const int *sizes,
                         double *centroids) {
  int n = x->cols;
  g_autoptr(Matrix) sums = matrix_new(k, n);
  for (int i = 0; i < x->rows; i++)
    for (int j = 0; j < n; j++)
      AT(sums, clusters[i], j) += AT(x, i, j);
  for (int c = 0; c < k; c++)
    for (int j = 0; j < n && sizes[c] > 0; j++)
      centroids[c * n + j] = AT(sums, c, j) / sizes[c];
}

static void update_medians(const Matrix *x, int k, const int *clusters, const int *sizes,
                           double *centroids) {
  g_autofree double *grouped = vector_new(x->rows);
  g_autofree int *ends = g_new(int, k);
  for (int j = 0; j < x->cols; j++) {
    for (int c = 0; c < k; c++)
      ends[c] = c > 0 ? ends[c - 1] + sizes[c - 1] : 0;
    for (int i = 0; i < x->rows; i++)
      grouped[ends[clusters[i]]++] = AT(x, i, j);
    for (int c = 0; c < k; c++)
      if (sizes[c] > 0)
        centroids[c * x->cols + j] = gsl_stats_median(grouped + ends[c] - sizes[c], 1, sizes[c]);
  }
}

void update_centroids(Distance distance, const Matrix *x, int k, const int *clusters,
                      double *centroids) {
  g_autofree int *sizes = g_new0(int, k);
  for (int i = 0; i < x->rows; i++)
    sizes[clusters[i]]++;
  (distance == SQUARED_DISTANCE ? update_means : update_medians)(x, k, clusters, sizes, centroids);
}

void draw_centroids(Distance distance, const Matrix *x, int k, GRand *random, double *centroids,
                    Job *job) {
  g_autofree double *nearest = vector_new(x->rows);
  int drawn = g_rand_int_range(random, 0, x->rows);
  for (int c = 0; c < k && !job_cancelled(job); c++) {
    vector_copy(x->cols, ROW(x, drawn), centroids + (gsize)c * x->cols);
    double total = 0;
    for (int i = 0; i < x->rows; i++) {
      double d = distance_between(distance, x->cols, ROW(x, i), ROW(x, drawn));
      total += nearest[i] = c == 0 ? d : fmin(nearest[i], d);
    }
    double ticket = total * g_rand_double(random);
    for (drawn = 0; drawn < x->rows - 1 && ticket >= nearest[drawn]; drawn++)
      ticket -= nearest[drawn];
  }
}
