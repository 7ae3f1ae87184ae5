/* Linear systems in fractions, of any shape and rank. */
#include "solvers/base/exact.h"

static void clear_column(ExactMatrix *a, int row, int column) {
  g_auto(Fraction) factor = FRACTION;
  mpq_inv(&factor, &AT(a, row, column));
  for (int j = column; j < a->cols; j++)
    mpq_mul(&AT(a, row, j), &AT(a, row, j), &factor);
  for (int i = 0; i < a->rows; i++) {
    mpq_neg(&factor, &AT(a, i, column));
    for (int j = column; j < a->cols && i != row && mpq_sgn(&factor) != 0; j++)
      fraction_add_product(&AT(a, i, j), &factor, &AT(a, row, j));
  }
}

Solutions exact_solve(ExactMatrix *system, Fraction *x, const Job *job) {
  int unknowns = system->cols - 1, rank = 0;
  g_autofree int *pivots = g_new(int, system->cols);
  for (int column = 0; column <= unknowns; column++) {
    int row = rank;
    while (row < system->rows && mpq_sgn(&AT(system, row, column)) == 0)
      row++;
    if (row == system->rows)
      continue;
    if (column == unknowns || job_cancelled(job))
      return NO_SOLUTION;
    for (int j = column; j <= unknowns; j++)
      mpq_swap(&AT(system, row, j), &AT(system, rank, j));
    clear_column(system, rank, column);
    pivots[rank++] = column;
  }
  for (int j = 0; j < unknowns; j++)
    mpq_set_ui(&x[j], 0, 1);
  for (int i = 0; i < rank; i++)
    mpq_set(&x[pivots[i]], &AT(system, i, unknowns));
  return rank == unknowns ? ONE_SOLUTION : MANY_SOLUTIONS;
}
