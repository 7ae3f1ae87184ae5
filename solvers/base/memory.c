#include "solvers/base/memory.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { LARGEST_IN_HEAP_MB = 16 };

void memory_keep_freed(void) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, LARGEST_IN_HEAP_MB << 20);
  mallopt(M_TRIM_THRESHOLD, 2 * LARGEST_IN_HEAP_MB << 20);
#endif
}

gpointer memory_will_fill(gpointer block, gsize size) {
#ifdef MADV_HUGEPAGE
  const gsize huge_page = 2 << 20, skipped = -GPOINTER_TO_SIZE(block) % huge_page;
  if (size >= skipped + huge_page)
    (void)madvise((char *)block + skipped, (size - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
#endif
  return block;
}

void memory_prepare_heap(void) {
  gsize size = (gsize)(LARGEST_IN_HEAP_MB - 1) << 20;
  g_free(memory_will_fill(g_malloc(size), size));
}

void array_reserve(GArray *array, guint more) {
  guint length = array->len;
  g_array_set_size(array, length + more);
  memory_will_fill(array->data, (gsize)array->len * g_array_get_element_size(array));
  g_array_set_size(array, length);
}
