#include "solvers/learning/machine/scans.h"

#include "solvers/base/wide.h"

#include <math.h>

/* Four values from k on; those past the end are `padding`. */
#define LOAD(array, padding)                                                                       \
  (k + 4 <= count ? *(const Lanes *)((array) + k)                                                  \
                  : (Lanes){(array)[k], k + 1 < count ? (array)[k + 1] : (padding),                \
                            k + 2 < count ? (array)[k + 2] : (padding), (padding)})

typedef struct {
  Lanes value;
  Mask index;
} Leaders;

G_ALWAYS_INLINE static inline void challenge(Leaders *leaders, const Lanes *value, gint64 k) {
  Mask greater = *value > leaders->value;
  leaders->value = (Lanes)CHOOSE(greater, (Mask)*value, (Mask)leaders->value);
  leaders->index = CHOOSE(greater, k, leaders->index);
}

static Extreme winner(const Leaders *leaders) {
  Extreme best = {leaders->value[0], -1};
  for (int lane = 0; lane < 4; lane++) {
    int index = (int)leaders->index[lane] + lane;
    if (leaders->index[lane] >= 0 && (best.index < 0 || leaders->value[lane] > best.value ||
                                      (leaders->value[lane] == best.value && index < best.index)))
      best = (Extreme){leaders->value[lane], index};
  }
  return best;
}

static double total(const Lanes *lanes) {
  return ((*lanes)[0] + (*lanes)[1]) + ((*lanes)[2] + (*lanes)[3]);
}

WIDE void scan_extremes(int count, const double *e, const double *up, const double *down,
                        Extreme *highest, Extreme *lowest) {
  Leaders high = {(Lanes){0} - INFINITY, (Mask){0} - 1}, low = high;
  for (int k = 0; k < count; k += 4) {
    Lanes own = LOAD(e, NAN), rising = own + LOAD(up, 0), falling = -(own + LOAD(down, 0));
    challenge(&high, &rising, k);
    challenge(&low, &falling, k);
  }
  *highest = winner(&high);
  *lowest = winner(&low);
  lowest->value = -lowest->value;
}

WIDE Extreme scan_gains(int count, const double *e, const double *down, const double *diagonal,
                        const double *row, double own, double top) {
  Leaders best = {{0}, (Mask){0} - 1};
  const Lanes least = (Lanes){0} + 1e-300;
  for (int k = 0; k < count; k += 4) {
    Lanes gap = top - (LOAD(e, NAN) + LOAD(down, 0)),
          curvature = own + LOAD(diagonal, 0) - 2 * LOAD(row, 0);
    curvature = (Lanes)CHOOSE(curvature > least, (Mask)curvature, (Mask)least);
    gap = (Lanes)((Mask)gap & (gap > 0));
    Lanes gain = gap * gap / curvature;
    challenge(&best, &gain, k);
  }
  return winner(&best);
}

WIDE void scan_move(int count, double *e, double step, const double *a, const double *b) {
  for (int k = 0; k < count; k++)
    e[k] -= step * (a[k] - b[k]);
}

WIDE double scan_free(int count, const double *e, const double *up, const double *down, int *free) {
  Lanes sum = {0};
  Mask number = {0};
  for (int k = 0; k < count; k += 4) {
    Mask inside = LOAD(up, NAN) == LOAD(down, 0);
    sum += (Lanes)((Mask)LOAD(e, 0) & inside);
    number -= inside;
  }
  *free = (int)(number[0] + number[1] + number[2] + number[3]);
  return total(&sum);
}

WIDE Totals scan_totals(int count, const double *s, const double *lambda, const double *t,
                        const double *e, double b) {
  Lanes square = {0}, linear = {0}, slack = {0};
  for (int k = 0; k < count; k += 4) {
    Lanes weight = LOAD(s, 0) * LOAD(lambda, 0), shortfall = LOAD(s, 0) * (LOAD(e, 0) - b);
    square += weight * (LOAD(t, 0) - LOAD(e, 0));
    linear += weight * LOAD(t, 0);
    slack += (Lanes)((Mask)shortfall & (shortfall > 0));
  }
  return (Totals){total(&square), total(&linear), total(&slack)};
}
