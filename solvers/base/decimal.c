#include "solvers/base/decimal.h"

#include <math.h>

typedef unsigned __int128 Wide;

static Wide power_of_ten(int exponent) {
  Wide power = 1;
  while (exponent-- > 0)
    power *= 10;
  return power;
}

/* Writes digits / 10ᵖˡᵃᶜᵉˢ. */
static void append_scaled(GString *out, guint64 digits, int places) {
  for (; places > 0 && digits % 10 == 0; places--)
    digits /= 10;
  char text[32], *end = text + sizeof text, *at = end;
  for (int k = 0; digits > 0 || k <= places; k++, digits /= 10) {
    if (k == places && k > 0)
      *--at = '.';
    *--at = (char)('0' + digits % 10);
  }
  g_string_append_len(out, at, end - at);
}

gboolean decimal_append(GString *out, double x) {
  if (!(fabs(x) >= 1e-4 && fabs(x) < 1e14))
    return FALSE;
  int exponent;
  Wide mantissa = (guint64)ldexp(frexp(fabs(x), &exponent), 53);
  int shift = 53 - exponent, places = 14 - (int)floor(exponent * (G_LN2 / G_LN10));
  /* |x| 10ᵖˡᵃᶜᵉˢ = mantissa · ulp / 2ˢʰⁱᶠᵗ, which gets fifteen digits before the point. */
  Wide ulp = power_of_ten(places), one = (Wide)1 << shift;
  for (; (guint64)(mantissa * ulp >> shift) < 100000000000000; places++)
    ulp *= 10;
  for (;; places++, ulp *= 10) {
    guint64 digits = (guint64)(mantissa * ulp >> shift);
    Wide below = mantissa * ulp & (one - 1), above = one - below;
    gboolean up = above < below || (above == below && digits % 2);
    /* Below a power of two the doubles are twice as close. */
    if (up ? 2 * above < ulp : (mantissa == (Wide)1 << 52 ? 4 : 2) * below < ulp) {
      append_scaled(x < 0 ? g_string_append_c(out, '-') : out, digits + up, places);
      return TRUE;
    }
  }
}
