/* What a finished descent run establishes, in words and in JSON. */
#include "solvers/descent/run.h"

#include <math.h>

void descent_judge(Descent *run) {
  Solution *solution = &run->solution;
  run->ending = (SecondOrder){POINT_UNDECIDED, NAN, NAN, NAN};
  if (solution->status != STATUS_SOLVED)
    return;
  run->ending = second_order_test(run->f, descent_iterate(run, solution->iterations).x);
  if (run->ending.kind == POINT_SADDLE)
    solution_end(solution, STATUS_SOLVED, "Stopped at a saddle point",
                 "The Hessian of $f$ has the eigenvalues $%r$ and $%r$, so $f$ still falls in one "
                 "direction. "
                 "Move the start a little to get away.",
                 run->ending.least, run->ending.greatest);
  if (run->ending.kind == POINT_MAXIMUM)
    solution_end(
        solution, STATUS_SOLVED,
        run->problem->objective->sign < 0 ? "Stopped at a minimum of $F$" : "Stopped at a maximum",
        "The point is stationary, but the Hessian of $f$ is negative definite. Start elsewhere.");
}

static void describe_minimum(const Descent *run, Prose *prose) {
  const Convexity *convexity = &run->problem->convexity;
  gboolean maximized = run->problem->objective->sign < 0;
  const char *optimum = maximized ? "maximum of $F$" : "minimum";
  double distance = run->ending.distance;
  g_autofree char *what =
      convexity->strongly_convex == VERDICT_YES
          ? tex_printf("the only global %s: $f$ is strongly convex", optimum)
      : convexity->convex == VERDICT_YES
          ? tex_printf("a global %s: $f$ is convex", optimum)
          : tex_printf("a local %s: the Hessian is %s definite. It is not known to be global",
                       optimum, maximized ? "negative" : "positive");
  if (distance > 1e-2 * (1 + vector_norm(run->n, descent_iterate(run, run->solution.iterations).x)))
    prose_add(prose, PROSE_WARN, "The test is met too early. This is still about $%r$ from %s.",
              distance, what);
  else if (distance > 1e-13)
    prose_add(prose, PROSE_GOOD, "About $%r$ from %s.", distance, what);
  else
    prose_add(prose, PROSE_GOOD, "This is %s.", what);
}

static void describe_kind(const Descent *run, double norm, Prose *prose) {
  const Convexity *convexity = &run->problem->convexity;
  const char *optimum = run->problem->objective->sign < 0 ? "maximum of $F$" : "minimum";
  if (run->ending.kind == POINT_SADDLE || run->ending.kind == POINT_MAXIMUM)
    prose_add(prose, PROSE_WARN, "\\textbf{%s.} %s", run->solution.outcome, run->solution.message);
  else if (run->ending.kind == POINT_MINIMUM)
    describe_minimum(run, prose);
  else if (!(norm <= 1e-2))
    prose_add(prose, PROSE_WARN,
              "The stopping test is met, but the gradient is not small, so this point is not known "
              "to be a %s.",
              optimum);
  else if (run->f->quadratic && convexity->bounded_below == VERDICT_YES)
    prose_add(prose, PROSE_GOOD,
              "$f$ is a convex quadratic that is bounded below, so its stationary points exist, "
              "and each is a global %s.",
              optimum);
  else if (convexity->convex == VERDICT_YES)
    prose_add(prose, PROSE_NOTE,
              "$f$ is convex, so any stationary point is a global %s. A small gradient does not "
              "prove that one is near.",
              optimum);
  else
    prose_add(prose, PROSE_NOTE,
              "Nearly stationary. The second-order test cannot tell whether it is a %s.", optimum);
}

void descent_compare(Descent *run) {
  Table *table = table_new(NULL, 1);
  table_add_field(table, FIELD_WORD, NULL, "\\text{method}");
  table_add_field(table, FIELD_INTEGER, NULL, "\\text{iter.}");
  table_add_field(table, FIELD_INTEGER, NULL, "f");
  table_add_field(table, FIELD_INTEGER, NULL, "\\nabla f");
  table_add_field(table, FIELD_INTEGER, NULL, "\\nabla^2 f");
  for (int i = -1; i < (int)run->others->len; i++) {
    const Descent *r = i < 0 ? run : run->others->pdata[i];
    double cells[] = {table_word(table, r->method->method.title), r->solution.iterations,
                      (double)r->evaluations.f, (double)r->evaluations.gradient,
                      (double)r->evaluations.hessian};
    vector_copy(G_N_ELEMENTS(cells), cells, table_add_row(table));
  }
  solution_add_listing(&run->solution, (Listing){"Evaluations", table, .prominent = TRUE});
}

