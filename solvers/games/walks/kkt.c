/* The KKT system, case by case over the supports of x and y.
 *
 * A case is decided on the polytopes, which also settles those whose equations have many solutions.
 * The equations are solved only to explain it. */
#include "solvers/games/walks/walks.h"

/* Up to 961 cases. A larger game shows only the supports of its equilibria. */
enum {
  MOST_STRATEGIES_IN_FULL = 10,
  MOST_CASES = 1000,
  MOST_IN_A_SUPPORT = 32,
  SHOWN_EQUATIONS = 5
};

static gboolean in_support(const SupportCase *c, int player, int i) {
  return (c->support[player] >> i & 1) != 0;
}

/* Whether a vertex uses only the player's support, and has all the other's as best responses. */
static gboolean on_face(const Game *game, const SupportCase *c, int player, Labels vertex) {
  for (int p = 0; p < 2; p++)
    for (int i = 0; i < game->size[p]; i++)
      if (in_support(c, p, i) != (p == player) && !labels_has(vertex, label_of(game, p, i)))
        return FALSE;
  return TRUE;
}

static gboolean is_possible(const GameRun *run, const SupportCase *c, int player) {
  guint32 used = 0;
  for (guint v = 1; v < run->vertices[player]->len; v++) {
    Labels vertex = g_array_index(run->vertices[player], Labels, v);
    for (int i = 0; on_face(run->shown, c, player, vertex) && i < run->shown->size[player]; i++)
      used |= labels_has(vertex, label_of(run->shown, player, i)) ? 0 : 1U << i;
  }
  return used == c->support[player];
}

ExactMatrix *case_witness(const GameRun *run, const SupportCase *c, int player) {
  g_autoptr(ExactMatrix) a = polytope_matrix(run->shown, player);
  ExactMatrix *sum = exact_matrix_new(1, a->cols);
  for (guint v = 1; v < run->vertices[player]->len; v++) {
    Labels vertex = g_array_index(run->vertices[player], Labels, v);
    if (!on_face(run->shown, c, player, vertex))
      continue;
    g_autoptr(ExactMatrix) point = polytope_point(run->shown, player, a, vertex);
    exact_normalize(point);
    for (int i = 0; i < sum->cols; i++)
      mpq_add(&sum->v[i], &sum->v[i], &point->v[i]);
  }
  exact_normalize(sum);
  return sum;
}

Solutions case_solve(const GameRun *run, const SupportCase *c, int player, ExactMatrix *mix) {
  const ExactMatrix *cost = run->shown->cost[!player];
  int n = cost->cols; /* the unknowns are the mix and then μ */
  g_autoptr(ExactMatrix) system = exact_matrix_new(cost->rows + n + 1, n + 2);
  for (int k = 0; k < cost->rows; k++) {
    for (int i = 0; i < n && in_support(c, !player, k); i++)
      mpq_set(&AT(system, k, i), &AT(cost, k, i));
    mpq_set_ui(&AT(system, k, n), in_support(c, !player, k), 1);
  }
  for (int i = 0; i < n; i++) {
    mpq_set_ui(&AT(system, cost->rows + i, i), !in_support(c, player, i), 1);
    mpq_set_ui(&AT(system, cost->rows + n, i), 1, 1);
  }
  mpq_set_ui(&AT(system, cost->rows + n, n + 1), 1, 1);
  g_autoptr(ExactMatrix) unknowns = exact_matrix_new(1, n + 1);
  Solutions found = exact_solve(system, unknowns->v, NULL);
  for (int i = 0; i < n; i++)
    mpq_set(&mix->v[i], &unknowns->v[i]);
  return found;
}

static char *support_tex(const Game *game, const SupportCase *c, int player) {
  guint8 members[MOST_IN_A_SUPPORT];
  for (int i = 0; i < game->size[player]; i++)
    members[i] = in_support(c, player, i);
  return set_tex(game, player, members);
}

/* With the whole game's positions. */
static char *whole_mix_tex(const GameRun *run, int player, const ExactMatrix *mix) {
  g_autoptr(ExactMatrix) whole = exact_matrix_new(1, run->game->size[player]);
  for (int i = 0; i < mix->cols; i++)
    mpq_set(&whole->v[run->shown->number[player][i]], &mix->v[i]);
  return mix_tex(whole);
}

/* μ is minus the cost of any strategy in the other's support. */
static void multiplier_against(const GameRun *run, const SupportCase *c, int player,
                               const ExactMatrix *mix, Fraction *mu) {
  exact_dot(mix->cols, ROW(run->shown->cost[!player], g_bit_nth_lsf(c->support[!player], -1)),
            mix->v, mu);
  mpq_neg(mu, mu);
}

