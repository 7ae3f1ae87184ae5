#include "ui/convex-game/convex-game-view.h"

#include "solvers/convex-game/convex-game.h"
#include "ui/frame/chart.h"
#include "ui/frame/field.h"
#include "ui/frame/samplers.h"

enum { COST_SAMPLES = 40, MOST_NAMED = 12 };

static const Ink PLAYER_INKS[] = {INK_BLUE, INK_PURPLE};

static const MeritDescent *descent_of(const ConvexGame *game, const Claim *claim) {
  return claim->stage == PLAY_DESCENT ? &g_array_index(game->descents, MeritDescent, claim->index)
                                      : NULL;
}

/* The profile that the step is about. */
static const double *profile_of(const ConvexGame *game, const Claim *claim) {
  const MeritDescent *d = descent_of(game, claim);
  const double *z = claim->stage == PLAY_MOVE   ? profile_at(game, game->moves, claim->index)
                    : claim->stage == PLAY_CASE ? kkt_case(&game->cases, claim->index)->x
                    : d ? profile_at(game, d->path, profile_count(game, d->path) - 1)
                    : claim->stage == PLAY_END &&
                            !(game->start_given && game->kind == PLAY_MERIT) &&
                            game->equilibria->len > 0
                        ? nash_point(game, 0)->z
                        : NULL;
  return z ? z : game->start;
}

static double merit_height(gconstpointer data, int merit, const double *z) {
  const ConvexGame *game = data;
  return merit != MERIT_D_GAP && region_broken(game->joint, z) >= 0
             ? NAN
             : game_merit(game, merit, z, NULL);
}

static void draw_map(const Chart *chart, const ConvexGame *game, const Claim *claim) {
  static const char *const NAMES[] = {"\\psi", "\\psi_\\alpha", "\\psi_{\\alpha,\\beta}"},
                           *const TITLES[] = {"Gap", "Regularized gap", "D-gap"};
  Merit merit = descent_of(game, claim)      ? descent_of(game, claim)->merit
                : claim->stage == PLAY_POINT ? MERIT_GAP
                                             : MERIT_REGULARIZED;
  gboolean quick =
      !interval_is_empty(game->players[0].range) && !interval_is_empty(game->players[1].range);
  if (!quick)
    return;
  Sampler sampler = chart_sampler(chart, merit_height, game, merit);
  sampler.cost = game->convex.verdict == VERDICT_YES ? 800 : 3000;
  g_autofree char *problem = document_fingerprint(
      game->argument.solution.exercise->document,
      (const char *[]){"f1", "f2", "player 1", "player 2", "alpha", "beta"}, 6);
  sampler.key = g_strconcat(NAMES[merit], problem, NULL);
  plot_sampled(chart->plot, ITEM_MAP, (Pen){0}, sampler)->text = g_strdup(NAMES[merit]);
  chart->plot->title = tex_printf("\\textbf{%s}  $%s$", TITLES[merit], NAMES[merit]);
}

static void draw_graph(Plot *plot, const ConvexGame *game, int player, gboolean faint) {
  Item *graph = plot_add(plot, ITEM_SEGMENTS,
                         (Pen){PLAYER_INKS[player], faint    ? 1.6
                                                    : player ? 3
                                                             : 5});
  Item *jumps = plot_add(plot, ITEM_SEGMENTS, (Pen){PLAYER_INKS[player], 1.4, DOTTED});
  Item *ends =
      plot_markers(plot, player ? MARKER_SQUARE : MARKER_DOT, (Pen){PLAYER_INKS[player], 5});
  for (guint k = 0; k < game->graphs[player]->len; k++) {
    const Stroke *stroke = &g_array_index(game->graphs[player], Stroke, k);
    for (int end = 0; end < 2; end++) {
      Point p = end ? (Point){stroke->b[0], stroke->b[1]} : (Point){stroke->a[0], stroke->a[1]};
      item_add_point(stroke->jump ? jumps : graph, p);
      if (stroke->jump)
        item_add_point(ends, p);
    }
  }
  plot_add(plot, ITEM_LINE, (Pen){PLAYER_INKS[player], player ? 2 : 4})->legend =
      g_strdup(player ? "$B_2(x)$" : "$B_1(y)$");
}

