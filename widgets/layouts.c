#include "widgets/layouts.h"

#define TALLEST "tallest-child"
#define ITS_WIDTH "width-of-tallest-child"
enum { NATURAL_MIDDLE = 560 };

static int least(GtkWidget *widget, GtkOrientation orientation, int for_size) {
  int minimum;
  gtk_widget_measure(widget, orientation, for_size, &minimum, NULL, NULL, NULL);
  return minimum;
}

static void measure_along(GtkWidget *widget, gboolean along, GtkOrientation orientation,
                          int *minimum, int *natural) {
  *minimum = 0;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child)) {
    int size = least(child, orientation, -1);
    *minimum = along ? *minimum + size : MAX(*minimum, size);
  }
  *natural = *minimum;
}

static void measure_columns(GtkWidget *widget, GtkOrientation orientation, int for_size,
                            int *minimum, int *natural, int *minimum_baseline,
                            int *natural_baseline) {
  gboolean across = orientation == GTK_ORIENTATION_HORIZONTAL;
  measure_along(widget, across, orientation, minimum, natural);
  GtkWidget *middle =
      gtk_widget_get_next_sibling(gtk_widget_get_next_sibling(gtk_widget_get_first_child(widget)));
  *natural += across ? MAX(NATURAL_MIDDLE - least(middle, orientation, -1), 0) : 0;
}

static void allocate_columns(GtkWidget *widget, int width, int height, int baseline) {
  static const int WANTED[][2] = {{22, 350}, [4] = {30, 470}}; /* percent, and most pixels */
  GtkWidget *child[5] = {gtk_widget_get_first_child(widget)};
  int widths[5], spare = width;
  for (int i = 0; i < 5; i++) {
    child[i] = i > 0 ? gtk_widget_get_next_sibling(child[i - 1]) : child[0];
    widths[i] = least(child[i], GTK_ORIENTATION_HORIZONTAL, -1);
    spare -= widths[i];
  }
  for (int i = 0; i < 5; i += 4) {
    int extra = CLAMP(MIN(width * WANTED[i][0] / 100, WANTED[i][1]) - widths[i], 0, spare / 2);
    widths[i] += extra;
    spare -= extra;
  }
  if (!gtk_widget_get_visible(child[0])) { /* the last column has larger type then */
    int extra = CLAMP(width * 37 / 100 - widths[4], 0, spare + widths[0]);
    spare += widths[0] - extra;
    widths[4] += extra;
    widths[0] = 0;
  }
  widths[2] += spare;
  for (int i = 0, x = 0; i < 5; x += widths[i++])
    if (gtk_widget_get_visible(child[i]))
      gtk_widget_size_allocate(child[i], &(GtkAllocation){x, 0, widths[i], height}, -1);
}

GtkLayoutManager *columns_layout_new(void) {
  return gtk_custom_layout_new(NULL, measure_columns, allocate_columns);
}

static void measure_stack(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                          int *natural, int *minimum_baseline, int *natural_baseline) {
  measure_along(widget, orientation == GTK_ORIENTATION_VERTICAL, orientation, minimum, natural);
}

static int wanted_height(GtkWidget *child, int width) {
  int own = least(child, GTK_ORIENTATION_VERTICAL, width);
  if (!GTK_IS_SCROLLED_WINDOW(child))
    return own;
  GtkWidget *content = gtk_viewport_get_child(
      GTK_VIEWPORT(gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(child))));
  int height = least(content, GTK_ORIENTATION_VERTICAL, width);
  return gtk_widget_compute_expand(content, GTK_ORIENTATION_VERTICAL) ? G_MAXINT / 2
                                                                      : MAX(own, height);
}

/* The most that has been asked for at this width. */
static int tallest(GObject *stack, int width, int height) {
  if (GPOINTER_TO_INT(g_object_get_data(stack, ITS_WIDTH)) == width)
    height = MAX(height, GPOINTER_TO_INT(g_object_get_data(stack, TALLEST)));
  g_object_set_data(stack, ITS_WIDTH, GINT_TO_POINTER(width));
  g_object_set_data(stack, TALLEST, GINT_TO_POINTER(height));
  return height;
}

static void allocate_stack(GtkWidget *widget, int width, int height, int baseline) {
  GtkWidget *upper = gtk_widget_get_first_child(widget), *lower = gtk_widget_get_last_child(widget);
  if (!gtk_widget_get_visible(lower)) {
    gtk_widget_size_allocate(upper, &(GtkAllocation){0, 0, width, height}, -1);
    return;
  }
  int wanted = wanted_height(upper, width), below = wanted_height(lower, width);
  int *steady = GTK_IS_SCROLLED_WINDOW(lower) ? &below : &wanted;
  *steady = tallest(G_OBJECT(widget), width, *steady);
  int floor = least(upper, GTK_ORIENTATION_VERTICAL, width);
  below = MAX(MIN(below, 9 * height / 20), least(lower, GTK_ORIENTATION_VERTICAL, width));
  int top = MAX(MIN(wanted, height - below), floor);
  gtk_widget_size_allocate(upper, &(GtkAllocation){0, 0, width, top}, -1);
  gtk_widget_size_allocate(lower, &(GtkAllocation){0, top, width, height - top}, -1);
}

GtkLayoutManager *stack_layout_new(void) {
  return gtk_custom_layout_new(NULL, measure_stack, allocate_stack);
}

void stack_layout_reset(GtkWidget *widget) {
  g_object_set_data(G_OBJECT(widget), TALLEST, NULL);
  gtk_widget_queue_allocate(widget);
}
