/* The entries of a dictionary in machine integers, for as long as they are sure to fit.
 *
 * Every entry is a minor of the first dictionary, so Hadamard's inequality bounds them all. The
 * products in a pivot may wrap round: the division that follows is exact, and so can be done as a
 * multiplication by the inverse of the determinant's odd part. Its factors of 2 need spare bits. */
#pragma once

#include "solvers/base/exact.h"

#ifdef __SIZEOF_INT128__
typedef __int128 Word;
typedef unsigned __int128 Bits;
#else
typedef gint64 Word;
typedef guint64 Bits;
#endif

typedef struct {
  int height, width, spare, twos;
  Word determinant;
  Bits inverse;
  Word v[];
} Narrow;

/* For the first dictionary's entries, by rows. NULL when its minors could be too large. */
Narrow *narrow_new(int height, int width, mpz_srcptr entries);
/* FALSE, with nothing taken, when the determinant has too many factors of 2. */
gboolean narrow_take(Narrow *n, mpz_srcptr entries, mpz_srcptr determinant);
void narrow_give(const Narrow *n, mpz_ptr entries, mpz_ptr determinant);
/* On a positive entry. After FALSE the result is right, but only narrow_give() may follow. */
gboolean narrow_pivot(Narrow *n, int row, int column);

/* The minor on rows a, b and columns j, k, over the determinant. */
static inline Word narrow_minor(const Narrow *n, int a, int b, int j, int k) {
  const Word *upper = n->v + (gsize)a * n->width, *lower = n->v + (gsize)b * n->width;
  return (Word)(((Bits)upper[j] * lower[k] - (Bits)upper[k] * lower[j]) * n->inverse) >> n->twos;
}
