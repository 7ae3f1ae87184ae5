#include "solvers/games/game.h"

Game *game_restricted(const Game *game, guint8 *const kept[2]) {
  Game *part = g_memdup2(game, sizeof *game);
  g_autofree int *rows = g_new(int, game->size[0]), *columns = g_new(int, game->size[1]);
  int *positions[] = {rows, columns};
  for (int p = 0; p < 2; p++) {
    part->size[p] = 0;
    part->number[p] = g_new(int, game->size[p]);
    g_ptr_array_ref(part->names[p]);
    for (int i = 0; i < game->size[p]; i++) {
      positions[p][part->size[p]] = i;
      part->number[p][part->size[p]] = game->number[p][i];
      part->size[p] += kept[p][i] != 0;
    }
  }
  for (int p = 0; p < 2; p++) {
    part->cost[p] = exact_matrix_new(part->size[p], part->size[!p]);
    for (int i = 0; i < part->size[p]; i++)
      for (int j = 0; j < part->size[!p]; j++)
        mpq_set(&AT(part->cost[p], i, j), &AT(game->cost[p], positions[p][i], positions[!p][j]));
  }
  return part;
}

void game_free(Game *game) {
  for (int p = 0; game && p < 2; p++) {
    exact_matrix_free(game->cost[p]);
    g_free(game->number[p]);
    g_ptr_array_unref(game->names[p]);
  }
  g_free(game);
}

gboolean game_is_zero_sum(const Game *game) {
  g_auto(Fraction) sum = FRACTION;
  for (int k = 0; k < game->size[0] * game->size[1] && mpq_sgn(&sum) == 0; k++)
    mpq_add(&sum, &game->cost[0]->v[k], &AT(game->cost[1], k % game->size[1], k / game->size[1]));
  return mpq_sgn(&sum) == 0;
}

ExactMatrix *game_entries(const Game *game, int player) {
  ExactMatrix *entries =
      player ? exact_matrix_transpose(game->cost[1]) : exact_matrix_copy(game->cost[0]);
  if (game->payoffs)
    exact_matrix_negate(entries);
  return entries;
}

const char *game_key(gboolean one_matrix, int player) {
  return one_matrix ? "C" : player ? "C2" : "C1";
}

Profile profile_new(const Game *game) {
  return (Profile){{exact_matrix_new(1, game->size[0]), exact_matrix_new(1, game->size[1])}};
}

void profile_clear(Profile *profile) {
  for (int p = 0; p < 2; p++)
    g_clear_pointer(&profile->mix[p], exact_matrix_free);
}

Profile profile_lifted(const Game *part, const Game *whole, const Profile *profile) {
  Profile lifted = profile_new(whole);
  for (int p = 0; p < 2; p++)
    for (int i = 0; i < part->size[p]; i++)
      mpq_set(&lifted.mix[p]->v[part->number[p][i]], &profile->mix[p]->v[i]);
  return lifted;
}

void profile_normalize(Profile *profile) {
  for (int p = 0; p < 2; p++)
    exact_normalize(profile->mix[p]);
}

ExactMatrix *game_costs_against(const Game *game, int player, const ExactMatrix *other) {
  ExactMatrix *costs = exact_matrix_new(1, game->size[player]);
  for (int i = 0; i < costs->cols; i++)
    exact_dot(other->cols, ROW(game->cost[player], i), other->v, &costs->v[i]);
  return costs;
}

void game_expected_cost(const Game *game, int player, const Profile *profile, Fraction *cost) {
  g_autoptr(ExactMatrix) costs = game_costs_against(game, player, profile->mix[!player]);
  exact_dot(costs->cols, costs->v, profile->mix[player]->v, cost);
}

void game_gap(const Game *game, const Profile *profile, Fraction *gap) {
  g_auto(Fraction) cost = FRACTION;
  mpq_set_ui(gap, 0, 1);
  for (int p = 0; p < 2; p++) {
    g_autoptr(ExactMatrix) costs = game_costs_against(game, p, profile->mix[!p]);
    exact_dot(costs->cols, costs->v, profile->mix[p]->v, &cost);
    mpq_add(gap, gap, &cost);
    mpq_sub(gap, gap, exact_extreme(costs, -1));
  }
}

guint8 *game_best_responses(const Game *game, int player) {
  const ExactMatrix *cost = game->cost[player];
  guint8 *best = g_new(guint8, (gsize)cost->rows * cost->cols);
  for (int j = 0; j < cost->cols; j++) {
    const Fraction *least = &AT(cost, 0, j);
    for (int i = 1; i < cost->rows; i++)
      least = mpq_cmp(&AT(cost, i, j), least) < 0 ? &AT(cost, i, j) : least;
    for (int i = 0; i < cost->rows; i++)
      best[i * cost->cols + j] = mpq_equal(&AT(cost, i, j), least) != 0;
  }
  return best;
}

gboolean game_wants_greatest(const Game *game, int player) {
  return game->payoffs != (game->one_matrix && player == 1);
}

void profile_round(const Profile *profile, double *z) {
  for (int p = 0; p < 2; p++)
    for (int i = 0; i < profile->mix[p]->cols; i++)
      *z++ = fraction_to_double(&profile->mix[p]->v[i]);
}
