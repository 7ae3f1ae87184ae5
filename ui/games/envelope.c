/* The linear program of a player with two strategies: a line for each of the other's. */
#include "ui/games/game-views.h"

#include <math.h>

enum { MOST_NAMED_LINES = 10 };

/* What player 1 pays when the other answers the share p with strategy k. */
static double line_at(const Game *game, int player, int k, double p) {
  const Fraction *cost = ROW(game->cost[!player], k);
  return (player ? 1 : -1) *
         (p * fraction_to_double(&cost[0]) + (1 - p) * fraction_to_double(&cost[1]));
}

static double envelope_at(const Game *game, int player, double p) {
  double value = line_at(game, player, 0, p);
  for (int k = 1; k < game->size[!player]; k++)
    value = (player ? fmin : fmax)(value, line_at(game, player, k, p));
  return value;
}

static void mark_optimum(Plot *plot, const GameRun *run, int player) {
  const Game *game = run->shown;
  const Equilibrium *first = equilibrium_at(&run->equilibria, 0);
  int strategy = game->number[player][0];
  double value = fraction_to_double(&first->cost[0]), low = 1, high = 0;
  for (guint e = 0; e < run->equilibria.list->len; e++) {
    double p =
        fraction_to_double(&equilibrium_at(&run->equilibria, e)->profile.mix[player]->v[strategy]);
    low = fmin(low, p);
    high = fmax(high, p);
  }
  Point at = {fraction_to_double(&first->profile.mix[player]->v[strategy]), value};
  g_autofree char *share = fraction_short_tex(&first->profile.mix[player]->v[strategy]),
                  *level = fraction_short_tex(&first->cost[0]);
  plot_segment(plot, (Pen){INK_GOOD, 8, .fade = 0.45}, (Point){low, value}, (Point){high, value});
  plot_segment(plot, (Pen){INK_GOOD, 1.3, DOTTED}, at, (Point){at.x, plot->bounds.y0});
  plot_marker(plot, MARKER_STAR, (Pen){INK_GOOD, 8}, at);
  plot_label(plot, INK_GOOD, at,
             tex_printf("$%s_{%d} = %s,\\ %s = %s$", player ? "y" : "x", strategy + 1, share,
                        player ? "w" : "v", level));
}

static void draw_program(Figure *figure, const GameRun *run, int player, gboolean solved) {
  const Game *game = run->shown;
  Plot *plot = figure_add_plot(figure);
  plot->title = tex_printf(player ? "\\textbf{Player 2} seeks the top of the lower envelope"
                                  : "\\textbf{Player 1} seeks the bottom of the upper envelope");
  plot->x_label = tex_printf("$%s_{%d}$", player ? "y" : "x", game->number[player][0] + 1);
  plot->y_label = g_strdup(player ? "$w$" : "$v$");
  for (int k = 0; k < game->size[!player]; k++) {
    Point from = {0, line_at(game, player, k, 0)}, to = {1, line_at(game, player, k, 1)};
    plot_segment(plot, (Pen){player_ink(!player), 1.4}, from, to);
    plot_include(plot, from);
    plot_include(plot, to);
  }
  plot_pad(plot, 0.05, 0.1);
  g_autoptr(ExactMatrix) breakpoints = response_breakpoints(game, player);
  Item *envelope = plot_add(plot, ITEM_LINE, (Pen){INK_ACCENT, 4});
  for (int k = 0; k < breakpoints->cols; k++) {
    double p = fraction_to_double(&breakpoints->v[k]);
    item_add_point(envelope, (Point){p, envelope_at(game, player, p)});
  }
  if (solved)
    mark_optimum(plot, run, player);
  for (int k = 0; k < game->size[!player] && game->size[!player] <= MOST_NAMED_LINES; k++) {
    double p = k % 2 ? 0.1 : 0.9;
    plot_label(plot, player_ink(!player), (Point){p, line_at(game, player, k, p)},
               strategy_tex(game, !player, k));
  }
}

gboolean draw_envelope(Figure *figure, const GameRun *run, Step step) {
  const int *size = run->shown->size;
  int large = size[step.row] == 2 ? step.row : !step.row;
  for (int p = large, k = 0; k < 2; p = !p, k++)
    if (size[p] == 2)
      draw_program(figure, run, p,
                   step.row > p || (step.row == p && stage_of(run, step) != FOR_SETUP));
  return figure->plots->len > 0;
}
