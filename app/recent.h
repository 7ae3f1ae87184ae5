/* Recent exercises, kept in the desktop's list of recent files. */
#pragma once

#include <gtk/gtk.h>

void recent_add(GFile *file);
/* A menu that keeps itself up to date. Its items call win.open-source with a URI. */
GMenuModel *recent_menu_new(void);
