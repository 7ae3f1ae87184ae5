/* The digits of a double, found in machine integers. printf() and strtod() take ten times as long.
 */
#pragma once

#include <glib.h>

/* Appends what the first of %.15g, %.16g and %.17g that reads back as x would print. It does
 * nothing and returns FALSE unless 10⁻⁴ ≤ |x| < 10¹⁴, where those have no exponent. */
gboolean decimal_append(GString *out, double x);
