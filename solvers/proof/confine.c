/* Boundedness spreads: if a sum is bounded above and its other terms are bounded below, a term is
 * bounded above too, and so on down to linear forms. The set is bounded once the forms that are
 * bounded above leave no direction of recession. */
#include "solvers/proof/confine.h"

#include "solvers/algebra/poly.h"
#include "solvers/expr/curvature.h"
#include "solvers/expr/growth.h"
#include "solvers/expr/rewrite.h"

enum { ROUNDS = 8, EXPANSION_BUDGET = 2000 };

typedef struct {
  Prover *p;
  GPtrArray *capped;  /* linear forms that are bounded above */
  Polyhedron *escape; /* the directions that those known before this round allow */
} Confinement;

static gboolean is_capped(Confinement *c, const Expr *e, int side);

static gboolean is_bounded(Confinement *c, const Expr *e) {
  return is_capped(c, e, 1) && is_capped(c, e, -1);
}

static int only_variable(const Expr *e) {
  return e->uses && !(e->uses & (e->uses - 1)) ? g_bit_nth_lsf(e->uses, -1) : -1;
}

static gboolean form_is_capped(Confinement *c, const Expr *e, int side) {
  g_autoptr(Quadratic) form = quadratic_from_expr(c->p->pool, e, c->p->n);
  const ExactMatrix *z = c->escape->exact;
  g_auto(Fraction) slope = FRACTION;
  for (int k = c->escape->vertices->rows; form && form->exact_c && k < z->rows; k++) {
    exact_dot(c->p->n, form->exact_c->v, ROW(z, k), &slope);
    if (k < (int)c->escape->tight->len ? side * mpq_sgn(&slope) > 0 : mpq_sgn(&slope) != 0)
      return FALSE;
  }
  return form && form->exact_c;
}

static Growth growth_towards(Confinement *c, const Expr *e, int way) {
  const Expr *t[MOST_PROBLEM_VARIABLES];
  t[only_variable(e)] =
      expr_multiply(c->p->pool, expr_integer(c->p->pool, way), expr_variable(c->p->pool, 0));
  return expr_growth(c->p->pool, expr_substitute(c->p->pool, e, t));
}

static gboolean graph_is_capped(Confinement *c, const Expr *e, int side) {
  const Expr *x = expr_variable(c->p->pool, only_variable(e));
  for (int way = -1; way <= 1; way += 2)
    if (!form_is_capped(c, x, way) && !growth_is_capped(growth_towards(c, e, way), side))
      return FALSE;
  /* A convex function cannot fall without bound at the edge of its domain either. */
  return (e->total && prover_is_continuous(c->p, e, FALSE)) ||
         expr_shape(c->p->pool, e, c->p->n) & (side < 0 ? SHAPE_CONVEX : SHAPE_CONCAVE);
}

static gboolean is_even(const Expr *exponent) {
  return expr_is_integer(exponent) && mpz_even_p(mpq_numref(&exponent->number));
}

/* Whether side · e is bounded above. */
static gboolean is_capped(Confinement *c, const Expr *e, int side) {
  Interval range = prover_range(c->p, e);
  if (isfinite(side > 0 ? range.high : range.low))
    return TRUE;
  if (e->degree == 1)
    return form_is_capped(c, e, side);
  if (only_variable(e) >= 0 && graph_is_capped(c, e, side))
    return TRUE;
  if (e->kind == EXPR_PRODUCT && e->count == 2 && e->arg[0]->kind == EXPR_NUMBER)
    return is_capped(c, e->arg[1], side * mpq_sgn(&e->arg[0]->number));
  if (e->kind == EXPR_POWER)
    return !e->arg[1]->uses && e->arg[1]->value > 0 &&
           (is_even(e->arg[1]) ? is_bounded(c, e->arg[0]) : is_capped(c, e->arg[0], side));
  if (e->kind == EXPR_CALL && (e->index == FN_TAN || (e->index == FN_LOG && side < 0)))
    return FALSE;
  gboolean monotone = e->kind == EXPR_SUM || (e->kind == EXPR_CALL && e->index != FN_ABS);
  for (int i = 0; i < e->count; i++)
    if (!(monotone ? is_capped(c, e->arg[i], side) : is_bounded(c, e->arg[i])))
      return FALSE;
  return e->count > 0;
}

static void cap_form(Confinement *c, const Expr *form, int side) {
  form = expr_multiply(c->p->pool, expr_integer(c->p->pool, side), form);
  if (!g_ptr_array_find(c->capped, form, NULL) && c->capped->len < MOST_CONSTRAINTS)
    g_ptr_array_add(c->capped, (gpointer)form);
}

static void cap_variables(Confinement *c, guint64 uses) {
  for (int k = 0; k < 2 * c->p->n; k++)
    if (uses >> k / 2 & 1)
      cap_form(c, expr_variable(c->p->pool, k / 2), k % 2 ? 1 : -1);
}

static Polyhedron *recession_cone(Confinement *c);

