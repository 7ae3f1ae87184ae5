/* Is a given point a minimum? By the two auxiliary problems, and by the KKT conditions. */
#include "solvers/pareto/pareto.h"

#include "solvers/foundations/optimum.h"
#include "solvers/numeric/cone.h"

enum { SHOWN_OBJECTIVES = 4 };

static const Line TEST_MINIMUM =
    CLAIM_LINE("Maximize $\\sum \\varepsilon_i$ with $f_i(x) + \\varepsilon_i \\le f_i(x^*)$, "
               "$\\varepsilon \\ge 0$: a minimum gives 0",
               VIEW_POINT);
static const Line TEST_WEAK =
    CLAIM_LINE("Maximize the least $\\varepsilon_i$: a weak minimum gives 0", VIEW_POINT);
static const Line SOLVE =
    CLAIM_LINE("Solve $\\sum \\theta_i \\nabla f_i + \\sum \\lambda_j \\nabla g_j = 0$ with "
               "$\\theta, \\lambda \\ge 0$, $\\sum \\theta_i = 1$",
               VIEW_POINT);
static const Line CONCLUDE = CLAIM_LINE(
    "If the problem is convex: a weak minimum, and with $\\theta > 0$ a minimum", VIEW_POINT);

/* First tries θ = 1 + w > 0, and then any θ, whose sum is a last coordinate. */
static gboolean find_multipliers(Pareto *p) {
  const Region *r = p->space->region;
  int n = p->n, count = p->s + region_count(r);
  g_autoptr(Matrix) rows = matrix_new(count, n + 1);
  double target[MOST_PROBLEM_VARIABLES + 1] = {0}, size = 1e-3,
                                         *w = p->multipliers = vector_new(count);
  for (int i = 0; i < count; i++) {
    if (i < p->s || i >= p->s + r->m || region_value(r, i - p->s, p->point) == 0)
      function_gradient(i < p->s ? pareto_objective(p, i) : r->at[i - p->s].f, p->point,
                        ROW(rows, i));
    if (i < p->s) {
      vector_step(n, target, -1, ROW(rows, i), target);
      size = fmax(size, vector_norm(n, ROW(rows, i)));
    }
  }
  if (region_broken(r, p->point) >= 0 || !vector_is_finite(count * (n + 1), rows->v))
    return FALSE;
  double total = p->s;
  if (cone_fit(rows, p->s + r->m, target, w) <= 1e-8 * size && vector_max_norm(count, w) < 1e6) {
    for (int i = 0; i < p->s; i++)
      total += w[i]++;
    vector_scale(count, 1 / total, w, w);
    return TRUE;
  }
  memset(target, 0, sizeof target);
  target[n] = size;
  for (int i = 0; i < p->s; i++)
    AT(rows, i, n) = size;
  return cone_fit(rows, p->s + r->m, target, w) <= 1e-8 * size;
}

/* Then x is the only minimizer of the weighted sum. */
static gboolean lagrangian_curves_up(const Pareto *p) {
  const Region *r = p->space->region;
  g_autoptr(Matrix) hessian = matrix_new(p->n, p->n);
  double values[MOST_PROBLEM_VARIABLES];
  for (int i = 0; i < p->s + region_count(r); i++) {
    Function *f = i < p->s ? pareto_objective(p, i) : r->at[i - p->s].f;
    if (p->multipliers[i] > 1e-9 && function_is_smooth(f))
      function_accumulate(f, p->point, p->multipliers[i], NULL, hessian);
  }
  return matrix_eigen(hessian, values, NULL) && values[0] > 1e-9 * (1 + values[p->n - 1]);
}

