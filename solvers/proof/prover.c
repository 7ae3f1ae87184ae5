/* What the constraints say directly. */
#include "solvers/proof/prover.h"

#include "solvers/algebra/system.h"
#include "solvers/expr/derive.h"
#include "solvers/expr/print.h"
#include "solvers/expr/rewrite.h"

enum { MATCH_BUDGET = 400, SHOWN_SIZE = 120 };

gpointer prover_keep(Prover *p, gpointer memory) {
  g_ptr_array_add(p->arena, memory);
  return memory;
}

Finding prover_finds(Prover *p, Verdict verdict, const char *format, ...) {
  if (expr_pool_exhausted(p->pool))
    return (Finding){VERDICT_UNKNOWN, "The formulas grew too large to reason about."};
  va_list args;
  va_start(args, format);
  Finding finding = {verdict, prover_keep(p, tex_vprintf(format, args))};
  va_end(args);
  return finding;
}

const char *prover_tex(Prover *p, const Expr *e) {
  return e->size > SHOWN_SIZE ? "\\dots" : prover_keep(p, expr_to_tex(e, p->region->variables));
}

/* The range of an affine expression over the hull; it misses 0 when a strict constraint cuts off
 * the face on which it is 0. */
static Interval affine_range(const Prover *p, const Expr *e) {
  g_autoptr(Region) single = region_new(p->pool, p->region->variables, 1, 0, &e);
  if (!single || !single->rational || p->hull->vertices->rows == 0)
    return EVERYTHING;
  const ExactMatrix *z = p->hull->exact;
  g_auto(Fraction) value = FRACTION;
  g_autofree guint8 *face = g_malloc(p->region->m + 1);
  memset(face, TRUE, p->region->m);
  Interval range = {INFINITY, -INFINITY};
  for (int k = 0; k < z->rows; k++) {
    exact_dot(p->n + 1, single->exact->v, ROW(z, k), &value);
    int sign = mpq_sgn(&value), is_line = k >= (int)p->hull->tight->len;
    for (int i = 0; i < p->region->m && sign == 0 && !is_line; i++)
      face[i] &= ((const guint8 *)p->hull->tight->pdata[k])[i];
    if (k >= p->hull->vertices->rows && sign == 0)
      continue;
    Interval own = k < p->hull->vertices->rows ? interval_of_fraction(&value)
                   : is_line                   ? EVERYTHING
                             : (Interval){sign * (double)INFINITY, sign * (double)INFINITY};
    range = interval_of(fmin(range.low, own.low), fmax(range.high, own.high));
  }
  for (int i = 0; i < p->region->m && (range.low == 0 || range.high == 0); i++)
    range.nonzero |= face[i] && p->region->at[i].strict && region_is_affine(p->region, i);
  return range;
}

/* What constraint i says about e, if e = c ± gᵢ. */
static Interval matched_range(const Prover *p, const Expr *e, int i) {
  const Expr *g = p->region->at[i].f->expr;
  for (int sign = -1; sign <= 1 && g->uses == e->uses && g->degree == e->degree; sign += 2) {
    const Expr *factor = expr_integer(p->pool, sign);
    const Expr *rest = expr_expand(
        p->pool, expr_subtract(p->pool, e, expr_multiply(p->pool, factor, g)), MATCH_BUDGET);
    Interval own = {i < p->region->m ? -INFINITY : 0, 0, p->region->at[i].strict};
    if (rest && !rest->uses)
      return interval_add(expr_interval(rest, NULL, NULL),
                          interval_multiply(interval_of(sign, sign), own));
  }
  return EVERYTHING;
}

static void annotate(Prover *p, const Expr *e) {
  if (!e->uses || g_hash_table_contains(p->known, e))
    return;
  Interval range = e->degree == 1 && p->hull ? affine_range(p, e) : EVERYTHING;
  gboolean before = expr_pool_allow_cancelling(p->pool, TRUE);
  for (int i = 0; i < region_count(p->region) && (e->degree != 1 || !p->hull); i++)
    range = interval_meet(range, matched_range(p, e, i));
  expr_pool_allow_cancelling(p->pool, before);
  g_hash_table_insert(p->known, (gpointer)e, g_memdup2(&range, sizeof range));
  for (int i = 0; i < e->count && e->degree != 1; i++)
    annotate(p, e->arg[i]);
}

Interval prover_range(Prover *p, const Expr *e) {
  if (e->size > LARGEST_PROVED)
    return EVERYTHING;
  if (region_count(p->region) > 0)
    annotate(p, e);
  return expr_interval(e, p->box, p->known);
}

static gboolean is_root(const Expr *e) {
  return e->kind == EXPR_POWER && !expr_is_integer(e->arg[1]);
}

