/* The pictures that are put straight into pixels, against the same ones drawn by Cairo alone. */
#include "tests/support/support.h"

#include "solvers/input/examples.h"
#include "ui/frame/view.h"
#include "widgets/painter.h"

enum { WIDTH = 480, HEIGHT = 420, PATCH = 6 };

static cairo_surface_t *painted(const Figure *figure, double scale, gboolean by_cairo) {
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(scale * WIDTH), (int)(scale * HEIGHT));
  cairo_surface_t *record = cairo_recording_surface_create(CAIRO_CONTENT_COLOR, NULL);
  cairo_t *cr = cairo_create(by_cairo ? record : image);
  g_autoptr(Painter) painter = painter_new();
  cairo_scale(cr, scale, scale);
  painter_paint(painter, cr, figure, (Page){WIDTH, HEIGHT, .dark = scale > 1});
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  cr = cairo_create(image);
  cairo_set_source_surface(cr, record, 0, 0);
  cairo_paint_with_alpha(cr, by_cairo);
  cairo_destroy(cr);
  cairo_surface_destroy(record);
  cairo_surface_flush(image);
  return image;
}

/* The share of the patches whose mean colours differ visibly. */
static double difference(cairo_surface_t *a, cairo_surface_t *b) {
  int columns = cairo_image_surface_get_width(a) / PATCH,
      rows = cairo_image_surface_get_height(a) / PATCH, visible = 0;
  const guint8 *left = cairo_image_surface_get_data(a), *right = cairo_image_surface_get_data(b);
  gsize stride = cairo_image_surface_get_stride(a);
  for (int patch = 0; patch < columns * rows; patch++) {
    int sum = 0;
    for (int k = 0; k < PATCH * PATCH; k++) {
      gsize green = (patch / columns * PATCH + k / PATCH) * stride +
                    4 * (patch % columns * PATCH + k % PATCH) + 1;
      sum += left[green] - right[green];
    }
    visible += ABS(sum) > 14 * PATCH * PATCH;
  }
  return (double)visible / (columns * rows);
}

static void test_same_pictures(void) {
  static const char *const EXAMPLES[] = {"rosenbrock",   "outside-and-inside", "gaussian-kernel",
                                         "dented-front", "k-means-c",          "newton-quartic"};
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(EXAMPLES); i++) {
    g_autoptr(Solution) solution = solve_example(EXAMPLES[i / 2]);
    g_autoptr(Figure) figure = figure_of(solution, steps_count(solution->steps) / 2);
    cairo_surface_t *quick = painted(figure, i % 2 ? 1.55 : 1, FALSE),
                    *plain = painted(figure, i % 2 ? 1.55 : 1, TRUE);
    g_test_message("%s: %g", EXAMPLES[i / 2], difference(quick, plain));
    g_assert_cmpfloat(difference(quick, plain), <, 0.02);
    cairo_surface_destroy(quick);
    cairo_surface_destroy(plain);
  }
}

/* A preview is drawn hastily, at a step of its own. */
static void test_previews(void) {
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create(image);
  g_autoptr(Painter) painter = painter_new();
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    g_auto(GStrv) names = examples_of(*topic);
    for (char **name = names; *name; name++) {
      g_autoptr(Job) job = job_new_preview();
      g_autoptr(Solution) rough = solve_document(example_open(*name, NULL), job, NULL),
                          full = solve_example(*name);
      g_autoptr(Figure) figure = figure_of(rough, steps_count(rough->steps) - 1);
      painter_paint(painter, cr, figure, (Page){WIDTH, HEIGHT, .hasty = TRUE});
      g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
      g_assert_cmpint(rough->status, ==, full->status);
      g_autofree char *early = solution_to_json(rough), *late = solution_to_json(full);
      if (!job_cut_corners(job))
        g_assert_cmpstr(early, ==, late);
    }
  }
  cairo_destroy(cr);
  cairo_surface_destroy(image);
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/pixels/same-pictures", test_same_pictures);
  g_test_add_func("/pixels/previews", test_previews);
  return g_test_run();
}
