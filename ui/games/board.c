/* The game as a table to point at: lines light up, are struck out, and carry marks and
 * probabilities. */
#include "ui/games/game-views.h"

#include "solvers/base/number.h"

#include <math.h>

/* A cell is `width` by 1. Larger games are shaded instead of written out. */
enum { MOST_WRITTEN = 16, SHADES = 8 };
#define LETTER_WIDTH 0.2
#define TEXT_SIZE 0.34

typedef struct {
  Plot *plot;
  const GameRun *run;
  const Game *game;
  int m, n;
  double width;
  gboolean written, named;
  guint8 *gone[2];
  ExactMatrix *entries[2]; /* the second is NULL for a matrix game */
} Board;

/* Cells from (i0, j0) up to (i1, j1), drawn in by `inset`. */
static void add_cells(const Board *b, Item *boxes, double i0, double j0, double i1, double j1,
                      double inset) {
  item_add_point(boxes, (Point){j0 * b->width + inset, -i0 - inset});
  item_add_point(boxes, (Point){j1 * b->width - inset, -i1 + inset});
}

static void light_line(const Board *b, int player, int k, Pen pen) {
  Item *boxes = plot_add(b->plot, ITEM_BOXES, pen);
  add_cells(b, boxes, player ? 0 : k, player ? k : 0, player ? b->m : k + 1, player ? k + 1 : b->n,
            0);
}

/* Where a player's entry of a cell stands. */
static Point entry_place(const Board *b, int player, int i, int j) {
  return (Point){(j + (!b->entries[1] ? 0.5 : player ? 0.73 : 0.27)) * b->width, -i - 0.5};
}

static double widest_entry(const Board *b) {
  gsize widest = 1;
  for (int p = 0; p < 2 && b->entries[p]; p++) {
    for (int k = 0; k < b->m * b->n; k++) {
      g_autofree char *text = fraction_to_typed(&b->entries[p]->v[k]);
      widest = MAX(widest, strlen(text));
    }
  }
  return LETTER_WIDTH * (double)MIN(widest, 12);
}

static void write_entries(const Board *b) {
  for (int p = 0; p < 2 && b->entries[p]; p++) {
    for (int k = 0; k < b->m * b->n; k++) {
      g_autofree char *text = fraction_to_typed(&b->entries[p]->v[k]);
      gboolean gone = b->gone[0][k / b->n] || b->gone[1][k % b->n];
      plot_text(b->plot,
                gone            ? INK_RULE
                : b->entries[1] ? player_ink(p)
                                : INK_TEXT,
                entry_place(b, p, k / b->n, k % b->n), TEXT_SIZE,
                strlen(text) > 12 ? tex_printf("$%r$", fraction_to_double(&b->entries[p]->v[k]))
                                  : tex_printf("$%s$", text));
    }
  }
}

static void shade_entries(const Board *b) {
  g_autoptr(Matrix) values = exact_matrix_round(b->entries[0]);
  double low = fraction_to_double(exact_extreme(b->entries[0], -1)),
         high = fraction_to_double(exact_extreme(b->entries[0], 1));
  Item *shades[SHADES];
  for (int s = 0; s < SHADES; s++)
    shades[s] = plot_add(b->plot, ITEM_BOXES, (Pen){INK_BLUE, .fade = 0.97 - 0.07 * s});
  for (int i = 0; i < b->m; i++) {
    for (int j = 0; j < b->n; j++) {
      double share = (AT(values, i, j) - low) / (high - low);
      add_cells(b, shades[(int)fmin(fmax(share * SHADES, 0), SHADES - 1)], i, j, i + 1, j + 1, 0);
    }
  }
}

static double name_room(const Board *b) {
  return b->named ? 1.9 : 0.7;
}

static void draw_frame(const Board *b) {
  Item *rules = plot_add(b->plot, ITEM_SEGMENTS, (Pen){INK_RULE, 1.2});
  for (int p = 0; p < 2; p++) {
    for (int k = 0; k <= b->game->size[p]; k += b->written ? 1 : b->game->size[p]) {
      item_add_point(rules, p ? (Point){k * b->width, 0} : (Point){0, -k});
      item_add_point(rules, p ? (Point){k * b->width, -b->m} : (Point){b->n * b->width, -k});
    }
    for (int k = 0; b->written && k < b->game->size[p]; k++) {
      g_autofree char *name = strategy_name_tex(b->game, p, k);
      Point at = p ? (Point){(k + 0.5) * b->width, 0.3} : (Point){-name_room(b) / 2, -k - 0.5};
      Item *header = plot_text(b->plot, b->gone[p][k] ? INK_RULE : player_ink(p), at, 0.25,
                               tex_printf(*name ? "\\textbf{%d} %s" : "\\textbf{%d}", k + 1, name));
      header->level = 0.94 * (p ? b->width : name_room(b));
    }
  }
  double size = b->written ? 0.24 : MAX(b->m, b->n) / 30.0;
  plot_text(b->plot, player_ink(1), (Point){b->n * b->width / 2, b->written ? 0.78 : size}, size,
            g_strdup("Player 2"));
  plot_text(b->plot, player_ink(0), (Point){b->written ? -name_room(b) - 0.25 : -size, -b->m / 2.0},
            size, g_strdup("Player 1"))
      ->upright = TRUE;
}

