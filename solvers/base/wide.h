/* Marks a hot loop that is also compiled for AVX2; the loader picks what the processor has.
 * Nothing is fused or reordered, so both versions give the same bits. */
#pragma once

#include <glib.h>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define WIDE __attribute__((target_clones("avx2", "default")))
#else
#define WIDE
#endif
