#include "solvers/foundations/dual-function.h"

enum { RANDOM_STARTS = 14, QUICK_STARTS = 3, MOST_CUT_MULTIPLIERS = 12, MOST_CUTS = 3000 };

#define FAR 1e7
#define WIDEST 1e7

static gboolean is_convex_everywhere(Prover *p, const Expr *e) {
  g_autoptr(Region) none = region_new(p->pool, p->region->variables, 0, 0, NULL);
  g_autoptr(Prover) domain = prover_new(none, NULL, e, p->job);
  return domain->region->linear && prover_is_continuous(domain, e, TRUE) && prove_convex(domain, e);
}

Dual *dual_new(const Optimum *o, Job *job) {
  const Region *r = o->task.region;
  Dual *dual = g_new(Dual, 1);
  *dual = (Dual){o->task, .quadratic = o->task.f->quadratic != NULL,
                 .convex = is_convex_everywhere(o->prover, o->task.f->expr),
                 .starts = matrix_new(1 + RANDOM_STARTS, r->n), .job = job};
  dual->nlp = task_nlp(&dual->task);
  dual->smooth = function_is_smooth(o->task.f);
  for (int i = 0; i < region_count(r); i++) {
    dual->smooth &= function_is_smooth(r->at[i].f);
    dual->quadratic &= r->at[i].f->quadratic != NULL;
    dual->convex &=
        region_is_affine(r, i) || (i < r->m && is_convex_everywhere(o->prover, r->at[i].f->expr));
  }
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  vector_copy(r->n, o->best >= 0 ? optimum_candidate(o, o->best)->x : o->survey.x, dual->starts->v);
  for (int k = 1; k < dual->starts->rows; k++) {
    scatter_start(random, r->n, (k + 1) / 2, ROW(dual->starts, k));
    if (k % 2 == 0)
      vector_scale(r->n, -1, ROW(dual->starts, k - 1), ROW(dual->starts, k));
  }
  return dual;
}

void dual_free(Dual *dual) {
  if (dual)
    g_free(dual->starts);
  g_free(dual);
}

/* The sizes of the terms tell what is 0 but for rounding. */
static double quadratic_value(const Dual *dual, const double *w, double *x) {
  const Region *r = dual->task.region;
  int n = r->n;
  g_autoptr(Matrix) h = matrix_new(n, n), axes = matrix_new(n, n), work = matrix_new(3, n);
  double *c = ROW(work, 0), *values = ROW(work, 1), *fall = ROW(work, 2), bend = 0, slope = 0,
         value = 0;
  for (int i = -1; i < region_count(r); i++) {
    const Quadratic *q = (i < 0 ? dual->task.f : r->at[i].f)->quadratic;
    double weight = i < 0 ? 1 : w[i];
    vector_step(n * n, h->v, weight, q->q->v, h->v);
    vector_step(n, c, weight, q->c->v, c);
    value += weight * q->constant;
    bend += fabs(weight) * vector_max_norm(n * n, q->q->v);
    slope += fabs(weight) * vector_max_norm(n, q->c->v);
  }
  memset(x, 0, sizeof(double) * n);
  if (!matrix_eigen(h, values, axes))
    return -INFINITY;
  for (int k = 0; k < n; k++) {
    double along = vector_dot(n, c, ROW(axes, k));
    if (values[k] > 1e-13 * bend) {
      vector_step(n, x, -along / values[k], ROW(axes, k), x);
      value -= along * along / (2 * values[k]);
    } else if (k == 0 && values[0] < -1e-13 * bend) {
      vector_scale(n, along > 0 ? -FAR : FAR, ROW(axes, 0), x);
      return -INFINITY;
    } else {
      vector_step(n, fall, -along, ROW(axes, k), fall);
    }
  }
  if (vector_norm(n, fall) <= 1e-12 * slope)
    return value;
  vector_step(n, x, FAR / vector_norm(n, fall), fall, x);
  return -INFINITY;
}

typedef struct {
  const Nlp *nlp;
  const double *w;
} Priced;

static double lagrangian(gconstpointer data, const double *x, double *gradient, Matrix *hessian) {
  const Priced *priced = data;
  return nlp_lagrangian(priced->nlp, x, priced->w, gradient, hessian);
}

/* Whether L keeps falling from x along d, by ever more. Then x moves out there. */
static gboolean falls_along(const Priced *priced, double *x, const double *d) {
  double y[MOST_PROBLEM_VARIABLES], values[3];
  int n = priced->nlp->n;
  /* Exponentials overflow early, so the ray is followed only as far as L has a value. */
  for (int power = 14; power >= 2 && vector_norm(n, d) > 0; power -= 3) {
    for (int k = 0; k < 3; k++) {
      vector_step(n, x, ldexp(pow(10, power), k - 2) / vector_norm(n, d), d, y);
      values[k] = lagrangian(priced, y, NULL, NULL);
    }
    if (!isfinite(values[0] + values[1] + values[2]))
      continue;
    gboolean falls = values[1] < values[0] - 1e-2 - 1e-13 * pow(10, power) &&
                     values[1] - values[2] > 0.99 * (values[0] - values[1]);
    if (falls)
      vector_copy(n, y, x);
    return falls;
  }
  return FALSE;
}

