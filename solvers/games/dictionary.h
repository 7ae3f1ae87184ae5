/* A vertex of the polytope {z ≥ 0 : Az ≤ 1}, with A > 0, as a simplex dictionary in whole numbers.
 *
 * The variables are numbered z first, then the slacks. Row i says
 *   determinant · basic[i] + Σⱼ entry(i, j) · nonbasic[j] = entry(i, columns).
 * One more row does the same for the objective, max Σ z. */
#pragma once

#include "solvers/games/narrow.h"

typedef struct {
  int rows, columns;
  int *basic, *nonbasic;
  int *place; /* of each variable: its row, or −1 − its column */
  mpz_ptr entries;
  mpz_t determinant, left, right;
  Narrow *narrow;
  gboolean narrowed; /* the entries are in `narrow` at present */
} Dictionary;

/* At the origin. */
Dictionary *dictionary_new(const ExactMatrix *a);
void dictionary_free(Dictionary *d);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Dictionary, dictionary_free)

static inline mpz_ptr dictionary_entry(const Dictionary *d, int row, int column) {
  return d->entries + (gsize)row * (d->columns + 1) + column;
}

/* At the origin: uses machine integers where they suffice. From then on pivots are positive, and
 * entries are read through dictionary_sign() alone. */
void dictionary_hasten(Dictionary *d);
int dictionary_sign(const Dictionary *d, int row, int column);

/* The row that leaves when a column enters. Ties are broken lexicographically, which acts as a
 * slight tilt of the facets: every vertex is still reached, and no walk can cycle. */
int dictionary_leaving_row(Dictionary *d, int column);
/* Pivoting at the same place again undoes it. */
void dictionary_pivot(Dictionary *d, int row, int column);

/* The vertex z, as one row. */
ExactMatrix *dictionary_point(const Dictionary *d);
/* The multiplier of each inequality. */
ExactMatrix *dictionary_multipliers(const Dictionary *d, const ExactMatrix *a);
