/* Advice to the system on memory. Taking it a page at a time can cost more than the work done on
 * it. Where the C library or the kernel has no such advice, these do nothing. */
#pragma once

#include <glib.h>

/* Every frame takes and frees a few megabytes, which then stay with the program. */
void memory_keep_freed(void);
/* Asks for huge pages under a large block, and returns it. */
gpointer memory_will_fill(gpointer block, gsize size);
/* The same for the next 15 MB of small blocks. It needs memory_keep_freed(). */
void memory_prepare_heap(void);
/* Room for so many more elements. */
void array_reserve(GArray *array, guint more);