/* For a search that went from `start` to x and did not converge, or that proves nothing anyway. */
static gboolean has_no_floor(const Priced *priced, const double *start, double *x,
                             gboolean stalled) {
  int n = priced->nlp->n;
  double d[MOST_PROBLEM_VARIABLES], near[2][MOST_PROBLEM_VARIABLES];
  vector_step(n, x, -1, start, d);
  for (int k = 0; k < 2; k++)
    vector_step(n, x, k ? -1e-11 : -1e-6, d, near[k]);
  if (stalled &&
      lagrangian(priced, near[0], NULL, NULL) > lagrangian(priced, near[1], NULL, NULL) + 1 &&
      vector_norm(n, d) < 1e3)
    return TRUE; /* a pole or a logarithm at the edge of the domain */
  for (int k = -2; k < 2 * n; k++) {
    for (int j = 0; j < n && k > -2; j++)
      d[j] = k < 0 ? -1 : j == k / 2 ? 1 - 2 * (k % 2) : 0;
    vector_copy(n, start, near[0]);
    if (falls_along(priced, x, d))
      return TRUE;
    if (falls_along(priced, near[0], d)) {
      vector_copy(n, near[0], x);
      return TRUE;
    }
  }
  return FALSE;
}

/* Start k, moved out to where L is lower than anything seen, if there is such a distance. */
static void choose_start(const Dual *dual, const Priced *priced, int k, double least, double *y) {
  double far[MOST_PROBLEM_VARIABLES];
  vector_copy(dual->nlp.n, ROW(dual->starts, k), y);
  for (int power = 1; power <= 6 && k > 0 && !dual->convex; power++) {
    vector_scale(dual->nlp.n, pow(10, power), ROW(dual->starts, k), far);
    double value = lagrangian(priced, far, NULL, NULL);
    if (isfinite(value) && value < least) {
      least = value;
      vector_copy(dual->nlp.n, far, y);
    }
  }
}

double dual_value(const Dual *dual, const double *w, gboolean quick, double *x) {
  if (dual->quadratic)
    return quadratic_value(dual, w, x);
  int n = dual->nlp.n;
  double least = INFINITY, y[MOST_PROBLEM_VARIABLES];
  Priced priced = {&dual->nlp, w};
  vector_copy(n, dual->starts->v, x);
  for (int k = 0; k < (quick ? QUICK_STARTS : dual->starts->rows) && least > -INFINITY; k++) {
    choose_start(dual, &priced, k, least, y);
    NewtonEnd end = newton_minimize(&(Smooth){n, lagrangian, &priced}, y, quick ? NULL : dual->job);
    double gradient[MOST_PROBLEM_VARIABLES] = {0}, value = lagrangian(&priced, y, gradient, NULL);
    gboolean settled = dual->convex && end == NEWTON_CONVERGED && dual->smooth;
    if (value < -1e40 || (end == NEWTON_DIVERGED && vector_dot(n, gradient, y) < -1e-3) ||
        (!settled && value < least &&
         has_no_floor(&priced, ROW(dual->starts, k), y, vector_norm(n, gradient) > 1e6)))
      value = -INFINITY;
    if (value < least) {
      least = value;
      vector_copy(n, y, x);
    }
    if (settled)
      break;
  }
  return least;
}

/* φ lies below L(x, ·) for every x, so each evaluation halves the ellipsoid {w + Bu: ‖u‖ ≤ 1}
 * that holds the maximum. FALSE when nothing is left to cut. */
static gboolean cut(Matrix *b, double *w, const double *ascent) {
  int k = b->rows;
  double u[MOST_CUT_MULTIPLIERS], step[MOST_CUT_MULTIPLIERS];
  matrix_combine(b, ascent, u);
  double length = vector_norm(k, u), swell = k > 1 ? k / sqrt(k * k - 1.0) : 1;
  if (!(length > 1e-15 * vector_norm(k, ascent) * (1e-2 + vector_norm(k, w))) || isinf(length))
    return FALSE;
  vector_scale(k, 1 / length, u, u);
  matrix_apply(b, u, step);
  vector_step(k, w, 1.0 / (k + 1), step, w);
  for (int i = 0; i < k * k; i++)
    b->v[i] = swell * b->v[i] + (k / (k + 1.0) - swell) * step[i / k] * u[i % k];
  return TRUE;
}