static void explain_failure(const GameRun *run, const SupportCase *c, int p, const ExactMatrix *mix,
                            Prose *prose) {
  const Game *game = run->shown;
  for (int i = 0; i < mix->cols; i++) {
    if (in_support(c, p, i) && mpq_sgn(&mix->v[i]) <= 0) {
      prose_add(prose, PROSE_WARN, "But $%s_{%d}$ must be positive.", letter_of(p),
                game->number[p][i] + 1);
      return;
    }
  }
  g_autoptr(ExactMatrix) costs = game_costs_against(game, !p, mix);
  const Fraction *least = exact_extreme(costs, -1);
  g_autofree char *name = strategy_tex(game, !p, (int)(least - costs->v));
  prose_add(prose, PROSE_WARN,
            "But %s costs only $%q$, less than $%q$, so player %d would switch to it.", name, least,
            &costs->v[g_bit_nth_lsf(c->support[!p], -1)], 2 - p);
}

static void explain_equations(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  const Game *game = run->shown;
  const SupportCase *c = &g_array_index(run->records, SupportCase, step.row);
  int p = solution_line(solution, step)->stage == FOR_SECOND;
  g_autofree char *own = support_tex(game, c, p), *other = support_tex(game, c, !p);
  prose_add(prose, PROSE_TEXT,
            "$%s$ lives on $%s$, and makes the %s $%s$ equally cheap:", letter_of(p), own,
            p ? "rows" : "columns", other);
  g_autoptr(ExactMatrix) mix = exact_matrix_new(1, game->size[p]);
  for (int k = 0, shown = 0; k < game->size[!p] && shown < SHOWN_EQUATIONS; k++) {
    for (int i = 0; i < mix->cols; i++)
      if (in_support(c, p, i))
        mpq_set(&mix->v[i], &AT(game->cost[!p], k, i));
    g_autofree char *form = form_tex(game, p, mix->v, 1);
    if (in_support(c, !p, k))
      prose_add(prose, PROSE_MATH, "%s + \\mu_{%d} = 0", form, 2 - p);
    shown += in_support(c, !p, k);
  }
  Solutions found = case_solve(run, c, p, mix);
  if (found == ONE_SOLUTION) {
    g_auto(Fraction) mu = FRACTION;
    g_autofree char *values = whole_mix_tex(run, p, mix);
    multiplier_against(run, c, p, mix, &mu);
    prose_add(prose, PROSE_TEXT, "That gives $%s = %s$ and $\\mu_{%d} = %q$.", letter_of(p), values,
              2 - p, &mu);
  }
  if (c->possible[p])
    prose_add(prose, PROSE_GOOD,
              found == ONE_SOLUTION ? "The inequalities hold too."
                                    : "These have many solutions, and some meet the inequalities.");
  else if (found == ONE_SOLUTION)
    explain_failure(run, c, p, mix, prose);
  else
    prose_add(prose, PROSE_WARN,
              found == NO_SOLUTION ? "No probabilities solve these equations."
                                   : "These have many solutions, but each that is positive leaves "
                                     "a cheaper strategy outside the support.");
}

static void explain_equilibrium(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  const SupportCase *c = &g_array_index(run->records, SupportCase, step.row);
  gboolean many = FALSE;
  for (int p = 0; p < 2; p++) {
    g_autoptr(ExactMatrix) mix = case_witness(run, c, p);
    g_autofree char *values = whole_mix_tex(run, p, mix);
    g_auto(Fraction) mu = FRACTION;
    multiplier_against(run, c, p, mix, &mu);
    prose_add(prose, PROSE_MATH, "%s = \\mathbf{%s}, \\quad \\mu_{%d} = %q", letter_of(p), values,
              2 - p, &mu);
    many |= case_solve(run, c, p, mix) == MANY_SOLUTIONS;
  }
  prose_add(prose, PROSE_GOOD,
            many ? "This is an equilibrium, and others may share its supports."
                 : "This is an equilibrium.");
}

static void explain_system(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  prose_add(prose, PROSE_MATH, "C_1 y + \\mu_1 e \\ge 0, \\quad x_i(C_1 y + \\mu_1 e)_i = 0");
  prose_add(prose, PROSE_MATH,
            "C_2^\\top x + \\mu_2 e \\ge 0, \\quad y_j(C_2^\\top x + \\mu_2 e)_j = 0");
  prose_add(prose, PROSE_TEXT, "A strategy that is played makes its inequality an equation.");
  note_reduction(run, prose);
  if (run->shown->size[0] + run->shown->size[1] > MOST_STRATEGIES_IN_FULL)
    prose_add(prose, PROSE_NOTE,
              "There are too many cases to list, so only those of extreme equilibria follow.");
}

