#include "solvers/expr/function.h"

#include "solvers/expr/derive.h"

#include <math.h>

static void collect_divisors(ExprPool *pool, const Expr *e, GHashTable *seen, GPtrArray *divisors) {
  if (e->total || !g_hash_table_add(seen, (gpointer)e))
    return;
  if (e->kind == EXPR_POWER && e->arg[1]->value < 0) {
    const Expr *base = e->arg[0]; /* |u| and u² vanish where u changes sign */
    while ((base->kind == EXPR_CALL && base->index == FN_ABS) ||
           (base->kind == EXPR_POWER && base->arg[1]->value > 0))
      base = base->arg[0];
    g_ptr_array_add(divisors, (gpointer)base);
  }
  if (e->kind == EXPR_CALL && e->index == FN_TAN)
    g_ptr_array_add(divisors, (gpointer)expr_call(pool, FN_COS, e->arg[0], NULL));
  for (int i = 0; i < e->count; i++)
    collect_divisors(pool, e->arg[i], seen, divisors);
}

Function *function_new(ExprPool *pool, const Expr *e, int n) {
  g_autoptr(Function) f = g_rc_box_new0(Function);
  f->n = n;
  f->pool = pool;
  f->expr = e;
  f->quadratic = quadratic_from_expr(pool, e, n);
  f->gradient = g_new(const Expr *, n);
  for (int i = 0; i < n; i++)
    f->gradient[i] = expr_derive(pool, e, i);

  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) divisors = g_ptr_array_new();
  collect_divisors(pool, e, seen, divisors);
  if (expr_pool_exhausted(pool))
    return NULL;
  /* Even a quadratic is evaluated as typed: multiplied out, (x − 10⁸)² would lose every digit. */
  f->value_program = program_compile(1, &e);
  f->gradient_program = program_compile(n, f->gradient);
  f->divisors = (int)divisors->len;
  f->divisor_program = program_compile(f->divisors, (const Expr **)divisors->pdata);
  return g_steal_pointer(&f);
}

Function *function_from_quadratic(Quadratic *quadratic) {
  Function *f = g_rc_box_new0(Function);
  f->n = quadratic->q->rows;
  f->quadratic = quadratic;
  return f;
}

static void function_clear(gpointer data) {
  Function *f = data;
  quadratic_free(f->quadratic);
  program_free(f->value_program);
  program_free(f->gradient_program);
  program_free(f->hessian_program);
  program_free(f->divisor_program);
  g_free(f->gradient);
  g_free(f->hessian);
}

Function *function_share(Function *f) {
  return g_rc_box_acquire(f);
}

void function_free(Function *f) {
  if (f)
    g_rc_box_release_full(f, function_clear);
}

double function_value(Function *f, const double *x) {
  const Quadratic *quadratic = f->quadratic;
  if (!f->expr)
    return matrix_form(quadratic->q, x, x) / 2 + vector_dot(f->n, quadratic->c->v, x);
  double value;
  program_run(f->value_program, x, &value);
  return value;
}

void function_gradient(Function *f, const double *x, double *gradient) {
  if (f->expr) {
    program_run(f->gradient_program, x, gradient);
    return;
  }
  matrix_apply(f->quadratic->q, x, gradient);
  vector_step(f->n, gradient, 1, f->quadratic->c->v, gradient);
}

const Expr *const *function_hessian_entries(Function *f) {
  if (!f->expr)
    return NULL;
  if (!f->hessian) {
    gsize n = f->n;
    f->hessian = g_new(const Expr *, n *n);
    for (gsize i = 0; i < n; i++) {
      expr_derive_all(f->pool, (int)(n - i), f->gradient + i, (int)i, f->hessian + i * n + i);
      for (gsize j = i; j < n; j++)
        f->hessian[j * n + i] = f->hessian[i * n + j];
    }
    if (!expr_pool_exhausted(f->pool))
      f->hessian_program = program_compile(f->n * f->n, f->hessian);
  }
  return f->hessian_program ? f->hessian : NULL;
}

Matrix *function_hessian(Function *f, const double *x) {
  if (f->quadratic)
    return matrix_copy(f->quadratic->q);
  Matrix *hessian = matrix_new(f->n, f->n);
  if (function_hessian_entries(f))
    program_run(f->hessian_program, x, hessian->v);
  else
    vector_scale(f->n * f->n, NAN, hessian->v, hessian->v);
  return hessian;
}

void function_along(Function *f, const double *x, const double *d, int count, const double *t,
                    double *values) {
  if (f->expr) {
    program_run_along(f->value_program, x, d, count, t, values);
    return;
  }
  const Matrix *q = f->quadratic->q;
  double value = function_value(f, x), curvature = matrix_form(q, d, d);
  double slope = matrix_form(q, d, x) + vector_dot(f->n, f->quadratic->c->v, d);
  for (int i = 0; i < count; i++)
    values[i] = value + t[i] * (slope + t[i] * curvature / 2);
}

gboolean function_has_pole_between(Function *f, const double *x, const double *y) {
  if (f->divisors == 0)
    return FALSE;
  g_autofree double *at_x = vector_new(2 * f->divisors);
  double *at_y = at_x + f->divisors;
  program_run(f->divisor_program, x, at_x);
  program_run(f->divisor_program, y, at_y);
  for (int i = 0; i < f->divisors; i++)
    if ((at_x[i] > 0) != (at_y[i] > 0))
      return TRUE;
  return FALSE;
}

gboolean function_is_smooth(const Function *f) {
  return !f->expr || f->expr->smooth;
}

double function_accumulate(Function *f, const double *x, double weight, double *gradient,
                           Matrix *hessian) {
  if (gradient) {
    double *own = g_newa(double, f->n);
    function_gradient(f, x, own);
    vector_step(f->n, gradient, weight, own, gradient);
  }
  if (hessian && !(f->expr && f->expr->degree <= 1)) {
    g_autoptr(Matrix) own = function_hessian(f, x);
    vector_step(f->n * f->n, hessian->v, weight, own->v, hessian->v);
  }
  return function_value(f, x);
}
