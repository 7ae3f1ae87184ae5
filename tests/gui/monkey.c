/* Seeded random actions on the real window, which do not wait for one another. Nothing may log a
 * critical, and in the end every panel undoes its way back and answers as it did at first.
 * MONKEY_SEED and MONKEY_ACTIONS give a longer run. */
#include "tests/gui/driver.h"

#include "solvers/base/number.h"
#include "solvers/input/examples.h"
#include "ui/frame/view.h"

enum { ACTIONS = 900, LONGEST_WAIT = 40000 };

typedef struct {
  SaddleWindow *window;
  GRand *random;
} Monkey;

static int below(const Monkey *m, guint count) {
  return g_rand_int_range(m->random, 0, (int)count);
}

#define ANY(m, array) ((array)[below(m, G_N_ELEMENTS(array))])

static SaddlePlotView *plot_of(const Monkey *m) {
  return saddle_panel_get_plot(saddle_window_get_panel(m->window));
}

static void collect(GtkWidget *widget, GType type, GPtrArray *found) {
  if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type))
    g_ptr_array_add(found, widget);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (gtk_widget_get_mapped(child) && gtk_widget_get_sensitive(child))
      collect(child, type, found);
}

/* One of the panel's that can be used, or NULL. */
static gpointer any_widget(const Monkey *m, GType type) {
  g_autoptr(GPtrArray) found = g_ptr_array_new();
  collect(GTK_WIDGET(saddle_window_get_panel(m->window)), type, found);
  return found->len ? found->pdata[below(m, found->len)] : NULL;
}

static void edit(const Monkey *m) {
  static const char *const TEXTS[] = {
      "",      "0",       "1",          "2", "-1",        "0.5",     "1e300",
      "[1 2]", "[0 0 0]", "[1 2; 3 4]", "x", "x^2 - y^2", "log(x1)", "x1 + x2 <= 1",
      "1/0",   "[",       "<b>&$\\"};
  GtkEditable *entry = any_widget(m, GTK_TYPE_ENTRY);
  GtkTextView *view = any_widget(m, GTK_TYPE_TEXT_VIEW);
  int at = entry ? below(m, g_utf8_strlen(gtk_editable_get_text(entry), -1) + 1) : 0;
  if (view && below(m, 3) == 0)
    gtk_text_buffer_insert_at_cursor(gtk_text_view_get_buffer(view),
                                     below(m, 2) ? "\n" : ANY(m, TEXTS), -1);
  else if (entry && below(m, 2))
    gtk_editable_set_text(entry, ANY(m, TEXTS));
  else if (entry)
    gtk_editable_insert_text(entry, &"0123456789-"[below(m, 11)], 1, &at);
}

static void choose(const Monkey *m) {
  GtkDropDown *list = any_widget(m, GTK_TYPE_DROP_DOWN);
  GtkExpander *expander = any_widget(m, GTK_TYPE_EXPANDER);
  GtkToggleButton *toggle = any_widget(m, GTK_TYPE_TOGGLE_BUTTON);
  if (list && below(m, 2))
    gtk_drop_down_set_selected(list,
                               below(m, g_list_model_get_n_items(gtk_drop_down_get_model(list))));
  else if (expander && below(m, 2))
    gtk_expander_set_expanded(expander, !gtk_expander_get_expanded(expander));
  else if (toggle && !gtk_widget_get_ancestor(GTK_WIDGET(toggle), GTK_TYPE_MENU_BUTTON) &&
           !gtk_widget_get_ancestor(GTK_WIDGET(toggle), GTK_TYPE_DROP_DOWN))
    g_signal_emit_by_name(toggle, "clicked");
}

static void slide(const Monkey *m) {
  GtkRange *scale = any_widget(m, GTK_TYPE_SCALE);
  for (int k = 0; scale && k < 3; k++) {
    GtkAdjustment *range = gtk_range_get_adjustment(scale);
    g_signal_emit_by_name(scale, "change-value", GTK_SCROLL_JUMP,
                          g_rand_double_range(m->random, gtk_adjustment_get_lower(range),
                                              gtk_adjustment_get_upper(range)),
                          &(gboolean){0});
  }
}