static void judge_by_kkt(Pareto *p) {
  Prover *prover = p->prover;
  const Region *r = p->space->region;
  p->kkt = find_multipliers(p);
  p->weak = p->minimum =
      prover_finds(prover, VERDICT_UNKNOWN,
                   "The problem is not known to be convex, so a local argument proves nothing.");
  gboolean positive = TRUE, smooth = TRUE;
  for (int i = 0; i < p->s; i++) {
    positive &= p->multipliers[i] > 1e-9;
    smooth &= function_is_smooth(pareto_objective(p, i));
  }
  if (region_broken(r, p->point) >= 0) {
    p->weak = p->minimum = prover_finds(prover, VERDICT_NO, "The point is not feasible.");
  } else if (!p->kkt) {
    gboolean qualified =
        smooth &&
        point_is_qualified(prover, r,
                           point_check(prover, (Task){pareto_objective(p, 0), r}, p->point).active,
                           p->point)
                .verdict == VERDICT_YES;
    p->weak = p->minimum =
        qualified ? prover_finds(
                        prover, VERDICT_NO,
                        "A constraint qualification holds, so every weak minimum is a KKT point.")
                  : prover_finds(prover, VERDICT_UNKNOWN,
                                 "The KKT conditions need not hold at such a point.");
  } else if (p->convex.verdict == VERDICT_YES) {
    p->weak = prover_finds(prover, VERDICT_YES, "It is a KKT point of a convex problem.");
    p->minimum =
        positive ? prover_finds(prover, VERDICT_YES,
                                "It is a KKT point of a convex problem, with $\\theta > 0$.")
        : lagrangian_curves_up(p)
            ? prover_finds(prover, VERDICT_YES,
                           "It is the only minimizer of the sum with the weights $\\theta$.")
        : p->faces ? prover_finds(prover, VERDICT_NO,
                                  "Every minimum of a linear problem has some $\\theta > 0$, and "
                                  "this point has none.")
                   : prover_finds(prover, VERDICT_UNKNOWN,
                                  "Every $\\theta$ has a zero, which leaves it open.");
  }
}

static gboolean has_point(Pareto *p, const Exercise *exercise, GError **error) {
  double f[MOST_OBJECTIVES];
  if (!p->point && p->cloud->rows > 0) /* something to drag */
    p->point = p->cloud->v;
  if (p->point)
    pareto_image(p, p->point, f);
  return (p->point && vector_is_finite(p->s, f)) ||
         exercise_fail(exercise, "point", error,
                       "give a point at which all the objectives are defined");
}

/* Returns the optimal value. */
static double solve_auxiliary(Pareto *p, gboolean weak, const double *at, Finding *verdict) {
  const double ones[MOST_OBJECTIVES] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  p->dominating[weak].status = STATUS_INFEASIBLE; /* until a better point is found */
  if (verdict->verdict == VERDICT_YES)
    return 0;
  Outcome o = weak ? pareto_minimax(p, at, p->point) : pareto_weighted(p, ones, at, p->point);
  if (o.status == STATUS_UNBOUNDED) {
    *verdict = prover_finds(p->prover, VERDICT_NO, "The gain has no bound.");
    return INFINITY;
  }
  double least = INFINITY, sum = 0, scale = 1 + vector_max_norm(p->s, at);
  for (int i = 0; i < p->s; i++) {
    least = fmin(least, at[i] - o.f[i]);
    sum += at[i] - o.f[i];
  }
  /* On a curved boundary, a violation of δ can buy a gain of √δ. */
  double value = weak ? least : sum, noise = (weak || p->faces ? 1e-9 : 1e-5) * scale;
  if (region_broken(p->space->region, o.x) >= 0 || least < -1e-10 * scale || !(value > noise))
    return region_broken(p->space->region, p->point) >= 0 ? NAN : 0;
  *verdict = prover_finds(p->prover, VERDICT_NO, "$%v$ dominates it%s, with $f = %v$.", p->n, o.x,
                          weak ? " strictly" : "", p->s, o.f);
  if (!p->has_found)
    p->found = o;
  p->has_found = TRUE;
  p->dominating[weak] = o;

  return value;
}

static void warn_if_outside(const Pareto *p) {
  if (region_broken(p->space->region, p->point) >= 0)
    prose_add(p->summary, PROSE_WARN, "The point is not feasible.");
}

