#include "ui/frame/samplers.h"

typedef struct {
  Function *f;
  double sign;
  int axes[2];      /* −1 for a ray */
  double vectors[]; /* the point, then the direction */
} Slice;

static void sample_slice(gpointer data, const double *x, double y, int count, double *values) {
  Slice *slice = data;
  if (slice->axes[0] != slice->axes[1])
    slice->vectors[slice->axes[1]] = y;
  function_along(slice->f, slice->vectors, slice->vectors + slice->f->n, count, x, values);
  vector_scale(count, slice->sign, values, values);
}

static Slice *slice_new(Function *f, double sign, const double *origin) {
  Slice *slice = g_malloc0(sizeof(Slice) + 2 * sizeof(double) * f->n);
  *slice = (Slice){f, sign, {-1, -1}};
  vector_copy(f->n, origin, slice->vectors);
  return slice;
}

Sampler slice_sampler(Function *f, double sign, const double *origin, const int axes[2]) {
  Slice *slice = slice_new(f, sign, origin);
  for (int i = 0; i < 2; i++) {
    slice->axes[i] = axes[i];
    slice->vectors[axes[i]] = 0;
  }
  slice->vectors[f->n + axes[0]] = 1;
  return (Sampler){sample_slice, slice};
}

void slice_sampler_name(Sampler *sampler, const char *formula) {
  const Slice *slice = sampler->data;
  g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA1);
  g_checksum_update(sum, (const guchar *)formula, -1);
  g_checksum_update(sum, (const guchar *)&slice->sign, sizeof slice->sign);
  g_checksum_update(sum, (const guchar *)slice->axes, sizeof slice->axes);
  g_checksum_update(sum, (const guchar *)slice->vectors, (gssize)sizeof(double) * slice->f->n);
  sampler->key = g_strdup(g_checksum_get_string(sum));
}

Sampler ray_sampler(Function *f, const double *x, const double *d) {
  Slice *slice = slice_new(f, 1, x);
  vector_copy(f->n, d, slice->vectors + f->n);
  return (Sampler){sample_slice, slice};
}

static void sample_paraboloid(gpointer data, const double *x, double y, int count, double *values) {
  const Paraboloid *p = data;
  double v = y - p->centre.y, rest = p->value + v * (p->gy + p->hyy * v / 2);
  for (int i = 0; i < count; i++) {
    double u = x[i] - p->centre.x;
    values[i] = rest + u * (p->gx + p->hxy * v + p->hxx * u / 2);
  }
}

Sampler paraboloid_sampler(Paraboloid p) {
  return (Sampler){sample_paraboloid, g_memdup2(&p, sizeof p)};
}
