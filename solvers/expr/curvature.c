#include "solvers/expr/curvature.h"

#include "solvers/expr/polynomial.h"

#include <math.h>

enum {
  AFFINE = SHAPE_CONVEX | SHAPE_CONCAVE,
  STRONG = SHAPE_STRONGLY_CONVEX | SHAPE_STRONGLY_CONCAVE,
  SIGNS = SHAPE_NONNEGATIVE | SHAPE_NONPOSITIVE,
  MATRIX_BUDGET = 1500000, /* entries of all the matrices that one analysis may build */
};

typedef struct {
  ExprPool *pool;
  int n;
  gint64 budget;
  ShapeHint hint;
  gpointer data;
} Analysis;

static int shape(Analysis *a, const Expr *e);

static gboolean has(int flags, int wanted) {
  return (flags & wanted) == wanted;
}

/* The shape of −e: each flag changes places with its neighbour. */
static int mirrored(int flags) {
  int low = SHAPE_CONVEX | SHAPE_NONNEGATIVE | SHAPE_STRONGLY_CONVEX;
  return (flags & low) << 1 | (flags >> 1 & low);
}

static int quadratic_shape(Analysis *a, const Expr *e) {
  if ((a->budget -= (gint64)a->n * a->n) < 0)
    return 0;
  g_autoptr(Quadratic) quadratic = quadratic_from_expr(a->pool, e, a->n);
  g_autoptr(ExactMatrix) q = quadratic && quadratic->exact_q ? quadratic_take_q(quadratic) : NULL;
  int flags = 0;
  for (int side = 0; side < 2 && q; side++) {
    Definiteness found = exact_definiteness(q, NULL, NULL);
    flags |= found == POSITIVE_DEFINITE       ? SHAPE_CONVEX | SHAPE_STRONGLY_CONVEX
             : found == POSITIVE_SEMIDEFINITE ? SHAPE_CONVEX
                                              : 0;
    exact_matrix_negate(q);
    flags = mirrored(flags);
  }
  return flags;
}

static int sum_shape(Analysis *a, const Expr *e) {
  g_autoptr(GPtrArray) low = g_ptr_array_new();
  int all = AFFINE | SIGNS, strong = 0, low_curvature = AFFINE;
  for (int i = 0; i < e->count; i++) {
    int term = shape(a, e->arg[i]);
    if (e->arg[i]->degree == 2) {
      g_ptr_array_add(low, (gpointer)e->arg[i]);
      low_curvature &= term;
      term |= AFFINE;
    } else {
      strong |= term & STRONG;
    }
    all &= term;
  }
  /* The quadratic terms are judged together: x² + xy + y² is convex, though xy is not. */
  if (low->len > 0)
    low_curvature |= quadratic_shape(a, expr_sum_of(a->pool, low));
  all &= low_curvature | SIGNS;
  strong |= low_curvature & STRONG;
  return all | (all & SHAPE_CONVEX ? strong & SHAPE_STRONGLY_CONVEX : 0) |
         (all & SHAPE_CONCAVE ? strong & SHAPE_STRONGLY_CONCAVE : 0);
}

static gboolean is_entropy(const Expr *u, const Expr *v) {
  return u->degree == 1 && v->kind == EXPR_CALL && v->index == FN_LOG && v->arg[0] == u;
}

static int product_shape(Analysis *a, const Expr *e) {
  int first = 0;
  gboolean negative = FALSE;
  for (; !e->arg[first]->uses; first++) {
    /* Rounding could decide the sign of a constant such as sin(π). */
    if (e->arg[first]->kind != EXPR_NUMBER && fabs(e->arg[first]->value) < 1e-9)
      return 0;
    if (expr_is(e->arg[first], 0))
      return 0;
    negative ^= e->arg[first]->value < 0;
  }
  int flags = 0;
  if (first == e->count - 1)
    flags = shape(a, e->arg[first]);
  else if (first == e->count - 2 && is_entropy(e->arg[first], e->arg[first + 1]))
    flags = SHAPE_CONVEX;
  return negative ? mirrored(flags) : flags;
}

/* g(u) is convex for a convex g when u is affine, or when g rises where u is convex, or falls
 * where u is concave. */
static int even_convex_of(int u) {
  gboolean convex = has(u, AFFINE) || has(u, SHAPE_CONVEX | SHAPE_NONNEGATIVE) ||
                    has(u, SHAPE_CONCAVE | SHAPE_NONPOSITIVE);
  return SHAPE_NONNEGATIVE | (convex ? SHAPE_CONVEX : 0);
}

