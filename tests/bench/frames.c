/* How long each built-in example takes to solve again and draw, as a drag makes it do. */
#include "tests/support/support.h"

#include "solvers/input/examples.h"
#include "ui/frame/view.h"
#include "widgets/painter.h"

#include <gsl/gsl_statistics_double.h>

enum { WIDTH = 1280, HEIGHT = 800, FRAMES = 3, BUDGET_MILLISECONDS = 16 };

static double frame_milliseconds(const char *example, cairo_surface_t *image) {
  g_autoptr(Painter) painter = painter_new();
  double times[1 + FRAMES]; /* the first fills the painter's caches */
  for (int k = 0; k <= FRAMES; k++) {
    gint64 start = g_get_monotonic_time();
    g_autoptr(Solution) solution = solve_example(example);
    g_autoptr(Figure) figure = figure_of(solution, steps_count(solution->steps) - 1);
    cairo_t *cr = cairo_create(image);
    painter_paint(painter, cr, figure, (Page){WIDTH, HEIGHT, .raster_scale = 1});
    cairo_destroy(cr);
    times[k] = (double)(g_get_monotonic_time() - start) / 1000;
  }
  return gsl_stats_median(times + 1, 1, FRAMES);
}

int main(void) {
  solvers_init();
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  g_print("| topic | examples within %d ms | median | slowest |\n|---|---|---|---|\n",
          BUDGET_MILLISECONDS);
  for (const TopicView *const *view = VIEWS; *view; view++) {
    g_auto(GStrv) names = examples_of((*view)->topic);
    int count = (int)g_strv_length(names), within = 0;
    g_autofree double *times = vector_new(count);
    for (int i = 0; i < count; i++) {
      times[i] = frame_milliseconds(names[i], image);
      within += times[i] <= BUDGET_MILLISECONDS;
    }
    gsize slowest = gsl_stats_max_index(times, 1, count);
    double longest = times[slowest];
    g_print("| `%s` | %d of %d | %.0f ms | %.0f ms, `%s` |\n", (*view)->topic->name, within, count,
            gsl_stats_median(times, 1, count), longest, names[slowest]);
  }
  cairo_surface_destroy(image);
  return 0;
}
