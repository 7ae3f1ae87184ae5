#include "solvers/foundations/duality.h"

enum { SHOWN_MULTIPLIERS = 8 };

static const Key KEYS[] = {
    PROBLEM_KEYS,
    {"lambda", KEY_VECTOR, SECTION_PROBLEM, "$\\lambda$",
     "Multipliers of the inequalities, at which to evaluate the dual function"},
    {"mu", KEY_VECTOR, SECTION_PROBLEM, "$\\mu$", "Multipliers of the equalities"},
    AXES_KEY,
    {NULL},
};

static const Line PRIMAL = CLAIM_LINE("$v(P)$ is the infimum of $f$ over the region", SEE_PRIMAL);
static const Line RELAX = CLAIM_LINE(
    "$\\varphi(\\lambda, \\mu) = \\text{inf}_x\\, L(x, \\lambda, \\mu) \\le v(P)$", SEE_LAGRANGIAN);
static const Line WRITE =
    CLAIM_LINE("The dual problem maximizes $\\varphi$ over $\\lambda \\ge 0$", SEE_DUAL);
static const Line IMAGE =
    CLAIM_LINE("$\\varphi$ is where a supporting line of $(g, f)$ meets $g = 0$", SEE_IMAGE);
static const Line SADDLE = CLAIM_LINE("No gap means a saddle point of $L$", SEE_SADDLE);
static const Line SOLVE = CLAIM_LINE("$v(D)$ is the best of these bounds", SEE_DUAL);

static double gap_of(const DualityStudy *s) {
  double gap = s->primal == s->dual_value ? 0 : s->primal - s->dual_value;
  return isfinite(gap) && gap < 1e-9 * (1 + fabs(s->primal)) ? 0 : gap;
}

static void describe(const Solution *solution, Prose *prose) {
  objective_describe(((const DualityStudy *)solution)->problem->objective, prose);
}

static void detail(const Solution *solution, Prose *prose) {
  const Problem *problem = ((const DualityStudy *)solution)->problem;
  region_describe(problem->region, prose);
  objective_describe_derivatives(problem->objective, prose);
}

static void describe_dual_optimum(const DualityStudy *s, Prose *prose) {
  g_autofree char *multipliers = multipliers_tex(s->problem->region, s->best);
  double value = s->problem->objective->sign * s->dual_value;
  if (isnan(value))
    prose_add(prose, PROSE_WARN, "There are too many multipliers to find $v(D)$ for this problem.");
  else if (s->dual_value == -INFINITY)
    prose_add(prose, PROSE_TEXT, "$v(D) %=$: the Lagrangian is unbounded for all multipliers.",
              value);
  else if (!s->attained)
    prose_add(prose, PROSE_TEXT, "$v(D) %=$, approached only as the multipliers grow without end.",
              value);
  else
    prose_add(prose, PROSE_TEXT, "$v(D) %=$%s%s.", value, *multipliers ? ", at " : "", multipliers);
}

static void answer(const Solution *solution, Prose *prose) {
  const DualityStudy *s = (const DualityStudy *)solution;
  double sign = s->problem->objective->sign;
  prose_add(prose, PROSE_TEXT, "$v(P) %=$.", sign * s->primal);
  describe_dual_optimum(s, prose);
  if (gap_of(s) == 0)
    prose_add(prose, PROSE_GOOD, "There is no duality gap.");
  else if (gap_of(s) > 0)
    prose_add(prose, PROSE_WARN, "The duality gap is $%n$.", gap_of(s));
  if (s->given)
    prose_add(prose, PROSE_TEXT, "At the given multipliers, $\\varphi %=$.", sign * s->phi);
  if (!s->optimum->global && !s->optimum->infeasible && !s->optimum->unbounded)
    prose_add(prose, PROSE_NOTE, "$v(P)$ is the best that a search reached, and is not proved.");
  if (!s->dual->quadratic && !s->dual->convex)
    prose_add(prose, PROSE_NOTE,
              "$L$ is not known to be convex, so $\\varphi$ comes from a search and is evidence.");
  else if (!s->dual->quadratic && !s->attained)
    prose_add(prose, PROSE_NOTE,
              "$v(D)$ comes from searches at large multipliers and is evidence.");
}

