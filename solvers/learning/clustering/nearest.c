#include "solvers/learning/clustering/nearest.h"

#include "solvers/base/wide.h"

#include <math.h>

/* Distances this close are a tie: in the 1-norm, decimal data has ties that rounding would break.
 */
#define TIE 1e-13

typedef double Lanes __attribute__((vector_size(32), aligned(8), may_alias));
typedef gint64 Mask __attribute__((vector_size(32), aligned(8), may_alias));

/* `columns` has a row for each feature, and `count` is a multiple of 4. */
__attribute__((always_inline)) static inline void compare(Distance distance, int n,
                                                          const Matrix *columns, int count, int k,
                                                          const double *centroids, double *least,
                                                          gint64 *index) {
  for (int i = 0; i < count; i += 4) {
    Lanes best = {INFINITY, INFINITY, INFINITY, INFINITY};
    Mask holder = {0};
    for (gint64 c = 0; c < k; c++) {
      Lanes sum = {0};
      for (int j = 0; j < n; j++) {
        Lanes d = *(const Lanes *)&AT(columns, j, i) - centroids[c * n + j];
        if (distance == SQUARED_DISTANCE)
          sum += d * d;
        else
          sum += (Lanes)((Mask)d & G_MAXINT64);
      }
      Mask nearer = sum < best * (1 - TIE);
      best = (Lanes)(((Mask)sum & nearer) | ((Mask)best & ~nearer));
      holder = (c & nearer) | (holder & ~nearer);
    }
    *(Lanes *)(least + i) = best;
    *(Mask *)(index + i) = holder;
  }
}

/* With constants for k-means in the plane, the innermost loop disappears. */
WIDE static void compare_any(Distance distance, const Matrix *columns, int count, int k,
                             const double *centroids, double *least, gint64 *index) {
  if (distance == SQUARED_DISTANCE && columns->rows == 2)
    compare(SQUARED_DISTANCE, 2, columns, count, k, centroids, least, index);
  else
    compare(distance, columns->rows, columns, count, k, centroids, least, index);
}

double nearest_in_block(Distance distance, const Matrix *x, int first, int k,
                        const double *centroids, int *clusters, Matrix *scratch, double objective) {
  int count = MIN(NEAREST_BLOCK, x->rows - first);
  double least[NEAREST_BLOCK] = {0};
  gint64 index[NEAREST_BLOCK] = {0};

  for (int j = 0; j < x->cols; j++)
    for (int i = 0; i < count; i++)
      AT(scratch, j, i) = AT(x, first + i, j);
  compare_any(distance, scratch, (count + 3) / 4 * 4, k, centroids, least, index);
  for (int i = 0; i < count; i++) {
    clusters[first + i] = (int)index[i];
    objective += least[i];
  }
  return objective;
}
