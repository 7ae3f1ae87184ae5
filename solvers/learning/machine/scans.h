/* SMO's passes over all multipliers, tuned for vector instructions. `up` is 0 where sₖλₖ can rise,
 * and otherwise −∞; `down` is 0 where it can fall, and otherwise +∞. Of equals the first wins. */
#pragma once

#include <glib.h>

typedef struct {
  double value;
  int index; /* −1 when there is none */
} Extreme;

/* The greatest e + up, and the least e + down. */
void scan_extremes(int count, const double *e, const double *up, const double *down,
                   Extreme *highest, Extreme *lowest);
/* The greatest positive gain (top − e)² / (own + diagonal − 2 row), among the e + down below `top`.
 */
Extreme scan_gains(int count, const double *e, const double *down, const double *diagonal,
                   const double *row, double own, double top);
/* e −= step · (a − b) */
void scan_move(int count, double *e, double step, const double *a, const double *b);
/* The sum of the e that can go both ways. Their number goes to `free`. */
double scan_free(int count, const double *e, const double *up, const double *down, int *free);

typedef struct {
  double square; /* Σ sλ(t − e), which is ‖w‖² */
  double linear; /* Σ sλt */
  double slack;  /* Σ max(0, s(e − b)) */
} Totals;

Totals scan_totals(int count, const double *s, const double *lambda, const double *t,
                   const double *e, double b);
