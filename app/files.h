/* Opening and saving exercises: the dialogs, recent files and dropped files. */
#pragma once

#include "app/window.h"

/* Adds the actions, the drop target, and the recent files to the menu of `open`. */
void files_attach(SaddleWindow *window, AdwSplitButton *open);

/* Each source is a path or "example:NAME". Several exercises form a sequence, of which the first is
 * opened. With none that opens, the first topic is shown. */
void files_open_all(SaddleWindow *window, const char *const *sources);

/* What is to be done once a question has been answered. */
typedef struct {
  void (*go_on)(SaddleWindow *window, gpointer data); /* may be NULL */
  gpointer data;
  GDestroyNotify free; /* likewise */
} Sequel;

/* Goes on, unless the window is NULL, and frees the data. */
void sequel_end(Sequel sequel, SaddleWindow *window);

/* Saves the panel on show, asking for a name if it has none, and goes on if that succeeds. */
void files_save(SaddleWindow *window, gboolean ask, Sequel sequel);
