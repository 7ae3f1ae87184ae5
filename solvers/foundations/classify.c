/* What kind of point a KKT point is. */
#include "solvers/foundations/optimum.h"

#include "solvers/expr/derive.h"
#include "solvers/expr/rewrite.h"
#include "solvers/proof/curves.h"

enum { MOST_WEAK = 8, HIGHEST_DERIVATIVE = 12 };

typedef struct {
  double least,
      greatest; /* over the unit vectors of the cone; the wrong way round when it is {0} */
  double noise;
  gboolean known;
} Curvature;

static gboolean stays_in_cone(const Matrix *normals, const int *weak, int count, const double *d,
                              double sign) {
  for (int k = 0; k < count; k++)
    if (sign * vector_dot(normals->cols, ROW(normals, weak[k]), d) >
        1e-9 * vector_norm(normals->cols, ROW(normals, weak[k])))
      return FALSE;
  return TRUE;
}

/* The extremes of dᵀ∇²L d on the critical cone are eigenvalues on one of its faces. */
static Curvature critical_curvature(const Optimum *o, const Candidate *c) {
  const Region *r = o->task.region;
  Nlp nlp = task_nlp(&o->task);
  int n = r->n, count = region_count(r), weak[MOST_CONSTRAINTS], weak_count = 0;
  g_autoptr(Matrix) hessian = matrix_new(n, n), normals = matrix_new(count, n),
                    work = matrix_new(2, n);
  nlp_lagrangian(&nlp, c->x, c->w, ROW(work, 0), hessian);
  for (int i = 0; i < count; i++) {
    function_gradient(r->at[i].f, c->x, ROW(normals, i));
    if (i < r->m && c->w[i] == 0 && region_value(r, i, c->x) == 0)
      weak[weak_count++] = i;
  }
  g_autoptr(Matrix) own = function_hessian(o->task.f, c->x);
  Curvature found = {
      INFINITY, -INFINITY,
      1e-11 + 1e-9 * (vector_max_norm(n * n, hessian->v) + vector_max_norm(n * n, own->v)),
      weak_count <= MOST_WEAK};
  for (guint face = 0; found.known && face < 1U << weak_count; face++) {
    g_autoptr(Matrix) system = matrix_new(count, n + 1);
    for (int i = 0; i < count; i++)
      if (i >= r->m || c->w[i] > 0)
        vector_copy(n, ROW(normals, i), ROW(system, i));
    for (int k = 0; k < weak_count; k++)
      if (face >> k & 1)
        vector_copy(n, ROW(normals, weak[k]), ROW(system, weak[k]));
    g_autoptr(Affine) plane = affine_new(system);
    g_autoptr(Matrix) z = affine_orthonormal(plane), h = matrix_restricted(hessian, z),
                      axes = matrix_new(z->rows, z->rows);
    found.known = z->rows == 0 || matrix_eigen(h, ROW(work, 0), axes);
    for (int k = 0; found.known && k < z->rows; k++) {
      matrix_combine(z, ROW(axes, k), ROW(work, 1));
      if (!stays_in_cone(normals, weak, weak_count, ROW(work, 1), 1) &&
          !stays_in_cone(normals, weak, weak_count, ROW(work, 1), -1))
        continue;
      found.least = fmin(found.least, AT(work, 0, k));
      found.greatest = fmax(found.greatest, AT(work, 0, k));
    }
  }
  return found;
}

static void conclude(Optimum *o, Candidate *c, PointKind kind, const char *why) {
  c->kind = expr_pool_exhausted(o->prover->pool) ? POINT_UNDECIDED : kind;
  c->why = why;
}

static gboolean is_simple(Prover *p, const double *x) {
  for (int j = 0; j < p->n; j++)
    if (mpz_cmp_ui(mpq_denref(&expr_near(p->pool, x[j])->number), 10000) > 0)
      return FALSE;
  return prover_contains(p, x) == VERDICT_YES;
}

