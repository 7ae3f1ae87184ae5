#include "solvers/learning/clustering/cells.h"

#include "solvers/learning/clustering/nearest.h"

#include <math.h>

enum { LEAST_POINTS = 20000, MOST_FEATURES = 4, POINTS_A_CELL = 100 };

typedef struct {
  int first, count;
  double sum[MOST_FEATURES], mean[MOST_FEATURES];
  double scatter,
      radius; /* the sum of the squared distances from the mean, and the largest distance */
} Patch;

struct Cells {
  Matrix *x; /* cell after cell */
  GArray *cells;
};

static int *places_in_grid(const Matrix *x, int side) {
  int *places = g_new0(int, x->rows);
  for (int j = 0; j < x->cols; j++) {
    double low = INFINITY, high = -INFINITY;
    for (int i = 0; i < x->rows; i++) {
      low = MIN(AT(x, i, j), low);
      high = MAX(AT(x, i, j), high);
    }
    double scale = (side - 0.001) / MAX(high - low, 1e-200);
    for (int i = 0; i < x->rows; i++)
      places[i] = places[i] * side + (int)((AT(x, i, j) - low) * scale);
  }
  return places;
}

static Patch cell_of(const Matrix *x, int first, int end) {
  Patch cell = {first, end - first};
  for (int i = first; i < end; i++)
    for (int j = 0; j < x->cols; j++)
      cell.sum[j] += AT(x, i, j);
  vector_scale(x->cols, 1.0 / cell.count, cell.sum, cell.mean);
  for (int i = first; i < end; i++) {
    double square = distance_between(SQUARED_DISTANCE, x->cols, ROW(x, i), cell.mean);
    cell.scatter += square;
    cell.radius = MAX(cell.radius, square);
  }
  cell.radius = sqrt(cell.radius);
  return cell;
}

Cells *cells_new(const Matrix *x) {
  if (x->rows < LEAST_POINTS || x->cols > MOST_FEATURES)
    return NULL;
  int side = (int)ceil(pow((double)x->rows / POINTS_A_CELL, 1.0 / x->cols)),
      count = (int)lround(pow(side, x->cols));
  g_autofree int *places = places_in_grid(x, side), *ends = g_new0(int, count + 1);
  for (int i = 0; i < x->rows; i++)
    ends[places[i] + 1]++;
  for (int c = 0; c < count; c++)
    ends[c + 1] += ends[c];
  Cells cells = {matrix_new(x->rows, x->cols), g_array_new(FALSE, FALSE, sizeof(Patch))};
  for (int i = 0; i < x->rows; i++) {
    double *to = ROW(cells.x, ends[places[i]]++);
    for (int j = 0; j < x->cols; j++)
      to[j] = AT(x, i, j);
  }
  for (int c = 0, first = 0; c < count; c++)
    for (; first < ends[c]; first = MIN(first + NEAREST_BLOCK, ends[c]))
      g_array_append_vals(
          cells.cells, (Patch[]){cell_of(cells.x, first, MIN(first + NEAREST_BLOCK, ends[c]))}, 1);
  return g_memdup2(&cells, sizeof cells);
}

void cells_free(Cells *cells) {
  g_free(cells->x);
  g_array_unref(cells->cells);
  g_free(cells);
}

/* The centroid that has the cell on its side of every bisector, or −1. `squares` is scratch. */
static int owner_of(const Patch *cell, int n, const double *centroids, const Matrix *apart,
                    double *squares) {
  int owner = 0;
  for (int c = 0; c < apart->rows; c++) {
    double square = 0;
    for (int j = 0; j < n; j++)
      square += (cell->mean[j] - centroids[c * n + j]) * (cell->mean[j] - centroids[c * n + j]);
    squares[c] = square;
    owner = square < squares[owner] ? c : owner;
  }
  double margin = 1e-9 * cell->radius * cell->radius;
  for (int c = 0; c < apart->rows; c++)
    if (c != owner && !((1 - 1e-9) * squares[c] - squares[owner] >
                        2 * cell->radius * AT(apart, owner, c) + margin))
      return -1;
  return owner;
}

double cells_iterate(const Cells *cells, int k, const double *centroids, double *next, Job *job) {
  int n = cells->x->cols, clusters[NEAREST_BLOCK] = {0};
  g_autoptr(Matrix) apart = matrix_new(k, k), sums = matrix_new(k, n + 1),
                    scratch = matrix_new(n, NEAREST_BLOCK);
  g_autofree double *squares = vector_new(k);
  for (int a = 0; a < k * k; a++)
    apart->v[a] = vector_distance(n, centroids + a / k * n, centroids + a % k * n);
  double objective = 0;
  for (guint at = 0; at < cells->cells->len && !job_cancelled(job); at++) {
    const Patch *cell = &g_array_index(cells->cells, Patch, at);
    int owner = owner_of(cell, n, centroids, apart, squares), alike = 0;
    double own = owner < 0 ? nearest_in_block(SQUARED_DISTANCE, ROW(cells->x, cell->first),
                                              cell->count, k, centroids, clusters, scratch, 0)
                           : 0;
    while (owner < 0 && alike < cell->count && clusters[alike] == clusters[0])
      alike++;
    /* However a cell is found to be whole, it is summed alike, so equal clusters give equal means.
     */
    owner = alike == cell->count ? clusters[0] : owner;
    objective += owner < 0 ? own : cell->scatter + cell->count * squares[owner];
    for (int i = 0; i < (owner < 0 ? cell->count : 1); i++) {
      const double *part = owner < 0 ? ROW(cells->x, cell->first + i) : cell->sum;
      double *sum = ROW(sums, owner < 0 ? clusters[i] : owner);
      for (int j = 0; j < n; j++)
        sum[j] += part[j];
      sum[n] += owner < 0 ? 1 : cell->count;
    }
  }
  for (int a = 0; a < k * n; a++)
    next[a] = AT(sums, a / n, n) > 0 ? AT(sums, a / n, a % n) / AT(sums, a / n, n) : centroids[a];
  return objective;
}
