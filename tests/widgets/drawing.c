#include "tests/support/support.h"

#include "widgets/axes.h"
#include "widgets/contour.h"

static void sample_circle(gpointer data, const double *x, double y, int count, double *values) {
  for (int i = 0; i < count; i++)
    values[i] = x[i] * x[i] + y * y;
}

static void sample_noise(gpointer random, const double *x, double y, int count, double *values) {
  for (int i = 0; i < count; i++)
    values[i] = g_rand_int_range(random, 0, 20) ? g_rand_double(random) : NAN;
}

static const Viewport VIEW = {{10, 20, 200, 200}, {-2, 2, -2, 2}};

static void test_contour_of_a_circle(void) {
  g_autofree Grid *grid = grid_sample(&(Sampler){sample_circle}, &VIEW, 2);
  g_autoptr(GArray) loops = grid_trace(grid, 2.25);
  g_assert_cmpuint(loops->len, >, 100);
  for (guint i = 0; i < loops->len; i++) {
    const Vertex *v = &g_array_index(loops, Vertex, i);
    Point p = viewport_from_pixel(&VIEW, v->at);
    assert_near(hypot(p.x, p.y), 1.5, 1e-3);
    g_assert_cmpint(v->first, ==, i == 0);
  }
}

/* Each edge of the grid that the level crosses is on exactly one loop, saddles and gaps included.
 */
static void test_contours_of_noise(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  g_autofree Grid *grid = grid_sample(&(Sampler){sample_noise, random}, &VIEW, 4);
  g_autoptr(GArray) loops = grid_trace(grid, 0.5);
  guint crossed = 0;
  for (int i = 0; i < (grid->rows - 1) * grid->columns; i++)
    crossed += ((grid->values[i] < 0.5) != (grid->values[i + 1] < 0.5)) +
               ((grid->values[i] < 0.5) != (grid->values[i + grid->columns] < 0.5));
  g_assert_cmpuint(loops->len, ==, crossed);
}

static void test_clipping(void) {
  Rect r = {0, 0, 100, 100};
  Point a = {50, 50}, b = {1e200, 0.5e200};
  g_assert_true(rect_clip_segment(r, &a, &b));
  assert_near(b.x, 100, 1e-12);
  assert_near(b.y, 75, 1e-12);
  g_assert_false(rect_clip_segment(r, &(Point){-50, 20}, &(Point){20, -50}));
  g_assert_false(rect_clip_segment(r, &a, &(Point){NAN, 0}));
}

static void test_round_ticks(void) {
  assert_near(tick_spacing(0.13), 0.2, 1e-15);
  assert_near(tick_spacing(3100), 5000, 1e-15);
  assert_near(tick_spacing(7), 10, 1e-15);
}

static void test_line_breaking(void) {
  g_autoptr(Tex) tex = tex_parse("Since $a + b = c + d + e + f$, it wraps.");
  Type type = {.size = 14};
  g_autoptr(Box) whole = typeset_paragraph(tex, type, 1000);
  g_autoptr(Box) wrapped = typeset_paragraph(tex, type, whole->width / 3);
  g_assert_cmpfloat(wrapped->width, <=, whole->width / 3);
  g_assert_cmpfloat(wrapped->ascent + wrapped->descent, >=, 2.9 * (whole->ascent + whole->descent));
  g_assert_cmpuint(wrapped->marks->len, ==, whole->marks->len);
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/drawing/circle", test_contour_of_a_circle);
  g_test_add_func("/drawing/noise", test_contours_of_noise);
  g_test_add_func("/drawing/clipping", test_clipping);
  g_test_add_func("/drawing/ticks", test_round_ticks);
  g_test_add_func("/drawing/line-breaking", test_line_breaking);
  return g_test_run();
}
