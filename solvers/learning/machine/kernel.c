#include "solvers/learning/machine/kernel.h"

#include "solvers/base/parallel.h"
#include "solvers/base/prose.h"
#include "solvers/base/wide.h"
#include "solvers/learning/machine/gaussian-row.h"

#include <gsl/gsl_pow_int.h>
#include <math.h>

/* In a few dimensions a long row is computed as quickly as it is fetched from memory. */
enum {
  CACHE_BYTES = 256 << 20,
  CHEAP_CACHE_BYTES = 1 << 17,
  CHEAP_FEATURES = 4,
  CHEAP_POINTS = 1024,
  BLOCK = 512,
  EIGEN_POINTS = 200
};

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

static void fill_row(const Kernel *kernel, const double *point, const Matrix *x, int first,
                     int count, double *row) {
  if (kernel->kind == KERNEL_GAUSSIAN && kernel->gamma > 1e-300 && x->rows >= 4)
    gaussian_row(kernel->gamma, x->cols, point, ROW(x, first), count, row);
  else
    for (int i = 0; i < count; i++)
      row[i] = kernel_value(kernel, x->cols, point, ROW(x, first + i));
}

void kernel_row(const Kernel *kernel, const double *point, const Matrix *x, double *row) {
  fill_row(kernel, point, x, 0, x->rows, row);
}

WIDE static void add_terms(gpointer data, int first, int end) {
  const KernelSum *sum = data;
  _Alignas(64) double row[BLOCK];
  for (; first < end; first += BLOCK) {
    int count = MIN(BLOCK, end - first);
    double *restrict values = sum->values + first;
    for (int k = 0; k < sum->count && !job_cancelled(sum->job); k++) {
      double weight = sum->weights[k];
      fill_row(sum->kernel, ROW(sum->from, sum->sources[k]), sum->at, first, count, row);
      for (int i = 0; i < count; i++)
        values[i] += weight * row[i];
    }
  }
}

void kernel_add(KernelSum sum) {
  parallel_for(sum.at->rows, (double)sum.count * sum.at->rows * (1 + sum.at->cols / 4.0), add_terms,
               &sum);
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

static gboolean is_cheap(const KernelCache *cache) {
  return cache->kernel->kind == KERNEL_GAUSSIAN && cache->x->cols <= CHEAP_FEATURES;
}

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
    gsize bytes = !is_cheap(cache) ? CACHE_BYTES : x->rows <= CHEAP_POINTS ? CHEAP_CACHE_BYTES : 0;
    gboolean full = cache->recent.length >= MAX(bytes / sizeof(double) / x->rows, 2);
    GList *oldest = full ? g_queue_pop_tail_link(&cache->recent) : NULL;
    double *row = link->data = oldest ? g_steal_pointer(&oldest->data) : g_new(double, x->rows);
    kernel_row(cache->kernel, ROW(x, i), x, row);
  }
  g_queue_push_head_link(&cache->recent, link);
  return link->data;
}

void kernel_cache_add(KernelCache *cache, int count, const int *sources, const double *weights,
                      double *values, Job *job) {
  if (is_cheap(cache))
    kernel_add(
        (KernelSum){cache->kernel, cache->x, cache->x, count, sources, weights, values, job});
  for (int k = 0; k < count && !is_cheap(cache) && !job_cancelled(job); k++)
    vector_step(cache->x->rows, values, weights[k], kernel_cache_row(cache, sources[k]), values);
}
