/* The built program, run as a user's script would run it: with no display, in the scratch folder,
 * and under a cap on its memory and its processor time. */
#pragma once

#include "tests/support/support.h"

typedef struct {
  int status;
  char *out, *err;
} Run;

void run_clear(Run *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

/* A line for Bash, in which `saddle` is the program. Being killed fails the test. */
Run shell(const char *input, const char *line);
Run saddle(const char *input, const char *arguments);
