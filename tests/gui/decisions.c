#include "tests/gui/driver.h"

#include "solvers/convex-game/convex-game.h"
#include "solvers/pareto/pareto.h"

static const Pareto *pareto(void) {
  return (const Pareto *)gui_solution();
}

static void test_weights(void) {
  gui_open("example:front-of-a-disc");
  gtk_widget_grab_focus(gui_find("weight"));
  gui_keys("End");
  g_assert_cmpstr(gui_value("weights"), ==, "[1 0]");
  assert_near(pareto()->found.x[0], -sqrt(0.5), 1e-9);
  gui_drag((Point){0.3, 0.2}, (Point){-0.4, 0});
  assert_near(pareto()->point[0], -0.4, 0.03);
  gui_open("example:three-objectives");
  gui_press("weight-triangle"); /* halfway up the middle */
  assert_near(pareto()->found.weights[2], 0.5, 0.03);
  assert_near(pareto()->found.weights[0], 0.25, 0.03);
}

/* Against y player 1 answers (9 − y)/2. */
static void test_strategy(void) {
  gui_open("example:cournot");
  gui_drag((Point){8, 8}, (Point){2, 1});
  const ConvexGame *game = (const ConvexGame *)gui_solution();
  assert_near(game->start[1], 1, 0.06);
  assert_near(profile_at(game, game->moves, 1)[0], (9 - game->start[1]) / 2, 1e-12);
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_test_add_func("/gui/decisions/weights", test_weights);
  g_test_add_func("/gui/decisions/strategy", test_strategy);
  return g_test_run();
}
