#include "solvers/foundations/functions.h"

#include "solvers/expr/print.h"
#include "solvers/input/objective.h"

static const Key KEYS[] = {
    {"function", KEY_TEXT, .label = "Function", .help = "The function to study"},
    {"subject to", KEY_LINES, .label = "Domain",
     .help = "Constraints, one a line; they may be strict"},
    {"point", KEY_VECTOR, SECTION_PROBLEM, "Point $x$",
     "Where to take the derivatives and the tangent"},
    {"chord", KEY_VECTOR, SECTION_PROBLEM, "Chord to $y$",
     "The other end of a chord from the point"},
    {"level", KEY_NUMBER, SECTION_PROBLEM, "Level $k$",
     "The sublevel set to shade; that of the point when absent", .slider = {-10, 10}},
    AXES_KEY,
    {NULL},
};

static const struct {
  const char *claim, *member;
  Line line;
} QUESTIONS[ON_POINT] = {
    {"Convex domain", "convex_domain", CLAIM_LINE("The domain is a convex set", ON_DOMAIN)},
    {"Convex", "convex", CLAIM_LINE("Convex: no chord lies below the graph", ON_CONVEX)},
    {"Strictly convex", "strictly_convex",
     CLAIM_LINE("Strictly: every chord lies above it", ON_STRICT)},
    {"Strongly convex", "strongly_convex",
     CLAIM_LINE("Strongly: $f - \\frac{\\tau}{2}\\|x\\|^2$ is convex for some $\\tau > 0$",
                ON_STRONG)},
    {"Concave", "concave", CLAIM_LINE("Concave: $-f$ is convex", ON_CONCAVE)},
    {"Quasiconvex", "quasiconvex",
     CLAIM_LINE("Quasiconvex: every sublevel set is convex", ON_QUASI)},
    {"Coercive", "coercive",
     CLAIM_LINE("Coercive: $f \\to +\\infty$ as $\\|x\\| \\to \\infty$", ON_COERCIVE)}};
static const Line AT_POINT =
    CLAIM_LINE("At $x$: $f(y) \\ge f(x) + \\nabla f(x)^\\top(y - x)$?", ON_POINT);

static Objective as_objective(const FunctionStudy *study) {
  return (Objective){study->space->pool, study->space->variables, study->subject.f->expr,
                     study->subject.f, 1};
}

static void describe(const Solution *solution, Prose *prose) {
  Objective objective = as_objective((const FunctionStudy *)solution);
  objective_describe(&objective, prose);
}

static void detail(const Solution *solution, Prose *prose) {
  Objective objective = as_objective((const FunctionStudy *)solution);
  objective_describe_derivatives(&objective, prose);
}

static void answer(const Solution *solution, Prose *prose) {
  const FunctionStudy *study = (const FunctionStudy *)solution;
  for (int k = ON_CONVEX; k < ON_POINT; k++) {
    if (k == ON_STRONG && isfinite(study->tau))
      prose_add(prose, PROSE_GOOD, "Strongly convex: \\textbf{yes}, $\\tau %=$.", study->tau);
    else
      prose_add_verdict(prose, QUESTIONS[k].claim, study->findings[k]);
  }
}

static void write_result(const Solution *solution, Json *json) {
  const FunctionStudy *study = (const FunctionStudy *)solution;
  Function *f = study->subject.f;
  g_autofree double *values = vector_new(f->n);
  for (int k = 0; k < ON_POINT; k++)
    json_put_verdict(json, QUESTIONS[k].member, study->findings[k]);
  if (isfinite(study->tau))
    json_put_number(json, "tau", study->tau);
  if (f->quadratic && matrix_eigen(f->quadratic->q, values, NULL))
    json_put_vector(json, "eigenvalues", f->n, values);
  if (!study->point_given)
    return;
  g_autoptr(Matrix) hessian = function_hessian(f, study->point);
  function_gradient(f, study->point, values);
  json_put_number(json, "value", function_value(f, study->point));
  json_put_vector(json, "gradient", f->n, values);
  json_put_matrix(json, "hessian", f->n, f->n, hessian->v);
}

static void clear(Solution *solution) {
  FunctionStudy *study = (FunctionStudy *)solution;
  argument_clear(&study->argument);
  prover_free(study->subject.prover);
  space_free(study->space);
}

static const SolutionClass CLASS = {"Claim", "Derivatives", describe, detail,
                                    answer,  write_result,  clear};

