#include "tests/support/support.h"

#include "solvers/descent/descent.h"

static void test_verdicts(void) {
  static const char *const CASES[][3] = {
      /* function, convex, strongly convex */
      {"x^2 + x y + y^2", "yes", "yes"},
      {"(x + y)^2", "yes", "no"},
      {"0.1x^2 + 0.6x y + 0.9y^2", "yes", "no"}, /* singular only in exact arithmetic */
      {"x^2 + 2.000000000000000001x y + y^2", "no", "no"},
      {"2x^4 + 3y^4 + 2x^2 + 4y^2 + x y - 3x", "yes", "yes"},
      {"exp(x + y) - log(x + 3)", "yes", "no"},
      {"sqrt(x^2 + y^2)", "yes", "no"},
      {"x^2 + y^2 + sin(x)", "yes", "yes"},
      {"max(abs(x), y^2)", "yes", "no"},
      {"x^4 - x^2 + y^2", "no", "no"},
      {"x^3 + y^2", "no", "no"},
      {"abs(x^2 - 1) + y^2", "no", "no"},
      {"1/x^2 + y^2", "no", "no"}, /* its domain is in two pieces */
  };
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autoptr(Solution) solution =
        solve_text("topic: descent\nminimize: %s\nmax iterations: 0", CASES[i][0]);
    const Convexity *found = &((Descent *)solution)->problem->convexity;
    g_test_message("%s", CASES[i][0]);
    g_assert_cmpstr(verdict_name(found->convex), ==, CASES[i][1]);
    g_assert_cmpstr(verdict_name(found->strongly_convex), ==, CASES[i][2]);
  }
}

static void test_no_chord_contradicts_a_yes(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(8);
  int proved = 0;
  for (int round = 0; round < 500; round++) {
    g_autoptr(GString) text =
        g_string_new("topic: descent\nvariables: x y\nmax iterations: 0\nminimize: ");
    append_random(random, 3, text);
    g_autoptr(Solution) solution =
        solve_document(document_new(text->str, "test", NULL), NULL, NULL);
    const Descent *run = (const Descent *)solution;
    if (!run || run->problem->convexity.convex != VERDICT_YES)
      continue;
    proved++;
    for (int k = 0; k < 50; k++) {
      double x[2], d[2], v[3];
      for (int i = 0; i < 2; i++) {
        x[i] = g_rand_double_range(random, -2, 2);
        d[i] = g_rand_double_range(random, -2, 2);
      }
      function_along(run->f, x, d, 3, (double[]){-1, 0, 1}, v);
      if (isfinite(v[0] + v[2]) &&
          !(v[1] <= (v[0] + v[2]) / 2 + 1e-9 * (1 + fabs(v[0]) + fabs(v[2]))))
        g_error("not convex: %s", text->str);
    }
  }
  g_assert_cmpint(proved, >, 70);
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/convexity/verdicts", test_verdicts);
  g_test_add_func("/convexity/no-chord-contradicts-a-yes", test_no_chord_contradicts_a_yes);
  return g_test_run();
}
