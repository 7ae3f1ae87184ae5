/* The equilibria of a finite game: in words, as a table, and in JSON. */
#include "solvers/games/walks/walks.h"

enum { SHOWN_SUBSETS = 3, SHOWN_MEMBERS = 8, MOST_LISTED = 2000 };

static char *signed_tex(const Fraction *cost, gboolean negated) {
  g_auto(Fraction) value = FRACTION;
  (negated ? mpq_neg : mpq_set)(&value, cost);
  return fraction_short_tex(&value);
}

static void describe(const Solution *solution, Prose *prose) {
  const Game *game = ((const GameRun *)solution)->game;
  if (game->one_matrix)
    prose_add(prose, PROSE_NOTE, "Player 1 picks a row and %s; player 2 picks a column and %s.",
              game->payoffs ? "maximizes" : "minimizes", game->payoffs ? "minimizes" : "maximizes");
  else
    prose_add(prose, PROSE_NOTE,
              "Player 1 picks a row and player 2 a column. Each %s their own matrix.",
              game->payoffs ? "maximizes" : "minimizes");
  if (game->payoffs && ((const GameRun *)solution)->method->kind > WALK_PURE)
    prose_add(prose, PROSE_NOTE, "The formulas use costs, which are minus these payoffs.");
}

static void detail(const Solution *solution, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  for (int p = 0; p < (run->game->one_matrix ? 1 : 2); p++) {
    g_autoptr(ExactMatrix) entries = game_entries(run->game, p);
    g_autoptr(Matrix) shown = exact_matrix_round(entries);
    prose_add(prose, PROSE_MATH, "%s = %m", run->game->one_matrix ? "C" : p ? "C_2" : "C_1", shown);
  }
  if (run->game->one_matrix)
    prose_add(prose, PROSE_NOTE, "As a bimatrix game, $C_1 = C$ and $C_2 = -C$.");
  prose_add(prose, PROSE_TEXT, "Strict dominance leaves a $%d \\times %d$ game.",
            run->reduced->size[0], run->reduced->size[1]);
}

static void describe_subsets(const Equilibria *equilibria, Prose *prose) {
  int shown = 0;
  for (guint s = 0; s < equilibria->subsets->len; s++) {
    const GArray *subset = equilibria->subsets->pdata[s];
    if (subset->len == 1 || shown++ >= SHOWN_SUBSETS)
      continue;
    g_autoptr(GString) members = g_string_new(NULL);
    for (guint k = 0; k < MIN(subset->len, SHOWN_MEMBERS); k++)
      tex_append(members, "%s$E_{%d}$", k > 0 ? ", " : "", g_array_index(subset, int, k) + 1);
    prose_add(prose, PROSE_TEXT, "Any mix of %s%s is an equilibrium too.", members->str,
              subset->len > SHOWN_MEMBERS ? ", …" : "");
  }
  if (shown > SHOWN_SUBSETS)
    prose_add(prose, PROSE_NOTE, "There are %d such sets in all.", shown);
}

static void answer(const Solution *solution, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  const Equilibria *equilibria = &run->equilibria;
  const Equilibrium *first = equilibrium_at(equilibria, 0);
  list_equilibria(run, prose);
  describe_subsets(equilibria, prose);
  g_autofree char *one = signed_tex(&first->cost[0], run->game->payoffs),
                  *two = signed_tex(&first->cost[1], run->game->payoffs);
  if (run->game->one_matrix)
    prose_add(prose, PROSE_TEXT, "The value of the game is $%s$.", one);
  else if (equilibria->list->len == 1)
    prose_add(prose, PROSE_TEXT, "The %s are $%s$ and $%s$.",
              run->game->payoffs ? "payoffs" : "costs", one, two);
  if (equilibria->complete)
    prose_add(prose, PROSE_GOOD, "There are no others. Check: the gap is exactly 0%s.",
              equilibria->list->len > 1 ? " at each" : "");
  else
    prose_add(prose, PROSE_WARN,
              "The list is not complete: %s. This comes from %s, and its gap is exactly 0.",
              equilibria->vertices[0] ? "there are too many to list"
                                      : "the game is too large to list them all",
              equilibria->how);
  if (!run->point_given)
    return;
  g_autoptr(GString) merits = g_string_new("At the point:");
  for (int k = 0; k < MERITS; k++) {
    g_autofree char *value = fraction_short_tex(&run->merits[k]);
    tex_append(merits, " $%s = %s$%s", merit_tex(k), value, k + 1 < MERITS ? "," : ".");
  }
  prose_add(prose, PROSE_TEXT, "%s", merits->str);
}

