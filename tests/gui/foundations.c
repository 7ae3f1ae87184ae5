#include "tests/gui/driver.h"

#include "solvers/foundations/duality.h"
#include "solvers/foundations/functions.h"
#include "solvers/foundations/optimality.h"
#include "solvers/foundations/sets.h"
#include "ui/frame/chart.h"

static void test_sets(void) {
  gui_open("example:recession-and-tangent");
  gui_drag((Point){1, 2}, (Point){2.02, 1.02});
  assert_has(gui_text("answer"), "(2, 1) is in the set, with the active constraints {2, 3}");
  gui_open("example:separation");
  gui_drag((Point){3, 1}, (Point){0.5, 1});
  assert_has(gui_text("answer"), "Both hulls hold");
}

static void test_functions(void) {
  gui_open("example:one-over-product");
  gui_drag((Point){0.6, 2}, (Point){1, 1});
  const FunctionStudy *s = (const FunctionStudy *)gui_solution();
  assert_near(function_value(s->subject.f, s->point), 1, 0.03);
}

static void test_optimality(void) {
  gui_open("example:kkt-on-a-triangle");
  gui_drag(gui_handle(HANDLE_POINT), (Point){3.01, 1.02});
  const OptimalityStudy *s = (const OptimalityStudy *)gui_solution();
  g_assert_true(s->check.feasible && s->check.active[1] && !s->check.active[0]);
  assert_has(gui_text("explanation"), "no KKT point");
}

/* φ(λ) = 5λ/(1 + λ) − λ */
static void test_duality(void) {
  gui_open("example:one-multiplier");
  gui_drag(gui_handle(HANDLE_POINT), (Point){2, 1});
  const DualityStudy *s = (const DualityStudy *)gui_solution();
  assert_near(s->w[0], 2, 0.02);
  assert_near(s->phi, 5 * s->w[0] / (1 + s->w[0]) - s->w[0], 1e-12);
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_test_add_func("/gui/foundations/sets", test_sets);
  g_test_add_func("/gui/foundations/functions", test_functions);
  g_test_add_func("/gui/foundations/optimality", test_optimality);
  g_test_add_func("/gui/foundations/duality", test_duality);
  return g_test_run();
}
