/* The input for each type of key. It shows a value as text and reports the user's changes as text,
 * and knows nothing of the exercise. */
#pragma once

#include "solvers/input/topic.h"

#include <gtk/gtk.h>

typedef struct Control Control;
struct Control {
  GtkWidget *widget;
  gboolean wide; /* it needs a line to itself */
  /* `fallback` is the default, or NULL. */
  void (*show)(Control *control, const char *value, const char *fallback, const Method *method);

  const Topic *topic;
  const Key *key;
  void (*changed)(gpointer owner, const char *value, gboolean gradual);
  gpointer owner;
  GtkWidget *input;      /* the part of `widget` that takes the focus */
  GtkAdjustment *slider; /* or NULL */
};

/* Fills in the first members from `topic`, `key`, `changed` and `owner`. The control must stay
 * where it is for as long as its widget lives. */
void control_build(Control *control);

/* Underlines the character at a byte offset in a one-line input; −1 removes the line. */
void control_underline(const Control *control, int offset);

/* A framed editor for several lines, and its text. */
GtkWidget *text_area_new(gboolean code, int most_height, GtkWidget **view);
char *text_area_get(GtkWidget *view);
/* Leaves the cursor alone when the text differs only in white space at its ends. */
void text_area_show(GtkWidget *view, const char *text);
