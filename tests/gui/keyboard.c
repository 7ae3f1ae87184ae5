/* Every panel can be reached and used without a mouse. */
#include "tests/gui/driver.h"

#include "solvers/input/literal.h"
#include "widgets/sheet.h"

static const char *topic_of(SaddleWindow *window) {
  return saddle_model_get_topic(saddle_window_get_model(window))->name;
}

static GtkWidget *focus_of(SaddleWindow *window) {
  return gtk_root_get_focus(GTK_ROOT(window));
}

static void test_topics(void) {
  SaddleWindow *window = gui_open("example:zig-zag");
  if (gui_find("topics")) {
    gui_keys("F9");
    WAIT_UNTIL(!gui_find("topics"));
  }
  gui_keys("F9 Down Return");
  g_assert_cmpstr(topic_of(window), ==, "constrained");
  gui_keys("alt+Page_Up alt+Page_Up");
  g_assert_cmpstr(topic_of(window), ==, "duality");
}

/* Tab goes round each panel, past its closed expanders, and comes back to the problem. */
static void test_round(void) {
  enum { MOST_STOPS = 70 };
  SaddleWindow *window = gui_open("example:zig-zag");
  for (int i = 0; VIEWS[i]; i++) {
    g_test_message("%s", VIEWS[i]->topic->name);
    saddle_window_show_topic(window, VIEWS[i]->topic);
    gui_settle();
    gui_keys("ctrl+l");
    GtkWidget *first = focus_of(window);
    g_assert_true(GTK_IS_TEXT(first) || GTK_IS_TEXT_VIEW(first) || SADDLE_IS_SHEET(first));
    int stops = 0;
    do {
      gtk_widget_child_focus(GTK_WIDGET(window), GTK_DIR_TAB_FORWARD);
      g_assert_cmpint(++stops, <, MOST_STOPS);
    } while (focus_of(window) != first);
    g_assert_false(saddle_model_is_modified(saddle_window_get_model(window)));
  }
}

static void test_filling_a_table(void) {
  SaddleWindow *window = gui_open("example:zig-zag");
  saddle_window_load(window, topic_find("matrix-game"),
                     document_new("topic: matrix-game\nC: [1 2; 3 4]", "", NULL), NULL);
  gui_settle();
  gui_keys("ctrl+l 5 Tab Tab 7 Tab 8 Tab");
  g_auto(Literal) c = {0};
  g_assert_true(literal_parse_matrix(gui_value("C"), FALSE, &c, NULL));
  g_assert_cmpmem(c.values->v, 4 * sizeof(double), ((double[]){5, 2, 7, 8}), 4 * sizeof(double));

  g_assert_false(SADDLE_IS_SHEET(focus_of(window)));
}

static void test_slider_follows(void) {
  gui_open("example:gaussian-kernel");
  gui_fill("C", "0.1");
  gui_keys("shift+Tab Right");
  double c = g_ascii_strtod(gui_value("C"), NULL);
  g_assert_true(c > 0.1 && c < 0.2);
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_test_add_func("/keyboard/topics", test_topics);
  g_test_add_func("/keyboard/round", test_round);
  g_test_add_func("/keyboard/filling-a-table", test_filling_a_table);
  g_test_add_func("/keyboard/slider-follows", test_slider_follows);
  return g_test_run();
}
