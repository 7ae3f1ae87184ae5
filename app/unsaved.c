#include "app/unsaved.h"

#include "widgets/table-editor.h"

static void on_response(GObject *dialog, const char *response, SaddleWindow *window) {
  g_autofree Sequel *sequel = g_object_steal_data(dialog, "sequel");
  if (sequel && g_str_equal(response, "save"))
    files_save(window, FALSE, *sequel);
  else if (sequel)
    sequel_end(*sequel, g_str_equal(response, "discard") ? window : NULL);
}

static void ask(SaddleWindow *window, const Topic *topic, const char *loss, Sequel sequel) {
  saddle_window_show_topic(window, topic);
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(window), "Save Changes?", NULL));
  adw_message_dialog_format_body(dialog, "The exercise in “%s” has changes that are not saved. %s",
                                 topic->title, loss);
  adw_message_dialog_add_responses(dialog, "cancel", "_Cancel", "discard", "_Discard", "save",
                                   "_Save", NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  adw_message_dialog_set_close_response(dialog, "cancel");
  g_object_set_data(G_OBJECT(dialog), "sequel", g_memdup2(&sequel, sizeof sequel));
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_response), window, 0);
  gtk_window_present(GTK_WINDOW(dialog));
}

static gboolean is_unsaved(SaddleWindow *window, const Topic *topic) {
  SaddlePanel *panel = saddle_window_find_panel(window, topic);
  return panel && saddle_model_is_modified(saddle_panel_get_model(panel));
}

void unsaved_confirm(SaddleWindow *window, const Topic *topic, Sequel sequel) {
  table_editor_finish_typing(GTK_ROOT(window));
  if (is_unsaved(window, topic))
    ask(window, topic, "The one that you are opening takes its place.", sequel);
  else
    sequel_end(sequel, window);
}

/* Closing again asks about the next unsaved panel, if there is one. */
static void close_again(SaddleWindow *window, gpointer data) {
  saddle_model_revert(saddle_window_get_model(window));
  gtk_window_close(GTK_WINDOW(window));
}

static gboolean on_close_request(SaddleWindow *window) {
  table_editor_finish_typing(GTK_ROOT(window));
  const Topic *const *topic = TOPICS;
  while (*topic && !is_unsaved(window, *topic))
    topic++;
  if (*topic)
    ask(window, *topic, "Closing discards them.", (Sequel){close_again});
  return *topic != NULL;
}

void unsaved_attach(SaddleWindow *window) {
  g_signal_connect(window, "close-request", G_CALLBACK(on_close_request), NULL);
}
