#include "tests/support/support.h"

#include "solvers/algebra/sturm.h"
#include "solvers/foundations/duality.h"
#include "solvers/foundations/functions.h"
#include "solvers/foundations/optimality.h"
#include "solvers/foundations/sets.h"

/* "f; constraint; constraint" under the given first key. */
static Solution *solve_line(const char *topic, const char *key, const char *line) {
  g_test_message("%s", line);
  g_autoptr(GString) text = g_string_new(line);
  if (!g_str_equal(key, "subject to"))
    g_string_replace(text, ";", "\nsubject to:", 1);
  g_string_replace(text, ";", "\n ", 0);
  return solve_text("topic: %s\n%s: %s", topic, key, text->str);
}

static void assert_verdicts(const Finding *found, const char *expected) {
  for (int k = 0; expected[k]; k++)
    g_assert_cmpint("?Yn"[found[k].verdict], ==, expected[k]);
}

static void test_functions(void) {
  static const char *const CASES[][2] = {
      /* convex, strictly, strongly, concave, quasiconvex, coercive */
      {"x^4", "YYnnYY"},
      {"x^3", "nnnnYn"},
      {"x^3; x >= 0", "YYnnYY"},
      {"1/x^2", "nnnnnn"},
      {"1/x; x > 0", "YYnnYn"},
      {"sqrt(x^2 + y^2)", "YnnnYY"},
      {"x^2/y; y > 0", "YnnnYn"},
      {"-x y; x, y > 0", "nnnnYn"},
      {"exp(x^2 + y^2)", "YYYnYY"},
      {"(x + y)^4 + x^2", "YYnnYY"},
      {"-log(x) - log(y) - log(3 - x - y)", "YYYnYY"},
      {"-log(x) - log(y) + exp(-x - y)", "YYnnYn"},
      {"100(y - x^2)^2 + (1 - x)^2", "nnnnnY"},
      {"max(x^2, (x - 1)^2)", "YYYnYY"},
      {"log(1 + x^2)", "nnnnYY"},
      {"x log(x) + y log(y)", "YYnnYY"},
      {"sin(x); 0 <= x <= 3", "nnnYnY"},
      {"x^2 + sin(x)", "YYYnYY"},
      {"x^2 - y^2; y = 0", "YYYnYY"},
      {"x/y; y > 0", "nnnnYn"},
      {"2x + 3", "YnnYYn"},
      {"x^2 + y; y >= x", "YnnnYY"},
      {"x^2 + exp(-10000(x - 37)^2)/100", "nnnn"}};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autoptr(Solution) solution = solve_line("convex-functions", "function", CASES[i][0]);
    assert_verdicts(((const FunctionStudy *)solution)->findings + ON_CONVEX, CASES[i][1]);
  }
}

static void test_sets(void) {
  static const char *const CASES[][2] = {/* convex, empty, bounded */
                                         {"x^2 + y^2 = 1", "nnY"},
                                         {"y = x^2", "nnn"},
                                         {"y >= x^2; y <= x + 2", "YnY"},
                                         {"x y >= 1", "nnn"},
                                         {"x y >= 1; x > 0", "Ynn"},
                                         {"x^2 + y^2 <= 1; x + y >= 2", "YYY"},
                                         {"x > 0; x < 0", "YYY"},
                                         {"x^2 + y^2 <= z^2; z >= 0", "Ynn"},
                                         {"x y >= 1; x >= 0", "Ynn"},
                                         {"x y >= 0; x >= 0", "nnn"},
                                         {"x^2 > 0", "nnn"},
                                         {"sqrt(x^2 + y^2) <= z", "Ynn"},
                                         {"sqrt(x) + sqrt(y) <= 1", "nnY"},
                                         {"x^2 + y^2 <= 1; x >= 1", "YnY"}};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autoptr(Solution) solution = solve_line("convex-sets", "subject to", CASES[i][0]);
    const SetStudy *s = (const SetStudy *)solution;
    assert_verdicts((Finding[]){s->convex, s->empty, s->bounded}, CASES[i][1]);
  }
  g_autoptr(Solution) pyramid =
      solve_line("convex-sets", "subject to", "z >= 0; -1 + z <= x <= 1 - z; -1 + z <= y <= 1 - z");
  g_assert_cmpint(((const SetStudy *)pyramid)->polyhedron->vertices->rows, ==, 5);
  g_autoptr(Solution) sum = solve_example("sum-of-sets"); /* its edges have six directions */
  g_assert_cmpint(((const SetStudy *)sum)->result.vertices->rows, ==, 6);
  g_autofree char *norm = refusal_of("topic: convex-sets\nmethod: ball\nnorm: [1 2; 2 1]");
  assert_has(norm, "test:3:7: a matrix gives a norm only");
}

