/* The simplex method, in exact fractions: from vertex to vertex along edges on which f falls. */
#include "solvers/constrained/run.h"

#include "solvers/constrained/tableau.h"

enum { PHASE, ENTERS_TEXT, LEAVES_TEXT, COLUMN, PIVOT_ROW, LEAVING }; /* own fields */

static const double *own(const Run *run, int k) {
  return run_row(run, k) + run->at.own;
}

int simplex_focus(const Run *run, Step step) {
  Progress stage = solution_line(&run->solution, step)->stage;
  double i = own(run, step.row)[stage == AT_MOVE ? LEAVING : COLUMN] - run->n;
  return i >= 0 && i < run->region->m ? (int)i : -1;
}

/* With the artificial variable added to every row that is negative. */
static Tableau *first_tableau(const Run *run) {
  Tableau *t = tableau_new(run->region, run->setting->problem->objective->f->quadratic,
                           run->setting->x0_given ? run->setting->x0 : NULL);
  mpq_set_si(&AT(t->a, t->artificial_cost, t->artificial), 1, 1);
  for (int i = 0; i < t->cost; i++)
    if (tableau_is_signed(t, i) && mpq_sgn(&AT(t->a, i, t->right)) < 0)
      mpq_set_si(&AT(t->a, i, t->artificial), -1, 1);
  return t;
}

static Tableau *replay(const Run *run, int k) {
  Tableau *t = first_tableau(run);
  for (int i = 0; i < k; i++)
    tableau_pivot(t, (int)own(run, i)[PIVOT_ROW], (int)own(run, i)[COLUMN]);
  return t;
}

static void show_tableau(const Run *run, const Tableau *t, int k, gboolean with_pivot,
                         Prose *prose) {
  gboolean first = own(run, k)[PHASE] == 1;
  double value = first ? 0 - fraction_to_double(&AT(t->a, t->artificial_cost, t->right))
                       : nlp_value(run->nlp, NLP_OBJECTIVE, run_point(run, k));
  tableau_describe(t, first ? t->artificial_cost : t->cost, value,
                   with_pivot ? (int)own(run, k)[PIVOT_ROW] : -1, (int)own(run, k)[COLUMN], prose);
}

static void explain_start(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  g_autoptr(Tableau) t = replay(run, 0);
  prose_add(prose, PROSE_TEXT,
            "Each slack is $s_i = -g_i \\ge 0$. This basis is not feasible, so phase one "
            "adds $a$ to the negative rows, lets it enter at the worst, and then minimizes it.");
  show_tableau(run, t, 0, TRUE, prose);
}

static void explain_entering(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  g_autoptr(Tableau) t = replay(run, step.row);
  int column = (int)own(run, step.row)[COLUMN];
  show_tableau(run, t, step.row, FALSE, prose);
  g_autofree char *name = column >= 0 ? tableau_name_tex(t, column) : NULL;
  if (name)
    prose_add(prose, PROSE_TEXT, "%s falls as $%s$ leaves 0, so $%s$ enters.",
              own(run, step.row)[PHASE] == 1 ? "The cost of phase one" : "$f$", name, name);
  else
    prose_add(prose, solution->status == STATUS_SOLVED ? PROSE_GOOD : PROSE_WARN, "%s",
              solution->message);
}

static void explain_leaving(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  int row = (int)own(run, step.row)[PIVOT_ROW], column = (int)own(run, step.row)[COLUMN];
  g_autoptr(Tableau) t = replay(run, step.row);
  show_tableau(run, t, step.row, TRUE, prose);
  if (row < 0) {
    prose_add(prose, PROSE_WARN, "No row limits it. %s", solution->message);
    return;
  }
  g_auto(Fraction) ratio = FRACTION;
  mpq_div(&ratio, &AT(t->a, row, t->right), &AT(t->a, row, column));
  g_autofree char *entering = tableau_name_tex(t, column),
                  *leaving = tableau_name_tex(t, t->basic[row]);
  prose_add(prose, PROSE_TEXT, "$%s$ is the first to reach 0, at $%s = %q$, so it leaves.", leaving,
            entering, &ratio);
  if (mpq_sgn(&ratio) == 0)
    prose_add(prose, PROSE_NOTE,
              "This pivot is degenerate: the basis changes, but the vertex stays.");
}

static const Line START = {"Phase one: reach a vertex by minimizing $a$", explain_start, AT_MOVE};
static const Line ENTER = {"A variable of negative reduced cost enters; stop if there is none",
                           explain_entering, AT_POINT};
static const Line LEAVE = {"The least ratio tells which leaves; pivot", explain_leaving, AT_MOVE};

static int choose_entering(const Tableau *t, int cost, gboolean dantzig) {
  int best = -1, n = t->region->n;
  for (int j = 0; j < n + t->region->m; j++) {
    const Fraction *c = &AT(t->a, cost, j);
    if (j < n ? mpq_sgn(c) == 0 : mpq_sgn(c) >= 0)
      continue;
    int order = best >= 0 && dantzig ? mpq_cmp(c, &AT(t->a, cost, best)) : 0;
    if (best < 0 || order < 0 || (order == 0 && tableau_rank(t, j) < tableau_rank(t, best)))
      best = j;
  }
  return best;
}

