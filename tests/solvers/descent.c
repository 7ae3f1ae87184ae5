#include "tests/support/support.h"

#include "solvers/base/number.h"
#include "solvers/descent/descent.h"

static Iterate row(const Solution *solution, int k) {
  return descent_iterate((const Descent *)solution, k < 0 ? solution->iterations : k);
}

/* Example 3.2 of the course: xᵏ = (10 (9/11)ᵏ, (−9/11)ᵏ). */
static void test_zig_zag(void) {
  g_autoptr(Solution) solution = solve_example("zig-zag");
  g_assert_cmpint(solution->iterations, ==, (int)ceil(log(1e-6 / hypot(20, 20)) / log(9.0 / 11)));
  for (int k = 0; k <= solution->iterations; k++) {
    assert_near(row(solution, k).x[0] / pow(9.0 / 11, k), 10, 1e-10);
    assert_near(row(solution, k).x[1] / pow(-9.0 / 11, k), 1, 1e-10);
  }
}

/* Example 3.3: the trials 1, 1/2 and 1/4 give 651, 20 and 0.5625. */
static void test_armijo_trials(void) {
  g_autoptr(Solution) solution = solve_example("armijo-by-hand");
  static const char *const EXPECTED[] = {"651 > 2.996", "20 > 2.998", "0.5625 ≤ 2.999"};
  for (int i = 0; i < 3; i++) {
    g_autoptr(Prose) prose = solution_explain(solution, 3 + i);
    g_autofree char *text = prose_to_text(prose, "");
    assert_has(text, EXPECTED[i]);
  }
  g_assert_cmpfloat(row(solution, 1).x[0], ==, -0.5);
}

/* The table of Example 3.5. */
static void test_newton_table(void) {
  g_autoptr(Solution) solution = solve_example("newton-quartic");
  g_assert_cmpint(solution->iterations, ==, 10);
  assert_near(row(solution, 4).x[0], 1.923841, 1e-6);
  assert_near(row(solution, 7).grad_norm, 1.0538969, 1e-7);
  assert_near(row(solution, 10).x[1], 0.180928, 1e-6);
}

/* Q = BᵀB + I and c = −Qx*, so x* is known. */
static char *random_quadratic(GRand *random, int n, double *minimizer) {
  g_autoptr(Matrix) b = matrix_new(n, n);
  g_autoptr(Matrix) q = matrix_identity(n);
  g_autofree double *c = vector_new(n);
  for (int i = 0; i < n * n; i++)
    b->v[i] = g_rand_int_range(random, -2, 3);
  for (int i = 0; i < n; i++) {
    minimizer[i] = g_rand_int_range(random, -5, 6);
    for (int j = 0; j < n; j++)
      AT(q, i, j) += vector_dot(n, ROW(b, i), ROW(b, j));
  }
  matrix_apply(q, minimizer, c);
  vector_scale(n, -1, c, c);
  g_autofree char *q_text = number_matrix_text(n, n, q->v), *c_text = number_matrix_text(1, n, c);
  return g_strdup_printf("topic: descent\nQ: %s\nc: %s", q_text, c_text);
}

static void test_random_quadratics(void) {
  static const char *const METHODS[] = {"conjugate-gradient", "dfp",          "bfgs", "newton",
                                        "gradient",           "direct-search"};
  g_autoptr(GRand) random = g_rand_new_with_seed(11);
  for (int round = 0; round < 60; round++) {
    int n = 1 + round % 6;
    double minimizer[6];
    g_autofree char *problem = random_quadratic(random, n, minimizer);
    for (gsize m = 0; m < G_N_ELEMENTS(METHODS); m++) {
      g_autoptr(Solution) solution = solve_text("%s\nmethod: %s", problem, METHODS[m]);
      const Descent *run = (const Descent *)solution;
      g_assert_cmpint(solution->status, ==, STATUS_SOLVED);
      g_assert_cmpfloat(vector_distance(n, row(solution, -1).x, minimizer), <, m < 5 ? 1e-6 : 1e-3);
      if (m < 4)
        g_assert_cmpint(solution->iterations, <=, m == 3 ? 1 : n);
      for (int k = 1; k <= solution->iterations && run->method->bound; k++)
        g_assert_cmpfloat(row(solution, k).error, <=,
                          run->method->bound(run->problem->convexity.condition, k) *
                                  row(solution, 0).error +
                              1e-9);
    }
  }
}

