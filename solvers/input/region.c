#include "solvers/input/region.h"

#include "solvers/expr/print.h"

#include <math.h>

enum { SHOWN_CONSTRAINTS = 12, SHOWN_SIZE = 200 };

static gboolean has_row(const Function *f) {
  return f->quadratic && quadratic_is_linear(f->quadratic);
}

/* FALSE when the constraint is too large. */
static gboolean make_row(Region *region, int i, const Expr *constraint) {
  const Function *f = region->at[i].f = function_new(region->pool, constraint, region->n);
  if (!f || !has_row(f))
    return f != NULL;
  const Quadratic *q = f->quadratic;
  Fraction *row = ROW(region->exact, i);
  const Expr *expanded = expr_expand(region->pool, f->expr, 10000), *const *terms = NULL;
  region->at[i].rounded = !q->exact_c || !expanded;
  for (int j = 0; j <= region->n; j++) {
    double value = j < region->n ? q->c->v[j] : q->constant;
    mpq_set_d(&row[j], isfinite(value) ? value : 0);
    if (q->exact_c && j < region->n)
      mpq_set(&row[j], &q->exact_c->v[j]);
  }
  int count = expanded ? expr_parts(&expanded, EXPR_SUM, &terms) : 0, constants = 0;
  for (int k = 0; k < count; k++)
    constants += !terms[k]->uses;
  for (int k = 0; k < count; k++) {
    if (terms[k]->kind == EXPR_NUMBER && constants == 1)
      mpq_set(&row[region->n], &terms[k]->number);
    else if (!terms[k]->uses)
      region->at[i].rounded = TRUE;
  }
  return TRUE;
}

/* FALSE when the source does not have this constraint. */
static gboolean copy_row(Region *region, int i, const Expr *constraint, const Region *source) {
  for (int k = 0; source && source->n == region->n && k < region_count(source); k++) {
    if (source->at[k].f->expr != constraint)
      continue;
    region->at[i] =
        (Restriction){.f = function_share(source->at[k].f), .rounded = source->at[k].rounded};
    for (int j = 0; j <= region->n; j++)
      mpq_set(&AT(region->exact, i, j), &AT(source->exact, k, j));
    return TRUE;
  }
  return FALSE;
}

static Region *build(ExprPool *pool, const Variables *variables, int m, int p,
                     const Expr *const *constraints, const Region *source) {
  int n = variables_count(variables);
  g_autoptr(Region) region = g_new0(Region, 1);
  *region = (Region){n,
                     m,
                     p,
                     g_new0(Restriction, m + p + 1),
                     TRUE,
                     TRUE,
                     exact_matrix_new(m + p, n + 1),
                     NULL,
                     pool,
                     variables};
  for (int i = 0; i < m + p; i++) {
    if (!copy_row(region, i, constraints[i], source) && !make_row(region, i, constraints[i]))
      return NULL;
    region->linear &= has_row(region->at[i].f);
    region->rational &= !region->at[i].rounded;
  }
  region->rows = exact_matrix_round(region->exact);
  return g_steal_pointer(&region);
}

Region *region_new(ExprPool *pool, const Variables *variables, int m, int p,
                   const Expr *const *constraints) {
  return build(pool, variables, m, p, constraints, NULL);
}

Region *region_new_from(const Region *source, const Variables *variables, int m, int p,
                        const Expr *const *constraints) {
  return build(source->pool, variables, m, p, constraints, source);
}

void region_free(Region *region) {
  if (!region)
    return;
  for (int i = 0; i < region_count(region); i++)
    function_free(region->at[i].f);
  g_free(region->at);
  exact_matrix_free(region->exact);
  g_free(region->rows);
  g_free(region);
}

gboolean region_is_affine(const Region *region, int i) {
  const Function *f = region->at[i].f;
  return f->expr->degree <= 1 || has_row(f);
}

double region_value(const Region *region, int i, const double *x) {
  double *gradient = g_newa(double, region->n);
  double value = function_value(region->at[i].f, x), size = 0;
  function_gradient(region->at[i].f, x, gradient);
  for (int j = 0; j < region->n; j++)
    size +=
        isfinite(gradient[j]) ? fabs(gradient[j] * x[j]) + MIN(1e-2 * fabs(gradient[j]), 100) : 0;
  return fabs(value) <= 1e-9 * size ? 0 : value;
}

int region_broken(const Region *region, const double *x) {
  for (int i = 0; i < region_count(region); i++) {
    double value = region_value(region, i, x);
    if (isinf(value))
      return i;
    if (i >= region->m ? value != 0 : region->at[i].strict ? !(value < 0) : !(value <= 0))
      return i;
  }
  return -1;
}

Affine *region_affine(const Region *region, const guint8 *tight, int *order) {
  int count = region_count(region);
  g_autoptr(Matrix) system = matrix_new(count, region->n + 1);
  system->rows = 0;
  for (int k = 0; k < count; k++) {
    int i = (k + region->m) % count;
    if (i < region->m && !(tight && tight[i]))
      continue;
    if (order)
      order[system->rows] = i;
    vector_copy(region->n + 1, ROW(region->rows, i), ROW(system, system->rows));
    system->rows++;
  }
  return affine_new(system);
}

static double task_term(const Nlp *nlp, int i, const double *x, double weight, double *gradient,
                        Matrix *hessian) {
  const Task *task = nlp->data;
  Function *f = i == NLP_OBJECTIVE ? task->f : task->region->at[i].f;
  return f ? function_accumulate(f, x, weight, gradient, hessian) : 0;
}

Nlp task_nlp(const Task *task) {
  return (Nlp){task->region->n, task->region->m, task->region->p, task_term, task};
}

char *region_name_tex(const Region *region, int i) {
  return i < region->m ? tex_printf("g_{%d}", i + 1) : tex_printf("h_{%d}", i - region->m + 1);
}

char *region_multiplier_tex(const Region *region, int i) {
  return i < region->m ? tex_printf("\\lambda_{%d}", i + 1)
                       : tex_printf("\\mu_{%d}", i - region->m + 1);
}

char *index_set_tex(int count, const guint8 *flags) {
  g_autoptr(GString) list = g_string_new(NULL);
  for (int i = 0; i < count; i++)
    if (flags[i])
      tex_append(list, "%s%d", list->len ? ", " : "", i + 1);
  return list->len ? tex_printf("\\{%s\\}", list->str) : g_strdup("\\emptyset");
}

void region_describe(const Region *region, Prose *prose) {
  for (int i = 0; i < MIN(region_count(region), SHOWN_CONSTRAINTS); i++) {
    const Expr *e = region->at[i].f->expr;
    g_autofree char *name = region_name_tex(region, i);
    g_autofree char *tex =
        e->size > SHOWN_SIZE ? g_strdup("\\dots") : expr_to_tex(e, region->variables);
    prose_add(prose, PROSE_MATH, "%s = %s %s 0", name, tex,
              i >= region->m         ? "="
              : region->at[i].strict ? "<"
                                     : "\\le");
  }
  if (region_count(region) > SHOWN_CONSTRAINTS)
    prose_add(prose, PROSE_NOTE, "These are the first %d of %d constraints.", SHOWN_CONSTRAINTS,
              region_count(region));
}

void region_worsen_along(const Region *region, const double *x, const double *d, int count,
                         const double *t, double *values) {
  g_autofree double *own = vector_new(count);
  for (int i = 0; i < region->m; i++) {
    function_along(region->at[i].f, x, d, count, t, own);
    for (int k = 0; k < count; k++)
      values[k] = own[k] > values[k] || isnan(own[k]) ? own[k] : values[k];
  }
}
