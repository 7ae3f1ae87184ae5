/* Each tuned kernel against a plain computation of the same thing. */
#include "tests/support/support.h"

#include "solvers/games/dictionary.h"
#include "solvers/learning/clustering/lloyd.h"
#include "solvers/learning/machine/kernel.h"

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

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/tuned/gaussian-row", test_gaussian_row);
  g_test_add_func("/tuned/nearest", test_nearest);
  g_test_add_func("/tuned/narrow-pivots", test_narrow_pivots);
  return g_test_run();
}
