#include "solvers/proof/curves.h"

#include "solvers/expr/growth.h"
#include "solvers/expr/print.h"
#include "solvers/expr/rewrite.h"

enum {
  MOST_STARTS = 6,
  MOST_DIRECTIONS = 120,
  MOST_PROOFS = 40,
  BENT_VARIABLES = 3,
  LARGEST_FOLLOWED = 600
};

/* xⱼ = startⱼ + dⱼ t^powerⱼ */
typedef struct {
  const double *start, *d;
  int power[MOST_PROBLEM_VARIABLES];
} Curve;

static void curve_expressions(ExprPool *pool, int n, const Curve *c, const Expr **x) {
  for (int j = 0; j < n; j++) {
    const Expr *t = expr_power(pool, expr_variable(pool, 0), expr_integer(pool, c->power[j]));
    x[j] = expr_add(pool, expr_near(pool, c->start[j]),
                    expr_multiply(pool, expr_near(pool, c->d[j]), t));
  }
}

const Expr *expr_on_line(ExprPool *pool, const Expr *e, int n, const double *x, const double *d) {
  Curve line = {x, d};
  const Expr *values[MOST_PROBLEM_VARIABLES];
  for (int j = 0; j < n; j++)
    line.power[j] = 1;
  curve_expressions(pool, n, &line, values);
  return expr_substitute(pool, e, values);
}

static void curve_at(int n, const Curve *c, double t, double *x) {
  for (int j = 0; j < n; j++)
    x[j] = c->start[j] + c->d[j] * pow(t, c->power[j]);
}

static Growth growth_on(Prover *p, const Expr *e, const Expr *const *x) {
  if (e->size > LARGEST_FOLLOWED)
    return (Growth){GROWTH_UNKNOWN};
  gboolean before = expr_pool_allow_cancelling(p->pool, TRUE);
  Growth g = expr_growth(p->pool, expr_substitute(p->pool, e, x));
  expr_pool_allow_cancelling(p->pool, before);
  return g;
}

static gboolean stays_inside(Prover *p, const Expr *const *x) {
  const Region *r = p->region;
  for (int i = 0; i < region_count(r); i++) {
    double sign = growth_sign(growth_on(p, r->at[i].f->expr, x));
    if (!(i >= r->m ? sign == 0 : r->at[i].strict ? sign < 0 : sign <= 0))
      return FALSE;
  }
  return TRUE;
}

void direction_tidy(int n, double *d) {
  double top = vector_max_norm(n, d), least = top;
  for (int j = 0; j < n; j++)
    least = fabs(d[j]) > 1e-4 * top ? fmin(least, fabs(d[j])) : least;
  for (int j = 0; j < n && top > 0; j++) {
    d[j] = fabs(d[j]) < 1e-9 * top ? 0 : d[j] / least;
    if (fabs(d[j] * 840 - round(d[j] * 840)) < 1e-5)
      d[j] = round(d[j] * 840) / 840;
  }
}

static void add_direction(Matrix *all, const double *d) {
  for (int sign = 1; sign >= -1 && all->rows < MOST_DIRECTIONS && vector_norm(all->cols, d) > 0;
       sign -= 2) {
    double *row = ROW(all, all->rows);
    vector_scale(all->cols, sign, d, row);
    direction_tidy(all->cols, row);
    gboolean fresh = vector_is_finite(all->cols, row);
    for (int k = 0; k < all->rows; k++)
      fresh &= vector_distance(all->cols, row, ROW(all, k)) > 1e-9;
    all->rows += fresh;
  }
}

/* The axes of the Hessian, and the part of the gradient that it cannot balance. */
static void add_flat_directions(Matrix *all, Function *f, const double *x) {
  int n = f->n;
  g_autoptr(Matrix) hessian = function_hessian(f, x), axes = matrix_new(n, n),
                    work = matrix_new(3, n);
  if (!matrix_eigen(hessian, ROW(work, 0), axes))
    return;
  function_gradient(f, x, ROW(work, 1));
  for (int k = 0; k < n && AT(work, 0, k) < 1e-10 * (1 + AT(work, 0, n - 1)); k++) {
    add_direction(all, ROW(axes, k));
    vector_step(n, ROW(work, 2), vector_dot(n, ROW(work, 1), ROW(axes, k)), ROW(axes, k),
                ROW(work, 2));
  }
  add_direction(all, ROW(work, 2));
}

static Matrix *directions_for(Prover *p, Function *f) {
  int n = p->n;
  Matrix *all = matrix_new(MOST_DIRECTIONS, n);
  all->rows = 0;
  g_autofree double *d = vector_new(n);
  for (int k = 0; p->hull && k < p->hull->rays->rows + p->hull->lines->rows; k++)
    add_direction(all, k < p->hull->rays->rows ? ROW(p->hull->rays, k)
                                               : ROW(p->hull->lines, k - p->hull->rays->rows));
  int base = n <= 2 ? 5 : 3;
  for (int pass = 3; pass <= base && n <= 4; pass += 2) {
    for (int code = 1; code < (int)pow(pass, n); code++) {
      for (int j = 0, rest = code; j < n; j++, rest /= pass)
        d[j] = rest % pass > pass / 2 ? rest % pass - pass : rest % pass;
      add_direction(all, d);
    }
  }
  const Matrix *samples = prover_samples(p);
  for (int k = 0; k < MIN(samples->rows, 12); k++) {
    if (f && k < 3)
      add_flat_directions(all, f, ROW(samples, k));
    vector_step(n, ROW(samples, samples->rows - 1 - k), -1, ROW(samples, 0), d);
    add_direction(all, d);
  }
  return all;
}

