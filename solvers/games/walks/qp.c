/* The quadratic program whose optimal value is zero, solved locally from many starts.
 *
 * With y fixed it is a linear program in (x, μ₂), and the other way round, so the two alternate. */
#include "solvers/games/walks/walks.h"

#include "solvers/base/lp.h"

#include <math.h>

enum { MOST_ROUNDS = 50 };

/* min xᵀ(C₁ + C₂)y + μ subject to: each of the other's costs against x, plus μ, is ≥ 0. */
static void improve(const Landscape *l, int p, double *z, Job *job) {
  int n = l->size[p], others = l->size[!p];
  double *own = z + (p ? l->size[0] : 0), *other = z + (p ? 0 : l->size[0]);
  g_autoptr(Lp) lp = lp_new(others + 1, n + 1);
  matrix_apply(l->cost[p], other, lp->c);
  lp->c[n] = 1;
  for (int k = 0; k < others; k++) {
    vector_step(n, lp->c, other[k], ROW(l->cost[!p], k), lp->c);
    vector_copy(n, ROW(l->cost[!p], k), ROW(lp->a, k));
    AT(lp->a, k, n) = 1;
    lp->row_low[k] = 0;
  }
  for (int i = 0; i < n; i++) {
    AT(lp->a, others, i) = 1;
    lp->low[i] = 0;
  }
  lp->row_low[others] = lp->row_high[others] = 1;
  if (lp_solve(lp, job) == LP_OPTIMAL)
    vector_copy(n, lp->x, own);
}

static void descend(GameRun *run, double *z, int first_player, Job *job) {
  const Landscape *l = &run->landscape;
  LocalSearch *search = search_begin(run, MERIT_GAP);
  double value = landscape_value(l, MERIT_GAP, z, NULL);
  search_note(run, search, z, value);
  for (int idle = 0; idle < 2 && value > 1e-13 && search->iterations < MOST_ROUNDS;
       search->iterations++) {
    double before = value;
    improve(l, (first_player + search->iterations) % 2, z, job);
    value = landscape_value(l, MERIT_GAP, z, NULL);
    idle = value < before * (1 - 1e-9) ? 0 : idle + 1;
    search_note(run, search, z, value);
  }
  search_end(run, search);
}

static void explain_program(const Solution *solution, Step step, Prose *prose) {
  const Game *game = ((const GameRun *)solution)->game;
  g_autoptr(ExactMatrix) sum = exact_matrix_transpose(game->cost[1]);
  for (int k = 0; k < sum->rows * sum->cols; k++)
    mpq_add(&sum->v[k], &sum->v[k], &game->cost[0]->v[k]);
  g_autoptr(Matrix) shown = exact_matrix_round(sum);
  prose_add(prose, PROSE_MATH, "\\min\\ \\psi = x^\\top %m y + \\mu_1 + \\mu_2", shown);
  prose_add(prose, PROSE_MATH, "C_1 y + \\mu_1 e \\ge 0, \\quad C_2^\\top x + \\mu_2 e \\ge 0");
  prose_add(prose, PROSE_NOTE,
            "The matrix is $C_1 + C_2$, and $\\psi$ is the sum of the complementarity products. It "
            "is zero exactly at the equilibria.");
}

static void explain_end(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
  int stuck = 0;
  for (guint k = 0; k < run->records->len; k++) {
    int end = g_array_index(run->records, LocalSearch, k).reached;
    stuck += end == REACHED_NOTHING;
    if (end >= 0)
      g_hash_table_add(reached, GINT_TO_POINTER(end));
  }
  prose_add(prose, PROSE_TEXT,
            "%d starts reached %d of the %d listed equilibria, and %d got stuck above zero.",
            run->records->len, g_hash_table_size(reached), run->equilibria.list->len, stuck);
  prose_add(prose, PROSE_NOTE,
            "Multistart cannot tell whether it has found them all. The answer comes from %s.",
            run->equilibria.how);
}

static const Line PROGRAM = {
    "$\\psi = x^\\top (C_1 y + \\mu_1 e) + y^\\top (C_2^\\top x + \\mu_2 e)$", explain_program,
    FOR_SETUP};
static const Line START = {"Draw a random start", search_explain_start, FOR_FIRST};
static const Line DESCEND = {
    "Minimize $\\psi$ over $x$ and over $y$ in turn, until it stops falling", search_explain_end,
    FOR_SECOND};
static const Line END = {"Keep the ends where $\\psi = 0$", explain_end, FOR_BOTH};

static void walk(GameRun *run, Job *job) {
  Solution *solution = &run->solution;
  g_autoptr(GRand) random = g_rand_new_with_seed(run->seed);
  g_autofree double *z = vector_new(run->landscape.n);
  search_add_fields(run);
  solution_add_lines(solution, (const Line *[]){&PROGRAM, &START, &DESCEND, &END, NULL});
  solution_did(solution, &PROGRAM, 1);
  for (int k = 0; k < run->starts && !job_cancelled(job); k++) {
    search_random_start(run, random, z);
    descend(run, z, k % 2, job);
    solution_did(solution, &START, 1);
    solution_did(solution, &DESCEND, 1);
    job_report(job, (double)k / run->starts);
  }
  solution_did(solution, &END, 1);
}

const GameMethod QP_WALK = {{"qp", "Quadratic program"}, WALK_QP, NULL, walk};