/* Simple fractions close to w reach a thin domain of φ, and the edge of a closed one. */
static void try_tidy(const Dual *dual, const double *w, double *best, double *best_w) {
  const Region *r = dual->task.region;
  double tidy[MOST_CUT_MULTIPLIERS], x[MOST_PROBLEM_VARIABLES];
  for (int digits = 9; digits >= 5; digits--) {
    for (int i = 0; i < region_count(r); i++) {
      int q = 1;
      while (q < 1000 && fabs(w[i] - round(w[i] * q) / q) > pow(0.1, digits))
        q++;
      tidy[i] = q < 1000 ? round(w[i] * q) / q + 0.0 : w[i];
      tidy[i] = i < r->m ? fmax(tidy[i], 0) : tidy[i];
    }
    double value = dual_value(dual, tidy, FALSE, x);
    if (isfinite(value) && value >= *best - 1e-12 * (1 + fabs(value))) {
      *best = value;
      vector_copy(region_count(r), tidy, best_w);
    }
  }
}

static double maximize_by_cuts(const Dual *dual, double radius, double *best_w) {
  const Region *r = dual->task.region;
  int k = region_count(r);
  g_autoptr(Matrix) b = matrix_identity(k);
  vector_scale(k * k, radius, b->v, b->v);
  double w[MOST_CUT_MULTIPLIERS] = {0}, ascent[MOST_CUT_MULTIPLIERS], x[MOST_PROBLEM_VARIABLES],
         best = -INFINITY;
  for (int round = 0; round < MOST_CUTS * (dual->quadratic ? 4 : 1) && !job_cancelled(dual->job);
       round++) {
    int negative = -1;
    for (int i = 0; i < r->m; i++)
      negative = w[i] < 0 ? i : negative;
    gboolean outside = negative >= 0 || vector_norm(k, w) > radius;
    double value = outside ? -INFINITY : dual_value(dual, w, FALSE, x);
    for (int i = 0; i < k; i++)
      ascent[i] = negative >= 0 ? i == negative : outside ? -w[i] : nlp_value(&dual->nlp, i, x);
    if (isfinite(value) &&
        (value > best || (value == best && round > 0 && vector_norm(k, w) < 1e3))) {
      best = value;
      vector_copy(k, w, best_w);
    }
    if (!cut(b, w, ascent))
      break;
  }
  if (isfinite(best))
    vector_copy(k, best_w, w);
  try_tidy(dual, w, &best, best_w);
  return best;
}

/* Huge multipliers make L a narrow valley in which a search stalls too high. φ is concave, so if it
 * does not rise on the first stretch from 0 towards w, the rise out there is such a stall. */
static gboolean is_level_towards(const Dual *dual, const double *w, double at_zero) {
  int k = region_count(dual->task.region);
  double modest[MOST_CUT_MULTIPLIERS], x[MOST_PROBLEM_VARIABLES];
  vector_scale(k, 1 / vector_norm(k, w), w, modest);
  return isfinite(at_zero) && dual_value(dual, modest, FALSE, x) <= at_zero + 1e-6;
}

double dual_maximize(const Dual *dual, const Optimum *o, double *w, gboolean *attained) {
  const Region *r = dual->task.region;
  int k = region_count(r);
  const Candidate *best = o->best >= 0 ? optimum_candidate(o, o->best) : NULL;
  double x[MOST_PROBLEM_VARIABLES];
  *attained = TRUE;
  if (k == 0 || o->unbounded)
    return o->unbounded ? -INFINITY : dual_value(dual, w, FALSE, x);
  if (best && best->w &&
      dual_value(dual, best->w, FALSE, x) >= best->value - 1e-9 * (1 + fabs(best->value))) {
    vector_copy(k, best->w, w); /* weak duality lets nothing do better */
    return best->value;
  }
  if (k > MOST_CUT_MULTIPLIERS)
    return dual->quadratic && r->linear && !dual->convex ? -INFINITY : NAN;
  double near = maximize_by_cuts(dual, WIDEST / 1e3, w);
  if (!isfinite(near) || vector_norm(k, w) < WIDEST / 2e3)
    return near;
  g_autofree double *farther = vector_new(k);
  double at_zero = dual->quadratic ? NAN : dual_value(dual, farther, FALSE, x);
  if (is_level_towards(dual, w, at_zero)) {
    memset(w, 0, sizeof(double) * k);
    return fabs(at_zero) < 1e-30 ? 0 : at_zero; /* a tail that decays to 0 */
  }
  double far = maximize_by_cuts(dual, WIDEST, farther);
  if (far <= near + 1e-13 * (1 + fabs(near))) /* φ is level out there */
    return near;
  if (vector_norm(k, farther) < WIDEST / 2) {
    vector_copy(k, farther, w);
    return far;
  }
  *attained = FALSE;
  if (far > near + 100)
    return INFINITY;
  return dual->convex && best && fabs(far - best->value) < 1e-2 ? best->value : far;
}
