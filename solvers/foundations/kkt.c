#include "solvers/foundations/kkt.h"

#include "solvers/algebra/system.h"
#include "solvers/expr/derive.h"
#include "solvers/expr/rewrite.h"

enum {
  MOST_LINEAR_CASES = 1100,
  MOST_CURVED_CASES = 130,
  MOST_UNKNOWNS = 40,
  ALL_STARTS = 900,
  SHOWN_OF_CONTINUUM = 4
};

typedef struct {
  Prover *p;
  const Region *r;
  const Expr *const *field;
  guint8 *active;
  int *members, count; /* the constraints that have a multiplier in this case */
  gboolean linear;
  int starts;
  KktCases out;
} Solver;

void kkt_cases_clear(KktCases *cases) {
  g_clear_pointer(&cases->cases, g_array_unref);
}

static gboolean is_known(const Solver *s, const double *x) {
  for (guint k = 0; k < s->out.cases->len; k++) {
    const KktCase *c = kkt_case(&s->out, k);
    if (c->outcome == CASE_FOUND &&
        vector_distance(s->r->n, x, c->x) <= 1e-8 * (1 + vector_norm(s->r->n, x)))
      return TRUE;
  }
  return FALSE;
}

static KktCase judge(Solver *s, const double *z, gboolean continuum) {
  const Region *r = s->r;
  double *w = prover_keep(s->p, vector_new(region_count(r)));
  KktCase c = {s->active, CASE_FOUND,          prover_keep(s->p, vector_dup(r->n, z)),
               w,         region_broken(r, z), continuum};
  if (c.culprit >= 0)
    c.outcome = CASE_INFEASIBLE;
  for (int k = 0; k < s->count; k++) {
    w[s->members[k]] = fabs(z[r->n + k]) < 1e-13 ? 0 : z[r->n + k];
    if (s->members[k] < r->m && w[s->members[k]] < 0 && c.outcome == CASE_FOUND) {
      c.outcome = CASE_NEGATIVE;
      c.culprit = s->members[k];
    }
  }
  for (int j = 0; j < r->n + s->count; j++)
    c.kink |= j < r->n ? s->field && expr_has_kink_at(s->field[j], r->n, z)
                       : expr_has_kink_at(r->at[s->members[j - r->n]].f->expr, r->n, z);
  if (c.outcome == CASE_FOUND && is_known(s, z))
    c.outcome = CASE_REPEATED;
  return c;
}

static void record(Solver *s, KktCase c) {
  g_array_append_val(s->out.cases, c);
}

/* The unknowns are x, and then the multipliers of the members. */
static GPtrArray *equations_of(const Solver *s) {
  ExprPool *pool = s->p->pool;
  int n = s->r->n;
  GPtrArray *equations = g_ptr_array_new();
  const Expr *scale = expr_integer(pool, -1);
  for (int j = 0; j < n; j++) {
    const Expr *sum = s->field ? s->field[j] : expr_integer(pool, 0);
    for (int k = 0; k < s->count; k++)
      sum = expr_add(
          pool, sum,
          expr_multiply(pool, expr_variable(pool, n + k), s->r->at[s->members[k]].f->gradient[j]));
    g_ptr_array_add(equations, (gpointer)sum);
  }
  for (int k = 0; k < s->count; k++) {
    g_ptr_array_add(equations, (gpointer)s->r->at[s->members[k]].f->expr);
    scale = expr_add(pool, scale,
                     expr_power(pool, expr_variable(pool, n + k),
                                expr_integer(pool, s->members[k] < s->r->m ? 1 : 2)));
  }
  if (!s->field)
    g_ptr_array_add(equations, (gpointer)scale);
  return equations;
}

