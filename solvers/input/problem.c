#include "solvers/input/problem.h"

/* Q and c become a formula, so that they can be combined with the constraints. */
static gboolean spell_out(Objective *o) {
  Function *f = function_new(o->pool, quadratic_to_expr(o->pool, o->f->quadratic), o->f->n);
  if (f) {
    function_free(o->f);
    o->f = f;
    o->typed = f->expr;
  }
  return f != NULL;
}

Problem *problem_read(Exercise *exercise, GError **error) {
  g_autoptr(Problem) problem = g_new0(Problem, 1);
  Objective *o = problem->objective = objective_read(exercise, error);
  if (!o)
    return NULL;
  o->variables->listed = TRUE;
  problem->region = region_read(exercise, "subject to", o->pool, o->variables, FALSE, error);
  if (!problem->region)
    return NULL;
  if (!o->f->expr && !spell_out(o)) {
    exercise_fail(exercise, "Q", error, "the entries of Q and c are too long; round them");
    return NULL;
  }
  problem->task = (Task){o->f, problem->region};
  problem->nlp = task_nlp(&problem->task);
  return g_steal_pointer(&problem);
}

void problem_free(Problem *problem) {
  if (!problem)
    return;
  region_free(problem->region);
  objective_free(problem->objective);
  g_free(problem);
}

void problem_describe(const Problem *problem, Prose *prose) {
  objective_describe(problem->objective, prose);
  region_describe(problem->region, prose);
}

char *problem_fingerprint(const Exercise *exercise) {
  static const char *const KEYS[] = {"minimize", "maximize", "subject to", "variables", "method",
                                     "Q",        "c",        "A",          "b",         "Aeq",
                                     "beq",      "lb",       "ub"};
  const Key *key;
  for (int i = 0; (key = topic_key_at(exercise->topic, i)); i++) {
    const char *table = key->type == KEY_TABLE ? exercise_text(exercise, key->name) : NULL;
    if (table && !strpbrk(table, "[\n"))
      return NULL;
  }
  return document_fingerprint(exercise->document, KEYS, G_N_ELEMENTS(KEYS));
}
