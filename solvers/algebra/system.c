#include "solvers/algebra/system.h"

#include "solvers/algebra/groebner.h"
#include "solvers/algebra/sturm.h"
#include "solvers/expr/rewrite.h"

enum { MOST_COMBINATIONS = 200000, MOST_LANDMARKS = 16 };

void roots_clear(Roots *roots) {
  g_clear_pointer(&roots->points, g_ptr_array_unref);
}

void expr_landmarks(const Expr *e, GArray *numbers) {
  if (!e->uses && isfinite(e->value) && fabs(e->value) > 4 && numbers->len < MOST_LANDMARKS)
    g_array_append_vals(numbers, (double[]){e->value, -e->value}, 2);
  for (int i = 0; e->uses && i < e->count; i++)
    expr_landmarks(e->arg[i], numbers);
}

gboolean system_holds(const System *system, const double *z, double radius) {
  for (guint i = 0; i < system->equations->len; i++) {
    Interval value = expr_interval_near(system->equations->pdata[i], system->n, z, radius);
    if (value.nonzero || !isfinite(value.high - value.low))
      return FALSE;
  }
  return TRUE;
}

/* Without the factors that never vanish, such as exponentials, if that leaves only algebra. */
static const Expr *essence(const System *system, const Expr *e) {
  const Expr *const *factors = NULL,
                    *factored = e->degree == NOT_POLYNOMIAL ? expr_factor(system->pool, e) : e;
  const Expr *rest = expr_integer(system->pool, 1);
  g_autofree Interval *space = g_new(Interval, system->n);
  for (int j = 0; j < system->n; j++)
    space[j] = EVERYTHING;
  for (int i = expr_parts(&factored, EXPR_PRODUCT, &factors); i-- > 0;)
    if (!expr_interval(factors[i], space, NULL).nonzero)
      rest = expr_multiply(system->pool, rest, factors[i]);
  return rest;
}

/* The polynomial that ties the atom u = b^(±1/q) to its base. NULL for an atom such as log x. */
static Poly *definition(ExprPool *pool, GPtrArray *atoms, guint j) {
  const Expr *exponent = NULL, *base = expr_base(pool, atoms->pdata[j], &exponent);
  double q = 1 / exponent->value;
  if (base == atoms->pdata[j] || fabs(q) > MOST_EXPONENT || fabs(q - round(q)) > 1e-9)
    return NULL;
  g_autoptr(Poly) b = poly_of(pool, base, atoms);
  if (!b)
    return NULL;
  Monomial raised = {{0}}, unit = {{0}};
  raised.e[j] = (guint8)lround(fabs(q));
  Poly *p = poly_new();
  poly_add(&p, &expr_integer(pool, 1)->number, q < 0 ? raised : unit, b);
  poly_add(&p, &expr_integer(pool, -1)->number, q < 0 ? unit : raised, NULL);
  return p;
}

/* A solution takes a root of its eliminant for each unknown. Intervals rule out the wrong choices.
 */
typedef struct {
  const System *system, *reduced;
  GPtrArray *choices; /* a GArray of Interval for each unknown */
  Interval box[MOST_ATOMS];
  int budget;
  Roots *roots;
} Matching;

static void match(Matching *m, int j) {
  int n = m->system->n;
  for (guint i = 0; i < m->system->equations->len; i++)
    if (expr_interval(m->reduced->equations->pdata[i], m->box, NULL).nonzero)
      return;
  if (j == n) {
    g_autofree double *z = vector_new(n);
    for (int k = 0; k < n; k++) {
      double tidy = expr_near(m->system->pool, m->box[k].high)->value;
      z[k] = tidy == m->box[k].low ? tidy : m->box[k].high;
    }
    if (system_holds(m->system, z, 1e-15))
      g_ptr_array_add(m->roots->points, g_steal_pointer(&z));
    return;
  }
  const GArray *choices = m->choices->pdata[j];
  for (guint k = 0; k < choices->len && m->budget-- > 0; k++) {
    m->box[j] = g_array_index(choices, Interval, k);
    match(m, j + 1);
  }
  m->box[j] = EVERYTHING;
}

static GPtrArray *eliminate(const System *s) {
  g_autoptr(GPtrArray) atoms = g_ptr_array_new();
  g_autoptr(GPtrArray) polys = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (int j = 0; j < s->n; j++)
    g_ptr_array_add(atoms, (gpointer)expr_variable(s->pool, j));
  for (guint i = 0; i < s->equations->len + atoms->len - s->n; i++) {
    Poly *p = i < s->equations->len ? poly_of(s->pool, s->equations->pdata[i], atoms)
                                    : definition(s->pool, atoms, i - s->equations->len + s->n);
    if (!p || atoms->len > MOST_ATOMS) {
      g_clear_pointer(&p, g_array_unref);
      return NULL;
    }
    g_ptr_array_add(polys, p);
  }
  return eliminants(polys, s->n, s->job);
}

static gboolean solve_exactly(const System *system, const System *reduced, Roots *roots) {
  g_autoptr(GPtrArray) found = system->n <= MOST_ATOMS ? eliminate(reduced) : NULL;
  g_autoptr(GPtrArray) choices = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  Matching m = {system, reduced, choices, .budget = MOST_COMBINATIONS, .roots = roots};
  for (int j = 0; j < system->n; j++) {
    GArray *values = found ? real_roots(found->pdata[j]) : NULL;
    if (!values)
      return FALSE;
    g_ptr_array_add(choices, values);
    m.box[j] = EVERYTHING;
  }
  match(&m, 0);
  return m.budget > 0;
}

Roots system_solve(const System *system) {
  Roots roots = {g_ptr_array_new_with_free_func(g_free)};
  g_autoptr(GPtrArray) equations = g_ptr_array_new();
  System reduced = *system;
  reduced.equations = equations;
  for (guint i = 0; i < system->equations->len; i++) {
    g_ptr_array_add(equations, (gpointer)essence(system, system->equations->pdata[i]));
    roots.complete |= expr_interval(equations->pdata[i], system->box, NULL).nonzero &&
                      ((const Expr *)equations->pdata[i])->degree % NOT_POLYNOMIAL == 0;
  }
  roots.complete = roots.complete || solve_exactly(system, &reduced, &roots);
  if (roots.complete)
    return roots;
  search_roots(&reduced, &roots);
  for (guint k = roots.points->len; k-- > 0;)
    if (!system_holds(system, roots.points->pdata[k], 1e-8))
      g_ptr_array_remove_index(roots.points, k);
  return roots;
}