/* In one variable, away from every constraint, the first derivative that is not 0 decides. */
static PointKind by_higher_derivatives(Prover *p, const Expr *f, const double *x) {
  for (int order = 1; order <= HIGHEST_DERIVATIVE && 10 * f->size < LARGEST_PROVED; order++) {
    f = expr_derive(p->pool, f, 0);
    Interval value = prover_value(p, f, x);
    if (value.low != 0 || value.high != 0 || value.nonzero)
      return order == 1 || !value.nonzero || interval_is_empty(value) ? POINT_UNDECIDED
             : order % 2                                              ? POINT_SADDLE
             : value.low >= 0                                         ? POINT_MINIMUM
                                                                      : POINT_MAXIMUM;
  }
  return POINT_UNDECIDED;
}

/* Where the second-order test is silent, exact signs around a point with simple coordinates may
 * speak. */
static void classify_flat(Optimum *o, Candidate *c, gboolean rises, gboolean falls) {
  Prover *p = o->prover;
  const Expr *f = o->task.f->expr, *at[MOST_PROBLEM_VARIABLES];
  conclude(o, c, POINT_UNDECIDED,
           "The second-order test does not decide it, and no exact argument was found.");
  if (f->size > LARGEST_PROVED || !is_simple(p, c->x))
    return;
  gboolean interior = p->region->p == 0;
  for (int i = 0; i < p->region->m; i++)
    interior &= region_value(p->region, i, c->x) < 0;
  PointKind kind =
      p->n == 1 && interior && f->smooth ? by_higher_derivatives(p, f, c->x) : POINT_UNDECIDED;
  if (kind != POINT_UNDECIDED) {
    conclude(o, c, kind,
             "The first derivative that is not 0 there decides it, by its order and its sign.");
    return;
  }
  probe_point(p, f, c->x, &rises, &falls);
  if (rises && falls) {
    conclude(o, c, POINT_SADDLE,
             "The second-order test is silent, but $f$ rises along one feasible curve and falls "
             "along another.");
    return;
  }
  for (int j = 0; j < p->n; j++)
    at[j] = expr_near(p->pool, c->x[j]);
  Interval sign = prover_sign(p, expr_subtract(p->pool, f, expr_substitute(p->pool, f, at)));
  if (sign.low >= 0 || sign.high <= 0)
    conclude(o, c, sign.low >= 0 ? POINT_MINIMUM : POINT_MAXIMUM,
             "The second-order test is silent, but $f - f(x)$ keeps its sign on the whole region.");
}

void optimum_classify(Optimum *o, Candidate *c) {
  Prover *p = o->prover;
  const Region *r = o->task.region;
  if (o->convex.verdict == VERDICT_YES) {
    conclude(o, c, POINT_MINIMUM, "In a convex problem every KKT point is a global minimizer.");
    return;
  }
  Curvature k = critical_curvature(o, c);
  gboolean pressed = vector_max_norm(r->m, c->w) > 0,
           linear_quadratic = r->linear && o->task.f->quadratic;
  gboolean qualified =
      k.known &&
      point_is_qualified(p, r, point_check(p, o->task, c->x).active, c->x).verdict == VERDICT_YES;
  const char *where = region_count(r) ? "of the Lagrangian, on the critical cone," : "of $f$";
  if (k.known && k.least > k.greatest)
    conclude(
        o, c, POINT_MINIMUM,
        "The critical cone is $\\{0\\}$: $f$ rises at first order in every feasible direction.");
  else if (k.known && (k.least > k.noise || (linear_quadratic && k.least >= -1e-6 * k.noise)))
    conclude(o, c, POINT_MINIMUM,
             prover_finds(p, VERDICT_YES, "The Hessian %s has no curvature below $%n$%s.", where,
                          fmax(k.least, 0),
                          k.least > k.noise ? "" : ", which is enough for a quadratic")
                 .why);
  else if (k.known && !pressed &&
           (k.greatest < -k.noise || (linear_quadratic && k.greatest <= 1e-6 * k.noise)))
    conclude(o, c, POINT_MAXIMUM,
             prover_finds(p, VERDICT_YES, "The Hessian %s has no curvature above $%n$.", where,
                          fmin(k.greatest, 0))
                 .why);
  else if (qualified && k.least < -k.noise && (pressed || k.greatest > k.noise))
    conclude(
        o, c, POINT_SADDLE,
        prover_finds(
            p, VERDICT_YES,
            "The Hessian %s has the negative curvature $%n$, while $f$ rises in another direction.",
            where, k.least)
            .why);
  else
    classify_flat(o, c, qualified && (pressed || k.greatest > k.noise),
                  qualified && k.least < -k.noise);
}