static void test_optimality(void) {
  static const struct {
    const char *problem, *verdicts; /* convex, exists, complete */
    const char *kinds;              /* how many are undecided, minima, maxima and saddles */
    double best;
  } CASES[] = {{"(x^2 + y - 11)^2 + (x + y^2 - 7)^2", "nYY", "0414", 0},
               {"(x - 1000)^2 (x + 2000)^2", "nYY", "0210", 0},
               {"(y - x^2)(y - 2x^2)", "nnY", "0001", 0},
               {"x^2 + y^2 (1 - x)^3", "nnY", "0100", 0},
               {"-x exp(-x^2 - y^2)", "nYY", "0110", -0.42888194248035344},
               {"-x; y <= (1 - x)^3; y >= 0", "nYY", "0100", -1},
               {"x + y; x, y >= 0; x + y >= 1", "YYn", "0200", 1},
               {"-x^2 - y^2; x + y <= 1; x, y >= 0", "nYY", "0211", -1},
               {"x^2 y; x^2 + y^2 = 3", "nYY", "0330", -2},
               {"x y; x, y >= 0", "nYn", "0100", 0},
               {"x + 1/x; x >= 0", "YYY", "0100", 2},
               {"x + y; 1/x + 1/y <= 1; x, y >= 0", "YY", "0100", 4},
               {"-x exp(-x)", "nYY", "0100", -1 / G_E},
               {"x log(x)", "YYY", "0100", -1 / G_E}};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autoptr(Solution) solution = solve_line("optimality", "minimize", CASES[i].problem);
    const Optimum *o = ((const OptimalityStudy *)solution)->optimum;
    assert_verdicts((Finding[]){o->convex, o->exists, o->complete}, CASES[i].verdicts);
    char kinds[] = "0000";
    for (guint k = 0; k < o->candidates->len; k++)
      kinds[optimum_candidate(o, (int)k)->kind]++;
    g_assert_cmpstr(kinds, ==, CASES[i].kinds);
    assert_near(optimum_candidate(o, o->best)->value, CASES[i].best, 1e-10);
  }
}

static void test_duality(void) {
  static const struct {
    const char *problem;
    double primal, dual;
  } CASES[] = {{"x^4 - 2x^2; x = 0.5", -0.4375, -1},
               {"x; x^2 <= 0", 0, 0},
               {"log(x); 1 <= x <= 2", 0, -INFINITY},
               {"exp(-y); sqrt(x^2 + y^2) <= x", 1, 0},
               {"exp(x); x^2 <= 0", 1, 1},
               {"x^3; x >= -1", -1, -INFINITY},
               {"x y; x^2 + y^2 <= 1", -0.5, -0.5},
               {"x^2; x >= 1; x <= 0", INFINITY, INFINITY},
               {"x log(x) + y log(y); x + y = 1", -G_LN2, -G_LN2}};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autoptr(Solution) solution = solve_line("duality", "minimize", CASES[i].problem);
    const DualityStudy *s = (const DualityStudy *)solution;
    assert_near(atan(s->primal), atan(CASES[i].primal), 1e-9);
    assert_near(atan(s->dual_value), atan(CASES[i].dual), 1e-9);
  }
}

static void test_outside_the_domain(void) {
  g_autoptr(Solution) open = solve_line("optimality", "minimize", "x^2; log(x) <= 0");
  g_assert_cmpint(((const OptimalityStudy *)open)->optimum->exists.verdict, ==, VERDICT_NO);
  g_autoptr(Solution) split = solve_line("convex-functions", "function", "1/x");
  assert_verdicts(((const FunctionStudy *)split)->findings, "nn");
  g_autoptr(Solution) tiny = solve_text("topic: convex-functions\nfunction: x\npoint: 1e-10");
  g_autofree char *json = solution_to_json(tiny);
  assert_has(json, "\"value\":1e-10,");
}

static Solution *solve_random(GRand *random, const char *form, int round) {
  static const char *const DOMAINS[] = {"", "x, y >= 0", "x^2 + y^2 <= 4", "y >= x + 1"};
  g_autoptr(GString) formula = g_string_new(NULL), text = g_string_new(form);
  append_random(random, 3, formula);
  g_test_message("%s on %s", formula->str, DOMAINS[round % 4]);
  g_string_replace(text, "@", formula->str, 1);
  g_string_append_printf(text, "\n  %s\nvariables: x y", DOMAINS[round % 4]);
  return solve_document(document_new(text->str, "test", NULL), NULL, NULL);
}

static gboolean draw_member(GRand *random, const Region *region, double reach, double *x) {
  for (int j = 0; j < 2; j++)
    x[j] = reach * g_rand_double_range(random, -1, 1);
  return region_broken(region, x) < 0;
}

static int rounds(int quick) {
  return g_test_thorough() ? 20 * quick : quick;
}

