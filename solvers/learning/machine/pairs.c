#include "solvers/learning/machine/pairs.h"

#include "solvers/learning/machine/scans.h"

#include <math.h>

/* How far sₖλₖ can move in a direction. */
static double room(const Pairs *pairs, int k, double direction) {
  return pairs->p->s[k] == direction ? pairs->p->c - pairs->lambda[k] : pairs->lambda[k];
}

void pairs_set_multiplier(Pairs *pairs, int k, double lambda) {
  pairs->lambda[k] = lambda;
  pairs->up[k] = room(pairs, k, 1) > 0 ? 0 : -INFINITY;
  pairs->down[k] = room(pairs, k, -1) > 0 ? 0 : INFINITY;
}

Pairs pairs_begin(const MachineProblem *p, double *lambda, double *e) {
  Pairs pairs = {p,
                 kernel_cache_new(&p->kernel, p->x),
                 lambda,
                 e,
                 vector_new(p->m),
                 vector_new(p->m),
                 vector_new(p->x->rows)};
  for (int k = 0; k < p->x->rows; k++)
    pairs.diagonal[k] = p->kernel.kind == KERNEL_GAUSSIAN
                            ? 1
                            : kernel_value(&p->kernel, p->x->cols, ROW(p->x, k), ROW(p->x, k));
  for (int k = 0; k < p->m; k++)
    pairs_set_multiplier(&pairs, k, lambda[k]);
  return pairs;
}

void pairs_clear(Pairs *pairs) {
  kernel_cache_free(pairs->cache);
  g_free(pairs->up);
  g_free(pairs->down);
  g_free(pairs->diagonal);
}

double pairs_find_violation(Pairs *pairs) {
  Extreme highest, lowest;
  scan_extremes(pairs->p->m, pairs->e, pairs->up, pairs->down, &highest, &lowest);
  pairs->i = MAX(highest.index, 0);
  pairs->j = MAX(lowest.index, 0);
  pairs->highest = highest.value;
  pairs->lowest = lowest.value;
  return pairs->highest - pairs->lowest;
}

void pairs_pick_partner(Pairs *pairs) {
  int points = pairs->p->x->rows, point_i = pairs->i % points;
  const double *row_i = kernel_cache_row(pairs->cache, point_i);
  double most = 0;
  for (int first = 0; first < pairs->p->m; first += points) {
    Extreme gain = scan_gains(points, pairs->e + first, pairs->down + first, pairs->diagonal, row_i,
                              pairs->diagonal[point_i], pairs->highest);
    pairs->j = gain.value > most ? first + gain.index : pairs->j;
    most = MAX(most, gain.value);
  }
}

static void shift(Pairs *pairs, int k, double direction, double step) {
  gboolean rises = pairs->p->s[k] == direction;
  pairs_set_multiplier(pairs, k,
                       step >= room(pairs, k, direction)
                           ? (rises ? pairs->p->c : 0)
                           : pairs->lambda[k] + (rises ? step : -step));
}

gboolean pairs_move(Pairs *pairs, double facts[MOVE_FACTS]) {
  int i = pairs->i, j = pairs->j, points = pairs->p->x->rows;
  const double *row_i = kernel_cache_row(pairs->cache, i % points),
               *row_j = kernel_cache_row(pairs->cache, j % points);
  facts[PARTNER_GAP] = pairs->e[i] - pairs->e[j];
  facts[CURVATURE] =
      pairs->diagonal[i % points] + pairs->diagonal[j % points] - 2 * row_i[j % points];
  facts[WANTED] = facts[CURVATURE] > 0 ? facts[PARTNER_GAP] / facts[CURVATURE] : INFINITY;
  double step = facts[TAKEN] = fmin(facts[WANTED], fmin(room(pairs, i, 1), room(pairs, j, -1)));
  if (!(step < 1e100))
    return FALSE;
  facts[OLD_I] = pairs->lambda[i];
  facts[OLD_J] = pairs->lambda[j];
  shift(pairs, i, 1, step);
  shift(pairs, j, -1, step);
  facts[NEW_I] = pairs->lambda[i];
  facts[NEW_J] = pairs->lambda[j];
  for (int first = 0; first < pairs->p->m; first += points)
    scan_move(points, pairs->e + first, step, row_i, row_j);
  return TRUE;
}

double pairs_estimate_b(const Pairs *pairs, int *free) {
  double sum = scan_free(pairs->p->m, pairs->e, pairs->up, pairs->down, free);
  return *free > 0 ? sum / *free : (pairs->highest + pairs->lowest) / 2;
}
