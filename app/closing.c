#include "app/closing.h"

#include "app/files.h"

/* Closing again asks about the next unsaved panel, if there is one. */
static void close_again(SaddleWindow *window) {
  gtk_window_close(GTK_WINDOW(window));
}

static void on_response(SaddleWindow *window, const char *response) {
  if (g_str_equal(response, "save")) {
    files_save(window, FALSE, close_again);
  } else if (g_str_equal(response, "discard")) {
    saddle_model_revert(saddle_window_get_model(window));
    close_again(window);
  }
}

static gboolean on_close_request(SaddleWindow *window) {
  SaddlePanel *panel = saddle_window_find_unsaved(window);
  if (!panel)
    return FALSE;
  const Topic *topic = saddle_model_get_topic(saddle_panel_get_model(panel));
  saddle_window_show_topic(window, topic);
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(window), "Save Changes?", NULL));
  adw_message_dialog_format_body(dialog, "The exercise in “%s” has changes that are not saved.",
                                 topic->title);
  adw_message_dialog_add_responses(dialog, "cancel", "_Cancel", "discard", "_Discard", "save",
                                   "_Save", NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_response), window, G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
  return TRUE;
}

void closing_attach(SaddleWindow *window) {
  g_signal_connect(window, "close-request", G_CALLBACK(on_close_request), NULL);
}
