#include "tests/support/support.h"

#include "solvers/base/number.h"
#include "solvers/learning/clustering/clustering.h"
#include "solvers/learning/machine/machine.h"

/* Small whole numbers make ties and degenerate optima common. The last column is ±1 or a target. */
static Matrix *random_data(GRand *random, int rows, int features, gboolean labelled) {
  Matrix *a = matrix_new(rows, features + 1);
  gboolean whole = g_rand_boolean(random);
  for (int i = 0; i < rows; i++) {
    for (int j = 0; j <= features; j++)
      AT(a, i, j) =
          whole ? g_rand_int_range(random, -3, 4) : g_rand_int_range(random, -300, 301) / 100.0;
    if (labelled)
      AT(a, i, features) = i < 2 ? 1 - 2 * i : AT(a, i, 0) + AT(a, i, features) / 2 > 0 ? 1 : -1;
  }
  return a;
}

static Solution *solve_on(const Matrix *data, const char *keys) {
  g_autofree char *text = number_matrix_text(data->rows, data->cols, data->v);
  return solve_text("%s\ndata: %s", keys, text);
}

static double kernel_of(int kind, int n, const double *x, const double *z) {
  return kind == 0   ? vector_dot(n, x, z)
         : kind == 1 ? pow(vector_dot(n, x, z) + 1, 2)
                     : exp(-0.5 * pow(vector_distance(n, x, z), 2));
}

/* The KKT conditions of the course, from the JSON answer and the data alone. */
static void check_kkt(JsonNode *answer, const Matrix *data, int kind, double c, double epsilon,
                      gboolean regression) {
  int l = data->rows, n = data->cols - 1;
  g_autofree double *beta = vector_new(l);
  double balance = 0, square = 0, slack = 0;
  for (int i = 0; i < l; i++) {
    g_autofree char *plus =
        g_strdup_printf("result.%s.%d", regression ? "lambda_plus" : "lambda", i);
    g_autofree char *minus = g_strdup_printf("result.lambda_minus.%d", i);
    g_assert_true(number_at(answer, plus) >= 0 && number_at(answer, plus) <= c);
    balance += beta[i] = regression ? number_at(answer, plus) - number_at(answer, minus)
                                    : number_at(answer, plus) * AT(data, i, n);
  }
  double tolerance = 1e-5 + 1e-12 * vector_norm(l, beta);
  assert_near(balance, 0, tolerance);
  for (int i = 0; i < l; i++) {
    double f = 0, y = AT(data, i, n);
    for (int j = 0; j < l; j++)
      f += beta[j] * kernel_of(kind, n, ROW(data, i), ROW(data, j));
    square += beta[i] * f;
    f += number_at(answer, "result.b");
    double excess = regression ? fabs(y - f) - epsilon : 1 - y * f;
    g_assert_true(fabs(beta[i]) == c || excess <= tolerance);
    g_assert_true(beta[i] == 0 ||
                  (regression ? copysign(1, beta[i]) * (y - f) - epsilon : excess) >= -tolerance);
    slack += isfinite(c) ? c * fmax(excess, 0) : 0;
  }
  assert_near(number_at(answer, "result.objective"), square / 2 + slack, 100 * tolerance);
}

/* Past 1024 multipliers and 500 iterations, SMO works on shortlists. */
static void test_many_points(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(36);
  for (int regression = 0; regression < 2; regression++) {
    g_autoptr(Matrix) data = random_data(random, regression ? 600 : 1200, 3, !regression);
    g_autofree char *keys =
        g_strconcat(regression ? "topic: regression\nmethod: svr\nepsilon: 0.5" : "topic: svm",
                    "\nkernel: gaussian\ngamma: 0.5\nC: 10", NULL);
    g_autoptr(Solution) solution = solve_on(data, keys);
    g_assert_cmpint(solution->iterations, >, 1000);
    g_autoptr(JsonNode) answer = answer_of(solution);
    check_kkt(answer, data, 2, 10, 0.5, regression);
  }
}