static void explain_end(const Solution *solution, Step step, Prose *prose) {
  prose_add(prose, PROSE_TEXT, "The cases that succeed have these corners:");
  list_equilibria((const GameRun *)solution, prose);
}

static const Line SYSTEM = {
    "Write the KKT system; then, for each pair of supports $I, J$:", explain_system, FOR_SETUP};
static const Line EQUATIONS[] = {
    {"Solve $(C_2^\\top x)_j + \\mu_2 = 0$, $j \\in J$, and check the rest", explain_equations,
     FOR_FIRST},
    {"Solve $(C_1 y)_i + \\mu_1 = 0$, $i \\in I$, and check the rest", explain_equations,
     FOR_SECOND}};
static const Line FOUND = {"If both hold, $(x, y)$ is an equilibrium", explain_equilibrium,
                           FOR_BOTH};
static const Line END = {"Collect the solutions", explain_end, FOR_SETUP};

static int compare_cases(gconstpointer left, gconstpointer right) {
  const guint32 *a = ((const SupportCase *)left)->support,
                *b = ((const SupportCase *)right)->support;
  int size = __builtin_popcount(a[0]) + __builtin_popcount(a[1]) - __builtin_popcount(b[0]) -
             __builtin_popcount(b[1]);
  return size ? size : a[0] != b[0] ? (a[0] > b[0]) - (a[0] < b[0]) : (a[1] > b[1]) - (a[1] < b[1]);
}

static gboolean fits(const Game *game) {
  return game->size[0] + game->size[1] <= 5;
}

static void list_cases(GameRun *run) {
  const Game *game = run->shown;
  run->records = g_array_new(FALSE, FALSE, sizeof(SupportCase));
  gboolean all = game->size[0] + game->size[1] <= MOST_STRATEGIES_IN_FULL;
  for (SupportCase c = {{1}}; all && c.support[0] < 1U << game->size[0]; c.support[0]++)
    for (c.support[1] = 1; c.support[1] < 1U << game->size[1]; c.support[1]++)
      g_array_append_val(run->records, c);
  for (guint e = 0; !all && e < MIN(run->equilibria.list->len, MOST_CASES); e++) {
    SupportCase c = {.possible = {TRUE, TRUE}};
    for (int p = 0; p < 2; p++)
      for (int i = 0; i < game->size[p]; i++)
        c.support[p] |=
            (guint32)mpq_sgn(
                &equilibrium_at(&run->equilibria, e)->profile.mix[p]->v[game->number[p][i]])
            << i;
    g_array_append_val(run->records, c);
  }
  g_array_sort(run->records, compare_cases);
}

static void walk(GameRun *run, Job *job) {
  Solution *solution = &run->solution;
  if (MAX(run->shown->size[0], run->shown->size[1]) >= MOST_IN_A_SUPPORT || !need_vertices(run)) {
    walk_too_large(run);
    return;
  }
  list_cases(run);
  table_add_field(solution->table, FIELD_WORD, NULL, "I");
  table_add_field(solution->table, FIELD_WORD, NULL, "J");
  table_add_field(solution->table, FIELD_WORD, "outcome", "\\text{outcome}");
  solution_add_lines(solution,
                     (const Line *[]){&SYSTEM, &EQUATIONS[1], &EQUATIONS[0], &FOUND, &END, NULL});
  solution_did(solution, &SYSTEM, 1);
  for (guint k = 0; k < run->records->len; k++) {
    SupportCase *c = &g_array_index(run->records, SupportCase, k);
    double *row = table_add_row(solution->table);
    for (int p = 0; p < 2; p++) {
      g_autofree char *support = support_tex(run->shown, c, p);
      put_word(solution->table, &row[p], tex_printf("$%s$", support));
      c->possible[p] = c->possible[p] || is_possible(run, c, p);
    }
    row[2] = table_word(solution->table, !c->possible[1]   ? "no $y$"
                                         : !c->possible[0] ? "no $x$"
                                                           : "\\textbf{equilibrium}");
    solution_did(solution, &EQUATIONS[1], 1);
    solution_did(solution, &EQUATIONS[0], c->possible[1]);
    solution_did(solution, &FOUND, c->possible[0] && c->possible[1]);
  }
  solution_did(solution, &END, 1);
}

const GameMethod KKT_WALK = {{"kkt", "KKT conditions"}, WALK_KKT, fits, walk};
