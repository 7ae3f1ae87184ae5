#include "solvers/games/narrow.h"

#include "solvers/base/matrix.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum { USABLE_BITS = 8 * sizeof(Word) - 2 };

Narrow *narrow_new(int height, int width, mpz_srcptr entries) {
  g_autofree double *squares = vector_new(height);
  for (int k = 0; k < height * width; k++) {
    if (mpz_sizeinbase(entries + k, 2) > USABLE_BITS)
      return NULL;
    squares[k / width] += pow(mpz_get_d(entries + k), 2);
  }
  gsl_sort(squares, 1, height);
  double bits = 0;
  for (int i = MAX(height - width, 0); i < height; i++)
    bits += log2(fmax(squares[i], 1)) / 2;
  if (bits > USABLE_BITS)
    return NULL;
  Narrow *n = g_malloc(sizeof(Narrow) + sizeof(Word) * height * width);
  *n = (Narrow){height, width, USABLE_BITS - (int)ceil(bits)};
  return n;
}

static Word word_of(mpz_srcptr z) {
  Bits size = 0;
  mpz_export(&size, NULL, 1, sizeof size, 0, 0, z);
  return mpz_sgn(z) * (Word)size;
}

static void set_word(mpz_ptr z, Word word) {
  Bits size = word < 0 ? -word : word;
  mpz_import(z, 1, 1, sizeof size, 0, 0, &size);
  if (word < 0)
    mpz_neg(z, z);
}

static gboolean set_determinant(Narrow *n, Word determinant) {
  Bits odd = n->determinant = determinant;
  for (n->twos = 0; odd % 2 == 0; n->twos++)
    odd /= 2;
  /* An odd number is its own inverse in 3 bits, and each Newton step doubles those. */
  n->inverse = odd;
  for (int right = 3; right < USABLE_BITS + 2; right *= 2)
    n->inverse *= 2 - odd * n->inverse;
  return n->twos <= n->spare;
}

gboolean narrow_take(Narrow *n, mpz_srcptr entries, mpz_srcptr determinant) {
  if (!set_determinant(n, word_of(determinant)))
    return FALSE;
  for (int k = 0; k < n->height * n->width; k++)
    n->v[k] = word_of(entries + k);
  return TRUE;
}

void narrow_give(const Narrow *n, mpz_ptr entries, mpz_ptr determinant) {
  set_word(determinant, n->determinant);
  for (int k = 0; k < n->height * n->width; k++)
    set_word(entries + k, n->v[k]);
}

gboolean narrow_pivot(Narrow *n, int row, int column) {
  for (int i = 0; i < n->height; i++) {
    Word *line = n->v + (gsize)i * n->width;
    for (int j = 0; j < n->width && i != row; j++)
      if (j != column)
        line[j] = narrow_minor(n, i, row, j, column);
    if (i != row)
      line[column] = -line[column];
  }
  Word *pivot = n->v + (gsize)row * n->width + column, next = *pivot;
  *pivot = n->determinant;
  return set_determinant(n, next);
}
