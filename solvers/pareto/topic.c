/* The keys of the pareto topic, and the way from an exercise to its answer. */
#include "solvers/pareto/pareto.h"

#include "solvers/data/exact-table.h"

static const Method *const METHODS[] = {&WEIGHTS_METHOD.method,    &TEST_METHOD.method,
                                        &PARETO_KKT_METHOD.method, &GOAL_METHOD.method,
                                        &FINITE_METHOD.method,     NULL};

static const Key KEYS[] = {
    {"minimize", KEY_LINES, .label = "Minimize", .help = "The objectives, one a line"},
    {"C", KEY_TABLE, .label = "$C$", .help = "Linear objectives, one a row, or the name of a file"},
    REGION_KEYS,
    {"points", KEY_TABLE, .label = "Points",
     .help = "In the objective space, one a row, or the name of a file", .methods = "finite"},
    {"point", KEY_VECTOR, SECTION_METHOD, "Point", "A point of the decision space",
     .methods = "scalarization test kkt goal"},
    {"weights", KEY_VECTOR, SECTION_METHOD, "Weights $\\alpha$", "One for each objective",
     .methods = "scalarization"},
    {"norm", KEY_TEXT, SECTION_METHOD, "Norm $q$", "A number q ≥ 1, or inf", "2",
     .methods = "goal"},
    AXES_KEY,
    {"turn", KEY_VECTOR, .help = "The direction of a 3-D view: two angles in degrees",
     .fallback = "[-30 22]"},
    {NULL},
};

static void describe(const Solution *solution, Prose *prose) {
  const Pareto *p = (const Pareto *)solution;
  for (int i = 0; p->space && i < p->s; i++)
    prose_add(prose, PROSE_MATH, "f_{%d} = %s", i + 1,
              prover_tex(p->prover, pareto_objective(p, i)->expr));
  if (!p->space)
    prose_add(prose, PROSE_NOTE, "%d point%s with %d objective%s.", p->points->rows,
              plural(p->points->rows), p->s, plural(p->s));
}

static void detail(const Solution *solution, Prose *prose) {
  const Pareto *p = (const Pareto *)solution;
  if (p->space && region_count(p->space->region) > 0)
    region_describe(p->space->region, prose);
  else
    prose_add(prose, PROSE_NOTE, "There are no constraints.");
}

static void answer(const Solution *solution, Prose *prose) {
  prose_append(prose, ((const Pareto *)solution)->summary);
  if (solution->status != STATUS_SOLVED)
    prose_add(prose, PROSE_WARN, "%s", solution->message);
}

static void write_result(const Solution *solution, Json *json) {
  const Pareto *p = (const Pareto *)solution;
  if (p->space) {
    json_put_verdict(json, "convex", p->convex);
    json_put_verdict(json, "exists", p->exists);
  }
  if (p->empty)
    return;
  json_put_vector(json, "ideal", p->s, p->ideal);
  p->method->write_result(p, json);
}

static void clear(Solution *solution) {
  Pareto *p = (Pareto *)solution;
  argument_clear(&p->argument);
  g_ptr_array_unref(p->summary);
  g_array_unref(p->front);
  g_array_unref(p->traced);
  faces_free(p->faces);
  prover_free(p->prover);
  space_free(p->space);
  g_free(p->cloud);
  g_free(p->multipliers);
  g_free(p->points);
  g_free(p->standings);
}

static const SolutionClass CLASS = {"Step", "Constraints", describe, detail,
                                    answer, write_result,  clear};

static gboolean read_problem(Pareto *p, Exercise *exercise, GError **error) {
  g_auto(Literal) c = {0};
  gboolean typed = exercise_text(exercise, "minimize") != NULL;
  if (typed == (exercise_text(exercise, "C") != NULL))
    return exercise_fail(
        exercise, typed ? "C" : "minimize", error,
        "give the objectives either under 'minimize', one a line, or as the rows of C");
  if (!typed && !exact_table_read(exercise->document, "C", &c, error))
    return FALSE;
  p->space =
      space_read(exercise, (const char *[]){"minimize", NULL}, (const char *[]){"subject to", NULL},
                 typed ? 0 : c.exact->cols, FALSE, error);
  if (!p->space)
    return FALSE;
  p->n = p->space->region->n;
  p->s = typed ? (int)p->space->functions->len : c.exact->rows;
  if (!typed && c.exact->cols != p->n)
    return exercise_fail(exercise, "C", error, "C needs a column for each of the %d variables",
                         p->n);
  if (p->s < 2 || p->s > MOST_OBJECTIVES || p->n == MOST_PROBLEM_VARIABLES)
    return exercise_fail(exercise, typed ? "minimize" : "C", error,
                         "give from 2 to %d objectives, one a line, in fewer than %d variables",
                         MOST_OBJECTIVES, MOST_PROBLEM_VARIABLES);
  for (int i = 0; !typed && i < p->s; i++) {
    Function *f =
        function_new(p->space->pool, expr_linear(p->space->pool, p->n, ROW(c.exact, i)), p->n);
    if (!f)
      return exercise_fail(exercise, "C", error, "the entries of C are too long; round them");
    g_ptr_array_add(p->space->functions, f);
  }
  return exercise_point(exercise, "point", p->n, &p->point, error) &&
         exercise_axes(exercise, p->n, 2, p->axes, error);
}

static Solution *solve(Exercise *exercise, Job *job, GError **error) {
  Pareto *p = argument_new(sizeof(Pareto), &CLASS);
  g_autoptr(Solution) solution = &p->argument.solution;
  p->method = (const ParetoMethod *)exercise->method;
  p->summary = prose_new();
  p->front = g_array_new(FALSE, FALSE, sizeof(Outcome));
  p->traced = g_array_new(FALSE, FALSE, sizeof(Outcome));
  p->job = job;
  solution_end(solution, STATUS_SOLVED, "Solved", "The method ran to its end.");
  if (p->method->kind != PARETO_FINITE) {
    if (!read_problem(p, exercise, error))
      return NULL;
    pareto_survey(p, exercise);
  }
  if (p->empty)
    solution_end(solution, STATUS_INFEASIBLE, "Infeasible", "The feasible region is empty.");
  return p->empty || p->method->run(p, exercise, error) ? g_steal_pointer(&solution) : NULL;
}

const Topic PARETO_TOPIC = {"pareto", "Pareto fronts", METHODS, KEYS, solve};