static void check_chord(const FunctionStudy *s, const double *a, const double *b) {
  double d[] = {b[0] - a[0], b[1] - a[1]}, v[3];
  function_along(s->subject.f, a, d, 3, (double[]){0, 0.5, 1}, v);
  if (!isfinite(v[0] + v[2]))
    return;
  double slack = 1e-9 * (1 + fabs(v[0]) + fabs(v[2])), below = (v[0] + v[2]) / 2 - v[1];
  if (s->findings[ON_CONVEX].verdict == VERDICT_YES)
    g_assert_cmpfloat(below, >=, (isfinite(s->tau) ? s->tau / 8 * vector_dot(2, d, d) : 0) - slack);
  if (s->findings[ON_CONCAVE].verdict == VERDICT_YES)
    g_assert_cmpfloat(below, <=, slack);
  if (s->findings[ON_QUASI].verdict == VERDICT_YES)
    g_assert_cmpfloat(v[1], <=, fmax(v[0], v[2]) + slack);
}

static void test_no_sample_contradicts_a_function(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  int decided = 0;
  for (int round = 0; round < rounds(120); round++) {
    g_autoptr(Solution) solution =
        solve_random(random, "topic: convex-functions\nfunction: @\nsubject to:", round);
    const FunctionStudy *s = (const FunctionStudy *)solution;
    double a[2], b[2];
    for (int k = 0; s && k < 300; k++)
      if (draw_member(random, s->space->region, 1 + k % 3, a) &&
          draw_member(random, s->space->region, 3, b))
        check_chord(s, a, b);
    decided += s && s->findings[ON_CONVEX].verdict != VERDICT_UNKNOWN;
  }
  g_assert_cmpint(decided, >, rounds(120) * 8 / 10);
}

static void test_no_sample_contradicts_a_set(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  for (int round = 0; round < rounds(80); round++) {
    g_autoptr(Solution) solution =
        solve_random(random, "topic: convex-sets\nsubject to: @ + x^2/9 <= 1", round);
    const SetStudy *s = (const SetStudy *)solution;
    double a[2], b[2];
    for (int k = 0; s && k < 400; k++) {
      if (draw_member(random, s->space->region, 1e9, a) &&
          isfinite(function_value(s->space->region->at[0].f, a)))
        g_assert_cmpint(s->bounded.verdict, !=, VERDICT_YES);
      if (!draw_member(random, s->space->region, 3, a) ||
          !draw_member(random, s->space->region, 3, b))
        continue;
      g_assert_cmpint(s->empty.verdict, !=, VERDICT_YES);
      if (s->convex.verdict == VERDICT_YES)
        g_assert_cmpint(
            region_broken(s->space->region, (double[]){(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}), <,
            0);
    }
  }
}

static void test_no_sample_beats_a_global_minimum(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(8);
  int proved = 0;
  for (int round = 0; round < rounds(60); round++) {
    g_autoptr(Solution) solution = solve_random(
        random, "topic: optimality\nminimize: @ + (x - 1)^2 + y^2\nsubject to:", round);
    const Optimum *o = solution ? ((const OptimalityStudy *)solution)->optimum : NULL;
    double x[2];
    for (int k = 0; o && o->global && k < 1000; k++)
      if (draw_member(random, o->task.region, 1 + k % 9, x))
        g_assert_false(function_value(o->task.f, x) < optimum_candidate(o, o->best)->value - 1e-9);
    proved += o && o->global;
  }
  g_assert_cmpint(proved, >, rounds(60) / 3);
}

/* (x − 1)² (x² − 2) */
static void test_real_roots(void) {
  g_auto(Literal) p = {0};
  literal_parse_matrix("[-2 4 -1 -2 1]", TRUE, &p, NULL);
  g_autoptr(GArray) roots = real_roots(p.exact);
  g_assert_cmpuint(roots->len, ==, 3);
  for (guint k = 0; k < 3; k++)
    assert_near(g_array_index(roots, Interval, k).low, ((double[]){-G_SQRT2, 1, G_SQRT2})[k],
                1e-15);
  g_assert_true(is_negative(polynomial_sign_on(p.exact, interval_of(-1.4, 0.9))));
  g_assert_false(polynomial_sign_on(p.exact, interval_of(0, 1.4)).nonzero);
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/foundations/functions", test_functions);
  g_test_add_func("/foundations/sets", test_sets);
  g_test_add_func("/foundations/optimality", test_optimality);
  g_test_add_func("/foundations/duality", test_duality);
  g_test_add_func("/foundations/real-roots", test_real_roots);
  g_test_add_func("/foundations/sampled/functions", test_no_sample_contradicts_a_function);
  g_test_add_func("/foundations/sampled/sets", test_no_sample_contradicts_a_set);
  g_test_add_func("/foundations/sampled/minima", test_no_sample_beats_a_global_minimum);
  g_test_add_func("/foundations/outside-the-domain", test_outside_the_domain);
  return g_test_run();
}
