/* The application: its style, its shortcuts and its windows. */
#pragma once

#include <adwaita.h>

AdwApplication *application_new(void);
/* Opens the window on the files in argv. Returns the exit status. */
int run_application(int argc, char **argv);
