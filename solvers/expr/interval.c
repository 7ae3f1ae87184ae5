#include "solvers/expr/interval.h"

#include <float.h>

static const Interval NOTHING = {INFINITY, -INFINITY, TRUE};

Interval interval_of(double low, double high) {
  low = isnan(low) ? -INFINITY : fmin(low, DBL_MAX);
  high = isnan(high) ? INFINITY : fmax(high, -DBL_MAX);
  return (Interval){low, high, low > 0 || high < 0};
}

static Interval flagged(Interval a, gboolean nonzero) {
  a.nonzero |= nonzero;
  return a;
}

Interval interval_of_fraction(const Fraction *q) {
  double x = fraction_to_double(q);
  g_auto(Fraction) back = FRACTION;
  mpq_set_d(&back, isfinite(x) ? x : 0);
  int order = isfinite(x) ? mpq_cmp(q, &back) : x > 0 ? -1 : 1;
  return flagged(
      interval_of(order < 0 ? nextafter(x, -INFINITY) : x, order > 0 ? nextafter(x, INFINITY) : x),
      mpq_sgn(q) != 0);
}

/* These round towards `side`, and only when the result is inexact. */
static double add(double a, double b, double side) {
  double sum = a + b, part = sum - a, error = (a - (sum - part)) + (b - part);
  return isfinite(sum) && error * side > 0 ? nextafter(sum, side) : sum;
}

static double multiply(double a, double b, double side) {
  if (a == 0 || b == 0)
    return 0;
  double product = a * b;
  if (fabs(product) < 1e-290)
    return ((a > 0) == (b > 0)) == (side > 0) ? copysign(1e-290, side) : 0;
  return isfinite(product) && fma(a, b, -product) * side > 0 ? nextafter(product, side) : product;
}

/* For the library's functions, which are good to a few units in the last place. Their zeros and
 * ones at the argument `exact` stay as they are. */
static double loosen(double value, gboolean exact, double side) {
  return exact || isinf(value) ? value
                               : value + copysign(4 * DBL_EPSILON * fabs(value) + DBL_MIN, side);
}

Interval interval_add(Interval a, Interval b) {
  if (interval_is_empty(a) || interval_is_empty(b))
    return NOTHING;
  gboolean alike = (a.low >= 0 && b.low >= 0) || (a.high <= 0 && b.high <= 0);
  return flagged(interval_of(add(a.low, b.low, -INFINITY), add(a.high, b.high, INFINITY)),
                 alike && (a.nonzero || b.nonzero));
}

Interval interval_multiply(Interval a, Interval b) {
  if (interval_is_empty(a) || interval_is_empty(b))
    return NOTHING;
  double low = INFINITY, high = -INFINITY;
  for (int k = 0; k < 4; k++) {
    double x = k & 1 ? a.low : a.high, y = k & 2 ? b.low : b.high;
    low = fmin(low, multiply(x, y, -INFINITY));
    high = fmax(high, multiply(x, y, INFINITY));
  }
  return flagged(interval_of(low, high), a.nonzero && b.nonzero);
}

Interval interval_meet(Interval a, Interval b) {
  return (Interval){fmax(a.low, b.low), fmin(a.high, b.high), a.nonzero || b.nonzero};
}

static Interval join(Interval a, Interval b) {
  return interval_is_empty(a) ? b
         : interval_is_empty(b)
             ? a
             : (Interval){fmin(a.low, b.low), fmax(a.high, b.high), a.nonzero && b.nonzero};
}

static Interval negated(Interval a) {
  return (Interval){0 - a.high, 0 - a.low, a.nonzero};
}

static Interval positive_part(Interval a) {
  return (Interval){a.low > 0 ? a.low : 0, a.high, a.nonzero};
}

static double power_end(double x, double p, gboolean whole, double side) {
  if (whole && p > 0 && p <= 16) {
    double product = 1;
    for (int i = 0; i < (int)p; i++)
      product = multiply(product, x, side);
    return product;
  }
  double value = pow(x, p);
  if (x == 0 || x == 1 || isinf(x) || isinf(value))
    return value;
  /* The exponent is itself rounded. */
  return fmax(
      loosen(value * (1 + copysign(DBL_EPSILON * (1 + fabs(p * log(x))), side)), FALSE, side), 0);
}

static Interval raise_positive(Interval a, double p, gboolean whole) {
  a.nonzero |= p < 0;
  if (interval_is_empty(a))
    return NOTHING;
  return flagged(interval_of(power_end(p > 0 ? a.low : a.high, p, whole, -INFINITY),
                             power_end(p > 0 ? a.high : a.low, p, whole, INFINITY)),
                 a.nonzero);
}

Interval interval_raise(Interval a, const Expr *exponent) {
  gboolean whole = expr_is_integer(exponent);
  if (exponent->kind != EXPR_NUMBER && !(fabs(exponent->value - round(exponent->value)) > 1e-9))
    return EVERYTHING;
  Interval right = raise_positive(positive_part(a), exponent->value, whole);
  if (!whole)
    return right;
  Interval left = raise_positive(positive_part(negated(a)), exponent->value, whole);
  return join(right, mpz_even_p(mpq_numref(&exponent->number)) ? left : negated(left));
}

static Interval rising(double (*f)(double), Interval a, double exact_at) {
  return interval_of(loosen(f(a.low), a.low == exact_at || isinf(a.low), -INFINITY),
                     loosen(f(a.high), a.high == exact_at || isinf(a.high), INFINITY));
}