static void draw_path(const Chart *chart, const ConvexGame *game, const GArray *profiles, int last,
                      Pen pen) {
  Item *line = plot_add(chart->plot, ITEM_LINE, pen);
  for (int k = 0; k <= last; k++)
    item_add_point(line, chart_place(chart, profile_at(game, profiles, k)));
}

static void draw_progress(const Chart *chart, const ConvexGame *game, const Claim *claim) {
  int last = claim->stage == PLAY_MOVE ? claim->index : profile_count(game, game->moves) - 1;
  if (game->kind == PLAY_RESPONSES && claim->stage != PLAY_SETUP)
    draw_path(chart, game, game->moves, last, (Pen){INK_TEXT, 1.5});
  if (claim->stage == PLAY_MOVE && last > 0)
    plot_arrow(chart->plot, (Pen){INK_ACCENT, 2.8},
               chart_place(chart, profile_at(game, game->moves, last - 1)),
               chart_place(chart, profile_at(game, game->moves, last)), NULL);
  for (guint k = 0; k < game->descents->len && claim->stage >= PLAY_DESCENT; k++) {
    const MeritDescent *d = &g_array_index(game->descents, MeritDescent, k),
                       *current = descent_of(game, claim);
    if (d->merit == (current ? current->merit : MERIT_REGULARIZED) && (!current || d <= current))
      draw_path(chart, game, d->path, profile_count(game, d->path) - 1,
                d == current ? (Pen){INK_ACCENT, 2.6} : (Pen){INK_TEXT, 1.3});
  }
  const KktCase *c = claim->stage == PLAY_CASE ? kkt_case(&game->cases, claim->index) : NULL;
  gboolean rejected =
      c && c->x && !(c->outcome <= CASE_REPEATED && game_is_equilibrium(game, c->x));
  if (!c || c->x)
    plot_marker(chart->plot, rejected ? MARKER_CROSS : MARKER_DOT,
                (Pen){rejected ? INK_BAD : INK_ACCENT, 5.5},
                chart_place(chart, profile_of(game, claim)));
}

static void draw_equilibria(const Chart *chart, const ConvexGame *game) {
  for (guint i = 0; i < game->equilibria->len; i++) {
    const NashPoint *e = nash_point(game, i);
    Item *members = plot_markers(chart->plot, MARKER_STAR, (Pen){INK_GOOD, 9});
    for (int k = 0; k < profile_count(game, e->members); k++)
      item_add_point(members, chart_place(chart, profile_at(game, e->members, k)));
    if (i < MOST_NAMED)
      plot_label(chart->plot, INK_GOOD, chart_place(chart, e->z),
                 tex_printf("$E_{%d}$%s", (int)i + 1, e->continuum ? ", a continuum" : ""));
  }
}

/* A player's cost along their first variable, with everything else as it is in z. */
static void draw_cost(Figure *figure, const ConvexGame *game, int player, const double *z) {
  const Player *p = &game->players[player];
  int j = p->first;
  double best[MOST_PROBLEM_VARIABLES], x[MOST_PROBLEM_VARIABLES];
  vector_copy(game->n, z, best);
  vector_copy(game->n, z, x);
  gboolean exists = isfinite(game_respond(game, player, 0, best));
  double reach = 1 + 1.5 * fabs(best[j] - z[j]),
         low = game->n == 2 ? game->window[j][0] : z[j] - reach,
         high = game->n == 2 ? game->window[j][1] : z[j] + reach;
  if (exists && best[j] > high)
    high = best[j] + 0.1 * (best[j] - low);
  if (exists && best[j] < low)
    low = best[j] - 0.1 * (high - best[j]);
  Plot *plot = figure_add_plot(figure);
  plot->title = tex_printf("\\textbf{Cost of player %d} against $%s$", player + 1,
                           variables_tex(game->space->variables, j));
  for (int k = 0; k <= COST_SAMPLES; k++) {
    x[j] = low + (high - low) * k / COST_SAMPLES;
    plot_include(plot, (Point){x[j], function_value(p->cost, x)});
  }
  plot_pad(plot, 0, 0.15);
  plot_sampled(plot, ITEM_CURVE, (Pen){PLAYER_INKS[player], 2.2},
               slice_sampler(p->cost, 1, z, (int[]){j, j}));
  if (exists && p->count == 1)
    plot_marker(plot, MARKER_WEDGE, (Pen){INK_GOOD, 6.5},
                (Point){best[j], function_value(p->cost, best)});
  plot_marker(plot, MARKER_DOT, (Pen){INK_ACCENT, 5}, (Point){z[j], function_value(p->cost, z)});
}

