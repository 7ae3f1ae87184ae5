#include "solvers/input/region.h"

#include "solvers/data/exact-table.h"
#include "solvers/expr/parse.h"

#include <math.h>

typedef struct {
  Constraint constraint;
  Restriction origin;
} Given;

typedef struct {
  const Exercise *exercise;
  ExprPool *pool;
  Variables *variables;
  GArray *given;
  gboolean rational;
  GError **error;
} Reader;

GPtrArray *value_lines(const char *value, char **buffer) {
  GPtrArray *lines = g_ptr_array_new();
  *buffer = g_strdup(value ? value : "");
  for (char *line = *buffer, *next = NULL; line; line = next) {
    next = strchr(line, '\n');
    if (next)
      *next++ = '\0';
    g_strchomp(line);
    for (gsize end = strlen(line); end > 0 && strchr(";, ", line[end - 1]);)
      line[--end] = '\0';
    if (*lex_skip_space(line))
      g_ptr_array_add(lines, line);
  }
  return lines;
}

static gboolean add(Reader *r, Constraint constraint, Restriction origin) {
  Given given = {constraint, origin};
  g_array_append_val(r->given, given);
  return r->given->len <= MOST_CONSTRAINTS ||
         input_fail(r->error, 0, "a problem has at most %d constraints", MOST_CONSTRAINTS);
}

static gboolean read_line(Reader *r, const char *line, Restriction origin, gboolean allow_strict) {
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Constraint));
  if (!constraints_parse(r->pool, line, r->variables, found, r->error))
    return FALSE;
  for (; origin.part < (int)found->len; origin.part++) {
    Constraint c = g_array_index(found, Constraint, origin.part);
    origin.strict = c.relation == LESS;
    if (origin.strict && !allow_strict)
      return input_fail(r->error, strcspn(line, "<>"),
                        "a strict inequality leaves out the boundary, where optima lie; write <= "
                        "or >=");
    if (!add(r, c, origin))
      return FALSE;
  }
  return TRUE;
}

static gboolean read_lines(Reader *r, const char *key, gboolean allow_strict) {
  g_autofree char *buffer = NULL;
  g_autoptr(GPtrArray) lines = value_lines(exercise_text(r->exercise, key), &buffer);
  for (guint k = 0; k < lines->len; k++) {
    const char *line = lines->pdata[k];
    if (!read_line(r, line, (Restriction){.key = key, .place = (int)k}, allow_strict)) {
      input_error_shift(r->error, line - buffer);
      return exercise_blame(r->exercise, key, r->error);
    }
  }
  return TRUE;
}

gboolean region_collect(const Exercise *exercise, const char *key, Variables *variables,
                        GError **error) {
  g_autoptr(ExprPool) scratch = expr_pool_new();
  g_autoptr(GArray) given = g_array_new(FALSE, FALSE, sizeof(Given));
  return read_lines(&(Reader){exercise, scratch, variables, given, TRUE, error}, key, TRUE);
}

static gboolean read_rows(Reader *r, const Literal *a, const char *a_key, const char *b_key,
                          Relation relation) {
  const Literal *b = exercise_literal(r->exercise, b_key);
  int n = variables_count(r->variables);
  if (!a || !b)
    return (!a && !b) || exercise_fail(r->exercise, a ? a_key : b_key, r->error,
                                       "%s and %s go together; give both", a_key, b_key);
  if (a->exact->cols != n)
    return exercise_fail(r->exercise, a_key, r->error,
                         "%s needs a column for each of the %d variable%s, but has %d", a_key, n,
                         plural(n), a->exact->cols);
  if (b->exact->rows * b->exact->cols != a->exact->rows)
    return exercise_fail(r->exercise, b_key, r->error,
                         "%s needs an entry for each of the %d row%s of %s", b_key, a->exact->rows,
                         plural(a->exact->rows), a_key);
  r->rational &= a->rational && b->rational;
  for (int i = 0; i < a->exact->rows; i++) {
    const Expr *g = expr_subtract(r->pool, expr_linear(r->pool, n, ROW(a->exact, i)),
                                  expr_number(r->pool, &b->exact->v[i]));
    if (!add(r, (Constraint){g, relation}, (Restriction){.key = b_key, .place = i}))
      return exercise_blame(r->exercise, a_key, r->error);
  }
  return TRUE;
}