static void test_random_machines(void) {
  static const char *const KERNELS_USED[] = {"linear", "polynomial\ndegree: 2",
                                             "gaussian\ngamma: 0.5"};
  static const double CS[] = {0.05, 1, 10, INFINITY};
  g_autoptr(GRand) random = g_rand_new_with_seed(31);
  int infeasible = 0;
  for (int round = 0; round < 360; round++) {
    gboolean regression = round % 2;
    int kind = round / 2 % 3;
    double c = CS[round / 6 % 4];
    g_autoptr(Matrix) data =
        random_data(random, g_rand_int_range(random, 3, kind == 2 && isinf(c) ? 8 : 25),
                    1 + round % 5 / 2, !regression);
    g_autofree char *keys =
        g_strdup_printf("%s\nkernel: %s\nC: %s",
                        regression ? "topic: regression\nmethod: svr\nepsilon: 1.5" : "topic: svm",
                        KERNELS_USED[kind],
                        c == 0.05 ? "0.05"
                        : c == 1  ? "1"
                        : c == 10 ? "10"
                                  : "inf");
    g_test_message("round %d", round);
    g_autoptr(Solution) dual = solve_on(data, keys);
    g_autoptr(JsonNode) answer = answer_of(dual);
    infeasible += dual->status == STATUS_INFEASIBLE;
    if (dual->status != STATUS_INFEASIBLE || isfinite(c)) {
      g_assert_cmpint(dual->status, ==, STATUS_SOLVED);
      check_kkt(answer, data, kind, c, 1.5, regression);
    }
    const Machine *machine = (const Machine *)dual;
    for (int k = 1; k < table_rows(dual->table); k++)
      g_assert_cmpfloat(table_row(dual->table, k)[machine->at.dual], >=,
                        table_row(dual->table, k - 1)[machine->at.dual] * (1 - 1e-7) - 1e-9);
    if (kind > 0)
      continue;
    g_autofree char *primal_keys = g_strconcat(keys, "\nformulation: primal", NULL);
    g_autoptr(Solution) primal = solve_on(data, primal_keys);
    g_assert_cmpint(primal->status, ==, dual->status);
    /* The active-set method's own last value, before any finishing. */
    int last = steps_count(primal->steps) - 1;
    while (solution_line(primal, steps_get(primal->steps, last))->stage == MACHINE_FINAL)
      last--;
    if (primal->status == STATUS_SOLVED)
      assert_near(
          table_row(primal->table,
                    steps_get(primal->steps, last).row)[((const Machine *)primal)->at.primal],
          number_at(answer, "result.objective"), 1e-6);
  }
  g_assert_cmpint(infeasible, >, 10);
}

/* The nearest points are (2, 2) and (0, 0), so w = (1/2, 1/2), b = −1 and λ = 1/4. */
static void test_closed_form(void) {
  g_autoptr(Solution) solution = solve_example("kkt-hard-margin");
  g_autoptr(JsonNode) answer = answer_of(solution);
  assert_json(answer, "result.w", "[0.5,0.5]");
  assert_json(answer, "result.b", "-1");
  assert_json(answer, "result.lambda", "[0.25,0,0.25,0]");
  assert_json(answer, "result.support", "[1,3]");
  assert_json(answer, "result.predictions", "[1]");
}

static void test_no_free_support_vector(void) {
  g_autoptr(Solution) solution = solve_text("topic: svm\nC: 0.01\nA: 3\nB: 1");
  g_autoptr(Prose) last = solution_explain(solution, steps_count(solution->steps) - 1);
  g_autofree char *text = prose_to_text(last, "");
  /* w = 2C, and both points stay inside the margin while −1 − w ≤ b ≤ 1 − 3w. */
  assert_has(text, "[−1.02, 0.94]");
}

static void test_touching_hulls(void) {
  /* In binary these three points are not quite on a line. */
  g_autoptr(Solution) solution =
      solve_text("topic: svm\nmethod: hard-margin\nA: [0.1 0.7; 0.3 0.1]\nB: [0.2 0.4; 5 5]");
  g_autoptr(JsonNode) answer = answer_of(solution);
  assert_json(answer, "status", "\"infeasible\"");
  assert_json(answer, "result.conflict", "[1,2,3]");
}

static void test_indefinite_sigmoid(void) {
  g_autoptr(Solution) solution =
      solve_text("topic: svm\nkernel: sigmoid\ngamma: -1\nA: [0 0; 1 2]\nB: [2 0; 3 1]");
  g_autofree char *text = answer_text(solution);
  assert_has(text, "indefinite");
  g_assert_null(strstr(text, "Optimal"));
}

/* The best line misses x² on −1, 0, 1 by 1/2, and the best quadratic misses x³ on −1, ±1/2, 1 by
 * 1/4. */
