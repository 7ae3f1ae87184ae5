/* Exporting and copying the figure, the table and the worked solution. */
#pragma once

#include "app/window.h"

/* Adds win.export, win.copy and win.report, which take a file ending such as "svg", and
 * win.copy-values. */
void export_attach(SaddleWindow *window);
