/* Each limit of docs/limits.md is reached, and past it the refusal is clear and fits under the
 * caps. */
#include "tests/support/program.h"

/* The exercise is `head`, then `unit` so many times with # as its number, then `tail`. */
static const struct {
  const char *head, *unit, *tail;
  int most;
  const char *refusal;
} LIMITS[] = {
    {"topic: descent\nminimize: x^2", "+x", "", 99990, "200000"},
    {"topic: descent\nmax iterations: 1\nminimize: 0", " + (x# - 1)^2", "", 1000, "1000"},
    {"topic: constrained\nsubject to: x1 <= 0\nminimize: 0", " + (x# - 1)^2", "", 60, "60"},
    {"topic: constrained\nminimize: x^2\nsubject to:", "\n  x <= #", "", 200, "200"},
    {"topic: descent\nminimize: x^2 + 0.", "1", "", 399, "400"},

    {"topic: matrix-game\nC: [", " #", "]", 300, "300"},
    {"topic: convex-sets\nmethod: hull\npoints: [", "# 1;", "]", 2000, "2000"},
    {"topic: pareto\nmethod: finite\npoints: [", "# 1;", "]", 5000, "5000"},
    {"topic: pareto\nminimize:", "\n  (x - #)^2", "", 12, "12"},

};

static Run solve_repeated(gsize i, int count) {
  g_autoptr(GString) text = g_string_new(LIMITS[i].head);
  for (int k = 1; k <= count; k++)
    for (const char *c = LIMITS[i].unit; *c; c++)
      if (*c == '#')
        g_string_append_printf(text, "%d", k);
      else
        g_string_append_c(text, *c);
  g_free(scratch_file("limit.saddle", g_string_append(text, LIMITS[i].tail)->str, -1));
  return saddle(NULL, "solve limit.saddle --json");
}

static void test_counted(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(LIMITS); i++) {
    g_test_message("limit %zu", i);
    g_auto(Run) within = solve_repeated(i, LIMITS[i].most);
    g_assert_cmpstr(within.err, ==, "");
    g_assert_cmpint(within.status, ==, 0);
    for (int factor = 1; factor <= 50; factor += 49) {
      g_auto(Run) past =
          solve_repeated(i, factor * (LIMITS[i].most + MAX(LIMITS[i].most / 100, 1)));
      g_assert_cmpint(past.status, ==, 2);
      assert_has(past.err, "limit.saddle:");
      if (factor == 1)
        assert_has(past.err, LIMITS[i].refusal);
    }
  }
}

/* A few bytes that ask for a great deal, and a great many bytes. */
static void test_outsized(void) {
  static const char *const CASES[][2] = {
      {"saddle solve <(yes '% a comment')", "64 MB"},
      {"saddle solve <(seq -f 'key%g: 1' 100000)", "500 entries"},
      {"saddle solve example:zig-zag --set minimize=$(printf '(%.0s' {1..9000})x", "200"},
      {"saddle solve example:zig-zag --set minimize=x99999999999", "1000"},
      {"saddle solve example:zig-zag --set minimize=1e99999999x", "400"},
      {"saddle solve example:zig-zag --set 'x0=zeros(9999, 9999)'", "4000000"},
      {"saddle solve example:zig-zag --set 'max iterations=1e9'", "1e8"},
      {"saddle solve example:gaussian-kernel --set kernel=polynomial --set degree=31", "30"},
      {"saddle solve - <<< $'topic: regression\\ndata: [1 2; 3 4]\\ndegree: 1e6'", "30"},
      {"saddle solve - <<< 'NFG 1 R \"\" { \"a\" \"b\" } { 99999 99999 }'", "300"},
      {"yes 1,2,3,4,5,6,7,8,9,0 | head -n 1000001 > rows.csv; saddle solve - <<< $'topic: "
       "clustering\\nk: 1\\ndata: rows.csv'",
       "10000000"},
      {"seq -s , 2000 > wide.csv; saddle solve - <<< $'topic: svm\ndata: wide.csv'", "2000"},
      {"echo '1 999999999:1' > wide.libsvm; saddle solve - <<< $'topic: svm\\ndata: wide.libsvm'",
       "2000"},
      {"saddle render example:zig-zag -o a.png --size 8001x200", "8000"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_test_message("%s", CASES[i][0]);
    g_auto(Run) run = shell(NULL, CASES[i][0]);
    assert_has(run.err, CASES[i][1]);
    g_assert_cmpint(run.status, ==, 2);
  }
}

/* Powers are not multiplied out past a budget, so no degree is too high. */
static void test_any_degree(void) {
  static const char *const TOPICS_AND_KEYS[] = {"descent\nminimize", "optimality\nminimize",
                                                "convex-functions\nfunction"};
  for (gsize i = 0; i < G_N_ELEMENTS(TOPICS_AND_KEYS); i++) {
    g_autofree char *text =
        g_strdup_printf("topic: %s: (x + y + z)^1000000 + (x - 1)^2000", TOPICS_AND_KEYS[i]);
    g_auto(Run) run = saddle(text, "render - -o high.png");
    g_assert_cmpstr(run.err, ==, "");
    g_assert_cmpint(run.status, ==, 0);
  }
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/limits/counted", test_counted);
  g_test_add_func("/limits/outsized", test_outsized);
  g_test_add_func("/limits/any-degree", test_any_degree);
  return g_test_run();
}
