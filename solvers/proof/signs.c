/* The sign of an expression on a set, where plain interval arithmetic cannot tell. */
#include "solvers/proof/prover.h"

#include "solvers/algebra/poly.h"
#include "solvers/algebra/sturm.h"
#include "solvers/expr/rewrite.h"

enum { BISECTION_WORK = 60000, MOST_SQUARES = 40 };

typedef struct {
  Prover *prover;
  const Expr *e;
  gboolean strict;
  guint64 uses;
  double budget;
} Bisection;

static gboolean holds_on(Bisection *b, Interval *box) {
  const Region *r = b->prover->region;
  Interval value = b->e ? expr_interval(b->e, box, b->prover->known) : EVERYTHING;
  if (interval_is_empty(value) || (b->strict ? is_positive(value) : value.low >= 0))
    return TRUE;
  b->budget -= b->e ? b->e->size : 1;
  for (int i = 0; i < region_count(r); i++) {
    const Expr *g = r->at[i].f->expr;
    Interval c = g->size <= LARGEST_PROVED ? expr_interval(g, box, NULL) : EVERYTHING;
    b->budget -= g->size;
    if (is_positive(c) || (i >= r->m && c.nonzero) || (r->at[i].strict && c.low >= 0))
      return TRUE;
  }
  int j = box_widest(r->n, box, b->uses);
  if (j < 0 || b->budget < 0 || job_gives_up(b->prover->job))
    return FALSE;
  Interval side = box[j];
  double cut = interval_split(side);
  gboolean holds = TRUE;
  for (int half = 0; half < 2 && holds; half++) {
    box[j] = interval_meet(side, half ? interval_of(cut, INFINITY) : interval_of(-INFINITY, cut));
    holds = holds_on(b, box);
  }
  box[j] = side;
  return holds;
}

gboolean prover_bisect(Prover *p, const Expr *e, gboolean strict, const Interval *box) {
  if (e && e->size > LARGEST_PROVED)
    return FALSE;
  Bisection b = {p, e, strict, e ? e->uses : 0, BISECTION_WORK};
  for (int i = 0; i < region_count(p->region); i++) {
    guint64 uses = p->region->at[i].f->expr->uses;
    b.uses |= !e || uses & e->uses ? uses : 0;
  }
  g_autofree Interval *copy = g_memdup2(box, sizeof(Interval) * p->n);
  if (e)
    prover_range(p, e);
  return holds_on(&b, copy);
}

static Interval term_range(Prover *p, const Term *term, const GPtrArray *atoms) {
  Interval range = interval_of_fraction(&term->c);
  for (guint j = 0; j < atoms->len; j++)
    if (term->m.e[j] > 0)
      range = interval_multiply(range, interval_raise(prover_range(p, atoms->pdata[j]),
                                                      expr_integer(p->pool, term->m.e[j])));
  return range;
}

static gboolean halve(Monomial m, Monomial *half) {
  for (int j = 0; j < MOST_ATOMS; j++) {
    if (m.e[j] % 2)
      return FALSE;
    half->e[j] = m.e[j] / 2;
  }
  return TRUE;
}

/* Spreads a term over the entries of the Gram matrix that give its monomial. */
static gboolean place_term(ExactMatrix *gram, const Monomial *roots, const Term *term,
                           gboolean on_diagonal) {
  int count = gram->rows, places = 0;
  for (int pass = 0; pass < 2; pass++) {
    for (int k = 0; k < count * count; k++) {
      if ((k / count == k % count) != on_diagonal ||
          monomial_compare(monomial_product(roots[k / count], roots[k % count]), term->m) != 0)
        continue;
      places += pass == 0;
      if (pass == 1) {
        mpq_set_si(&gram->v[k], 1, places);
        mpq_mul(&gram->v[k], &gram->v[k], &term->c);
      }
    }
  }
  return places > 0;
}

/* Tries it as zᵀGz with G semidefinite, where z holds the roots of its positive square terms. With
 * `spare`, terms that are nonnegative anyway stay out. */
