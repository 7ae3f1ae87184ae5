/* The frame of a picture of data. */
#include "ui/learning/learning-views.h"

#include "solvers/base/tex.h"

#include <math.h>

/* Features whose ranges differ by more than this are not drawn to one scale. */
enum { MOST_ASPECT = 6 };

Point data_place(const Dataset *data, const double *x) {
  return (Point){plane_coordinate(data, x, 0), plane_coordinate(data, x, 1)};
}

double data_marker_size(const Dataset *data) {
  return data->count <= 150 ? 4.2 : data->count <= 800 ? 3.2 : 2;
}

static char *axis_tex(const Dataset *data, int number) {
  return data->plane.principal ? tex_printf("Component %d", number + 1)
                               : dataset_feature_tex(data, number);
}

static char *title_of(const Dataset *data, gboolean sliced) {
  if (data->response == RESPONSE_TARGET)
    return g_strdup("Slice through the mean; each point keeps its own residual");
  const char *rest = sliced ? "; curves on the slice through the mean" : "";
  return data->plane.principal ? tex_printf("Projection with %d%u of the variance%s",
                                            (int)round(100 * data->plane.share), "%", rest)
                               : tex_printf("Projection onto 2 of %d features%s", data->n, rest);
}

Plot *data_plot(Figure *figure, const Dataset *data, const Point *places, gboolean sliced) {
  Plot *plot = figure_add_plot(figure);
  gboolean graph = data->response == RESPONSE_TARGET;
  for (int i = 0; i < data->count; i++) {
    plot_include(plot, places[i]);
    if (data->count <= MOST_HANDLES)
      plot_handle(plot, i, places[i]);
  }
  double width = plot->bounds.x1 - plot->bounds.x0, height = plot->bounds.y1 - plot->bounds.y0;
  plot->equal = !graph && (fmax(width, height) <= MOST_ASPECT * fmin(width, height) ||
                           fmin(width, height) == 0);
  plot->x_label = axis_tex(data, data->plane.axes[0]);
  plot->y_label = graph         ? dataset_target_tex(data)
                  : data->n > 1 ? axis_tex(data, data->plane.axes[1])
                                : NULL;
  if (data->n <= (graph ? 1 : 2)) {
    plot->title =
        graph || plot->equal
            ? NULL
            : g_strdup("The axes have different scales, so angles and distances are distorted");
    return plot;
  }
  plot->title = title_of(data, sliced);
  for (int j = 0; j < data->plane.choices; j++) {
    g_autofree char *tex = axis_tex(data, j);
    g_ptr_array_add(figure->coordinates, tex_to_text(tex));
  }
  figure->axes[0] = data->plane.axes[0];
  figure->axes[1] = graph ? -1 : data->plane.axes[1];
  return plot;
}