static void test_line_searches_go_down(void) {
  static const char *const METHODS[] = {"gradient", "conjugate-gradient", "dfp", "bfgs"};
  g_autoptr(GRand) random = g_rand_new_with_seed(12);
  for (int round = 0; round < 80; round++) {
    int x = g_rand_int_range(random, -40, 41), y = g_rand_int_range(random, -40, 41);
    g_autoptr(Solution) solution =
        solve_text("topic: descent\nminimize: (x^2 + y - 11)^2 + (x + y^2 - 7)^2\nx0: [%d/10 "
                   "%d/10]\nmethod: %s\n"
                   "line search: %s\ntolerance: 1e-4",
                   x, y, METHODS[round % 4], round / 4 % 2 ? "exact" : "armijo");
    g_assert_cmpint(solution->status, ==, STATUS_SOLVED);
    g_assert_cmpfloat(row(solution, -1).f, <, 1e-8); /* all four minima have the value 0 */
    for (int k = 0; k < solution->iterations; k++)
      g_assert_cmpfloat(row(solution, k + 1).f, <=, row(solution, k).f);
  }
}

static void test_exact_search(void) {
  /* f′ = (x − 2)(x − 1)(x + 2): from 3 the ray passes the minimum at 2 and ends in the lower one.
   */
  g_autoptr(Solution) global =
      solve_text("topic: descent\nminimize: x^4/4 - x^3/3 - 2x^2 + 4x\nx0: 3");
  assert_near(row(global, 1).x[0], -2, 1e-12);
  g_autoptr(Solution) pole = solve_text("topic: descent\nminimize: x + 1/x\nx0: 3");
  assert_near(row(pole, 1).x[0], 1, 1e-12);
  g_autoptr(Solution) wall = solve_text("topic: descent\nminimize: (x - 3)^2 + 1/abs(x)\nx0: -1");
  g_assert_cmpfloat(row(wall, -1).x[0], <, 0);
  g_autoptr(Solution) entropy = solve_text("topic: descent\nminimize: x log(x)\nx0: 5");
  assert_near(row(entropy, 1).x[0], 1 / G_E, 1e-12);
}

