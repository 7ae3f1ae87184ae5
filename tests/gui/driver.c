#include "tests/gui/driver.h"

#include "app/application.h"
#include "app/files.h"
#include "widgets/formula.h"

#include <gdk/x11/gdkx.h>

static AdwApplication *app;
static SaddleWindow *window; /* NULL once it is closed */

/* A bare X server gives GTK reasons to warn; only criticals are faults of ours. */
void gui_init(int *argc, char ***argv) {
  test_init(argc, argv);
  g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_ERROR);
  app = application_new();
  g_assert_true(g_application_register(G_APPLICATION(app), NULL, NULL));
  g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
               FALSE, NULL);
}

gboolean gui_spin(gint64 since, gboolean waiting, const char *what) {
  if (!waiting)
    return FALSE;
  if (g_get_monotonic_time() - since > 30 * G_TIME_SPAN_SECOND)
    g_error("gave up waiting for %s", what);
  if (!g_main_context_iteration(NULL, FALSE))
    g_usleep(1000);
  return TRUE;
}

static SaddleSolver *solver(void) {
  return saddle_model_get_solver(saddle_window_get_model(window));
}

static void count_frame(int *frames) {
  ++*frames;
}

static void wait_for_frame(void) {
  if (!window)
    return;
  g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(GTK_WIDGET(window)));
  int frames = 0;
  gulong handler = g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(count_frame), &frames);
  gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_PAINT);
  WAIT_UNTIL(frames > 0 || !window);
  g_signal_handler_disconnect(clock, handler);
}

void gui_settle(void) {
  gdk_display_sync(gdk_display_get_default());
  WAIT_UNTIL(!g_main_context_pending(NULL));
  wait_for_frame();
  WAIT_UNTIL(!window || saddle_solver_get_state(solver()) != SOLVER_BUSY);
  wait_for_frame();
}

static void xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);
static void xdotool(const char *format, ...) {
  va_list args;
  va_start(args, format);
  g_autofree char *arguments = g_strdup_vprintf(format, args);
  va_end(args);
  g_autofree char *line = g_strconcat("xdotool ", arguments, NULL);
  g_auto(GStrv) argv = NULL;
  g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));
  g_autoptr(GSubprocess) process =
      g_subprocess_newv((const char *const *)argv, G_SUBPROCESS_FLAGS_NONE, NULL);
  g_assert_nonnull(process);
  WAIT_UNTIL(!g_subprocess_get_identifier(process));
  g_assert_true(g_subprocess_wait_check(process, NULL, NULL));
  gui_settle();
}

static unsigned long x_window(gpointer native) {
  return gdk_x11_surface_get_xid(gtk_native_get_surface(native));
}

static void focus(gpointer toplevel) {
  WAIT_UNTIL(gtk_widget_get_mapped(toplevel) &&
             gdk_surface_get_mapped(gtk_native_get_surface(toplevel)));
  gui_settle();
  xdotool("windowfocus %lu", x_window(toplevel));
  WAIT_UNTIL(gtk_window_is_active(toplevel));
}

static void forget(GtkWidget *closed) {
  window = closed == GTK_WIDGET(window) ? NULL : window;
}

SaddleWindow *gui_open(const char *source) {
  if (window)
    gtk_window_destroy(GTK_WINDOW(window));
  window = saddle_window_new(GTK_APPLICATION(app));
  g_signal_connect(window, "unrealize", G_CALLBACK(forget), NULL);
  files_open_all(window, (const char *[]){source, NULL});
  gtk_window_present(GTK_WINDOW(window));
  focus(window);
  WAIT_UNTIL(saddle_solver_get_state(solver()) == SOLVER_DONE);
  gui_settle();
  return window;
}

SaddleWindow *gui_start(const char *source) {
  if (window)
    gtk_window_destroy(GTK_WINDOW(window));
  focus(window = application_open(GTK_APPLICATION(app), (const char *[]){source, NULL}));
  return window;
}

void gui_keys(const char *keys) {
  xdotool("key %s", keys);
}

void gui_type(const char *text) {
  g_autofree char *quoted = g_shell_quote(text);
  xdotool("type -- %s", quoted);
}

static void point_at(GtkWidget *widget, Point p) {
  GtkNative *native = gtk_widget_get_native(widget);
  double x, y, dx, dy;
  g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), p.x, p.y, &x, &y));
  gtk_native_get_surface_transform(native, &dx, &dy);
  /* A hand never arrives in one jump, and GTK needs the first event to notice a closed popup. */
  for (int short_by = 1; short_by >= 0; short_by--)
    xdotool("mousemove --window %lu %ld %ld", x_window(native), lround(x + dx) - short_by,
            lround(y + dy));
}

/* Scrolls a column of the form, as a user would, until the widget is in view. */
static void scroll_to(GtkWidget *widget) {
  GtkWidget *viewport = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
  double x, y;
  if (!viewport || gtk_widget_get_native(viewport) != gtk_widget_get_native(widget))
    return;
  g_assert_true(gtk_widget_translate_coordinates(widget, viewport, 0, 0, &x, &y));
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport));
  y += gtk_adjustment_get_value(scroll);
  gtk_adjustment_clamp_page(scroll, y, y + gtk_widget_get_height(widget));
  gui_settle();
}

