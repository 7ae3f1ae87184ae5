/* The polyhedra P and Q: each vertex of P looks for a vertex of Q with the labels that it lacks. */
#include "solvers/games/walks/walks.h"

/* With more vertices than this, only those of equilibria get a row. */
enum { MOST_ROWS = 1000, SHOWN_CONSTRAINTS = 5, SHOWN_PARTNERS = 3 };

static Labels vertex_at(const GameRun *run, int player, guint v) {
  return g_array_index(run->vertices[player], Labels, v);
}

static ExactMatrix *point_at(const GameRun *run, int player, guint v) {
  g_autoptr(ExactMatrix) a = polytope_matrix(run->shown, player);
  return polytope_point(run->shown, player, a, vertex_at(run, player, v));
}

guint next_partner(const GameRun *run, guint x, guint after) {
  Labels needed = labels_missing(run->shown, vertex_at(run, 0, x));
  for (guint y = after + 1; y < run->vertices[1]->len; y++)
    if (labels_cover(vertex_at(run, 1, y), needed))
      return y;
  return 0;
}

static void explain_polyhedra(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  const Game *game = run->shown;
  for (int p = 0; p < 2; p++) {
    g_auto(Fraction) shift = FRACTION;
    g_autoptr(ExactMatrix) a = polytope_matrix(game, p);
    polytope_shift(game, !p, &shift);
    prose_add(prose, PROSE_TEXT,
              mpq_sgn(&shift) ? "$%s$ has $%s \\ge 0$ and, from $C_{%d} - %q < 0$:"
                              : "$%s$ has $%s \\ge 0$ and, from $C_{%d} < 0$:",
              p ? "Q" : "P", letter_of(p), 2 - p, &shift);
    for (int k = 0; k < MIN(a->rows, SHOWN_CONSTRAINTS); k++) {
      g_autofree char *form = form_tex(game, p, ROW(a, k), 1);
      prose_add(prose, PROSE_MATH, "%s \\le 1 \\quad \\text{label %d}", form,
                label_of(run->game, !p, game->number[!p][k]) + 1);
    }
    if (a->rows > SHOWN_CONSTRAINTS)
      prose_add(prose, PROSE_MATH, "\\dots");
  }
  prose_add(prose, PROSE_NOTE, "$x_i = 0$ has label $i$, and $y_j = 0$ label $%d + j$.",
            run->game->size[0]);
  note_reduction(run, prose);
}

static void explain_vertex(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  guint x = g_array_index(run->records, guint, step.row);
  g_autoptr(ExactMatrix) point = point_at(run, 0, x);
  g_autofree char *place = mix_tex(point), *has = labels_tex(run, vertex_at(run, 0, x));
  g_autofree char *lacks = labels_tex(run, labels_missing(run->shown, vertex_at(run, 0, x)));
  prose_add(prose, PROSE_TEXT, "The vertex $\\tilde x = %s$ has the labels $%s$, and lacks $%s$.",
            place, has, lacks);
  prose_add(prose, next_partner(run, x, 0) ? PROSE_GOOD : PROSE_TEXT,
            next_partner(run, x, 0) ? "A vertex of $Q$ has those."
                                    : "No vertex of $Q$ has them all.");
}

static void explain_pair(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  guint x = g_array_index(run->records, guint, step.row);
  for (guint y = 0, shown = 0; shown < SHOWN_PARTNERS && (y = next_partner(run, x, y)); shown++) {
    g_auto(Profile) pair = {{point_at(run, 0, x), point_at(run, 1, y)}};
    g_autofree char *place = mix_tex(pair.mix[1]), *has = labels_tex(run, vertex_at(run, 1, y));
    profile_normalize(&pair);
    g_auto(Profile) whole = profile_lifted(run->shown, run->game, &pair);
    g_autofree char *first = mix_tex(whole.mix[0]), *second = mix_tex(whole.mix[1]);
    prose_add(prose, PROSE_TEXT, "$\\tilde y = %s$ has $%s$. Scaled to add up to 1:", place, has);
    prose_add(prose, PROSE_GOOD, "$x = %s$, $y = %s$", first, second);
  }
}

static void explain_end(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  prose_add(prose, PROSE_TEXT,
            "$P$ has %d vertices and $Q$ has %d. Besides the two origins, these pairs are "
            "completely labelled:",
            run->vertices[0]->len, run->vertices[1]->len);
  list_equilibria(run, prose);
}

static const Line BUILD = {"With costs shifted below 0, build $P = \\{x \\ge 0: C_2^\\top x + e "
                           "\\ge 0\\}$ and $Q = \\{y \\ge 0: C_1 y + e \\ge 0\\}$",
                           explain_polyhedra, FOR_SETUP};
static const Line VERTEX = {"For each vertex of $P$, look in $Q$ for the labels that it lacks",
                            explain_vertex, FOR_FIRST};
static const Line PAIR = {"Scale a completely labelled pair to an equilibrium", explain_pair,
                          FOR_SECOND};
static const Line END = {"Collect the pairs", explain_end, FOR_BOTH};

static gboolean fits(const Game *game) {
  return MAX(game->size[0], game->size[1]) <= 3;
}

static void choose_rows(GameRun *run) {
  guint count = run->vertices[0]->len;
  g_autofree guint8 *matched = g_new0(guint8, count);
  for (guint e = 0; count > MOST_ROWS && e < run->equilibria.list->len; e++)
    matched[equilibrium_at(&run->equilibria, e)->vertex[0]] = TRUE;
  run->records = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint x = 1; x < count && run->records->len < MOST_ROWS; x++)
    if (count <= MOST_ROWS || matched[x])
      g_array_append_val(run->records, x);
}

static void walk(GameRun *run, Job *job) {
  Solution *solution = &run->solution;
  if (!need_vertices(run)) {
    walk_too_large(run);
    return;
  }
  choose_rows(run);
  table_add_field(solution->table, FIELD_WORD, NULL, "\\text{labels in } P");
  table_add_field(solution->table, FIELD_WORD, NULL, "\\text{partner in } Q");
  solution_add_lines(solution, (const Line *[]){&BUILD, &VERTEX, &PAIR, &END, NULL});
  solution_did(solution, &BUILD, 1);
  for (guint k = 0; k < run->records->len; k++) {
    guint x = g_array_index(run->records, guint, k), y = next_partner(run, x, 0);
    g_autofree char *own = labels_tex(run, vertex_at(run, 0, x)),
                    *partner = labels_tex(run, vertex_at(run, 1, y));
    double *row = table_add_row(solution->table);
    put_word(solution->table, &row[0], tex_printf("$%s$", own));
    put_word(solution->table, &row[1],
             y ? tex_printf("$%s$%s", partner, next_partner(run, x, y) ? ", …" : "")
               : g_strdup("none"));
    solution_did(solution, &VERTEX, 1);
    solution_did(solution, &PAIR, y > 0);
  }
  solution_did(solution, &END, 1);
}

const GameMethod POLYHEDRA_WALK = {{"polyhedra", "Polyhedra P and Q"}, WALK_POLYHEDRA, fits, walk};