static void strike_out(const Board *b, int player, int k, Pen pen) {
  double across = player ? (k + 0.5) * b->width : -k - 0.5;
  plot_segment(b->plot, pen, player ? (Point){across, -0.08} : (Point){0.08, across},
               player ? (Point){across, 0.08 - b->m} : (Point){b->n * b->width - 0.08, across});
}

static void show_removals(Board *b, int count, gboolean last_is_new) {
  for (int k = 0; k < count; k++) {
    const Removal *r = &g_array_index(b->run->removals, Removal, k);
    b->gone[r->player][r->loser] = TRUE;
    strike_out(b, r->player, r->loser,
               last_is_new && k == count - 1 ? (Pen){INK_ACCENT, 3} : (Pen){INK_DIM, 1.5});
  }
}

static void show_dominance(Board *b, Step step) {
  GameStage stage = stage_of(b->run, step);
  if (stage != FOR_BOTH) {
    const Removal *r = &g_array_index(b->run->removals, Removal, step.row);
    light_line(b, r->player, r->loser, (Pen){INK_ACCENT, .fade = 0.8});
    if (stage == FOR_FIRST)
      light_line(b, r->player, r->winner, (Pen){INK_GOOD, .fade = 0.82});
    for (int k = 0; stage == FOR_FIRST && b->written && k < 2; k++) {
      int line = k ? r->winner : r->loser;
      Point at = r->player ? (Point){(line + 0.5) * b->width, -b->m - 0.3}
                           : (Point){b->n * b->width + 0.5, -line - 0.5};
      plot_text(b->plot, k ? INK_GOOD : INK_ACCENT, at, 0.22, g_strdup(k ? "better" : "worse"));
    }
  }
  show_removals(b,
                stage == FOR_BOTH ? (int)b->run->removals->len : step.row + (stage == FOR_SECOND),
                stage == FOR_SECOND);
}

/* Player 1's marks are under the entry, and player 2's over it. */
static void show_pure(Board *b, Step step) {
  gboolean done = stage_of(b->run, step) == FOR_BOTH;
  int player = step.row >= b->n;
  if (!done)
    light_line(b, !player, step.row - player * b->n, (Pen){INK_ACCENT, .fade = 0.84});
  Item *found = plot_add(b->plot, ITEM_BOXES, (Pen){INK_GOOD, .fade = b->written ? 0.78 : 0});
  for (int p = 0; p < 2; p++) {
    Item *marks = plot_add(b->plot, ITEM_SEGMENTS, (Pen){player_ink(p), b->written ? 3.2 : 1.5});
    double half = b->entries[1] ? 0.15 * b->width : 0.25 * b->width;
    for (int k = 0; k < b->m * b->n; k++) {
      int i = k / b->n, j = k % b->n;
      if (!b->run->best[p][p ? j * b->m + i : k] || (p ? b->n + i : j) > step.row)
        continue;
      Point at = entry_place(b, p, i, j);
      item_add_point(marks, (Point){at.x - half, at.y + (p ? 0.28 : -0.28)});
      item_add_point(marks, (Point){at.x + half, at.y + (p ? 0.28 : -0.28)});
      if (done && p == 0 && is_pure_equilibrium(b->run, i, j))
        add_cells(b, found, i, j, i + 1, j + 1, 0);
    }
  }
}

/* Beside the rows or under the columns. */
static void write_probability(const Board *b, int player, int k, Ink ink, char *tex) {
  Point at = player ? (Point){(k + 0.5) * b->width, -b->m - 0.32}
                    : (Point){b->n * b->width + 0.55, -k - 0.5};
  if (b->written)
    plot_text(b->plot, ink, at, 0.27, tex_printf("$%s$", tex))->level =
        player ? 0.94 * b->width : 1;
  g_free(tex);
}

static void show_equilibrium(const Board *b, guint e) {
  const Profile *profile = &equilibrium_at(&b->run->equilibria, e)->profile;
  Item *support = plot_add(b->plot, ITEM_BOXES, (Pen){INK_GOOD, .fade = b->written ? 0.84 : 0.3});
  for (int i = 0; i < b->m; i++)
    for (int j = 0; j < b->n; j++)
      if (mpq_sgn(&profile->mix[0]->v[i]) && mpq_sgn(&profile->mix[1]->v[j]))
        add_cells(b, support, i, j, i + 1, j + 1, 0);
  for (int p = 0; p < 2; p++)
    for (int k = 0; k < b->game->size[p]; k++)
      write_probability(b, p, k, INK_GOOD, fraction_short_tex(&profile->mix[p]->v[k]));
}

