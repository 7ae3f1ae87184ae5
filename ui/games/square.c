/* A 2 × 2 game on the unit square: the two best-response graphs, or the map of a merit function. */
#include "ui/games/game-views.h"

#include <math.h>

/* Off the simplex, as the D-gap's descent may be, the point is projected onto it. */
static Point place(const GameRun *run, int player, const double *z) {
  double share[2];
  for (int p = 0; p < 2; z += run->game->size[p++])
    share[p] = (1 + z[run->shown->number[p][0]] - z[run->shown->number[p][1]]) / 2;
  return (Point){share[0], share[1]};
}

static Plot *square_plot(Figure *figure, const Game *game) {
  Plot *plot = figure_add_plot(figure);
  plot->equal = TRUE;
  plot->bounds = (Bounds){-0.13, 1.13, -0.13, 1.13};
  plot->x_label = tex_printf("$x_{%d}$", game->number[0][0] + 1);
  plot->y_label = tex_printf("$y_{%d}$", game->number[1][0] + 1);
  return plot;
}

/* The sign of the cost of the first strategy less that of the second, against the share q. */
static int preference(const Game *game, int player, const Fraction *q) {
  g_autoptr(ExactMatrix) mix = two_way_mix(q);
  g_autoptr(ExactMatrix) costs = game_costs_against(game, player, mix);
  return mpq_cmp(&costs->v[0], &costs->v[1]);
}

static void draw_response(Plot *plot, const Game *game, int player) {
  g_autoptr(ExactMatrix) points = response_breakpoints(game, !player);
  Item *graph =
      plot_add(plot, ITEM_SEGMENTS,
               player ? (Pen){player_ink(1), 3.2, DASHED} : (Pen){player_ink(0), 5, .fade = 0.15});
  graph->legend = tex_printf("$B_{%d}(%s)$", player + 1, player ? "x" : "y");
  g_auto(Fraction) middle = FRACTION;
  for (int piece = 0; piece < 2 * points->cols - 1; piece++) {
    const Fraction *from = &points->v[piece / 2], *to = &points->v[(piece + 1) / 2];
    mpq_add(&middle, from, to);
    mpq_div_2exp(&middle, &middle, 1);
    int order = preference(game, player, &middle);
    double low = order < 0, high = order <= 0, q0 = fraction_to_double(from),
           q1 = fraction_to_double(to);
    Point a = player ? (Point){q0, low} : (Point){low, q0},
          b = player ? (Point){q1, high} : (Point){high, q1};
    gboolean area = low != high && q0 != q1; /* the player never cares */
    Item *part = area ? plot_add(plot, ITEM_BOXES, (Pen){player_ink(player), .fade = 0.82}) : graph;
    item_add_point(part, a);
    item_add_point(part, b);
  }
}

typedef struct {
  const Landscape *landscape;
  Merit merit;
} MeritMap;

static void sample_merit(gpointer data, const double *x, double y, int count, double *values) {
  const MeritMap *map = data;
  for (int i = 0; i < count; i++) {
    gboolean inside = fabs(x[i] - 0.5) <= 0.5 && fabs(y - 0.5) <= 0.5;
    values[i] = inside ? landscape_value(map->landscape, map->merit,
                                         (double[]){x[i], 1 - x[i], y, 1 - y}, NULL)
                       : NAN;
  }
}

static void draw_map(Plot *plot, const GameRun *run, Merit merit) {
  static const char *const TITLES[] = {"Gap", "Regularized gap", "D-gap"};
  const Landscape *l = &run->landscape;
  MeritMap map = {l, merit};
  Item *item = plot_sampled(plot, ITEM_MAP, (Pen){0},
                            (Sampler){sample_merit, g_memdup2(&map, sizeof map), .cost = 30});
  GString *key = g_string_new(NULL);
  g_string_printf(key, "%d %a %a", merit, l->alpha, l->beta);
  for (int k = 0; k < 8; k++)
    g_string_append_printf(key, " %a", l->cost[k / 4]->v[k % 4]);
  item->sampler.key = g_string_free(key, FALSE);
  item->text = g_strdup(merit_tex(merit));
  plot->title = tex_printf("\\textbf{%s} $%s$", TITLES[merit], merit_tex(merit));
}

static void draw_merits(Figure *figure, Plot *plot, const GameRun *run, Step step) {
  gboolean with_point = run->method->kind == WALK_MERIT;
  Merit merit = with_point && stage_of(run, step) == FOR_SETUP
                    ? (Merit)step.line
                    : g_array_index(run->records, LocalSearch, step.row).merit;
  draw_map(plot, run, merit);
  mark_searches(plot, run, step, 0, place);
  mark_equilibria(plot, run, 0, place);
  if (!with_point)
    return;
  double z[4];
  profile_round(&run->point, z);
  Point at = place(run, 0, z);
  plot_marker(plot, MARKER_RING, (Pen){INK_BLUE, 10}, at);
  plot_marker(plot, MARKER_DOT, (Pen){INK_ACCENT, 5}, at);
  plot_label(plot, INK_TEXT, at,
             tex_printf("$%s = %r$", merit_tex(merit), fraction_to_double(&run->merits[merit])));
  plot_handle(plot, HANDLE_PAIR, at);
  for (Merit other = MERIT_GAP; other <= MERIT_D_GAP; other++) {
    if (other == merit)
      continue;
    Plot *side = figure_add_plot(figure);
    side->bounds = (Bounds){0, 1, 0, 1};
    draw_map(side, run, other);
    plot_marker(side, MARKER_DOT, (Pen){INK_ACCENT, 4}, at);
  }
}

gboolean draw_square(Figure *figure, const GameRun *run, Step step) {
  const Game *game = run->shown;
  if (game->size[0] != 2 || game->size[1] != 2)
    return FALSE;
  Plot *plot = square_plot(figure, game);
  if (run->method->kind != WALK_RESPONSE) {
    draw_merits(figure, plot, run, step);
    return TRUE;
  }
  Item *outline = plot_add(plot, ITEM_LINE, (Pen){INK_RULE, 1});
  g_array_append_vals(outline->points, (Point[]){{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}, 5);
  for (int p = 0; p <= step.row; p++)
    draw_response(plot, game, p);
  if (stage_of(run, step) == FOR_BOTH)
    mark_equilibria(plot, run, 0, place);
  return TRUE;
}
