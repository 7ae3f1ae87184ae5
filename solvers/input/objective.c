#include "solvers/input/objective.h"

#include "solvers/expr/parse.h"
#include "solvers/expr/print.h"
#include "solvers/input/objective-form.h"
#include "solvers/input/region.h"

/* Larger formulas are not typeset. */
enum { SHOWN_SIZE = 400, SHOWN_VARIABLES = 6, SHOWN_MATRIX_SIZE = 40 };

static void warn_of_twins(const Variables *variables, Exercise *exercise, const char *key) {
  for (int i = 0; i < variables_count(variables); i++) {
    const char *name = variables_name(variables, i);
    g_autofree char *lower = g_ascii_strdown(name, -1);
    if (g_str_equal(lower, name) || variables_find(variables, lower) < 0)
      continue;
    g_autofree char *message = g_strdup_printf("%s and %s are different variables", name, lower);
    exercise_warn(exercise, key, message);
    return;
  }
}

static gboolean read_formula(Objective *o, Exercise *exercise, const char *key, GError **error) {
  const char *text = exercise_text(exercise, key);
  if (!o->variables->listed) {
    g_autoptr(ExprPool) scratch = expr_pool_new();
    if (!expr_parse(scratch, text, o->variables, error))
      return exercise_blame(exercise, key, error);
    if (topic_key(exercise->topic, "subject to") &&
        !region_collect(exercise, "subject to", o->variables, error))
      return FALSE;
    variables_settle(o->variables);
    warn_of_twins(o->variables, exercise, key);
  }
  int n = variables_count(o->variables);
  if (n == 0)
    return exercise_fail(exercise, key, error, "this function has no variable, such as x or x1");
  if (n > MOST_VARIABLES)
    return exercise_fail(exercise, key, error, "this function has %d variables; the limit is %d", n,
                         MOST_VARIABLES);
  o->typed = expr_parse(o->pool, text, o->variables, error);
  if (!o->typed)
    return exercise_blame(exercise, key, error);
  if (!o->typed->uses && !o->typed->total)
    return exercise_fail(exercise, key, error, "this function is not finite anywhere");
  o->f = function_new(o->pool, o->sign < 0 ? expr_negate(o->pool, o->typed) : o->typed, n);
  return o->f || exercise_fail(exercise, key, error,
                               "the derivatives of this function are too large; simplify it");
}

static gboolean is_symmetric(const Matrix *a) {
  for (int i = 0; i < a->rows; i++)
    for (int j = 0; j < i; j++)
      if (AT(a, i, j) != AT(a, j, i))
        return FALSE;
  return TRUE;
}

static gboolean read_matrix_form(Objective *o, Exercise *exercise, GError **error) {
  const Literal *q = exercise_literal(exercise, "Q"), *c = exercise_literal(exercise, "c");
  int length = c ? c->values->rows * c->values->cols : 0, n = q ? q->values->rows : length;
  if (q && q->values->cols != n)
    return exercise_fail(exercise, "Q", error, "Q must be square, not %d×%d", n, q->values->cols);
  if (c && (length != n || (c->values->rows > 1 && c->values->cols > 1)))
    return exercise_fail(exercise, "c", error, "c must be one row or column of %d entries", n);
  if (n > MOST_VARIABLES)
    return exercise_fail(exercise, "c", error, "there are at most %d variables", MOST_VARIABLES);
  if (!o->variables->listed) {
    variables_free(o->variables);
    o->variables = variables_numbered("x", n);
  } else if (variables_count(o->variables) != n) {
    return exercise_fail(exercise, "variables", error, "Q and c have %d variables; list as many",
                         n);
  }
  if (q && !is_symmetric(q->values))
    exercise_warn(exercise, "Q",
                  "Q is not symmetric; (Q + Qᵀ)/2 gives the same function and is used");

  ExactMatrix *linear = c ? exact_matrix_copy(c->exact) : exact_matrix_new(1, n);
  linear->rows = 1;
  linear->cols = n;
  o->f = function_from_quadratic(
      quadratic_new(q ? exact_matrix_copy(q->exact) : exact_matrix_new(n, n), linear,
                    (!q || q->rational) && (!c || c->rational)));
  return TRUE;
}

Objective *objective_read(Exercise *exercise, GError **error) {
  static const char *const KEYS[] = {"minimize", "maximize", "Q", "c"};
  const char *given = NULL;
  gboolean formula = FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS(KEYS); i++) {
    if (!exercise_text(exercise, KEYS[i]))
      continue;
    if (formula) {
      exercise_fail(exercise, KEYS[i], error, "'%s' and '%s' both give the function; keep one",
                    given, KEYS[i]);
      return NULL;
    }
    given = KEYS[i];
    formula = i < 2;
  }
  if (!given) {
    exercise_fail(
        exercise, KEYS[objective_form_of(exercise->document, FORM_MINIMIZE)], error,
        "there is no function yet; give one for 'minimize' or 'maximize', or give Q and c");
    return NULL;
  }

  g_autoptr(Objective) o = g_new0(Objective, 1);
  const char *listed = exercise_text(exercise, "variables");
  o->pool = expr_pool_new();
  o->sign = given == KEYS[1] ? -1 : 1;
  o->variables = listed ? variables_parse(listed, error) : variables_new();
  gboolean read = !o->variables ? exercise_blame(exercise, "variables", error)
                  : formula     ? read_formula(o, exercise, given, error)
                                : read_matrix_form(o, exercise, error);
  return read ? g_steal_pointer(&o) : NULL;
}

