/* A finite game of two players, in costs. Player 0 picks a row, and player 1 a column. */
#pragma once

#include "solvers/base/exact.h"
#include "solvers/input/document.h"

typedef struct {
  int size[2];
  /* Seen from each player: a row for each own strategy, and a column for each of the other's. */
  ExactMatrix *cost[2];
  int *number[2];      /* of each strategy in the whole game, from 0 */
  GPtrArray *names[2]; /* of the whole game's strategies, "" for none */
  gboolean one_matrix; /* a matrix game */
  gboolean payoffs;    /* the user's entries are the negatives of the costs */
} Game;

/* Errors are located. */
Game *game_read(const Document *document, gboolean one_matrix, GError **error);
/* With only the strategies that `kept` marks. */
Game *game_restricted(const Game *game, guint8 *const kept[2]);
void game_free(Game *game);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Game, game_free)

gboolean game_is_zero_sum(const Game *game);
/* A player's matrix as the user writes it: player 0's strategies down, in the user's sign. */
ExactMatrix *game_entries(const Game *game, int player);
/* Whether the player wants the high entries of the matrix as the user writes it. */
gboolean game_wants_greatest(const Game *game, int player);
const char *game_key(gboolean one_matrix, int player);

/* A mixed strategy for each player, as a matrix of one row. */
typedef struct {
  ExactMatrix *mix[2];
} Profile;

Profile profile_new(const Game *game);
void profile_clear(Profile *profile);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Profile, profile_clear)
/* The same strategies in the whole game. */
Profile profile_lifted(const Game *part, const Game *whole, const Profile *profile);
/* Writes x and then y. */
void profile_round(const Profile *profile, double *z);
/* Scales each strategy to add up to 1. */
void profile_normalize(Profile *profile);

/* What each of a player's strategies costs against the other's mix. */
ExactMatrix *game_costs_against(const Game *game, int player, const ExactMatrix *other);
void game_expected_cost(const Game *game, int player, const Profile *profile, Fraction *cost);
/* What the two would save by their best responses. It is 0 exactly at an equilibrium. */
void game_gap(const Game *game, const Profile *profile, Fraction *gap);
/* Marks, in a table laid out as cost[player], the best responses to each of the other's strategies.
 */
guint8 *game_best_responses(const Game *game, int player);
