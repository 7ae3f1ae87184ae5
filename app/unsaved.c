#include "app/unsaved.h"

#include "widgets/table-editor.h"

static gboolean is_unsaved(SaddleWindow *window, const Topic *topic) {
  SaddlePanel *panel = saddle_window_find_panel(window, topic);
  return panel && saddle_model_is_modified(saddle_panel_get_model(panel));
}

static void on_response(GObject *dialog, const char *response, SaddleWindow *window) {
  g_autofree Sequel *sequel = g_object_steal_data(dialog, "sequel");
  /* The dialog outlives a window that the answer closes. */
  gtk_window_set_transient_for(GTK_WINDOW(dialog), NULL);
  if (sequel && g_str_equal(response, "save"))
    files_save(window, FALSE, *sequel);
  else if (sequel)
    sequel_end(*sequel, g_str_equal(response, "discard") ? window : NULL);
}

static AdwMessageDialog *ask(SaddleWindow *window, const Topic *topic, const char *loss,
                             Sequel sequel) {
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
  return dialog;
}

void unsaved_confirm(SaddleWindow *window, const Topic *topic, Sequel sequel) {
  table_editor_finish_typing(GTK_ROOT(window));
  if (is_unsaved(window, topic))
    ask(window, topic, "The one that you are opening takes its place.", sequel);
  else
    sequel_end(sequel, window);
}

static void discard_all(SaddleWindow *window) {
  for (const Topic *const *topic = TOPICS; *topic; topic++)
    if (is_unsaved(window, *topic))
      saddle_model_revert(saddle_panel_get_model(saddle_window_find_panel(window, *topic)));
}

/* After Save the panel on show is clean, and closing again asks about the next one. */
static void close_again(SaddleWindow *window, gpointer data) {
  if (saddle_model_is_modified(saddle_window_get_model(window)))
    discard_all(window);
  gtk_window_close(GTK_WINDOW(window));
}

static gboolean on_close_request(SaddleWindow *window) {
  table_editor_finish_typing(GTK_ROOT(window));
  const Topic *first = NULL;
  g_autoptr(GString) others = g_string_new(NULL);
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    if (!is_unsaved(window, *topic))
      continue;
    if (first)
      g_string_append_printf(others, "%s“%s”", others->len ? ", " : ", and those in ",
                             (*topic)->title);
    else
      first = *topic;
  }
  if (!first)
    return FALSE;
  g_autofree char *loss = g_strconcat("Closing discards them", others->str,
                                      others->len ? ". Save takes them one at a time." : ".", NULL);
  AdwMessageDialog *dialog = ask(window, first, loss, (Sequel){close_again});
  if (others->len > 0)
    adw_message_dialog_set_response_label(dialog, "discard", "_Discard All");
  return TRUE;
}

void unsaved_attach(SaddleWindow *window) {
  g_signal_connect(window, "close-request", G_CALLBACK(on_close_request), NULL);
}