static void state_point(FunctionStudy *study) {
  Function *f = study->subject.f;
  int n = f->n;
  const double *x = study->point, *y = study->second;
  g_autofree char *value = tex_printf("$f %=$", function_value(f, x));
  gboolean defined = isfinite(function_value(f, x));
  Prose *prose = argument_state(&study->argument, &AT_POINT, "At the point",
                                defined ? value : "undefined", -1);
  if (!defined || region_broken(study->space->region, x) >= 0)
    prose_add(prose, PROSE_WARN, "$x = %v$ is outside the domain.", n, x);
  if (!defined)
    return;
  if (expr_has_kink_at(f->expr, n, x))
    prose_add(prose, PROSE_WARN,
              "$f$ may have a kink here. What follows is the mean of its two sides.");
  g_autoptr(Matrix) hessian = function_hessian(f, x), work = matrix_new(2, n);
  function_gradient(f, x, ROW(work, 0));
  prose_add(prose, PROSE_TEXT, "At $x = %v$, %s and $\\nabla f = %v$.", n, x, value, n,
            ROW(work, 0));
  prose_add(prose, PROSE_MATH, "\\nabla^2 f = %m", hessian);
  if (n > 1 && matrix_eigen(hessian, ROW(work, 1), NULL))
    prose_add(prose, PROSE_TEXT, "Its eigenvalues are $%v$.", n, ROW(work, 1));
  double tangent =
             function_value(f, x) + vector_dot(n, ROW(work, 0), y) - vector_dot(n, ROW(work, 0), x),
         there = function_value(f, y);
  if (isfinite(tangent + there))
    prose_add(prose, there < tangent - 1e-9 * (1 + fabs(there)) ? PROSE_WARN : PROSE_NOTE,
              "At $y$ the tangent has reached $%n$, and $f$ is $%n$.", tangent, there);
}

static void judge(FunctionStudy *study) {
  Subject *s = &study->subject;
  Finding *found = study->findings;
  found[ON_DOMAIN] = s->domain = domain_is_convex(s->prover, s->f);
  found[ON_CONVEX] = function_is_convex(s, 1);
  found[ON_STRICT] = function_is_strictly_convex(s, found[ON_CONVEX]);
  found[ON_STRONG] =
      function_is_strongly_convex(s, found[ON_CONVEX], found[ON_STRICT], &study->tau);
  if (found[ON_STRONG].verdict == VERDICT_YES && found[ON_STRICT].verdict != VERDICT_YES)
    found[ON_STRICT] =
        prover_finds(s->prover, VERDICT_YES, "It is strongly convex, as the next step shows.");
  found[ON_CONCAVE] = function_is_convex(s, -1);
  found[ON_QUASI] = function_is_quasiconvex(s, found[ON_CONVEX]);
  found[ON_COERCIVE] = function_is_coercive(s, found[ON_CONVEX], found[ON_STRONG]);
  for (int k = region_count(s->prover->region) > 0 ? ON_DOMAIN : ON_CONVEX; k < ON_POINT; k++) {
    Prose *prose =
        argument_judge(&study->argument, &QUESTIONS[k].line, QUESTIONS[k].claim, found[k]);
    if (k == ON_DOMAIN)
      region_describe(s->prover->region, prose);
    if ((k == ON_CONVEX || k == ON_CONCAVE) && strstr(found[k].why, "part by part"))
      describe_rules(s->prover, s->f->expr, prose);
    if (k == ON_CONVEX && s->f->quadratic && s->f->expr->degree == 2)
      prose_add(prose, PROSE_MATH, "\\nabla^2 f = %m", s->f->quadratic->q);
  }
}

/* A refuting chord is the best one to start from; else two simple points of the domain. */
static void choose_chord(FunctionStudy *study) {
  Prover *p = study->subject.prover;
  Finding refuted = study->findings[ON_CONVEX];
  const Matrix *samples = prover_samples(p);
  const double *ends[2] = {NULL, NULL}, *origin = prover_keep(p, vector_new(p->n));
  for (int k = samples->rows > 3, found = 0; k < samples->rows && found < 2; k++)
    if (isfinite(function_value(study->subject.f, ROW(samples, k))))
      ends[found++] = ROW(samples, k);
  if (refuted.a && !refuted.is_ray) {
    ends[0] = refuted.a;
    ends[1] = refuted.b;
  }
  study->point = study->point ? study->point : ends[0] ? ends[0] : origin;
  if (ends[1] && vector_distance(p->n, ends[1], study->point) == 0)
    ends[1] = ends[0];
  study->second = study->second ? study->second : ends[1] ? ends[1] : origin;
}

static Solution *solve(Exercise *exercise, Job *job, GError **error) {
  if (!exercise_text(exercise, "function")) {
    exercise_fail(exercise, "function", error, "there is no function yet; give one for 'function'");
    return NULL;
  }
  FunctionStudy *study = argument_new(sizeof(FunctionStudy), &CLASS);
  g_autoptr(Solution) solution = &study->argument.solution;
  Space *space = study->space = space_read(exercise, (const char *[]){"function", NULL},
                                           (const char *[]){"subject to", NULL}, 0, TRUE, error);
  if (!space || !exercise_point(exercise, "point", space->region->n, &study->point, error) ||
      !exercise_point(exercise, "chord", space->region->n, &study->second, error) ||
      !exercise_axes(exercise, space->region->n, 2, study->axes, error) ||
      (space->functions->len == 0 &&
       !exercise_fail(exercise, "function", error, "there is no formula here")))
    return NULL;
  Function *f = space->functions->pdata[0];
  study->point_given = study->point != NULL;
  study->subject = (Subject){prover_new(space->region, NULL, f->expr, job), f};
  judge(study);
  choose_chord(study);
  state_point(study);
  return g_steal_pointer(&solution);
}

const Topic CONVEX_FUNCTIONS_TOPIC = {"convex-functions", "Convex functions", ANALYSIS_ONLY, KEYS,
                                      solve};
