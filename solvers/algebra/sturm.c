#include "solvers/algebra/sturm.h"

static int degree_of(const ExactMatrix *p) {
  int degree = p->cols - 1;
  while (degree >= 0 && mpq_sgn(&p->v[degree]) == 0)
    degree--;
  return degree;
}

static int sign_at(const ExactMatrix *p, double x) {
  g_auto(Fraction) point = FRACTION, value = FRACTION;
  mpq_set_d(&point, x);
  for (int k = degree_of(p); k >= 0; k--) {
    mpq_mul(&value, &value, &point);
    mpq_add(&value, &value, &p->v[k]);
  }
  return mpq_sgn(&value);
}

/* Leaves the remainder in a, and returns the quotient. */
static ExactMatrix *divide(ExactMatrix *a, const ExactMatrix *b) {
  ExactMatrix *quotient = exact_matrix_new(1, a->cols);
  g_auto(Fraction) t = FRACTION;
  int low = degree_of(b);
  for (int k = degree_of(a) - low; k >= 0; k--) {
    mpq_div(&quotient->v[k], &a->v[k + low], &b->v[low]);
    mpq_neg(&t, &quotient->v[k]);
    for (int j = 0; j <= low; j++)
      fraction_add_product(&a->v[k + j], &t, &b->v[j]);
  }
  return quotient;
}

/* To coprime integers, by a positive factor. */
static void make_primitive(ExactMatrix *p) {
  g_auto(Fraction) content = FRACTION;
  for (int k = 0; k < p->cols; k++) {
    mpz_gcd(mpq_numref(&content), mpq_numref(&content), mpq_numref(&p->v[k]));
    mpz_lcm(mpq_denref(&content), mpq_denref(&content), mpq_denref(&p->v[k]));
  }
  for (int k = 0; k < p->cols && mpq_sgn(&content) != 0; k++)
    mpq_div(&p->v[k], &p->v[k], &content);
}

/* Sturm's chain, divided by its last member so that multiple roots become simple. */
static GPtrArray *chain_of(const ExactMatrix *p) {
  GPtrArray *chain = g_ptr_array_new_with_free_func((GDestroyNotify)exact_matrix_free);
  g_ptr_array_add(chain, exact_matrix_copy(p));
  ExactMatrix *next = exact_matrix_new(1, p->cols);
  for (int k = 1; k < p->cols; k++) {
    mpq_set_si(&next->v[k - 1], k, 1);
    mpq_mul(&next->v[k - 1], &next->v[k - 1], &p->v[k]);
  }
  while (degree_of(next) >= 0) {
    make_primitive(next);
    g_ptr_array_add(chain, next);
    next = exact_matrix_copy(chain->pdata[chain->len - 2]);
    exact_matrix_free(divide(next, chain->pdata[chain->len - 1]));
    exact_matrix_negate(next);
  }
  exact_matrix_free(next);
  g_autoptr(ExactMatrix) common = exact_matrix_copy(chain->pdata[chain->len - 1]);
  for (guint i = 0; i < chain->len; i++) {
    g_autoptr(ExactMatrix) old = chain->pdata[i];
    chain->pdata[i] = divide(old, common);
    make_primitive(chain->pdata[i]);
  }
  return chain;
}

static int changes_at(const GPtrArray *chain, double x) {
  int changes = 0, last = 0;
  for (guint i = 0; i < chain->len; i++) {
    int sign = sign_at(chain->pdata[i], x);
    changes += sign * last < 0;
    last = sign ? sign : last;
  }
  return changes;
}

/* Halves the exponent while that is what differs. */
static double middle_of(double a, double b) {
  double near = fmin(fabs(a), fabs(b)), far = fmax(fabs(a), fabs(b));
  if (a < 0 && b > 0)
    return 0;
  if (far > 4 * near && far > 1e-300)
    return copysign(near > 0  ? ldexp(1, (ilogb(near) + ilogb(far) + 1) / 2)
                    : far > 1 ? 1
                              : fmax(far * far / 16, 1e-300),
                    a + b);
  return a / 2 + b / 2;
}

/* The roots in (a, b]. Once there is just one, the polynomial's own sign is enough. */
static void isolate(const GPtrArray *chain, double a, int at_a, double b, int at_b, GArray *roots) {
  if (at_a == at_b)
    return;
  double middle = middle_of(a, b);
  if (at_a - at_b > 1 && a < middle && middle < b) {
    int at_middle = changes_at(chain, middle);
    isolate(chain, a, at_a, middle, at_middle, roots);
    isolate(chain, middle, at_middle, b, at_b, roots);
    return;
  }
  int right = sign_at(chain->pdata[0], b);
  while (right != 0 && a < middle && middle < b) {
    int sign = sign_at(chain->pdata[0], middle);
    *(sign == -right ? &a : &b) = middle;
    right = sign == 0 ? 0 : right;
    middle = middle_of(a, b);
  }
  Interval root = interval_of(right == 0 && at_a - at_b == 1 ? b : a, b);
  for (int k = at_b; k < at_a; k++)
    g_array_append_val(roots, root);
}

GArray *real_roots(const ExactMatrix *polynomial) {
  int degree = degree_of(polynomial);
  double bound = 1;
  g_auto(Fraction) ratio = FRACTION;
  for (int k = 0; k < degree; k++) {
    mpq_div(&ratio, &polynomial->v[k], &polynomial->v[degree]);
    bound = fmax(bound, fabs(fraction_to_double(&ratio)));
  }
  if (degree < 0 || !(bound < 1e300))
    return NULL;
  bound = ldexp(1, ilogb(bound) + 2); /* Cauchy's */
  g_autoptr(GPtrArray) chain = chain_of(polynomial);
  GArray *roots = g_array_new(FALSE, FALSE, sizeof(Interval));
  isolate(chain, -bound, changes_at(chain, -bound), bound, changes_at(chain, bound), roots);
  return roots;
}

Interval polynomial_sign_on(const ExactMatrix *polynomial, Interval domain) {
  g_autoptr(GArray) roots = real_roots(polynomial);
  if (!roots)
    return EVERYTHING;
  Interval sign = {0, 0, TRUE};
  double from = -INFINITY;
  for (guint k = 0; k <= roots->len; k++) {
    Interval root =
        k < roots->len ? g_array_index(roots, Interval, k) : (Interval){INFINITY, INFINITY};
    double before = k > 0 ? g_array_index(roots, Interval, k - 1).low : -INFINITY;
    gboolean left_out = domain.nonzero && root.low == 0 && root.high == 0;
    sign.nonzero &= k == roots->len || left_out || root.high < domain.low || root.low > domain.high;
    if (before < domain.high &&
        root.high > domain.low) { /* the stretch before this root may be in the domain */
      double inside = interval_split((Interval){from, root.low});
      if (!(from < inside && inside < root.low))
        return EVERYTHING;
      *(sign_at(polynomial, inside) < 0 ? &sign.low : &sign.high) =
          sign_at(polynomial, inside) * (double)INFINITY;
    }
    from = root.high;
  }
  return sign;
}
