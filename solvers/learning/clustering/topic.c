/* The keys of the clustering topic, and the way from an exercise to its run. */
#include "solvers/learning/clustering/clustering.h"

enum { MOST_CLUSTERS = 1000 };

static const Method MEANS = {"k-means", "k-means"}, MEDIAN = {"k-median", "k-median"};
static const Method *const METHODS[] = {&MEANS, &MEDIAN, NULL};

static const Key KEYS[] = {
    DATA_KEYS,
    {"k", KEY_INTEGER, SECTION_METHOD, "$k$",
     "The number of clusters, with starts drawn by k-means++", NULL, "[1, 1000]", .slider = {1, 10},
     .replaces = "centroids replay"},
    {"centroids", KEY_MATRIX, SECTION_METHOD, "Starting centroids", "One a row, in place of k",
     .replaces = "k replay"},
    {"restarts", KEY_INTEGER, SECTION_METHOD, "Starts", "How many starts to try", "1",
     "[1, 100000]", .replaces = "replay"},
    {"replay", KEY_INTEGER, .help = "Which local optimum to trace and report; 1 is the best",
     .fallback = "1", .range = "[1, 200]"},
    {"tolerance", KEY_NUMBER, SECTION_MORE, "Tolerance",
     "The run stops when the objective falls by less", "1e-5", "(0, inf)"},
    {NULL},
};

static gboolean read_k(Clustering *run, const Exercise *exercise, const Matrix *start,
                       GError **error) {
  int k = exercise_integer(exercise, "k"), count = run->learning.data->count;
  run->k = start->rows > 0 ? start->rows : k;
  if (run->k < 0)
    return exercise_fail(exercise, "k", error,
                         "give the number of clusters as 'k', or the starting 'centroids'");
  if (k > 0 && k != run->k)
    return exercise_fail(exercise, "k", error,
                         "k is %d, but there are %d centroids; keep one of the two keys", k,
                         run->k);
  if (run->k > MOST_CLUSTERS)
    return exercise_fail(exercise, "centroids", error, "there are at most %d clusters",
                         MOST_CLUSTERS);
  if (start->rows == 0 && k > count && count == 1)
    return exercise_fail(exercise, "k", error,
                         "k is %d, but there is only 1 point, since each row is a point; for "
                         "points on a line write a column, as in [1; 2; 3]",
                         k);
  return start->rows > 0 || k <= count ||
         exercise_fail(exercise, "k", error, "k is %d, but there are only %d points", k, count);
}

static void add_fields(Clustering *run) {
  enum { MOST_SHOWN = 12 };
  Table *table = run->learning.solution.table;
  int n = run->learning.data->n, size = run->k * n;
  g_autoptr(GPtrArray) headers = g_ptr_array_new_with_free_func(g_free);
  for (int i = 0; i < size && size <= MOST_SHOWN; i++)
    g_ptr_array_add(headers, tex_printf(n > 1 ? "(x_{%d})_{%d}" : "x_{%d}", i / n + 1, i % n + 1));
  table_add_field(table, FIELD_NUMBER, "objective", "f");
  table_add_matrix(table, "centroids", run->k, n,
                   headers->len ? (const char *const *)headers->pdata : NULL);
}

static void add_listings(Clustering *run) {
  const Dataset *data = run->learning.data;
  Table *points = learning_points_table(data);
  int cluster = table_add_field(points, FIELD_INTEGER, NULL, "\\text{cluster}");
  for (int i = 0; i < data->count; i++)
    learning_add_point(data, points)[cluster] = run->clusters[i] + 1;
  solution_add_listing(&run->learning.solution, (Listing){"Points", points, .points = TRUE});
  if (run->restarts == 1)
    return;
  Table *optima = table_new("\\text{replay}", 1);
  table_add_field(optima, FIELD_NUMBER, NULL, "f");
  table_add_field(optima, FIELD_INTEGER, NULL, "\\text{starts}");
  for (guint i = 0; i < run->optima->len; i++) {
    const Optimum *optimum = &g_array_index(run->optima, Optimum, i);
    vector_copy(2, (double[]){optimum->objective, optimum->found}, table_add_row(optima));
  }
  solution_add_listing(&run->learning.solution, (Listing){"Optima", optima, FALSE, "replay",
                                                          run->replayed, .prominent = TRUE});
}

static void trace(Clustering *run, Job *job) {
  Solution *solution = &run->learning.solution;
  const Dataset *data = run->learning.data;
  Optimum *optimum = &g_array_index(run->optima, Optimum, run->replayed);
  g_autofree double *centroids = vector_dup(run->k * data->n, optimum->start);
  optimum->objective = clustering_descend(run, data->x, run->k, centroids, run, job);
  run->clusters = g_new0(int, data->count);
  run->sizes = g_new0(int, run->k);
  assign_points(run->distance, data->x, run->k, centroids, run->clusters, job);
  for (int i = 0; i < data->count; i++)
    run->sizes[run->clusters[i]]++;
  int t = solution->iterations;
  if (t > 0 && clustering_objective(run, t - 1) - optimum->objective < run->tolerance)
    solution_end(solution, STATUS_SOLVED, "Converged",
                 "The objective stopped falling after %d update%s.", t, plural(t));
  else
    solution_end(solution, STATUS_NOT_CONVERGED, "Iteration limit",
                 "After %d update%s the objective still falls.", t, plural(t));
}

static void optimum_clear(gpointer optimum) {
  g_free(((Optimum *)optimum)->start);
}

static Solution *solve(Exercise *exercise, Job *job, GError **error) {
  Clustering *run = solution_new(sizeof(Clustering), &CLUSTERING_SOLUTION, table_new("t", 0));
  g_autoptr(Solution) solution = &run->learning.solution;
  run->optima = g_array_new(FALSE, FALSE, sizeof(Optimum));
  run->by_k = g_array_new(FALSE, FALSE, sizeof(double));
  g_array_set_clear_func(run->optima, optimum_clear);
  run->learning.data = dataset_read(exercise, RESPONSE_NONE, error);
  g_autoptr(Matrix) start =
      run->learning.data ? dataset_points_of(run->learning.data, exercise, "centroids", error)
                         : NULL;
  if (!start || !read_k(run, exercise, start, error))
    return NULL;
  run->distance = exercise->method == &MEANS ? SQUARED_DISTANCE : CITY_BLOCK_DISTANCE;
  run->restarts = exercise_integer(exercise, "restarts");
  run->max_iterations = exercise_integer(exercise, "max iterations");
  run->tolerance = exercise_number(exercise, "tolerance");
  run->seed = exercise_integer(exercise, "seed");

  run->cells = run->distance == SQUARED_DISTANCE ? cells_new(run->learning.data->x) : NULL;
  clustering_search(run, start, job);
  run->replayed = MIN(exercise_integer(exercise, "replay"), (int)run->optima->len) - 1;
  if (run->replayed + 1 < exercise_integer(exercise, "replay"))
    exercise_warn(exercise, "replay", "there are not that many local optima; the last is shown");
  add_fields(run);
  trace(run, job);
  g_clear_pointer(&run->cells, cells_free);
  add_listings(run);
  return g_steal_pointer(&solution);
}

const Topic CLUSTERING_TOPIC = {"clustering", "Clustering", METHODS, KEYS, solve};
