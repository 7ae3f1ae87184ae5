/* Many starts: for the local optima at one k, and for the objective against k. */
#include "solvers/learning/clustering/clustering.h"

#include <math.h>

enum {
  MOST_OPTIMA = 200,
  STARTS_FOR_EACH_K = 5,
  SAMPLED_VALUES = 1500,
  LEAST_SAMPLE = 100,
  LARGEST_K = 12
};

/* Keeps the list in order. Two runs that end at the same value count as one optimum. */
static void add_optimum(Clustering *run, double objective, const double *start) {
  guint at = 0;
  while (at < run->optima->len &&
         g_array_index(run->optima, Optimum, at).objective < objective * (1 - 1e-10))
    at++;
  if (at < run->optima->len &&
      g_array_index(run->optima, Optimum, at).objective <= objective * (1 + 1e-10)) {
    g_array_index(run->optima, Optimum, at).found++;
    return;
  }
  Optimum optimum = {objective, 1, vector_dup(run->k * run->learning.data->n, start)};
  g_array_insert_val(run->optima, at, optimum);
  g_array_set_size(run->optima, MIN(run->optima->len, MOST_OPTIMA));
}

void clustering_search(Clustering *run, const Matrix *first_start, Job *job) {
  const Matrix *x = run->learning.data->x;
  int size = run->k * x->cols;
  g_autoptr(GRand) random = g_rand_new_with_seed(run->seed);
  g_autofree double *start = vector_new(size);
  for (int r = 0; r < job_effort(job, run->restarts, 3) && (r == 0 || !job_cancelled(job)); r++) {
    if (r == 0 && first_start->rows > 0)
      vector_copy(size, first_start->v, start);
    else
      draw_centroids(run->distance, x, run->k, random, start, job);
    g_autofree double *centroids = vector_dup(size, start);
    /* A single start is run only once, when it is traced. */
    add_optimum(run,
                run->restarts > 1 ? clustering_descend(run, x, run->k, centroids, NULL, job) : 0,
                start);
    job_report(job, (r + 1.0) / (run->restarts + 1));
  }
}

static int sample_size(const Matrix *x) {
  return MIN(x->rows, MAX(SAMPLED_VALUES / x->cols, LEAST_SAMPLE));
}

static void fill_by_k(const Clustering *run) {
  const Matrix *x = run->learning.data->x;
  g_autoptr(GRand) random = g_rand_new_with_seed(run->seed);
  g_autoptr(Matrix) sample = matrix_new(sample_size(x), x->cols);
  for (int i = 0; i < sample->rows; i++)
    vector_copy(x->cols, ROW(x, sample->rows < x->rows ? g_rand_int_range(random, 0, x->rows) : i),
                ROW(sample, i));
  g_autofree double *centroids = vector_new(LARGEST_K * x->cols);
  for (int k = 1; k <= MIN(sample->rows, CLAMP(run->k + 2, 8, LARGEST_K)); k++) {
    double best = INFINITY;
    for (int r = 0; r < STARTS_FOR_EACH_K; r++) {
      draw_centroids(run->distance, sample, k, random, centroids, NULL);
      best = fmin(best, clustering_descend(run, sample, k, centroids, NULL, NULL) * x->rows /
                            sample->rows);
    }
    if (k == run->k && sample->rows == x->rows)
      best = fmin(best, g_array_index(run->optima, Optimum, 0).objective);
    g_array_append_val(run->by_k, best);
  }
}

const GArray *clustering_by_k(const Clustering *run, gboolean *sampled) {
  *sampled = sample_size(run->learning.data->x) < run->learning.data->count;
  if (run->by_k->len == 0)
    fill_by_k(run);
  return run->by_k;
}
