/* How long a frame takes in the real window: from a move of the hand to the painted picture.
 *
 *   frames [EXAMPLE…]   drags handles and sliders, in every built-in example by default
 *   frames --large      pans and steps through 100,000 points, and a 100,000-step trace */
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <sys/resource.h>

#include "solvers/base/number.h"
#include "solvers/data/generate.h"
#include "solvers/input/examples.h"
#include "tests/gui/driver.h"
#include "tests/support/support.h"
#include "ui/frame/view.h"

enum { MOVES = 40, PIXELS_A_MOVE = 2, LARGE = 100000, LARGE_MOVES = 60 };
enum { DRAG_BUDGET = 16, AIM = 95 }; /* milliseconds, for so many percent of the frames */

static SaddlePanel *panel;
static gint64 rested; /* microseconds spent waiting for the frame clock alone */

static SaddleSolver *solver(void) {
  return saddle_model_get_solver(saddle_panel_get_model(panel));
}

static int timed_poll(GPollFD *descriptors, guint count, int timeout) {
  gint64 start = g_get_monotonic_time();
  int ready = g_poll(descriptors, count, timeout);
  if (!panel || !saddle_solver_is_working(solver()))
    rested += g_get_monotonic_time() - start;
  return ready;
}

static void on_painted(gboolean *done) {
  *done = !saddle_solver_is_working(solver());
}

static gint64 busy_time(void) {
  return g_get_monotonic_time() - rested;
}

/* Runs until what was asked for at `start` is on screen, and adds its milliseconds to `times`. */
static void finish_frame(gint64 start, GArray *times) {
  GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(panel));
  gboolean done = FALSE;
  gulong handler = g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_painted), &done);
  while (!done) {
    if (!saddle_solver_is_working(solver()))
      gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_PAINT);
    g_main_context_iteration(NULL, TRUE);
  }
  g_signal_handler_disconnect(clock, handler);
  g_array_append_vals(times, &(double){(double)(busy_time() - start) / 1000}, 1);
}

static void undo_all(void) {
  saddle_model_revert(saddle_panel_get_model(panel));
  gui_settle();
  gui_solution();
}

static void drag(Handle handle, GArray *times) {
  SaddlePlotView *plot = saddle_panel_get_plot(panel);
  Viewport view = *saddle_plot_view_get_viewport(plot);
  Point unit = handle.id == HANDLE_TURN ? (Point){1, 1} : viewport_resolution(&view);
  for (int k = 1; k <= MOVES; k++) {
    gint64 start = busy_time();
    g_signal_emit_by_name(plot, "dragged", &handle,
                          number_snap(handle.at.x + k * PIXELS_A_MOVE * unit.x, 2 * unit.x),
                          number_snap(handle.at.y + k * unit.y, 2 * unit.y));
    finish_frame(start, times);
  }
  g_signal_emit_by_name(plot, "dropped");
  undo_all();
}

/* Every slider in and under the widget. */
static void slide(GtkWidget *widget, GArray *times) {
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    slide(child, times);
  if (!GTK_IS_SCALE(widget) || !gtk_widget_get_mapped(widget))
    return;
  GtkAdjustment *range = gtk_range_get_adjustment(GTK_RANGE(widget));
  double low = gtk_adjustment_get_lower(range), high = gtk_adjustment_get_upper(range);
  double from = gtk_adjustment_get_value(range), way = from > (low + high) / 2 ? -1 : 1;
  for (int k = 1; k <= MOVES; k++) {
    gint64 start = busy_time();
    gboolean handled;
    g_signal_emit_by_name(widget, "change-value", GTK_SCROLL_JUMP,
                          from + way * (high - low) * k / (3 * MOVES), &handled);
    finish_frame(start, times);
  }
  undo_all();
}

static void open_panel(const char *source) {
  panel = NULL;
  panel = saddle_window_get_panel(gui_open(source));
}

/* The first and the last handle, the turn of a solid, and every slider. With none, an edit. */
static void move_everything(const char *example, GArray *times) {
  g_autofree char *source = g_strconcat("example:", example, NULL);
  open_panel(source);
  guint before = times->len;
  g_autoptr(Figure) figure = figure_of(gui_solution(), steps_count(gui_solution()->steps) - 1);
  const Plot *plot = figure->plots->pdata[0];
  for (guint i = 0; i < plot->handles->len; i += MAX(plot->handles->len - 1, 1))
    drag(g_array_index(plot->handles, Handle, i), times);
  if (plot->turnable)
    drag((Handle){HANDLE_TURN, plot->turn}, times);
  slide(gui_find("form"), times);
  for (guint k = times->len - before; k < MOVES; k++) {
    gint64 start = busy_time();
    saddle_model_set(saddle_panel_get_model(panel), "seed", k % 2 ? "1" : "2", panel);
    finish_frame(start, times);
  }
}

