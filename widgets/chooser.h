/* The desktop's file dialogs, for local files. */
#pragma once

#include <gtk/gtk.h>

/* Called only if a file was chosen and `parent` is still there. */
typedef void (*FileChosen)(GtkWidget *parent, GFile *file, gpointer data);

/* `patterns` are separated by spaces. */
void choose_to_open(GtkWidget *parent, const char *title, const char *kind, const char *patterns,
                    FileChosen chosen);
void choose_to_save(GtkWidget *parent, const char *title, const char *name, FileChosen chosen,
                    gpointer data, GDestroyNotify free);
