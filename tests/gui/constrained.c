#include "tests/gui/driver.h"

#include "solvers/constrained/constrained.h"
#include "ui/frame/chart.h"

/* On x₁ + x₂ = b the multiplier is 2(5 − b)/3. */
static void test_drag_constraint(void) {
  gui_open("example:active-set");
  Point grip = gui_handle(HANDLE_CONSTRAINT - 1);
  gui_drag(grip, (Point){grip.x - 0.5, grip.y - 0.5});
  const Run *run = (const Run *)gui_solution();
  double b = -AT(run->region->rows, 1, 2);
  assert_near(b, 3, 0.03);
  assert_near(run->w[1], 2 * (5 - b) / 3, 1e-9);
  g_assert_null(strstr(gui_value("subject to"), "x1 + x2 <= 4"));
  gui_keys("ctrl+z");
  assert_has(gui_value("subject to"), "x1 + x2 <= 4");
}

static void test_drag_start(void) {
  gui_open("example:active-set");
  gui_drag((Point){0, 0}, (Point){2, -0.5});
  const Run *run = (const Run *)gui_solution();
  assert_near(run->start[0], 2, 0.02);
  g_assert_cmpfloat(run->start[1], ==, 0);
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_test_add_func("/gui/constrained/drag-constraint", test_drag_constraint);
  g_test_add_func("/gui/constrained/drag-start", test_drag_start);
  return g_test_run();
}
