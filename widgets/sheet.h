/* A table that typesets only the cells in view, so its length costs nothing. It goes in a
 * GtkScrolledWindow and keeps its header in place.
 *
 * Signal: "picked" (int row), on a click or an arrow key; "activated", on a double
 * click. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
  int rows, columns;
  /* Text-mode TeX. Row −1 is the header. */
  char *(*cell)(gconstpointer data, int row, int column);
  gconstpointer data;
  gboolean timeline; /* rows after the current one have not happened yet, and are dimmed */
  gboolean
      cursor; /* one cell of the current row is framed, and the header can be picked as row −1 */
} SheetSource;

#define SADDLE_TYPE_SHEET (saddle_sheet_get_type())
G_DECLARE_FINAL_TYPE(SaddleSheet, saddle_sheet, SADDLE, SHEET, GtkWidget)

/* The source's data must live until the next call. */
void saddle_sheet_set_source(SaddleSheet *self, SheetSource source);
/* Lights a row and brings it into view. */
void saddle_sheet_set_current(SaddleSheet *self, int row);
/* Marks a cell as wrong; the row −1 marks none. */
void saddle_sheet_set_fault(SaddleSheet *self, int row, int column);
int saddle_sheet_get_current(SaddleSheet *self);
int saddle_sheet_get_column(SaddleSheet *self);
void saddle_sheet_set_column(SaddleSheet *self, int column);
/* Where the cell of the cursor is, in the sheet's own coordinates. */
GdkRectangle saddle_sheet_get_cursor(SaddleSheet *self);
