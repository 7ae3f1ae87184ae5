#include "solvers/learning/machine/gaussian-row.h"

#include "solvers/base/wide.h"

#include <math.h>

/* The exponent at which 2ᵏ below has all its bits zero. */
#define UNDERFLOWS (-1023 * G_LN2)

G_ALWAYS_INLINE static inline void exponents(double gamma, int n, const double *restrict point,
                                             const double *x, int count, double *restrict row) {
  for (gsize i = 0; i < (gsize)count; i++) {
    double sum = 0;
    for (int j = 0; j < n; j++)
      sum += (point[j] - x[i * n + j]) * (point[j] - x[i * n + j]);
    double a = -gamma * sum;
    row[i] = a > UNDERFLOWS ? a : UNDERFLOWS;
  }
}

G_ALWAYS_INLINE static inline double mad(gboolean fused, double a, double b, double c) {
  return fused ? fma(a, b, c) : a * b + c;
}

/* eᵃ = 2ᵏ eʳ with |r| ≤ ½ ln 2, where Taylor's series needs 14 terms. They are summed in pairs, so
 * that the products need not wait for one another. `f` fuses them, which may change the last bit.
 */
G_ALWAYS_INLINE static inline double exponential(gboolean f, double a) {
  const double rounder = 0x1.8p52 + 1023, ln2_high = 0x1.62e42fee00000p-1,
               ln2_low = 0x1.a39ef35793c76p-33;
  union {
    double value;
    guint64 bits;
  } power = {mad(f, a, 1 / G_LN2, rounder)};
  double k = power.value - rounder, r = mad(f, k, -ln2_low, mad(f, k, -ln2_high, a)), r2 = r * r,
         r4 = r2 * r2;
  double low = mad(f, r2, mad(f, r, 1.0 / 120, 1.0 / 24), mad(f, r, 1.0 / 6, 1.0 / 2));
  double middle =
      mad(f, r2, mad(f, r, 1.0 / 362880, 1.0 / 40320), mad(f, r, 1.0 / 5040, 1.0 / 720));
  double high = mad(f, r2, mad(f, r, 1.0 / 6227020800, 1.0 / 479001600),
                    mad(f, r, 1.0 / 39916800, 1.0 / 3628800));
  power.bits <<= 52;
  return mad(f, power.value, mad(f, r2, mad(f, r4, mad(f, r4, high, middle), low), r), power.value);
}

WIDE void gaussian_row(double gamma, int n, const double *point, const double *x, int count,
                       double *restrict row) {
  if (n == 2) /* a constant stride is what lets the plane be vectorized */
    exponents(gamma, 2, point, x, count, row);
  else
    exponents(gamma, n, point, x, count, row);
  if (WIDE_FUSES)
    for (int i = 0; i < count; i++)
      row[i] = exponential(TRUE, row[i]);
  else
    for (int i = 0; i < count; i++)
      row[i] = exponential(FALSE, row[i]);
}
