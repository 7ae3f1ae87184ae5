/* A quick start. What the first frame needs is loaded on another core, while this one reads the
 * style sheets and builds the widgets. */
#pragma once

#include <gtk/gtk.h>

/* Like gtk_init_check(). Call it before there are other threads. */
gboolean warm_up_toolkit(void);
/* No text may be measured or drawn from this call until the application has started. */
void warm_up(GtkApplication *app);
