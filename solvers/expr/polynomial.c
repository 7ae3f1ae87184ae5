#include "solvers/expr/polynomial.h"

enum { TIDY_BUDGET = 200, QUADRATIC_BUDGET = 100000, RAY_BUDGET = 20000, HIGHEST_POWER = 64 };
enum { LARGEST_SHARED = 64 };

typedef struct {
  ExprPool *pool;
  gint64 budget;
} Expander;

static const Expr *distribute(Expander *x, const Expr *a, const Expr *b) {
  if (!a || !b)
    return NULL;
  const Expr *const *left, *const *right;
  int m = expr_parts(&a, EXPR_SUM, &left), n = expr_parts(&b, EXPR_SUM, &right);
  if ((x->budget -= (gint64)m * n) < 0)
    return NULL;
  g_autoptr(GPtrArray) terms = g_ptr_array_new();
  for (int i = 0; i < m; i++)
    for (int j = 0; j < n; j++)
      g_ptr_array_add(terms, (gpointer)expr_multiply(x->pool, left[i], right[j]));
  return expr_sum_of(x->pool, terms);
}

static const Expr *expand(Expander *x, const Expr *e) {
  const Expr *result = expr_integer(x->pool, 1);
  if (!e->uses)
    return e;
  if (e->kind == EXPR_SUM) {
    g_autoptr(GPtrArray) terms = g_ptr_array_new();
    for (int i = 0; i < e->count; i++) {
      const Expr *term = expand(x, e->arg[i]);
      if (!term)
        return NULL;
      g_ptr_array_add(terms, (gpointer)term);
    }
    return expr_sum_of(x->pool, terms);
  }
  if (e->kind == EXPR_PRODUCT) {
    for (int i = 0; result && i < e->count; i++)
      result = distribute(x, result, expand(x, e->arg[i]));
    return result;
  }
  if (e->kind != EXPR_POWER || e->arg[0]->kind != EXPR_SUM || !expr_is_integer(e->arg[1]) ||
      e->arg[1]->value < 1)
    return e;
  const Expr *base = e->arg[1]->value <= HIGHEST_POWER ? expand(x, e->arg[0]) : NULL;
  for (int i = 0; result && i < e->arg[1]->value; i++)
    result = distribute(x, result, base);
  return result;
}

const Expr *expr_expand(ExprPool *pool, const Expr *e, int budget) {
  Expander x = {pool, budget};
  const Expr *expanded = expand(&x, e);
  return expr_pool_exhausted(pool) ? NULL : expanded;
}

const Expr *expr_tidy(ExprPool *pool, const Expr *e) {
  gboolean before = expr_pool_allow_cancelling(pool, TRUE);
  const Expr *expanded = e->size < TIDY_BUDGET ? expr_expand(pool, e, TIDY_BUDGET) : NULL;
  expr_pool_allow_cancelling(pool, before);
  return expanded && expanded->size <= e->size ? expanded : e;
}

/* Splits a monomial of degree two at most into its coefficient and its variables (−1 for none).
 * Returns whether the coefficient is exact. */
static gboolean split_monomial(const Expr *term, Fraction *coefficient, int variable[2]) {
  const Expr *const *factors;
  int count = expr_parts(&term, EXPR_PRODUCT, &factors), found = 0;
  gboolean exact = TRUE;
  g_auto(Fraction) factor = FRACTION;
  mpq_set_si(coefficient, 1, 1);
  variable[0] = variable[1] = -1;
  for (int i = 0; i < count; i++) {
    const Expr *e = factors[i];
    if (e->uses) {
      for (int k = 0; k < e->degree && found < 2; k++)
        variable[found++] = e->kind == EXPR_POWER ? e->arg[0]->index : e->index;
    } else if (e->kind == EXPR_NUMBER) {
      mpq_mul(coefficient, coefficient, &e->number);
    } else {
      exact = FALSE;
      mpq_set_d(&factor, e->total ? e->value : 0);
      mpq_mul(coefficient, coefficient, &factor);
    }
  }
  return exact;
}

