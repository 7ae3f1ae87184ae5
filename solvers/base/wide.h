/* Marks a hot loop that is also compiled for AVX2 and AVX-512; the loader picks what the processor
 * has. Nothing is fused or reordered, so all versions give the same bits. */
#pragma once

#include <glib.h>

#include <stdint.h>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define WIDE __attribute__((target_clones("arch=x86-64-v4", "avx2", "default")))
#else
#define WIDE
#endif

/* Four doubles at a time, and the result of comparing them. */
typedef double Lanes __attribute__((vector_size(32), aligned(8), may_alias));
typedef int64_t Mask __attribute__((vector_size(32), aligned(8), may_alias));
#define CHOOSE(mask, yes, no) (((yes) & (mask)) | ((no) & ~(mask)))
