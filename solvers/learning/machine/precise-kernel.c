#include "solvers/learning/machine/precise-kernel.h"

#include "solvers/base/number.h"

mpfr_ptr reals_new(gsize count, mpfr_prec_t bits) {
  gsize size = mpfr_custom_get_size(bits);
  mpfr_ptr reals = g_malloc(MAX(count, 1) * (sizeof *reals + size));
  for (gsize i = 0; i < count; i++) {
    char *digits = (char *)(reals + count) + i * size;
    mpfr_custom_init(digits, bits);
    (mpfr_custom_init_set)(reals + i, MPFR_ZERO_KIND, 0, bits, digits);
  }
  return reals;
}

void real_set_typed(mpfr_ptr real, double x) {
  g_autoptr(GString) text = g_string_new(NULL);
  number_append(text, x);
  mpfr_set_str(real, text->str, 10, MPFR_RNDN); /* MPFR takes a point in every locale */
}

void real_add_product(mpfr_ptr sum, mpfr_srcptr a, mpfr_srcptr b) {
  mpfr_fma(sum, a, b, sum, MPFR_RNDN);
}

void precise_kernel(const Kernel *kernel, int n, mpfr_srcptr x, mpfr_srcptr y, mpfr_ptr value,
                    mpfr_ptr scratch) {
  mpfr_set_ui(value, kernel->kind == KERNEL_POLYNOMIAL, MPFR_RNDN);
  for (int i = 0; i < n; i++) {
    if (kernel->kind == KERNEL_GAUSSIAN) {
      mpfr_sub(scratch, x + i, y + i, MPFR_RNDN);
      mpfr_sqr(scratch, scratch, MPFR_RNDN);
    } else {
      mpfr_mul(scratch, x + i, y + i, MPFR_RNDN);
    }
    mpfr_add(value, value, scratch, MPFR_RNDN);
  }
  if (kernel->kind == KERNEL_POLYNOMIAL) {
    mpfr_pow_ui(value, value, kernel->degree, MPFR_RNDN);
  } else if (kernel->kind == KERNEL_GAUSSIAN) {
    mpfr_mul_d(value, value, -kernel->gamma, MPFR_RNDN);
    mpfr_exp(value, value, MPFR_RNDN);
  } else if (kernel->kind == KERNEL_SIGMOID) {
    mpfr_mul_d(value, value, kernel->beta, MPFR_RNDN);
    mpfr_add_d(value, value, kernel->gamma, MPFR_RNDN);
    mpfr_tanh(value, value, MPFR_RNDN);
  }
}
