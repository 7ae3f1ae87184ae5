#include "solvers/learning/machine/gaussian-row.h"

#include "solvers/base/wide.h"

#include <math.h>

/* The exponent at which 2ᵏ below has all its bits zero. */
#define UNDERFLOWS (-1023 * G_LN2)

G_ALWAYS_INLINE static inline double exponent(double gamma, int n, const double *point,
                                              const double *x) {
  double sum = (point[0] - x[0]) * (point[0] - x[0]);
  for (int j = 1; j < n; j++)
    sum += (point[j] - x[j]) * (point[j] - x[j]);
  double farthest = UNDERFLOWS / -gamma;
  return -gamma * (sum < farthest ? sum : farthest);
}

G_ALWAYS_INLINE static inline double mad(gboolean fused, double a, double b, double c) {
  return fused ? fma(a, b, c) : a * b + c;
}

/* (eʳ − 1 − r)/r² for |r| ≤ ½ ln 2: Taylor's series, less its Chebyshev terms above degree 9. */
static const double SERIES[] = {
    0.5000000000000001,     0.1666666666666667,     0.04166666666662413,    0.008333333333326136,
    0.001388888891721154,   0.00019841269874817515, 2.4801521299750923e-05, 2.75572554044176e-06,
    2.7620086491464514e-07, 2.5105215165649368e-08};

/* eᵃ = 2ᵏ eʳ. The terms are summed in pairs, so that the products need not wait for one another.
 * `f` fuses them, which may change the last bit. */
G_ALWAYS_INLINE static inline double exponential(gboolean f, double a) {
  const double rounder = 0x1.8p52 + 1023, ln2_high = 0x1.62e42fee00000p-1,
               ln2_low = 0x1.a39ef35793c76p-33;
  union {
    double value;
    guint64 bits;
  } power = {mad(f, a, 1 / G_LN2, rounder)};
  double k = power.value - rounder, r = mad(f, k, -ln2_low, mad(f, k, -ln2_high, a)), r2 = r * r;
  double sum = mad(f, r, SERIES[9], SERIES[8]);
#pragma GCC unroll 4
  for (int j = 6; j >= 0; j -= 2)
    sum = mad(f, r2, sum, mad(f, r, SERIES[j + 1], SERIES[j]));
  power.bits <<= 52;
  return mad(f, power.value, mad(f, r2, sum, r), power.value);
}

/* A constant stride is what lets the plane be vectorized in one pass. */
G_ALWAYS_INLINE static inline void fill(gboolean fused, double gamma, int n, const double *point,
                                        const double *x, gsize count, double *restrict row) {
  for (gsize i = 0; n == 2 && i < count; i++)
    row[i] = exponential(fused, exponent(gamma, 2, point, x + 2 * i));
  for (gsize i = 0; n != 2 && i < count; i++)
    row[i] = exponent(gamma, n, point, x + n * i);
  for (gsize i = 0; n != 2 && i < count; i++)
    row[i] = exponential(fused, row[i]);
}

WIDE void gaussian_row(double gamma, int n, const double *point, const double *x, int count,
                       double *restrict row) {
  if (WIDE_FUSES)
    fill(TRUE, gamma, n, point, x, count, row);
  else
    fill(FALSE, gamma, n, point, x, count, row);
}
