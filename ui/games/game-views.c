#include "ui/games/game-views.h"

#include "solvers/base/number.h"
#include "ui/games/game-editor.h"

#include <math.h>

static void draw(Figure *figure, const Solution *solution, Step step) {
  const GameRun *run = (const GameRun *)solution;
  switch (run->method->kind) {
  case WALK_LP:
    if (!draw_envelope(figure, run, step))
      draw_board(figure, run, step, "The envelope needs a player with two strategies");
    break;
  case WALK_RESPONSE:
  case WALK_QP:
  case WALK_MERIT:
    if (!draw_square(figure, run, step) && !draw_simplices(figure, run, step))
      draw_board(figure, run, step, "Mixes of more than three strategies cannot be drawn");
    if (figure->plots->len == 1 && run->method->kind != WALK_RESPONSE)
      draw_search_values(figure, run, step);
    break;
  case WALK_POLYHEDRA:
    if (!draw_polytopes(figure, run, step))
      draw_board(figure, run, step, "$P$ and $Q$ have more than three dimensions");
    break;
  default:
    draw_board(figure, run, step, NULL);
  }
}

/* In hundredths that add up to exactly 1. */
static void set_mix(SaddleModel *model, int player, int n, double *mix) {
  double left = 100;
  for (int i = 0; i < n; i++) {
    double share = i + 1 < n ? CLAMP(round(100 * mix[i]), 0, left) : left;
    left -= share;
    mix[i] = share / 100;
  }
  g_autofree char *text = number_matrix_text(1, n, mix);
  saddle_model_set(model, player ? "y" : "x", text, NULL);
}

static void gesture(SaddleModel *model, const Solution *solution, Gesture g) {
  const GameRun *run = (const GameRun *)solution;
  if (g.handle == HANDLE_TURN) {
    g_autofree char *angles = number_matrix_text(1, 2, (double[]){g.at.x, g.at.y});
    saddle_model_set(model, "turn", angles, NULL);
    return;
  }
  for (int p = 0; p < 2; p++) {
    double mix[3] = {p ? g.at.y : g.at.x};
    if (g.handle == HANDLE_FIRST_MIX - p)
      simplex_mix_at(run, p, g.at, mix);
    if (g.handle == HANDLE_FIRST_MIX - p || g.handle == HANDLE_PAIR)
      set_mix(model, p, MIN(run->game->size[p], 3), mix);
  }
}

const TopicView MATRIX_GAME_VIEW = {&MATRIX_GAME_TOPIC,     "Decisions", "Matrix games",
                                    saddle_game_editor_new, draw,        gesture};
const TopicView BIMATRIX_GAME_VIEW = {&BIMATRIX_GAME_TOPIC,   "Decisions", "Bimatrix games",
                                      saddle_game_editor_new, draw,        gesture};
