/* Marks a hot loop that is also compiled for AVX2 and AVX-512; the loader picks what the processor
 * has. Nothing is fused or reordered unasked, so all versions give the same bits.
 * WIDE_FUSES tells such a loop whether fma() is a single instruction there. */
#pragma once

#include <glib.h>

#include <stdint.h>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define WIDE __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#define WIDE_FUSES __builtin_cpu_supports("x86-64-v3")
#else
#define WIDE
#define WIDE_FUSES FALSE
#endif

/* Four doubles at a time, and the result of comparing them. */
typedef double Lanes __attribute__((vector_size(32), aligned(8), may_alias));
typedef int64_t Mask __attribute__((vector_size(32), aligned(8), may_alias));
#define CHOOSE(mask, yes, no) (((yes) & (mask)) | ((no) & ~(mask)))
