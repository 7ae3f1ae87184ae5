/* The best-response mappings, and where their graphs meet. */
#include "solvers/games/walks/walks.h"

enum { SHOWN_FORMS = 6 };

ExactMatrix *two_way_mix(const Fraction *p) {
  ExactMatrix *mix = exact_matrix_new(1, 2);
  mpq_set(&mix->v[0], p);
  mpq_set_ui(&mix->v[1], 1, 1);
  mpq_sub(&mix->v[1], &mix->v[1], p);
  return mix;
}

/* Follows the lowest of the other's cost lines from p = 0, each time to the next that crosses it.
 */
ExactMatrix *response_breakpoints(const Game *game, int player) {
  const ExactMatrix *cost = game->cost[!player];
  g_autoptr(ExactMatrix) slopes = exact_matrix_new(1, cost->rows);
  g_autoptr(ExactMatrix) points = exact_matrix_new(1, cost->rows + 1);
  g_auto(Fraction) crossing = FRACTION;
  g_auto(Fraction) closing = FRACTION;
  int line = 0, count = 1;
  for (int k = 0; k < cost->rows; k++) {
    mpq_sub(&slopes->v[k], &AT(cost, k, 0), &AT(cost, k, 1));
    line = mpq_cmp(&AT(cost, k, 1), &AT(cost, line, 1)) < 0 ? k : line;
  }
  for (int next = line; next >= 0; line = next) {
    next = -1;
    mpq_set_ui(&points->v[count], 1, 1);
    for (int k = 0; k < cost->rows; k++) {
      mpq_sub(&closing, &slopes->v[line], &slopes->v[k]);
      if (mpq_sgn(&closing) <= 0)
        continue;
      mpq_sub(&crossing, &AT(cost, k, 1), &AT(cost, line, 1));
      mpq_div(&crossing, &crossing, &closing);
      if (mpq_cmp(&crossing, &points->v[count]) < 0) {
        mpq_set(&points->v[count], &crossing);
        next = k;
      }
    }
    count += !mpq_equal(&points->v[count], &points->v[count - 1]);
  }
  ExactMatrix *found = exact_matrix_new(1, count);
  for (int k = 0; k < count; k++)
    mpq_set(&found->v[k], &points->v[k]);
  return found;
}

/* With two strategies a response is the share of the first, as in the course; otherwise a set. */
static char *response_tex(const Game *game, int player, const Fraction *p) {
  g_autoptr(ExactMatrix) mix = two_way_mix(p);
  g_autoptr(ExactMatrix) costs = game_costs_against(game, player, mix);
  g_autofree guint8 *best = g_new(guint8, costs->cols);
  for (int k = 0; k < costs->cols; k++)
    best[k] = mpq_equal(&costs->v[k], exact_extreme(costs, -1)) != 0;
  return costs->cols != 2 ? set_tex(game, player, best)
                          : g_strdup(best[0] && best[1] ? "[0, 1]"
                                     : best[0]          ? "1"
                                                        : "0");
}

/* Piece 2k is breakpoint k, and piece 2k + 1 the open interval after it. */
static char *piece_tex(const Game *game, int player, const ExactMatrix *points, int piece) {
  g_auto(Fraction) p = FRACTION;
  mpq_add(&p, &points->v[piece / 2], &points->v[(piece + 1) / 2]);
  mpq_div_2exp(&p, &p, 1);
  return response_tex(game, player, &p);
}