static gboolean read_bounds(Reader *r, const char *key, double sign) {
  const char *text = exercise_text(r->exercise, key);
  int n = variables_count(r->variables);
  g_auto(Literal) bounds = {0};
  if (!text || g_str_equal(text, "[]"))
    return TRUE;
  if (!literal_parse_matrix(text, TRUE, &bounds, r->error))
    return exercise_blame(r->exercise, key, r->error);
  int length = bounds.values->rows * bounds.values->cols;
  if (length != n)
    return exercise_fail(r->exercise, key, r->error,
                         "%s needs an entry for each of the %d variable%s", key, n, plural(n));
  for (int j = 0; j < n; j++) {
    if (sign * bounds.values->v[j] == INFINITY)
      continue;
    if (!isfinite(bounds.values->v[j]))
      return exercise_fail(r->exercise, key, r->error, "entry %d of %s must be finite or %sinf",
                           j + 1, key, sign < 0 ? "-" : "");
    const Expr *g = expr_subtract(r->pool, expr_variable(r->pool, j),
                                  expr_number(r->pool, &bounds.exact->v[j]));
    if (!add(r, (Constraint){sign < 0 ? expr_negate(r->pool, g) : g, LESS_EQUAL},
             (Restriction){.key = key, .place = j}))
      return exercise_blame(r->exercise, key, r->error);
  }
  return TRUE;
}

static gboolean read_matrices(Reader *r) {
  g_auto(Literal) a = {0};
  if (exercise_text(r->exercise, "A") &&
      !exact_table_read(r->exercise->document, "A", &a, r->error))
    return FALSE;
  return read_rows(r, a.exact ? &a : NULL, "A", "b", LESS_EQUAL) && read_bounds(r, "lb", -1) &&
         read_bounds(r, "ub", 1) &&
         read_rows(r, exercise_literal(r->exercise, "Aeq"), "Aeq", "beq", EQUAL);
}

static gint equalities_last(gconstpointer a, gconstpointer b) {
  return (((const Given *)a)->constraint.relation == EQUAL) -
         (((const Given *)b)->constraint.relation == EQUAL);
}

Region *region_read(const Exercise *exercise, const char *key, ExprPool *pool, Variables *variables,
                    gboolean allow_strict, GError **error) {
  g_autoptr(GArray) given = g_array_new(FALSE, FALSE, sizeof(Given));
  Reader r = {exercise, pool, variables, given, TRUE, error};
  if (variables_count(variables) > MOST_PROBLEM_VARIABLES) {
    exercise_fail(exercise, key, error, "this problem has %d variables; the limit here is %d",
                  variables_count(variables), MOST_PROBLEM_VARIABLES);
    return NULL;
  }
  if (!read_lines(&r, key, allow_strict) ||
      (topic_key(exercise->topic, "Aeq") && !read_matrices(&r)))
    return NULL;
  g_array_sort(given, equalities_last);
  g_autoptr(GPtrArray) expressions = g_ptr_array_new();
  int p = 0;
  for (guint i = 0; i < given->len; i++) {
    g_ptr_array_add(expressions, (gpointer)g_array_index(given, Given, i).constraint.g);
    p += g_array_index(given, Given, i).constraint.relation == EQUAL;
  }
  Region *region =
      region_new(pool, variables, (int)given->len - p, p, (const Expr **)expressions->pdata);
  if (!region) {
    exercise_fail(exercise, key, error, "these constraints are too large; simplify them");
    return NULL;
  }
  region->rational &= r.rational;
  for (guint i = 0; i < given->len; i++) {
    g_array_index(given, Given, i).origin.f = region->at[i].f;
    region->at[i] = g_array_index(given, Given, i).origin;
  }
  return region;
}
