#include "tests/support/support.h"

#include "solvers/constrained/constrained.h"

enum { MOST = 4 };

typedef enum { LINEAR, QUADRATIC, CURVED, EQUALITIES, FAMILIES } Family;

/* A convex problem built around its solution: x and the multipliers are drawn first, and the
 * objective's slope is then chosen to satisfy the KKT conditions. */
static char *planted_problem(GRand *random, Family family, int n, double *x) {
  g_autoptr(GString) constraints = g_string_new(NULL), objective = g_string_new("0");
  int slope[MOST] = {0}, active = family == LINEAR ? n : g_rand_int_range(random, 1, n);
  for (int j = 0; j < n; j++)
    x[j] = g_rand_int_range(random, -3, 4);
  for (int i = 0; i < (family == EQUALITIES ? active : n + 2); i++) {
    int multiplier = i < active ? g_rand_int_range(random, 1, 4) : 0;
    g_string_append(constraints, "\n  0");
    for (int j = 0; j < n; j++) {
      int a = j == i ? 5 : g_rand_int_range(random, -1, 2);
      g_string_append_printf(constraints, " + (%d)(x%d - (%d))", a, j + 1, (int)x[j]);
      slope[j] -= multiplier * a;
    }
    if (family == CURVED)
      g_string_append_printf(constraints, " + (x1 - (%d))^2", (int)x[0]);
    gboolean equality = family == EQUALITIES || (i == 1 && i < active && family != CURVED);
    g_string_append_printf(constraints, " %s %d", equality ? "=" : "<=", i < active ? 0 : 2);
  }
  for (int j = 0; j < n; j++) {
    g_string_append_printf(objective, " + (%d)x%d", slope[j], j + 1);
    if (family != LINEAR)
      g_string_append_printf(objective, " + %d(x%d - (%d))^2", j + 1, j + 1, (int)x[j]);
    if (family != EQUALITIES)
      g_string_append_printf(constraints, "\n  -6 <= x%d <= 6", j + 1);
  }
  if (family >= CURVED)
    g_string_append_printf(objective, " + exp(x2 - (%d)) - x2", (int)x[1]);
  return g_strdup_printf("minimize: %s\nsubject to:%s", objective->str, constraints->str);
}

static void test_methods_agree(void) {
  static const char *const UNFIT[FAMILIES] = {"elimination dual-gradient", "elimination simplex",
                                              "active-set elimination simplex",
                                              "active-set simplex frank-wolfe"};
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  for (int trial = 0; trial < 48; trial++) {
    int n = 2 + trial / FAMILIES % 3;
    double x[MOST];
    g_autofree char *problem = planted_problem(random, trial % FAMILIES, n, x);
    for (const Method *const *m = CONSTRAINED_TOPIC.methods; *m; m++) {
      gboolean slow = g_str_equal((*m)->name, "frank-wolfe");
      g_test_message("trial %d by %s", trial, (*m)->name);
      g_autoptr(Solution) solution = solve_text("topic: constrained\nmethod: %s\ntolerance: %s\n%s",
                                                (*m)->name, slow ? "0.2" : "1e-7", problem);
      const Run *run = (const Run *)solution;
      gboolean unfit = strstr(UNFIT[trial % FAMILIES], (*m)->name) != NULL;
      g_assert_cmpint(solution->status, ==, unfit ? STATUS_NOT_APPLICABLE : STATUS_SOLVED);
      if (!unfit) /* f − f* ≥ ‖x − x*‖² turns the gap into a distance */
        g_assert_cmpfloat(vector_distance(n, run->x, x), <, slow ? sqrt(0.2) : 1e-4);
      if (!unfit && !slow)
        g_assert_cmpfloat(run->residual, <, 1e-3);
    }
  }
}

#define BEALE                                                                                      \
  "minimize: -3/4 x1 + 150x2 - x3/50 + 6x4\nsubject to:\n x1/4 - 60x2 - x3/25 + 9x4 <= 0\n x1/2 "  \
  "- 90x2 - x3/50 + 3x4 <= 0\n x3 <= 1\n x1, x2, x3, x4 >= 0\n"

/* Beale's example has the optimal value −1/20, and makes Dantzig's rule cycle. */
static void test_degenerate_vertex(void) {
  static const char *const METHODS[] = {"active-set", "simplex", "exact-penalty"};
  for (gsize i = 0; i < G_N_ELEMENTS(METHODS); i++) {
    g_autoptr(Solution) solution =
        solve_text("topic: constrained\n" BEALE "x0: [0 0 0 0]\nmethod: %s", METHODS[i]);
    g_autoptr(JsonNode) answer = answer_of(solution);
    assert_near(number_at(answer, "result.f"), -0.05, 1e-9);
  }
  g_autoptr(Solution) cycling =
      solve_text("topic: constrained\n" BEALE "method: simplex\npivot: dantzig");
  g_assert_cmpstr(cycling->outcome, ==, "Cycling");
  g_autoptr(Solution) cube = solve_example("klee-minty");
  g_assert_cmpint(cube->iterations, ==, 7);
}

