/* Nothing is lost: not by a crash, by closing, by opening another exercise or by a save that fails.
 */
#include "tests/gui/driver.h"

#include "app/application.h"
#include "solvers/input/text.h"

#include <glib/gstdio.h>
#include <signal.h>

static char *desk_path(const char *name) {
  return g_build_filename(g_get_user_state_dir(), "saddle", name, NULL);
}

static gboolean desk_has(const char *name, const char *part) {
  g_autofree char *path = desk_path(name), *text = text_read(path, NULL);
  return text && strstr(text, part);
}

static void clear_desks(void) {
  gui_open("example:one-step");
  for (int k = 0; k < 2; k++) {
    g_autofree char *path = desk_path(k ? "work-2.ini" : "work-1.ini");
    (void)g_remove(path);
  }
}

static SaddleModel *model_of(SaddleWindow *window, const Topic *topic) {
  saddle_window_show_topic(window, topic);
  return saddle_window_get_model(window);
}

static void test_killed(void) {
  if (g_test_subprocess()) {
    SaddleWindow *window = gui_start(NULL);
    for (const Topic *const *topic = TOPICS; *topic; topic++)
      saddle_model_set(model_of(window, *topic), "title", (*topic)->name, NULL);
    model_of(window, topic_find("descent"));
    gui_settle();
    gui_fill("minimize", "x^2 + (y -");
    model_of(window, topic_find("svm"));
    gui_press("expander");
    gtk_widget_grab_focus(gui_find("Data"));
    gui_keys("Down");
    gui_type("-12.");
    WAIT_UNTIL(desk_has("work-1.ini", "text=-12."));
    g_assert_cmpint(raise(SIGKILL), ==, 0);
  }
  clear_desks();
  g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
  g_test_trap_assert_failed();
  SaddleWindow *window = gui_start(NULL);
  assert_has(gui_text("heading"), "• svm");
  gui_keys("6 2 5 Return");
  assert_has(gui_value("A"), "  -12.625 ");
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    g_assert_true(saddle_model_is_modified(model_of(window, *topic)));
    g_assert_cmpstr(gui_value("title"), ==, (*topic)->name);
  }
  model_of(window, topic_find("descent"));
  gui_settle();
  assert_has(gui_text("minimize"), "x^2 + (y -");
}

static void place_released_work(const char *starting) {
  g_autofree char *path = desk_path("work-1.ini"), *folder = g_path_get_dirname(path);
  g_autoptr(GKeyFile) work = g_key_file_new();
  clear_desks();
  g_mkdir_with_parents(folder, 0700);
  g_assert_true(g_key_file_load_from_file(
      work, g_test_get_filename(G_TEST_DIST, "tests/released/format-1/work-1.ini", NULL), 0, NULL));
  g_key_file_set_value(work, "Saddle", "starting", starting);
  g_assert_true(g_key_file_save_to_file(work, path, NULL));
}

static void test_released_work(void) {
  place_released_work("false");
  SaddleWindow *window = gui_start(NULL);
  gui_keys("2 Return");
  assert_has(gui_value("C"), "3 7/2]");
  model_of(window, topic_find("descent"));
  g_assert_cmpstr(gui_value("x0"), ==, "[1 (2");
}

/* What ended the last start is brought back, but not solved until the user says so. */
static void test_start_that_failed(void) {
  place_released_work("true");
  gui_start(NULL);
  assert_has(gui_text("banner"), "Cancelled");
  gui_keys("Escape");
  gui_press("Solve Again");
  g_assert_cmpint(gui_solution()->status, ==, STATUS_SOLVED);
}

