#include "solvers/algebra/groebner.h"

enum { BUDGET = 600000, MOST_MEMBERS = 160, MOST_SOLUTIONS = 48 };

typedef struct {
  GPtrArray *basis;
  guint8 done[MOST_MEMBERS][MOST_MEMBERS]; /* the pairs that need no more work */
  gint64 budget;                           /* in operations on small terms */
  Job *job;
} Ideal;

static const Monomial UNIT = {{0}};

static Monomial lead(const Ideal *ideal, guint i) {
  return TERM((Poly *)ideal->basis->pdata[i], 0)->m;
}

static gboolean is_spent(const Ideal *ideal) {
  return ideal->budget < 0 || job_cancelled(ideal->job);
}

/* Cancels term i of *p with m · q, and returns the factor that it took. */
static Fraction cancel(Ideal *ideal, Poly **p, guint i, Monomial m, const Poly *q) {
  Fraction t = FRACTION;
  mpq_div(&t, &TERM(*p, i)->c, &TERM(q, 0)->c);
  mpq_neg(&t, &t);
  ideal->budget -= (gint64)((*p)->len / 8 + q->len * (1 + fraction_bits(&t) / 128));
  poly_add(p, &t, m, q);
  return t;
}

static void reduce(Ideal *ideal, Poly **p) {
  for (guint i = 0; i < (*p)->len && !is_spent(ideal);) {
    Monomial m;
    guint k = 0;
    while (k < ideal->basis->len && !monomial_divide(TERM(*p, i)->m, lead(ideal, k), &m))
      k++;
    if (k == ideal->basis->len) {
      i++;
      continue;
    }
    Fraction t = cancel(ideal, p, i, m, ideal->basis->pdata[k]);
    mpq_clear(&t);
  }
}

/* Takes p. */
static void admit(Ideal *ideal, Poly *p) {
  reduce(ideal, &p);
  if (p->len > 0 &&
      (ideal->basis->len == MOST_MEMBERS || monomial_degree(TERM(p, 0)->m) > MOST_EXPONENT))
    ideal->budget = -1;
  for (guint i = p->len; i-- > 0;)
    mpq_div(&TERM(p, i)->c, &TERM(p, i)->c, &TERM(p, 0)->c);
  if (p->len > 0 && !is_spent(ideal))
    g_ptr_array_add(ideal->basis, p);
  else
    g_array_unref(p);
}

static Monomial common_multiple(const Ideal *ideal, guint i, guint j) {
  Monomial a = lead(ideal, i), b = lead(ideal, j);
  for (int k = 0; k < MOST_ATOMS; k++)
    a.e[k] = MAX(a.e[k], b.e[k]);
  return a;
}

/* Buchberger's two criteria. */
static gboolean is_needless(const Ideal *ideal, guint i, guint j, Monomial multiple) {
  Monomial unused;
  for (guint k = 0; k < ideal->basis->len; k++)
    if (k != i && k != j && ideal->done[i][k] && ideal->done[j][k] &&
        monomial_divide(multiple, lead(ideal, k), &unused))
      return TRUE;
  return monomial_degree(multiple) ==
         monomial_degree(lead(ideal, i)) + monomial_degree(lead(ideal, j));
}

static gboolean treat_least_pair(Ideal *ideal, const Fraction *one) {
  guint first = 0, second = 0;
  Monomial least = UNIT, m = UNIT;
  for (guint i = 0; i < ideal->basis->len; i++) {
    for (guint j = 0; j < i; j++) {
      if (ideal->done[i][j] ||
          (first && monomial_compare(common_multiple(ideal, i, j), least) >= 0))
        continue;
      least = common_multiple(ideal, i, j);
      first = i;
      second = j;
    }
  }
  ideal->budget -= ideal->basis->len * ideal->basis->len / 16;
  ideal->done[first][second] = ideal->done[second][first] = TRUE;
  if (!first || is_needless(ideal, first, second, least))
    return first > 0;
  Poly *s = poly_new();
  monomial_divide(least, lead(ideal, first), &m);
  poly_add(&s, one, m, ideal->basis->pdata[first]);
  monomial_divide(least, lead(ideal, second), &m);
  g_auto(Fraction) t = cancel(ideal, &s, 0, m, ideal->basis->pdata[second]);
  admit(ideal, s);
  return mpq_sgn(&t) != 0;
}

static gboolean has_pure_power(const Ideal *ideal, int j) {
  for (guint k = 0; k < ideal->basis->len; k++)
    if (lead(ideal, k).e[j] == monomial_degree(lead(ideal, k)))
      return TRUE;
  return FALSE;
}

/* The first linear relation among the remainders of 1, x, x², … */
static ExactMatrix *eliminant(Ideal *ideal, int j, const Fraction *one) {
  g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autoptr(GPtrArray) recipes = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  Monomial x = UNIT, t = {{1}};
  x.e[j] = 1;
  for (guint k = 0; k <= MOST_SOLUTIONS && !is_spent(ideal); k++) {
    Poly *row = poly_new(), *recipe = poly_new();
    poly_add(&row, one, k ? x : UNIT, k ? rows->pdata[k - 1] : NULL);
    poly_add(&recipe, one, k ? t : UNIT, k ? recipes->pdata[k - 1] : NULL);
    reduce(ideal, &row);
    for (guint i = 0; i < k && row->len > 0;) {
      if (monomial_compare(TERM(row, 0)->m, TERM((Poly *)rows->pdata[i], 0)->m) != 0) {
        i++;
        continue;
      }
      g_auto(Fraction) factor = cancel(ideal, &row, 0, UNIT, rows->pdata[i]);
      poly_add(&recipe, &factor, UNIT, recipes->pdata[i]);
      i = 0;
    }
    g_ptr_array_add(rows, row);
    g_ptr_array_add(recipes, recipe);
    if (row->len == 0)
      return poly_coefficients(recipe);
  }
  return NULL;
}

GPtrArray *eliminants(const GPtrArray *polys, int n, Job *job) {
  g_autoptr(GPtrArray) basis = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autofree Ideal *ideal = g_new0(Ideal, 1);
  ideal->basis = basis;
  ideal->budget = BUDGET;
  ideal->job = job;
  g_auto(Fraction) one = FRACTION;
  mpq_set_si(&one, 1, 1);
  for (guint i = 0; i < polys->len; i++) {
    Poly *copy = poly_new();
    poly_add(&copy, &one, UNIT, polys->pdata[i]);
    admit(ideal, copy);
  }
  while (!is_spent(ideal) && treat_least_pair(ideal, &one))
    continue;
  g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func((GDestroyNotify)exact_matrix_free);
  for (int j = 0; j < n; j++)
    if (!has_pure_power(ideal, j))
      return NULL;
  for (int j = 0; j < n; j++) {
    ExactMatrix *p = eliminant(ideal, j, &one);
    if (!p)
      return NULL;
    g_ptr_array_add(found, p);
  }
  return g_steal_pointer(&found);
}
