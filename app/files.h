/* Opening and saving exercises: the dialogs, recent files and dropped files. */
#pragma once

#include "app/window.h"

/* Adds the actions, the drop target, and the recent files to the menu of `open`. */
void files_attach(SaddleWindow *window, AdwSplitButton *open);

/* Each source is a path or "example:NAME". Several exercises form a sequence, of which the first is
 * opened. With none that opens, the first topic is shown. */
void files_open_all(SaddleWindow *window, const char *const *sources);

/* Saves the panel on show, asking for a name if it has none. `then` is called if that succeeds. */
void files_save(SaddleWindow *window, gboolean ask, void (*then)(SaddleWindow *window));
