/* What the pictures of the four analysis topics share. */
#include "ui/foundations/foundations-views.h"

#include "solvers/numeric/cone.h"

enum { SECTOR_STEPS = 96 };

void include_finding(const Chart *chart, Finding finding) {
  if (finding.a)
    plot_include(chart->plot, chart_place(chart, finding.a));
  if (finding.b && !finding.is_ray)
    plot_include(chart->plot, chart_place(chart, finding.b));
}

void draw_finding(const Chart *chart, Finding finding) {
  if (!finding.a)
    return;
  Point a = chart_place(chart, finding.a);
  plot_marker(chart->plot, MARKER_DOT, (Pen){INK_ACCENT, 5}, a);
  if (finding.is_ray) {
    chart_draw_direction(chart, (Pen){INK_ACCENT, 3}, finding.a, finding.b, g_strdup("$d$"));
    return;
  }
  double middle[MOST_PROBLEM_VARIABLES];
  for (int j = 0; j < chart->n; j++)
    middle[j] = (finding.a[j] + finding.b[j]) / 2;
  plot_segment(chart->plot, (Pen){INK_ACCENT, 2.8}, a, chart_place(chart, finding.b));
  plot_marker(chart->plot, MARKER_DOT, (Pen){INK_ACCENT, 5}, chart_place(chart, finding.b));
  plot_marker(chart->plot, MARKER_CROSS, (Pen){INK_BAD, 6}, chart_place(chart, middle));
  plot_label(chart->plot, INK_BAD, chart_place(chart, middle), g_strdup("midpoint"));
}

void draw_cone(const Chart *chart, const double *x, const Matrix *generators, gboolean gradients,
               Ink ink, char *legend) {
  g_autoptr(Matrix) flat = matrix_new(generators->rows, 2);
  for (int i = 0; i < flat->rows; i++) {
    const double *d = ROW(generators, i);
    AT(flat, i, 0) = gradients ? vector_dot(chart->n, d, chart->u) : d[chart->axes[0]];
    AT(flat, i, 1) = gradients      ? vector_dot(chart->n, d, chart->v)
                     : chart->n > 1 ? d[chart->axes[1]]
                                    : 0;
  }
  Point apex = chart_place(chart, x);
  double radius = 0.17 * fmax(chart->plot->bounds.x1 - chart->plot->bounds.x0,
                              chart->n > 1 ? chart->plot->bounds.y1 - chart->plot->bounds.y0 : 0);
  g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(Point));
  g_autofree double *weights = vector_new(flat->rows);
  g_array_append_val(corners, apex);
  for (int k = -flat->rows; k < SECTOR_STEPS; k++) {
    double angle =
        k < 0 ? atan2(AT(flat, -k - 1, 1), AT(flat, -k - 1, 0)) : 2 * G_PI * k / SECTOR_STEPS;
    double d[] = {cos(angle), sin(angle)};
    if (cone_fit(flat, flat->rows, d, weights) < 1e-9)
      g_array_append_vals(corners, &(Point){apex.x + radius * d[0], apex.y + radius * d[1]}, 1);
  }
  if (corners->len > 1)
    plot_hull(chart->plot, corners, (Pen){ink, .fade = 0.62}, (Pen){ink, 1.6})->legend = legend;
  else
    g_free(legend);
}