/* A convex quadratic that is bounded above bounds cᵀx above. It bounds Qx too, unless cᵀx can fall
 * along a direction with Qd = 0, as it does inside a parabola. */
static void deduce_quadratic(Confinement *c, const Expr *e) {
  int n = c->p->n;
  g_autoptr(Quadratic) q = quadratic_from_expr(c->p->pool, e, n);
  if (!q || !q->exact_q || exact_definiteness(q->exact_q, NULL, NULL) > POSITIVE_SEMIDEFINITE)
    return;
  const Expr *linear = expr_linear(c->p->pool, n, q->exact_c->v);
  cap_form(c, linear, 1);
  guint before = c->capped->len;
  for (int k = 0; k < 2 * n; k++)
    cap_form(c, expr_linear(c->p->pool, n, ROW(q->exact_q, k / 2)), k % 2 ? 1 : -1);
  g_autoptr(Polyhedron) flat = recession_cone(c);
  if (!flat || !form_is_capped(&(Confinement){c->p, c->capped, flat}, linear, -1))
    g_ptr_array_set_size(c->capped, (int)before);
}

static const Expr *term_expr(ExprPool *pool, const Term *term, const GPtrArray *atoms) {
  const Expr *e = expr_number(pool, &term->c);
  for (guint j = 0; j < atoms->len; j++)
    e = expr_multiply(pool, e, expr_power(pool, atoms->pdata[j], expr_integer(pool, term->m.e[j])));
  return e;
}

/* Weighs each variable by its highest pure power. If no term weighs more than those, and the terms
 * of full weight are positive on the faces of the unit cube, they outgrow the rest. */
static void deduce_polynomial(Confinement *c, const Expr *e) {
  ExprPool *pool = c->p->pool;
  g_autoptr(GPtrArray) atoms = g_ptr_array_new();
  g_autoptr(Poly) poly = poly_of(pool, e, atoms);
  int highest[MOST_ATOMS] = {0};
  for (guint k = 0; poly && k < poly->len * atoms->len; k++) {
    Monomial m = TERM(poly, k / atoms->len)->m;
    if (m.e[k % atoms->len] == monomial_degree(m))
      highest[k % atoms->len] = MAX(highest[k % atoms->len], monomial_degree(m));
  }
  const Expr *top = expr_integer(pool, 0);
  for (guint i = 0; poly && i < poly->len; i++) {
    double weight = 0;
    for (guint j = 0; j < atoms->len; j++)
      weight += ((const Expr *)atoms->pdata[j])->uses && TERM(poly, i)->m.e[j]
                    ? (double)TERM(poly, i)->m.e[j] / highest[j]
                    : 0;
    if (weight > 1 + 1e-12)
      return;
    if (weight > 1 - 1e-12)
      top = expr_add(pool, top, term_expr(pool, TERM(poly, i), atoms));
  }
  g_autoptr(Prover) space = prover_of_space(c->p);
  for (int k = 0; k < 2 * c->p->n; k++) {
    int way = k % 2 ? 1 : -1;
    if (!(e->uses >> k / 2 & 1) || form_is_capped(c, expr_variable(pool, k / 2), way))
      continue;
    Interval face[MOST_PROBLEM_VARIABLES];
    for (int j = 0; j < c->p->n; j++)
      face[j] = j == k / 2 ? interval_of(way, way)
                           : interval_of(form_is_capped(c, expr_variable(pool, j), -1) - 1,
                                         1 - form_is_capped(c, expr_variable(pool, j), 1));
    if (!prover_bisect(space, top, TRUE, face))
      return;
  }
  cap_variables(c, e->uses);
}

static void deduce(Confinement *c, const Expr *e, int side);

/* The terms in one variable are taken together, and so are those in several that are polynomials.
 */
static void deduce_sum(Confinement *c, const Expr *e, int side, gboolean grouped) {
  int n = c->p->n, loose = 0;
  g_autoptr(GPtrArray) parts = g_ptr_array_new();
  const Expr *groups[MOST_PROBLEM_VARIABLES + 1] = {0}, *unsure = NULL;
  for (int i = 0; i < e->count; i++) {
    const Expr *term = e->arg[i];
    int j = !grouped ? (term->degree != NOT_POLYNOMIAL ? n : -1) : only_variable(term);
    if (j >= 0)
      groups[j] = groups[j] ? expr_add(c->p->pool, groups[j], term) : term;
    else
      g_ptr_array_add(parts, (gpointer)term);
  }
  for (int j = 0; j <= n; j++)
    if (groups[j])
      g_ptr_array_add(parts, (gpointer)groups[j]);
  for (guint i = 0; i < parts->len; i++) {
    if (!is_capped(c, parts->pdata[i], -side)) {
      unsure = parts->pdata[i];
      loose++;
    }
  }
  for (guint i = 0; i < parts->len && parts->len > 1; i++)
    if (loose == 0 || (loose == 1 && parts->pdata[i] == unsure))
      deduce(c, parts->pdata[i], side);
}

