#include "tests/gui/driver.h"

#include "solvers/convex-game/convex-game.h"
#include "solvers/pareto/pareto.h"
#include "ui/frame/chart.h"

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

static void count(int *times) {
  ++*times;
}

/* The front of this example takes tens of milliseconds, and moving a constraint changes it. */
static void test_preview_is_refined(void) {
  SaddleSolver *solver =
      saddle_model_get_solver(saddle_window_get_model(gui_open("example:dented-front")));
  int previews = 0;
  gulong handler = g_signal_connect_swapped(solver, "previewed", G_CALLBACK(count), &previews);
  Point grip = gui_handle(HANDLE_CONSTRAINT - 2);
  gui_drag(grip, (Point){0.3, grip.y});
  g_signal_handler_disconnect(solver, handler);
  g_assert_cmpint(previews, >, 0);
  g_autoptr(JsonNode) answer = answer_of(gui_solution());
  g_assert_null(saddle_solver_get_preview(solver));
  assert_near(number_at(answer, "result.ideal.0"), 0.3, 0.03);
  assert_has(gui_text("answer"), "21 of 21 weights");
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_test_add_func("/gui/decisions/weights", test_weights);
  g_test_add_func("/gui/decisions/strategy", test_strategy);
  g_test_add_func("/gui/decisions/preview", test_preview_is_refined);
  return g_test_run();
}
