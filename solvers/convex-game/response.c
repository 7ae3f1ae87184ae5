/* Best responses, and the merit functions made of them. */
#include "solvers/convex-game/convex-game.h"

#include "solvers/convex/survey.h"

#include <float.h>

enum { GRID = 160, BISECTIONS = 54, OTHER_STARTS = 6 };

/* One player's problem, in their own variables. */
typedef struct {
  const ConvexGame *game;
  const Player *player;
  const double *z;
  double alpha;
} Reply;

static double reply_term(const Nlp *nlp, int i, const double *u, double weight, double *gradient,
                         Matrix *hessian) {
  const Reply *r = nlp->data;
  int n = r->game->n, first = r->player->first;
  double z[MOST_PROBLEM_VARIABLES], slope[MOST_PROBLEM_VARIABLES] = {0},
                                    alpha = i == NLP_OBJECTIVE ? r->alpha : 0;
  vector_copy(n, r->z, z);
  vector_copy(nlp->n, u, z + first);
  g_autoptr(Matrix) all = hessian ? matrix_new(n, n) : NULL;
  double value =
      function_accumulate(i == NLP_OBJECTIVE ? r->player->cost : r->player->region->at[i].f, z,
                          weight, gradient ? slope : NULL, all);
  for (int j = 0; j < nlp->n; j++) {
    double move = u[j] - r->z[first + j];
    value += alpha / 2 * move * move;
    if (gradient)
      gradient[j] += slope[first + j] + weight * alpha * move;
    for (int k = 0; all && k < nlp->n; k++)
      AT(hessian, j, k) += AT(all, first + j, first + k) + weight * alpha * (j == k);
  }
  return value;
}

static double slope_at(const Nlp *nlp, double u) {
  double slope = 0;
  reply_term(nlp, NLP_OBJECTIVE, &u, 1, &slope, NULL);
  return slope;
}

/* Where the slope turns from − to +, or the end that it points to. Where it is undefined, the
 * search keeps to the side of `inside`. */
static double bisect(const Nlp *nlp, double low, double high, double inside) {
  double at_low = slope_at(nlp, low), at_high = slope_at(nlp, high),
         finest = ldexp(high - low, -BISECTIONS);
  if (at_low >= 0 || at_high <= 0)
    return at_low >= 0 ? low : high;
  /* The slope of a quadratic cost is a line, so the first two cuts go on either side of its zero.
   */
  double zero = low - at_low * (high - low) / (at_high - at_low),
         margin = 16 * finest + 4 * DBL_EPSILON * fabs(zero);
  for (int k = 0; k < BISECTIONS + 2 && high - low > fmax(finest, DBL_EPSILON * fabs(high)); k++) {
    double middle = k < 2 ? zero + (k ? margin : -margin) : NAN;
    middle = middle > low && middle < high ? middle : (low + high) / 2;
    double slope = slope_at(nlp, middle);
    *(slope < 0 || (isnan(slope) && middle < inside) ? &low : &high) = middle;
  }
  double tidy = round(high * 2520) / 2520 + 0.0;
  return fabs(tidy - high) < 1e-14 * (1 + fabs(high)) ? tidy : high;
}

static double respond_convex(const Nlp *nlp, Interval range, double u) {
  double start = CLAMP(u, range.low, range.high), slope = slope_at(nlp, start),
         way = slope > 0 ? -1 : 1;
  if (slope == 0)
    return start;
  for (int k = 0; k < 50; k++) {
    double end = CLAMP(start + way * ldexp(1 + fabs(start), k), range.low, range.high);
    if (end == (way > 0 ? range.high : range.low) || !(way * slope_at(nlp, end) < 0))
      return bisect(nlp, fmin(start, end), fmax(start, end), start);
  }
  return NAN;
}