static void deduce_terms(Confinement *c, const Expr *e, int side) {
  deduce_sum(c, e, side, TRUE);
  deduce_sum(c, e, side, FALSE);
  for (int i = 0; i < e->count && e->count <= 12; i++) {
    int j = 0;
    while (j < e->count && (j == i || is_capped(c, e->arg[j], -side)))
      j++;
    if (j == e->count && e->arg[i]->uses)
      deduce(c, e->arg[i], side);
  }
}

/* Draws what follows from side · e being bounded above. */
static void deduce(Confinement *c, const Expr *e, int side) {
  ExprPool *pool = c->p->pool;
  if (!e->uses || e->size > LARGEST_PROVED || job_gives_up(c->p->job))
    return;
  if (e->degree == 1) {
    cap_form(c, e, side);
    return;
  }
  for (int way = -1; way <= 1 && only_variable(e) >= 0; way += 2)
    if (growth_diverges(growth_towards(c, e, way), side))
      cap_form(c, expr_variable(pool, only_variable(e)), way);
  const Expr *oriented = expr_multiply(pool, expr_integer(pool, side), e);
  if (e->degree == 2 && only_variable(e) < 0)
    deduce_quadratic(c, oriented);
  if (e->degree != NOT_POLYNOMIAL && e->kind == EXPR_SUM)
    deduce_polynomial(c, oriented);
  gboolean positive_power = e->kind == EXPR_POWER && !e->arg[1]->uses && e->arg[1]->value > 0;
  gboolean symmetric =
      positive_power ? is_even(e->arg[1]) : e->kind == EXPR_CALL && e->index == FN_ABS;
  if (e->kind == EXPR_SUM) {
    deduce_terms(c, e, side);
  } else if (e->kind == EXPR_PRODUCT && e->count == 2 && e->arg[0]->kind == EXPR_NUMBER) {
    deduce(c, e->arg[1], side * mpq_sgn(&e->arg[0]->number));
  } else if (positive_power || symmetric) {
    if (side > 0 || (!symmetric && expr_is_integer(e->arg[1])))
      deduce(c, e->arg[0], side);
    if (side > 0 && symmetric)
      deduce(c, e->arg[0], -1);
  } else if (e->kind == EXPR_CALL &&
             (side > 0 ? e->index == FN_EXP || e->index == FN_LOG || e->index == FN_MAX
                       : e->index == FN_MIN)) {
    for (int i = 0; i < e->count; i++)
      deduce(c, e->arg[i], side);
  }
}

static Polyhedron *recession_cone(Confinement *c) {
  g_autoptr(ExactMatrix) rows = exact_matrix_new((int)c->capped->len, c->p->n + 1);
  for (int i = 0; i < rows->rows; i++) {
    g_autoptr(Quadratic) form = quadratic_from_expr(c->p->pool, c->capped->pdata[i], c->p->n);
    for (int j = 0; form && form->exact_c && j < c->p->n; j++)
      mpq_set(&AT(rows, i, j), &form->exact_c->v[j]);
  }
  return polyhedron_new(rows, rows->rows, c->p->job);
}

gboolean is_confined(Prover *p, const Expr *f) {
  g_autoptr(GPtrArray) capped = g_ptr_array_new();
  Confinement c = {p, capped};
  guint before = G_MAXUINT;
  for (int round = 0; round < ROUNDS && capped->len != before; round++) {
    g_autoptr(Polyhedron) cone = c.escape = recession_cone(&c);
    if (!cone || cone->rays->rows + cone->lines->rows == 0)
      return cone != NULL;
    before = capped->len;
    for (int i = 0; i < region_count(p->region); i++) {
      deduce(&c, p->region->at[i].f->expr, 1);
      if (i >= p->region->m)
        deduce(&c, p->region->at[i].f->expr, -1);
    }
    if (f)
      deduce(&c, f, 1);
  }
  return FALSE;
}

double confining_box(Prover *p, const Expr *f, double level, const double *centre,
                     gboolean convex) {
  const Expr *excess =
      f ? expr_factor(p->pool, expr_subtract(p->pool, f, expr_near(p->pool, level))) : NULL;
  const Expr *plain = f ? expr_subtract(p->pool, f, expr_near(p->pool, level)) : NULL;
  for (int size = 4; size <= 4096 && p->n <= 4; size *= 32) {
    gboolean holds = TRUE;
    for (int k = 0; k < 2 * p->n && holds; k++) {
      Interval box[MOST_PROBLEM_VARIABLES];
      for (int j = 0; j < p->n; j++) {
        double low = round(centre[j]) - size, high = round(centre[j]) + size;
        box[j] = convex ? interval_of(low, high) : EVERYTHING;
        if (j == k / 2)
          box[j] = interval_meet(box[j],
                                 k % 2 ? interval_of(high, INFINITY) : interval_of(-INFINITY, low));
      }
      holds = prover_bisect(p, plain, TRUE, box) ||
              (excess != plain && prover_bisect(p, excess, TRUE, box));
    }
    if (holds)
      return size;
  }
  return 0;
}
