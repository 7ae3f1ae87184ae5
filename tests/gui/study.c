#include "tests/gui/driver.h"

#include "app/files.h"

static void test_present(void) {
  SaddleWindow *window = gui_open("example:zig-zag");
  files_open_all(window, (const char *[]){"example:active-set", "example:chicken", NULL});
  gui_settle();
  gui_keys("F5");
  g_assert_null(gui_find("answer"));
  g_assert_null(strstr(gui_text("explanation"), "Answer"));
  gui_keys("End");
  assert_has(gui_text("explanation"), "Answer");
  gui_keys("Page_Down");
  g_assert_cmpstr(gui_solution()->exercise->topic->name, ==, "bimatrix-game");
  gui_keys("Escape");
  g_assert_nonnull(gui_find("answer"));
}

static void reply(const char *text) {
  gui_type(text);
  gui_keys("Return");
}

static void test_practise(void) {
  gui_open("example:zig-zag");
  gui_keys("F7");
  g_assert_null(gui_find("answer"));
  reply("20 20");
  assert_has(gui_text("prompt"), "Hint");
  reply("(-20, -20)");
  assert_has(gui_text("prompt"), "Right");
  gui_keys("Return");
  reply("1");
  reply("2");
  assert_has(gui_text("explanation"), "1/11");
  gui_keys("Return");
  gui_click_plot((Point){90.0 / 11, -9.0 / 11}, 1);
  assert_has(gui_text("prompt"), "Right");
  gui_press("New Exercise");
  assert_has(gui_value("title"), "practice");
  assert_has(gui_text("prompt"), "1 of");
}

static void test_surface_and_report(void) {
  gui_open("example:active-set");
  gui_press("3-D");
  gui_drag((Point){0, 0}, (Point){1, 1}); /* it turns the surface, and leaves the start alone */
  g_assert_cmpstr(gui_value("x0"), ==, "[0 0]");
  g_autofree char *path = scratch_path("solution.md");
  gui_keys("ctrl+p");
  gui_choose_file(path);
  WAIT_UNTIL(g_file_test(path, G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_test_add_func("/gui/study/present", test_present);
  g_test_add_func("/gui/study/practise", test_practise);
  g_test_add_func("/gui/study/surface-and-report", test_surface_and_report);
  return g_test_run();
}
