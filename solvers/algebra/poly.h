/* Polynomials with exact coefficients. Their unknowns are atoms: the variables of an expression and
 * those parts of it that are no polynomials. */
#pragma once

#include "solvers/expr/expr.h"

enum { MOST_ATOMS = 24, MOST_EXPONENT = 60 };

typedef struct {
  guint8 e[MOST_ATOMS];
} Monomial;

typedef struct {
  Monomial m;
  Fraction c;
} Term;

typedef GArray Poly; /* of Term, falling in the graded reverse lexicographic order */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Poly, g_array_unref)
#define TERM(p, i) (&g_array_index(p, Term, i))

int monomial_degree(Monomial a);
int monomial_compare(Monomial a, Monomial b);
Monomial monomial_product(Monomial a, Monomial b);
/* FALSE when b does not divide a. */
gboolean monomial_divide(Monomial a, Monomial b, Monomial *quotient);

Poly *poly_new(void);
/* *p += c · m · q, where q may be NULL for 1. */
void poly_add(Poly **p, const Fraction *c, Monomial m, const Poly *q);
/* Adds the atoms that it needs to `atoms`; the atom of bᵖᐟq is b^(±1/q). NULL when it is too large.
 */
Poly *poly_of(ExprPool *pool, const Expr *e, GPtrArray *atoms);
/* The coefficients of a polynomial in atom 0 alone, as sturm.h takes them. */
ExactMatrix *poly_coefficients(const Poly *p);
