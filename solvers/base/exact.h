/* Exact fractions and matrices of them. */
#pragma once

#include "solvers/base/matrix.h"

#include "solvers/base/job.h"

#include <gmp.h>

/* `g_auto(Fraction) q = FRACTION;` declares a zero that frees itself. */
typedef __mpq_struct Fraction;
Fraction fraction_zero(void);
#define FRACTION fraction_zero()
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fraction, mpq_clear)

/* The nearest double. mpq_get_d() truncates, which would turn 1/10 into another number than 0.1. */
double fraction_to_double(const Fraction *q);
/* "5/6", "-3" */
char *fraction_to_string(const Fraction *q);
gboolean fraction_is_integer(const Fraction *q);
/* The size of numerator and denominator together. */
gsize fraction_bits(const Fraction *q);
/* sum += a b */
void fraction_add_product(Fraction *sum, const Fraction *a, const Fraction *b);

/* AT() and ROW() work on it as on a Matrix. */
typedef struct {
  int rows;
  int cols;
  Fraction v[];
} ExactMatrix;

ExactMatrix *exact_matrix_new(int rows, int cols); /* all zero */
/* The same, or NULL when this thread's job is cancelled while a large one is made. */
ExactMatrix *exact_matrix_try(int rows, int cols);
ExactMatrix *exact_matrix_copy(const ExactMatrix *a);
ExactMatrix *exact_matrix_transpose(const ExactMatrix *a);
Matrix *exact_matrix_round(const ExactMatrix *a);
void exact_matrix_negate(ExactMatrix *a);
void exact_matrix_free(ExactMatrix *a);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ExactMatrix, exact_matrix_free)

void exact_dot(int n, const Fraction *x, const Fraction *y, Fraction *product);
/* The matrix of the products zᵢᵀQzⱼ, for `count` rows of z from `first` on. They may be longer. */
ExactMatrix *exact_restricted(const ExactMatrix *q, const ExactMatrix *z, int first, int count);
/* The first greatest entry for a positive `sign`, and the first least for a negative one. */
const Fraction *exact_extreme(const ExactMatrix *a, int sign);
/* Scales the entries, whose sum must not be 0, to add up to 1. */
void exact_normalize(ExactMatrix *a);

typedef enum { NO_SOLUTION, ONE_SOLUTION, MANY_SOLUTIONS } Solutions;

/* Solves the system [A b], which it overwrites. Of many solutions x is one. A cancelled job finds
 * none. */
Solutions exact_solve(ExactMatrix *system, Fraction *x, const Job *job);

typedef enum {
  POSITIVE_DEFINITE,
  POSITIVE_SEMIDEFINITE, /* and singular */
  NOT_SEMIDEFINITE,
  DEFINITENESS_UNKNOWN, /* too large to decide exactly in a moment */
} Definiteness;

/* Decides by symmetric elimination. For a semidefinite Q, `in_range` (optional, like c) tells
 * whether Qx = c has a solution. */
Definiteness exact_definiteness(const ExactMatrix *q, const Fraction *c, gboolean *in_range);
