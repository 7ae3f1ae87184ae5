/* The course's four kernels. */
#pragma once

#include "solvers/base/job.h"
#include "solvers/input/exercise.h"

typedef enum { KERNEL_LINEAR, KERNEL_POLYNOMIAL, KERNEL_GAUSSIAN, KERNEL_SIGMOID } KernelKind;
extern const Choice KERNELS[];

typedef struct {
  KernelKind kind;
  int degree;
  double gamma, beta;
} Kernel;

double kernel_value(const Kernel *kernel, int n, const double *x, const double *y);
/* The kernel between a point and each row of x. */
void kernel_row(const Kernel *kernel, const double *point, const Matrix *x, double *row);
/* To each of `values`, for a row x of `at`: Σ weights[k] · k(row sources[k] of `from`, x). */
typedef struct {
  const Kernel *kernel;
  const Matrix *from, *at;
  int count;
  const int *sources;
  const double *weights;
  double *values;
  Job *job;
} KernelSum;

void kernel_add(KernelSum sum);

/* The formula with its numbers, as TeX mathematics. */
char *kernel_tex(const Kernel *kernel);
/* The least eigenvalue of the kernel matrix of the first 200 points, if it is clearly negative;
 * otherwise 0. A negative one proves that the whole matrix is indefinite. */
double kernel_negative_eigenvalue(const Kernel *kernel, const Matrix *x);

/* Rows of the kernel matrix, computed on demand and kept within a fixed amount of memory. */
typedef struct KernelCache KernelCache;

KernelCache *kernel_cache_new(const Kernel *kernel, const Matrix *x);
void kernel_cache_free(KernelCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KernelCache, kernel_cache_free)
/* The two rows asked for last stay valid. */
const double *kernel_cache_row(KernelCache *cache, int i);
/* kernel_add() from and at the cache's own points. */
void kernel_cache_add(KernelCache *cache, int count, const int *sources, const double *weights,
                      double *values, Job *job);