static Interval as_squares(Prover *p, const Poly *poly, const GPtrArray *atoms, gboolean spare) {
  Monomial roots[MOST_SQUARES + 1];
  int count = 0;
  gboolean some_nonzero = FALSE, spared_nonzero = FALSE;
  for (guint i = 0; i < poly->len && count < MOST_SQUARES; i++) {
    if (mpq_sgn(&TERM(poly, i)->c) > 0 && halve(TERM(poly, i)->m, &roots[count])) {
      some_nonzero |= term_range(p, TERM(poly, i), atoms).nonzero;
      count++;
    }
  }
  g_autoptr(ExactMatrix) gram = exact_matrix_new(count, count);
  for (guint i = 0; i < poly->len; i++) {
    const Term *term = TERM(poly, i);
    Interval range = term_range(p, term, atoms);
    if (mpq_sgn(&term->c) > 0 && place_term(gram, roots, term, TRUE))
      continue;
    if (!(spare && range.low >= 0) && place_term(gram, roots, term, FALSE))
      continue;
    if (!(range.low >= 0))
      return EVERYTHING;
    spared_nonzero |= range.nonzero;
  }
  Definiteness found = count > 0 ? exact_definiteness(gram, NULL, NULL) : POSITIVE_SEMIDEFINITE;
  if (found > POSITIVE_SEMIDEFINITE)
    return EVERYTHING;
  /* The constant is the last root. It counts as strict if a little of it can be spared. */
  if (found != POSITIVE_DEFINITE && count > 0 && monomial_degree(roots[count - 1]) == 0) {
    Fraction *corner = &gram->v[count * count - 1];
    mpq_mul(corner, corner, &expr_ratio(p->pool, 999999, 1000000)->number);
    spared_nonzero |= exact_definiteness(gram, NULL, NULL) <= POSITIVE_SEMIDEFINITE;
  }
  return (Interval){0, INFINITY, spared_nonzero || (some_nonzero && found == POSITIVE_DEFINITE)};
}

static gboolean is_settled(Interval sign) {
  return is_positive(sign) || is_negative(sign);
}

/* Shows e ≥ 0 or e > 0, unless a sample says otherwise. */
static Interval prove_positive(Prover *p, const Expr *e) {
  const Matrix *samples = prover_samples(p);
  gboolean may_be_strict = TRUE;
  for (int k = 0; k < MIN(samples->rows, 24); k++) {
    Interval value = expr_interval_near(e, p->n, ROW(samples, k), 1e-9);
    if (is_negative(value) && !interval_is_empty(value))
      return EVERYTHING;
    may_be_strict &= value.nonzero;
  }
  g_autoptr(GPtrArray) atoms = g_ptr_array_new();
  g_autoptr(Poly) poly = poly_of(p->pool, e, atoms);
  Interval sign = EVERYTHING;
  for (int spare = 0; poly && spare < 2 && !is_settled(sign); spare++)
    sign = interval_meet(sign, as_squares(p, poly, atoms, spare));
  if (!is_settled(sign) && may_be_strict && prover_bisect(p, e, TRUE, p->box))
    return (Interval){0, INFINITY, TRUE};
  return sign.low >= 0 || !prover_bisect(p, e, FALSE, p->box) ? sign
                                                              : (Interval){0, INFINITY, FALSE};
}

static Interval sign_of_sum(Prover *p, const Expr *e) {
  Interval sign = prover_range(p, e);
  if (is_settled(sign) || e->size > LARGEST_PROVED ||
      (e->degree == 1 && p->hull && p->region->linear))
    return sign;
  g_autoptr(GPtrArray) atoms = g_ptr_array_new();
  g_autoptr(Poly) poly = poly_of(p->pool, e, atoms);
  if (poly && poly->len == 0)
    return interval_of(0, 0);
  if (poly && atoms->len == 1) {
    g_autoptr(ExactMatrix) coefficients = poly_coefficients(poly);
    Interval domain = prover_range(p, atoms->pdata[0]);
    if (domain.low < domain.high)
      sign = interval_meet(sign, polynomial_sign_on(coefficients, domain));
  }
  if (!is_settled(sign) && sign.high > 0)
    sign = interval_meet(sign, prove_positive(p, e));
  if (!is_settled(sign) && sign.low < 0)
    sign = interval_meet(
        sign, interval_multiply(interval_of(-1, -1), prove_positive(p, expr_negate(p->pool, e))));
  return sign;
}

static Interval sign_of_factors(Prover *p, const Expr *e) {
  const Expr *const *factors = NULL, *exponent = NULL;
  Interval sign = interval_of(1, 1);
  for (int i = expr_parts(&e, EXPR_PRODUCT, &factors); i-- > 0;) {
    const Expr *base = expr_base(p->pool, factors[i], &exponent);
    sign = interval_multiply(sign, interval_raise(sign_of_sum(p, base), exponent));
  }
  return sign;
}

Interval prover_sign(Prover *p, const Expr *e) {
  Interval sign = prover_range(p, e);
  if (is_settled(sign) || e->size > LARGEST_PROVED || job_gives_up(p->job))
    return sign;
  const Expr *factored = expr_factor(p->pool, e);
  Interval by_factors = sign_of_factors(p, factored);
  if (factored != e && !is_settled(by_factors) &&
      (e->degree != NOT_POLYNOMIAL || (by_factors.low < 0 && by_factors.high > 0)))
    by_factors = interval_meet(by_factors, sign_of_sum(p, e));
  return interval_meet(sign, by_factors);
}
