/* Each tuned kernel against a plain computation of the same thing. */
#include "tests/support/support.h"

#include "solvers/base/decimal.h"
#include "solvers/base/parallel.h"
#include "solvers/data/records.h"
#include "solvers/games/dictionary.h"
#include "solvers/input/examples.h"
#include "solvers/learning/clustering/cells.h"
#include "solvers/learning/clustering/lloyd.h"
#include "solvers/learning/machine/kernel.h"
#include "solvers/learning/machine/scans.h"

#include <float.h>

static void test_gaussian_row(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int round = 0; round < 60; round++) {
    g_autoptr(Matrix) x = matrix_new(501, 1 + round % 3);
    for (int k = 0; k < x->rows * x->cols; k++)
      x->v[k] = g_rand_double_range(random, -1, 1);
    AT(x, 1, 0) = 1e200;
    Kernel kernel = {KERNEL_GAUSSIAN, .gamma = pow(10, round / 10.0 - 3)};
    g_autofree double *row = vector_new(x->rows);
    kernel_row(&kernel, x->v, x, row);
    g_assert_cmpfloat(row[0], ==, 1);
    for (int i = 0; i < x->rows; i++) {
      double plain = kernel_value(&kernel, x->cols, x->v, ROW(x, i));
      g_assert_cmpfloat(fabs(row[i] - plain), <=, 4 * DBL_EPSILON * plain + 1e-307);
    }
  }
}

static void assert_digits(double x) {
  char plain[G_ASCII_DTOSTR_BUF_SIZE];
  for (const char *const *format = (const char *[]){"%.15g", "%.16g", "%.17g", NULL}; *format;
       format++)
    if (g_ascii_strtod(g_ascii_formatd(plain, sizeof plain, *format, x), NULL) == x)
      break;
  g_autoptr(GString) text = g_string_new(NULL);
  g_assert_cmpint(decimal_append(text, x), ==, fabs(x) >= 1e-4 && fabs(x) < 1e14);
  if (text->len > 0)
    g_assert_cmpstr(text->str, ==, plain);
}

/* Random digits, short decimals, ties, and the neighbours of the powers of two and of ten. */
static void test_decimal_digits(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(9);
  for (int round = 0; round < 30000; round++) {
    double whole = g_rand_int(random), ten = pow(10, round % 22 - 6),
           two = ldexp(1, round % 71 - 18);
    double cases[] = {g_rand_double_range(random, -1, 1) * ten, whole / pow(10, round % 15),
                      ldexp(whole, -(round % 40)), ten, two};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
      assert_digits(round % 3 ? nextafter(cases[i], round % 3 == 1 ? 0 : INFINITY) : cases[i]);
  }
}

/* Whole coordinates make the distances exact, and ties frequent. */
static void test_nearest(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  for (int round = 0; round < 60; round++) {
    int k = 1 + round % 7;
    Distance distance = round % 2 ? SQUARED_DISTANCE : CITY_BLOCK_DISTANCE;
    g_autoptr(Matrix) x = matrix_new(k + 11 * round, 1 + round % 3);
    for (int at = 0; at < x->rows * x->cols; at++)
      x->v[at] = g_rand_int_range(random, -4, 5);
    g_autofree int *clusters = g_new0(int, x->rows);
    double objective = assign_points(distance, x, k, x->v, clusters, NULL);
    for (int i = 0; i < x->rows; i++) {
      double own = distance_between(distance, x->cols, ROW(x, i), ROW(x, clusters[i]));
      for (int c = 0; c < k; c++)
        g_assert_cmpfloat(distance_between(distance, x->cols, ROW(x, i), ROW(x, c)), >=,
                          own + (c < clusters[i]));
      objective -= own;
    }
    g_assert_cmpfloat(objective, ==, 0);
  }
}

