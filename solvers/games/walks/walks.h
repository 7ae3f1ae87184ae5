/* What the walk-throughs share. */
#pragma once

#include "solvers/games/games.h"

extern const GameMethod DOMINANCE_WALK, PURE_WALK, LP_WALK, RESPONSE_WALK, KKT_WALK, POLYHEDRA_WALK,
    QP_WALK, MERIT_WALK;
const SolutionClass *game_solution_class(WalkKind kind);

/* Iterated strict dominance by pure strategies. Fills in `removals` and `reduced`. */
void remove_dominated(GameRun *run);
void add_equilibria_table(GameRun *run);

/* Sets `vertices`. FALSE when the game on show is too large. */
gboolean need_vertices(GameRun *run);
/* The one step of a walk-through that this game is too large for. */
void walk_too_large(GameRun *run);
/* Says so, if the game on show is the reduced one. */
void note_reduction(const GameRun *run, Prose *prose);

static inline const char *letter_of(int player) {
  return player ? "y" : "x";
}

/* "7x_1 + 4x_2" for one row of coefficients over a player's strategies; "0" when all vanish. */
char *form_tex(const Game *game, int player, const Fraction *coefficients, int sign);
/* "\{1, 3\}" for the positions that `members` marks. */
char *set_tex(const Game *game, int player, const guint8 *members);
/* Puts text-mode TeX into a row, and takes it. */
void put_word(Table *table, double *cell, char *tex);
/* The first few equilibria, a line each. */
void list_equilibria(const GameRun *run, Prose *prose);

/* For the multistart walks. */
LocalSearch *search_begin(GameRun *run, Merit merit);
void search_note(const GameRun *run, LocalSearch *search, const double *z, double value);
/* Judges where it ended, and adds its row to the table. */
void search_end(GameRun *run, LocalSearch *search);
void search_add_fields(GameRun *run);
void search_random_start(const GameRun *run, GRand *random, double *z);
void search_explain_start(const Solution *solution, Step step, Prose *prose);
void search_explain_end(const Solution *solution, Step step, Prose *prose);
