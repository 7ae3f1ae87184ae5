#include "tests/gui/driver.h"

#include "solvers/learning/clustering/clustering.h"
#include "solvers/learning/machine/machine.h"
#include "widgets/painter.h"
#include "widgets/sheet.h"

static const Dataset *data(void) {
  return ((const Learning *)gui_solution())->data;
}

static Point last_point(void) {
  int i = data()->count - 1;
  return (Point){AT(data()->x, i, 0), data()->n > 1 ? AT(data()->x, i, 1) : data()->y[i]};
}

/* `tool` adds to the end of the data. */
static void add_drag_delete(const char *example, const char *tool, Point at, Point to,
                            double tolerance) {
  gui_open(example);
  int count = data()->count;
  g_autofree char *answer = g_strdup(gui_text("answer"));
  gui_press(tool);
  gui_click_plot(at, 1);
  g_assert_cmpint(data()->count, ==, count + 1);
  g_assert_cmpfloat(hypot(last_point().x - at.x, last_point().y - at.y), <, tolerance);
  gui_drag(last_point(), to);
  g_assert_cmpfloat(hypot(last_point().x - to.x, last_point().y - to.y), <, tolerance);
  g_assert_cmpstr(gui_text("answer"), !=, answer);
  gui_keys("Delete");
  g_assert_cmpint(data()->count, ==, count);
  g_assert_cmpstr(gui_text("answer"), ==, answer);
}

static void test_points(void) {
  add_drag_delete("example:kkt-soft-margin", "▲ −1", (Point){3, -1}, (Point){3, 1}, 0.06);
  add_drag_delete("example:tube-dual", "● Data point", (Point){2, 6}, (Point){8, 3.5}, 0.1);
  add_drag_delete("example:k-means-a", "● Data point", (Point){1.5, 2}, (Point){8.5, 3}, 0.1);
}

static void test_class_menu_and_link(void) {
  gui_open("example:kkt-hard-margin");
  gui_click_plot((Point){1, -2}, 1);
  g_assert_cmpint(saddle_sheet_get_current(SADDLE_SHEET(gui_find("sheet"))), ==, 3);
  gui_click_plot((Point){1, -2}, 3);
  gui_press("Change Class");
  g_assert_cmpstr(gui_value("B"), ==, "[0 0]");
  gui_click_plot((Point){0, 0}, 1);
  gui_keys("Delete"); /* the last of its class stays */
  g_assert_cmpint(data()->count, ==, 4);
  gui_keys("ctrl+z");
  gui_drag((Point){3, 0}, (Point){0, 1});
  assert_has(gui_text("answer"), "is in class B");
}

static void test_tube_edge(void) {
  gui_open("example:tube");
  const Machine *machine = (const Machine *)gui_solution();
  Point edge = {4.25, model_value(&machine->best, (double[]){4.25}) + 0.5};
  gui_drag(edge, (Point){edge.x, edge.y + 0.5});
  assert_near(exercise_number(gui_solution()->exercise, "epsilon"), 1, 0.05);

  /* When the tube is too narrow, the square stays between the points at x = 4 and 4.5. */
  gui_fill("epsilon", "0.2");
  machine = (const Machine *)gui_solution();
  g_assert_cmpint(gui_solution()->status, ==, STATUS_INFEASIBLE);
  edge.y = model_value(&machine->least, &edge.x) + machine->least_epsilon;
  gui_drag(edge, (Point){edge.x, edge.y + 0.5});
  g_assert_cmpint(gui_solution()->status, ==, STATUS_SOLVED);
}

static void test_centroids_and_replay(void) {
  gui_open("example:k-means-a");
  gui_drag((Point){4, 3}, (Point){2, 7});
  assert_near(clustering_centroids((const Clustering *)gui_solution(), 0)[5], 7, 0.02);
  gui_open("example:k-means-c");
  gtk_widget_grab_focus(gui_find("sheet"));
  gui_keys("Down");
  g_assert_cmpstr(gui_value("replay"), ==, "2");
  assert_has(gui_text("answer"), "Not the global optimum");
}

static void test_paste_mend_and_columns(void) {
  GtkWidget *window = GTK_WIDGET(gui_open("example:soft-margin"));
  gdk_clipboard_set_text(
      gtk_widget_get_clipboard(window),
      "size\tage\tmass\tkind\r\n1,5\t2\t1\tcat\r\n2\t\t3\tcat\r\n6\t7\t2\tdog\r\n8\t5\t9\tdog\r\n");
  gui_press("Paste");
  WAIT_UNTIL(strstr(gui_text("form"), "Row 2 has a missing value in age"));
  gui_settle();
  gtk_widget_grab_focus(gui_find("Data"));
  gui_type("3,5"); /* the cursor waits at the hole */
  gui_keys("Return");
  g_assert_cmpfloat(AT(data()->x, 1, 1), ==, 3.5);
  assert_has(gui_text("description"), "4 rows, 3 features, label: kind");
  g_assert_nonnull(gui_find("axes_bar"));
  gui_press("Columns");
  gui_press("mass");
  gui_keys("Escape");
  assert_has(gui_text("description"), "2 features, label: kind; not used: mass");
}

static void test_paste_tells_of_a_guess(void) {
  GtkWidget *window = GTK_WIDGET(gui_open("example:k-means-a"));
  gdk_clipboard_set_text(gtk_widget_get_clipboard(window), "2019,2020\n1,2\n3,4\n5,6\n7,9\n");
  gui_press("Paste");
  WAIT_UNTIL(strstr(gui_text("toasts"), "read as a header of years"));
  g_assert_null(
      strstr(saddle_model_get_document(saddle_window_get_model(SADDLE_WINDOW(window)))->text,
             "course notes"));
}