/* A file comes back as it is now, and a second window keeps its work apart from the first one's. */
static void test_restart(void) {
  g_autofree char *path = scratch_file("kept.saddle", "topic: duality\nminimize: x^2", -1);
  clear_desks();
  gui_start(path);
  gui_open("example:one-step");
  g_free(scratch_file("kept.saddle", "topic: duality\nminimize: x^4", -1));
  SaddleWindow *first = gui_start(NULL);
  g_assert_cmpstr(gui_value("minimize"), ==, "x^4");
  g_assert_true(g_str_has_prefix(gui_text("heading"), "kept.saddle"));

  SaddleWindow *second =
      application_open(gtk_window_get_application(GTK_WINDOW(first)), (const char *[]){NULL});
  saddle_model_set(saddle_window_get_model(second), "title", "In the second", NULL);
  WAIT_UNTIL(desk_has("work-2.ini", "In the second"));
  gtk_window_destroy(GTK_WINDOW(second));
  g_assert_true(desk_has("work-1.ini", "x^4"));
  gui_start(NULL);
  g_assert_cmpstr(gui_value("title"), ==, "In the second");
}

static void test_asks_before_opening(void) {
  g_autofree char *path = scratch_file(
      "mine.saddle", "% My comment\ntopic: descent\nminimize: x^2  # and another\nx0: 1\n", -1);
  GtkWidget *window = GTK_WIDGET(gui_open(path));
  gui_fill("minimize", "x^4");
  gtk_widget_activate_action(window, "win.open-source", "s", "example:rosenbrock");
  gui_answer("Cancel");
  g_assert_cmpstr(gui_value("minimize"), ==, "x^4");
  gtk_widget_activate_action(window, "win.open-source", "s", "example:rosenbrock");
  gui_answer("Save");
  assert_has(gui_value("title"), "Rosenbrock");
  g_autofree char *saved = text_read(path, NULL);
  g_assert_cmpstr(saved, ==, "% My comment\ntopic: descent\nminimize: x^4  # and another\nx0: 1\n");
  gui_fill("x0", "[0 0]");
  gtk_widget_activate_action(window, "win.open-practice", "u", 7);
  gui_answer("Discard");
  g_assert_null(strstr(gui_value("title"), "Rosenbrock"));
}

/* The cell counts as a change, and the folder has gone by the time of saving. */
static void test_failed_save_keeps_the_window(void) {
  g_autofree char *path = scratch_file("gone/game.saddle", "topic: matrix-game\nC: [1 2; 3 4]", -1),
                  *folder = g_path_get_dirname(path);
  GtkWidget *window = GTK_WIDGET(gui_open(path));
  g_assert_cmpint(g_remove(path) | g_rmdir(folder), ==, 0);
  gtk_widget_grab_focus(gui_find("C"));
  gui_keys("9 ctrl+w");
  gui_answer("Save");
  assert_has(gui_answer("Close"), "there is no such folder");
  g_assert_true(gtk_widget_get_mapped(window));
  assert_has(gui_value("C"), "[9 2");
}

/* One question covers every panel, and nothing is discarded before it is answered. */
static void test_discards_all(void) {
  SaddleWindow *window = gui_open("example:zig-zag");
  gui_fill("minimize", "x^4 + y^2");
  saddle_model_set(model_of(window, topic_find("duality")), "title", "Mine", NULL);
  gui_keys("ctrl+w");
  assert_has(gui_answer("Cancel"), "and those in “Descent methods”");
  g_assert_cmpstr(gui_value("title"), ==, "Mine");
  g_autoptr(SaddleModel) descent = g_object_ref(model_of(window, topic_find("descent")));
  g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
  gui_keys("ctrl+w");
  gui_answer("Discard All");
  WAIT_UNTIL(!window);
  g_assert_false(saddle_model_is_modified(descent));
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_test_add_func("/gui/work/killed", test_killed);
  g_test_add_func("/gui/work/released", test_released_work);
  g_test_add_func("/gui/work/start-that-failed", test_start_that_failed);
  g_test_add_func("/gui/work/restart", test_restart);
  g_test_add_func("/gui/work/asks-before-opening", test_asks_before_opening);
  g_test_add_func("/gui/work/failed-save", test_failed_save_keeps_the_window);
  g_test_add_func("/gui/work/discards-all", test_discards_all);
  return g_test_run();
}
