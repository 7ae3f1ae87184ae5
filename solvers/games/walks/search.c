/* What the multistart walk-throughs share: their starts, their record and their verdict. */
#include "solvers/games/walks/walks.h"

#include <math.h>

static void search_clear(gpointer data) {
  g_array_unref(((LocalSearch *)data)->path);
  g_array_unref(((LocalSearch *)data)->values);
}

void search_add_fields(GameRun *run) {
  Table *table = run->solution.table;
  run->records = g_array_new(FALSE, FALSE, sizeof(LocalSearch));
  g_array_set_clear_func(run->records, search_clear);
  table_add_field(table, FIELD_WORD, NULL, "\\text{on}");
  table_add_field(table, FIELD_INTEGER, "iterations", "\\text{iter.}");
  table_add_field(table, FIELD_NUMBER, "merit", "\\text{value}");
  table_add_field(table, FIELD_WORD, NULL, "\\text{ends at}");
}

void search_random_start(const GameRun *run, GRand *random, double *z) {
  for (int p = 0; p < 2; z += run->game->size[p++]) {
    double sum = 0;
    for (int i = 0; i < run->game->size[p]; i++)
      sum += z[i] = -log(1 - g_rand_double(random)) + 1e-12; /* uniform on the simplex */
    vector_scale(run->game->size[p], 1 / sum, z, z);
  }
}

LocalSearch *search_begin(GameRun *run, Merit merit) {
  LocalSearch search = {merit, g_array_new(FALSE, FALSE, sizeof(double)),
                        g_array_new(FALSE, FALSE, sizeof(double))};
  g_array_append_val(run->records, search);
  return &g_array_index(run->records, LocalSearch, run->records->len - 1);
}

void search_note(const GameRun *run, LocalSearch *search, const double *z, double value) {
  g_array_append_vals(search->path, z, run->landscape.n);
  g_array_append_val(search->values, value);
}

static int judge(const GameRun *run, const double *end) {
  const Landscape *l = &run->landscape;
  g_autofree double *z = vector_dup(l->n, end);
  landscape_project(l, z);
  double spread = 0;
  for (int p = 0; p < 2; p++)
    spread += fraction_to_double(exact_extreme(run->game->cost[p], 1)) -
              fraction_to_double(exact_extreme(run->game->cost[p], -1));
  if (!(landscape_value(l, MERIT_GAP, z, NULL) <= 1e-5 * spread + 1e-14) ||
      vector_distance(l->n, z, end) > 1e-3)
    return REACHED_NOTHING;
  for (guint e = 0; e < run->equilibria.list->len; e++) {
    const Profile *profile = &equilibrium_at(&run->equilibria, e)->profile;
    gboolean near = TRUE;
    for (int k = 0; near && k < l->n; k++)
      near = fabs(z[k] - mpq_get_d(k < l->size[0] ? &profile->mix[0]->v[k]
                                                  : &profile->mix[1]->v[k - l->size[0]])) < 1e-3;
    if (near)
      return (int)e;
  }
  return REACHED_MIXTURE;
}

void search_end(GameRun *run, LocalSearch *search) {
  Table *table = run->solution.table;
  search->reached = judge(run, search_point(run, search, search->values->len - 1));
  double *row = table_add_row(table);
  put_word(table, &row[0], tex_printf("$%s$", merit_tex(search->merit)));
  row[1] = search->iterations;
  row[2] = fmax(g_array_index(search->values, double, search->values->len - 1), 0);
  put_word(table, &row[3],
           search->reached >= 0
               ? tex_printf("$E_{%d}$", search->reached + 1)
               : g_strdup(search->reached == REACHED_MIXTURE ? "equilibrium" : "stuck"));
}

static void describe_point(const GameRun *run, const double *z, Prose *prose) {
  g_autofree double *shown = vector_dup(run->landscape.n, z);
  for (int k = 0; k < run->landscape.n; k++)
    shown[k] = round(shown[k] * 1e4) / 1e4;
  prose_add(prose, PROSE_TEXT, "$x \\approx %v$, $y \\approx %v$", run->game->size[0], shown,
            run->game->size[1], shown + run->game->size[0]);
}

void search_explain_start(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  const LocalSearch *search = &g_array_index(run->records, LocalSearch, step.row);
  describe_point(run, search_point(run, search, 0), prose);
  prose_add(prose, PROSE_MATH, "%s \\approx %r", merit_tex(search->merit),
            g_array_index(search->values, double, 0));
}

void search_explain_end(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  const LocalSearch *search = &g_array_index(run->records, LocalSearch, step.row);
  guint last = search->values->len - 1;
  prose_add(prose, PROSE_TEXT, "From $%r$, $%s$ falls to $%r$ in %d iteration%s, at",
            g_array_index(search->values, double, 0), merit_tex(search->merit),
            fmax(g_array_index(search->values, double, last), 0), search->iterations,
            plural(search->iterations));
  describe_point(run, search_point(run, search, last), prose);
  if (search->reached >= 0)
    prose_add(prose, PROSE_GOOD, "That is the equilibrium $E_{%d}$.", search->reached + 1);
  else if (search->reached == REACHED_MIXTURE)
    prose_add(
        prose, PROSE_GOOD,
        "That is an equilibrium to this accuracy, though not one of those listed as extreme.");
  else
    prose_add(prose, PROSE_WARN,
              "It is stuck above zero, so this is no equilibrium. The function is not convex, "
              "which is why many starts are tried.");
}