static gboolean needs_positive(const Expr *e) {
  return (e->kind == EXPR_CALL && e->index == FN_LOG) ||
         (is_root(e) && !(e->arg[1]->value > 0 && !e->arg[1]->uses));
}

static void add_bound(GPtrArray *g, GByteArray *strict, const Expr *e, guint8 open) {
  if (g->len >= MOST_CONSTRAINTS)
    return;
  g_ptr_array_add(g, (gpointer)e);
  g_byte_array_append(strict, &open, 1);
}

/* A divisor that has one sign on the typed region, but reaches 0, leaves that boundary out. */
static void add_domain(Prover *typed, const Expr *e, const Interval *space, GPtrArray *g,
                       GByteArray *strict) {
  if (!e->uses || e->total || e->size > LARGEST_PROVED)
    return;
  for (int i = 0; i < e->count; i++)
    add_domain(typed, e->arg[i], space, g, strict);
  gboolean open = needs_positive(e),
           divides = e->kind == EXPR_POWER && !is_root(e) && e->arg[1]->value < 0;
  if (!open && !is_root(e) && !divides)
    return;
  Interval range = divides ? prover_range(typed, e->arg[0]) : expr_interval(e->arg[0], space, NULL);
  if (divides ? !range.nonzero && (range.low >= 0 || range.high <= 0)
      : open  ? !is_positive(range)
              : !(range.low >= 0))
    add_bound(g, strict, divides && range.low < 0 ? e->arg[0] : expr_negate(typed->pool, e->arg[0]),
              open || divides);
}

static Region *chosen_region(const Region *region, const guint8 *kept, const Expr *f,
                             const Interval *space) {
  g_autoptr(GPtrArray) g = g_ptr_array_new();
  g_autoptr(GByteArray) strict = g_byte_array_new();
  for (int i = 0; i < region->m; i++) {
    if (kept && !kept[i])
      continue;
    g_ptr_array_add(g, (gpointer)region->at[i].f->expr);
    g_byte_array_append(strict, &(guint8){region->at[i].strict}, 1);
  }
  g_autoptr(Prover) typed = f && (f->degree == NOT_POLYNOMIAL || !region->linear)
                                ? prover_new(region, kept, NULL, NULL)
                                : NULL;
  for (int i = -1; typed && i < region_count(region); i++)
    add_domain(typed, i < 0 ? f : region->at[i].f->expr, space, g, strict);
  int m = (int)g->len;
  for (int i = region->m; i < region_count(region); i++)
    if (!kept || kept[i])
      g_ptr_array_add(g, (gpointer)region->at[i].f->expr);
  Region *chosen =
      region_new_from(region, region->variables, m, (int)g->len - m, (const Expr **)g->pdata);
  for (int i = 0; chosen && i < m; i++)
    chosen->at[i].strict = strict->data[i];
  return chosen ? chosen : region_new(region->pool, region->variables, 0, 0, NULL);
}

Prover *prover_new(const Region *region, const guint8 *kept, const Expr *f, Job *job) {
  Prover *p = g_new0(Prover, 1);
  *p = (Prover){region->pool,
                region->n,
                .box = g_new(Interval, region->n),
                .job = job,
                .known = g_hash_table_new_full(NULL, NULL, NULL, g_free),
                .landmarks = g_array_new(FALSE, FALSE, sizeof(double)),
                .arena = g_ptr_array_new_with_free_func(g_free)};
  for (int j = 0; j < p->n; j++)
    p->box[j] = EVERYTHING;
  p->region = chosen_region(region, kept, f, p->box);
  p->hull = p->region->rational ? polyhedron_new(p->region->exact, p->region->m, job) : NULL;
  for (int j = 0; j < p->n; j++)
    p->box[j] = prover_range(p, expr_variable(p->pool, j));
  if (f && f->size <= LARGEST_PROVED)
    expr_landmarks(f, p->landmarks);
  return p;
}

Prover *prover_of_space(const Prover *like) {
  g_autofree guint8 *none = g_new0(guint8, region_count(like->region) + 1);
  return prover_new(like->region, none, NULL, like->job);
}

Prover *prover_of_interior(Prover *like) {
  Prover *p = prover_new(like->region, NULL, NULL, like->job);
  p->samples = matrix_copy(prover_samples(like));
  if (!prover_has_interior(like))
    return p;
  for (int i = 0; i < p->region->m; i++)
    p->region->at[i].strict |= region_is_affine(p->region, i);
  g_hash_table_remove_all(p->known);
  for (int j = 0; j < p->n; j++)
    p->box[j] = prover_range(p, expr_variable(p->pool, j));
  return p;
}

