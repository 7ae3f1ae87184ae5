#include "solvers/algebra/poly.h"

#include "solvers/expr/rewrite.h"

#include <math.h>

enum { MOST_PRODUCTS = 20000 };

int monomial_degree(Monomial a) {
  int degree = 0;
  for (int j = 0; j < MOST_ATOMS; j++)
    degree += a.e[j];
  return degree;
}

int monomial_compare(Monomial a, Monomial b) {
  int order = monomial_degree(a) - monomial_degree(b);
  for (int j = MOST_ATOMS - 1; order == 0 && j >= 0; j--)
    order = b.e[j] - a.e[j];
  return order;
}

Monomial monomial_product(Monomial a, Monomial b) {
  for (int j = 0; j < MOST_ATOMS; j++)
    a.e[j] += b.e[j];
  return a;
}

gboolean monomial_divide(Monomial a, Monomial b, Monomial *quotient) {
  for (int j = 0; j < MOST_ATOMS; j++) {
    if (a.e[j] < b.e[j])
      return FALSE;
    quotient->e[j] = a.e[j] - b.e[j];
  }
  return TRUE;
}

static void term_clear(gpointer term) {
  mpq_clear(&((Term *)term)->c);
}

Poly *poly_new(void) {
  Poly *p = g_array_new(FALSE, FALSE, sizeof(Term));
  g_array_set_clear_func(p, term_clear);
  return p;
}

void poly_add(Poly **p, const Fraction *c, Monomial m, const Poly *q) {
  Poly *old = *p, *sum = poly_new();
  guint count = q ? q->len : 1;
  for (guint i = 0, j = 0; i < old->len || j < count;) {
    Monomial next = q && j < count ? monomial_product(m, TERM(q, j)->m) : m;
    int order = i == old->len ? -1 : j == count ? 1 : monomial_compare(TERM(old, i)->m, next);
    Term term = order >= 0 ? *TERM(old, i++) : (Term){next, FRACTION};
    if (order <= 0 && q)
      fraction_add_product(&term.c, c, &TERM(q, j)->c);
    else if (order <= 0)
      mpq_add(&term.c, &term.c, c);
    j += order <= 0;
    if (mpq_sgn(&term.c) != 0)
      g_array_append_val(sum, term);
    else
      term_clear(&term);
  }
  g_array_set_clear_func(old, NULL); /* its terms have moved */
  g_array_unref(old);
  *p = sum;
}

/* Takes a. */
static Poly *times(Poly *a, const Poly *b) {
  gboolean fits =
      a && b && (gsize)a->len * b->len <= MOST_PRODUCTS &&
      (!a->len || !b->len ||
       monomial_degree(TERM(a, 0)->m) + monomial_degree(TERM(b, 0)->m) <= MOST_EXPONENT);
  Poly *product = fits ? poly_new() : NULL;
  for (guint i = 0; fits && i < b->len; i++)
    poly_add(&product, &TERM(b, i)->c, TERM(b, i)->m, a);
  if (a)
    g_array_unref(a);
  return product;
}

static Poly *single(const Expr *number, Monomial m) {
  Poly *p = poly_new();
  poly_add(&p, &number->number, m, NULL);
  return p;
}

static Poly *atom(ExprPool *pool, const Expr *e, GPtrArray *atoms) {
  guint j = atoms->len;
  if (!g_ptr_array_find(atoms, e, &j))
    g_ptr_array_add(atoms, (gpointer)e);
  if (j >= MOST_ATOMS)
    return NULL;
  Monomial m = {{0}};
  m.e[j] = 1;
  return single(expr_integer(pool, 1), m);
}

static Poly *power(ExprPool *pool, const Expr *e, GPtrArray *atoms) {
  const Expr *exponent = e->arg[1];
  double p = mpz_get_d(mpq_numref(&exponent->number)), q = mpz_get_d(mpq_denref(&exponent->number));
  if (fabs(p) > MOST_EXPONENT || q > MOST_EXPONENT)
    return atom(pool, e, atoms);
  g_autoptr(Poly) base =
      p > 0 && q == 1
          ? poly_of(pool, e->arg[0], atoms)
          : atom(pool, expr_power(pool, e->arg[0], expr_ratio(pool, p > 0 ? 1 : -1, (long)q)),
                 atoms);
  Poly *result = single(expr_integer(pool, 1), (Monomial){{0}});
  for (int i = 0; i < (int)fabs(p); i++)
    result = times(result, base);
  return result;
}

Poly *poly_of(ExprPool *pool, const Expr *e, GPtrArray *atoms) {
  if (e->kind == EXPR_NUMBER)
    return single(e, (Monomial){{0}});
  if (e->kind == EXPR_POWER && e->arg[1]->kind == EXPR_NUMBER)
    return power(pool, e, atoms);
  if (e->kind != EXPR_SUM && e->kind != EXPR_PRODUCT)
    return atom(pool, e, atoms);
  Poly *result = poly_of(pool, e->arg[0], atoms);
  for (int i = 1; result && i < e->count; i++) {
    g_autoptr(Poly) part = poly_of(pool, e->arg[i], atoms);
    if (e->kind == EXPR_PRODUCT || !part)
      result = times(result, part);
    else
      poly_add(&result, &expr_integer(pool, 1)->number, (Monomial){{0}}, part);
  }
  return result;
}

ExactMatrix *poly_coefficients(const Poly *p) {
  ExactMatrix *coefficients = exact_matrix_new(1, p->len ? TERM(p, 0)->m.e[0] + 1 : 1);
  for (guint i = 0; i < p->len; i++)
    mpq_set(&coefficients->v[TERM(p, i)->m.e[0]], &TERM(p, i)->c);
  return coefficients;
}