static void test_endings(void) {
  static const char *const CASES[][3] = {
      {"minimize: -x^4/16 + 5/8 x^2\nx0: 1\nmethod: newton", "not-converged", "Cycling"},
      {"minimize: x^2\nx0: 1\nline search: fixed\nstep: 1.5", "not-converged", "Diverging"},
      {"minimize: x^2 + 50y^2\nx0: [50 1]\nmax iterations: 3", "not-converged", "Iteration limit"},
      {"minimize: x^2 + y\nmethod: newton", "not-applicable", "Singular Hessian"},
      {"minimize: x^4 - x^2\nx0: 0.1\nmethod: newton\nline search: armijo", "not-applicable",
       "Not a descent direction"},
      {"minimize: x - log(x)\nx0: 3\nmethod: newton", "not-applicable", "Step out of the domain"},
      {"minimize: log(x)", "not-applicable", "Start outside the domain"},
      {"minimize: sqrt(x)\nx0: 1", "not-applicable", "No lowest point on the line"},
      {"minimize: (x + 1)^2 + y^2\nmethod: direct-search\ndirections: [1 0; 0 1]", "not-applicable",
       "Not a positive basis"},
      {"minimize: x^2 - y^2\nx0: [1 0]", "solved", "Stopped at a saddle point"},
      {"minimize: cos(x)\nx0: 0.1\nmethod: newton", "solved", "Stopped at a maximum"},
      {"minimize: x^2 - y^2\nx0: [0 1]", "unbounded", "Unbounded"},
      {"minimize: x^3 - 3x\nx0: 2", "unbounded", "Unbounded"},
      {"minimize: -log(x)\nx0: 1", "unbounded", "Unbounded"},
      {"minimize: log(x)\nx0: 1", "unbounded", "Unbounded"},
      {"maximize: exp(x)", "unbounded", "Unbounded"},
      {"minimize: exp(-x)", "not-applicable", "No lowest point on the line"},
      {"minimize: sqrt(1 + x^2)\nx0: 2\nmethod: newton", "not-converged", "Diverging"},
      {"minimize: x^2 + 10y^2 + 1000\nx0: [10 1]\nline search: armijo", "not-converged", "Stalled"},
      {"minimize: 3x - y", "unbounded", "Unbounded"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autoptr(Solution) solution = solve_text("topic: descent\n%s", CASES[i][0]);
    g_test_message("case %zu", i);
    assert_has(solution->outcome, CASES[i][2]);
    g_assert_cmpstr(status_name(solution->status), ==, CASES[i][1]);
  }
}

/* In each of these the gradient vanishes, or nearly, at a point that is no minimum. */
static void test_no_false_minimum(void) {
  static const char *const CASES[] = {
      "minimize: x^3\nx0: 1\nmethod: newton",
      "minimize: exp(-x)\nmethod: newton",
      "minimize: sin(x)^3\nx0: pi",
      "minimize: x^2 + 1e-4 y^2\nx0: [1 4]\ntolerance: 1e-3",
      "minimize: 3x^4 - 8x^3 + 6x^2\nx0: 2\nmethod: newton\ntolerance: 1e-15",
      "minimize: x^2 - abs(x)",
      "minimize: x^2\nx0: 5\nstop: change\nline search: fixed\nstep: 1e-13"};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autoptr(Solution) solution = solve_text("topic: descent\n%s", CASES[i]);
    g_autoptr(Prose) prose = solution_prose(solution, solution->class->answer);
    g_assert_cmpint(solution->status, ==, STATUS_SOLVED);
    for (guint k = 0; k < prose->len; k++)
      g_assert_cmpint(((const Paragraph *)prose->pdata[k])->kind, !=, PROSE_GOOD);
  }
}

static void test_maximize_and_compare(void) {
  g_autoptr(Solution) solution = solve_text(
      "topic: descent\nmaximize: 5 - (x - 1)^2 - 3(y + 2)^2\ncompare: newton, conjugate gradient");
  g_autoptr(JsonNode) answer = answer_of(solution);
  assert_json(answer, "steps.0.f", "-8");
  assert_near(number_at(answer, "result.f"), 5, 1e-10);
  assert_json(answer, "result.kind", "\"local-max\"");
  assert_json(answer, "result.compare.1.evaluations", "{\"f\":2,\"gradient\":2,\"hessian\":1}");
  assert_json(answer, "result.compare.0.iterations", "2");
}

static void test_cancel(void) {
  g_autoptr(Job) job = job_new();
  g_autoptr(GError) error = NULL;
  job_cancel(job);
  g_assert_null(
      solve_document(document_new("topic: descent\nminimize: x^2", "test", NULL), job, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/descent/zig-zag", test_zig_zag);
  g_test_add_func("/descent/armijo-trials", test_armijo_trials);
  g_test_add_func("/descent/newton-table", test_newton_table);
  g_test_add_func("/descent/random-quadratics", test_random_quadratics);
  g_test_add_func("/descent/line-searches-go-down", test_line_searches_go_down);
  g_test_add_func("/descent/exact-search", test_exact_search);
  g_test_add_func("/descent/endings", test_endings);
  g_test_add_func("/descent/no-false-minimum", test_no_false_minimum);
  g_test_add_func("/descent/maximize-and-compare", test_maximize_and_compare);
  g_test_add_func("/descent/cancel", test_cancel);
  return g_test_run();
}
