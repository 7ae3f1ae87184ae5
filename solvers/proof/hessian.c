/* Convexity from the signs of the Hessian's principal minors. */
#include "solvers/proof/verdicts.h"

#include "solvers/expr/curvature.h"
#include "solvers/expr/derive.h"
#include "solvers/expr/rewrite.h"

enum { LARGEST_BLOCK = 4, LARGEST_DERIVED = 400, MOST_VARIABLES_DERIVED = 12 };

Matrix *hessian_axes(const Prover *p, Function *f, const double *x, double *values) {
  g_autoptr(Affine) plane = region_affine(p->region, NULL, NULL);
  g_autoptr(Matrix) z = affine_orthonormal(plane), full = function_hessian(f, x);
  g_autoptr(Matrix) h = matrix_restricted(full, z), own = matrix_new(z->rows, z->rows);
  if (z->rows == 0 || !isfinite(function_value(f, x)) || !matrix_eigen(h, values, own))
    return NULL;
  Matrix *axes = matrix_new(z->rows, p->n);
  for (int k = 0; k < z->rows; k++)
    matrix_combine(z, ROW(own, k), ROW(axes, k));
  return axes;
}

/* A root has no second derivative where its base is 0. */
static gboolean is_twice_differentiable(Prover *p, const Expr *e) {
  for (int i = 0; i < e->count && e->uses; i++)
    if (!is_twice_differentiable(p, e->arg[i]))
      return FALSE;
  gboolean root = e->uses && e->kind == EXPR_POWER && !expr_is_integer(e->arg[1]) &&
                  (e->arg[1]->uses || e->arg[1]->value < 2);
  return e->smooth && (!root || is_positive(prover_sign(p, e->arg[0])));
}

static gboolean may_be_semidefinite(Prover *p, Function *f) {
  const Matrix *samples = prover_samples(p);
  g_autofree double *values = vector_new(p->n);
  for (int k = 0; k < MIN(samples->rows, 30); k++) {
    g_autoptr(Matrix) h = function_hessian(f, ROW(samples, k));
    if (matrix_eigen(h, values, NULL) && values[0] < -1e-7 * (1 + values[p->n - 1]))
      return FALSE;
  }
  return TRUE;
}

/* Of the rows and columns in the two masks, along the first row. */
static const Expr *minor_of(Prover *p, const Expr *const *h, guint rows, guint columns) {
  const Expr *sum = expr_integer(p->pool, rows == 0);
  int i = g_bit_nth_lsf(rows, -1), sign = 1;
  for (int j = -1; rows && (j = g_bit_nth_lsf(columns, j)) >= 0; sign = -sign) {
    const Expr *factors[] = {expr_integer(p->pool, sign), h[i * p->n + j],
                             minor_of(p, h, rows ^ 1U << i, columns ^ 1U << j)};
    sum = expr_add(p->pool, sum, expr_product(p->pool, 3, factors));
  }
  return sum;
}

static guint block_of(int n, const Expr *const *h, int first) {
  guint block = 1U << first;
  for (int k = 0; k < n * n * n; k++)
    if (block >> (k / n % n) & 1 && !expr_is(h[k % (n * n)], 0))
      block |= 1U << k % n;
  return block;
}

static gboolean is_nonzero_somewhere(Prover *p, const Expr *e) {
  const Matrix *samples = prover_samples(p);
  for (int k = 0; k < samples->rows; k++) {
    Interval value = expr_interval_near(e, p->n, ROW(samples, k), 1e-9);
    if (is_positive(value) && !interval_is_empty(value))
      return TRUE;
  }
  return FALSE;
}

/* Semidefinite needs every principal minor ≥ 0, and definite only the leading ones > 0. One
 * variable is strictly convex already when f″ ≥ 0 is not identically 0, since f is analytic. */
static gboolean block_holds(Prover *p, const Expr *const *h, guint block, gboolean definite,
                            GString *shown) {
  for (guint part = 1; part <= block; part++) {
    gboolean leading = (block & ((2U << g_bit_nth_msf(part, -1)) - 1)) == part,
             alone = !(block & (block - 1));
    if (part & ~block || (definite && !leading))
      continue;
    const Expr *minor = minor_of(p, h, part, part);
    Interval sign = prover_sign(p, minor);
    if (!(sign.low >= 0) ||
        (definite && !sign.nonzero && !(alone && is_nonzero_somewhere(p, minor))))
      return FALSE;
    const Expr *factored = minor->size <= LARGEST_PROVED ? expr_factor(p->pool, minor) : minor;
    if (shown->len < 240 && !expr_is(minor, 0))
      tex_append(shown, "%s$%s$", shown->len ? ", " : "",
                 prover_tex(p, factored->size < minor->size ? factored : minor));
  }
  return TRUE;
}

static const char *prove(Prover *p, const Expr *e, gboolean definite, guint64 moving) {
  if (!job_effort(p->job, TRUE, !definite || p->n == 1) || !e->smooth ||
      e->size > LARGEST_DERIVED || p->n > MOST_VARIABLES_DERIVED || job_gives_up(p->job))
    return NULL;
  g_autoptr(Function) f = function_new(p->pool, e, p->n);
  const Expr *const *all =
      f && (e->uses & ~moving || may_be_semidefinite(p, f)) ? function_hessian_entries(f) : NULL;
  if (!all)
    return NULL;
  const Expr *h[MOST_VARIABLES_DERIVED * MOST_VARIABLES_DERIVED] = {0};
  for (int k = 0; k < p->n * p->n; k++)
    h[k] = moving >> k / p->n & moving >> k % p->n & 1 ? all[k] : expr_integer(p->pool, 0);
  /* What holds inside holds on the boundary by continuity, except strictness in several variables.
   */
  g_autoptr(Prover) inside = prover_of_interior(p);
  g_autoptr(GString) shown = g_string_new(NULL);
  gboolean before = expr_pool_allow_cancelling(p->pool, TRUE), holds = TRUE;
  for (int j = 0; j < p->n && holds; j++) {
    guint block = block_of(p->n, h, j);
    Prover *where = definite && block != 1U << j ? p : inside;
    if (g_bit_nth_lsf(block, -1) == j)
      holds = __builtin_popcount(block) <= LARGEST_BLOCK && is_twice_differentiable(where, e) &&
              block_holds(where, h, block, definite, shown);
  }
  expr_pool_allow_cancelling(p->pool, before);
  if (!holds)
    return NULL;
  return prover_finds(p, VERDICT_YES,
                      p->n == 1 ? "The second derivative, %s, is %s."
                                : "The Hessian's principal minors, %s, are %s.",
                      shown->len ? shown->str : "$0$",
                      definite ? "positive, except perhaps at single points"
                               : "never negative on the domain")
      .why;
}

const char *prove_hessian(Prover *p, const Expr *e, gboolean definite) {
  return prove(p, e, definite, G_MAXUINT64);
}

const char *prove_hessian_in(Prover *p, const Expr *e, guint64 moving) {
  return prove(p, e, FALSE, moving);
}