/* Every dip of a grid is refined; the present choice stays if nothing is better. */
static double respond_on_grid(const Nlp *nlp, Interval range, double u) {
  double best = CLAMP(u, range.low, range.high), least = nlp_value(nlp, NLP_OBJECTIVE, &best),
         t[GRID + 1], values[GRID + 1];
  for (int k = 0; k <= GRID; k++) {
    t[k] = k == GRID ? range.high : range.low + (range.high - range.low) * k / GRID;
    values[k] = nlp_value(nlp, NLP_OBJECTIVE, &t[k]);
  }
  for (int k = 0; k <= GRID; k++) {
    if (values[k] >= values[MAX(k - 1, 0)] + (k == 0) || values[k] > values[MIN(k + 1, GRID)])
      continue;
    double candidates[] = {bisect(nlp, t[MAX(k - 1, 0)], t[MIN(k + 1, GRID)], t[k]), t[k]};
    for (int c = 0; c < 2; c++) {
      double value = nlp_value(nlp, NLP_OBJECTIVE, &candidates[c]);
      if (isfinite(value) && !(value >= least - 1e-15 * fabs(value))) {
        least = value;
        best = candidates[c];
      }
    }
  }
  return best;
}

static void respond_by_search(const Nlp *nlp, int starts, double *u) {
  g_autoptr(GRand) random = starts > 1 ? g_rand_new_with_seed(1) : NULL;
  double y[MOST_PROBLEM_VARIABLES], least = INFINITY;
  vector_copy(nlp->n, u, y);
  for (int k = 0; k < starts && least > -INFINITY; k++) {
    if (k > 0)
      scatter_start(random, nlp->n, k, y);
    NlpEnd end = nlp_solve(nlp, y, NULL, NULL);
    double value = end == NLP_UNBOUNDED           ? -INFINITY
                   : nlp_violation(nlp, y) < 1e-8 ? nlp_value(nlp, NLP_OBJECTIVE, y)
                                                  : INFINITY;
    if (value < least - 1e-12) {
      least = value;
      vector_copy(nlp->n, y, u);
    }
  }
  u[0] = isfinite(least) ? u[0] : NAN;
}

double game_respond(const ConvexGame *game, int player, double alpha, double *z) {
  const Player *p = &game->players[player];
  Reply reply = {game, p, z, alpha};
  Nlp nlp = {p->count, p->region->m, p->region->p, reply_term, &reply};
  double u[MOST_PROBLEM_VARIABLES];
  vector_copy(p->count, z + p->first, u);
  gboolean interval = !interval_is_empty(p->range);
  if (interval && p->convex && isfinite(slope_at(&nlp, CLAMP(u[0], p->range.low, p->range.high))))
    u[0] = respond_convex(&nlp, p->range, u[0]);
  else if (interval && isfinite(p->range.high - p->range.low))
    u[0] = respond_on_grid(&nlp, p->range, u[0]);
  else
    respond_by_search(&nlp, p->convex ? 1 : 1 + OTHER_STARTS, u);
  if (isnan(u[0]))
    return -INFINITY;
  double value = nlp_value(&nlp, NLP_OBJECTIVE, u);
  vector_copy(p->count, u, z + p->first);
  return value;
}

/* ψ_α = Σ [fᵢ(z) − min (fᵢ(uᵢ, the other's) + α/2 ‖uᵢ − zᵢ‖²)]; its gradient is Danskin's. */
static double regularized(const ConvexGame *game, double alpha, const double *z, double weight,
                          double *gradient) {
  double sum = 0;
  for (int player = 0; player < 2; player++) {
    const Player *p = &game->players[player];
    double reply[MOST_PROBLEM_VARIABLES], slope[MOST_PROBLEM_VARIABLES];
    vector_copy(game->n, z, reply);
    sum += function_accumulate(p->cost, z, weight, gradient, NULL) -
           game_respond(game, player, alpha, reply);
    if (gradient)
      function_gradient(p->cost, reply, slope);
    for (int j = 0; gradient && j < game->n; j++)
      gradient[j] -= weight * (j >= p->first && j < p->first + p->count ? alpha * (z[j] - reply[j])
                                                                        : slope[j]);
  }
  return weight * sum;
}

double game_merit(const ConvexGame *game, Merit merit, const double *z, double *gradient) {
  if (gradient)
    memset(gradient, 0, sizeof(double) * game->n);
  return regularized(game, merit == MERIT_GAP ? 0 : game->alpha, z, 1, gradient) +
         (merit == MERIT_D_GAP ? regularized(game, game->beta, z, -1, gradient) : 0);
}

gboolean game_is_equilibrium(const ConvexGame *game, const double *z) {
  double size = 1 + fabs(function_value(game->players[0].cost, z)) +
                fabs(function_value(game->players[1].cost, z));
  return isfinite(size) && region_broken(game->joint, z) < 0 &&
         game_merit(game, MERIT_GAP, z, NULL) <= 1e-10 * size;
}