/* The coefficients of affine expressions, as a Region has them. FALSE when one is irrational. */
static gboolean read_row(ExprPool *pool, const Expr *e, int unknowns, Fraction *row) {
  const Expr *zero = expr_integer(pool, 0), **origin = g_newa(const Expr *, unknowns);
  gboolean rational = TRUE;
  for (int j = 0; j < unknowns; j++)
    origin[j] = zero;
  for (int j = 0; j <= unknowns; j++) {
    const Expr *entry = j == unknowns ? e : e->uses >> j % 64 & 1 ? expr_derive(pool, e, j) : zero;
    entry = expr_substitute(pool, entry, origin);
    rational &= entry->kind == EXPR_NUMBER;
    if (rational)
      mpq_set(&row[j], &entry->number);
  }
  return rational;
}

/* Many solutions form a polyhedron once the sign conditions are added. */
static void solve_polyhedron(Solver *s, const ExactMatrix *system) {
  const Region *r = s->r;
  int n = r->n, unknowns = system->cols - 1, m = r->m + s->count;
  g_autoptr(ExactMatrix) rows = exact_matrix_new(m + system->rows, unknowns + 1);
  for (int k = 0; k < r->m * (n + 1); k++)
    mpq_set(&AT(rows, k / (n + 1), k % (n + 1) < n ? k % (n + 1) : unknowns), &r->exact->v[k]);
  for (int k = 0; k < s->count; k++)
    mpq_set_si(&AT(rows, r->m + k, n + k), -(s->members[k] < r->m), 1);
  for (int k = 0; k < system->rows * system->cols; k++)
    mpq_set(&ROW(rows, m)[k], &system->v[k]);
  g_autoptr(Polyhedron) all = polyhedron_new(rows, m, s->p->job);
  gboolean continuum = FALSE;
  for (int k = 1; all && all->vertices->rows > 0 && k < all->exact->rows; k++)
    for (int j = 0; j < n; j++)
      continuum |= k < all->vertices->rows
                       ? !mpq_equal(&AT(all->exact, k, j), &AT(all->exact, 0, j))
                       : mpq_sgn(&AT(all->exact, k, j)) != 0;
  gboolean any = FALSE;
  for (int k = 0; all && k < MIN(all->vertices->rows, continuum ? 4 * SHOWN_OF_CONTINUUM : 1);
       k++) {
    KktCase c = judge(s, ROW(all->vertices, k), continuum);
    any |= c.outcome <= CASE_REPEATED;
    record(s, c);
  }
  s->out.exhaustive &= all && r->rational && (any || !continuum);
  if (!all || all->vertices->rows == 0)
    record(s, (KktCase){s->active, all ? CASE_UNSOLVABLE : CASE_NOTHING_SEEN});
}

static gboolean solve_linear(Solver *s, const GPtrArray *equations) {
  int unknowns = s->r->n + s->count;
  g_autoptr(ExactMatrix) system = exact_matrix_new((int)equations->len, unknowns + 1),
                         z = exact_matrix_new(1, unknowns);
  for (guint i = 0; i < equations->len; i++)
    if (((const Expr *)equations->pdata[i])->degree > 1 ||
        !read_row(s->p->pool, equations->pdata[i], unknowns, ROW(system, i)))
      return FALSE;
  g_autoptr(ExactMatrix) scratch = exact_matrix_copy(system);
  Solutions found = exact_solve(scratch, z->v, s->p->job);
  exact_matrix_negate(z);
  g_autoptr(Matrix) rounded = exact_matrix_round(z);
  if (found == MANY_SOLUTIONS)
    solve_polyhedron(s, system);
  else
    record(s, found == ONE_SOLUTION ? judge(s, rounded->v, FALSE)
                                    : (KktCase){s->active, CASE_UNSOLVABLE});
  return TRUE;
}

static gboolean x_varies(const Roots *roots, int n) {
  for (guint k = 1; k < roots->points->len; k++)
    if (roots->points->len > 8 &&
        vector_distance(n, roots->points->pdata[k], roots->points->pdata[0]) > 1e-3)
      return TRUE;
  return FALSE;
}

