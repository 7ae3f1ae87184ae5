#include "app/export.h"

#include "solvers/base/save.h"
#include "ui/report/report.h"
#include "widgets/chooser.h"

typedef struct {
  const char *ending;
  const char *subject;
  const char *mime_type;                   /* of a figure */
  char *(*from_table)(const Table *table); /* or else this */
} Format;

static const Format FORMATS[] = {
    {".png", "Figure", "image/png"},         {".svg", "Figure", "image/svg+xml"},
    {".pdf", "Figure", "application/pdf"},   {".csv", "Table", NULL, table_to_csv},
    {".tex", "Table", NULL, table_to_latex},
};

static const Format *format_of(const char *name, const Format *otherwise) {
  for (gsize i = 0; i < G_N_ELEMENTS(FORMATS); i++)
    if (g_str_has_suffix(name, FORMATS[i].ending + 1))
      return &FORMATS[i];
  return otherwise;
}

static GBytes *produce(SaddleWindow *window, const Format *format) {
  const Table *table = saddle_panel_get_table(saddle_window_get_panel(window));
  GBytes *bytes = NULL;
  char *text = table && format->from_table ? format->from_table(table) : NULL;
  if (text)
    bytes = g_bytes_new_take(text, strlen(text));
  else if (table)
    bytes = saddle_plot_view_export(saddle_panel_get_plot(saddle_window_get_panel(window)),
                                    image_format_of(format->ending));
  if (!bytes)
    saddle_window_notify(window, "There is nothing to export yet");
  return bytes;
}

/* An ending that the user types wins over the one in the menu. */
static void write_file(GtkWidget *widget, GFile *file, gpointer chosen) {
  SaddleWindow *window = SADDLE_WINDOW(widget);
  const Format *format = format_of(g_file_peek_path(file), chosen);
  g_autoptr(GBytes) bytes = produce(window, format);
  g_autoptr(GError) error = NULL;
  if (bytes && !save_bytes(g_file_peek_path(file), bytes, &error))
    saddle_window_alert(window, "Cannot Export", error->message);
}

static void on_export(GSimpleAction *action, GVariant *ending, gpointer window) {
  const Format *format = format_of(g_variant_get_string(ending, NULL), FORMATS);
  g_autofree char *title = g_strconcat("Export the ", format->subject, NULL);
  g_autofree char *name = g_strconcat(format->subject, format->ending, NULL);
  *name = g_ascii_tolower(*name);
  choose_to_save(window, title, name, write_file, (gpointer)format, NULL);
}

static void on_copy(GSimpleAction *action, GVariant *ending, gpointer window) {
  const Format *format = format_of(g_variant_get_string(ending, NULL), FORMATS);
  g_autoptr(GBytes) bytes = produce(window, format);
  if (!bytes)
    return;
  GdkClipboard *clipboard = gtk_widget_get_clipboard(window);
  if (format->from_table) {
    gdk_clipboard_set_text(clipboard, g_bytes_get_data(bytes, NULL));
  } else {
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_for_bytes(format->mime_type, bytes);
    gdk_clipboard_set_content(clipboard, content);
  }
  g_autofree char *message = g_strconcat(format->subject, " copied", NULL);
  saddle_window_notify(window, message);
}

static const Solution *solution_of(SaddleWindow *window) {
  const Solution *solution =
      saddle_solver_get_solution(saddle_model_get_solver(saddle_window_get_model(window)));
  if (!solution)
    saddle_window_notify(window, "There is nothing to export yet");
  return solution;
}

static void write_report(GtkWidget *widget, GFile *file, gpointer kind) {
  SaddleWindow *window = SADDLE_WINDOW(widget);
  g_autoptr(GError) error = NULL;
  if (solution_of(window) && !report_write(solution_of(window), g_file_peek_path(file),
                                           g_str_equal(kind, "slides"), &error))
    saddle_window_alert(window, "Cannot Export", error->message);
}

static void on_report(GSimpleAction *action, GVariant *parameter, gpointer window) {
  const char *kind = g_variant_get_string(parameter, NULL);
  gboolean slides = g_str_equal(kind, "slides");
  g_autofree char *name = slides ? g_strdup("slides.pdf") : g_strconcat("solution.", kind, NULL);
  choose_to_save(window, slides ? "Export Every Step" : "Export the Worked Solution", name,
                 write_report, g_strdup(kind), g_free);
}

/* The parameter is "result" or "matrices", and then "-latex" or "-matlab". */
static void on_copy_values(GSimpleAction *action, GVariant *parameter, gpointer window) {
  const char *what = g_variant_get_string(parameter, NULL);
  if (!solution_of(window))
    return;
  g_autofree char *text = solution_to_assignments(
      solution_of(window), g_str_has_prefix(what, "result"), g_str_has_suffix(what, "latex"));
  if (*text)
    gdk_clipboard_set_text(gtk_widget_get_clipboard(window), text);
  saddle_window_notify(window, *text ? "Copied" : "There are no such values to copy");
}

void export_attach(SaddleWindow *window) {
  static const GActionEntry ACTIONS[] = {{"export", on_export, "s"},
                                         {"copy", on_copy, "s"},
                                         {"report", on_report, "s"},
                                         {"copy-values", on_copy_values, "s"}};
  g_action_map_add_action_entries(G_ACTION_MAP(window), ACTIONS, G_N_ELEMENTS(ACTIONS), window);
}
