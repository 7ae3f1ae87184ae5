/* The clustering panel. */
#include "ui/learning/learning-views.h"

#include "solvers/learning/clustering/clustering.h"
#include "ui/learning/data-editor.h"

#include <math.h>

enum { MOST_CELLS = 16 };
enum { TOOL_POINT, TOOL_CENTROID };

typedef struct {
  const Clustering *run;
  const double *centroids;
  int own;
} CellOf;

static const double *centroid(const Clustering *run, int row, int c) {
  return clustering_centroids(run, row) + (gsize)c * run->learning.data->n;
}

/* Negative within the cell of one centroid. In the 1-norm a whole area can be tied, and a slight
 * bias gives it to the first centroid, as the method does. */
static void sample_cell(gpointer data, const double *x, double y, int count, double *values) {
  const CellOf *cell = data;
  const Clustering *run = cell->run;
  int n = run->learning.data->n;
  for (int i = 0; i < count; i++) {
    double own = 0, other = INFINITY;
    for (int c = 0; c < run->k; c++) {
      double d =
          distance_between(run->distance, n, (double[]){x[i], y}, cell->centroids + (gsize)c * n) *
          (1 + 1e-9 * c);
      own = c == cell->own ? d : own;
      other = c == cell->own || other < d ? other : d;
    }
    values[i] = own - other;
  }
}

static void draw_cells(Plot *plot, const Clustering *run, int row) {
  for (int c = 0; c < run->k && run->k <= MOST_CELLS && run->learning.data->n <= 2; c++) {
    CellOf cell = {run, clustering_centroids(run, row), c};
    Sampler sampler = {sample_cell, g_memdup2(&cell, sizeof cell), .cost = run->k * run->k / 2.0};
    plot_sampled(plot, ITEM_REGION, (Pen){series_ink(c), .fade = 0.92}, sampler)->floor = -INFINITY;
    plot_add(plot, ITEM_CONTOUR, (Pen){INK_RULE, 1.3});
  }
}

/* `row` is that of the assignment, or −1 before the first. */
static void draw_points(Plot *plot, const Clustering *run, int row, gboolean mark_changes,
                        const Point *places) {
  const Dataset *data = run->learning.data;
  g_autofree int *clusters = row >= 0 ? clustering_assignment(run, row) : g_new0(int, data->count);
  g_autofree int *before = mark_changes && row > 0 ? clustering_assignment(run, row - 1) : NULL;
  g_autofree Item **groups = g_new0(Item *, run->k);
  for (int c = 0; c < run->k; c++)
    groups[c] = plot_markers(plot, series_marker(c),
                             (Pen){row >= 0 ? series_ink(c) : INK_DIM, data_marker_size(data)});
  Item *changed = plot_markers(plot, MARKER_RING, (Pen){INK_ACCENT, data_marker_size(data) + 4.5});
  for (int i = 0; i < data->count; i++) {
    item_add_point(groups[clusters[i]], places[i]);
    if (before && before[i] != clusters[i])
      item_add_point(changed, places[i]);
  }
  changed->legend = changed->points->len ? g_strdup("Changed cluster") : NULL;
}

static void draw_trails(Plot *plot, const Clustering *run, int row, gboolean just_moved) {
  const Dataset *data = run->learning.data;
  for (int c = 0; c < run->k; c++) {
    Item *trail = plot_add(plot, ITEM_LINE, (Pen){INK_TEXT, 1.3});
    for (int t = 0; t <= row - just_moved; t++)
      item_add_point(trail, data_place(data, centroid(run, t, c)));
    Point start = data_place(data, centroid(run, 0, c)),
          now = data_place(data, centroid(run, row, c));
    if (just_moved)
      plot_arrow(plot, (Pen){INK_ACCENT, 2.6}, data_place(data, centroid(run, row - 1, c)), now,
                 NULL);
    plot_marker(plot, MARKER_RING, (Pen){INK_TEXT, 9}, start)->legend =
        c == 0 ? g_strdup("Start") : NULL;
    plot_marker(plot, MARKER_STAR, (Pen){INK_TEXT, 10}, now)->legend =
        c == 0 ? g_strdup("Centroid") : NULL;
    plot_marker(plot, MARKER_STAR, (Pen){series_ink(c), 6.5}, now);
    plot_handle(plot, HANDLE_CENTROIDS - c, start);
    if (run->k <= MOST_CELLS)
      plot_label(plot, INK_TEXT, now, tex_printf("$x_{%d}$", c + 1));
  }
}

