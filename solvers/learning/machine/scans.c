#include "solvers/learning/machine/scans.h"

#include "solvers/base/wide.h"

#include <math.h>

/* Four values from k on; those past the end are `padding`. */
#define LOAD(array, padding)                                                                       \
  (k + 4 <= count ? *(const Lanes *)((array) + k)                                                  \
                  : (Lanes){(array)[k], k + 1 < count ? (array)[k + 1] : (padding),                \
                            k + 2 < count ? (array)[k + 2] : (padding), (padding)})

/* What a pass reads. */
typedef struct {
  const double *e, *barred, *diagonal, *row;
  double own, top;
} Scan;
typedef double (*Score)(const Scan *scan, int k);

enum { LANES = 8 };

/* For each lane, the greatest score so far and the first place that has it. */
typedef struct {
  double value[LANES], place[LANES];
} Leaders;

G_ALWAYS_INLINE static inline void challenge(Leaders *leaders, Score score, const Scan *scan,
                                             int first, int lanes) {
  static const double OFFSETS[LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
#pragma GCC unroll 1 /* unrolled, it would not be vectorized */
  for (int lane = 0; lane < lanes; lane++) {
    double value = score(scan, first + lane), old = leaders->value[lane],
           place = leaders->place[lane];
    double offer = isgreater(value, old) ? OFFSETS[lane] : -INFINITY;
    offer += first;
    leaders->place[lane] = offer > place ? offer : place;
    leaders->value[lane] = value > old ? value : old;
  }
}

/* The greatest score above `floor`. The last block overlaps the one before it. */
G_ALWAYS_INLINE static inline Extreme greatest(Score score, const Scan *scan, int count,
                                               double floor) {
  Leaders leaders;
  for (int lane = 0; lane < LANES; lane++) {
    leaders.value[lane] = floor;
    leaders.place[lane] = -1;
  }
  for (int k = 0; count >= LANES && k < count; k += LANES)
    challenge(&leaders, score, scan, MIN(k, count - LANES), LANES);
  Leaders last = leaders; /* a copy, so that those of the loop stay in registers */
  challenge(&last, score, scan, 0, count < LANES ? count : 0);
  double best = floor, place = G_MAXINT;
  for (int lane = 0; lane < LANES; lane++)
    best = MAX(last.value[lane], best);
  for (int lane = 0; lane < LANES; lane++)
    place = MIN(last.place[lane] + (double)G_MAXINT * (last.value[lane] < best), place);
  return (Extreme){best, (int)place};
}

G_ALWAYS_INLINE static inline double rising(const Scan *s, int k) {
  return s->e[k] + s->barred[k];
}

G_ALWAYS_INLINE static inline double falling(const Scan *s, int k) {
  return -rising(s, k);
}

/* Negative where there is nothing to gain. */
G_ALWAYS_INLINE static inline double gain(const Scan *s, int k) {
  double gap = s->top - rising(s, k), curvature = s->own + s->diagonal[k] - 2 * s->row[k];
  return gap * fabs(gap) / (curvature > 1e-300 ? curvature : 1e-300);
}

static double total(const Lanes *lanes) {
  return ((*lanes)[0] + (*lanes)[1]) + ((*lanes)[2] + (*lanes)[3]);
}

WIDE void scan_extremes(int count, const double *e, const double *up, const double *down,
                        Extreme *highest, Extreme *lowest) {
  *highest = greatest(rising, &(Scan){e, up}, count, -INFINITY);
  *lowest = greatest(falling, &(Scan){e, down}, count, -INFINITY);
  lowest->value = -lowest->value;
}

WIDE Extreme scan_gains(int count, const double *e, const double *down, const double *diagonal,
                        const double *row, double own, double top) {
  return greatest(gain, &(Scan){e, down, diagonal, row, own, top}, count, 0);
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
