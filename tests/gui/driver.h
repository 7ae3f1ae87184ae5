/* Drives the real window: input comes through the X server from xdotool, and the assertions read
 * the widgets. A GTK critical ends the test. */
#pragma once

#include "app/window.h"
#include "tests/support/support.h"

void gui_init(int *argc, char ***argv);
/* A new window, focused and solved, in place of the last one. */
SaddleWindow *gui_open(const char *source);
/* The same as a user starts it, with the work of the last run. The source may be NULL. */
SaddleWindow *gui_start(const char *source);

/* Runs the main loop until the condition holds; gives up after 30 s. */
#define WAIT_UNTIL(condition)                                                                      \
  for (gint64 since = g_get_monotonic_time();                                                      \
       gui_spin(since, !(condition), G_STRLOC ": " #condition);)                                   \
  continue
gboolean gui_spin(gint64 since, gboolean waiting, const char *what);

/* Each returns when the input has been handled, solved and drawn. */
void gui_keys(const char *keys);
void gui_type(const char *text);
void gui_click(GtkWidget *widget);
/* Waits for gui_find() to succeed, and clicks there. */
void gui_press(const char *name);
/* In the coordinates of the main plot. */
void gui_click_plot(Point at, int button);
void gui_drag(Point from, Point to);
/* Where the main plot has this handle at the last step. */
Point gui_handle(int id);
/* Replaces the text of the field of a key. */
void gui_fill(const char *key, const char *text);
/* Answers the file dialog that the last input opened. */
void gui_choose_file(const char *path);
/* Presses a button of the message that is up, and returns its text. */
const char *gui_answer(const char *button);
void gui_settle(void);

/* The first mapped widget with this name or builder id, or else button with this label. */
GtkWidget *gui_find(const char *name);
/* All the text in and under a widget. It is valid until the next call. */
const char *gui_text(const char *name);
const char *gui_value(const char *key);
const Solution *gui_solution(void);
char *gui_clipboard(void);