static gboolean run_test(Pareto *p, const Exercise *exercise, GError **error) {
  double at[MOST_OBJECTIVES];
  if (!has_point(p, exercise, error))
    return FALSE;
  pareto_image(p, p->point, at);
  judge_by_kkt(p);
  p->minimum_value = solve_auxiliary(p, FALSE, at, &p->minimum);
  p->weak_value = solve_auxiliary(p, TRUE, at, &p->weak);
  if (p->weak.verdict == VERDICT_NO && p->minimum.verdict != VERDICT_NO)
    p->minimum = p->weak;
  prose_add(p->summary, PROSE_TEXT, "At $%v$, $f = %v$.", p->n, p->point, p->s, at);
  warn_if_outside(p);
  for (int weak = 0; weak < 2; weak++) {
    const char *claim = weak ? "Weak minimum" : "Minimum";
    Prose *prose = argument_judge(&p->argument, weak ? &TEST_WEAK : &TEST_MINIMUM, claim,
                                  weak ? p->weak : p->minimum);
    g_array_index(p->argument.claims, Claim, p->argument.claims->len - 1).index = weak;
    for (int i = 0; i < MIN(p->s, SHOWN_OBJECTIVES); i++)
      prose_add(prose, PROSE_MATH, "%s + \\varepsilon_{%d} \\le %n",
                prover_tex(p->prover, pareto_objective(p, i)->expr), i + 1, at[i]);
    if (!isnan(weak ? p->weak_value : p->minimum_value))
      prose_add(prose, PROSE_TEXT, "Under these, the %s value is $%n$.",
                p->convex.verdict == VERDICT_YES ? "optimal" : "best found",
                weak ? p->weak_value : p->minimum_value);
    prose_add_verdict(p->summary, claim, weak ? p->weak : p->minimum);
  }
  return TRUE;
}

static gboolean run_kkt(Pareto *p, const Exercise *exercise, GError **error) {
  if (!has_point(p, exercise, error))
    return FALSE;
  judge_by_kkt(p);
  Prose *prose = argument_state(&p->argument, &SOLVE, "KKT point", p->kkt ? "yes" : "no", -1);
  g_autofree char *multipliers = multipliers_tex(p->space->region, p->multipliers + p->s);
  if (p->kkt)
    prose_add(prose, PROSE_GOOD, "$%v$ is a KKT point, with $\\theta = %v$%s%s.", p->n, p->point,
              p->s, p->multipliers, *multipliers ? " and " : "", multipliers);
  else
    prose_add(prose, PROSE_WARN, "At $%v$ the system has no solution.", p->n, p->point);
  prose_append(p->summary, prose);
  warn_if_outside(p);
  argument_judge(&p->argument, &CONCLUDE, "Weak minimum", p->weak);
  argument_judge(&p->argument, &CONCLUDE, "Minimum", p->minimum);
  prose_add_verdict(p->summary, "Minimum", p->minimum);
  prose_add_verdict(p->summary, "Weak minimum", p->weak);
  return TRUE;
}

static void write_result(const Pareto *p, Json *json) {
  const Region *r = p->space->region;
  json_put_vector(json, "point", p->n, p->point);
  json_put_verdict(json, "minimum", p->minimum);
  json_put_verdict(json, "weak_minimum", p->weak);
  json_put_bool(json, "kkt", p->kkt);
  if (p->kkt) {
    json_put_vector(json, "theta", p->s, p->multipliers);
    json_put_vector(json, "lambda", r->m, p->multipliers + p->s);
    json_put_vector(json, "mu", r->p, p->multipliers + p->s + r->m);
  }
  if (p->method->kind != PARETO_TEST)
    return;
  json_put_number(json, "minimum_value", p->minimum_value);
  json_put_number(json, "weak_value", p->weak_value);
  if (p->has_found)
    json_put_vector(json, "dominating", p->n, p->found.x);
}

const ParetoMethod TEST_METHOD = {{"test", "Test a point"}, PARETO_TEST, run_test, write_result};
const ParetoMethod PARETO_KKT_METHOD = {
    {"kkt", "KKT conditions"}, PARETO_KKT, run_kkt, write_result};
