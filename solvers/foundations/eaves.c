/* Eaves: a quadratic has a minimum on a polyhedron exactly when dᵀQd ≥ 0 on the recession cone, and
 * dᵀ(Qx + c) ≥ 0 at every point x wherever dᵀQd = 0. Both are checked in fractions. */
#include "solvers/foundations/optimum.h"

#include "solvers/proof/curves.h"

enum { MOST_GENERATORS = 11 };

/* The rays and both senses of the lines of the recession cone. For a semidefinite Q only the
 * directions with Qd = 0 can matter. */
static ExactMatrix *generators(const Prover *p, const ExactMatrix *q, gboolean semidefinite) {
  const Region *r = p->region;
  int n = p->n;
  g_autoptr(ExactMatrix) rows = exact_matrix_new(region_count(r) + (semidefinite ? n : 0), n + 1);
  for (int k = 0; k < rows->rows * n; k++)
    mpq_set(&AT(rows, k / n, k % n), k / n < region_count(r)
                                         ? &AT(r->exact, k / n, k % n)
                                         : &AT(q, k / n - region_count(r), k % n));
  g_autoptr(Polyhedron) cone = polyhedron_new(rows, r->m, p->job);
  if (!cone)
    return NULL;
  int once = cone->exact->rows - 1;
  ExactMatrix *all = exact_matrix_new(once + cone->lines->rows, n);
  for (int k = 0; k < all->rows * n; k++)
    (k / n < once ? mpq_set : mpq_neg)(
        &all->v[k], &AT(cone->exact, 1 + k / n - (k / n < once ? 0 : cone->lines->rows), k % n));
  return all;
}

/* The mix of the chosen generators at which the form is stationary on their simplex, if it lies in
 * it. */
static gboolean stationary_mix(const ExactMatrix *form, const ExactMatrix *rays, const int *chosen,
                               int count, Fraction *d) {
  g_autoptr(ExactMatrix) system = exact_matrix_new(count + 1, count + 2),
                         u = exact_matrix_new(1, count + 1);
  for (int i = 0; i < count; i++) {
    for (int j = 0; j < count; j++)
      mpq_set(&AT(system, i, j), &AT(form, chosen[i], chosen[j]));
    mpq_set_si(&AT(system, i, count), -1, 1);
    mpq_set_si(&AT(system, count, i), 1, 1);
  }
  mpq_set_si(&AT(system, count, count + 1), 1, 1);
  if (exact_solve(system, u->v, NULL) != ONE_SOLUTION)
    return FALSE;
  for (int i = 0; i < count; i++) {
    if (mpq_sgn(&u->v[i]) < 0)
      return FALSE;
    for (int j = 0; j < rays->cols; j++)
      fraction_add_product(&d[j], &u->v[i], &AT(rays, chosen[i], j));
  }
  return TRUE;
}

static Finding test_direction(Prover *p, const Quadratic *quadratic, const ExactMatrix *d) {
  int n = p->n;
  g_autoptr(ExactMatrix) bend = exact_restricted(quadratic->exact_q, d, 0, 1),
                         image = exact_matrix_new(1, n + 1);
  for (int j = 0; j <= n; j++)
    exact_dot(n, j < n ? ROW(quadratic->exact_q, j) : quadratic->exact_c->v, d->v, &image->v[j]);
  g_auto(Fraction) slope = FRACTION;
  for (int k = 0; k < p->hull->vertices->rows && mpq_sgn(bend->v) <= 0; k++) {
    exact_dot(n + 1, image->v, ROW(p->hull->exact, k), &slope);
    if (mpq_sgn(bend->v) == 0 && mpq_sgn(&slope) >= 0)
      continue;
    Matrix *ray = prover_keep(p, exact_matrix_round(d));
    direction_tidy(n, ray->v);
    Finding found = prover_finds(
        p, VERDICT_NO,
        mpq_sgn(bend->v) < 0
            ? "Eaves' first condition fails: the recession direction $d = %v$ has $d^\\top Qd < "
              "0$. From $%v$, $f \\to -\\infty$ along it."
            : "Eaves' second condition fails: the recession direction $d = %v$ has $d^\\top Qd = "
              "0$, and $d^\\top(Qx + c) < 0$ at $x = %v$. So $f \\to -\\infty$ along it.",
        n, ray->v, n, ROW(p->hull->vertices, k));
    found.a = ROW(p->hull->vertices, k);
    found.b = ray->v;
    found.is_ray = TRUE;
    return found;
  }
  return (Finding){VERDICT_UNKNOWN};
}

Finding eaves_test(Prover *p, const Quadratic *quadratic) {
  if (!quadratic || !quadratic->exact_q || !p->hull || !p->region->linear)
    return (Finding){VERDICT_UNKNOWN};
  gboolean semidefinite =
      exact_definiteness(quadratic->exact_q, NULL, NULL) <= POSITIVE_SEMIDEFINITE;
  g_autoptr(ExactMatrix) rays = generators(p, quadratic->exact_q, semidefinite);
  if (!rays || (!semidefinite && rays->rows > MOST_GENERATORS))
    return (Finding){VERDICT_UNKNOWN};
  g_autoptr(ExactMatrix) form = exact_restricted(quadratic->exact_q, rays, 0, rays->rows);
  for (int subset = 1; subset <= (semidefinite ? rays->rows : (1 << rays->rows) - 1); subset++) {
    int chosen[MOST_GENERATORS] = {subset - 1}, count = semidefinite;
    for (int k = 0; k < rays->rows && !semidefinite; k++)
      if (subset >> k & 1)
        chosen[count++] = k;
    g_autoptr(ExactMatrix) d = exact_matrix_new(1, p->n);
    Finding found = stationary_mix(form, rays, chosen, count, d->v)
                        ? test_direction(p, quadratic, d)
                        : (Finding){0};
    if (found.why)
      return found;
  }
  return prover_finds(p, VERDICT_YES,
                      region_count(p->region)
                          ? "By Eaves' theorem: every recession direction has $d^\\top Qd \\ge 0$, "
                            "and where that is 0, $d^\\top(Qx + c) \\ge 0$."
                          : "By the rank condition: $Q$ is positive semidefinite, and $Qx + c = 0$ "
                            "has a solution.");
}
