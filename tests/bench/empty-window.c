/* An empty libadwaita window of Saddle's size, until its first frame. It then prints a line. */
#include <adwaita.h>

static void on_painted(void) {
  _Exit(puts("painted") == EOF || fflush(stdout) == EOF);
}

static void on_activate(GtkApplication *app) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append(GTK_BOX(box), adw_header_bar_new());
  GtkWidget *window = g_object_new(ADW_TYPE_APPLICATION_WINDOW, "application", app, "default-width",
                                   1280, "default-height", 800, "content", box, NULL);
  gtk_window_present(GTK_WINDOW(window));
  g_signal_connect(gtk_widget_get_frame_clock(window), "after-paint", on_painted, NULL);
}

int main(void) {
  AdwApplication *app = adw_application_new(NULL, G_APPLICATION_NON_UNIQUE);
  g_signal_connect(app, "activate", G_CALLBACK(on_activate), NULL);
  return g_application_run(G_APPLICATION(app), 0, NULL);
}