static void test_open_generate_and_switch(void) {
  SaddleWindow *window = gui_open("example:k-means-a");
  g_autofree char *path = scratch_file("points.csv", "a;b\n0;0\n0;2\n9;0\n9;2\n5;9\n", -1);
  gui_press("Open…");
  gui_choose_file(path);
  assert_has(gui_text("description"), "5 rows");
  saddle_window_show_topic(window, &REGRESSION_TOPIC);
  gui_settle();
  gui_press("Generate");
  gui_press("Noisy Curve");
  assert_has(gui_text("description"), "60 rows, 1 feature");
  saddle_window_show_topic(window, &CLUSTERING_TOPIC);
  gui_settle();
  assert_has(gui_text("description"), "5 rows");
}

static const char PETS[] = "topic: svm\ndata:\n  length, width, kind\n  1, 2, cat\n  2, 4, cat\n  "
                           "3, 1, cat\n  6, 7, dog\n  8, 5, dog\n";

/* GTK leaves out a widget that still waits for its allocation. */
static void assert_tables_drawn(void) {
  GtkWidget *sheet = gui_find("sheet");
  for (GtkWidget *widget = sheet; widget != gui_find("reasons");
       widget = gtk_widget_get_parent(widget)) {
    GtkSnapshot *snapshot = gtk_snapshot_new();
    gtk_widget_snapshot_child(gtk_widget_get_parent(widget), widget, snapshot);
    GskRenderNode *node = gtk_snapshot_free_to_node(snapshot);
    g_assert_nonnull(node);
    gsk_render_node_unref(node);
  }
}

/* The edits change the number of rows, so that a scrollbar comes or goes. */
static void test_table_stays_drawn(void) {
  g_autofree char *path = scratch_file("pets.saddle", PETS, -1);
  gui_open(path);
  gui_press("Table and columns");
  gui_drag((Point){3, 1}, (Point){7, 6});
  assert_tables_drawn();
  gui_keys("c");
  assert_tables_drawn();
  gui_open("example:k-median-c");
  gui_click(gui_find("sheet"));
  gui_keys("Home");
  const double *start = clustering_centroids((const Clustering *)gui_solution(), 0);
  gui_drag((Point){start[0], start[1]}, (Point){start[0] + 0.5, start[1] + 0.5});
  assert_tables_drawn();
}

static void test_first_point_changes_class(void) {
  g_autofree char *path = scratch_file("pets.saddle", PETS, -1);
  gui_open(path);
  gui_click_plot((Point){1, 2}, 1);
  gui_keys("c");
  g_assert_cmpmem(data()->y, 5 * sizeof(double), ((double[]){-1, 1, 1, -1, -1}),
                  5 * sizeof(double));
  g_assert_cmpstr(data()->classes[0].text, ==, "cat");
}

static void test_new_row_gets_an_id(void) {
  g_autofree char *path = scratch_file(
      "ids.saddle", "topic: clustering\nk: 1\ndata:\n  id, a, b\n  7, 1, 2\n  9, 3, 5\n", -1);
  gui_open(path);
  gui_press("Table and columns");
  g_assert_true(gtk_widget_activate_action(gui_find("Data"), "data.add-row", NULL));
  gui_settle();
  assert_has(gui_text("description"), "3 rows, 2 features; not used: id");
}

/* Under the legend a point would be nearly white. */
static void test_legend_covers_no_point(void) {
  gui_open("example:soft-margin");
  g_autoptr(Figure) figure = figure_of(gui_solution(), steps_count(gui_solution()->steps) - 1);
  g_autoptr(Painter) painter = painter_new();
  Page page = {gtk_widget_get_width(gui_find("plot")), gtk_widget_get_height(gui_find("plot"))};
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)page.width, (int)page.height);
  cairo_t *cr = cairo_create(image);
  Viewport view = painter_paint(painter, cr, figure, page);
  cairo_destroy(cr);
  cairo_surface_flush(image);
  for (int i = 0; i < data()->count; i++) {
    Point at = viewport_to_pixel(&view, (Point){AT(data()->x, i, 0), AT(data()->x, i, 1)});
    const guint8 *row =
        cairo_image_surface_get_data(image) + (gsize)at.y * cairo_image_surface_get_stride(image);
    guint32 green = 0xFF;
    for (int dx = -3; dx <= 3; dx++) /* the rim of a neighbour may hide the centre */
      green = MIN(green, ((const guint32 *)row)[(int)at.x + dx] >> 8 & 0xFF);
    g_assert_cmpuint(green, <, 200);
  }
  cairo_surface_destroy(image);
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_test_add_func("/gui/learning/points", test_points);
  g_test_add_func("/gui/learning/class-menu-and-link", test_class_menu_and_link);
  g_test_add_func("/gui/learning/tube-edge", test_tube_edge);
  g_test_add_func("/gui/learning/centroids-and-replay", test_centroids_and_replay);
  g_test_add_func("/gui/learning/paste-mend-and-columns", test_paste_mend_and_columns);
  g_test_add_func("/gui/learning/open-generate-and-switch", test_open_generate_and_switch);
  g_test_add_func("/gui/learning/table-stays-drawn", test_table_stays_drawn);
  g_test_add_func("/gui/learning/first-point-changes-class", test_first_point_changes_class);
  g_test_add_func("/gui/learning/new-row-gets-an-id", test_new_row_gets_an_id);
  g_test_add_func("/gui/learning/legend-covers-no-point", test_legend_covers_no_point);
  g_test_add_func("/gui/learning/paste-tells-of-a-guess", test_paste_tells_of_a_guess);
  return g_test_run();
}