/* Even entries give determinants with many factors of 2, which send the walk to GMP and back. */
static void test_narrow_pivots(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  int pivots[2] = {0};
  for (int round = 0; round < 40; round++) {
    int size = 6 + round % 10;
    g_autoptr(ExactMatrix) a = exact_matrix_new(size + round % 3, size);
    for (int k = 0; k < a->rows * size; k++)
      mpq_set_ui(&a->v[k], (round % 4 ? 1 : 32) * g_rand_int_range(random, 1, round % 4 ? 120 : 5),
                 1);
    g_autoptr(Dictionary) plain = dictionary_new(a), fast = dictionary_new(a);
    dictionary_hasten(fast);
    for (int step = 0; step < 60 && fast->narrow; step++) {
      int column = g_rand_int_range(random, 0, size), row = dictionary_leaving_row(plain, column);
      g_assert_cmpint(dictionary_leaving_row(fast, column), ==, row);
      dictionary_pivot(plain, row, column);
      dictionary_pivot(fast, row, column);
      pivots[fast->narrowed]++;
      if (fast->narrowed)
        narrow_give(fast->narrow, fast->entries, fast->determinant);
      for (int k = 0; k < (a->rows + 1) * (size + 1); k++)
        g_assert_cmpint(mpz_cmp(fast->entries + k, plain->entries + k), ==, 0);
    }
  }
  g_assert_cmpint(MIN(pivots[0], pivots[1]), >, 20);
}

/* Small whole numbers make every sum exact, and ties frequent. */
static void test_scans(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  for (int count = 1; count < 200; count++) {
    g_autoptr(Matrix) a = matrix_new(6, count);
    double *e = ROW(a, 0), *up = ROW(a, 1), *down = ROW(a, 2), *row = ROW(a, 3), *s = ROW(a, 4),
           *lambda = ROW(a, 5);
    Extreme high = {-INFINITY, -1}, low = {INFINITY, -1}, gain = {0, -1}, found[2];
    double inside = 0, slack = 0, square = 0;
    int free = 0, counted;
    for (int k = 0; k < count; k++) {
      int state = g_rand_int_range(random, 0, 3);
      e[k] = g_rand_int_range(random, -9, 10);
      up[k] = state == 1 ? -INFINITY : 0;
      down[k] = state == 2 ? INFINITY : 0;
      row[k] = g_rand_int_range(random, -3, 0);
      s[k] = g_rand_boolean(random) ? 1 : -1;
      lambda[k] = g_rand_int_range(random, 0, 4);
      high = state != 1 && e[k] > high.value ? (Extreme){e[k], k} : high;
      low = state != 2 && e[k] < low.value ? (Extreme){e[k], k} : low;
      double own = state != 2 && e[k] < 2 ? pow(2 - e[k], 2) / (1 + lambda[k] - 2 * row[k]) : 0;
      gain = own > gain.value ? (Extreme){own, k} : gain;
      free += state == 0;
      inside += state == 0 ? e[k] : 0;
      slack += fmax(s[k] * (e[k] - 1), 0);
      square += s[k] * lambda[k] * (row[k] - e[k]);
    }
    scan_extremes(count, e, up, down, &found[0], &found[1]);
    g_assert_cmpint(found[0].index, ==, high.index);
    g_assert_cmpint(found[1].index, ==, low.index);
    g_assert_cmpfloat(found[0].value - found[1].value, ==, high.value - low.value);
    g_assert_cmpint(scan_gains(count, e, down, lambda, row, 1, 2).index, ==, gain.index);
    g_assert_cmpfloat(scan_free(count, e, up, down, &counted), ==, inside);
    g_assert_cmpint(counted, ==, free);
    Totals sum = scan_totals(count, s, lambda, row, e, 1);
    g_assert_cmpfloat(sum.slack, ==, slack);
    g_assert_cmpfloat(sum.square, ==, square);
  }
}

/* On a lattice many points lie on a bisector, and one centroid is there twice. */
static void test_cells(void) {
  enum { K = 6 };
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  for (int round = 0; round < 8; round++) {
    int n = 1 + round % 4;
    g_autoptr(Matrix) x = matrix_new(30000, n), next = matrix_new(2, K * n);
    for (int at = 0; at < x->rows * n; at++)
      x->v[at] = round < 4 ? g_rand_int_range(random, 0, 40) : 1e6 + pow(g_rand_double(random), 3);
    vector_copy(n, ROW(x, 1), ROW(x, 3));
    g_autoptr(Cells) cells = cells_new(x);
    g_autofree int *clusters = g_new0(int, x->rows);
    double plain = assign_points(SQUARED_DISTANCE, x, K, x->v, clusters, NULL);
    vector_copy(K * n, x->v, ROW(next, 0));
    update_centroids(SQUARED_DISTANCE, x, K, clusters, ROW(next, 0));
    assert_near(cells_iterate(cells, K, x->v, ROW(next, 1), NULL), plain, round < 4 ? 1e-12 : 1e-8);
    for (int at = 0; at < K * n; at++)
      assert_near(AT(next, 1, at), AT(next, 0, at), 1e-13);
  }
}

