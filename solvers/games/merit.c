#include "solvers/games/merit.h"

#include <math.h>

Landscape landscape_new(const Game *game, double alpha, double beta) {
  int n = game->size[0] + game->size[1];
  return (Landscape){{game->size[0], game->size[1]},
                     n,
                     {exact_matrix_round(game->cost[0]), exact_matrix_round(game->cost[1])},
                     alpha,
                     beta,
                     vector_new(2 * n)};
}

void landscape_clear(Landscape *landscape) {
  g_clear_pointer(&landscape->cost[0], g_free);
  g_clear_pointer(&landscape->cost[1], g_free);
  g_clear_pointer(&landscape->scratch, g_free);
}

/* Michelot's method: lower all entries alike until those still positive add up to 1. */
static void project_on_simplex(int n, double *x) {
  double level = -INFINITY;
  for (int kept = n + 1;;) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < n; i++) {
      sum += x[i] > level ? x[i] : 0;
      count += x[i] > level;
    }
    if (count >= kept || count == 0)
      break;
    kept = count;
    level = (sum - 1) / count;
  }
  for (int i = 0; i < n; i++)
    x[i] = fmax(x[i] - level, 0);
}

void landscape_project(const Landscape *l, double *z) {
  project_on_simplex(l->size[0], z);
  project_on_simplex(l->size[1], z + l->size[0]);
}

/* Adds `sign` times one player's part of ψ_α to the gradient, and returns that part. */
static double player_part(const Landscape *l, int p, double alpha, double sign, const double *z,
                          double *gradient) {
  int n = l->size[p], own = p ? l->size[0] : 0, other = p ? 0 : l->size[0], best = 0;
  double *costs = l->scratch, *move = l->scratch + n; /* from the maximizer to x */
  matrix_apply(l->cost[p], z + other, costs);
  for (int i = 0; i < n; i++)
    best = costs[i] < costs[best] ? i : best;
  for (int i = 0; i < n; i++)
    move[i] = alpha > 0 ? z[own + i] - (costs[i] - costs[best]) / alpha : i == best;
  project_on_simplex(n, move);
  vector_step(n, z + own, -1, move, move);
  for (int i = 0; gradient && i < n; i++) {
    gradient[own + i] += sign * (costs[i] - alpha * move[i]);
    vector_step(l->size[!p], gradient + other, sign * move[i], ROW(l->cost[p], i),
                gradient + other);
  }
  return sign * (vector_dot(n, costs, move) - alpha / 2 * vector_dot(n, move, move));
}

double landscape_value(const Landscape *l, Merit merit, const double *z, double *gradient) {
  double value = 0;
  if (gradient)
    memset(gradient, 0, l->n * sizeof(double));
  for (int p = 0; p < 2; p++) {
    value += player_part(l, p, merit == MERIT_GAP ? 0 : l->alpha, 1, z, gradient);
    if (merit == MERIT_D_GAP)
      value += player_part(l, p, l->beta, -1, z, gradient);
  }
  return value;
}

/* The same method in fractions. */
static void project_exactly(ExactMatrix *x) {
  g_auto(Fraction) level = FRACTION;
  g_auto(Fraction) sum = FRACTION;
  for (int kept = x->cols + 1, count = 0;; kept = count) {
    mpq_set_si(&sum, -1, 1);
    count = 0;
    for (int i = 0; i < x->cols; i++) {
      if (kept > x->cols || mpq_cmp(&x->v[i], &level) > 0) {
        mpq_add(&sum, &sum, &x->v[i]);
        count++;
      }
    }
    if (count == kept)
      break;
    mpq_set_ui(&level, count, 1);
    mpq_div(&level, &sum, &level);
  }
  for (int i = 0; i < x->cols; i++) {
    mpq_sub(&x->v[i], &x->v[i], &level);
    if (mpq_sgn(&x->v[i]) < 0)
      mpq_set_ui(&x->v[i], 0, 1);
  }
}

void regularized_gap(const Game *game, const Profile *profile, const Fraction *alpha,
                     Fraction *value) {
  g_auto(Fraction) move = FRACTION;
  g_auto(Fraction) rate = FRACTION;
  mpq_set_ui(value, 0, 1);
  for (int p = 0; p < 2; p++) {
    const ExactMatrix *x = profile->mix[p];
    g_autoptr(ExactMatrix) costs = game_costs_against(game, p, profile->mix[!p]);
    g_autoptr(ExactMatrix) u = exact_matrix_new(1, x->cols);
    for (int i = 0; i < x->cols; i++) {
      mpq_div(&move, &costs->v[i], alpha);
      mpq_sub(&u->v[i], &x->v[i], &move);
    }
    project_exactly(u);
    for (int i = 0; i < x->cols; i++) { /* (x − u)(cost − α (x − u)/2) */
      mpq_sub(&move, &x->v[i], &u->v[i]);
      mpq_mul(&rate, alpha, &move);
      mpq_div_2exp(&rate, &rate, 1);
      mpq_sub(&rate, &costs->v[i], &rate);
      fraction_add_product(value, &move, &rate);
    }
  }
}
