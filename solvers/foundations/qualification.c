/* The KKT conditions and the constraint qualifications at a point. */
#include "solvers/foundations/optimum.h"

#include "solvers/numeric/cone.h"

static Matrix *active_normals(const Region *r, const guint8 *active, const double *x) {
  Matrix *normals = matrix_new(region_count(r), r->n);
  for (int i = 0; i < normals->rows; i++)
    if (i >= r->m || active[i])
      function_gradient(r->at[i].f, x, ROW(normals, i));
  return normals;
}

gboolean task_has_kink_at(Task task, const double *x) {
  const Region *r = task.region;
  for (int i = 0; i < region_count(r); i++)
    if (region_value(r, i, x) == 0 && expr_has_kink_at(r->at[i].f->expr, r->n, x))
      return TRUE;
  return task.f && expr_has_kink_at(task.f->expr, r->n, x);
}

PointCheck point_check(Prover *p, Task task, const double *x) {
  const Region *r = task.region;
  PointCheck c = {region_broken(r, x) < 0, FALSE, prover_keep(p, g_new0(guint8, r->m + 1)),
                  prover_keep(p, vector_new(region_count(r))), NAN};
  for (int i = 0; i < r->m; i++)
    c.active[i] = region_value(r, i, x) == 0;
  g_autoptr(Matrix) normals = active_normals(r, c.active, x), hessian = function_hessian(task.f, x);
  g_autofree double *target = vector_new(r->n);
  function_accumulate(task.f, x, -1, target, NULL);
  if (!vector_is_finite(r->n, target) || !vector_is_finite(normals->rows * r->n, normals->v) ||
      !isfinite(function_value(task.f, x)) || task_has_kink_at(task, x))
    return c;
  c.residual = cone_fit(normals, r->m, target, c.w);
  double bend = vector_max_norm(r->n * r->n, hessian->v);
  c.kkt = c.feasible &&
          c.residual <= 1e-8 * vector_norm(r->n, target) +
                            1e-9 * (isfinite(bend) ? bend : 0) * (1e-3 + vector_norm(r->n, x)) &&
          vector_max_norm(normals->rows, c.w) < 1e7 * (1 + vector_norm(r->n, target));
  return c;
}

gboolean region_has_slater_point(Prover *p, const Region *r) {
  g_autofree guint8 *linear = g_new0(guint8, region_count(r) + 1);
  for (int i = 0; i < region_count(r); i++)
    linear[i] = region_is_affine(r, i);
  g_autoptr(Prover) polyhedron = prover_new(r, linear, NULL, p->job);
  for (int i = 0; i < region_count(r); i++)
    if (!linear[i] && (i >= r->m || !prover_is_continuous(polyhedron, r->at[i].f->expr, TRUE) ||
                       !prove_convex(polyhedron, r->at[i].f->expr)))
      return FALSE;
  const Matrix *samples = prover_samples(p);
  for (int k = 0; k < samples->rows; k++) {
    int i = 0;
    while (i < r->m && (linear[i] || is_negative(expr_interval_near(r->at[i].f->expr, r->n,
                                                                    ROW(samples, k), 1e-8))))
      i++;
    if (i == r->m && prover_contains(p, ROW(samples, k)) == VERDICT_YES)
      return TRUE;
  }
  return FALSE;
}

Finding point_is_qualified(Prover *p, const Region *r, const guint8 *active, const double *x) {
  gboolean affine = TRUE, smooth = TRUE;
  int count = 0;
  g_autoptr(Matrix) normals = active_normals(r, active, x);
  for (int i = 0; i < region_count(r); i++) {
    if (i < r->m && !active[i])
      continue;
    affine &= region_is_affine(r, i);
    smooth &= function_is_smooth(r->at[i].f) && vector_is_finite(r->n, ROW(normals, i));
    count++;
  }
  if (affine)
    return prover_finds(p, VERDICT_YES,
                        count ? "The active constraints are affine." : "No constraint is active.");
  g_autoptr(Matrix) gram = matrix_new(r->n, r->n);
  g_autofree double *values = vector_new(r->n);
  for (int i = 0; i < normals->rows; i++)
    matrix_add_outer(gram, 1 / (1e-3 + vector_dot(r->n, ROW(normals, i), ROW(normals, i))),
                     ROW(normals, i));
  if (smooth && count <= r->n && matrix_eigen(gram, values, NULL) && values[r->n - count] > 1e-11)
    return prover_finds(p, VERDICT_YES,
                        "The gradients of the active constraints are linearly independent.");
  if (smooth && region_has_slater_point(p, r))
    return prover_finds(p, VERDICT_YES,
                        "Slater's condition holds: the constraints are convex, and some point "
                        "satisfies the curved ones strictly.");
  return prover_finds(p, VERDICT_UNKNOWN,
                      "The active constraints are not affine, their gradients are not independent, "
                      "and Slater's condition was not shown.");
}
