/* k-means and k-median: minimize in turn over the assignment and over the centroids. */
#include "solvers/learning/clustering/clustering.h"

#include <math.h>

enum { SHOWN_CENTROIDS = 5 };

const double *clustering_centroids(const Clustering *run, int row) {
  return table_row(run->learning.solution.table, row) + 1;
}

double clustering_objective(const Clustering *run, int row) {
  return table_row(run->learning.solution.table, row)[0];
}

int *clustering_assignment(const Clustering *run, int row) {
  int *clusters = g_new0(int, run->learning.data->count);
  assign_points(run->distance, run->learning.data->x, run->k, clustering_centroids(run, row),
                clusters, NULL);
  return clusters;
}

static int *sizes_at(const Clustering *run, int row) {
  g_autofree int *clusters = clustering_assignment(run, row);
  int *sizes = g_new0(int, run->k);
  for (int i = 0; i < run->learning.data->count; i++)
    sizes[clusters[i]]++;
  return sizes;
}

static void list_centroids(const Clustering *run, int row, Prose *prose) {
  int n = run->learning.data->n;
  g_autofree int *sizes = row > 0 ? sizes_at(run, row - 1) : NULL;
  for (int c = 0; c < MIN(run->k, SHOWN_CENTROIDS); c++)
    prose_add(prose, PROSE_MATH, "x_{%d} = %v%s", c + 1, n,
              clustering_centroids(run, row) + (gsize)c * n,
              sizes && sizes[c] == 0 ? "\\text{, empty, so it stays}" : "");
  if (run->k > SHOWN_CENTROIDS)
    prose_add(prose, PROSE_MATH, "\\dots");
}

static void explain_start(const Solution *solution, Step step, Prose *prose) {
  prose_add(prose, PROSE_TEXT, "The run starts from these centroids. Drag one to start elsewhere.");
  list_centroids((const Clustering *)solution, 0, prose);
}

static void explain_assign(const Solution *solution, Step step, Prose *prose) {
  const Clustering *run = (const Clustering *)solution;
  g_autofree int *sizes = sizes_at(run, step.row);
  g_autofree double *shown = vector_new(run->k);
  for (int c = 0; c < run->k; c++)
    shown[c] = sizes[c];
  if (step.row > 0) {
    g_autofree int *before = clustering_assignment(run, step.row - 1),
                   *now = clustering_assignment(run, step.row);
    int moved = 0;
    for (int i = 0; i < run->learning.data->count; i++)
      moved += before[i] != now[i];
    prose_add(prose, PROSE_TEXT, "%d point%s changed cluster.", moved, plural(moved));
  }
  prose_add(prose, PROSE_TEXT, "The clusters have $%v$ points.", run->k, shown);
  prose_add(prose, PROSE_MATH, "f = \\sum \\min_j \\|p_i - x_j\\|%s = \\mathbf{%n}",
            run->distance == SQUARED_DISTANCE ? "_2^2" : "_1", clustering_objective(run, step.row));
}

static void explain_test(const Solution *solution, Step step, Prose *prose) {
  const Clustering *run = (const Clustering *)solution;
  double before = clustering_objective(run, step.row - 1),
         now = clustering_objective(run, step.row);
  gboolean stops = before - now < run->tolerance;
  prose_add(prose, PROSE_MATH, "%n - %n = %r %s %n", before, now, before - now,
            stops ? "<" : "\\ge", run->tolerance);
  prose_add(prose, stops ? PROSE_GOOD : PROSE_TEXT,
            stops ? "The objective no longer falls, so the method stops."
                  : "The objective still falls.");
}

static void explain_update(const Solution *solution, Step step, Prose *prose) {
  const Clustering *run = (const Clustering *)solution;
  prose_add(prose, PROSE_TEXT,
            run->distance == SQUARED_DISTANCE
                ? "The mean minimizes the sum of squared distances to a cluster's points."
                : "The median of each coordinate minimizes the sum of 1-norm distances.");
  list_centroids(run, step.row, prose);
}

static const Line START = {"Choose centroids $x_1, \\dots, x_k$", explain_start, CLUSTERS_STARTED};
static const Line ASSIGN = {"Assign each point to its nearest centroid", explain_assign,
                            CLUSTERS_ASSIGNED};
static const Line TEST = {"Stop if $f$ fell by less than the tolerance", explain_test,
                          CLUSTERS_ASSIGNED};
static const Line UPDATES[] = {
    [SQUARED_DISTANCE] = {"Move each centroid to the mean of its points, and go to line 2",
                          explain_update, CLUSTERS_MOVED},
    [CITY_BLOCK_DISTANCE] = {"Move each centroid to the median of its points, and go to line 2",
                             explain_update, CLUSTERS_MOVED}};

static void record(Clustering *run, int t, const double *centroids, double objective) {
  Solution *solution = &run->learning.solution;
  if (t == 0)
    solution_add_lines(solution,
                       (const Line *[]){&START, &ASSIGN, &TEST, &UPDATES[run->distance], NULL});
  double *row = table_add_row(solution->table);
  row[0] = objective;
  vector_copy(run->k * run->learning.data->n, centroids, row + 1);
  solution->iterations = t;
  solution_did(solution, t == 0 ? &START : &UPDATES[run->distance], 1);
  solution_did(solution, &ASSIGN, 1);
  solution_did(solution, &TEST, t > 0);
}

double clustering_descend(const Clustering *run, const Matrix *x, int k, double *centroids,
                          Clustering *traced, Job *job) {
  g_autofree int *clusters = g_new0(int, x->rows);
  g_autofree double *means = vector_new(k * x->cols);
  const Cells *cells = x == run->learning.data->x ? run->cells : NULL; /* both halves in one pass */
  double before = INFINITY;
  for (int t = 0;; t++) {
    double objective = cells ? cells_iterate(cells, k, centroids, means, job)
                             : assign_points(run->distance, x, k, centroids, clusters, job);
    if (traced)
      record(traced, t, centroids, objective);
    if (before - objective < run->tolerance || t == run->max_iterations || job_cancelled(job) ||
        (traced && table_is_full(traced->learning.solution.table)))
      return objective;
    before = objective;
    if (cells)
      vector_copy(k * x->cols, means, centroids);
    else
      update_centroids(run->distance, x, k, clusters, centroids);
  }
}