static void test_endings(void) {
  for (const Method *const *m = CONSTRAINED_TOPIC.methods; *m; m++) {
    g_autoptr(Solution) empty = solve_text(
        "topic: constrained\nmethod: %s\nminimize: x\nsubject to:\n x + y <= 1\n x, y >= 1",
        (*m)->name);
    g_assert_cmpint(empty->status, ==, STATUS_INFEASIBLE);
    g_autoptr(Solution) open = solve_text(
        "topic: constrained\nmethod: %s\nmaximize: x\nsubject to:\n x = y\n x >= 0", (*m)->name);
    g_autoptr(JsonNode) answer = answer_of(open);
    g_assert_cmpint(open->status, ==, STATUS_UNBOUNDED);
    assert_near(number_at(answer, "result.ray.1"), sqrt(0.5), 1e-9);
  }
  g_autoptr(Solution) outside =
      solve_text("topic: constrained\nminimize: x^2\nsubject to: x >= 1\nx0: 0");
  assert_has(outside->message, "g_{1}");
  g_autoptr(Solution) curved = solve_text("topic: constrained\nminimize: x\nsubject to: x^2 <= 1");
  assert_has(curved->message, "Quadratic penalty");
}

static void test_edges_of_the_theory(void) {
  static const struct {
    const char *method, *problem;
    Status status;
    double x;
  } CASES[] = {{"penalty", "minimize: y\nsubject to:\n (x-1)^2 + y^2 <= 1\n (x+1)^2 + y^2 <= 1",
                STATUS_SOLVED, 0},
               {"dual-gradient", "minimize: (x-2)^4\nsubject to: x <= 1", STATUS_SOLVED, 1},
               {"exact-penalty", "minimize: -x\nsubject to: y >= x^2", STATUS_UNBOUNDED},
               {"barrier", "minimize: 1/x\nsubject to: x >= 1", STATUS_NOT_APPLICABLE},
               {"projected-gradient",
                "maximize: sqrt(x) + sqrt(y)\nsubject to:\n x + y <= 2\n x, y >= 0", STATUS_SOLVED,
                1},
               {"penalty", "minimize: x - y\nsubject to: y <= sqrt(x)", STATUS_SOLVED, 0.25},
               {"projected-gradient",
                "maximize: x y z\nsubject to:\n x + y + z <= 3\n x, y, z >= 0", STATUS_SOLVED, 1}};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_test_message("case %zu", i);
    g_autoptr(Solution) solution =
        solve_text("topic: constrained\nmethod: %s\n%s", CASES[i].method, CASES[i].problem);
    g_assert_cmpint(solution->status, ==, CASES[i].status);
    if (solution->status == STATUS_SOLVED)
      assert_near(((const Run *)solution)->x[0], CASES[i].x, 1e-4);
  }
}

static void test_matrix_form(void) {
  g_autoptr(Solution) solution = solve_text("topic: constrained\nQ: [2 0; 0 2]\nA: [1 0]\nb: "
                                            "9\nlb: [-inf 3]\nub: [5 inf]\nAeq: [1 1]\nbeq: 4");
  g_autoptr(JsonNode) answer = answer_of(solution);
  assert_near(number_at(answer, "result.lambda.1"), 4, 1e-12);
  assert_near(number_at(answer, "result.mu.0"), -2, 1e-12);
  g_autofree char *alone = refusal_of("topic: constrained\nc: [1 1]\nA: [1 1]");
  assert_has(alone, "test:3:4: A and b go together");
  g_autofree char *strict =
      refusal_of("topic: constrained\nminimize: x\nsubject to:\n  x <= 1\n  x > 0");
  assert_has(strict, "test:5:5: a strict inequality");
}

static void test_moving_a_constraint(void) {
  g_autoptr(Solution) solution = solve_text("topic: constrained\nminimize: x\nsubject to:\n  "
                                            "2(x+y) ≥ 1 %% floor\n  x, y >= 0\n  y <= x + 3");
  const Region *region = ((const Run *)solution)->region;
  static const char *const EXPECTED[] = {"2(x+y) ≥ 6 % floor", "x >= 1\n  y >= 0\n",
                                         "x >= 0\n  y >= 2\n", "x - y >= -1"};
  for (int i = 0; i < 4; i++) {
    g_autofree char *text = region_moved(region, solution->exercise->document, i, (double[]){1, 2});
    assert_has(text, EXPECTED[i]);
  }
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/constrained/methods-agree", test_methods_agree);
  g_test_add_func("/constrained/degenerate-vertex", test_degenerate_vertex);
  g_test_add_func("/constrained/endings", test_endings);
  g_test_add_func("/constrained/matrix-form", test_matrix_form);
  g_test_add_func("/constrained/moving-a-constraint", test_moving_a_constraint);
  g_test_add_func("/constrained/edges-of-the-theory", test_edges_of_the_theory);
  return g_test_run();
}
