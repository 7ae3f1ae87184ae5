#include "app/application.h"

#include "app/files.h"
#include "app/recovery.h"
#include "app/warm-up.h"
#include "solvers/input/examples.h"

static void on_dark(GSimpleAction *action, GVariant *state, gpointer data) {
  adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                     g_variant_get_boolean(state) ? ADW_COLOR_SCHEME_FORCE_DARK
                                                                  : ADW_COLOR_SCHEME_FORCE_LIGHT);
}

static void show_dark(GActionMap *app) {
  gboolean dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(app, "dark")),
                            g_variant_new_boolean(dark));
}

static void on_about(GSimpleAction *action, GVariant *parameter, gpointer app) {
  adw_show_about_window(
      gtk_application_get_active_window(app), "application-name", "Saddle", "application-icon",
      "org.saddle.Saddle", "version", SADDLE_VERSION, "comments",
      "A workbench for optimization and game theory. Its notation and exercises follow the course "
      "“Optimization Methods and Game Theory” of the University of Pisa.",
      "license-type", GTK_LICENSE_GPL_3_0, NULL);
}

static void on_startup(GtkApplication *app) {
  static const GActionEntry ACTIONS[] = {{"dark", NULL, NULL, "false", on_dark},
                                         {"about", on_about}};
  static const char *const KEYS[][4] = {
      {"win.open", "<Control>o"},
      {"win.save", "<Control>s"},
      {"win.save-as", "<Control><Shift>s"},
      {"win.undo", "<Control>z"},
      {"win.redo", "<Control><Shift>z", "<Control>y"},
      {"win.export::png", "<Control>e"},
      {"win.copy::png", "<Control><Shift>c"},
      {"win.step::next", "Page_Down", "KP_Page_Down"},
      {"win.step::previous", "Page_Up", "KP_Page_Up"},
      {"win.step::next-row", "<Shift>Page_Down"},
      {"win.step::previous-row", "<Shift>Page_Up"},
      {"win.topics", "F9"},
      {"win.present", "F5"},
      {"win.leave", "Escape"},
      {"win.practise", "F7"},
      {"win.note", "F1"},
      {"win.shortcuts", "<Control>question"},
      {"win.gallery", "<Control>g"},
      {"win.report::pdf", "<Control>p"},
      {"win.next-file", "<Control>Page_Down"},
      {"win.previous-file", "<Control>Page_Up"},
      {"win.focus-figure", "F6"},
      {"win.focus-problem", "<Control>l"},
      {"win.turn-topic(1)", "<Alt>Page_Down"},
      {"win.turn-topic(-1)", "<Alt>Page_Up"},
      {"window.close", "<Control>w", "<Control>q"},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(app), ACTIONS, G_N_ELEMENTS(ACTIONS), app);
  for (gsize i = 0; i < G_N_ELEMENTS(KEYS); i++)
    gtk_application_set_accels_for_action(app, KEYS[i][0], KEYS[i] + 1);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(show_dark),
                          app, G_CONNECT_SWAPPED);
  show_dark(G_ACTION_MAP(app));

  gtk_window_set_default_icon_name("org.saddle.Saddle");
}

AdwApplication *application_new(void) {
  g_set_application_name("Saddle");
  gtk_init();
  AdwApplication *app = adw_application_new("org.saddle.Saddle", G_APPLICATION_NON_UNIQUE);
  g_signal_connect(app, "startup", G_CALLBACK(on_startup), NULL);
  warm_up(GTK_APPLICATION(app));
  return app;
}

SaddleWindow *application_open(GtkApplication *app, const char *const *sources) {
  SaddleWindow *window = saddle_window_new(app);
  recovery_attach(window);
  files_open_all(window, sources);
  gtk_window_present(GTK_WINDOW(window));
  return window;
}

int run_application(int argc, char **argv) {
  g_set_prgname("saddle");
  if (!warm_up_toolkit()) {
    (void)fputs("saddle: there is no display to open the window on. Without one, try\n"
                "  saddle solve example:zig-zag\n",
                stderr);
    return EXIT_FAILURE;
  }
  g_autoptr(AdwApplication) app = application_new();
  g_signal_connect(app, "activate", G_CALLBACK(application_open), argv + 1);
  return g_application_run(G_APPLICATION(app), 1, argv);
}
