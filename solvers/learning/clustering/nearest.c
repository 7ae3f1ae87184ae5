#include "solvers/learning/clustering/nearest.h"

#include "solvers/base/wide.h"

#include <math.h>

/* Distances this close are a tie: in the 1-norm, decimal data has ties that rounding would break.
 */
#define TIE 1e-13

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
      best = (Lanes)CHOOSE(nearer, (Mask)sum, (Mask)best);
      holder = CHOOSE(nearer, c, holder);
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

double nearest_in_block(Distance distance, const double *x, int count, int k,
                        const double *centroids, int *clusters, Matrix *scratch, double objective) {

  double least[NEAREST_BLOCK] = {0};
  gint64 index[NEAREST_BLOCK] = {0};

  for (int j = 0; j < scratch->rows; j++)
    for (int i = 0; i < count; i++)
      AT(scratch, j, i) = x[(gsize)i * scratch->rows + j];
  compare_any(distance, scratch, (count + 3) / 4 * 4, k, centroids, least, index);
  for (int i = 0; i < count; i++) {
    clusters[i] = (int)index[i];
    objective += least[i];
  }
  return objective;
}
