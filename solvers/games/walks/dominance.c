/* Iterated deletion of strictly dominated strategies. */
#include "solvers/games/walks/walks.h"

static gboolean dominates(const Game *game, guint8 *const alive[2], Removal r) {
  const ExactMatrix *cost = game->cost[r.player];
  for (int j = 0; j < cost->cols; j++)
    if (alive[!r.player][j] && mpq_cmp(&AT(cost, r.winner, j), &AT(cost, r.loser, j)) >= 0)
      return FALSE;
  return TRUE;
}

void remove_dominated(GameRun *run) {
  const Game *game = run->game;
  g_autofree guint8 *rows = memset(g_malloc(game->size[0]), TRUE, game->size[0]);
  g_autofree guint8 *columns = memset(g_malloc(game->size[1]), TRUE, game->size[1]);
  guint8 *alive[] = {rows, columns};
  run->removals = g_array_new(FALSE, FALSE, sizeof(Removal));
  for (int p = 0, idle = 0; idle < 2; p = !p, idle++) {
    for (Removal r = {p}; r.loser < game->size[p]; r.loser++) {
      for (r.winner = 0; alive[p][r.loser] && r.winner < game->size[p]; r.winner++) {
        if (alive[p][r.winner] && dominates(game, alive, r)) {
          alive[p][r.loser] = FALSE;
          g_array_append_val(run->removals, r);
          idle = 0;
        }
      }
    }
  }
  run->reduced = game_restricted(game, alive);
}

/* A line of the user's matrix, without what was deleted before this row. */
static char *line_tex(const GameRun *run, int row, int strategy) {
  int p = g_array_index(run->removals, Removal, row).player, count = 0;
  g_autofree guint8 *gone = g_new0(guint8, run->game->size[!p]);
  for (int k = 0; k < row; k++) {
    const Removal *r = &g_array_index(run->removals, Removal, k);
    count += r->player != p;
    if (r->player != p)
      gone[r->loser] = TRUE;
  }
  g_autoptr(ExactMatrix) line = exact_matrix_new(1, run->game->size[!p] - count);
  for (int j = 0, k = 0; j < run->game->size[!p]; j++)
    if (!gone[j])
      mpq_set(&line->v[k++], &AT(run->game->cost[p], strategy, j));
  if (game_wants_greatest(run->game, p))
    exact_matrix_negate(line);
  return mix_tex(line);
}

static void explain_compare(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  const Removal *r = &g_array_index(run->removals, Removal, step.row);
  gboolean greatest = game_wants_greatest(run->game, r->player);
  g_autofree char *winner = strategy_tex(run->game, r->player, r->winner),
                  *loser = strategy_tex(run->game, r->player, r->loser);
  g_autofree char *better = line_tex(run, step.row, r->winner),
                  *worse = line_tex(run, step.row, r->loser);
  prose_add(prose, PROSE_TEXT,
            "Player %d wants %s entries. Against everything that is left, %s beats %s:",
            r->player + 1, greatest ? "high" : "low", winner, loser);
  prose_add(prose, PROSE_MATH, "%s %s %s", better, greatest ? ">" : "<", worse);
}

static void explain_delete(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  const Removal *r = &g_array_index(run->removals, Removal, step.row);
  g_autofree char *loser = strategy_tex(run->game, r->player, r->loser);
  prose_add(prose, PROSE_TEXT, "No equilibrium uses %s, so it is struck out.", loser);
  prose_add(prose, PROSE_NOTE, "Without it, a strategy of player %d may now be dominated.",
            2 - r->player);
}

static void explain_end(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  const Game *left = run->reduced;
  if (left->size[0] * left->size[1] == 1)
    prose_add(prose, PROSE_GOOD, "Only $(%d, %d)$ is left, so it is the one equilibrium.",
              left->number[0][0] + 1, left->number[1][0] + 1);
  else if (run->removals->len == 0)
    prose_add(prose, PROSE_TEXT, "No strategy is strictly dominated by another.");
  else
    prose_add(prose, PROSE_TEXT,
              "Nothing else is strictly dominated. The $%d \\times %d$ game that is left has the "
              "same equilibria.",
              left->size[0], left->size[1]);
}

static const Line COMPARE = {"Find a strategy that another beats in every entry", explain_compare,
                             FOR_FIRST};
static const Line DELETE = {"Delete it, and go to line 1", explain_delete, FOR_SECOND};
static const Line END = {"Stop when there is none", explain_end, FOR_BOTH};

static void walk(GameRun *run, Job *job) {
  Solution *solution = &run->solution;
  table_add_field(solution->table, FIELD_INTEGER, "player", "\\text{player}");
  table_add_field(solution->table, FIELD_INTEGER, "deleted", "\\text{deleted}");
  table_add_field(solution->table, FIELD_INTEGER, "by", "\\text{beaten by}");
  solution_add_lines(solution, (const Line *[]){&COMPARE, &DELETE, &END, NULL});
  for (guint k = 0; k < run->removals->len; k++) {
    const Removal *r = &g_array_index(run->removals, Removal, k);
    vector_copy(3, (double[]){r->player + 1, r->loser + 1, r->winner + 1},
                table_add_row(solution->table));
    solution_did(solution, &COMPARE, 1);
    solution_did(solution, &DELETE, 1);
  }
  solution_did(solution, &END, 1);
}

const GameMethod DOMINANCE_WALK = {{"dominance", "Dominance"}, WALK_DOMINANCE, NULL, walk};
