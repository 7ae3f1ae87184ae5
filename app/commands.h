/* The commands that need no display. */
#pragma once

#include <glib.h>

enum { EXIT_BAD_INPUT = 2 };

/* Whether this first argument names a command or an option, and so not a file to open. */
gboolean is_command(const char *argument);
/* argv[0] is the command. Returns the exit status. */
int run_command(int argc, char **argv);
