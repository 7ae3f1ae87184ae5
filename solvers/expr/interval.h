/* Interval arithmetic, rounded outwards. A result holds every value that the expression takes
 * where it is defined. */
#pragma once

#include "solvers/expr/expr.h"

#include <math.h>

typedef struct {
  double low, high; /* low > high when it is defined nowhere */
  gboolean nonzero; /* 0 is not taken, even if it is an end */
} Interval;

#define EVERYTHING ((Interval){-INFINITY, INFINITY, FALSE})

Interval interval_of(double low, double high);
Interval interval_of_fraction(const Fraction *q);
Interval interval_add(Interval a, Interval b);
Interval interval_multiply(Interval a, Interval b);
Interval interval_meet(Interval a, Interval b);
/* a to a constant power */
Interval interval_raise(Interval a, const Expr *exponent);
/* A point inside at which to split it; infinite ends are approached in growing strides. */
double interval_split(Interval a);

static inline gboolean interval_is_empty(Interval a) {
  return !(a.low <= a.high) || (a.low == 0 && a.high == 0 && a.nonzero);
}
static inline gboolean is_positive(Interval a) {
  return a.low >= 0 && a.nonzero;
}
static inline gboolean is_negative(Interval a) {
  return a.high <= 0 && a.nonzero;
}

/* `known`, if given, maps some nodes to an Interval that is known to hold them. */
Interval expr_interval(const Expr *e, const Interval *box, GHashTable *known);
/* Within `radius` of x in each of the n coordinates. */
Interval expr_interval_near(const Expr *e, int n, const double *x, double radius);
/* Whether an abs, sign, min or max in e switches within rounding of x. */
gboolean expr_has_kink_at(const Expr *e, int n, const double *x);
/* The widest side of a box among the variables in `uses`, relative to its distance from 0. */
int box_widest(int n, const Interval *box, guint64 uses);
