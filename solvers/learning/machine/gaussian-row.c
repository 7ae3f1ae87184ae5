#include "solvers/learning/machine/gaussian-row.h"

#include "solvers/base/wide.h"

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

/* eᵃ = 2ᵏ eʳ with |r| ≤ ½ ln 2, where Taylor's series needs 14 terms. They are summed in pairs, so
 * that the products need not wait for one another. */
G_ALWAYS_INLINE static inline double exponential(double a) {
  const double rounder = 0x1.8p52 + 1023, ln2_high = 0x1.62e42fee00000p-1,
               ln2_low = 0x1.a39ef35793c76p-33;
  union {
    double value;
    guint64 bits;
  } power = {a * (1 / G_LN2) + rounder};
  double k = power.value - rounder, r = a - k * ln2_high - k * ln2_low, r2 = r * r, r4 = r2 * r2;
  double low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
  double middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
  double high =
      (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800));
  power.bits <<= 52;
  return power.value * (1 + (r + r2 * (low + r4 * (middle + r4 * high))));
}

WIDE void gaussian_row(double gamma, int n, const double *point, const double *x, int count,
                       double *restrict row) {
  if (n == 2) /* a constant stride is what lets the plane be vectorized */
    exponents(gamma, 2, point, x, count, row);
  else
    exponents(gamma, n, point, x, count, row);
  for (int i = 0; i < count; i++)
    row[i] = exponential(row[i]);
}
