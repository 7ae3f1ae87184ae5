#include "tests/support/support.h"

#include "solvers/games/draft.h"
#include "solvers/games/games.h"
#include "solvers/input/nfg.h"

#include <gsl/gsl_linalg.h>

enum { MOST = 4 };

/* cost[player][own strategy][other's strategy] */
typedef struct {
  int size[2];
  double cost[2][MOST][MOST];
} SmallGame;

typedef struct {
  double p[MOST];
} Mix;

static gboolean same_mix(const double *a, const double *b, int n) {
  for (int i = 0; i < n; i++)
    if (fabs(a[i] - b[i]) > 1e-9)
      return FALSE;
  return TRUE;
}

static double cost_against(const SmallGame *g, int player, int strategy, const Mix *other) {
  double sum = 0;
  for (int j = 0; j < g->size[!player]; j++)
    sum += g->cost[player][strategy][j] * other->p[j];
  return sum;
}

static double least_against(const SmallGame *g, int player, const Mix *other) {
  double least = INFINITY;
  for (int i = 0; i < g->size[player]; i++)
    least = fmin(least, cost_against(g, player, i, other));
  return least;
}

/* Solves for (mix, v) with the chosen inequalities tight: first mix ≥ 0, then cost ≥ v. */
static gboolean corner_of(const SmallGame *g, int player, guint tight, Mix *mix) {
  int n = g->size[player], row = 0, sign = 0;
  double a[MOST + 1][MOST + 1] = {{0}}, z[MOST + 1] = {0};
  for (int k = 0; k < n + g->size[!player]; k++) {
    if (!(tight >> k & 1))
      continue;
    for (int i = 0; i < n; i++)
      a[row][i] = k < n ? i == k : g->cost[!player][k - n][i];
    a[row++][n] = k < n ? 0 : -1;
  }
  for (int i = 0; i < n; i++)
    a[n][i] = 1;
  z[n] = 1;
  gsl_matrix_view m = gsl_matrix_view_array_with_tda(a[0], n + 1, n + 1, MOST + 1);
  gsl_vector_view v = gsl_vector_view_array(z, n + 1);
  gsl_permutation order = {n + 1, (size_t[MOST + 1]){0}};
  gsl_linalg_LU_decomp(&m.matrix, &order, &sign);
  if (!(fabs(gsl_linalg_LU_det(&m.matrix, sign)) > 0.5))
    return FALSE;
  gsl_linalg_LU_svx(&m.matrix, &order, &v.vector);
  for (int i = 0; i < n; i++)
    if ((mix->p[i] = z[i]) < -1e-9)
      return FALSE;
  return least_against(g, !player, mix) > z[n] - 1e-9;
}

static GArray *corners(const SmallGame *g, int player) {
  GArray *list = g_array_new(FALSE, FALSE, sizeof(Mix));
  for (guint tight = 0; tight < 1U << (g->size[0] + g->size[1]); tight++) {
    Mix mix = {{0}};
    if (__builtin_popcount(tight) != g->size[player] || !corner_of(g, player, tight, &mix))
      continue;
    gboolean seen = FALSE;
    for (guint i = 0; i < list->len; i++)
      seen |= same_mix(g_array_index(list, Mix, i).p, mix.p, MOST);
    if (!seen)
      g_array_append_val(list, mix);
  }
  return list;
}

static gboolean is_equilibrium(const SmallGame *g, const Mix *x, const Mix *y) {
  const Mix *mixes[2] = {x, y};
  for (int p = 0; p < 2; p++)
    for (int i = 0; i < g->size[p]; i++)
      if (mixes[p]->p[i] > 1e-9 &&
          cost_against(g, p, i, mixes[!p]) > least_against(g, p, mixes[!p]) + 1e-9)
        return FALSE;
  return TRUE;
}

static int index_of(const GameRun *run, const Mix *x, const Mix *y) {
  int m = run->game->size[0];
  for (guint e = 0; e < run->equilibria.list->len; e++) {
    double z[2 * MOST];
    profile_round(&equilibrium_at(&run->equilibria, e)->profile, z);
    if (same_mix(z, x->p, m) && same_mix(z + m, y->p, run->game->size[1]))
      return (int)e;
  }
  return -1;
}