static Point any_point(const Monkey *m) {
  const Viewport *v = saddle_plot_view_get_viewport(plot_of(m));
  Point unit = viewport_resolution(v);
  return (Point){number_snap(g_rand_double_range(m->random, v->bounds.x0, v->bounds.x1), unit.x),
                 number_snap(g_rand_double_range(m->random, v->bounds.y0, v->bounds.y1), unit.y)};
}

static void pass_time(const Monkey *m) {
  gint64 end = g_get_monotonic_time() + below(m, LONGEST_WAIT);
  WAIT_UNTIL(g_get_monotonic_time() > end);
}

static void drag(const Monkey *m) {
  const Figure *figure = saddle_plot_view_get_figure(plot_of(m));
  const GArray *handles = figure ? ((const Plot *)figure->plots->pdata[0])->handles : NULL;
  guint pick = g_rand_int(m->random);
  if (!handles || handles->len == 0)
    return;
  Handle handle = g_array_index(handles, Handle, pick % handles->len);
  for (int k = 0; k < 3; k++) {
    Point to = any_point(m);
    g_signal_emit_by_name(plot_of(m), "dragged", &handle, to.x, to.y);
    pass_time(m);
  }
  g_signal_emit_by_name(plot_of(m), "dropped");
}

static void look(const Monkey *m) {
  Point at = any_point(m);
  if (below(m, 2) && saddle_plot_view_get_figure(plot_of(m)))
    g_signal_emit_by_name(plot_of(m), "clicked", NO_HANDLE, at.x, at.y, GDK_BUTTON_PRIMARY);
  saddle_plot_view_zoom(plot_of(m), below(m, 8) ? 0.8 : 1e9);
  saddle_plot_view_pan(plot_of(m), (Point){below(m, 400) - 200, below(m, 400) - 200});
  if (below(m, 2))
    saddle_plot_view_fit(plot_of(m));
}

static void step(const Monkey *m) {
  saddle_stepper_move(saddle_panel_get_stepper(saddle_window_get_panel(m->window)),
                      below(m, MOVE_PLAY + 1));
}

static void undo(const Monkey *m) {
  gtk_widget_activate_action(GTK_WIDGET(m->window), below(m, 4) ? "win.undo" : "win.redo", NULL);
}

static void switch_over(const Monkey *m) {
  static const char *const MODES[] = {"win.practise", "win.present", "win.leave", "win.leave",
                                      "app.dark"};
  guint count = g_strv_length((GStrv)TOPICS);
  const Topic *topic = TOPICS[below(m, count)];
  g_auto(GStrv) names = examples_of(topic);
  if (below(m, 4) == 0)
    gtk_widget_activate_action(GTK_WIDGET(m->window), ANY(m, MODES), NULL);
  else if (below(m, 3) == 0)
    saddle_window_show_topic(m->window, topic);
  else
    saddle_window_load(m->window, topic, example_open(names[below(m, g_strv_length(names))], NULL),
                       NULL);
}

static guint setting(const char *name, guint otherwise) {
  return g_getenv(name) ? (guint)g_ascii_strtoull(g_getenv(name), NULL, 10) : otherwise;
}

static void test_random_actions(void) {
  static void (*const ACTS[])(const Monkey *) = {edit, edit, choose, slide, drag, drag,
                                                 look, step, step,   undo,  undo, switch_over};
  g_autoptr(GRand) random = g_rand_new_with_seed(setting("MONKEY_SEED", 1));
  Monkey m = {gui_open("example:zig-zag"), random};
  for (const Topic *const *topic = TOPICS; *topic; topic++)
    saddle_window_show_topic(m.window, *topic);
  for (guint k = 0; k < setting("MONKEY_ACTIONS", ACTIONS); k++) {
    ANY(&m, ACTS)(&m);
    pass_time(&m);
  }
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    saddle_window_show_topic(m.window, *topic);
    while (saddle_model_can_undo(saddle_window_get_model(m.window), FALSE))
      saddle_model_undo(saddle_window_get_model(m.window), FALSE);
    g_auto(GStrv) names = examples_of(*topic);
    g_autoptr(Solution) first = solve_example(names[0]);
    g_autofree char *expected = solution_to_json(first), *shown = solution_to_json(gui_solution());
    g_assert_cmpstr(shown, ==, expected);
  }
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_test_add_func("/gui/monkey", test_random_actions);
  return g_test_run();
}