static void solve_curved(Solver *s, GPtrArray *equations) {
  int n = s->r->n, unknowns = n + s->count, shown = 0;
  g_autofree Interval *box = g_new(Interval, unknowns);
  for (int j = 0; j < unknowns; j++)
    box[j] = j < n                         ? s->p->box[j]
             : s->members[j - n] < s->r->m ? interval_of(0, INFINITY)
                                           : EVERYTHING;
  System system = {
      s->p->pool, unknowns, equations, box, unknowns > MOST_UNKNOWNS / 3 ? 6 : s->starts,
      s->p->job};
  g_auto(Roots) roots =
      unknowns <= MOST_UNKNOWNS ? system_solve(&system) : (Roots){g_ptr_array_new()};
  s->out.exhaustive &= roots.complete;
  gboolean continuum = roots.continuum && x_varies(&roots, n);
  guint before = s->out.cases->len;
  for (guint k = 0; k < roots.points->len; k++) {
    gboolean on_curve = continuum && system_has_curve(&system, roots.points->pdata[k]);
    KktCase c = judge(s, roots.points->pdata[k], on_curve);
    if (!on_curve || (c.outcome == CASE_FOUND && shown++ < SHOWN_OF_CONTINUUM))
      record(s, c);
  }
  if (s->out.cases->len == before)
    record(s, (KktCase){s->active, roots.complete ? CASE_UNSOLVABLE : CASE_NOTHING_SEEN});
}

static void solve_case(Solver *s, const guint8 *active) {
  gboolean affine = TRUE;
  s->active = prover_keep(s->p, g_memdup2(active, s->r->m + 1));
  s->count = 0;
  for (int i = 0; i < region_count(s->r); i++) {
    if (i < s->r->m && !active[i])
      continue;
    s->members[s->count++] = i;
    affine &= region_is_affine(s->r, i);
  }
  if ((!s->field && affine) || job_cancelled(s->p->job))
    return;
  g_autoptr(GPtrArray) equations = equations_of(s);
  if (!solve_linear(s, equations))
    solve_curved(s, equations);
}

static void choose(Solver *s, guint8 *active, int from, int left) {
  if (left == 0)
    solve_case(s, active);
  for (int i = from; left > 0 && i < s->r->m; i++) {
    active[i] = TRUE;
    choose(s, active, i + 1, left - 1);
    active[i] = FALSE;
  }
}

KktCases kkt_solve(Prover *p, const Region *r, const Expr *const *field, const Matrix *hints) {
  g_autofree int *members = g_new(int, region_count(r) + 1);
  g_autofree guint8 *active = g_new0(guint8, r->m + 1);
  Solver s = {p,
              r,
              field,
              .members = members,
              .linear = r->linear,
              .out = {g_array_new(FALSE, FALSE, sizeof(KktCase)), TRUE}};
  for (int j = 0; j < r->n; j++)
    s.linear &= field && field[j]->degree <= 1;
  /* By Carathéodory's theorem the multipliers need no more constraints than there are dimensions.
   */
  g_autoptr(Affine) plane = region_affine(r, NULL, NULL);
  int most = MIN(r->m, plane->basis->rows + !field);
  double cases = 1, of_size = 1;
  for (int size = 1; size <= most; size++)
    cases += of_size *= (r->m - size + 1.0) / size;
  s.out.truncated =
      cases > (s.linear ? MOST_LINEAR_CASES / (1 + r->n * r->n / 64.0) : MOST_CURVED_CASES);
  s.starts = s.out.truncated ? 24 : (int)CLAMP(ALL_STARTS / cases, 16, 120);
  for (int size = 0; size <= most && !s.out.truncated; size++)
    choose(&s, active, 0, size);
  for (int k = 0; s.out.truncated && hints && k < hints->rows; k++) {
    for (int i = 0; i < r->m; i++)
      active[i] = region_value(r, i, ROW(hints, k)) == 0;
    solve_case(&s, active);
  }
  s.out.exhaustive &= !s.out.truncated && !expr_pool_exhausted(p->pool);
  return s.out;
}
