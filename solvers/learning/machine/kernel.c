#include "solvers/learning/machine/kernel.h"

#include "solvers/base/prose.h"
#include "solvers/learning/machine/gaussian-row.h"

#include <gsl/gsl_pow_int.h>
#include <math.h>

enum { CACHE_BYTES = 256 << 20, EIGEN_POINTS = 200 };

const Choice KERNELS[] = {{"linear", "Linear"},
                          {"polynomial", "Polynomial"},
                          {"gaussian", "Gaussian"},
                          {"sigmoid", "Sigmoid"},
                          {NULL}};

double kernel_value(const Kernel *kernel, int n, const double *x, const double *y) {
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += kernel->kind == KERNEL_GAUSSIAN ? (x[i] - y[i]) * (x[i] - y[i]) : x[i] * y[i];
  switch (kernel->kind) {
  case KERNEL_POLYNOMIAL:
    return gsl_pow_int(sum + 1, kernel->degree);
  case KERNEL_GAUSSIAN:
    return exp(-kernel->gamma * sum);
  case KERNEL_SIGMOID:
    return tanh(kernel->beta * sum + kernel->gamma);
  default:
    return sum;
  }
}

void kernel_row(const Kernel *kernel, const double *point, const Matrix *x, double *row) {
  if (kernel->kind == KERNEL_GAUSSIAN && kernel->gamma > 0 && x->rows >= 4)
    gaussian_row(kernel->gamma, point, x, row);
  else
    for (int i = 0; i < x->rows; i++)
      row[i] = kernel_value(kernel, x->cols, point, ROW(x, i));
}

char *kernel_tex(const Kernel *kernel) {
  switch (kernel->kind) {
  case KERNEL_POLYNOMIAL:
    return tex_printf("(x^\\top z + 1)^{%d}", kernel->degree);
  case KERNEL_GAUSSIAN:
    return tex_printf("\\exp(-%n\\,\\|x - z\\|^2)", kernel->gamma);
  case KERNEL_SIGMOID:
    return tex_printf("\\tanh(%n\\,x^\\top z + %p)", kernel->beta, kernel->gamma);
  default:
    return g_strdup("x^\\top z");
  }
}

double kernel_negative_eigenvalue(const Kernel *kernel, const Matrix *x) {
  int count = MIN(x->rows, EIGEN_POINTS);
  g_autoptr(Matrix) k = matrix_new(count, count);
  g_autofree double *values = vector_new(count);
  for (int i = 0; i < count; i++)
    for (int j = 0; j < count; j++)
      AT(k, i, j) = kernel_value(kernel, x->cols, ROW(x, i), ROW(x, j));
  return matrix_eigen(k, values, NULL) && values[0] < -1e-10 * vector_max_norm(count, values)
             ? values[0]
             : 0;
}

struct KernelCache {
  const Kernel *kernel;
  const Matrix *x;
  GList *links;  /* one for each point, holding its row while it is kept */
  GQueue recent; /* of those links, the newest first */
};

KernelCache *kernel_cache_new(const Kernel *kernel, const Matrix *x) {
  KernelCache cache = {kernel, x, g_new0(GList, x->rows), G_QUEUE_INIT};
  return g_memdup2(&cache, sizeof cache);
}

void kernel_cache_free(KernelCache *cache) {
  for (int i = 0; i < cache->x->rows; i++)
    g_free(cache->links[i].data);
  g_free(cache->links);
  g_free(cache);
}

const double *kernel_cache_row(KernelCache *cache, int i) {
  const Matrix *x = cache->x;
  GList *link = &cache->links[i];
  if (link->data) {
    g_queue_unlink(&cache->recent, link);
  } else {
    gboolean full = cache->recent.length >= MAX(CACHE_BYTES / sizeof(double) / x->rows, 2);
    GList *oldest = full ? g_queue_pop_tail_link(&cache->recent) : NULL;
    double *row = link->data = oldest ? g_steal_pointer(&oldest->data) : vector_new(x->rows);
    kernel_row(cache->kernel, ROW(x, i), x, row);
  }
  g_queue_push_head_link(&cache->recent, link);
  return link->data;
}
