/* The order in which a run went through the lines of its algorithm. */
#pragma once

#include <glib.h>

typedef struct {
  int row;    /* of the iteration table */
  int line;   /* of the pseudo-code */
  int repeat; /* how often this line has just run before, as in Armijo trials */
} Step;

typedef struct Steps Steps;

Steps *steps_new(void);
void steps_free(Steps *steps);

/* Records that `line` ran `times` times in a row. Rows never decrease. */
void steps_add(Steps *steps, int row, int line, int times);

int steps_count(const Steps *steps);
Step steps_get(const Steps *steps, int index);
/* The index of the first step in `row` or after it; the last step when there is none. */
int steps_first_of_row(const Steps *steps, int row);
