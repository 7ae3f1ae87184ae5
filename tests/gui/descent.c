#include "tests/gui/driver.h"

#include "solvers/descent/descent.h"
#include "widgets/sheet.h"

static const double *start(void) {
  return ((const Descent *)gui_solution())->problem->x0;
}

static void test_type_drag_step_save_reopen(void) {
  gui_open("example:zig-zag");
  assert_has(gui_text("stepper"), "Iteration 86 of 86");

  gui_fill("minimize", "(x1 - 1)^2 + 0.5(x2 + 2)^2");
  assert_has(gui_text("description"), "f(x) = (x₁ − 1)² + 1/2 (x₂ + 2)²");
  assert_has(gui_text("answer"), "x* ≈ (1, −2)");
  assert_has(gui_text("heading"), "• New exercise");

  gui_drag((Point){10, 1}, (Point){6, 2});
  assert_near(start()[0], 6, 0.02);
  assert_near(start()[1], 2, 0.04);
  g_autofree char *dragged = g_strdup(gui_value("x0"));
  assert_has(gui_text("x0"), dragged);
  gui_keys("ctrl+z");
  g_assert_cmpstr(gui_value("x0"), ==, "[10 1]");
  gui_keys("ctrl+shift+z");
  g_assert_cmpstr(gui_value("x0"), ==, dragged);

  gui_keys("Home Down Right Next");
  assert_has(gui_text("stepper"), "Iteration 1 of");
  assert_has(gui_text("listing"), "▶3\n");
  assert_has(gui_text("explanation"), "t₁ = −(gᵀd)/(dᵀQd)");
  g_assert_cmpint(saddle_sheet_get_current(SADDLE_SHEET(gui_find("sheet"))), ==, 1);

  g_autofree char *path = scratch_path("mine.saddle");
  gui_keys("ctrl+s");
  gui_choose_file(path);
  g_assert_true(g_str_has_prefix(gui_text("heading"), "mine.saddle"));

  gui_open("example:rosenbrock");
  gui_keys("ctrl+o");
  gui_choose_file(path);
  assert_has(gui_text("minimize"), "(x1 - 1)^2 + 0.5(x2 + 2)^2");
  assert_has(gui_text("x0"), dragged);
  assert_has(gui_text("answer"), "x* ≈ (1, −2)");
  gui_click(gtk_widget_get_last_child(gui_find("open")));
  WAIT_UNTIL(strstr(gui_text("open"), "mine.saddle"));
  gui_keys("Escape");
}

static void test_bad_edit_loses_nothing(void) {
  gui_open("example:one-step");
  gui_fill("x0", "[1 (2");
  assert_has(gui_text("form"), "never closed");
  assert_has(gui_text("banner"), "last valid");
  g_assert_true(gtk_widget_has_css_class(gui_find("x0"), "error"));
  gui_keys("Prior"); /* a clicker works while a field has the focus */
  assert_has(gui_text("listing"), "▶4\n");
  gui_type(")]");
  g_assert_null(gui_find("banner"));
  g_assert_cmpfloat(start()[1], ==, 2);
}

static void test_decimal_comma(void) {
  gui_open("example:armijo-by-hand");
  gui_fill("alpha", "0,25");
  g_assert_cmpstr(gui_value("alpha"), ==, "0.25");
  assert_near(gtk_range_get_value(GTK_RANGE(gtk_widget_get_prev_sibling(gui_find("alpha")))), 0.25,
              1e-12);
  gui_fill("tolerance", "1,000"); /* one, or a thousand */
  WAIT_UNTIL(gtk_widget_has_css_class(gui_find("tolerance"), "error"));
}

static void test_leftover_start(void) {
  gui_open("example:zig-zag");
  gui_fill("minimize", "(x1 - 1)^2 + x2^2 + (x3 - 2)^2");
  gui_press("Clear It");
  g_assert_null(gui_value("x0"));
  assert_has(gui_text("answer"), "(1, 0, 2)");
  gui_fill("x0", "[1 2]"); /* the user's own is theirs to mend */
  WAIT_UNTIL(gui_find("banner"));
  g_assert_null(gui_find("Clear It"));
}