static void draw(Figure *figure, const Solution *solution, Step step) {
  const ConvexGame *game = (const ConvexGame *)solution;
  const Claim *claim = argument_claim(&game->argument, step.row);
  const double *z = profile_of(game, claim);
  Chart chart = chart_through(game->joint, game->axes, z);
  chart_open(&chart, figure, game->players[0].cost, 1);
  plot_include(chart.plot, chart_place(&chart, game->start));
  plot_include(chart.plot, chart_place(&chart, z));
  for (guint i = 0; i < game->equilibria->len; i++)
    plot_include(chart.plot, chart_place(&chart, nash_point(game, i)->z));
  if (game->n == 2) {
    for (int end = 0; end < 2; end++)
      plot_include(chart.plot, (Point){game->window[0][end], game->window[1][end]});
    plot_pad(chart.plot, 0.08, 0.08);
    chart.plot->bounds.y1 +=
        0.1 * (chart.plot->bounds.y1 - chart.plot->bounds.y0); /* room for the legend */
    chart.plot->equal = FALSE;
  } else {
    chart_frame(&chart);
    chart_draw_function(&chart, "f_1");
  }
  chart.unshaded = game->n == 2;
  chart.fixed = game->n == 2 && game->kind != PLAY_KKT;
  if (game->n == 2 && game->kind == PLAY_MERIT)
    draw_map(&chart, game, claim);
  chart_draw_grip(&chart, HANDLE_POINT, game->start);
  chart_draw_region(
      &chart, claim->stage == PLAY_CASE ? kkt_case(&game->cases, claim->index)->active : NULL, -1);
  for (int player = 0; player < 2 && game->n == 2; player++)
    draw_graph(chart.plot, game, player, game->kind == PLAY_MERIT);
  draw_progress(&chart, game, claim);
  if (claim->stage == PLAY_END)
    draw_equilibria(&chart, game);
  for (int player = 0; player < 2; player++)
    draw_cost(figure, game, player, z);
}

static void drag(SaddleModel *model, const Solution *solution, Gesture gesture) {
  const ConvexGame *game = (const ConvexGame *)solution;
  Chart chart = chart_through(game->joint, game->axes, game->start);
  double z[MOST_PROBLEM_VARIABLES];
  chart_lift(&chart, gesture.at, z);
  for (int player = 0; player < 2; player++) {
    const Player *p = &game->players[player];
    if (!interval_is_empty(p->range))
      z[p->first] = CLAMP(z[p->first], p->range.low, p->range.high);
    model_set_point(model, player ? "y" : "x", p->count, z + p->first);
  }
}

static GtkWidget *own_fields(SaddleModel *model) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  for (int i = 0; i < 4; i++)
    gtk_box_append(GTK_BOX(box),
                   saddle_field_new(model, &CONVEX_GAME_TOPIC.keys[i], FIELD_DEFINING));
  return box;
}

const TopicView CONVEX_GAME_VIEW = {&CONVEX_GAME_TOPIC, "Decisions", "Convex games",
                                    own_fields,         draw,        drag};