static void test_any_number_of_threads(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  g_autoptr(GString) rows = g_string_new(NULL);
  for (int i = 0; i < 3000; i++)
    g_string_append_printf(rows, "\n  %de-3 %de-3 %d",
                           g_rand_int_range(random, 0, 2000) + i % 2 * 900,
                           g_rand_int_range(random, 0, 2000), i % 2);
  g_autofree char *first = NULL;
  for (int threads = 1; threads <= 7; threads += 3) {
    parallel_set_threads(threads);
    g_autoptr(Solution) solution =
        solve_text("topic: svm\nkernel: gaussian\ntolerance: 1e-2\ndata:%s", rows->str);
    g_autofree char *answer = solution_to_json(solution);
    g_assert_cmpint(solution->status, ==, STATUS_SOLVED);
    first = first ? first : g_strdup(answer);
    g_assert_true(g_str_equal(answer, first));
  }
  parallel_set_threads(0);
}

static void test_short_numbers(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  for (int round = 0; round < 20000; round++) {
    g_autofree char *text =
        g_strdup_printf("%d.%0*d", g_rand_int_range(random, -G_MAXINT, G_MAXINT) >> round % 31,
                        round % 11, g_rand_int_range(random, 0, G_MAXINT) >> round % 29);
    double value;
    g_assert_cmpint(field_number(text, &value), ==, WITH_POINT);
    g_assert_cmpfloat(value, ==, g_ascii_strtod(text, NULL));
  }
}

static char *answer_with(const char *example, const char *assignment, Job *job) {
  Document *document = example_open(example, NULL);
  g_assert_true(document_override(document, assignment, NULL));
  g_autoptr(Solution) solution = solve_document(document, job, NULL);
  return solution_to_json(solution);
}

/* What a job inherits changes no answer, whether it fits the problem or not, or comes after a
 * preview. */
static void test_inherited_results(void) {
  static const char *const EDITS[][2] = {
      {"dented-front", "weights=[1 1]"},
      {"dented-front", "weights=[1 3]"},
      {"dented-front", "subject to=x1^2 + x2^2 >= 2\n0 <= x1 <= 3\nx2 >= 0"},
      {"finite-gap", "mu=1"},
      {"finite-gap", "mu=2"},
      {"finite-gap", "minimize=x^4 - 8x^2"}};
  g_autoptr(Job) last = job_new();
  for (gsize i = 0; i < G_N_ELEMENTS(EDITS); i++) {
    g_autoptr(Job) preview = job_new_preview();
    job_inherit(preview, last);
    g_free(answer_with(EDITS[i][0], EDITS[i][1], preview));
    job_inherit(last, preview);
    g_autofree char *warm = answer_with(EDITS[i][0], EDITS[i][1], last),
                    *cold = answer_with(EDITS[i][0], EDITS[i][1], NULL);
    g_assert_cmpstr(warm, ==, cold);
  }
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/tuned/gaussian-row", test_gaussian_row);
  g_test_add_func("/tuned/decimal-digits", test_decimal_digits);
  g_test_add_func("/tuned/nearest", test_nearest);
  g_test_add_func("/tuned/narrow-pivots", test_narrow_pivots);
  g_test_add_func("/tuned/scans", test_scans);
  g_test_add_func("/tuned/cells", test_cells);
  g_test_add_func("/tuned/threads", test_any_number_of_threads);
  g_test_add_func("/tuned/short-numbers", test_short_numbers);
  g_test_add_func("/tuned/inherited-results", test_inherited_results);
  return g_test_run();
}