static void test_method_fields(void) {
  gui_open("example:armijo-by-hand");
  g_assert_nonnull(gui_find("gamma"));
  gui_click(gtk_widget_get_prev_sibling(gui_find("alpha"))); /* the middle of its slider */
  assert_near(exercise_number(gui_solution()->exercise, "alpha"), 0.5, 0.08);
  gui_press("method");
  gui_press("Direct search");
  g_assert_cmpstr(gui_value("method"), ==, "direct-search");
  g_assert_null(gui_find("gamma"));
  assert_has(gui_text("listing"), "Poll");
  gui_press("compare");
  gui_press("BFGS");
  gui_keys("Escape");
  g_assert_cmpstr(gui_value("compare"), ==, "bfgs");
  assert_has(gui_text("tables"), "Evaluations");
}

static void test_view_and_play(void) {
  SaddleWindow *window = gui_open("example:one-step");
  const Viewport *view =
      saddle_plot_view_get_viewport(saddle_panel_get_plot(saddle_window_get_panel(window)));
  double unit = viewport_resolution(view).x;
  gui_click_plot((Point){0.5, 0.2}, 4);
  g_assert_cmpfloat(viewport_resolution(view).x, <, unit);
  gui_keys("f");
  assert_near(viewport_resolution(view).x, unit, 1e-12);
  gui_keys("space");
  WAIT_UNTIL(strstr(gui_text("stepper"), "Iteration 0 of 1"));
  WAIT_UNTIL(strstr(gui_text("explanation"), "the method stops"));
}

static void test_cancel(void) {
  gui_open("example:rosenbrock");
  SaddleModel *model =
      saddle_panel_get_model(SADDLE_PANEL(gtk_widget_get_parent(gui_find("inputs"))));
  /* Tens of thousands of Armijo trials in each of very many iterations. */
  saddle_model_edit(
      model,
      g_strdup("topic: descent\nminimize: 1000(y - x^2)^2 + (1 - x)^2\nx0: [-3 1]\n"
               "line search: armijo\ngamma: 0.9998\nmax iterations: 1e7\ntolerance: 1e-300"),
      NULL);
  WAIT_UNTIL(gui_find("Cancel"));
  gui_settle();
  gui_press("Cancel");
  assert_has(gui_text("banner"), "Cancelled");
  assert_has(gui_text("answer"), "x* ≈ (1, 1)");
  gui_keys("ctrl+z");
  g_assert_cmpint(gui_solution()->status, ==, STATUS_SOLVED);
}

static void test_export(void) {
  GtkWidget *window = GTK_WIDGET(gui_open("example:one-step"));
  gtk_widget_activate_action(window, "win.copy", "s", "csv");
  g_autofree char *copied = gui_clipboard();
  assert_has(copied, "\n0,1,1,1,1.414");
  g_autofree char *path = scratch_path("figure.svg");
  g_autofree char *svg = NULL;
  gui_keys("ctrl+e");
  gui_choose_file(path);
  g_assert_true(g_file_get_contents(path, &svg, NULL, NULL));
  assert_has(svg, "<svg");
  g_assert_null(strstr(svg, "<image"));
}

static void test_small_screen(void) {
  GtkWidget *window = GTK_WIDGET(gui_open("example:rosenbrock"));
  int width, height;
  gtk_widget_measure(window, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
  gtk_widget_measure(window, GTK_ORIENTATION_VERTICAL, -1, &height, NULL, NULL, NULL);
  g_assert_cmpint(width, <=, 1024);
  g_assert_cmpint(height, <=, 720);
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_test_add_func("/gui/descent/type-drag-step-save-reopen", test_type_drag_step_save_reopen);
  g_test_add_func("/gui/descent/bad-edit", test_bad_edit_loses_nothing);
  g_test_add_func("/gui/descent/decimal-comma", test_decimal_comma);
  g_test_add_func("/gui/descent/leftover-start", test_leftover_start);
  g_test_add_func("/gui/descent/method-fields", test_method_fields);
  g_test_add_func("/gui/descent/view-and-play", test_view_and_play);
  g_test_add_func("/gui/descent/cancel", test_cancel);
  g_test_add_func("/gui/descent/export", test_export);
  g_test_add_func("/gui/descent/small-screen", test_small_screen);
  return g_test_run();
}