static void describe_comparison(const Descent *run, Prose *prose) {
  for (guint i = 0; i < run->others->len; i++) {
    const Descent *other = run->others->pdata[i];
    if (other->solution.status != STATUS_SOLVED)
      prose_add(prose, PROSE_WARN, "%s: %s.", other->method->method.title, other->solution.outcome);
  }
}

static void answer(const Solution *solution, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  const Objective *objective = run->problem->objective;
  int k = solution->iterations;
  Iterate last = descent_iterate(run, k);
  gboolean solved = solution->status == STATUS_SOLVED;
  if (!solved)
    prose_add(prose, PROSE_WARN, "\\textbf{%s.} The last point is", solution->outcome);
  /* Digits below the gradient's own size are noise: 3×10⁻⁷ stands for 0. */
  double noise = solved ? fmin(10 * last.grad_norm, 1e-5) : 0;
  g_autofree double *x = vector_dup(run->n, last.x);
  for (int i = 0; i < run->n; i++)
    x[i] = fabs(x[i]) < noise || (solved && fabs(x[i]) < 1e-14) ? 0 : x[i];
  double value = solved && fabs(last.f) < fmax(noise * noise, 1e-28) ? 0 : objective->sign * last.f;
  g_autofree char *name = solved ? g_strdup("x^*") : tex_printf("x^{%d}", k);
  prose_add(prose, PROSE_MATH, "%s \\approx %v", name, run->n, x);
  prose_add(prose, PROSE_MATH, "%s(%s) \\approx %n", objective_letter(objective), name, value);

  g_autofree double *g = descent_gradient(run, k);
  double norm = vector_norm(run->n, g);
  prose_add(prose, PROSE_TEXT, "%d iteration%s, $\\|\\nabla f\\| = %r$", k, plural(k), norm);
  if (solved)
    describe_kind(run, norm, prose);
  describe_comparison(run, prose);
}

static void write_ending(const Descent *run, Json *json) {
  Iterate last = descent_iterate(run, run->solution.iterations);
  json_put_vector(json, "x", run->n, last.x);
  json_put_number(json, "f", run->problem->objective->sign * last.f);
  json_put_number(json, "grad_norm", last.grad_norm);
  json_open_object(json, "evaluations");
  json_put_int(json, "f", run->evaluations.f);
  json_put_int(json, "gradient", run->evaluations.gradient);
  json_put_int(json, "hessian", run->evaluations.hessian);
  json_close(json);
}

static void write_result(const Solution *solution, Json *json) {
  const Descent *run = (const Descent *)solution;
  const Objective *objective = run->problem->objective;
  write_ending(run, json);
  json_open_array(json, "variables");
  for (int i = 0; i < run->n; i++)
    json_put_string(json, NULL, variables_name(objective->variables, i));
  json_close(json);
  PointKind kind = run->ending.kind;
  if (objective->sign < 0 && (kind == POINT_MINIMUM || kind == POINT_MAXIMUM))
    kind = kind == POINT_MINIMUM ? POINT_MAXIMUM : POINT_MINIMUM;
  json_put_string(json, "kind", point_kind_name(kind));
  json_put_string(json, "convex", verdict_name(run->problem->convexity.convex));

  json_open_array(json, "compare");
  for (guint i = 0; i < run->others->len; i++) {
    const Descent *other = run->others->pdata[i];
    json_open_object(json, NULL);
    json_put_string(json, "method", other->method->method.name);
    json_put_string(json, "status", status_name(other->solution.status));
    json_put_int(json, "iterations", other->solution.iterations);
    write_ending(other, json);
    json_close(json);
  }
  json_close(json);
}

static void describe(const Solution *solution, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  objective_describe(run->problem->objective, prose);
  convexity_describe(&run->problem->convexity, run->f, prose);
}

static void detail(const Solution *solution, Prose *prose) {
  objective_describe_derivatives(((const Descent *)solution)->problem->objective, prose);
}

static void clear(Solution *solution) {
  Descent *run = (Descent *)solution;
  if (run->others) {
    g_ptr_array_unref(run->others);
    descent_problem_free(run->problem);
  }
}

const SolutionClass DESCENT_SOLUTION = {"Iteration", "Derivatives", describe, detail,
                                        answer,      write_result,  clear};
