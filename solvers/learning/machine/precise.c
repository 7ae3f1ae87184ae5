/* An active-set method in βₖ = sₖλₖ. The basis is a set of multipliers whose constraints hold as
 * equalities; its matrix M = [0 1ᵀ; 1 K] stays regular, and M⁻¹ is updated as it changes. One
 * multiplier at a time moves, and the basis follows, until it joins or a bound stops it. */
#include "solvers/learning/machine/precise.h"

#include "solvers/learning/machine/precise-kernel.h"

#include <math.h>

#define RN MPFR_RNDN
enum { SPARE_BITS = 256, PREVIEW_SPARE_BITS = 96 };
enum { LARGEST_BASIS = 300, MOST_COLUMN_ENTRIES = 4000000, STALL = 50 };
enum { B, C, STEP, RATE, CURVATURE, TEMP, OTHER, SCALARS };

struct Precise {
  const MachineProblem *p;
  int points, n;
  mpfr_prec_t bits;
  mpfr_exp_t tiny;               /* the exponent below which a sum of kernel terms is rounding */
  mpfr_ptr x, t, beta, value, r; /* value = Kβ at each point; r holds the scalars */
  int size, capacity;
  int basis[LARGEST_BASIS];
  mpfr_ptr columns[LARGEST_BASIS]; /* of K, for the basis */
  mpfr_ptr inverse, z;             /* position 0 belongs to b */
  guint8 *in_basis;
};

static mpfr_ptr inverse_at(const Precise *a, int i, int j) {
  return a->inverse + (gsize)i * (a->capacity + 1) + j;
}

static mpfr_ptr column_of(const Precise *a, int k) {
  mpfr_ptr column = reals_new(a->points, a->bits);
  for (int i = 0; i < a->points; i++)
    precise_kernel(&a->p->kernel, a->n, a->x + (gsize)i * a->n,
                   a->x + (gsize)(k % a->points) * a->n, column + i, a->r + TEMP);
  return column;
}

static gboolean is_tiny(const Precise *a, mpfr_srcptr x) {
  return mpfr_zero_p(x) || (mpfr_regular_p(x) && mpfr_get_exp(x) < a->tiny);
}

/* How far βₖ can move in a direction. */
static void room(const Precise *a, int k, int direction, mpfr_ptr out) {
  mpfr_abs(out, a->beta + k, RN);
  if (a->p->s[k] == direction)
    mpfr_sub(out, a->r + C, out, RN);
}

/* Rounding leaves Σβ a little off zero, which a large kernel would magnify. */
static void restore_balance(Precise *a) {
  mpfr_ptr sum = a->r + STEP, spare = a->r + OTHER;
  mpfr_set_zero(sum, 1);
  for (int k = 0; k < a->p->m; k++)
    mpfr_add(sum, sum, a->beta + k, RN);
  for (int pass = 0; pass < 2; pass++) { /* first on the free multipliers */
    for (int k = 0; k < a->p->m && !mpfr_zero_p(sum); k++) {
      if (mpfr_sgn(a->beta + k) != mpfr_sgn(sum) ||
          (pass == 0 && mpfr_cmpabs(a->beta + k, a->r + C) == 0))
        continue;
      mpfr_set(spare, mpfr_cmpabs(sum, a->beta + k) < 0 ? sum : a->beta + k, RN);
      mpfr_sub(a->beta + k, a->beta + k, spare, RN);
      mpfr_sub(sum, sum, spare, RN);
    }
  }
}