static gboolean is_monomial(const Expr *term) {
  const Expr *const *factors;
  int count = expr_parts(&term, EXPR_PRODUCT, &factors);
  for (int i = 0; i < count; i++) {
    const Expr *base = factors[i]->kind == EXPR_POWER ? factors[i]->arg[0] : factors[i];
    if (factors[i]->uses && base->kind != EXPR_VARIABLE)
      return FALSE;
  }
  return TRUE;
}

/* Linear functions have one Q between them: with a Q each, m constraints would take mn² fractions.
 */
static const Quadratic *shared_zero(int n) {
  static Quadratic *zeros[LARGEST_SHARED + 1];
  if (n > LARGEST_SHARED)
    return NULL;
  if (g_once_init_enter(&zeros[n]))
    g_once_init_leave(&zeros[n],
                      quadratic_new(exact_matrix_new(n, n), exact_matrix_new(1, n), TRUE));
  return zeros[n];
}

static void clear_q(Quadratic *quadratic) {
  if (quadratic->shares_q)
    return;
  g_free((Matrix *)quadratic->q);
  exact_matrix_free((ExactMatrix *)quadratic->exact_q);
}

Quadratic *quadratic_from_expr(ExprPool *pool, const Expr *e, int n) {
  if (e->degree == NOT_POLYNOMIAL)
    return NULL;
  /* Higher terms may cancel, as in (x + 1)³ − x³, but only a short search is worth while. */
  e = expr_expand(pool, e, e->degree <= 2 ? QUADRATIC_BUDGET : TIDY_BUDGET);
  if (!e || e->degree > 2)
    return NULL;
  const Quadratic *zero = e->degree < 2 ? shared_zero(n) : NULL;
  g_autoptr(ExactMatrix) q = zero ? exact_matrix_new(0, 0) : exact_matrix_try(n, n);
  if (!q)
    return NULL;
  g_autoptr(ExactMatrix) c = exact_matrix_new(1, n);
  g_auto(Fraction) coefficient = FRACTION;
  const Expr *const *terms;
  int count = expr_parts(&e, EXPR_SUM, &terms);
  gboolean exact = TRUE;
  double constant = 0;
  for (int k = 0; k < count; k++) {
    int v[2];
    if (!is_monomial(terms[k]))
      return NULL;
    gboolean rational = split_monomial(terms[k], &coefficient, v);
    if (v[0] < 0) {
      constant += terms[k]->value;
      continue;
    }
    exact &= rational;
    Fraction *entry = v[1] < 0 ? &c->v[v[0]] : &AT(q, v[0], v[1]);
    mpq_mul_2exp(&coefficient, &coefficient, v[1] >= 0);
    mpq_add(entry, entry, &coefficient);
  }
  Quadratic *quadratic = quadratic_new(g_steal_pointer(&q), g_steal_pointer(&c), exact);
  quadratic->constant = constant;
  if (zero) {
    clear_q(quadratic);
    quadratic->q = zero->q;
    quadratic->exact_q = exact ? zero->exact_q : NULL;
    quadratic->shares_q = TRUE;
  }
  return quadratic;
}

Quadratic *quadratic_new(ExactMatrix *q, ExactMatrix *c, gboolean exact) {
  for (int i = 0; i < q->rows; i++) {
    for (int j = 0; j < i; j++) {
      if (mpq_equal(&AT(q, i, j), &AT(q, j, i)))
        continue;
      mpq_add(&AT(q, i, j), &AT(q, i, j), &AT(q, j, i));
      mpq_div_2exp(&AT(q, i, j), &AT(q, i, j), 1);
      mpq_set(&AT(q, j, i), &AT(q, i, j));
    }
  }
  Quadratic *quadratic = g_new(Quadratic, 1);
  *quadratic = (Quadratic){exact_matrix_round(q), exact_matrix_round(c), 0, q, c};
  if (!exact) {
    exact_matrix_free(q);
    quadratic->exact_q = NULL;
    g_clear_pointer(&quadratic->exact_c, exact_matrix_free);
  }
  return quadratic;
}

ExactMatrix *quadratic_take_q(Quadratic *quadratic) {
  const ExactMatrix *q = g_steal_pointer(&quadratic->exact_q);
  return quadratic->shares_q ? exact_matrix_copy(q) : (ExactMatrix *)q;
}

