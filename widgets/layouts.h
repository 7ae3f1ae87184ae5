/* Two ways to share space that GtkBox does not have. */
#pragma once

#include <gtk/gtk.h>

/* For five children: side, separator, middle, separator, side. The sides grow with the window. */
GtkLayoutManager *columns_layout_new(void);

/* For two children, one above the other. A GtkScrolledWindow among them gets the height that its
 * wrapped content needs, which it cannot report itself, and scrolls only when space runs out. The
 * last scrolled child does not shrink again until stack_layout_reset(), so the line between the two
 * holds still in a drag. */
GtkLayoutManager *stack_layout_new(void);
void stack_layout_reset(GtkWidget *widget);