/* Whether a comes close to phase + k · period for some k. */
static gboolean meets_phase(Interval a, double phase, double period) {
  return !(fabs(a.low) + fabs(a.high) < 1e6) ||
         floor((a.high - phase) / period + 1e-9) >= (a.low - phase) / period - 1e-9;
}

static Interval wave(double (*f)(double), Interval a, double peak) {
  double low =
      fmin(loosen(f(a.low), a.low == 0, -INFINITY), loosen(f(a.high), a.high == 0, -INFINITY));
  double high =
      fmax(loosen(f(a.low), a.low == 0, INFINITY), loosen(f(a.high), a.high == 0, INFINITY));
  return interval_of(meets_phase(a, peak + G_PI, 2 * G_PI) ? -1 : fmax(low, -1),
                     meets_phase(a, peak, 2 * G_PI) ? 1 : fmin(high, 1));
}

static Interval call(Fn fn, Interval a, Interval b) {
  if (interval_is_empty(a) || interval_is_empty(b))
    return NOTHING;
  switch (fn) {
  case FN_EXP:
    return flagged(positive_part(rising(exp, a, 0)), TRUE);
  case FN_LOG:
    return a.high > 0 ? rising(log, positive_part(a), 1) : NOTHING;
  case FN_ABS:
    return join(positive_part(a), positive_part(negated(a)));
  case FN_SIGN:
    return flagged(interval_of(is_positive(a) ? 1 : -(a.low < 0), is_negative(a) ? -1 : a.high > 0),
                   a.nonzero);
  case FN_SIN:
    return wave(sin, a, G_PI / 2);
  case FN_COS:
    return wave(cos, a, 0);
  case FN_TAN:
    return meets_phase(a, G_PI / 2, G_PI) ? EVERYTHING : rising(tan, a, 0);
  case FN_TANH:
    return interval_meet(rising(tanh, a, 0), (Interval){-1, 1, a.nonzero});
  case FN_MIN:
    return flagged(interval_of(fmin(a.low, b.low), fmin(a.high, b.high)), a.nonzero && b.nonzero);
  default:
    return flagged(interval_of(fmax(a.low, b.low), fmax(a.high, b.high)), a.nonzero && b.nonzero);
  }
}

static Interval compute(const Expr *e, const Interval *box, GHashTable *known) {
  if (e->kind == EXPR_NUMBER)
    return fabs(e->value) < 1e15 && expr_is_integer(e) ? interval_of(e->value, e->value)
                                                       : interval_of_fraction(&e->number);
  if (e->kind == EXPR_CONSTANT)
    return interval_of(nextafter(e->value, 0), nextafter(e->value, INFINITY));
  if (e->kind == EXPR_VARIABLE)
    return box[e->index];
  Interval a = expr_interval(e->arg[0], box, known);
  if (e->kind == EXPR_POWER && !e->arg[1]->uses)
    return interval_raise(a, e->arg[1]);
  if (e->kind == EXPR_POWER)
    return !is_positive(a)
               ? EVERYTHING
               : call(FN_EXP,
                      interval_multiply(call(FN_LOG, a, a), expr_interval(e->arg[1], box, known)),
                      a);
  if (e->kind == EXPR_CALL)
    return call(e->index, a, e->count > 1 ? expr_interval(e->arg[1], box, known) : a);
  for (int i = 1; i < e->count; i++)
    a = (e->kind == EXPR_SUM ? interval_add
                             : interval_multiply)(a, expr_interval(e->arg[i], box, known));
  return a;
}

Interval expr_interval(const Expr *e, const Interval *box, GHashTable *known) {
  const Interval *given = known ? g_hash_table_lookup(known, e) : NULL;
  return given ? interval_meet(compute(e, box, known), *given) : compute(e, box, known);
}

Interval expr_interval_near(const Expr *e, int n, const double *x, double radius) {
  Interval *box = g_newa(Interval, n + 1);
  for (int j = 0; j < n; j++)
    box[j] = interval_of(x[j] - radius * (1 + fabs(x[j])), x[j] + radius * (1 + fabs(x[j])));
  return expr_interval(e, box, NULL);
}

double interval_split(Interval a) {
  if (a.low < 0 && a.high > 0)
    return 0;
  double near = a.high > 0 ? a.low : -a.high, far = a.high > 0 ? a.high : -a.low;
  return copysign(far > 16 * (near + 1) ? 4 * near + 1 : near / 2 + far / 2, a.high > 0 ? 1 : -1);
}

int box_widest(int n, const Interval *box, guint64 uses) {
  int widest = -1;
  double best = 1e-9;
  for (int j = 0; j < n; j++) {
    double near = fmax(fmax(box[j].low, -box[j].high), 0);
    double width = fmin((box[j].high - box[j].low) / (1 + near), 4) / (1 + log1p(near));
    if (uses >> j % 64 & 1 && width > best && near < 1e30) {
      best = width;
      widest = j;
    }
  }
  return widest;
}

gboolean expr_has_kink_at(const Expr *e, int n, const double *x) {
  if (e->smooth || !e->uses || e->size > 1e4)
    return !e->smooth && e->uses;
  for (int i = 0; i < e->count; i++)
    if (expr_has_kink_at(e->arg[i], n, x))
      return TRUE;
  if (e->kind != EXPR_CALL || (e->index != FN_ABS && e->index != FN_SIGN && e->index < FN_MIN))
    return FALSE;
  Interval other =
      e->count > 1 ? negated(expr_interval_near(e->arg[1], n, x, 1e-9)) : interval_of(0, 0);
  return !interval_add(expr_interval_near(e->arg[0], n, x, 1e-9), other).nonzero;
}
