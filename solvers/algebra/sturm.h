/* The real roots of a polynomial in one variable, exactly. A polynomial is a matrix of one row,
 * with its constant term first. */
#pragma once

#include "solvers/expr/interval.h"

/* Of Interval, rising: each distinct root, between neighbouring doubles. NULL for the zero
 * polynomial, and when a root is beyond the range of doubles. */
GArray *real_roots(const ExactMatrix *polynomial);
/* The sign that it keeps on the interval, as an interval. */
Interval polynomial_sign_on(const ExactMatrix *polynomial, Interval domain);
