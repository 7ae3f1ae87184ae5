/* A sheet whose cells can be typed into. Typing, Enter, F2 or a double click edits the cell of the
 * cursor; Enter moves down and Tab right. Row −1 is the header.
 *
 * Signals: "edited" (int row, int column, const char *text); "deleted" (int row), on Delete;
 * "paste", on Ctrl+V. */
#pragma once

#include "widgets/sheet.h"

#define SADDLE_TYPE_TABLE_EDITOR (saddle_table_editor_get_type())
G_DECLARE_FINAL_TYPE(SaddleTableEditor, saddle_table_editor, SADDLE, TABLE_EDITOR, GtkWidget)

/* The text to edit in a cell, or NULL when it cannot be edited. */
typedef char *(*CellText)(gconstpointer data, int row, int column);

GtkWidget *saddle_table_editor_new(const char *name);
void saddle_table_editor_set_source(SaddleTableEditor *self, SheetSource source, CellText text);
SaddleSheet *saddle_table_editor_get_sheet(SaddleTableEditor *self);

/* A cell that is being typed in, which its owner has not heard of yet. */
typedef struct {
  const char *table;
  int row, column;
  const char *text; /* NULL when there is no such cell */
} Typing;

Typing table_editor_get_typing(GtkRoot *window);
void table_editor_finish_typing(GtkRoot *window);
/* In the editor of that name in or under `widget`. */
gboolean table_editor_resume_typing(GtkWidget *widget, Typing typing);

/* Calls `pasted` with the clipboard's text, if there is any and the widget is still there. */
void clipboard_read(GtkWidget *widget, void (*pasted)(GtkWidget *widget, const char *text));
/* Opens the widget if it is an expander with an editor in it. */
void table_editor_reveal(GtkWidget *widget);