/* The maximal Nash subsets' sets of y are the intersections of the partners of single x. */
static guint count_subsets(const guint64 *partners, guint count) {
  g_autoptr(GArray) closed = g_array_new(FALSE, FALSE, sizeof(guint64));
  for (guint x = 0; x < count; x++) {
    for (guint k = 0, before = closed->len; k <= before; k++) {
      guint64 set = partners[x] & (k < before ? g_array_index(closed, guint64, k) : G_MAXUINT64);
      gboolean fresh = set != 0;
      for (guint i = 0; i < closed->len; i++)
        fresh &= g_array_index(closed, guint64, i) != set;
      if (fresh)
        g_array_append_val(closed, set);
    }
  }
  return closed->len;
}

static char *random_matrix(GRand *random, int m, int n, int spread, double (*keep)[MOST],
                           gboolean turned) {
  GString *text = g_string_new("[");
  for (int i = 0; i < m; i++) {
    for (int j = 0; j < n; j++) {
      int entry = g_rand_int_range(random, 0, spread);
      g_string_append_printf(text, " %d", entry);
      if (keep)
        keep[turned ? j : i][turned ? i : j] = entry;
    }
    g_string_append(text, i + 1 < m ? ";" : "]");
  }
  return g_string_free(text, FALSE);
}

static void test_against_brute_force(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  guint continua = 0;
  for (int trial = 0; trial < 400; trial++) {
    SmallGame g = {.size = {1 + trial % MOST, 1 + trial / MOST % MOST}};
    g_autofree char *a = random_matrix(random, g.size[0], g.size[1], 3, g.cost[0], FALSE);
    g_autofree char *b = random_matrix(random, g.size[0], g.size[1], 3, g.cost[1], TRUE);
    g_autoptr(Solution) solution = solve_text("topic: bimatrix-game\nC1: %s\nC2: %s", a, b);
    const GameRun *run = (const GameRun *)solution;
    g_autoptr(GArray) xs = corners(&g, 0), ys = corners(&g, 1);
    guint64 partners[70] = {0};
    guint count = 0;
    for (guint i = 0; i < xs->len; i++) {
      for (guint j = 0; j < ys->len; j++) {
        const Mix *x = &g_array_index(xs, Mix, i), *y = &g_array_index(ys, Mix, j);
        if (!is_equilibrium(&g, x, y))
          continue;
        g_assert_cmpint(index_of(run, x, y), >=, 0);
        partners[i] |= (guint64)1 << j;
        count++;
      }
    }
    g_assert_true(run->equilibria.complete);
    g_assert_cmpuint(run->equilibria.list->len, ==, count);
    g_assert_cmpuint(run->equilibria.subsets->len, ==, count_subsets(partners, xs->len));
    continua += run->equilibria.subsets->len < count;
  }
  g_assert_cmpuint(continua, >, 100);
}

static void test_large_games(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  g_autofree char *a = random_matrix(random, 40, 40, 5, NULL, FALSE);
  g_autofree char *b = random_matrix(random, 40, 40, 5, NULL, FALSE);
  g_autoptr(Solution) one = solve_text("topic: matrix-game\nC: %s", a);
  g_autoptr(Solution) two = solve_text("topic: bimatrix-game\nC1: %s\nC2: %s", a, b);
  const GameRun *runs[] = {(const GameRun *)one, (const GameRun *)two};
  for (int k = 0; k < 2; k++) {
    g_assert_false(runs[k]->equilibria.complete);
    double z[80];
    profile_round(&equilibrium_at(&runs[k]->equilibria, 0)->profile, z);
    assert_near(landscape_value(&runs[k]->landscape, MERIT_GAP, z, NULL), 0, 1e-12);
  }
}

/* For C = [a b; c d] without a saddle point the value is (ad − bc)/(a + d − b − c). */
static void test_signs_and_fractions(void) {
  g_autoptr(Solution) costs = solve_text("topic: matrix-game\nC: [0.1 -1/3; -2 5]");
  g_autoptr(JsonNode) first = answer_of(costs);
  assert_json(first, "result.value", "\"-5/223\"");
  g_autoptr(Solution) payoffs = solve_text("topic: matrix-game\nentries: payoffs\nC: [3 4; 1 2]");
  g_autoptr(JsonNode) second = answer_of(payoffs);
  assert_json(second, "result.value", "\"3\"");
  assert_json(second, "result.pure", "[[1,1]]");
}

