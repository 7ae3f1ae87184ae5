/* A matrix game as a pair of dual linear programs. */
#include "solvers/games/walks/walks.h"

enum { SHOWN_CONSTRAINTS = 6 };

static void explain_program(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  const Game *game = run->shown;
  int p = step.row;
  prose_add(prose, PROSE_TEXT,
            p ? "Player 2 makes the least that any row pays as high as possible."
              : "Player 1 makes the most that any column can take as low as possible.");
  prose_add(prose, PROSE_MATH, p ? "\\max\\ w" : "\\min\\ v");
  for (int k = 0; k < MIN(game->size[!p], SHOWN_CONSTRAINTS); k++) {
    g_autofree char *form = form_tex(game, p, ROW(game->cost[!p], k), p ? 1 : -1);
    prose_add(prose, PROSE_MATH, p ? "w \\le %s" : "v \\ge %s", form);
  }
  prose_add(prose, PROSE_MATH, "%s%s \\ge 0, \\quad \\sum %s = 1",
            game->size[!p] > SHOWN_CONSTRAINTS ? "\\dots, \\quad " : "", letter_of(p),
            p ? "y_j" : "x_i");
  if (p == 0)
    note_reduction(run, prose);
}

static void explain_solution(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  const Equilibrium *e = equilibrium_at(&run->equilibria, 0);
  int p = step.row;
  g_autoptr(ExactMatrix) costs = game_costs_against(run->game, !p, e->profile.mix[p]);
  g_autofree guint8 *tight = g_new(guint8, costs->cols);
  for (int k = 0; k < costs->cols; k++)
    tight[k] = mpq_equal(&costs->v[k], &e->cost[!p]) != 0;
  g_autofree char *mix = mix_tex(e->profile.mix[p]), *value = fraction_short_tex(&e->cost[0]),
                  *set = set_tex(run->game, !p, tight);
  prose_add(prose, PROSE_MATH, "%s = \\mathbf{%s}, \\quad %s = \\mathbf{%s}", letter_of(p), mix,
            p ? "w" : "v", value);
  prose_add(prose, PROSE_TEXT,
            "The constraints of the %s $%s$ are tight, and only those can be played.",
            p ? "rows" : "columns", set);
  gboolean others = FALSE;
  for (guint i = 1; i < run->equilibria.list->len; i++)
    others |= equilibrium_at(&run->equilibria, i)->vertex[p] != e->vertex[p];
  if (others)
    prose_add(prose, PROSE_NOTE,
              "The program has other optimal vertices too, and any mix of them is optimal.");
}

static void explain_duality(const Solution *solution, Step step, Prose *prose) {
  g_autofree char *value =
      fraction_short_tex(&equilibrium_at(&((const GameRun *)solution)->equilibria, 0)->cost[0]);
  prose_add(
      prose, PROSE_GOOD,
      "$v = w = %s$. Player 1 can keep the cost this low and player 2 can force it this high, so "
      "any two optimal solutions form an equilibrium.",
      value);
}

static const Line PROGRAMS[] = {
    {"$(P_1)$: $\\min v$ with $v \\ge (C^\\top x)_j$ for every column", explain_program, FOR_SETUP},
    {"$(P_2)$: $\\max w$ with $w \\le (Cy)_i$ for every row", explain_program, FOR_SETUP}};
static const Line SOLVE[] = {{"Solve $(P_1)$ for $x$", explain_solution, FOR_FIRST},
                             {"Solve $(P_2)$ for $y$", explain_solution, FOR_SECOND}};
static const Line DUALITY = {"The two are dual, so $v = w$", explain_duality, FOR_BOTH};

static gboolean fits(const Game *game) {
  return game->size[0] == 2 || game->size[1] == 2;
}

static void walk(GameRun *run, Job *job) {
  Solution *solution = &run->solution;
  const Equilibrium *e = equilibrium_at(&run->equilibria, 0);
  run->shown = fits(run->shown) ? run->shown : run->game;
  table_add_field(solution->table, FIELD_WORD, NULL, "\\text{solution}");
  table_add_field(solution->table, FIELD_WORD, NULL, "\\text{value}");
  solution_add_lines(
      solution, (const Line *[]){&PROGRAMS[0], &SOLVE[0], &PROGRAMS[1], &SOLVE[1], &DUALITY, NULL});
  for (int p = 0; p < 2; p++) {
    g_autofree char *mix = mix_tex(e->profile.mix[p]), *value = fraction_short_tex(&e->cost[0]);
    double *row = table_add_row(solution->table);
    put_word(solution->table, &row[0], tex_printf("$%s$", mix));
    put_word(solution->table, &row[1], tex_printf("$%s$", value));
    solution_did(solution, &PROGRAMS[p], 1);
    solution_did(solution, &SOLVE[p], 1);
  }
  solution_did(solution, &DUALITY, 1);
}

const GameMethod LP_WALK = {{"lp", "Linear programs"}, WALK_LP, fits, walk};