/* A cheap look at two far points, before anything symbolic is built. */
static gboolean looks_right(Prover *p, Function *f, const Curve *c, Quest quest) {
  double near[MOST_PROBLEM_VARIABLES], far[MOST_PROBLEM_VARIABLES];
  curve_at(p->n, c, 1e4, near);
  curve_at(p->n, c, 1e6, far);
  if (!(vector_distance(p->n, near, far) > 1) || region_broken(p->region, far) >= 0)
    return FALSE;
  double a = f ? function_value(f, near) : 0, b = f ? function_value(f, far) : 0;
  return quest == SEEK_FALL      ? b < a - 1 || b == -INFINITY
         : quest == SEEK_PLATEAU ? b <= a + 2 + 1e-3 * fabs(a) || b == -INFINITY
         : quest == SEEK_ESCAPE  ? TRUE
                                 : fabs(b) <= 5e3 * (1 + fabs(a));
}

static Finding describe_curve(Prover *p, const Curve *c, const Expr *const *x, gboolean straight) {
  g_autoptr(Variables) t = variables_parse("t", NULL);
  g_autoptr(GString) list = g_string_new(NULL);
  for (int j = 0; j < p->n; j++) {
    g_autofree char *tex = expr_to_tex(x[j], t);
    tex_append(list, "%s%s", j ? ", " : "", tex);
  }
  Finding found = prover_finds(p, VERDICT_YES, p->n > 1 ? "the %s $x = (%s)$" : "the %s $x = %s$",
                               straight ? "ray" : "curve", list->str);
  if (straight) {
    found.a = prover_keep(p, vector_dup(p->n, c->start));
    found.b = prover_keep(p, vector_dup(p->n, c->d));
    found.is_ray = TRUE;
  }
  return found;
}

static gboolean fulfils(Prover *p, Function *f, const Expr *const *x, Quest quest) {
  Growth g = f ? growth_on(p, f->expr, x) : (Growth){GROWTH_ZERO};
  return (quest == SEEK_FALL           ? growth_diverges(g, -1)
          : quest == SEEK_SUBQUADRATIC ? growth_is_below(g, 2)
                                       : growth_is_capped(g, 1)) &&
         stays_inside(p, x);
}

/* The digits of `code` pick each variable's power. */
static void choose_powers(Curve *c, int n, int code, const int choices[3]) {
  for (int j = 0; j < n; j++, code /= 3)
    c->power[j] = choices[code % 3];
}

Finding seek_curve(Prover *p, Function *f, Quest quest) {
  int n = p->n, proofs = 0;
  g_autoptr(Matrix) directions = directions_for(p, f);
  const Matrix *samples = prover_samples(p);
  const double origin[MOST_PROBLEM_VARIABLES] = {0};
  int bends = quest == SEEK_SUBQUADRATIC || n == 1 || n > BENT_VARIABLES ? 1 : (int)pow(3, n);
  int starts = MIN(samples->rows, MOST_STARTS) + 1;
  for (int k = 0;
       k < bends * starts * directions->rows && proofs < MOST_PROOFS && !job_gives_up(p->job);
       k++) {
    int start = k / directions->rows % starts, bend = k / directions->rows / starts;
    Curve c = {start + 1 < starts ? ROW(samples, start) : origin,
               ROW(directions, k % directions->rows)};
    choose_powers(&c, n, bend, (int[]){1, 2, -1});
    if (!looks_right(p, f, &c, quest))
      continue;
    const Expr *x[MOST_PROBLEM_VARIABLES];
    curve_expressions(p->pool, n, &c, x);
    proofs++;
    if (fulfils(p, f, x, quest))
      return describe_curve(p, &c, x, bend == 0);
  }
  return (Finding){VERDICT_UNKNOWN};
}

void probe_point(Prover *p, const Expr *f, const double *x, gboolean *rises, gboolean *falls) {
  int n = p->n, bends = n == 2 ? 4 : 1;
  const Expr *at[MOST_PROBLEM_VARIABLES];
  for (int j = 0; j < n; j++)
    at[j] = expr_near(p->pool, x[j]);
  if (f->size > LARGEST_FOLLOWED)
    return;
  const Expr *change = expr_subtract(p->pool, f, expr_substitute(p->pool, f, at));
  g_autoptr(Matrix) directions = directions_for(p, NULL);
  for (int k = 0; k < bends * MIN(directions->rows, 26) && !(*rises && *falls); k++) {
    double d[MOST_PROBLEM_VARIABLES];
    Curve c = {x, d};
    choose_powers(&c, n, k % bends, (int[]){-1, -2, -1});
    for (int j = 0; j < n; j++) /* a parabola between those with whole coefficients */
      d[j] = AT(directions, k / bends, j) * (c.power[j] == -2 ? 1.5 : 1);
    curve_expressions(p->pool, n, &c, at);
    double sign = growth_sign(growth_on(p, change, at));
    if ((sign > 0 && !*rises) || (sign < 0 && !*falls))
      *(sign > 0 ? rises : falls) = stays_inside(p, at);
  }
}
