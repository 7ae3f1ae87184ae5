/* Chords that refute convexity. They are found in doubles and then checked in intervals. */
#include "solvers/proof/verdicts.h"

#include "solvers/base/number.h"

enum { LOCAL_LENGTHS = 12, MOST_CHECKS = 60 };

/* It covers the step from a double to the fraction that is shown. */
#define RADIUS 2e-9

typedef struct {
  Prover *p;
  Function *f;
  int sign;
  gboolean quasi;
  int checks;
} Hunt;

static Interval enclosure(const Hunt *h, const double *x) {
  return interval_multiply(interval_of(h->sign, h->sign),
                           expr_interval_near(h->f->expr, h->p->n, x, RADIUS));
}

static Finding try_chord(Hunt *h, const double *a, const double *b, double margin) {
  Prover *p = h->p;
  double middle[MOST_PROBLEM_VARIABLES];
  for (int j = 0; j < p->n; j++)
    middle[j] = (a[j] + b[j]) / 2;
  double u = h->sign * function_value(h->f, a), v = h->sign * function_value(h->f, b),
         w = h->sign * function_value(h->f, middle);
  double line = h->quasi ? fmax(u, v) : (u + v) / 2;
  if (!isfinite(u + v + w) || !(w - line > margin * (fabs(u - v) + fabs(w))) ||
      h->checks++ > MOST_CHECKS)
    return (Finding){VERDICT_UNKNOWN};
  Interval at_a = enclosure(h, a), at_b = enclosure(h, b), between = enclosure(h, middle);
  double top = h->quasi ? fmax(at_a.high, at_b.high) : interval_add(at_a, at_b).high / 2;
  if (!(between.low > top) || !isfinite(top + between.low) ||
      prover_contains(p, a) != VERDICT_YES || prover_contains(p, b) != VERDICT_YES)
    return (Finding){VERDICT_UNKNOWN};
  Finding found = prover_finds(
      p, VERDICT_NO, "At $%v$ and $%v$ it is $%n$ and $%n$. Midway it is $%n$, which is %s %s.",
      p->n, a, p->n, b, h->sign * u, h->sign * v, h->sign * w, h->sign > 0 ? "above" : "below",
      h->quasi ? "both" : "the chord");
  found.a = prover_keep(p, vector_dup(p->n, a));
  found.b = prover_keep(p, vector_dup(p->n, b));
  return found;
}

/* Short chords through x along the axis that curves the wrong way, or along the contour. */
static Finding try_near(Hunt *h, const double *x) {
  int n = h->p->n;
  g_autoptr(Matrix) work = matrix_new(4, n);
  double *values = ROW(work, 0), *a = ROW(work, 1), *b = ROW(work, 2), *g = ROW(work, 3);
  g_autoptr(Matrix) axes = hessian_axes(h->p, h->f, x, values);
  Finding found = {VERDICT_UNKNOWN};
  int worst = !axes || h->sign > 0 ? 0 : axes->rows - 1;
  if (!axes || !(h->sign * values[worst] < 0))
    return found;
  double *d = ROW(axes, worst);
  function_gradient(h->f, x, g);
  if (h->quasi && n > 1 && vector_norm(n, g) > 0)
    vector_step(n, d, -vector_dot(n, d, g) / vector_dot(n, g, g), g, d);
  for (int k = 0; k < LOCAL_LENGTHS && !found.why; k++) {
    double length = 64 * pow(0.25, k);
    for (int j = 0; j < n; j++) {
      double offset =
          h->p->region->p > 0 ? length * d[j] : number_snap(length * d[j], length / 1000);
      a[j] = x[j] - offset;
      b[j] = x[j] + offset;
    }
    if (region_broken(h->p->region, a) < 0 && region_broken(h->p->region, b) < 0)
      found = try_chord(h, a, b, 0);
  }
  return found;
}

Finding find_chord(Prover *p, Function *f, int sign, gboolean quasi) {
  const Matrix *s = prover_samples(p);
  Hunt h = {p, f, sign, quasi};
  Finding found = {VERDICT_UNKNOWN};
  for (int pass = 0; pass < 2 && f->expr->size <= LARGEST_PROVED;
       pass++) { /* a plain gap is better to look at */
    for (int i = 1; i < s->rows && !found.why; i++)
      for (int j = 0; j < i && !found.why; j++)
        found = try_chord(&h, ROW(s, j), ROW(s, i), pass ? 1e-7 : 0.05);
    for (int i = 0; i < s->rows && pass == 0 && !found.why && !job_cancelled(p->job); i++)
      found = try_near(&h, ROW(s, i));
  }
  return found;
}
