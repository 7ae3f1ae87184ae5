/* Large blocks that are about to be filled. Taking them from the system a page at a time can cost
 * more than the work on them, so they come in huge pages where there are any. */
#pragma once

#include <glib.h>

/* Only advice; returns the block. */
gpointer memory_will_fill(gpointer block, gsize size);
/* Room for so many more elements. */
void array_reserve(GArray *array, guint more);