static int power_shape(Analysis *a, const Expr *e) {
  const Expr *base = e->arg[0], *exponent = e->arg[1];
  if (!base->uses && base->kind != EXPR_NUMBER && fabs(base->value - 1) < 1e-9)
    return 0;
  if (!base->uses && base->value > 0) { /* bᵘ = exp(u log b) */
    int u = shape(a, exponent);
    return SHAPE_NONNEGATIVE | ((base->value > 1 ? u : mirrored(u)) & SHAPE_CONVEX);
  }
  if (exponent->kind != EXPR_NUMBER)
    return 0;
  int u = shape(a, base);
  double p = exponent->value;
  gboolean whole = expr_is_integer(exponent);
  if (whole && p > 0 && mpz_even_p(mpq_numref(&exponent->number)))
    return even_convex_of(u);
  if (whole && (p <= 0 || !(u & SHAPE_NONNEGATIVE)))
    return 0;
  if (p > 1)
    return has(u, AFFINE) || u & SHAPE_NONNEGATIVE ? even_convex_of(u) : SHAPE_NONNEGATIVE;
  return SHAPE_NONNEGATIVE | (!(u & SHAPE_CONCAVE) ? 0 : p > 0 ? SHAPE_CONCAVE : SHAPE_CONVEX);
}

static int call_shape(Analysis *a, const Expr *e) {
  int u = shape(a, e->arg[0]), v = e->count > 1 ? shape(a, e->arg[1]) : 0;
  u |= e->arg[0]->degree == 2 ? quadratic_shape(a, e->arg[0]) : 0;
  v |= e->count > 1 && e->arg[1]->degree == 2 ? quadratic_shape(a, e->arg[1]) : 0;
  switch (e->index) {
  case FN_EXP:
    return SHAPE_NONNEGATIVE | (u & (SHAPE_CONVEX | SHAPE_STRONGLY_CONVEX));
  case FN_LOG:
    return u & SHAPE_CONCAVE;
  case FN_ABS:
    return even_convex_of(u);
  case FN_MAX:
    return (u & v & (SHAPE_CONVEX | SHAPE_STRONGLY_CONVEX | SHAPE_NONPOSITIVE)) |
           ((u | v) & SHAPE_NONNEGATIVE);
  case FN_MIN:
    return (u & v & (SHAPE_CONCAVE | SHAPE_NONNEGATIVE)) | ((u | v) & SHAPE_NONPOSITIVE);
  default:
    return 0;
  }
}

static int own_shape(Analysis *a, const Expr *e) {
  if (!e->uses) {
    gboolean sure = e->kind == EXPR_NUMBER || fabs(e->value) >= 1e-9;
    int sign = e->kind == EXPR_NUMBER ? mpq_sgn(&e->number) : e->value > 0 ? 1 : -1;
    return AFFINE | (sure && sign >= 0 ? SHAPE_NONNEGATIVE : 0) |
           (sure && sign <= 0 ? SHAPE_NONPOSITIVE : 0);
  }
  if (e->degree == 1)
    return AFFINE;
  switch (e->kind) {
  case EXPR_SUM:
    return sum_shape(a, e);
  case EXPR_PRODUCT:
    return product_shape(a, e);
  case EXPR_POWER:
    return power_shape(a, e);
  default:
    return call_shape(a, e);
  }
}

static int shape(Analysis *a, const Expr *e) {
  int flags = own_shape(a, e);
  return a->hint && e->uses ? a->hint(a->data, e, flags) : flags;
}

int expr_shape_hinted(ExprPool *pool, const Expr *e, int n, ShapeHint hint, gpointer data) {
  Analysis a = {pool, n, MATRIX_BUDGET, hint, data};
  return e->degree == 2 ? quadratic_shape(&a, e) | shape(&a, e) : shape(&a, e);
}

int expr_shape(ExprPool *pool, const Expr *e, int n) {
  return expr_shape_hinted(pool, e, n, NULL, NULL);
}

gboolean expr_is_entire(const Expr *e) {
  if (e->degree != NOT_POLYNOMIAL)
    return TRUE;
  gboolean entire =
      e->kind == EXPR_CALL
          ? e->index == FN_EXP || e->index == FN_SIN || e->index == FN_COS
          : e->kind != EXPR_POWER || (expr_is_integer(e->arg[1]) && e->arg[1]->value > 0);
  for (int i = 0; i < e->count && entire; i++)
    entire = expr_is_entire(e->arg[i]);
  return entire;
}