void gui_click(GtkWidget *widget) {
  g_assert_nonnull(widget);
  scroll_to(widget);
  point_at(widget,
           (Point){gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0});
  xdotool("click 1");
}

void gui_press(const char *name) {
  g_test_message("pressing %s", name);
  WAIT_UNTIL(gui_find(name) && gtk_widget_get_width(gui_find(name)) > 0);
  gui_click(gui_find(name));
}

static void point_in_plot(Point at) {
  SaddlePlotView *plot = saddle_panel_get_plot(saddle_window_get_panel(window));
  point_at(GTK_WIDGET(plot), viewport_to_pixel(saddle_plot_view_get_viewport(plot), at));
}

void gui_click_plot(Point at, int button) {
  point_in_plot(at);
  xdotool("click %d", button);
}

void gui_drag(Point from, Point to) {
  point_in_plot(from);
  xdotool("mousedown 1");
  point_in_plot((Point){(from.x + to.x) / 2, (from.y + to.y) / 2});
  point_in_plot(to);
  xdotool("mouseup 1");
}

void gui_fill(const char *key, const char *text) {
  g_assert_true(gtk_widget_grab_focus(gui_find(key)));
  gui_keys("ctrl+a");
  gui_type(text);
}

static GtkWidget *dialog_of(GType type) {
  g_autoptr(GList) toplevels = gtk_window_list_toplevels();
  for (GList *link = toplevels; link; link = link->next)
    if (G_TYPE_CHECK_INSTANCE_TYPE(link->data, type) && gtk_widget_get_visible(link->data))
      return link->data;
  return NULL;
}

static GtkWidget *file_dialog(void) {
  return dialog_of(GTK_TYPE_FILE_CHOOSER_DIALOG);
}

void gui_choose_file(const char *path) {
  WAIT_UNTIL(file_dialog());
  focus(file_dialog());
  gui_keys("ctrl+l ctrl+a");
  gui_type(path);
  /* The dialog ignores Return until it has looked the name up. */
  WAIT_UNTIL((gui_keys("Return"), g_usleep(100000), gui_settle(), !file_dialog()));
  focus(window);
}

static GtkWidget *find(GtkWidget *widget, const char *name) {
  if (!gtk_widget_get_mapped(widget))
    return NULL;
  if (g_str_equal(gtk_widget_get_name(widget), name) ||
      g_strcmp0(gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget)), name) == 0 ||
      (GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), name)))
    return widget;
  GtkWidget *found = NULL;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
       child = gtk_widget_get_next_sibling(child))
    found = find(child, name);
  return found;
}

GtkWidget *gui_find(const char *name) {
  return find(GTK_WIDGET(window), name);
}

const char *gui_answer(const char *button) {
  static char *body;
  GtkWidget *dialog;
  WAIT_UNTIL((dialog = dialog_of(ADW_TYPE_MESSAGE_DIALOG)));
  g_free(body);
  body = g_strdup(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(dialog)));
  focus(dialog);
  gui_click(find(dialog, button));
  if (window && !dialog_of(ADW_TYPE_MESSAGE_DIALOG))
    focus(window);
  return body;
}

static void collect_text(GtkWidget *widget, GString *out) {
  if (!widget || !gtk_widget_get_mapped(widget))
    return;
  if (SADDLE_IS_FORMULA(widget))
    g_string_append_printf(out, "%s\n", saddle_formula_get_text(SADDLE_FORMULA(widget)));
  if (GTK_IS_LABEL(widget))
    g_string_append_printf(
        out, "%s%s\n", gtk_widget_has_css_class(gtk_widget_get_parent(widget), "lit") ? "▶" : "",
        gtk_label_get_text(GTK_LABEL(widget)));
  if (GTK_IS_TEXT(widget))
    g_string_append_printf(out, "%s\n", gtk_editable_get_text(GTK_EDITABLE(widget)));
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    collect_text(child, out);
}

const char *gui_text(const char *name) {
  static GString *text;
  text = text ? g_string_truncate(text, 0) : g_string_new(NULL);
  collect_text(gui_find(name), text);
  return text->str;
}

const char *gui_value(const char *key) {
  return document_get(saddle_model_get_document(saddle_window_get_model(window)), key);
}

const Solution *gui_solution(void) {
  WAIT_UNTIL(saddle_solver_get_state(solver()) == SOLVER_DONE);
  g_assert_no_error(saddle_solver_get_error(solver()));
  return saddle_solver_get_solution(solver());
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer text) {
  *(char **)text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
}

char *gui_clipboard(void) {
  char *text = NULL;
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(window)), NULL, on_pasted,
                                &text);
  WAIT_UNTIL(text);
  return text;
}

Point gui_handle(int id) {
  g_autoptr(Figure) figure = figure_of(gui_solution(), steps_count(gui_solution()->steps) - 1);
  const GArray *handles = ((const Plot *)figure->plots->pdata[0])->handles;
  for (guint i = 0; i < handles->len; i++)
    if (g_array_index(handles, Handle, i).id == id)
      return g_array_index(handles, Handle, i).at;
  g_error("there is no handle %d", id);
}
