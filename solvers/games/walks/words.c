/* Games in words and formulas. */
#include "solvers/games/walks/walks.h"

#include "solvers/base/number.h"

enum { SHOWN_ENTRIES = 10, SHOWN_EQUILIBRIA = 4, LONGEST_FRACTION_BITS = 70, LONGEST_NAME = 16 };

/* A fraction of fifty digits says less than its decimal. The JSON answer has it in full. */
static void append_short(GString *out, const Fraction *q) {
  if (fraction_bits(q) > LONGEST_FRACTION_BITS)
    tex_append(out, "%r\\dots", fraction_to_double(q));
  else
    tex_append(out, "%q", q);
}

char *mix_tex(const ExactMatrix *mix) {
  GString *out = g_string_new(mix->cols > 1 ? "(" : "");
  for (int i = 0; i < MIN(mix->cols, SHOWN_ENTRIES); i++)
    append_short(g_string_append(out, i > 0 ? ", " : ""), &mix->v[i]);
  g_string_append(out, mix->cols > SHOWN_ENTRIES ? ", \\dots)" : mix->cols > 1 ? ")" : "");
  return g_string_free(out, FALSE);
}

char *fraction_short_tex(const Fraction *q) {
  GString *out = g_string_new(NULL);
  append_short(out, q);
  return g_string_free(out, FALSE);
}

char *labels_tex(const GameRun *run, Labels labels) {
  const Game *game = run->shown;
  GString *out = g_string_new("\\{");
  for (int p = 0; p < 2; p++)
    for (int i = 0; i < game->size[p]; i++)
      if (labels_has(labels, label_of(game, p, i)))
        tex_append(out, "%s%d", out->len > 2 ? ", " : "",
                   label_of(run->game, p, game->number[p][i]) + 1);
  return g_string_free(g_string_append(out, "\\}"), FALSE);
}

char *strategy_name_tex(const Game *game, int player, int position) {
  const char *name = game->names[player]->pdata[game->number[player][position]];
  g_autofree char *start = g_utf8_substring(name, 0, MIN(g_utf8_strlen(name, -1), LONGEST_NAME));
  return tex_printf("%u%s", start, strlen(start) < strlen(name) ? "…" : "");
}

char *strategy_tex(const Game *game, int player, int position) {
  g_autofree char *name = strategy_name_tex(game, player, position);
  return tex_printf(*name ? "%s %d (%s)" : "%s %d", player ? "column" : "row",
                    game->number[player][position] + 1, name);
}

const char *merit_tex(Merit merit) {
  return merit == MERIT_GAP           ? "\\psi"
         : merit == MERIT_REGULARIZED ? "\\psi_\\alpha"
                                      : "\\psi_{\\alpha,\\beta}";
}

char *form_tex(const Game *game, int player, const Fraction *coefficients, int sign) {
  GString *out = g_string_new(NULL);
  g_auto(Fraction) size = FRACTION;
  for (int i = 0, shown = 0; i < game->size[player] && shown <= SHOWN_ENTRIES; i++) {
    if (mpq_sgn(&coefficients[i]) == 0)
      continue;
    mpq_abs(&size, &coefficients[i]);
    g_string_append(out, sign * mpq_sgn(&coefficients[i]) < 0 ? " - " : shown > 0 ? " + " : "");
    if (mpq_cmp_ui(&size, 1, 1) != 0 && shown < SHOWN_ENTRIES)
      fraction_append_tex(out, &size, TRUE);
    tex_append(out, shown++ < SHOWN_ENTRIES ? "%s_{%d}" : "\\dots", letter_of(player),
               game->number[player][i] + 1);
  }
  return g_string_free(g_string_append(out, out->len ? "" : "0"), FALSE);
}

char *set_tex(const Game *game, int player, const guint8 *members) {
  GString *out = g_string_new("\\{");
  for (int i = 0, shown = 0; i < game->size[player] && shown <= SHOWN_ENTRIES; i++)
    if (members[i])
      tex_append(out, shown++ < SHOWN_ENTRIES ? "%s%d" : "%s\\dots", out->len > 2 ? ", " : "",
                 game->number[player][i] + 1);
  return g_string_free(g_string_append(out, "\\}"), FALSE);
}

void put_word(Table *table, double *cell, char *tex) {
  *cell = table_word(table, tex);
  g_free(tex);
}

void list_equilibria(const GameRun *run, Prose *prose) {
  guint count = run->equilibria.list->len;
  for (guint i = 0; i < MIN(count, SHOWN_EQUILIBRIA); i++) {
    const Profile *profile = &equilibrium_at(&run->equilibria, i)->profile;
    g_autofree char *x = mix_tex(profile->mix[0]), *y = mix_tex(profile->mix[1]);
    g_autofree char *name = count > 1 ? tex_printf("$E_{%d}$: ", i + 1) : g_strdup("");
    prose_add(prose, PROSE_TEXT, "%s$x = %s$, $y = %s$", name, x, y);
  }
  if (count > SHOWN_EQUILIBRIA)
    prose_add(prose, PROSE_NOTE, "The table of equilibria has the other %d.",
              count - SHOWN_EQUILIBRIA);
}

void note_reduction(const GameRun *run, Prose *prose) {
  if (run->shown != run->game && run->removals->len > 0)
    prose_add(prose, PROSE_NOTE,
              "The dominated strategies are left out, since no equilibrium uses them. That leaves "
              "a $%d \\times %d$ game.",
              run->shown->size[0], run->shown->size[1]);
}

static void explain_too_large(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  prose_add(
      prose, PROSE_TEXT,
      "A $%d \\times %d$ game has too many cases to go through this way. The answer comes from %s.",
      run->shown->size[0], run->shown->size[1], run->equilibria.how);
}

void walk_too_large(GameRun *run) {
  static const Line LINE = {"Solve the game directly", explain_too_large, FOR_SETUP};
  g_ptr_array_add(run->solution.lines, (gpointer)&LINE);
  solution_did(&run->solution, &LINE, 1);
}

gboolean need_vertices(GameRun *run) {
  for (int p = 0; p < 2 && polytope_is_listable(run->shown); p++)
    run->vertices[p] = run->shown == run->reduced ? g_array_ref(run->equilibria.vertices[p])
                                                  : polytope_vertices(run->shown, p, NULL);
  return run->vertices[0] != NULL;
}
