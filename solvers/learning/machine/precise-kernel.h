/* Vectors of MPFR numbers, and the kernels on them. */
#pragma once

#include "solvers/learning/machine/kernel.h"

#include <mpfr.h>

/* All zero, in one block that g_free() releases. The numbers must not be swapped or cleared. */
mpfr_ptr reals_new(gsize count, mpfr_prec_t bits);
/* The decimal that a user would have typed for x, so that 0.1, 0.2 and 0.3 lie on a line. */
void real_set_typed(mpfr_ptr real, double x);
/* sum += a b */
void real_add_product(mpfr_ptr sum, mpfr_srcptr a, mpfr_srcptr b);

void precise_kernel(const Kernel *kernel, int n, mpfr_srcptr x, mpfr_srcptr y, mpfr_ptr value,
                    mpfr_ptr scratch);
