/* What a clustering run establishes, in words and in JSON. */
#include "solvers/learning/clustering/clustering.h"

#include <math.h>

enum { SHOWN_CENTROIDS = 5 };

static const char *norm_of(const Clustering *run) {
  return run->distance == SQUARED_DISTANCE ? "_2^2" : "_1";
}

static void describe(const Solution *solution, Prose *prose) {
  const Clustering *run = (const Clustering *)solution;
  dataset_describe(run->learning.data, prose);
  prose_add(prose, PROSE_MATH, "\\min\\ \\sum_i \\min_{j \\le %d} \\|p_i - x_j\\|%s", run->k,
            norm_of(run));
}

static void detail(const Solution *solution, Prose *prose) {
  const Clustering *run = (const Clustering *)solution;
  prose_add(
      prose, PROSE_TEXT,
      "With $\\alpha_{ij} = 1$ when point $i$ is in cluster $j$, for %d points and %d cluster%s:",
      run->learning.data->count, run->k, plural(run->k));
  prose_add(prose, PROSE_MATH, "\\min\\ \\sum_i \\sum_j \\alpha_{ij} \\|p_i - x_j\\|%s",
            norm_of(run));
  prose_add(prose, PROSE_MATH, "\\sum_j \\alpha_{ij} = 1, \\quad \\alpha \\ge 0");
  prose_add(prose, PROSE_NOTE, "It is convex in $\\alpha$ and in $x$, but not in both together.");
}

/* How far one more update would move the centroids, and the objective after it. */
static double next_move(const Clustering *run, double *objective) {
  const Dataset *data = run->learning.data;
  const double *centroids = clustering_centroids(run, run->learning.solution.iterations);
  g_autofree double *next = vector_dup(run->k * data->n, centroids);
  update_centroids(run->distance, data->x, run->k, run->clusters, next);
  g_autofree int *clusters = g_new0(int, data->count);
  *objective = assign_points(run->distance, data->x, run->k, next, clusters, NULL);
  return vector_distance(run->k * data->n, next, centroids);
}

static void answer(const Solution *solution, Prose *prose) {
  const Clustering *run = (const Clustering *)solution;
  int t = solution->iterations, n = run->learning.data->n;
  double next_objective, move = next_move(run, &next_objective);
  if (solution->status != STATUS_SOLVED)
    prose_add(prose, PROSE_WARN, "\\textbf{%s.}", solution->outcome);
  for (int c = 0; c < MIN(run->k, SHOWN_CENTROIDS); c++)
    prose_add(prose, PROSE_TEXT, "$x_{%d} = %v$, %d point%s", c + 1, n,
              clustering_centroids(run, t) + (gsize)c * n, run->sizes[c], plural(run->sizes[c]));
  prose_add(prose, PROSE_TEXT,
            "$f %=$ after %d update%s. One more would move the centroids by $%r$.",
            clustering_objective(run, t), t, plural(t), move);
  if (solution->status != STATUS_SOLVED)
    return;
  if (next_objective < (1 - 1e-9) * clustering_objective(run, t))
    prose_add(prose, PROSE_WARN,
              "Not yet a local optimum: one more update would reach $%n$. Lower the tolerance, "
              "which is $%n$.",
              next_objective, run->tolerance);
  else if (clustering_objective(run, t) == 0)
    prose_add(prose, PROSE_GOOD, "The global optimum: every point lies on a centroid.");
  else if (run->k == 1)
    prose_add(prose, PROSE_GOOD, "The global optimum: with one cluster the problem is convex.");
  else if (run->replayed > 0)
    prose_add(prose, PROSE_WARN, "Not the global optimum: another start reaches $%n$.",
              g_array_index(run->optima, Optimum, 0).objective);
  else if (run->restarts > 1)
    prose_add(prose, PROSE_NOTE,
              "The best of %d starts, reached by %d of them. That is evidence that it is global, "
              "not proof.",
              run->restarts, g_array_index(run->optima, Optimum, 0).found);
  else
    prose_add(prose, PROSE_NOTE, "It is not known to be global. Try more starts.");
}

static void write_result(const Solution *solution, Json *json) {
  const Clustering *run = (const Clustering *)solution;
  const Dataset *data = run->learning.data;
  json_put_matrix(json, "centroids", run->k, data->n,
                  clustering_centroids(run, solution->iterations));
  json_put_number(json, "objective", clustering_objective(run, solution->iterations));
  json_put_indices(json, "clusters", data->count, run->clusters);
  json_open_array(json, "sizes");
  for (int c = 0; c < run->k; c++)
    json_put_int(json, NULL, run->sizes[c]);
  json_close(json);
  json_open_array(json, "optima");
  for (guint i = 0; i < run->optima->len; i++) {
    const Optimum *optimum = &g_array_index(run->optima, Optimum, i);
    json_open_object(json, NULL);
    json_put_number(json, "objective", optimum->objective);
    json_put_int(json, "starts", optimum->found);
    json_close(json);
  }
  json_close(json);
  learning_write_data(&run->learning, json);
}

static void clear(Solution *solution) {
  Clustering *run = (Clustering *)solution;
  g_array_unref(run->optima);
  g_array_unref(run->by_k);
  g_free(run->clusters);
  g_free(run->sizes);
  dataset_free(run->learning.data);
}

const SolutionClass CLUSTERING_SOLUTION = {"Iteration", "The model in full", describe, detail,
                                           answer,      write_result,        clear};
