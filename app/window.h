/* The window: the list of topics, and a panel for each that is built on first use and then kept.
 *
 * Signal: "panel-added" (SaddlePanel *, gboolean blank), where a blank one holds the first example.
 */
#pragma once

#include "ui/frame/panel.h"

#include <adwaita.h>

#define SADDLE_TYPE_WINDOW (saddle_window_get_type())
G_DECLARE_FINAL_TYPE(SaddleWindow, saddle_window, SADDLE, WINDOW, AdwApplicationWindow)

SaddleWindow *saddle_window_new(GtkApplication *app);

/* The panel on show. */
SaddlePanel *saddle_window_get_panel(SaddleWindow *self);
SaddleModel *saddle_window_get_model(SaddleWindow *self);
void saddle_window_show_topic(SaddleWindow *self, const Topic *topic);
/* Shows a document in the panel of `topic`, and takes it. */
void saddle_window_load(SaddleWindow *self, const Topic *topic, Document *document, GFile *file);
/* NULL until the topic has been shown. */
SaddlePanel *saddle_window_find_panel(SaddleWindow *self, const Topic *topic);

void saddle_window_focus_header(SaddleWindow *self);

void saddle_window_notify(SaddleWindow *self, const char *text);
/* The same, but it stays until it is dismissed. */
void saddle_window_warn(SaddleWindow *self, const char *text);
void saddle_window_alert(SaddleWindow *self, const char *heading, const char *body);
