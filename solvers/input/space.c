#include "solvers/input/space.h"

#include "solvers/expr/parse.h"

/* With no array for the functions, it only collects the variables. */
static gboolean read_formulas(const Exercise *exercise, const char *key, ExprPool *pool,
                              Variables *variables, GPtrArray *functions, GError **error) {
  g_autofree char *text = g_strdup(exercise_text(exercise, key)), *buffer = NULL;
  if (text && topic_key(exercise->topic, key)->type != KEY_LINES)
    g_strdelimit(text, "\n", ' ');
  g_autoptr(GPtrArray) lines = value_lines(text, &buffer);
  for (guint k = 0; k < lines->len; k++) {
    const Expr *e = expr_parse(pool, lines->pdata[k], variables, error);
    Function *f = e && functions ? function_new(pool, e, variables_count(variables)) : NULL;
    if (f)
      g_ptr_array_add(functions, f);
    else if (e && functions)
      input_fail(error, 0, "the derivatives of this function are too large; simplify it");
    if (!e || (functions && !f)) {
      input_error_shift(error, (char *)lines->pdata[k] - buffer);
      return exercise_blame(exercise, key, error);
    }
  }
  return TRUE;
}

static Variables *collect(const Exercise *exercise, const char *const *formula_keys,
                          const char *const *region_keys, GError **error) {
  const char *listed = exercise_text(exercise, "variables");
  g_autoptr(Variables) variables = listed ? variables_parse(listed, error) : variables_new();
  if (!variables)
    exercise_blame(exercise, "variables", error);
  if (listed)
    return g_steal_pointer(&variables);
  g_autoptr(ExprPool) scratch = expr_pool_new();
  for (const char *const *key = formula_keys; *key; key++)
    if (!read_formulas(exercise, *key, scratch, variables, NULL, error))
      return NULL;
  for (const char *const *key = region_keys; *key; key++)
    if (!region_collect(exercise, *key, variables, error))
      return NULL;
  variables_settle(variables);
  return g_steal_pointer(&variables);
}

static gboolean is_numbered_within(const Variables *variables, int columns) {
  int n = variables_count(variables);
  g_autofree char *last = g_strdup_printf("x%d", n);
  return n == 0 || (n < columns && g_str_equal(variables_name(variables, n - 1), last));
}

Space *space_read(Exercise *exercise, const char *const *formula_keys,
                  const char *const *region_keys, int columns, gboolean allow_strict,
                  GError **error) {
  g_autoptr(Space) s = g_new0(Space, 1);
  *s = (Space){expr_pool_new(), collect(exercise, formula_keys, region_keys, error),
               g_ptr_array_new_with_free_func((GDestroyNotify)function_free)};
  if (!s->variables)
    return NULL;
  if (columns > 0 && !s->variables->listed && is_numbered_within(s->variables, columns)) {
    variables_free(s->variables);
    s->variables = variables_numbered("x", columns);
  }
  s->variables->listed = TRUE;
  int n = variables_count(s->variables);
  if (n == 0 || n > MOST_PROBLEM_VARIABLES) {
    exercise_fail(exercise, *formula_keys ? *formula_keys : *region_keys, error,
                  n ? "there are too many variables; the limit here is %d"
                    : "give a formula with at least one variable, such as x or x1, and at most %d",
                  MOST_PROBLEM_VARIABLES);
    return NULL;
  }
  for (const char *const *key = formula_keys; *key; key++)
    if (!read_formulas(exercise, *key, s->pool, s->variables, s->functions, error))
      return NULL;
  if (topic_key(exercise->topic, "subject to") &&
      !(s->region =
            region_read(exercise, "subject to", s->pool, s->variables, allow_strict, error)))
    return NULL;
  return g_steal_pointer(&s);
}

void space_free(Space *space) {
  if (!space)
    return;
  region_free(space->region);
  g_ptr_array_unref(space->functions);
  variables_free(space->variables);
  expr_pool_free(space->pool);
  g_free(space);
}
