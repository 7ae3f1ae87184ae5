#include "solvers/data/dataset.h"

#include <math.h>

enum { MOST_COMPONENTS = 10, MOST_PRINCIPAL_FEATURES = 300 };

/* The eigenvectors of the covariance, the widest first, each with its largest entry positive. */
static void use_components(Dataset *data) {
  Plane *plane = &data->plane;
  int n = data->n;
  g_autoptr(Matrix) covariance = matrix_new(n, n);
  g_autoptr(Matrix) vectors = matrix_new(n, n);
  g_autofree double *centred = vector_new(n);
  g_autofree double *values = vector_new(n);
  for (int i = 0; i < data->count; i++) {
    vector_step(n, ROW(data->x, i), -1, plane->mean, centred);
    for (int j = 0; j < n; j++)
      vector_step(n, ROW(covariance, j), centred[j], centred, ROW(covariance, j));
  }
  matrix_eigen(covariance, values, vectors);
  double total = 0;
  for (int j = 0; j < n; j++)
    total += values[j];
  for (int k = 0; k < 2; k++) {
    const double *v = ROW(vectors, n - 1 - plane->axes[k]);
    int largest = 0;
    for (int j = 0; j < n; j++)
      largest = fabs(v[j]) > fabs(v[largest]) ? j : largest;
    vector_scale(n, v[largest] < 0 ? -1 : 1, v, ROW(plane->basis, k));
    plane->offset[k] = vector_dot(n, ROW(plane->basis, k), plane->mean);
    if (k == 0 || data->response != RESPONSE_TARGET)
      plane->share += total > 0 ? values[n - 1 - plane->axes[k]] / total : 0.5;
  }
}

gboolean plane_read(Dataset *data, const Exercise *exercise, GError **error) {
  Plane *plane = &data->plane;
  int n = data->n, drawn = data->response == RESPONSE_TARGET ? 1 : 2; /* the target takes an axis */
  plane->principal = n > drawn && exercise_choice(exercise, exercise->method, "projection") == 1;
  plane->choices = plane->principal ? MIN(n, MOST_COMPONENTS) : n;
  if (plane->principal && n > MOST_PRINCIPAL_FEATURES)
    return exercise_fail(exercise, "projection", error,
                         "principal components are drawn for up to %d features",
                         MOST_PRINCIPAL_FEATURES);
  if (!exercise_axes(exercise, plane->choices, drawn, plane->axes, error))
    return FALSE;
  plane->mean = vector_new(n);
  plane->basis = matrix_new(2, n);
  for (int i = 0; i < data->count; i++)
    vector_step(n, plane->mean, 1.0 / data->count, ROW(data->x, i), plane->mean);
  if (plane->principal)
    use_components(data);
  for (int k = 0; !plane->principal && k < MIN(n, drawn); k++)
    AT(plane->basis, k, plane->axes[k]) = 1;
  return TRUE;
}

void plane_clear(Plane *plane) {
  g_free(plane->mean);
  g_free(plane->basis);
}

double plane_coordinate(const Dataset *data, const double *x, int axis) {
  return vector_dot(data->n, ROW(data->plane.basis, axis), x) - data->plane.offset[axis];
}

void plane_move(const Dataset *data, double *x, int axis, double value) {
  const double *direction = ROW(data->plane.basis, axis);
  /* In two steps, so that along a feature the result is `value` to the last digit. */
  vector_step(data->n, x, -plane_coordinate(data, x, axis), direction, x);
  vector_step(data->n, x, value, direction, x);
}