static void write_result(const Solution *solution, Json *json) {
  const DualityStudy *s = (const DualityStudy *)solution;
  const Region *r = s->problem->region;
  double sign = s->problem->objective->sign;
  json_put_number(json, "primal_value", sign * s->primal);
  json_put_number(json, "dual_value", sign * s->dual_value);
  json_put_number(json, "gap", gap_of(s));
  if (isfinite(s->dual_value) && s->attained) {
    json_put_vector(json, "lambda", r->m, s->best);
    json_put_vector(json, "mu", r->p, s->best + r->m);
  }
  if (s->given)
    json_put_number(json, "phi", sign * s->phi);
}

static void clear(Solution *solution) {
  DualityStudy *s = (DualityStudy *)solution;
  argument_clear(&s->argument);
  dual_free(s->dual);
  optimum_free(s->optimum);
  problem_free(s->problem);
  g_free(s->best);
  g_free(s->w);
  g_free(s->x);
}

static const SolutionClass CLASS = {
    "Claim", "Constraints and derivatives", describe, detail, answer, write_result, clear};

/* Nearly feasible points can be far too low where the region is thin, so only true ones count. */
static double searched_value(const Optimum *o) {
  const Survey *survey = &o->survey;
  const Matrix *samples = prover_samples(o->prover);
  double least = o->best >= 0 ? optimum_candidate(o, o->best)->value : INFINITY;
  if (survey->end == NLP_UNBOUNDED && prover_has_interior(o->prover))
    return -INFINITY;
  for (int k = 0; k <= samples->rows; k++) {
    const double *x = k < samples->rows ? ROW(samples, k) : survey->x;
    if (function_value(o->task.f, x) < least && prover_contains(o->prover, x) == VERDICT_YES)
      least = function_value(o->task.f, x);
  }
  return least;
}

static void state_primal(DualityStudy *s) {
  const Optimum *o = s->optimum;
  const Candidate *best = o->best >= 0 ? optimum_candidate(o, o->best) : NULL;
  s->primal = o->infeasible       ? INFINITY
              : o->unbounded      ? -INFINITY
              : best && o->global ? best->value
                                  : searched_value(o);
  if (!o->global && fabs(s->primal - round(s->primal)) < 1e-7)
    s->primal = round(s->primal) + 0.0;
  g_autofree char *value = tex_printf("$%n$", s->problem->objective->sign * s->primal);
  Prose *prose = argument_state(&s->argument, &PRIMAL, "$v(P)$", value, -1);
  if (best && o->global)
    prose_add(prose, PROSE_TEXT, "The optimum is %s, at $x^* = %v$.", value, o->task.f->n, best->x);
  else
    prose_add(prose, PROSE_TEXT, "%s%s", o->exists.why,
              o->infeasible || o->unbounded ? "" : " The value is the best that a search reached.");
  prose_add_verdict(prose, "Convex problem", o->convex);
}

static void state_relaxation(DualityStudy *s) {
  const Region *r = s->problem->region;
  g_autofree char *value = tex_printf("$%n$", s->phi), *multipliers = multipliers_tex(r, s->w);
  Prose *prose = argument_state(&s->argument, &RELAX, "$\\varphi$", value, -1);
  kkt_describe_lagrangian(s->optimum->prover, s->problem->task, prose);
  if (isfinite(s->phi))
    prose_add(prose, PROSE_TEXT, "%s%s%s$L$ is least at $%v$, where it is %s.",
              *multipliers ? "With " : "", multipliers, *multipliers ? ", " : "", r->n, s->x,
              value);
  else
    prose_add(prose, PROSE_WARN, "%s%s%s$L$ falls without bound, so $\\varphi = -\\infty$.",
              *multipliers ? "With " : "", multipliers, *multipliers ? ", " : "");
}

