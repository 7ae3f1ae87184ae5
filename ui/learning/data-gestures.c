/* Editing points from the picture. */
#include "ui/learning/learning-views.h"

#include "solvers/base/number.h"

#include <math.h>

static void move_to(const Dataset *data, double *x, Point at) {
  plane_move(data, x, 0, at.x);
  if (data->response != RESPONSE_TARGET)
    plane_move(data, x, 1, at.y);
}

/* A value that nobody typed keeps four digits. */
static double shortened(double x) {
  return x == 0 ? 0 : number_snap(x, fabs(x) * 1e-3);
}

static double *new_point(const Dataset *data) {
  double *x = vector_new(data->n);
  for (int j = 0; j < data->n; j++)
    x[j] = shortened(data->plane.mean[j]);
  return x;
}

static Cell class_cell(DataTable *table, const Dataset *data, int which) {
  Cell cell = data->classes[which];
  return cell.text ? data_table_text(table, cell.text) : cell;
}

/* The last point of the data, or of a class, stays: without it there would be no picture. */
static gboolean may_leave(const Dataset *data, int point) {
  int others = 0;
  for (int i = 0; i < data->count; i++)
    others += i != point && (data->response != RESPONSE_LABEL || data->y[i] == data->y[point]);
  return others > 0;
}

static void place_row(DataTable *table, const Dataset *data, int row, Gesture gesture, double y) {
  const Roles *roles = data->roles;
  gboolean added = gesture.kind == GESTURE_ADD;
  g_autofree double *x = added ? new_point(data) : vector_dup(data->n, ROW(data->x, row));
  move_to(data, x, gesture.at);
  for (int j = 0; j < data->n; j++)
    *data_cell(table, row, roles->features[j]) =
        (Cell){data->plane.principal ? number_snap(x[j], fabs(x[j]) * 1e-5 + 1e-12) : x[j]};
  if (data->response == RESPONSE_TARGET)
    *data_cell(table, row, roles->response) = (Cell){y};
  else if (data->response == RESPONSE_LABEL && added)
    *data_cell(table, row, roles->response) = class_cell(table, data, y < 0);
}

void data_gesture(SaddleModel *model, const Dataset *data, Gesture gesture, double y) {
  const Document *document = saddle_model_get_document(model);
  g_autoptr(DataTable) table = source_read(document, NULL);
  int row = gesture.handle;
  /* The picture may be that of an earlier table. */
  if (!table || table->columns != data->table->columns ||
      (gesture.kind != GESTURE_ADD && (row < 0 || table->rows != data->count)))
    return;
  if (gesture.kind == GESTURE_ADD) {
    data_table_add_row(table, 0);
    place_row(table, data, table->rows - 1, gesture, y);
  } else if (gesture.kind == GESTURE_DRAG) {
    place_row(table, data, row, gesture, y);
  } else if (!may_leave(data, row)) {
    return;
  } else if (gesture.kind == GESTURE_DELETE) {
    data_table_remove_row(table, row);
  } else {
    *data_cell(table, row, data->roles->response) = class_cell(table, data, data->y[row] > 0);
  }
  saddle_model_edit(model, dataset_with_table(data, document, table), NULL);
}

char *points_after(const Dataset *data, const Matrix *points, Gesture gesture, int row) {
  int n = data->n;
  g_autoptr(GArray) values =
      g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(double)), points->v, points->rows * n);
  if (gesture.kind == GESTURE_ADD) {
    g_autofree double *x = new_point(data);
    g_array_append_vals(values, x, n);
    row = points->rows;
  }
  if (gesture.kind == GESTURE_DELETE)
    g_array_remove_range(values, row * n, n);
  else if (gesture.kind != GESTURE_CHANGE)
    move_to(data, &g_array_index(values, double, row *n), gesture.at);
  return values->len ? number_matrix_text((int)values->len / n, n, (const double *)values->data)
                     : NULL;
}

void predict_gesture(SaddleModel *model, const Dataset *data, Gesture gesture) {
  int row = gesture.kind == GESTURE_ADD ? 0 : HANDLE_NEW_POINTS - gesture.handle;
  if (gesture.kind != GESTURE_ADD && row >= data->predict->rows)
    return;
  g_autofree char *value = points_after(data, data->predict, gesture, row);
  saddle_model_set(model, "predict", value, NULL);
}
