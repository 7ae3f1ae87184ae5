/* Points of a set, from which counterexamples are made. */
#include "solvers/proof/prover.h"

#include "solvers/base/number.h"
#include "solvers/convex/survey.h"
#include "solvers/numeric/slack.h"

enum { MOST_SAMPLES = 72, TRIES = 240, MOST_PROJECTIONS = 40, SHRINKS = 10 };

static gboolean offer(Prover *p, const double *x) {
  Matrix *s = p->samples;
  for (int k = 0; k < s->rows; k++)
    if (vector_distance(p->n, x, ROW(s, k)) < 1e-9)
      return TRUE;
  if (s->rows == MOST_SAMPLES || !vector_is_finite(p->n, x) || region_broken(p->region, x) >= 0)
    return FALSE;
  vector_copy(p->n, x, ROW(s, s->rows));
  s->rows++;
  return TRUE;
}

/* With as few digits as keep it in the set. */
static gboolean offer_rounded(Prover *p, const Affine *plane, const double *x, double coarsest) {
  g_autofree double *y = vector_new(p->n);
  for (int digits = 0; digits < 5; digits++) {
    for (int j = 0; j < p->n; j++)
      y[j] = number_snap(x[j], coarsest * pow(0.1, digits)) + 0.0;
    affine_complete(plane, y);
    if (offer(p, y))
      return TRUE;
  }
  return offer(p, x);
}

static void draw(Prover *p, GRand *random, int k, const double *centre, double *x) {
  scatter_start(random, p->n, k, x);
  for (int j = 0; j < p->n; j++) {
    x[j] = k < 12 ? round(centre[j]) + g_rand_int_range(random, -2, 3) : centre[j] + x[j];
    if (k % 4 == 3 && p->landmarks->len > 0 && g_rand_boolean(random))
      x[j] =
          g_array_index(p->landmarks, double, g_rand_int_range(random, 0, (int)p->landmarks->len));
  }
}

const Matrix *prover_samples(Prover *p) {
  if (p->samples)
    return p->samples;
  int n = p->n, projections = 0, tries = job_effort(p->job, TRIES, TRIES / 6);
  p->samples = matrix_new(MOST_SAMPLES, n);
  p->samples->rows = 0;
  g_autoptr(Affine) plane = region_affine(p->region, NULL, NULL);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autofree double *centre = vector_new(n);
  g_autofree double *x = vector_new(n);
  Task task = {NULL, p->region};
  Nlp nlp = task_nlp(&task);
  offer(p, centre);
  if (region_count(p->region) > 0)
    nlp_deepest(&nlp, centre, p->job);
  offer_rounded(p, plane, centre, 1);
  for (int k = 0; p->hull && k < MIN(p->hull->vertices->rows, 8); k++)
    offer(p, ROW(p->hull->vertices, k));
  for (int k = 0; k < tries && p->samples->rows < MOST_SAMPLES && !job_cancelled(p->job); k++) {
    draw(p, random, k, centre, x);
    affine_complete(plane, x);
    if (region_broken(p->region, x) >= 0 && !p->region->linear && k % 2 == 0 &&
        projections++ < job_effort(p->job, MOST_PROJECTIONS, 3))
      nlp_project(&nlp, x, p->job);
    for (int i = 0; i < SHRINKS && region_broken(p->region, x) >= 0; i++)
      for (int j = 0; j < n; j++)
        x[j] = centre[j] + (x[j] - centre[j]) / 3;
    double distance = vector_distance(n, x, centre);
    if (distance > 0)
      offer_rounded(p, plane, x, fmin(distance / 2, 1));
  }
  return p->samples;
}

gboolean prover_has_interior(Prover *p) {
  const Matrix *samples = prover_samples(p);
  for (int k = 0; k < samples->rows && p->region->p == 0; k++) {
    int i = 0;
    while (i < p->region->m && region_value(p->region, i, ROW(samples, k)) < 0)
      i++;
    if (i == p->region->m)
      return TRUE;
  }
  return FALSE;
}