static void describe_pieces(const Game *game, int player, Prose *prose) {
  g_autoptr(ExactMatrix) points = response_breakpoints(game, !player);
  g_autofree char *variable =
      tex_printf("%s_{%d}", letter_of(!player), game->number[!player][0] + 1);
  g_autoptr(GString) cases = g_string_new(NULL);
  for (int first = 0, last, pieces = 2 * points->cols - 1; first < pieces; first = last + 1) {
    g_autofree char *value = piece_tex(game, player, points, first);
    for (last = first; last + 1 < pieces; last++) {
      g_autofree char *next = piece_tex(game, player, points, last + 1);
      if (!g_str_equal(next, value))
        break;
    }
    tex_append(cases, "%s%s & \\text{if } %s ", first ? " \\\\ " : "", value, variable);
    if (first == last && first % 2 == 0)
      tex_append(cases, "= %q", &points->v[first / 2]);
    else
      tex_append(cases, "\\in %s%q, %q%s", first % 2 ? "(" : "[", &points->v[first / 2],
                 &points->v[(last + 1) / 2], last % 2 ? ")" : "]");
  }
  prose_add(prose, PROSE_MATH, "B_{%d}(%s) = \\begin{cases}%s\\end{cases}", player + 1, variable,
            cases->str);
  if (game->size[player] == 2)
    prose_add(prose, PROSE_NOTE, "Its values are those of $%s_{%d}$.", letter_of(player),
              game->number[player][0] + 1);
}

static void explain_response(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  const Game *game = run->shown;
  int p = step.row;
  g_autoptr(GString) forms = g_string_new(NULL);
  for (int k = 0; k < MIN(game->size[p], SHOWN_FORMS); k++) {
    g_autofree char *form = form_tex(game, !p, ROW(game->cost[p], k), 1);
    tex_append(forms, "%s$%s$", k == 0 ? "" : k + 1 < game->size[p] ? ", " : " and ", form);
  }
  prose_add(
      prose, PROSE_TEXT, "The %s cost player %d %s%s. A best response uses only the cheapest.",
      p ? "columns" : "rows", p + 1, forms->str, game->size[p] > SHOWN_FORMS ? ", and so on" : "");
  if (game->size[!p] == 2)
    describe_pieces(game, p, prose);
  if (p == 0)
    note_reduction(run, prose);
}

static void explain_meeting(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  gboolean overlap = run->equilibria.subsets->len < run->equilibria.list->len;
  prose_add(prose, PROSE_TEXT,
            overlap ? "The graphs overlap, so there are whole sets of equilibria. Their corners are"
                    : "Each strategy is a best response to the other at");
  list_equilibria(run, prose);
}

static const Line RESPONSES[] = {
    {"$B_1(y) = \\arg\\min_x x^\\top C_1 y$", explain_response, FOR_FIRST},
    {"$B_2(x) = \\arg\\min_y x^\\top C_2 y$", explain_response, FOR_SECOND}};
static const Line MEETING = {"Find where $x \\in B_1(y)$ and $y \\in B_2(x)$", explain_meeting,
                             FOR_BOTH};

static gboolean fits(const Game *game) {
  return game->size[0] == 2 && game->size[1] == 2;
}

static void walk(GameRun *run, Job *job) {
  Solution *solution = &run->solution;
  if (MIN(run->shown->size[0], run->shown->size[1]) == 1 &&
      MIN(run->game->size[0], run->game->size[1]) <= 3)
    run->shown = run->game;
  table_add_field(solution->table, FIELD_WORD, NULL, "\\text{mapping}");
  table_add_field(solution->table, FIELD_WORD, NULL, "\\text{changes at}");
  solution_add_lines(solution, (const Line *[]){&RESPONSES[0], &RESPONSES[1], &MEETING, NULL});
  for (int p = 0; p < 2; p++) {
    g_autoptr(ExactMatrix) points =
        run->shown->size[!p] == 2 ? response_breakpoints(run->shown, !p) : NULL;
    GString *inner = g_string_new(NULL);
    for (int k = 1; points && k + 1 < points->cols; k++)
      tex_append(inner, "%s$%q$", k > 1 ? ", " : "", &points->v[k]);
    double *row = table_add_row(solution->table);
    put_word(solution->table, &row[0], tex_printf("$B_{%d}$", p + 1));
    put_word(solution->table, &row[1], g_string_free(inner, FALSE));
    solution_did(solution, &RESPONSES[p], 1);
  }
  solution_did(solution, &MEETING, 1);
}

const GameMethod RESPONSE_WALK = {{"best-response", "Best responses"}, WALK_RESPONSE, fits, walk};
