/* Times work within the program, without the loading of its libraries. The seconds go to standard
 * error.
 *
 *   inside FILE   from reading an exercise to its JSON answer, which is printed
 *   inside FILE SECONDS   from cancelling its solve after so long to the end of that solve
 *   inside        from Rosenbrock's formula to a filled, labelled contour map in memory */
#include "solvers/input/examples.h"
#include "solvers/input/objective.h"
#include "tests/support/support.h"
#include "ui/frame/samplers.h"
#include "widgets/painter.h"

#include <stdio.h>

enum { WIDTH = 1000, HEIGHT = 700, MAPS = 5 };

static void draw_map(void) {
  g_autoptr(Exercise) exercise = exercise_new(
      document_new("topic: descent\nminimize: 100(y - x^2)^2 + (1 - x)^2", "", NULL), NULL);
  g_autoptr(Objective) objective = objective_read(exercise, NULL);
  g_autoptr(Figure) figure = figure_new();
  g_autoptr(Painter) painter = painter_new();
  Plot *plot = figure_add_plot(figure);
  plot->bounds = (Bounds){-2, 2, -1, 3};
  plot_sampled(plot, ITEM_MAP, (Pen){0},
               slice_sampler(objective->f, 1, (double[]){0, 0}, (int[]){0, 1}));
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create(image);
  painter_paint(painter, cr, figure, (Page){WIDTH, HEIGHT});
  cairo_destroy(cr);
  cairo_surface_destroy(image);
}

static gpointer solve(gpointer data) {
  gpointer *arguments = data;
  solution_free(solve_document(document_open(arguments[0], NULL), arguments[1], NULL));
  return NULL;
}

static gint64 time_to_stop(char *path, double seconds) {
  g_autoptr(Job) job = job_new();
  gpointer arguments[] = {path, job};
  GThread *worker = g_thread_new("solver", solve, arguments);
  g_usleep((gulong)(seconds * G_USEC_PER_SEC));
  gint64 start = g_get_monotonic_time();
  job_cancel(job);
  g_thread_join(worker);
  return g_get_monotonic_time() - start;
}

int main(int argc, char **argv) {
  solvers_init();
  gint64 least = argc > 2 ? time_to_stop(argv[1], g_ascii_strtod(argv[2], NULL)) : G_MAXINT64;
  for (int k = 0; argc <= 2 && k < (argc > 1 ? 1 : MAPS); k++) {
    gint64 start = g_get_monotonic_time();
    if (argc > 1) {
      g_autoptr(Solution) solution = solve_document(document_open(argv[1], NULL), NULL, NULL);
      g_autofree char *answer = solution_to_json(solution);
      (void)fputs(answer, stdout);
    } else {
      draw_map();
    }
    least = MIN(least, g_get_monotonic_time() - start);
  }
  g_printerr("%" G_GINT64_FORMAT "e-6\n", least);
  return 0;
}
