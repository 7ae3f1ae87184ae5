/* Exporting and copying the figure and the table. */
#pragma once

#include "app/window.h"

/* Adds win.export and win.copy, which take a file ending such as "svg". */
void export_attach(SaddleWindow *window);
