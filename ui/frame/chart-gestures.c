/* What a drag on a chart writes to the exercise. */
#include "ui/frame/chart.h"

#include "solvers/base/number.h"
#include "solvers/data/exact-table.h"

#include <math.h>

gboolean chart_gesture(const Chart *c, SaddleModel *model, const Document *solved,
                       Gesture gesture) {
  if (gesture.handle == HANDLE_TURN) {
    model_set_point(model, "turn", 2, (double[]){gesture.at.x, gesture.at.y});
    return TRUE;
  }
  int i = HANDLE_CONSTRAINT - gesture.handle;
  if (gesture.kind != GESTURE_DRAG || i < 0 || i >= region_count(c->region))
    return FALSE;
  double x[MOST_PROBLEM_VARIABLES];
  chart_lift(c, gesture.at, x);
  /* The region describes the text that was solved, which may be a few moves behind. */
  g_autofree char *text = region_moved(c->region, solved, i, x);
  g_autoptr(Document) moved = document_new(text, "", NULL);
  g_autofree char *value = document_display(moved, c->region->at[i].key);
  saddle_model_set(model, c->region->at[i].key, value, NULL);
  return TRUE;
}

void model_set_point(SaddleModel *model, const char *key, int n, const double *x) {
  g_autofree double *rounded = vector_new(n);
  for (int j = 0; j < n; j++)
    rounded[j] = number_snap(x[j], 1e-11 * fmax(fabs(x[j]), 0.1)) + 0.0;
  g_autofree char *text = number_matrix_text(1, n, rounded);
  if (n == 1)
    g_strstrip(g_strdelimit(text, "[]", ' '));
  saddle_model_set(model, key, text, NULL);
}

void chart_draw_snapping_grip(const Chart *chart, const double *x) {
  chart_draw_grip(chart, HANDLE_POINT, x);
  GArray *handles = chart->plot->handles;
  g_array_index(handles, Handle, handles->len - 1).value =
      0.025 * (chart->plot->bounds.x1 - chart->plot->bounds.x0);
}

void chart_drag_snapping_grip(const Chart *chart, SaddleModel *model, const Solution *solution,
                              Gesture gesture) {
  if (chart_gesture(chart, model, solution->exercise->document, gesture))
    return;
  double x[MOST_PROBLEM_VARIABLES];
  chart_lift(chart, gesture.at, x);
  chart_snap(chart, gesture.grabbed.value, x);
  model_set_point(model, "point", chart->n, x);
}

void model_move_row(SaddleModel *model, const char *key, int i, const int axes[2], Point to) {
  g_autoptr(ExactMatrix) points = exact_table_of(saddle_model_get_document(model), key, NULL, NULL);
  if (!points || i >= points->rows || MAX(axes[0], axes[1]) >= points->cols)
    return;
  for (int k = 1; k >= 0; k--) {
    g_autoptr(GString) number = g_string_new(NULL);
    number_append(number, k ? to.y : to.x);
    literal_parse_fraction(number->str, &AT(points, i, axes[k]), NULL);
  }
  g_autofree char *text = exact_matrix_text(points);
  saddle_model_set(model, key, text, NULL);
}
