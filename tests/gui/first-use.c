/* The parts of the window that are built only when they are first used. */
#include "tests/gui/driver.h"

static void test_main_menu(void) {
  gui_open("example:zig-zag");
  gui_keys("F10");
  gui_press("Dark Style");
  g_assert_true(adw_style_manager_get_dark(adw_style_manager_get_default()));
  gui_press("main_button");
  gui_press("Dark Style");
  g_assert_false(adw_style_manager_get_dark(adw_style_manager_get_default()));
}

static void test_pace_menu(void) {
  gui_open("example:zig-zag");
  gui_press("pace");
  gui_press("Step by Whole Iterations");
  gui_keys("Prior Prior");
  assert_has(gui_text("stepper"), "Iteration 84 of 86");
}

static void test_more_fields(void) {
  gui_open("example:zig-zag");
  gui_press("More");
  assert_has(gui_text("title"), gui_value("title"));
  gui_fill("max iterations", "7");
  g_assert_cmpint(gui_solution()->iterations, ==, 7);
}

static void test_fault_in_a_hidden_field(void) {
  SaddleModel *model = saddle_window_get_model(gui_open("example:zig-zag"));
  g_assert_null(gui_find("max iterations"));
  saddle_model_set(model, "max iterations", "-3", NULL);
  WAIT_UNTIL(gui_find("max iterations"));
  g_assert_true(gtk_widget_has_css_class(gui_find("max iterations"), "error"));
  g_assert_null(strstr(gui_text("form"), "Press Text"));
}

static void test_text(void) {
  gui_open("example:zig-zag");
  gui_press("Text");
  gui_keys("ctrl+l ctrl+End Return");
  gui_type("max iterations: 5");
  g_assert_cmpstr(gui_value("x0"), ==, "[10 1]");
  g_assert_cmpint(gui_solution()->iterations, ==, 5);
  gui_press("Text");
  assert_has(gui_text("x0"), "[10 1]");
}

static void test_axes(void) {
  SaddleModel *model = saddle_window_get_model(gui_open("example:zig-zag"));
  g_assert_null(gui_find("axes_bar"));
  saddle_model_edit(model, g_strdup("topic: descent\nminimize: a^2 + 2b^2 + 3c^2\nx0: [1 1 1]"),
                    NULL);
  WAIT_UNTIL(gui_find("axes_bar"));
  gui_settle();
  gui_click(gtk_widget_get_last_child(gui_find("axes_bar")));
  gui_press("c");
  g_assert_cmpstr(gui_value("axes"), ==, "[1 3]");
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_test_add_func("/first-use/main-menu", test_main_menu);
  g_test_add_func("/first-use/pace-menu", test_pace_menu);
  g_test_add_func("/first-use/more-fields", test_more_fields);
  g_test_add_func("/first-use/fault-in-a-hidden-field", test_fault_in_a_hidden_field);
  g_test_add_func("/first-use/text", test_text);
  g_test_add_func("/first-use/axes", test_axes);
  return g_test_run();
}
