/* Each player's mixed strategies, as a triangle or a segment, divided by the other's best response.
 */
#include "ui/games/game-views.h"

#include "widgets/polygon.h"

#include <math.h>

#define HEIGHT 0.8660254037844386
#define THICKNESS 0.05
#define SPACING 0.36

static gboolean is_drawn(const Game *game, int player) {
  return game->size[player] == 2 || game->size[player] == 3;
}

/* Player 1's is on top. */
static double base_of(const Game *game, int player) {
  return player == 0 && is_drawn(game, 1) ? (game->size[1] == 3 ? HEIGHT : THICKNESS) + SPACING : 0;
}

static Point corner(const Game *game, int player, int k) {
  return (Point){k == 2 ? 0.5 : k, base_of(game, player) + (k == 2 ? HEIGHT : 0)};
}

static Point place(const GameRun *run, int player, const double *z) {
  const Game *game = run->shown;
  const double *mix = z + (player ? run->game->size[0] : 0);
  double sum = 0;
  for (int k = 0; k < game->size[player]; k++)
    sum += mix[game->number[player][k]];
  Point p = {0, 0};
  for (int k = 0; k < game->size[player]; k++) {
    double share = mix[game->number[player][k]] + (1 - sum) / game->size[player];
    p = (Point){p.x + share * corner(game, player, k).x, p.y + share * corner(game, player, k).y};
  }
  return (Point){p.x, game->size[player] == 2 ? base_of(game, player) : p.y};
}

void simplex_mix_at(const GameRun *run, int player, Point at, double *mix) {
  mix[2] = run->shown->size[player] == 3 ? (at.y - base_of(run->shown, player)) / HEIGHT : 0;
  mix[1] = at.x - mix[2] / 2;
  mix[0] = 1 - mix[1] - mix[2];
  double sum = 0;
  for (int k = 0; k < 3; k++)
    sum += mix[k] = fmax(mix[k], 0);
  vector_scale(3, 1 / sum, mix, mix);
}

static GArray *outline(const Game *game, int player) {
  double y = base_of(game, player);
  Point bar[] = {{0, y - THICKNESS}, {1, y - THICKNESS}, {1, y + THICKNESS}, {0, y + THICKNESS}};
  Point triangle[] = {corner(game, player, 0), corner(game, player, 1), corner(game, player, 2)};
  gboolean flat = game->size[player] == 2;
  return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Point)), flat ? bar : triangle,
                             flat ? 4 : 3);
}

/* Where strategy k of the other player costs no more than any other of theirs. */
static GArray *region_of(const Game *game, int player, int k) {
  const ExactMatrix *cost = game->cost[!player];
  GArray *region = outline(game, player);
  for (int other = 0; other < cost->rows; other++) {
    double lead[3] = {0};
    for (int i = 0; i < cost->cols; i++)
      lead[i] = fraction_to_double(&AT(cost, other, i)) - fraction_to_double(&AT(cost, k, i));
    double across = lead[1] - lead[0],
           up = cost->cols == 3 ? (lead[2] - (lead[0] + lead[1]) / 2) / HEIGHT : 0;
    g_autoptr(GArray) before = region;
    region = polygon_cut((const Point *)before->data, (int)before->len, across, up,
                         lead[0] - up * base_of(game, player));
  }
  return region;
}

static void draw_regions(Plot *plot, const Game *game, int player) {
  for (int k = 0; k < game->size[!player]; k++) {
    g_autoptr(GArray) region = region_of(game, player, k);
    Point centre = {0, 0};
    for (guint i = 0; i < region->len; i++)
      centre = (Point){centre.x + g_array_index(region, Point, i).x / region->len,
                       centre.y + g_array_index(region, Point, i).y / region->len};
    if (region->len == 0)
      continue;
    plot_hull(plot, region, (Pen){series_ink(k), .fade = 0.84}, (Pen){INK_DIM, 1});
    centre.y -= game->size[player] == 2 ? THICKNESS / 2 : 0;
    plot_label(plot, series_ink(k), centre,
               tex_printf("%s %d", player ? "row" : "column", game->number[!player][k] + 1))
        ->centred = TRUE;
  }
}

static void draw_simplex(Plot *plot, const GameRun *run, Step step, int player) {
  const Game *game = run->shown;
  WalkKind kind = run->method->kind;
  g_autoptr(GArray) shape = outline(game, player);
  /* Player 1's mapping is drawn on player 2's strategies, and comes first. */
  if (kind != WALK_RESPONSE || step.row >= !player)
    draw_regions(plot, game, player);
  plot_hull(plot, shape, (Pen){INK_PAPER, .fade = 1}, (Pen){player_ink(player), 2});
  for (int k = 0; k < game->size[player]; k++) {
    Point at = corner(game, player, k);
    plot_include(plot, at);
    plot_text(plot, player_ink(player),
              (Point){at.x + (k == 2 ? 0
                              : k    ? 0.19
                                     : -0.19),
                      at.y + (k == 2 ? 0.09 : 0)},
              0.065, tex_printf("$%s_{%d} = 1$", player ? "y" : "x", game->number[player][k] + 1));
  }
  if (kind != WALK_RESPONSE)
    mark_searches(plot, run, step, player, place);
  if (kind != WALK_RESPONSE || stage_of(run, step) == FOR_BOTH)
    mark_equilibria(plot, run, player, place);
  if (kind != WALK_MERIT)
    return;
  g_autofree double *z = vector_new(run->landscape.n);
  profile_round(&run->point, z);
  plot_marker(plot, MARKER_RING, (Pen){INK_BLUE, 10}, place(run, player, z));
  plot_handle(plot, HANDLE_FIRST_MIX - player, place(run, player, z));
}

gboolean draw_simplices(Figure *figure, const GameRun *run, Step step) {
  if (!is_drawn(run->shown, 0) && !is_drawn(run->shown, 1))
    return FALSE;
  Plot *plot = figure_add_plot(figure);
  plot->bare = plot->equal = TRUE;
  plot->title = tex_printf(
      "Mixed strategies, divided by the other's best response%s",
      is_drawn(run->shown, 0) && is_drawn(run->shown, 1) ? "" : ". Only one player's can be drawn");
  for (int p = 0; p < 2; p++)
    if (is_drawn(run->shown, p))
      draw_simplex(plot, run, step, p);
  plot->bounds = (Bounds){-0.36, 1.36, plot->bounds.y0 - 0.16, plot->bounds.y1 + 0.18};
  return TRUE;
}