static void test_least_epsilon(void) {
  g_autoptr(Solution) line =
      solve_text("topic: regression\nmethod: svr\nx: [-1 -0.5 0 1]\ny: [1 0.25 0 1]");
  assert_near(((const Machine *)line)->least_epsilon, 0.5, 1e-12);
  g_autoptr(Solution) curve =
      solve_text("topic: regression\nmethod: svr\nkernel: polynomial\ndegree: 2\n"
                 "x: [-1 -0.5 0 0.5 1]\ny: [-1 -1/8 0 1/8 1]");
  assert_near(((const Machine *)curve)->least_epsilon, 0.25, 1e-12);
}

/* y = (x − 2010)³/10 − x + 2000, in years. */
static Matrix *cubic_in_years(void) {
  Matrix *data = matrix_new(21, 2);
  for (int i = 0; i < 21; i++) {
    AT(data, i, 0) = 2000 + i;
    AT(data, i, 1) = (pow(i - 10, 3) - 10 * i) / 10;
  }
  return data;
}

static void test_years(void) {
  g_autoptr(Matrix) data = cubic_in_years();
  static const char *const KEYS[] = {"norm: 2",
                                     "norm: 1",
                                     "norm: inf",
                                     "degree: 8",
                                     "method: svr\nkernel: polynomial\nepsilon: 0",
                                     "method: svr\nkernel: polynomial\ndegree: 5\nepsilon: 0"};
  for (gsize i = 0; i < G_N_ELEMENTS(KEYS); i++) {
    g_autofree char *keys = g_strconcat("topic: regression\npredict: 2012.5\n", KEYS[i], NULL);
    g_autoptr(Solution) solution = solve_on(data, keys);
    g_autoptr(JsonNode) answer = answer_of(solution);
    assert_json(answer, "status", "\"solved\"");
    assert_near(number_at(answer, "result.predictions.0"), pow(2.5, 3) / 10 - 12.5, 1e-7);
    if (i < 3)
      assert_near(number_at(answer, "result.coefficients.0"), 2000 - pow(2010, 3) / 10, 1e-10);
  }
}

/* No small change of a coefficient lowers the norm. A constant is the mean, median or midrange. */
static void test_fits_are_optimal(void) {
  static const char *const NORMS_USED[] = {"2", "1", "inf"};
  g_autoptr(GRand) random = g_rand_new_with_seed(32);
  for (int round = 0; round < 90; round++) {
    g_autoptr(Matrix) data = random_data(random, 30, 1, FALSE);
    g_autofree char *keys =
        g_strdup_printf("topic: regression\ndegree: 2\nnorm: %s", NORMS_USED[round % 3]);
    g_autoptr(Solution) solution = solve_on(data, keys);
    g_autoptr(JsonNode) answer = answer_of(solution);
    for (int trial = 0; trial < 40; trial++) {
      double z[] = {number_at(answer, "result.coefficients.0"),
                    number_at(answer, "result.coefficients.1"),
                    number_at(answer, "result.coefficients.2")},
             norm = 0;
      for (int j = 0; j < 3 && trial > 0; j++)
        z[j] += g_rand_double_range(random, -1e-3, 1e-3);
      for (int i = 0; i < data->rows; i++) {
        double x = AT(data, i, 0), r = fabs(z[0] + x * (z[1] + x * z[2]) - AT(data, i, 1));
        norm = round % 3 == 0 ? hypot(norm, r) : round % 3 == 1 ? norm + r : fmax(norm, r);
      }
      double excess = norm - number_at(answer, "result.residual_norm");
      g_assert_true(excess > -1e-9 && (trial > 0 || excess < 1e-9));
    }
  }
  for (int i = 0; i < 3; i++) {
    g_autoptr(Solution) solution =
        solve_text("topic: regression\ndegree: 0\nx: [1 2 3]\ny: [1 2 9]\nnorm: %s", NORMS_USED[i]);
    g_autoptr(JsonNode) answer = answer_of(solution);
    assert_near(number_at(answer, "result.coefficients.0"), ((double[]){4, 2, 5})[i], 1e-12);
  }
}

