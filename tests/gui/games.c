#include "tests/gui/driver.h"

#include "solvers/games/games.h"

static const GameRun *run(void) {
  return (const GameRun *)gui_solution();
}

/* [3 −1; −1 1] has the value (3 − 1)/(3 + 1 + 1 + 1). */
static void test_edit_and_step(void) {
  g_autofree char *path =
      scratch_file("game.saddle", "topic: matrix-game\nmethod: pure\nC: [1 -1; -1 1]\n", -1);
  gui_open(path);
  gtk_widget_grab_focus(gui_find("C"));
  gui_keys("Home");
  gui_type("3");
  gui_keys("Return");
  g_assert_cmpstr(gui_value("C"), ==, "[3 -1\n  -1 1]");
  assert_has(gui_text("answer"), "1/3");
  g_autofree char *last = g_strdup(gui_text("explanation"));
  gui_keys("Page_Up");
  g_assert_cmpstr(gui_text("explanation"), !=, last);
  gui_keys("Page_Down");
  g_assert_cmpstr(gui_text("explanation"), ==, last);
}

static void test_resize_and_paste(void) {
  GtkWidget *window = GTK_WIDGET(gui_open("example:odds-and-evens"));
  gui_press("+Row");
  g_assert_cmpint(run()->game->size[0], ==, 3);
  gdk_clipboard_set_text(gtk_widget_get_clipboard(window), "1\t2\t0,5\r\n3\t1/3\t4\r\n");
  gtk_widget_activate_action(gui_find("C"), "game.paste", NULL);
  WAIT_UNTIL(strstr(gui_value("C"), "1/3"));
  gui_settle();
  g_assert_cmpint(run()->game->size[1], ==, 3);
}

static void test_merit_point(void) {
  gui_open("example:chicken");
  gui_drag((Point){0.3, 0.2}, (Point){0.8, 0.5});
  assert_near(mpq_get_d(run()->point.mix[0]->v), 0.8, 0.02);
  assert_near(mpq_get_d(run()->point.mix[1]->v), 0.5, 0.02);
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_test_add_func("/gui/games/edit-and-step", test_edit_and_step);
  g_test_add_func("/gui/games/resize-and-paste", test_resize_and_paste);
  g_test_add_func("/gui/games/merit-point", test_merit_point);
  return g_test_run();
}
