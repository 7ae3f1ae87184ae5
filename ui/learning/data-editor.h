/* The data of the three learning panels: open, paste, generate, choose columns, and an editable
 * table. */
#pragma once

#include "solvers/data/dataset.h"
#include "ui/frame/model.h"

#include <gtk/gtk.h>

#define SADDLE_TYPE_DATA_EDITOR (saddle_data_editor_get_type())
G_DECLARE_FINAL_TYPE(SaddleDataEditor, saddle_data_editor, SADDLE, DATA_EDITOR, GtkBox)

GtkWidget *saddle_data_editor_new(SaddleModel *model);
gboolean data_editor_owns(const char *key);

/* Makes a file the exercise's data. A small table is copied in, so that the exercise stands alone;
 * a large one is named. */
gboolean data_editor_import(SaddleModel *model, const char *path, GError **error);
/* Makes a table the exercise's data, in place of what it had. */
void data_replace(SaddleModel *model, const DataTable *table);
Response response_of(SaddleModel *model);

/* The contents of the menu that gives each column its role. */
GtkWidget *column_chooser_new(SaddleModel *model, const DataTable *table);