static void test_clustering_falls(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(33);
  for (int round = 0; round < 100; round++) {
    g_autoptr(Matrix) data = random_data(random, 40, round % 3, FALSE);
    g_autofree char *keys =
        g_strdup_printf("topic: clustering\nmethod: %s\nk: %d\nseed: %d",
                        round % 2 ? "k-means" : "k-median", 1 + round % 5, round);
    g_autoptr(Solution) solution = solve_on(data, keys);
    const Clustering *run = (const Clustering *)solution;
    g_assert_cmpint(solution->status, ==, STATUS_SOLVED);
    for (int t = 1; t <= solution->iterations; t++)
      g_assert_cmpfloat(clustering_objective(run, t), <=, clustering_objective(run, t - 1) + 1e-10);
    g_autofree char *more = g_strconcat(keys, "\nrestarts: 8", NULL);
    g_autoptr(Solution) best = solve_on(data, more);
    g_assert_cmpfloat(clustering_objective((const Clustering *)best, best->iterations), <=,
                      clustering_objective(run, solution->iterations) + 1e-7);
  }
}

static void test_clustering_rules(void) {
  /* 0.2 is tied, though in doubles it is nearer to 0.3. The third cluster is empty. */
  g_autoptr(Solution) solution = solve_text(
      "topic: clustering\nmethod: k-median\ndata: [0; 0.2; 0.5]\ncentroids: [0.1 0.3 9]");
  g_autoptr(JsonNode) answer = answer_of(solution);
  assert_json(answer, "result.clusters", "[1,1,2]");
  assert_json(answer, "result.sizes", "[2,1,0]");
  assert_near(number_at(answer, "steps.1.centroids.0.0"), 0.1, 1e-15);
  assert_json(answer, "result.centroids.2", "[9]");
}

/* The corners of a 4 × 3 rectangle split into short sides (9) or long sides (16). */
static void test_replay(void) {
  for (int replay = 1; replay <= 2; replay++) {
    g_autoptr(Solution) solution = solve_text(
        "topic: clustering\nk: 2\nrestarts: 60\nreplay: %d\ndata: [0 0; 4 0; 0 3; 4 3]", replay);
    g_autoptr(JsonNode) answer = answer_of(solution);
    assert_json(answer, "result.objective", replay == 1 ? "9" : "16");
  }
}

/* The best line misses (0, 0), (1, h), (3, h) by h/3, and has the slope h/3. */
static void test_least_epsilon_works(void) {
  const char *start = "topic: regression\nmethod: svr\nx: [0 1 3]\ny: ";
  g_autoptr(Solution) tight = solve_text("%s[0 1 1]\nepsilon: 1/3", start);
  g_assert_cmpint(tight->status, ==, STATUS_SOLVED);
  assert_near(((const Machine *)tight)->best.w[0], 1.0 / 3, 1e-14);
  g_autoptr(Solution) narrow = solve_text("%s[0 1 1]\nepsilon: 0.333333333333", start);
  g_assert_cmpint(narrow->status, ==, STATUS_INFEASIBLE);
  g_autoptr(Solution) rounded = solve_text("%s[0 1.00003 1.00003]", start);
  g_autofree char *text = answer_text(rounded);
  assert_has(text, "works is 0.33335.");

  g_autoptr(GRand) random = g_rand_new_with_seed(34);
  for (int round = 0; round < 40; round++) {
    g_autoptr(Matrix) data = random_data(random, 9, 1, FALSE);
    g_autoptr(GString) keys = g_string_new("topic: regression\nmethod: svr\n");
    g_string_append(keys, round % 2   ? "kernel: polynomial\n"
                          : round % 4 ? "formulation: primal\n"
                                      : "");
    g_autoptr(Solution) first = solve_on(data, keys->str);
    g_autoptr(JsonNode) answer = answer_of(first);
    number_append(g_string_append(keys, "epsilon: "), number_at(answer, "result.least_epsilon"));
    g_autoptr(Solution) second = solve_on(data, keys->str);
    g_assert_cmpint(second->status, ==, STATUS_SOLVED);
  }
}

