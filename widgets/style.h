/* What the widgets share: the desktop's style, and a few GTK idioms. */
#pragma once

#include <adwaita.h>

gboolean style_is_dark(void);
/* The size of the widget's font in pixels. */
double style_text_size(GtkWidget *widget);
/* Redraws the widget whenever the desktop switches between light and dark. */
void style_follow(GtkWidget *widget);

void accessible_name(gpointer widget, const char *name);
/* Unparents every child, for a dispose function. */
void remove_children(GtkWidget *widget);

/* A signal with no return value, and `count` GTypes for its arguments. */
guint signal_new(const char *name, GType owner, guint count, ...);
/* Calls `pressed` with (data, key, code, modifiers) for the keys that reach the widget. */
GtkEventController *on_keys(GtkWidget *widget, GCallback pressed, gpointer data);

/* The popover, which takes milliseconds, is built when the button is first pressed. */
void menu_button_offer(GtkMenuButton *button, GMenuModel *menu);

/* GTK 4.8 offers the focus to the child of a closed expander, which is in no window. */
void expander_guard_focus(GtkExpander *expander);