void prover_free(Prover *p) {
  if (!p)
    return;
  region_free(p->region);
  polyhedron_free(p->hull);
  g_hash_table_unref(p->known);
  g_array_unref(p->landmarks);
  g_ptr_array_unref(p->arena);
  g_free(p->samples);
  g_free(p->box);
  g_free(p);
}

gboolean prover_is_continuous(Prover *p, const Expr *e, gboolean open_ends) {
  if (!e->uses || e->degree != NOT_POLYNOMIAL)
    return e->uses || isfinite(e->value);
  if (e->size > LARGEST_PROVED)
    return FALSE;
  for (int i = 0; i < e->count; i++)
    if (!prover_is_continuous(p, e->arg[i], open_ends))
      return FALSE;
  if (needs_positive(e) || is_root(e))
    return open_ends || (needs_positive(e) ? is_positive(prover_sign(p, e->arg[0]))
                                           : prover_sign(p, e->arg[0]).low >= 0);
  if (e->kind == EXPR_CALL && e->index == FN_TAN)
    return isfinite(prover_range(p, e).high);
  if (e->kind == EXPR_POWER ? e->arg[1]->value > 0 : e->kind != EXPR_CALL || e->index != FN_SIGN)
    return TRUE;
  Interval sign = prover_sign(p, e->arg[0]);
  return is_positive(sign) || is_negative(sign);
}

Interval prover_value(Prover *p, const Expr *e, const double *x) {
  if (e->size > LARGEST_PROVED || !vector_is_finite(p->n, x))
    return EVERYTHING;
  const Expr **values = g_newa(const Expr *, p->n);
  Interval *box = g_newa(Interval, p->n);
  for (int j = 0; j < p->n; j++) {
    values[j] = expr_near(p->pool, x[j]);
    box[j] = expr_interval(values[j], NULL, NULL);
  }
  Interval value = expr_interval(e, box, NULL);
  if (value.nonzero || value.low == value.high || (e->degree > 60 && e->degree != NOT_POLYNOMIAL))
    return value;
  return expr_interval(expr_substitute(p->pool, e, values), NULL, NULL);
}

/* Where the equalities nearly hold and their gradients are independent, they hold exactly close by.
 * The inequalities then need a margin. */
static gboolean is_close_to_set(Prover *p, const double *x) {
  const Region *r = p->region;
  g_autoptr(Matrix) normals = matrix_new(r->p, p->n);
  for (int i = 0; i < region_count(r); i++) {
    if (i < r->m ? !is_negative(expr_interval_near(r->at[i].f->expr, p->n, x, 1e-9))
                 : !(fabs(function_accumulate(r->at[i].f, x, 1, ROW(normals, i - r->m), NULL)) <
                     1e-12 *
                         fmin(pow(vector_norm(p->n, ROW(normals, i - r->m)), 2),
                              vector_norm(p->n, ROW(normals, i - r->m))) *
                         (1 + vector_norm(p->n, x))))
      return FALSE;
  }
  return r->p > 0 && matrix_rank(normals) == r->p;
}

Verdict prover_contains(Prover *p, const double *x) {
  const Region *r = p->region;
  Verdict verdict = VERDICT_YES;
  for (int i = 0; i < region_count(r); i++) {
    const Expr *g = r->at[i].f->expr;
    if (g->size > LARGEST_PROVED)
      return VERDICT_UNKNOWN;
    Interval rough = expr_interval_near(g, p->n, x, 1e-8);
    if (interval_is_empty(rough) || is_positive(rough) || (i >= r->m && rough.nonzero))
      return VERDICT_NO;
    Interval value = prover_value(p, g, x);
    if (i < r->m && r->p == 0 &&
        (interval_is_empty(value) || is_positive(value) || (r->at[i].strict && value.low >= 0)))
      return VERDICT_NO;
    gboolean holds = i >= r->m         ? value.low == 0 && value.high == 0
                     : r->at[i].strict ? is_negative(value)
                                       : value.high <= 0;
    if (!holds || interval_is_empty(value))
      verdict = VERDICT_UNKNOWN;
  }
  return verdict == VERDICT_UNKNOWN && is_close_to_set(p, x) ? VERDICT_YES : verdict;
}

gboolean prover_is_differentiable(Prover *p, const Expr *e) {
  for (int i = 0; i < e->count && e->uses && e->degree == NOT_POLYNOMIAL; i++)
    if (e->size > LARGEST_PROVED || !prover_is_differentiable(p, e->arg[i]))
      return FALSE;
  gboolean root = e->uses && e->kind == EXPR_POWER && !expr_is_integer(e->arg[1]);
  return e->smooth && (!root || is_positive(prover_sign(p, e->arg[0])));
}
