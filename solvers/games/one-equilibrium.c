/* One exact equilibrium of a game that is too large to list them all. */
#include "solvers/games/equilibria.h"

#include "solvers/base/lp.h"
#include "solvers/games/dictionary.h"

#include <math.h>

static gboolean find_pure(const Game *game, Profile *profile) {
  g_autofree guint8 *first = game_best_responses(game, 0), *second = game_best_responses(game, 1);
  int m = game->size[0], n = game->size[1];
  for (int k = 0; k < m * n; k++) {
    if (first[k] && second[k % n * m + k / n]) {
      *profile = profile_new(game);
      mpq_set_ui(&profile->mix[0]->v[k / n], 1, 1);
      mpq_set_ui(&profile->mix[1]->v[k % n], 1, 1);
      return TRUE;
    }
  }
  return FALSE;
}

/* Pivots straight to the basis that GLPK finds optimal in doubles. FALSE if that is not feasible.
 */
static gboolean jump_to_guess(Dictionary *d, const ExactMatrix *a, Job *job) {
  g_autoptr(Lp) lp = lp_new(a->rows, a->cols);
  g_autoptr(Matrix) rounded = exact_matrix_round(a);
  int size = a->rows * a->cols;
  vector_scale(size, 1 / vector_max_norm(size, rounded->v), rounded->v, lp->a->v);
  for (int j = 0; j < a->cols; j++) {
    lp->c[j] = -1;
    lp->low[j] = 0;
  }
  for (int i = 0; i < a->rows; i++)
    lp->row_high[i] = 1;
  if (lp_solve(lp, job) != LP_OPTIMAL)
    return FALSE;
  for (int j = 0; j < a->cols && !job_cancelled(job); j++) {
    for (int i = 0; i < a->rows && lp->basic[j] && d->place[j] < 0; i++)
      if (!lp->basic[d->basic[i]] && mpz_sgn(dictionary_entry(d, i, j)) != 0)
        dictionary_pivot(d, i, j);
    job_report(job, pow((double)j / a->cols, 2));
  }
  for (int i = 0; i < a->rows; i++)
    if (mpz_sgn(dictionary_entry(d, i, d->columns)) < 0)
      return FALSE;
  return TRUE;
}

/* FALSE when it has not reached the optimum in that many pivots. */
static gboolean climb(Dictionary *d, gint64 pivots, Job *job) {
  for (; !job_cancelled(job); pivots--) {
    int column = 0;
    for (int j = 1; j < d->columns; j++)
      column = mpz_cmp(dictionary_entry(d, d->rows, j), dictionary_entry(d, d->rows, column)) < 0
                   ? j
                   : column;
    if (mpz_sgn(dictionary_entry(d, d->rows, column)) >= 0)
      return TRUE;
    if (pivots == 0)
      break;
    dictionary_pivot(d, dictionary_leaving_row(d, column), column);
  }
  return FALSE;
}

/* In a zero-sum game max Σx over P gives player 1's strategy, and its multipliers player 2's. From
 * the origin the lexicographic rule always ends; from a guess it might not, so that gets a limit.
 */
static Profile solve_program(const Game *game, Job *job) {
  g_autoptr(ExactMatrix) a = polytope_matrix(game, 0);
  g_autoptr(Dictionary) d = dictionary_new(a);
  if (!(jump_to_guess(d, a, job) && climb(d, a->rows + a->cols, job)) && !job_cancelled(job)) {
    dictionary_free(d);
    d = dictionary_new(a);
    climb(d, G_MAXINT64, job);
  }
  return (Profile){{dictionary_point(d), dictionary_multipliers(d, a)}};
}

/* Lemke–Howson: drop a label at the origin, and then always the label that is held twice. */
static gboolean follow_path(const Game *game, ExactMatrix *const a[2], int dropped, gint64 pivots,
                            Profile *profile, Job *job) {
  g_autoptr(Dictionary) p = dictionary_new(a[0]);
  g_autoptr(Dictionary) q = dictionary_new(a[1]);
  int m = game->size[0], total = m + game->size[1], label = dropped;
  for (int player = dropped >= m; pivots-- > 0 && !job_cancelled(job); player = !player) {
    Dictionary *d = player ? q : p;
    int turn = player ? m : 0; /* Q numbers its variables from the first column's label */
    int column = -1 - d->place[(label - turn + total) % total],
        row = dictionary_leaving_row(d, column);
    label = (d->basic[row] + turn) % total;
    dictionary_pivot(d, row, column);
    if (label == dropped) {
      *profile = (Profile){{dictionary_point(p), dictionary_point(q)}};
      return TRUE;
    }
  }
  return FALSE;
}

Profile one_equilibrium(const Game *game, const char **how, Job *job) {
  Profile profile = {0};
  *how = "a search of the pure strategies";
  if (find_pure(game, &profile))
    return profile;
  *how = "linear programming";
  if (job_cancelled(job))
    return profile;
  if (game_is_zero_sum(game))
    return solve_program(game, job);
  *how = "the Lemke–Howson method";
  g_autoptr(ExactMatrix) p = polytope_matrix(game, 0);
  g_autoptr(ExactMatrix) q = polytope_matrix(game, 1);
  /* Some label usually has a short path, so all get a few pivots before any gets many. */
  for (gint64 pivots = 10; !job_cancelled(job); pivots *= 3)
    for (int label = 0; label < game->size[0] + game->size[1] && !job_cancelled(job); label++)
      if (follow_path(game, (ExactMatrix *[]){p, q}, label, pivots, &profile, job))
        return profile;
  return profile;
}
