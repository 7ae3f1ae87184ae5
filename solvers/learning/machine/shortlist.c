/* SMO on a few multipliers at a time. Near the end most stay at their bounds, and a pass over those
 * in every iteration would be wasted. */
#include "solvers/learning/machine/pairs.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { LEAST_A_SIDE = 32, MOST_A_SIDE = 256 };

/* The free multipliers, and on either side about `wanted` at a bound that violate the conditions
 * most. */
static int draw_shortlist(const Pairs *pairs, int wanted, int *list) {
  int m = pairs->p->m, count = 0;
  g_autofree double *urge = g_new(double, m);
  for (int k = 0; k < m; k++) {
    list[count] = k;
    count += pairs->up[k] == pairs->down[k];
  }
  for (int direction = -1; direction <= 1; direction += 2) {
    double other = direction > 0 ? pairs->lowest : pairs->highest;
    const double *barred = direction > 0 ? pairs->up : pairs->down;
    int first = count;
    for (int k = 0; k < m; k++) {
      list[count] = k;
      count +=
          (direction * (pairs->e[k] + barred[k] - other) > 0) & (pairs->up[k] != pairs->down[k]);
    }
    if (count - first <= wanted)
      continue;
    int end = count, stride = MAX(wanted / 16, 1), sampled = 0;
    for (int at = first; at < end; at += stride)
      urge[sampled++] = -direction * pairs->e[list[at]];
    double least = -gsl_stats_select(urge, 1, sampled, MIN(wanted / stride, sampled - 1));
    count = first;
    for (int at = first; at < end; at++) {
      list[count] = list[at];
      count += direction * pairs->e[list[at]] >= least;
    }
  }
  return count;
}

/* Takes the multipliers of the shortlist back, and every e after them. */
static void take_back(Pairs *pairs, const int *list, int count, const double *lambda, Job *job) {
  const MachineProblem *p = pairs->p;
  int points = p->x->rows, moved = 0;
  g_autofree int *sources = g_new(int, count);
  g_autofree double *weights = vector_new(count), *change = vector_new(points);
  for (int at = 0; at < count; at++) {
    int k = list[at];
    sources[moved] = k % points;
    weights[moved] = p->s[k] * (pairs->lambda[k] - lambda[at]);
    moved += lambda[at] != pairs->lambda[k];
    pairs_set_multiplier(pairs, k, lambda[at]);
  }
  kernel_cache_add(pairs->cache, moved, sources, weights, change, job);
  for (int first = 0; first < p->m; first += points)
    vector_step(points, pairs->e + first, 1, change, pairs->e + first);
}

int pairs_skim(Pairs *pairs, int most, double tolerance, Job *job) {
  const MachineProblem *p = pairs->p;
  if (p->m <= SKIMMED_PROBLEM || most < 1)
    return 0;
  g_autofree int *list = g_new(int, p->m + 1);
  int count = draw_shortlist(pairs, CLAMP(4 * most, LEAST_A_SIDE, MOST_A_SIDE), list), moves = 0;
  if (count < 2)
    return 0;
  g_autoptr(Matrix) x = matrix_new(count, p->x->cols), own = matrix_new(3, count);
  for (int at = 0; at < count; at++) {
    vector_copy(x->cols, ROW(p->x, list[at] % p->x->rows), ROW(x, at));
    AT(own, 0, at) = p->s[list[at]];
    AT(own, 1, at) = pairs->lambda[list[at]];
    AT(own, 2, at) = pairs->e[list[at]];
  }
  MachineProblem small = {x, count, ROW(own, 0), .c = p->c, .kernel = p->kernel};
  g_auto(Pairs) part = pairs_begin(&small, ROW(own, 1), ROW(own, 2));
  double enough = fmax(tolerance, (pairs->highest - pairs->lowest) / 10), facts[MOVE_FACTS];
  for (; moves < most && pairs_find_violation(&part) >= enough && !job_cancelled(job); moves++) {
    pairs_pick_partner(&part);
    if (!pairs_move(&part, facts))
      break;
  }
  take_back(pairs, list, count, part.lambda, job);
  return moves;
}