void add_equilibria_table(GameRun *run) {
  static const char *const HEADERS[] = {"x",      "y",      "\\text{cost}_1", "\\text{cost}_2",
                                        "\\mu_1", "\\mu_2", "\\text{subsets}"};
  const Equilibria *equilibria = &run->equilibria;
  guint count = MIN(equilibria->list->len, MOST_LISTED);
  Table *table = table_new("E", 1);
  for (gsize k = 0; k < G_N_ELEMENTS(HEADERS); k++)
    table_add_field(table, FIELD_WORD, NULL, HEADERS[k]);
  g_autofree GString **subsets = g_new0(GString *, count);
  for (guint s = 0; s < equilibria->subsets->len; s++) {
    const GArray *subset = equilibria->subsets->pdata[s];
    for (guint k = 0, e; k < subset->len && (e = g_array_index(subset, int, k)) < count; k++) {
      subsets[e] = subsets[e] ? g_string_append(subsets[e], ", ") : g_string_new(NULL);
      tex_append(subsets[e], "%d", s + 1);
    }
  }
  for (guint e = 0; e < count; e++) {
    const Equilibrium *equilibrium = equilibrium_at(equilibria, e);
    double *row = table_add_row(table);
    for (int k = 0; k < 6; k++) {
      g_autofree char *tex = k < 2 ? mix_tex(equilibrium->profile.mix[k])
                                   : signed_tex(&equilibrium->cost[k % 2], k >= 4);
      put_word(table, &row[k], tex_printf("$%s$", tex));
    }
    if (subsets[e])
      put_word(table, &row[6], g_string_free(subsets[e], FALSE));
  }
  solution_add_listing(&run->solution, (Listing){"Equilibria", table});
}

static void put_fraction(Json *json, const char *name, const Fraction *q, gboolean negated) {
  g_auto(Fraction) value = FRACTION;
  (negated ? mpq_neg : mpq_set)(&value, q);
  g_autofree char *text = fraction_to_string(&value);
  json_put_string(json, name, text);
}

static void write_equilibrium(const Equilibrium *e, Json *json) {
  json_open_object(json, NULL);
  for (int p = 0; p < 2; p++) {
    json_open_array(json, letter_of(p));
    for (int i = 0; i < e->profile.mix[p]->cols; i++)
      put_fraction(json, NULL, &e->profile.mix[p]->v[i], FALSE);
    json_close(json);
  }
  for (int k = 0; k < 4; k++)
    put_fraction(json, (const char *[]){"cost1", "cost2", "mu1", "mu2"}[k], &e->cost[k % 2],
                 k >= 2);
  json_close(json);
}

static void write_result(const Solution *solution, Json *json) {
  const GameRun *run = (const GameRun *)solution;
  const Equilibria *equilibria = &run->equilibria;
  json_put_indices(json, "rows_left", run->reduced->size[0], run->reduced->number[0]);
  json_put_indices(json, "columns_left", run->reduced->size[1], run->reduced->number[1]);
  json_open_array(json, "pure");
  for (int i = 0; i < run->game->size[0]; i++)
    for (int j = 0; j < run->game->size[1]; j++)
      if (is_pure_equilibrium(run, i, j))
        json_put_indices(json, NULL, 2, (int[]){i, j});
  json_close(json);
  json_open_array(json, "equilibria");
  for (guint e = 0; e < equilibria->list->len; e++)
    write_equilibrium(equilibrium_at(equilibria, e), json);
  json_close(json);
  json_put_bool(json, "complete", equilibria->complete);
  json_open_array(json, "components");
  for (guint s = 0; s < equilibria->subsets->len; s++) {
    const GArray *subset = equilibria->subsets->pdata[s];
    json_put_indices(json, NULL, (int)subset->len, (const int *)subset->data);
  }
  json_close(json);
  if (run->game->one_matrix)
    put_fraction(json, "value", &equilibrium_at(equilibria, 0)->cost[0], run->game->payoffs);
  for (int k = 0; run->point_given && k < MERITS; k++)
    put_fraction(json, (const char *[]){"gap", "regularized_gap", "d_gap"}[k], &run->merits[k],
                 FALSE);
}

static void clear(Solution *solution) {
  GameRun *run = (GameRun *)solution;
  for (int p = 0; p < 2; p++) {
    g_free(run->best[p]);
    g_clear_pointer(&run->vertices[p], g_array_unref);
  }
  for (int k = 0; k < MERITS; k++)
    mpq_clear(&run->merits[k]);
  g_clear_pointer(&run->records, g_array_unref);
  g_clear_pointer(&run->removals, g_array_unref);
  equilibria_clear(&run->equilibria);
  landscape_clear(&run->landscape);
  profile_clear(&run->point);
  game_free(run->reduced);
  game_free(run->game);
}

const SolutionClass *game_solution_class(WalkKind kind) {
#define WITH_ROWS(name)                                                                            \
  { name, "The game in full", describe, detail, answer, write_result, clear }
  static const SolutionClass CLASSES[] = {
      WITH_ROWS("Deletion"), WITH_ROWS("Line"),   WITH_ROWS("Program"), WITH_ROWS("Player"),
      WITH_ROWS("Case"),     WITH_ROWS("Corner"), WITH_ROWS("Start"),   WITH_ROWS("Descent")};
#undef WITH_ROWS
  return &CLASSES[kind];
}
