/* The two finite-game panels, and the pictures that they share. */
#pragma once

#include "solvers/games/games.h"
#include "ui/frame/view.h"

extern const TopicView MATRIX_GAME_VIEW, BIMATRIX_GAME_VIEW;

/* The draggable point (x, y): whole on the unit square, or a player's part on a simplex. */
enum { HANDLE_PAIR = -2, HANDLE_FIRST_MIX = -3, HANDLE_SECOND_MIX = -4 };

static inline Ink player_ink(int player) {
  return player ? INK_PURPLE : INK_BLUE;
}

static inline GameStage stage_of(const GameRun *run, Step step) {
  return solution_line(&run->solution, step)->stage;
}

/* The matrix, with whatever the step points at. `too_large_for` names the picture that it stands in
 * for, or is NULL. */
void draw_board(Figure *figure, const GameRun *run, Step step, const char *too_large_for);

/* Each returns FALSE, and draws nothing, when the game does not fit its picture. */
gboolean draw_envelope(Figure *figure, const GameRun *run, Step step);
gboolean draw_square(Figure *figure, const GameRun *run, Step step);
gboolean draw_simplices(Figure *figure, const GameRun *run, Step step);
gboolean draw_polytopes(Figure *figure, const GameRun *run, Step step);

/* The mix of a player at a point of the picture of simplices. */
void simplex_mix_at(const GameRun *run, int player, Point at, double *mix);

/* Where a pair of strategies z of the whole game is drawn, for one player's picture or for both. */
typedef Point (*PlaceProfile)(const GameRun *run, int player, const double *z);
/* The equilibria with their names, and the Nash subsets between them. */
void mark_equilibria(Plot *plot, const GameRun *run, int player, PlaceProfile place);
/* The searches up to the step's. Only those on its function. */
void mark_searches(Plot *plot, const GameRun *run, Step step, int player, PlaceProfile place);
/* The value along the step's search, as a side plot. */
void draw_search_values(Figure *figure, const GameRun *run, Step step);