void quadratic_free(Quadratic *quadratic) {
  if (!quadratic)
    return;
  clear_q(quadratic);
  g_free(quadratic->c);
  exact_matrix_free(quadratic->exact_c);
  g_free(quadratic);
}

gboolean quadratic_is_linear(const Quadratic *quadratic) {
  return quadratic->shares_q ||
         vector_max_norm(quadratic->q->rows * quadratic->q->cols, quadratic->q->v) == 0;
}

static const Expr *exact_double(ExprPool *pool, double value) {
  g_auto(Fraction) q = FRACTION;
  mpq_set_d(&q, value);
  return expr_number(pool, &q);
}

/* The polynomial `e` at x + td, built in another pool whose variable 0 is t. */
static const Expr *along(ExprPool *pool, const Expr *e, const double *x, const double *d) {
  if (e->kind == EXPR_NUMBER)
    return expr_number(pool, &e->number);
  if (!e->uses)
    return exact_double(pool, e->total ? e->value : 0);
  if (e->kind == EXPR_VARIABLE)
    return expr_add(pool, exact_double(pool, x[e->index]),
                    expr_multiply(pool, exact_double(pool, d[e->index]), expr_variable(pool, 0)));
  g_autoptr(GPtrArray) args = g_ptr_array_new();
  for (int i = 0; i < e->count; i++)
    g_ptr_array_add(args, (gpointer)along(pool, e->arg[i], x, d));
  if (e->kind == EXPR_POWER)
    return expr_power(pool, args->pdata[0], args->pdata[1]);
  return e->kind == EXPR_SUM ? expr_sum_of(pool, args) : expr_product_of(pool, args);
}

int expr_trend_along(const Expr *e, const double *x, const double *d) {
  if (e->degree > HIGHEST_POWER)
    return 0;
  g_autoptr(ExprPool) pool = expr_pool_new();
  const Expr *phi = expr_expand(pool, along(pool, e, x, d), RAY_BUDGET);
  if (!phi)
    return 0;
  const Expr *const *terms;
  int count = expr_parts(&phi, EXPR_SUM, &terms), v[2];
  g_auto(Fraction) leading = FRACTION;
  for (int i = 0; i < count; i++)
    if (phi->degree > 0 && terms[i]->degree == phi->degree &&
        !split_monomial(terms[i], &leading, v))
      return 0;
  return mpq_sgn(&leading) < 0 ? -1 : 1;
}

static const Expr *coefficient_at(ExprPool *pool, const Matrix *rounded, const ExactMatrix *exact,
                                  int k) {
  g_auto(Fraction) q = FRACTION;
  mpq_set_d(&q, rounded->v[k]);
  return expr_number(pool, exact ? &exact->v[k] : &q);
}

const Expr *quadratic_to_expr(ExprPool *pool, const Quadratic *quadratic) {
  int n = quadratic->q->rows;
  g_autoptr(GPtrArray) terms = g_ptr_array_new();
  for (int k = 0; k < n * n; k++) {
    const Expr *factors[] = {
        expr_ratio(pool, 1, 2), coefficient_at(pool, quadratic->q, quadratic->exact_q, k),
        expr_variable(pool, MIN(k / n, k % n)), expr_variable(pool, MAX(k / n, k % n))};
    g_ptr_array_add(terms, (gpointer)expr_product(pool, 4, factors));
  }
  for (int i = 0; i < n; i++)
    g_ptr_array_add(terms, (gpointer)expr_multiply(
                               pool, coefficient_at(pool, quadratic->c, quadratic->exact_c, i),
                               expr_variable(pool, i)));
  return expr_sum_of(pool, terms);
}

const Expr *expr_linear(ExprPool *pool, int n, const Fraction *a) {
  g_autoptr(GPtrArray) terms = g_ptr_array_new();
  for (int j = 0; j < n; j++)
    g_ptr_array_add(
        terms, (gpointer)expr_multiply(pool, expr_number(pool, &a[j]), expr_variable(pool, j)));
  return expr_sum_of(pool, terms);
}
