/* Work on several cores. The parts must not depend on one another, so neither does the result on
 * how many there are. */
#pragma once

#include <glib.h>

typedef void (*ParallelPart)(gpointer data, int first, int end);

/* Calls `part` on ranges that together are from 0 up to `count`. `cost` is about the nanoseconds
 * that all of it takes; little work stays on this thread. */
void parallel_for(int count, double cost, ParallelPart part, gpointer data);
/* For tests. 0 is one thread for each processor. */
void parallel_set_threads(int threads);