static void draw_series(Figure *figure, char *title, int first, int count, const double *values,
                        int current) {
  Plot *plot = figure_add_plot(figure);
  Item *line = plot_add(plot, ITEM_LINE, (Pen){INK_BLUE, 1.8});
  plot->title = title;
  plot->whole_x = TRUE;
  line->marker = MARKER_DOT;
  for (int i = 0; i < count; i++) {
    item_add_point(line, (Point){first + i, values[i]});
    plot_include(plot, (Point){first + i, values[i]});
  }
  plot_pad(plot, 0.02, 0.1);
  if (current - first < count)
    plot_marker(plot, MARKER_DOT, (Pen){INK_ACCENT, 5}, (Point){current, values[current - first]});
}

static void draw_sides(Figure *figure, const Clustering *run, int row) {
  int rows = run->learning.solution.iterations + 1;
  g_autofree double *objectives = vector_new(rows);
  for (int t = 0; t < rows; t++)
    objectives[t] = clustering_objective(run, t);
  draw_series(figure, g_strdup("\\textbf{Objective} by iteration"), 0, rows, objectives, row);
  gboolean sampled;
  const GArray *by_k = clustering_by_k(run, &sampled);
  draw_series(figure, tex_printf("\\textbf{Best found} by $k$%s", sampled ? ", on a sample" : ""),
              1, (int)by_k->len, (const double *)by_k->data, run->k);
}

static void draw(Figure *figure, const Solution *solution, Step step) {
  const Clustering *run = (const Clustering *)solution;
  const Dataset *data = run->learning.data;
  ClusterStage stage = solution_line(solution, step)->stage;
  int assigned = step.row - (stage != CLUSTERS_ASSIGNED);
  g_autofree Point *places = g_new0(Point, data->count);
  for (int i = 0; i < data->count; i++)
    places[i] = data_place(data, ROW(data->x, i));
  Plot *plot = data_plot(figure, data, places, FALSE);
  for (int c = 0; c < run->k; c++)
    plot_include(plot, data_place(data, centroid(run, 0, c)));
  plot_pad(plot, 0.1, 0.1);
  if (assigned >= 0 && run->k > 1)
    draw_cells(plot, run, assigned);
  draw_points(plot, run, assigned, stage == CLUSTERS_ASSIGNED, places);
  draw_trails(plot, run, step.row, stage == CLUSTERS_MOVED);
  draw_sides(figure, run, MAX(assigned, 0));
}

/* Touching a start makes the starts on show the exercise's own. */
static void gesture(SaddleModel *model, const Solution *solution, Gesture g) {
  static const char *const DRAWN_STARTS[] = {"k", "restarts", "replay"};
  const Clustering *run = (const Clustering *)solution;
  const Dataset *data = run->learning.data;
  if (g.kind == GESTURE_ADD ? g.tool == TOOL_POINT : g.handle >= 0) {
    data_gesture(model, data, g, 0);
    return;
  }
  int row = g.kind == GESTURE_ADD ? 0 : HANDLE_CENTROIDS - g.handle;
  g_autoptr(Matrix) starts = matrix_from(run->k, data->n, clustering_centroids(run, 0));
  g_autofree char *value = row < run->k ? points_after(data, starts, g, row) : NULL;
  g_autoptr(Document) edited = document_copy(saddle_model_get_document(model));
  for (gsize i = 0; i < G_N_ELEMENTS(DRAWN_STARTS); i++)
    document_change(&edited, DRAWN_STARTS[i], NULL);
  if (value)
    saddle_model_edit(model, document_with(edited, "centroids", value), NULL);
}

static const char *const TOOLS[] = {"● Data point", "★ Centroid", NULL};
const TopicView CLUSTERING_VIEW = {
    &CLUSTERING_TOPIC, "Learning", "Clustering", saddle_data_editor_new, draw,
    gesture,           TOOLS,      NULL,         data_editor_owns,       data_editor_import};
