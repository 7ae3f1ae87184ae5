/* The goal method: the point of f(X) that is nearest to the ideal point. */
#include "solvers/pareto/pareto.h"

#include "solvers/expr/rewrite.h"

static const Line IDEAL = CLAIM_LINE("The ideal point has $z_i = \\min f_i$", VIEW_BALL);
static const Line GROW = CLAIM_LINE("Grow the ball $\\|y - z\\|_q \\le r$", VIEW_BALL);
static const Line TOUCH =
    CLAIM_LINE("Where it first touches $f(X)$, $x$ minimizes $\\|f(x) - z\\|_q$", VIEW_BALL);

static double distance_of(const Pareto *p, const Outcome *o, double q) {
  double d[MOST_OBJECTIVES];
  vector_step(p->s, o->f, -1, p->ideal, d);
  return vector_p_norm(p->s, d, q);
}

/* The solution for q = ∞ gives both a start and a scale that keeps high powers near 1. */
static Outcome nearest(const Pareto *p) {
  const double ones[MOST_OBJECTIVES] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  if (p->q == 1)
    return pareto_weighted(p, ones, NULL, NULL);
  Outcome rough = pareto_minimax(p, p->ideal, NULL);
  double scale = distance_of(p, &rough, INFINITY);
  if (isinf(p->q) || rough.status != STATUS_SOLVED ||
      scale < 1e-9 * (1 + vector_max_norm(p->s, p->ideal)))
    return rough;
  ExprPool *pool = p->space->pool;
  const Expr *zero = expr_integer(pool, 0), *sum = zero;
  for (int i = 0; i < p->s; i++) {
    const Expr *excess =
        expr_subtract(pool, pareto_objective(p, i)->expr, expr_near(pool, p->ideal[i]));
    excess = expr_call(pool, FN_MAX, expr_multiply(pool, excess, expr_near(pool, 1 / scale)), zero);
    sum = expr_add(pool, sum, expr_power(pool, excess, expr_near(pool, p->q)));
  }
  Outcome fine = pareto_minimize(p, sum, NULL, rough.x);
  return fine.status == STATUS_SOLVED && distance_of(p, &fine, p->q) <= distance_of(p, &rough, p->q)
             ? fine
             : rough;
}

static gboolean run(Pareto *p, const Exercise *exercise, GError **error) {
  const char *norm = exercise_text(exercise, "norm");
  if (!literal_parse_number(norm ? norm : "2", &p->q, error))
    return exercise_blame(exercise, "norm", error);
  if (!(p->q >= 1))
    return exercise_fail(exercise, "norm", error, "the norm must be a number q ≥ 1, or inf");
  g_autofree char *ideal = tex_printf("$%v$", p->s, p->ideal);
  Prose *prose = argument_state(&p->argument, &IDEAL, "Ideal point", ideal, 0);
  prose_add(prose, PROSE_TEXT, "Each objective on its own gives $z = $ %s.", ideal);
  if (vector_is_finite(p->s, p->ideal))
    p->found = nearest(p);
  p->has_found = vector_is_finite(p->s, p->ideal) && p->found.status == STATUS_SOLVED;
  prose_append(p->summary, prose);
  if (!p->has_found) {
    solution_end(
        &p->argument.solution, STATUS_NOT_APPLICABLE, "No ideal point",
        "The goal method needs every objective to have a minimum, and a point nearest to them.");
    prose_add(prose, PROSE_WARN, "%s", p->argument.solution.message);
    return TRUE;
  }
  p->distance = distance_of(p, &p->found, p->q);
  for (int percent = 25; percent < FULL_BALL && p->distance > 0; percent += 25) {
    g_autofree char *claim = tex_printf("$r %=$", p->distance * percent / FULL_BALL);
    prose_add(argument_state(&p->argument, &GROW, claim, "no contact", percent), PROSE_TEXT,
              "With %s the ball holds no point of $f(X)$ yet.", claim);
  }
  g_autofree char *claim = tex_printf("$r %=$", p->distance);
  prose = argument_state(&p->argument, &TOUCH, claim, "contact", FULL_BALL);
  prose_add(prose, PROSE_TEXT, "At %s it touches $f = %v$, the image of $x = \\mathbf{%v}$.", claim,
            p->s, p->found.f, p->n, p->found.x);
  prose_add(prose, p->convex.verdict == VERDICT_YES ? PROSE_GOOD : PROSE_NOTE, "%s%s",
            isinf(p->q) ? "For $q = \\infty$ that is a weak minimum"
                        : "For a finite $q$ that is a minimum",
            p->convex.verdict == VERDICT_YES ? "." : ", if the search found the global solution.");
  prose_append(p->summary, prose);
  return TRUE;
}

static void write_result(const Pareto *p, Json *json) {
  if (!p->has_found)
    return;
  json_put_vector(json, "x", p->n, p->found.x);
  json_put_vector(json, "f", p->s, p->found.f);
  json_put_number(json, "distance", p->distance);
}

const ParetoMethod GOAL_METHOD = {{"goal", "Goal method"}, PARETO_GOAL, run, write_result};