static char *combination_tex(const Region *r, const double *coefficients, int stride,
                             double constant) {
  GString *sum = g_string_new(NULL);
  for (int i = 0; i < region_count(r); i++) {
    g_autofree char *name = region_multiplier_tex(r, i);
    tex_append_term(sum, coefficients[(gsize)i * stride], name);
  }
  tex_append_term(sum, constant, "");
  return g_string_free(g_string_append(sum, sum->len ? "" : "0"), FALSE);
}

/* With x = −Q⁻¹(c + Aᵀw) put in, φ = −½ wᵀAQ⁻¹Aᵀw + (a₀ − AQ⁻¹c)ᵀw + constant. */
static void write_quadratic_dual(const DualityStudy *s, const Matrix *inverse, Prose *prose) {
  const Region *r = s->problem->region;
  const Quadratic *q = s->problem->objective->f->quadratic;
  int n = r->n, k = region_count(r);
  g_autoptr(Matrix) a = matrix_new(k, n), linear = matrix_new(1, k);
  for (int i = 0; i < k; i++) {
    vector_copy(n, ROW(r->rows, i), ROW(a, i));
    linear->v[i] = AT(r->rows, i, n) - matrix_form(inverse, ROW(a, i), q->c->v);
  }
  g_autoptr(Matrix) form = matrix_restricted(inverse, a);
  g_autoptr(GString) sum = g_string_new(NULL);
  for (int i = 0; i < k * k; i++) {
    g_autofree char *u = region_multiplier_tex(r, i / k), *v = region_multiplier_tex(r, i % k);
    g_autofree char *name = i / k == i % k ? tex_printf("%s^2", u) : tex_printf("%s%s", u, v);
    if (i / k <= i % k && fabs(form->v[i]) > 1e-14)
      tex_append_term(sum, -form->v[i] / (i / k == i % k ? 2 : 1), name);
  }
  g_autofree char *rest =
      combination_tex(r, linear->v, 1, q->constant - matrix_form(inverse, q->c->v, q->c->v) / 2);
  prose_add(prose, PROSE_TEXT, "$L$ is least at $x = -Q^{-1}(c + A^\\top\\lambda)$, which gives");
  prose_add(prose, PROSE_MATH, "\\max \\ %s %s %s", sum->str, sum->len && *rest != '-' ? "+" : "",
            rest);
}

static void state_dual_problem(DualityStudy *s) {
  const Region *r = s->problem->region;
  const Quadratic *q = s->problem->objective->f->quadratic;
  if (!q || !r->linear || !s->dual->convex || region_count(r) == 0 ||
      MAX(region_count(r), r->n) > SHOWN_MULTIPLIERS)
    return;
  g_autoptr(Matrix) inverse = matrix_inverse(q->q);
  Prose *prose = argument_state(&s->argument, &WRITE, "Dual problem",
                                quadratic_is_linear(q) ? "linear" : "quadratic", -1);
  if (inverse) {
    write_quadratic_dual(s, inverse, prose);
  } else {
    g_autofree char *objective = combination_tex(r, &AT(r->rows, 0, r->n), r->n + 1, q->constant);
    prose_add(prose, PROSE_TEXT,
              "$\\varphi$ is finite only where $\\nabla_x L$ can be 0, which gives");
    prose_add(prose, PROSE_MATH, "\\max \\ %s%s", objective,
              quadratic_is_linear(q) ? "" : " - \\frac{1}{2}x^\\top Qx");
    kkt_describe_stationarity(s->optimum->prover, r, s->problem->objective->f->gradient, prose);
  }
  if (r->m > 0)
    prose_add(prose, PROSE_MATH, "\\lambda \\ge 0");
}