Precise *precise_new(const MachineProblem *p, const double *lambda, Job *job) {
  Precise *a = g_new0(Precise, 1);
  a->p = p;
  a->points = p->x->rows;
  a->n = p->x->cols;
  double largest = 1, smallest = 1;
  for (int i = 0; i < a->points; i++)
    largest = fmax(largest, kernel_value(&p->kernel, a->n, ROW(p->x, i), ROW(p->x, i)));
  smallest = fmin(smallest, fmax(vector_max_norm(a->points * a->n, p->x->v), 1e-100));
  int spread = ilogb(largest) - 2 * ilogb(smallest);
  int spare = job_effort(job, SPARE_BITS, PREVIEW_SPARE_BITS);
  a->bits = spare + 4 * spread;
  a->tiny = -(spare / 2 + spread);
  a->capacity = CLAMP(MIN(a->points + 1, MOST_COLUMN_ENTRIES / a->points), 2, LARGEST_BASIS);

  a->x = reals_new((gsize)a->points * a->n, a->bits);
  a->t = reals_new(p->m, a->bits);
  a->beta = reals_new(p->m, a->bits);
  a->value = reals_new(a->points, a->bits);
  a->r = reals_new(SCALARS, a->bits);
  a->inverse = reals_new((gsize)(a->capacity + 1) * (a->capacity + 1), a->bits);
  a->z = reals_new(a->capacity + 1, a->bits);
  a->in_basis = g_new0(guint8, p->m);
  for (int i = 0; i < a->points * a->n; i++)
    real_set_typed(a->x + i, p->x->v[i]);
  mpfr_set_d(a->r + C, p->c, RN);
  real_set_typed(a->r + OTHER, p->epsilon);
  for (int k = 0; k < p->m; k++) {
    real_set_typed(a->t + k, p->y[k % a->points]);
    (p->s[k] > 0 ? mpfr_sub : mpfr_add)(a->t + k, a->t + k, a->r + OTHER, RN);
    mpfr_set_d(a->beta + k, p->s[k] * lambda[k], RN);
  }
  restore_balance(a);
  return a;
}