void objective_free(Objective *objective) {
  if (!objective)
    return;
  function_free(objective->f);
  variables_free(objective->variables);
  expr_pool_free(objective->pool);
  g_free(objective);
}

double *objective_point(const Objective *objective, const Exercise *exercise, const char *key,
                        GError **error) {
  int n = objective->f->n;
  const Matrix *given = exercise_matrix(exercise, key);
  if (!given || given->cols == n)
    return given ? vector_dup(n, given->v) : vector_new(n);
  g_autofree char *names = variables_describe(objective->variables);
  exercise_fail(exercise, key, error, "%s has %d entr%s, but the function has %d variable%s (%s)%s",
                key, given->cols, given->cols == 1 ? "y" : "ies", n, plural(n), names,
                exercise_point_advice(exercise, key));
  return NULL;
}

const char *objective_letter(const Objective *objective) {
  return objective->sign < 0 ? "F" : "f";
}

/* "x" for x₁, …, xₙ, and otherwise the names themselves. */
static char *arguments_tex(const Variables *variables) {
  int n = variables_count(variables);
  g_autofree char *last = g_strdup_printf("x%d", n);
  if (n > 4 || g_str_equal(variables_name(variables, n - 1), last))
    return g_strdup("x");
  GString *out = g_string_new(NULL);
  for (int i = 0; i < n; i++)
    tex_append(out, "%s%s", i > 0 ? ", " : "", variables_tex(variables, i));
  return g_string_free(out, FALSE);
}

void objective_describe(const Objective *o, Prose *prose) {
  g_autofree char *arguments = arguments_tex(o->variables);
  if (!o->typed) {
    prose_add(prose, PROSE_MATH, "f(x) = \\frac{1}{2}x^\\top Qx + c^\\top x");
  } else if (o->typed->size > SHOWN_SIZE) {
    prose_add(prose, PROSE_TEXT, "A long formula in %d variable%s.", o->f->n, plural(o->f->n));
  } else {
    g_autofree char *tex = expr_to_tex(o->typed, o->variables);
    prose_add(prose, PROSE_MATH, "%s(%s) = %s", objective_letter(o), arguments, tex);
  }
  if (o->sign < 0)
    prose_add(prose, PROSE_NOTE, "The method minimizes $f = -F$.");
}

static char *tidy_tex(const Objective *o, const Expr *e) {
  e = expr_tidy(o->pool, e);
  return e->size > SHOWN_SIZE ? g_strdup("\\dots") : expr_to_tex(e, o->variables);
}

static void describe_hessian(const Objective *o, const Expr *const *entries, Prose *prose) {
  int n = o->f->n;
  double size = 0;
  for (int k = 0; k < n * n; k++)
    size += expr_tidy(o->pool, entries[k])->size;
  g_autoptr(GString) grid = g_string_new(NULL);
  for (int k = 0; k < n * n; k++) {
    g_autofree char *tex = tidy_tex(o, entries[k]);
    tex_append(grid, "%s%s", k == 0 ? "" : k % n ? " & " : " \\\\ ", tex);
    if (size > SHOWN_MATRIX_SIZE && k / n <= k % n && n > 1)
      prose_add(prose, PROSE_MATH, "\\partial^2 f/\\partial %s\\,\\partial %s = %s",
                variables_tex(o->variables, k / n), variables_tex(o->variables, k % n), tex);
  }
  if (n == 1)
    prose_add(prose, PROSE_MATH, "f'' = %s", grid->str);
  else if (size <= SHOWN_MATRIX_SIZE)
    prose_add(prose, PROSE_MATH, "\\nabla^2 f = \\begin{pmatrix}%s\\end{pmatrix}", grid->str);
}

void objective_describe_derivatives(const Objective *o, Prose *prose) {
  Function *f = o->f;
  for (int i = 0; f->expr && i < MIN(f->n, SHOWN_VARIABLES); i++) {
    g_autofree char *tex = tidy_tex(o, f->gradient[i]);
    if (f->n == 1)
      prose_add(prose, PROSE_MATH, "f' = %s", tex);
    else
      prose_add(prose, PROSE_MATH, "\\partial f/\\partial %s = %s", variables_tex(o->variables, i),
                tex);
  }
  if (f->expr && f->n > SHOWN_VARIABLES)
    prose_add(prose, PROSE_NOTE, "These are the first %d of %d.", SHOWN_VARIABLES, f->n);
  if (f->quadratic) {
    prose_add(prose, PROSE_MATH, "\\nabla f(x) = Qx + c");
    prose_add(prose, PROSE_MATH, "\\nabla^2 f = Q = %m", f->quadratic->q);
    prose_add(prose, PROSE_MATH, "c = %v", f->n, f->quadratic->c->v);
  } else if (f->n <= SHOWN_VARIABLES && function_hessian_entries(f)) {
    describe_hessian(o, function_hessian_entries(f), prose);
  }
}