/* ξ = max(0, 1 − y (wᵀx + b)). No line separates these sets, so some point is misclassified. */
static void test_slack_of_a_stopped_run(void) {
  static const double X[][2] = {{1, 2}, {0, 0}, {3, 1}, {5, 6}, {1, 1}, {2, 5}};
  g_autoptr(Solution) solution =
      solve_text("topic: svm\nA: [1 2;0 0;3 1]\nB: [5 6;1 1;2 5]\nmax iterations: 1");
  g_autoptr(JsonNode) answer = answer_of(solution);
  double w[] = {number_at(answer, "result.w.0"), number_at(answer, "result.w.1")};
  guint wrong = 0;
  for (int i = 0; i < 6; i++) {
    double margin = (i < 3 ? 1 : -1) * (vector_dot(2, w, X[i]) + number_at(answer, "result.b"));
    g_autofree char *path = g_strdup_printf("result.xi.%d", i);
    assert_near(number_at(answer, path), fmax(1 - margin, 0), 1e-12);
    wrong += margin < 0;
  }
  g_assert_cmpuint(wrong, >, 0);
  g_assert_cmpuint(
      json_array_get_length(json_node_get_array(json_at(answer, "result.misclassified"))), ==,
      wrong);
}

/* At an optimum nothing is violated, and the two objectives meet. */
static void test_table_ends_on_the_answer(void) {
  g_autoptr(Solution) solution = solve_example("polynomial-tube");
  g_autoptr(JsonNode) answer = answer_of(solution);
  JsonNode *last = json_array_get_element(json_node_get_array(json_at(answer, "steps")),
                                          table_rows(solution->table) - 1);
  assert_near(number_at(last, "violation"), 0, 1e-6);
  assert_near(number_at(last, "dual"), number_at(last, "primal"), 1e-9);
  assert_near(number_at(last, "dual"), number_at(answer, "result.objective"), 1e-9);
  g_assert_cmpfloat(number_at(last, "iteration"), ==, number_at(answer, "iterations"));
}

/* The objective starts below 10⁻⁵, so the run stops after one update, at the means 1 and 6 (×10⁻⁴).
 * They settle at 2.5 and 10.5. */
static void test_coarse_tolerance(void) {
  for (int fine = 0; fine < 2; fine++) {
    g_autoptr(Solution) solution =
        solve_text("topic: clustering\ndata: "
                   "[0.0001;0.0002;0.0003;0.0004;0.001;0.0011]\ncentroids: [0.0001;0.0002]\n%s",
                   fine ? "tolerance: 1e-12" : "");
    g_autofree char *text = answer_text(solution);
    assert_has(text, fine ? "Try more starts" : "Lower the tolerance");
  }
}

/* The boundary is halfway between the two points. */
static void test_prediction_on_the_boundary(void) {
  g_autoptr(Solution) solution =
      solve_text("topic: svm\nmethod: hard-margin\nA: 0.7\nB: 0.1\npredict: [0.4 0.39]");
  g_autofree char *text = answer_text(solution);
  assert_has(text, "lies on the boundary");
  assert_has(text, "is in class B");
  g_autoptr(JsonNode) answer = answer_of(solution);
  assert_json(answer, "result.predictions", "[1,-1]");
}

static void test_points_in_a_row(void) {
  g_autofree char *message = refusal_of("topic: clustering\nk: 2\ndata: [1 2 3 10 11 12]");
  assert_has(message, "write a column");
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/learning/closed-form", test_closed_form);
  g_test_add_func("/learning/no-free-support-vector", test_no_free_support_vector);
  g_test_add_func("/learning/touching-hulls", test_touching_hulls);
  g_test_add_func("/learning/indefinite-sigmoid", test_indefinite_sigmoid);
  g_test_add_func("/learning/least-epsilon", test_least_epsilon);
  g_test_add_func("/learning/years", test_years);
  g_test_add_func("/learning/fits-are-optimal", test_fits_are_optimal);
  g_test_add_func("/learning/clustering-falls", test_clustering_falls);
  g_test_add_func("/learning/clustering-rules", test_clustering_rules);
  g_test_add_func("/learning/replay", test_replay);
  g_test_add_func("/learning/random-machines", test_random_machines);
  g_test_add_func("/learning/many-points", test_many_points);
  g_test_add_func("/learning/least-epsilon-works", test_least_epsilon_works);
  g_test_add_func("/learning/slack-of-a-stopped-run", test_slack_of_a_stopped_run);
  g_test_add_func("/learning/table-ends-on-the-answer", test_table_ends_on_the_answer);
  g_test_add_func("/learning/coarse-tolerance", test_coarse_tolerance);
  g_test_add_func("/learning/prediction-on-the-boundary", test_prediction_on_the_boundary);
  g_test_add_func("/learning/points-in-a-row", test_points_in_a_row);
  return g_test_run();
}