/* Of the frames from `first` on. */
static double percent_within(const GArray *times, guint first, double budget) {
  double within = 0;
  for (guint i = first; i < times->len; i++)
    within += g_array_index(times, double, i) <= budget;
  return floor(100 * within / (times->len - first));
}

static void print_row(const char *name, GArray *times, double budget) {
  double *sorted = (double *)times->data;
  gsl_sort(sorted, 1, times->len);
  g_print("| %s | %u | %.0f%% | %.0f ms | %.0f ms |\n", name, times->len,
          percent_within(times, 0, budget),
          gsl_stats_median_from_sorted_data(sorted, 1, times->len),
          gsl_stats_quantile_from_sorted_data(sorted, 1, times->len, 0.95));
}

static void print_header(const char *what, int budget) {
  g_print("| %s | frames | within %d ms | median | 95th percentile |\n|---|---|---|---|---|\n",
          what, budget);
}

static void time_examples(const char *name, char **examples, GArray *all, GString *late) {
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  for (; *examples; examples++) {
    guint first = times->len;
    move_everything(*examples, times);
    double percent = percent_within(times, first, DRAG_BUDGET);
    if (percent < AIM)
      g_string_append_printf(late, " %s (%.0f%%)", *examples, percent);
  }
  print_row(name, times, DRAG_BUDGET);
  g_array_append_vals(all, times->data, times->len);
}

static void time_drags(char **chosen) {
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GString) late = g_string_new(NULL);
  print_header("dragged", DRAG_BUDGET);
  for (const TopicView *const *view = VIEWS; *view && !*chosen; view++) {
    g_auto(GStrv) names = examples_of((*view)->topic);
    time_examples((*view)->topic->title, names, all, late);
  }
  for (; *chosen; chosen++)
    time_examples(*chosen, (char *[]){*chosen, NULL}, all, late);
  print_row("**all**", all, DRAG_BUDGET);
  g_print("\nExamples below %d%%:%s.\n", AIM, late->len > 0 ? late->str : " none");
}

static void pan_and_step(const char *name, const char *exercise) {
  g_autofree char *path = scratch_file("large.saddle", exercise, -1);
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  open_panel(path);
  SaddleStepper *stepper = saddle_panel_get_stepper(panel);
  for (int k = 0; k < 2 * LARGE_MOVES; k++) {
    gint64 start = busy_time();
    if (k < LARGE_MOVES)
      saddle_stepper_move(stepper, MOVE_PREVIOUS);
    else
      saddle_plot_view_pan(saddle_panel_get_plot(panel), (Point){PIXELS_A_MOVE, 1});
    finish_frame(start, times);
  }
  print_row(name, times, 33);
}

static void write_data(const char *name, Generator generator, Response response) {
  g_autoptr(DataTable) table = generate_data(generator, response, LARGE, 1);
  g_autofree char *text = data_table_to_text(table);
  g_free(scratch_file(name, text, -1));
}

static void time_large(void) {
  write_data("moons.txt", GENERATE_MOONS, RESPONSE_LABEL);
  write_data("curve.txt", GENERATE_CURVE, RESPONSE_TARGET);
  write_data("blobs.txt", GENERATE_BLOBS, RESPONSE_NONE);
  print_header("stepped and panned", 33);
  pan_and_step("clustering, 100,000 points", "topic: clustering\ndata: blobs.txt\nk: 8");
  pan_and_step("classification, 100,000 points",
               "topic: svm\ndata: moons.txt\nkernel: gaussian\ntolerance: 1e-3");
  pan_and_step("regression, 100,000 points", "topic: regression\ndata: curve.txt\ndegree: 7");
  pan_and_step("descent, 100,000 iterations",
               "topic: descent\nminimize: 1000(y - x^2)^2 + (1 - x)^2\nx0: [-1.2 1]\n"
               "line search: fixed\nstep: 1e-4\nmax iterations: 1e5");
}

int main(int argc, char **argv) {
  gui_init(&argc, &argv);
  g_set_print_handler(NULL);
  g_main_context_set_poll_func(NULL, timed_poll);
  if (g_strcmp0(argv[1], "--large") == 0)
    time_large();
  else
    time_drags(argv + 1);
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  g_print("\nPeak memory over all of these: %ld MB.\n", usage.ru_maxrss >> 10);
  return 0;
}