static void state_conclusions(DualityStudy *s) {
  const Region *r = s->problem->region;
  const Optimum *o = s->optimum;
  if (region_count(r) == 1)
    prose_add(argument_state(&s->argument, &IMAGE, "The $(g, f)$ plane", "", -1), PROSE_TEXT,
              "Each $x$ gives a point $(g(x), f(x))$. The line of slope $%n$ is raised until it "
              "touches them. A gap opens "
              "when they lie over a dent at $g = 0$, which no such line can enter.",
              0 - s->w[0]);
  gboolean saddle = gap_of(s) == 0 && s->attained && isfinite(s->primal) &&
                    o->exists.verdict != VERDICT_NO && o->best >= 0;
  Prose *prose = argument_state(&s->argument, &SADDLE, "Saddle point",
                                saddle ? "found" : "none found", saddle);
  if (saddle)
    prose_add(prose, PROSE_GOOD,
              "$L(x^*, \\lambda) \\le %n \\le L(x, \\lambda^*)$ for all $x$ and all $\\lambda \\ge "
              "0$, with $x^* = %v$.",
              s->primal, r->n, optimum_candidate(o, o->best)->x);
  else
    prose_add(prose, PROSE_TEXT,
              "A saddle point needs both optima to be attained, with no gap between them.");
  g_autofree char *value = tex_printf("$%n$", s->problem->objective->sign * s->dual_value);
  answer(&s->argument.solution, argument_state(&s->argument, &SOLVE, "$v(D)$", value, -1));
}

static gboolean read_multipliers(DualityStudy *s, const Exercise *exercise, GError **error) {
  const Region *r = s->problem->region;
  const double *lambda = NULL, *mu = NULL;
  if (!exercise_point(exercise, "lambda", r->m, &lambda, error) ||
      !exercise_point(exercise, "mu", r->p, &mu, error))
    return FALSE;
  s->given = lambda || mu;
  s->w = vector_new(region_count(r));
  for (int i = 0; i < region_count(r); i++) {
    s->w[i] = i < r->m ? (lambda ? lambda[i] : 0) : mu ? mu[i - r->m] : 0;
    if (i < r->m && s->w[i] < 0)
      return exercise_fail(exercise, "lambda", error,
                           "entry %d is negative, but an inequality's multiplier is at least 0",
                           i + 1);
  }
  return TRUE;
}

/* Dragging the multipliers leaves the dual optimum as it is. */
static void solve_dual(DualityStudy *s, const Exercise *exercise, Job *job) {
  int count = region_count(s->problem->region);
  g_autofree char *key = problem_fingerprint(exercise);
  const double *known = key ? job_recall(job, key, NULL) : NULL;
  g_autofree double *found = known ? vector_dup(count + 2, known) : vector_new(count + 2);
  if (!known) {
    found[0] = dual_maximize(s->dual, s->optimum, found + 2, &s->attained);
    found[1] = s->attained;
  }
  if (key)
    job_remember(job, key, found, (count + 2) * sizeof(double));
  s->dual_value = found[0];
  s->attained = found[1] != 0;
  vector_copy(count, found + 2, s->best);
}

static Solution *solve(Exercise *exercise, Job *job, GError **error) {
  DualityStudy *s = argument_new(sizeof(DualityStudy), &CLASS);
  g_autoptr(Solution) solution = &s->argument.solution;
  s->problem = problem_read(exercise, error);
  if (!s->problem || !read_multipliers(s, exercise, error) ||
      !exercise_axes(exercise, s->problem->region->n, 2, s->axes, error))
    return NULL;
  const Region *r = s->problem->region;
  s->optimum = optimum_find(s->problem->task, job);
  s->dual = dual_new(s->optimum, job);
  s->best = vector_new(region_count(r));
  s->x = vector_new(r->n);
  state_primal(s);
  solve_dual(s, exercise, job);
  if (s->dual_value > s->primal)
    s->dual_value = s->primal;
  for (int i = 0; i < region_count(r) && !s->given; i++)
    s->w[i] = s->attained ? s->best[i] : s->best[i] * 4 / vector_max_norm(region_count(r), s->best);
  s->phi = dual_value(s->dual, s->w, FALSE, s->x);
  state_relaxation(s);
  state_dual_problem(s);
  state_conclusions(s);
  return g_steal_pointer(&solution);
}

const Topic DUALITY_TOPIC = {"duality", "Duality", ANALYSIS_ONLY, KEYS, solve};