static void test_merits(void) {
  g_autoptr(Solution) solution =
      solve_text("topic: bimatrix-game\nC1: [3 3; 4 1; 6 0]\nC2: [3 4; 4 0; 3 5]\n"
                 "x: [1/2 1/4 1/4]\ny: [0.1 0.9]\nalpha: 2");
  const GameRun *run = (const GameRun *)solution;
  double z[] = {0.5, 0.25, 0.25, 0.1, 0.9};
  assert_near(mpq_get_d(&run->merits[MERIT_GAP]), 1.975 - 0.6, 1e-12);
  for (Merit merit = MERIT_REGULARIZED; merit <= MERIT_D_GAP; merit++) {
    double gradient[5], value = landscape_value(&run->landscape, merit, z, gradient);
    assert_near(mpq_get_d(&run->merits[merit]), value, 1e-12);
    for (int i = 0; i < 5; i++) {
      z[i] += 1e-7;
      assert_near((landscape_value(&run->landscape, merit, z, NULL) - value) / 1e-7, gradient[i],
                  1e-4);
      z[i] -= 1e-7;
    }
  }
}

static GameDraft *draft_of(const char *nfg) {
  g_autofree char *text = nfg_to_exercise(nfg, NULL);
  g_autoptr(Solution) solution = solve_text("%s", text);
  return game_draft_read(solution->exercise->document, FALSE);
}

static void test_nfg(void) {
  static const char *const FORMS[] = {
      "NFG 1 R \"a \\\"b\\\" %\" { \"A\" \"B\" } { 3 2 }\r\n1\u00A01 0 2 0 2 1/3 1.5 0 3 2 0",
      "NFG 1 R \"t\" { \"A\" \"B\" }\n{ { \"u, v\" \"%\" \"\" } { \"l\" \"r\" } }\n\"\"\n"
      "{ { \"\" 1, 1 } { \"\" 0, 2 } { \"\" 1/3, 3/2 } { \"\" 0 3 } { \"\" 2, 0 } }\n1 2 2 3 4 5"};
  for (int form = 0; form < 2; form++) {
    g_autoptr(GameDraft) read = draft_of(FORMS[form]);
    g_autofree char *written = game_draft_to_nfg(read, "\"quoted\"", form);
    g_autoptr(GameDraft) draft = draft_of(written);
    g_assert_true(draft->payoffs);
    g_assert_cmpint(draft->entries[0]->rows, ==, 3);
    g_assert_cmpint(mpq_cmp_si(&draft->entries[0]->v[1], 1, 3), ==, 0);
    g_assert_cmpint(mpq_cmp_si(&draft->entries[1]->v[1], 3, 2), ==, 0);
    g_assert_cmpint(mpq_cmp_si(&draft->entries[1]->v[3], 3, 1), ==, 0);
    g_assert_cmpstr(draft->names[0]->pdata[0], ==, form ? "u, v" : "");
  }
}

static void test_bad_nfg(void) {
  static const char *const BAD[] = {
      "NFG 1 R \"\" { \"A\" \"B\" \"C\" } { 1 1 1 } 0 0 0",
      "NFG 1 R \"\" { \"A\" \"B\" } { 1 2 } 0 0 0",
      "NFG 1 R \"\" { \"A\" \"B\" } { 99999 99999 }",
      "NFG 1 R \"open",
      "NFG 1 R \"\" { \"A\" \"B\" } { 1 1 } 1/0 1",
      "NFG 1 R \"\" { \"A\" \"B\" } { { \"a\" } { \"b\" } } { { \"\" 1 1 } } 2"};
  for (gsize i = 0; i < G_N_ELEMENTS(BAD); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(nfg_to_exercise(BAD[i], &error));
    g_assert_nonnull(error);
  }
}

static void test_refusals(void) {
  g_autofree char *sizes = refusal_of("topic: bimatrix-game\nC1: [1 2]\nC2: [1; 2]");
  assert_has(sizes, "test:3:");
  g_autofree char *mix = refusal_of("topic: matrix-game\nC: [1 2; 3 4]\nx: [1 1]\ny: [1 0]");
  assert_has(mix, "test:3:");
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/games/against-brute-force", test_against_brute_force);
  g_test_add_func("/games/large", test_large_games);
  g_test_add_func("/games/signs-and-fractions", test_signs_and_fractions);
  g_test_add_func("/games/merits", test_merits);
  g_test_add_func("/games/nfg", test_nfg);
  g_test_add_func("/games/bad-nfg", test_bad_nfg);
  g_test_add_func("/games/refusals", test_refusals);
  return g_test_run();
}