static void show_case(const Board *b, Step step) {
  const GameRun *run = b->run;
  const SupportCase *c = &g_array_index(run->records, SupportCase, step.row);
  GameStage stage = stage_of(run, step);
  for (int p = 0; p < 2; p++) {
    for (int k = 0; k < run->shown->size[p]; k++)
      if (c->support[p] >> k & 1)
        light_line(b, p, run->shown->number[p][k],
                   (Pen){stage == FOR_BOTH ? INK_GOOD : INK_ACCENT, .fade = 0.88});
    g_autoptr(ExactMatrix) mix =
        c->possible[p] ? case_witness(run, c, p) : exact_matrix_new(1, run->shown->size[p]);
    gboolean known = (p == 1 || stage != FOR_SECOND) &&
                     (c->possible[p] || case_solve(run, c, p, mix) == ONE_SOLUTION);
    for (int k = 0; known && k < mix->cols; k++)
      write_probability(b, p, run->shown->number[p][k], c->possible[p] ? INK_GOOD : INK_BAD,
                        fraction_short_tex(&mix->v[k]));
  }
}

static void show_search(const Board *b, Step step) {
  const LocalSearch *search = &g_array_index(b->run->records, LocalSearch, step.row);
  const double *z = search_point(b->run, search,
                                 stage_of(b->run, step) == FOR_FIRST ? 0 : search->values->len - 1);
  for (int k = 0; k < b->m + b->n; k++)
    write_probability(b, k >= b->m, k < b->m ? k : k - b->m, INK_ACCENT,
                      tex_printf("%r", round(z[k] * 1000) / 1000));
}

static void show_labels(const Board *b, Step step) {
  const GameRun *run = b->run;
  Labels vertex =
      g_array_index(run->vertices[0], Labels, g_array_index(run->records, guint, step.row));
  for (int p = 0; p < 2; p++) /* the rows that it uses, and the columns that answer it best */
    for (int k = 0; k < run->shown->size[p]; k++)
      if (labels_has(vertex, label_of(run->shown, p, k)) == p)
        light_line(b, p, run->shown->number[p][k], (Pen){INK_ACCENT, .fade = 0.88});
}

/* Returns whether the first equilibrium is what is shown. */
static gboolean show_step(Board *b, Step step) {
  const GameRun *run = b->run;
  WalkKind kind = run->method->kind;
  GameStage stage = stage_of(run, step);
  gboolean within = run->records && stage != FOR_SETUP && (stage != FOR_BOTH || kind == WALK_KKT);
  if (kind == WALK_DOMINANCE || kind == WALK_PURE) {
    (kind == WALK_DOMINANCE ? show_dominance : show_pure)(b, step);
    return FALSE;
  }
  show_removals(b, run->shown == run->game ? 0 : (int)run->removals->len, FALSE);
  if (within) {
    (kind == WALK_KKT ? show_case : kind == WALK_POLYHEDRA ? show_labels : show_search)(b, step);
    return FALSE;
  }
  gboolean solved =
      step.line == (int)run->solution.lines->len - 1 || (kind == WALK_LP && stage != FOR_SETUP);
  if (solved)
    show_equilibrium(b, 0);
  return solved;
}

void draw_board(Figure *figure, const GameRun *run, Step step, const char *too_large_for) {
  const Game *game = run->game;
  Game costs = *game; /* only the first two walk-throughs speak of payoffs */
  costs.payoffs &= run->method->kind <= WALK_PURE;
  g_autoptr(ExactMatrix) first = game_entries(&costs, 0);
  g_autoptr(ExactMatrix) second = game->one_matrix ? NULL : game_entries(&costs, 1);
  g_autofree guint8 *rows = g_new0(guint8, game->size[0]), *columns = g_new0(guint8, game->size[1]);
  Board b = {figure_add_plot(figure),
             run,
             game,
             game->size[0],
             game->size[1],
             1,
             .gone = {rows, columns},
             .entries = {first, second}};
  b.written = MAX(b.m, b.n) <= MOST_WRITTEN;
  for (int p = 0; p < 2; p++)
    for (int k = 0; k < game->size[p]; k++)
      b.named |= *(const char *)game->names[p]->pdata[k] != '\0';
  if (b.written)
    b.width =
        fmax(b.named ? 1.6 : 1.1, second ? 2.2 * widest_entry(&b) + 0.7 : widest_entry(&b) + 0.5);
  else
    shade_entries(&b);

  gboolean solved = show_step(&b, step);
  draw_frame(&b);
  if (b.written)
    write_entries(&b);
  Plot *plot = b.plot;
  double margin = b.written ? 1.1 : MAX(b.m, b.n) / 14.0;
  plot->bare = plot->equal = TRUE;
  plot->bounds = (Bounds){b.written ? -name_room(&b) - 0.5 : -margin, b.n * b.width + margin,
                          -b.m - 0.7 * margin, margin};
  plot->title = tex_printf("%s%s%s%s%s", too_large_for ? too_large_for : "",
                           too_large_for ? ". " : "", costs.payoffs ? "Payoffs" : "Costs",
                           b.written ? (second ? " of players 1 and 2" : " of player 1")
                                     : " of player 1, darker when higher",
                           !solved                         ? ""
                           : run->equilibria.list->len > 1 ? ", with $E_1$"
                                                           : ", with the equilibrium");
}
