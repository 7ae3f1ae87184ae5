/* The application: its style, its shortcuts and its windows. */
#pragma once

#include "app/window.h"

AdwApplication *application_new(void);
/* A window with the work of the last run in it, and then these files. */
SaddleWindow *application_open(GtkApplication *app, const char *const *sources);
/* Opens the window on the files in argv. Returns the exit status. */
int run_application(int argc, char **argv);