void precise_free(Precise *a) {
  if (!a)
    return;
  for (int i = 0; i < a->size; i++)
    g_free(a->columns[i]);
  gpointer parts[] = {a->x, a->t, a->beta, a->value, a->r, a->inverse, a->z, a->in_basis, a};
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    g_free(parts[i]);
  mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

/* In two steps, since MPFR fuses them slowly. */
static void add_column(Precise *a, mpfr_srcptr column, mpfr_srcptr weight) {
  for (int i = 0; i < a->points; i++) {
    mpfr_mul(a->r + TEMP, column + i, weight, RN);
    mpfr_add(a->value + i, a->value + i, a->r + TEMP, RN);
  }
}

/* eₖ = tₖ − f(xₖ): raising βₖ pays when it is positive. */
static void residual(const Precise *a, int k, mpfr_ptr out) {
  mpfr_sub(out, a->t + k, a->value + k % a->points, RN);
  mpfr_sub(out, out, a->r + B, RN);
}

/* Makes k the only member of the basis, and takes its column. */
static void restart_basis(Precise *a, int k, mpfr_ptr column) {
  if (a->size > 0) {
    a->in_basis[a->basis[0]] = FALSE;
    g_free(a->columns[0]);
  }
  a->size = 1;
  a->basis[0] = k;
  a->columns[0] = column;
  a->in_basis[k] = TRUE;
  mpfr_neg(inverse_at(a, 0, 0), column + k % a->points, RN);
  mpfr_set_ui(inverse_at(a, 0, 1), 1, RN);
  mpfr_set_ui(inverse_at(a, 1, 0), 1, RN);
  mpfr_set_ui(inverse_at(a, 1, 1), 0, RN);
  mpfr_sub(a->r + B, a->t + k, a->value + k % a->points, RN);
}

/* The multiplier that violates most, or with `first` the first one (Bland's rule); −1 for none. */
static int find_entering(Precise *a, gboolean first, int *direction) {
  int found = -1;
  double worst = 0;
  for (int k = 0; k < a->p->m && !(first && found >= 0); k++) {
    residual(a, k, a->r + RATE);
    if (a->in_basis[k] || is_tiny(a, a->r + RATE))
      continue;
    double e = mpfr_get_d(a->r + RATE, RN);
    room(a, k, e > 0 ? 1 : -1, a->r + OTHER);
    if (fabs(e) > worst && !is_tiny(a, a->r + OTHER)) {
      worst = fabs(e);
      found = k;
      *direction = e > 0 ? 1 : -1;
    }
  }
  return found;
}

/* z = −M⁻¹ (1, K column): how b and the basis answer a unit rise of βₖ. Also the curvature. */
static void find_response(Precise *a, int k, mpfr_srcptr column) {
  mpfr_set(a->r + CURVATURE, column + k % a->points, RN);
  for (int i = 0; i <= a->size; i++) {
    mpfr_set(a->z + i, inverse_at(a, i, 0), RN);
    for (int j = 1; j <= a->size; j++)
      real_add_product(a->z + i, inverse_at(a, i, j), column + a->basis[j - 1] % a->points);
    mpfr_neg(a->z + i, a->z + i, RN);
    if (i == 0)
      mpfr_add(a->r + CURVATURE, a->r + CURVATURE, a->z, RN);
    else
      real_add_product(a->r + CURVATURE, a->z + i, column + a->basis[i - 1] % a->points);
  }
}

enum { JOINS = -2, OWN_BOUND = -1 };

/* Sets the step, and returns what ends it: one of the above, or a position in the basis. */
static int ratio_test(Precise *a, int k, int direction) {
  mpfr_ptr step = a->r + STEP, limit = a->r + OTHER;
  int stop = OWN_BOUND;
  room(a, k, direction, step);
  if (!is_tiny(a, a->r + CURVATURE) && mpfr_sgn(a->r + CURVATURE) > 0) {
    residual(a, k, limit);
    mpfr_div(limit, limit, a->r + CURVATURE, RN);
    if (mpfr_cmpabs(limit, step) < 0) {
      mpfr_abs(step, limit, RN);
      stop = JOINS;
    }
  }
  for (int i = 0; i < a->size; i++) {
    if (is_tiny(a, a->z + i + 1))
      continue;
    room(a, a->basis[i], direction * mpfr_sgn(a->z + i + 1) > 0 ? 1 : -1, limit);
    if (is_tiny(a, limit))
      mpfr_set_zero(limit, 1);
    mpfr_div(limit, limit, a->z + i + 1, RN);
    int order = mpfr_cmpabs(limit, step);
    if (order < 0 || (order == 0 && stop >= 0 && a->basis[i] < a->basis[stop])) {
      mpfr_abs(step, limit, RN);
      stop = i;
    }
  }
  return stop;
}

static void take_step(Precise *a, int k, int direction, mpfr_srcptr column) {
  mpfr_ptr step = a->r + STEP, change = a->r + OTHER;
  if (mpfr_zero_p(step))
    return;
  mpfr_mul_si(step, step, direction, RN);
  mpfr_add(a->beta + k, a->beta + k, step, RN);
  add_column(a, column, step);
  real_add_product(a->r + B, a->z, step);
  for (int i = 0; i < a->size; i++) {
    mpfr_mul(change, a->z + i + 1, step, RN);
    mpfr_add(a->beta + a->basis[i], a->beta + a->basis[i], change, RN);
    add_column(a, a->columns[i], change);
  }
}

/* The bordered inverse is [M⁻¹ 0; 0 0] + (z, 1)(z, 1)ᵀ / curvature. Takes the column. */
static void join(Precise *a, int k, mpfr_ptr column) {
  int last = ++a->size;
  mpfr_set_ui(a->z + last, 1, RN);
  for (int i = 0; i <= last; i++) {
    mpfr_div(a->r + OTHER, a->z + i, a->r + CURVATURE, RN);
    for (int j = 0; j <= last; j++) {
      if (i == last || j == last)
        mpfr_set_zero(inverse_at(a, i, j), 1);
      real_add_product(inverse_at(a, i, j), a->r + OTHER, a->z + j);
    }
  }
  a->basis[last - 1] = k;
  a->columns[last - 1] = column;
  a->in_basis[k] = TRUE;
}

/* The last member takes the place of the one that leaves. */
static void leave(Precise *a, int position) {
  int gone = position + 1, last = a->size--;
  for (int i = 0; i <= last; i++) {
    mpfr_div(a->r + OTHER, inverse_at(a, i, gone), inverse_at(a, gone, gone), RN);
    mpfr_neg(a->r + OTHER, a->r + OTHER, RN);
    for (int j = 0; j <= last && i != gone; j++)
      if (j != gone)
        real_add_product(inverse_at(a, i, j), a->r + OTHER, inverse_at(a, gone, j));
  }
  for (int i = 0; i <= last; i++)
    mpfr_set(inverse_at(a, i, gone), inverse_at(a, i, last), RN);
  for (int j = 0; j <= last; j++)
    mpfr_set(inverse_at(a, gone, j), inverse_at(a, last, j), RN);
  a->in_basis[a->basis[position]] = FALSE;
  g_free(a->columns[position]);
  a->basis[position] = a->basis[last - 1];
  a->columns[position] = a->columns[last - 1];
}

static void write_ray(const Precise *a, int k, int direction, double *lambda) {
  vector_scale(a->p->m, 0, lambda, lambda);
  lambda[k] = direction * a->p->s[k];
  for (int i = 0; i < a->size; i++)
    if (!is_tiny(a, a->z + i + 1))
      lambda[a->basis[i]] = direction * a->p->s[a->basis[i]] * mpfr_get_d(a->z + i + 1, RN);
}

/* Moves βₖ until its own condition holds. PRECISE_OPTIMAL means that it does. */
static PreciseEnd pivot(Precise *a, int k, int direction, double *lambda, int *stalled) {
  g_autofree mpfr_ptr column = column_of(a, k);
  for (;;) {
    find_response(a, k, column);
    int stop = ratio_test(a, k, direction);
    if (mpfr_inf_p(a->r + STEP)) {
      write_ray(a, k, direction, lambda);
      return PRECISE_UNBOUNDED;
    }
    if (mpfr_nan_p(a->r + STEP) || (stop == JOINS && a->size == a->capacity))
      return PRECISE_FAILED;
    *stalled = mpfr_zero_p(a->r + STEP) ? *stalled + 1 : 0;
    take_step(a, k, direction, column);
    if (stop >= 0 && a->size > 1) {
      leave(a, stop);
      continue;
    }
    if (stop != OWN_BOUND)
      (stop == JOINS ? join : restart_basis)(a, k, g_steal_pointer(&column));
    return PRECISE_OPTIMAL;
  }
}

static void write_multipliers(Precise *a, double *lambda) {
  for (int k = 0; k < a->p->m; k++) {
    room(a, k, (int)a->p->s[k], a->r + OTHER);
    lambda[k] = is_tiny(a, a->beta + k)    ? 0
                : is_tiny(a, a->r + OTHER) ? a->p->c
                                           : fabs(mpfr_get_d(a->beta + k, RN));
  }
}

PreciseEnd precise_solve(Precise *a, double *lambda, int *pivots, Job *job) {
  int start = 0, direction = 1, stalled = 0;
  for (int k = 0; k < a->p->m && !job_cancelled(job); k++) {
    g_autofree mpfr_ptr column = mpfr_zero_p(a->beta + k) ? NULL : column_of(a, k);
    if (column)
      add_column(a, column, a->beta + k);
    start = lambda[k] > 0 && lambda[k] < a->p->c ? k : start;
  }
  restart_basis(a, start, column_of(a, start));
  for (*pivots = 0; *pivots < 1000 + 50 * a->p->m && !job_cancelled(job); ++*pivots) {
    int k = find_entering(a, stalled > STALL, &direction);
    if (k < 0) {
      write_multipliers(a, lambda);
      return PRECISE_OPTIMAL;
    }
    PreciseEnd end = pivot(a, k, direction, lambda, &stalled);
    if (end != PRECISE_OPTIMAL)
      return end;
  }
  return PRECISE_FAILED;
}

static double rounded(const Precise *a, mpfr_srcptr x) {
  return is_tiny(a, x) ? 0 : mpfr_get_d(x, RN);
}

double precise_value(const Precise *a, const double *x) {
  g_autofree mpfr_ptr point = reals_new(a->n, a->bits);
  for (int j = 0; j < a->n; j++)
    real_set_typed(point + j, x[j]);
  mpfr_set_zero(a->r + STEP, 1);
  for (int k = 0; k < a->p->m; k++) {
    if (mpfr_zero_p(a->beta + k))
      continue;
    precise_kernel(&a->p->kernel, a->n, point, a->x + (gsize)(k % a->points) * a->n, a->r + OTHER,
                   a->r + TEMP);
    real_add_product(a->r + STEP, a->r + OTHER, a->beta + k);
  }
  return rounded(a, a->r + STEP);
}

void precise_w(const Precise *a, double *w) {
  for (int j = 0; j < a->n; j++) {
    mpfr_set_zero(a->r + STEP, 1);
    for (int k = 0; k < a->p->m; k++)
      real_add_product(a->r + STEP, a->beta + k, a->x + (gsize)(k % a->points) * a->n + j);
    w[j] = rounded(a, a->r + STEP);
  }
}

double precise_values(const Precise *a, double *values) {
  mpfr_set_zero(a->r + STEP, 1);
  for (int k = 0; k < a->p->m; k++) {
    values[k % a->points] = rounded(a, a->value + k % a->points);
    real_add_product(a->r + STEP, a->beta + k, a->value + k % a->points);
  }
  return rounded(a, a->r + STEP);
}
