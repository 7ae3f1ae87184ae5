/* Equilibria in pure strategies: the cells that are a best response for both. Row j of the table is
 * player 1 against column j; player 2 against each row follows. */
#include "solvers/games/walks/walks.h"

static char *responses_tex(const GameRun *run, int player, int against) {
  const Game *game = run->game;
  g_autofree guint8 *members = g_new(guint8, game->size[player]);
  for (int i = 0; i < game->size[player]; i++)
    members[i] = run->best[player][i * game->size[!player] + against];
  return set_tex(game, player, members);
}

static void explain_mark(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  int player = step.row >= run->game->size[1], against = step.row - player * run->game->size[1];
  g_autofree char *line = strategy_tex(run->game, !player, against),
                  *best = responses_tex(run, player, against);
  prose_add(prose, PROSE_TEXT, "In %s, player %d looks for the %s entry.", line, player + 1,
            game_wants_greatest(run->game, player) ? "highest" : "lowest");
  prose_add(prose, PROSE_MATH, "B_{%d}(%d) = \\mathbf{%s}", player + 1, against + 1, best);
}

static void explain_both(const Solution *solution, Step step, Prose *prose) {
  enum { SHOWN = 12 };
  const GameRun *run = (const GameRun *)solution;
  g_autoptr(GString) cells = g_string_new(NULL);
  int n = run->game->size[1];
  for (int k = 0, shown = 0; k < run->game->size[0] * n && shown <= SHOWN; k++)
    if (is_pure_equilibrium(run, k / n, k % n))
      tex_append(cells, shown++ < SHOWN ? "%s$(%d, %d)$" : "%s…", cells->len ? ", " : "", k / n + 1,
                 k % n + 1);
  if (cells->len > 0)
    prose_add(prose, PROSE_GOOD, "Marked twice: %s. There neither player gains by moving alone.",
              cells->str);
  else
    prose_add(prose, PROSE_TEXT, "No cell is marked twice, so every equilibrium is mixed.");
}

static const Line MARK[] = {
    {"In each column, mark player 1's best responses", explain_mark, FOR_FIRST},
    {"In each row, mark player 2's best responses", explain_mark, FOR_SECOND}};
static const Line BOTH = {"A cell with both marks is an equilibrium", explain_both, FOR_BOTH};

static void walk(GameRun *run, Job *job) {
  Solution *solution = &run->solution;
  table_add_field(solution->table, FIELD_INTEGER, "player", "\\text{player}");
  table_add_field(solution->table, FIELD_INTEGER, "against", "\\text{against}");
  table_add_field(solution->table, FIELD_WORD, NULL, "\\text{best}");
  solution_add_lines(solution, (const Line *[]){&MARK[0], &MARK[1], &BOTH, NULL});
  for (int p = 0; p < 2; p++) {
    for (int against = 0; against < run->game->size[!p]; against++) {
      g_autofree char *best = responses_tex(run, p, against);
      double *row = table_add_row(solution->table);
      row[0] = p + 1;
      row[1] = against + 1;
      put_word(solution->table, &row[2], tex_printf("$%s$", best));
      solution_did(solution, &MARK[p], 1);
    }
  }
  solution_did(solution, &BOTH, 1);
}

const GameMethod PURE_WALK = {{"pure", "Pure equilibria"}, WALK_PURE, NULL, walk};