/* The artificial variable first enters at the most negative row, and so at the greatest ratio. */
static int choose_leaving(const Tableau *t, int column) {
  int best = -1, sign = column == t->artificial ? -1 : 1;
  g_auto(Fraction) ratio = FRACTION, least = FRACTION;
  for (int i = 0; i < t->cost; i++) {
    if (!tableau_is_signed(t, i) || mpq_sgn(&AT(t->a, i, column)) != sign)
      continue;
    mpq_div(&ratio, &AT(t->a, i, t->right), &AT(t->a, i, column));
    int order = best < 0 ? -1 : sign * mpq_cmp(&ratio, &least);
    if (order < 0 ||
        (order == 0 && tableau_rank(t, t->basic[i]) < tableau_rank(t, t->basic[best]))) {
      best = i;
      mpq_set(&least, &ratio);
    }
  }
  return best;
}

static double name_cell(Run *run, const Tableau *t, int column) {
  g_autofree char *name = tableau_name_tex(t, column);
  g_autofree char *cell = tex_printf("$%s$", name);
  return table_word(run->solution.table, cell);
}

static gboolean finish(Run *run, const Tableau *t, gboolean phase_one) {
  for (int i = 0; i < run->count; i++)
    run->w[i] = fraction_to_double(&AT(t->a, t->cost, run->n + i));
  if (phase_one)
    return solution_end(&run->solution, STATUS_INFEASIBLE, "Infeasible",
                        "Phase one ends with $a = %q > 0$, so the feasible region is empty.",
                        &AT(t->a, tableau_row_of(t, t->artificial), t->right));
  return solution_end(&run->solution, STATUS_SOLVED, "Optimal",
                      "No reduced cost is negative. Those of the slacks are the multipliers.");
}

static char *basis_key(const Tableau *t) {
  char *key = g_strnfill(t->right, '0');
  for (int i = 0; i < t->cost; i++)
    key[t->basic[i]] = '1';
  return key;
}

static gboolean iterate(Run *run, Tableau *t, gboolean dantzig, GHashTable *seen) {
  gboolean opening = run->solution.iterations == 0 && choose_leaving(t, t->artificial) >= 0;
  gboolean phase_one = opening || tableau_row_of(t, t->artificial) >= 0;
  tableau_point(t, run->x);
  double *fields = run_record(run) + run->at.own;
  gboolean fresh = g_hash_table_add(seen, basis_key(t));
  int column = opening  ? t->artificial
               : !fresh ? -1
                        : choose_entering(t, phase_one ? t->artificial_cost : t->cost, dantzig);
  int row = column < 0 ? -1 : choose_leaving(t, column);
  fields[PHASE] = phase_one ? 1 : 2;
  fields[COLUMN] = column;
  fields[PIVOT_ROW] = row;
  solution_did(&run->solution, opening ? &START : &ENTER, 1);
  if (!fresh)
    return solution_end(&run->solution, STATUS_NOT_CONVERGED, "Cycling",
                        "This basis has occurred before. Dantzig's rule can cycle at a degenerate "
                        "vertex; Bland's cannot.");
  if (column < 0)
    return finish(run, t, phase_one);
  fields[ENTERS_TEXT] = name_cell(run, t, column);
  if (!opening)
    solution_did(&run->solution, &LEAVE, 1);
  if (row < 0)
    return run_lost(run, "$f$ along this edge");
  fields[LEAVING] = t->basic[row];
  fields[LEAVES_TEXT] = name_cell(run, t, t->basic[row]);
  tableau_pivot(t, row, column);
  return run_advance(run);
}

static void run_simplex(Run *run) {
  Table *table = run->solution.table;
  g_autoptr(Tableau) t = first_tableau(run);
  for (int i = run->region->m; i < run->count; i++) {
    if (t->basic[i] < run->n || mpq_sgn(&AT(t->a, i, t->right)) == 0)
      continue;
    solution_end(&run->solution, STATUS_INFEASIBLE, "Infeasible",
                 "The equality $h_{%d}$ contradicts those before it.", i - run->region->m + 1);
    return;
  }
  tableau_point(t, run->start);
  table_add_field(table, FIELD_INTEGER, "phase",
                  choose_leaving(t, t->artificial) >= 0 ? "\\text{phase}" : NULL);
  table_add_field(table, FIELD_WORD, "enters", "\\text{in}");
  table_add_field(table, FIELD_WORD, "leaves", "\\text{out}");
  table_add_vector(table, NULL, LEAVING - LEAVES_TEXT, NULL);
  solution_add_lines(&run->solution, (const Line *[]){&START, &ENTER, &LEAVE, NULL});
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  while (iterate(run, t, exercise_choice(run->exercise, &run->method->method, "pivot") == 1, seen))
    continue;
}

static const char *objection(const Setting *setting) {
  const Quadratic *q = setting->problem->objective->f->quadratic;
  return q && quadratic_is_linear(q) && setting->problem->region->linear
             ? NULL
             : "a linear objective and linear constraints";
}

const ConstrainedMethod SIMPLEX_METHOD = {
    {"simplex", "Simplex"}, BY_SIMPLEX, objection, run_simplex};
