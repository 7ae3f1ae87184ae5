/* Saddle as it starts, until the first frame that shows a solution. It then prints a line. */
#include "app/application.h"
#include "app/window.h"

static void on_painted(SaddleWindow *window) {
  if (saddle_plot_view_get_figure(saddle_panel_get_plot(saddle_window_get_panel(window))))
    _Exit(puts("painted") == EOF || fflush(stdout) == EOF);
}

static gboolean on_map(GSignalInvocationHint *hint, guint count, const GValue *values,
                       gpointer data) {
  GtkWidget *widget = g_value_get_object(values);
  if (SADDLE_IS_PLOT_VIEW(widget))
    g_signal_connect_swapped(gtk_widget_get_frame_clock(widget), "after-paint",
                             G_CALLBACK(on_painted), gtk_widget_get_root(widget));
  return !SADDLE_IS_PLOT_VIEW(widget);
}

int main(int argc, char **argv) {
  solvers_init();
  g_type_class_ref(GTK_TYPE_WIDGET);
  g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, on_map, NULL, NULL);
  return run_application(argc, argv);
}
