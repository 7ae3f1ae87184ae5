#include "solvers/foundations/optimality.h"

enum { SHOWN_CANDIDATES = 8 };

static const Key KEYS[] = {
    PROBLEM_KEYS,
    {"point", KEY_VECTOR, SECTION_PROBLEM, "Check the point",
     "A point at which to test the KKT conditions"},
    AXES_KEY,
    {NULL},
};

static const Line CONVEX = CLAIM_LINE("Is the problem convex?", ABOUT_PROBLEM);
static const Line EXISTS = CLAIM_LINE("Does an optimum exist?", ABOUT_PROBLEM);
static const Line SYSTEM =
    CLAIM_LINE("Write $\\nabla_x L = 0$, $\\lambda_i g_i = 0$, $\\lambda \\ge 0$", ABOUT_PROBLEM);
static const Line CASE = CLAIM_LINE("Solve it for each active set", ABOUT_CASE);
static const Line CLASSIFY = CLAIM_LINE("Classify each candidate", ABOUT_CANDIDATE);
static const Line COMPARE = CLAIM_LINE("Compare their values", ABOUT_ALL);
static const Line CHECK =
    CLAIM_LINE("At the point: is $-\\nabla f$ in the cone of the active gradients?", ABOUT_POINT);

static const char *const KIND_NAMES[] = {"undecided", "local minimum", "local maximum", "saddle"};

static double sign_of(const OptimalityStudy *study) {
  return study->problem->objective->sign;
}

PointKind candidate_kind(const OptimalityStudy *study, const Candidate *c) {
  return sign_of(study) > 0         ? c->kind
         : c->kind == POINT_MINIMUM ? POINT_MAXIMUM
         : c->kind == POINT_MAXIMUM ? POINT_MINIMUM
                                    : c->kind;
}

static void describe(const Solution *solution, Prose *prose) {
  objective_describe(((const OptimalityStudy *)solution)->problem->objective, prose);
}

static void detail(const Solution *solution, Prose *prose) {
  const Problem *problem = ((const OptimalityStudy *)solution)->problem;
  region_describe(problem->region, prose);
  objective_describe_derivatives(problem->objective, prose);
}

static void conclude(const OptimalityStudy *study, Prose *prose) {
  const Optimum *o = study->optimum;
  const char *letter = objective_letter(study->problem->objective),
             *optimum = sign_of(study) > 0 ? "minimum" : "maximum";
  int n = o->task.f->n;
  if (o->exists.verdict == VERDICT_NO) {
    prose_add(prose, PROSE_WARN, "There is no global %s%s.", optimum,
              o->infeasible  ? ": the region is empty"
              : o->unbounded ? ": the problem is unbounded"
                             : "");
    return;
  }
  if (o->best < 0) {
    prose_add(prose, PROSE_WARN, "No candidate was found.");
    return;
  }
  const Candidate *best = optimum_candidate(o, o->best);
  prose_add(prose, o->global ? PROSE_GOOD : PROSE_TEXT, "The %s %s is $%s %=$, at",
            o->global ? "global" : "best", o->global ? optimum : "candidate", letter,
            sign_of(study) * best->value);
  for (int k = 0, shown = 0; k < (int)o->candidates->len && shown < SHOWN_CANDIDATES; k++)
    if (optimum_candidate(o, k)->value <= best->value + 1e-10 * (1 + fabs(best->value)) && ++shown)
      prose_add(prose, PROSE_MATH, "x^* = \\mathbf{%v}", n, optimum_candidate(o, k)->x);
  for (int k = 0; o->directions && k < MIN(o->directions->rows, SHOWN_CANDIDATES); k++)
    prose_add(prose, PROSE_TEXT, "plus any multiple of $%v$.", n, ROW(o->directions, k));
  if (best->continuum && !o->directions)
    prose_add(prose, PROSE_TEXT, "and at infinitely many other points.");
}

static void answer(const Solution *solution, Prose *prose) {
  const OptimalityStudy *study = (const OptimalityStudy *)solution;
  const Optimum *o = study->optimum;
  conclude(study, prose);
  const double *w =
      o->best >= 0 && o->exists.verdict != VERDICT_NO ? optimum_candidate(o, o->best)->w : NULL;
  g_autofree char *multipliers = w ? multipliers_tex(o->task.region, w) : NULL;
  if (multipliers && *multipliers)
    prose_add(prose, PROSE_TEXT, "%s.", multipliers);
  prose_add(prose, PROSE_NOTE, "Convex: %s. Exists: %s. All KKT points listed: %s.",
            verdict_name(o->convex.verdict), verdict_name(o->exists.verdict),
            verdict_name(o->complete.verdict));
}

static void write_multipliers(const Region *r, const double *w, Json *json) {
  json_put_vector(json, "lambda", r->m, w);
  json_put_vector(json, "mu", r->p, w + r->m);
}

static void write_candidates(const OptimalityStudy *study, gboolean kkt, Json *json) {
  const Optimum *o = study->optimum;
  json_open_array(json, kkt ? "points" : "irregular_points");
  for (int k = 0; k < (int)o->candidates->len; k++) {
    const Candidate *c = optimum_candidate(o, k);
    if ((c->w != NULL) != kkt)
      continue;
    json_open_object(json, NULL);
    json_put_vector(json, "x", o->task.f->n, c->x);
    json_put_number(json, "f", sign_of(study) * c->value);
    if (c->w)
      write_multipliers(o->task.region, c->w, json);
    json_put_string(json, "kind", point_kind_name(candidate_kind(study, c)));
    json_put_bool(json, "continuum", c->continuum);
    json_close(json);
  }
  json_close(json);
}

static void write_result(const Solution *solution, Json *json) {
  const OptimalityStudy *study = (const OptimalityStudy *)solution;
  const Optimum *o = study->optimum;
  json_put_verdict(json, "convex", o->convex);
  json_put_verdict(json, "exists", o->exists);
  json_put_verdict(json, "complete", o->complete);
  write_candidates(study, TRUE, json);
  write_candidates(study, FALSE, json);
  if (o->best >= 0) {
    json_put_vector(json, "x", o->task.f->n, optimum_candidate(o, o->best)->x);
    json_put_number(json, "f", sign_of(study) * optimum_candidate(o, o->best)->value);
    json_put_string(json, "global",
                    verdict_name(o->global                         ? VERDICT_YES
                                 : o->exists.verdict == VERDICT_NO ? VERDICT_NO
                                                                   : VERDICT_UNKNOWN));
  }
  if (o->directions)
    json_put_matrix(json, "directions", o->directions->rows, o->directions->cols, o->directions->v);
  if (!study->point)
    return;
  json_open_object(json, "point");
  json_put_bool(json, "feasible", study->check.feasible);
  json_put_flags(json, "active", o->task.region->m, study->check.active);
  json_put_bool(json, "kkt", study->check.kkt);
  if (study->check.kkt)
    write_multipliers(o->task.region, study->check.w, json);
  json_put_verdict(json, "acq", study->acq);
  json_close(json);
}

static void clear(Solution *solution) {
  OptimalityStudy *study = (OptimalityStudy *)solution;
  argument_clear(&study->argument);
  optimum_free(study->optimum);
  problem_free(study->problem);
}

static const SolutionClass CLASS = {
    "Claim", "Constraints and derivatives", describe, detail, answer, write_result, clear};

static void state_system(OptimalityStudy *study) {
  const Optimum *o = study->optimum;
  const Region *r = o->task.region;
  Prose *prose = argument_state(&study->argument, &SYSTEM, "KKT system", "", -1);
  if (region_count(r) > 0)
    kkt_describe_lagrangian(o->prover, o->task, prose);
  kkt_describe(o->prover, r, o->task.f->gradient, prose);
}

static void state_candidates(OptimalityStudy *study) {
  const Optimum *o = study->optimum;
  for (int k = 0; k < (int)o->candidates->len; k++) {
    const Candidate *c = optimum_candidate(o, k);
    g_autofree char *claim = tex_printf("Candidate %d", k + 1);
    const char *kind = KIND_NAMES[candidate_kind(study, c)];
    Prose *prose = argument_state(&study->argument, &CLASSIFY, claim, kind, k);
    prose_add(prose, PROSE_TEXT, "At $%v$, $%s %=$. %s", o->task.f->n, c->x,
              objective_letter(study->problem->objective), sign_of(study) * c->value, c->why);
    prose_add(prose, c->kind == POINT_MINIMUM ? PROSE_GOOD : PROSE_TEXT, "Kind: \\textbf{%s}.",
              kind);
  }
  Prose *prose = argument_judge(&study->argument, &COMPARE, "Complete list", o->complete);
  if (o->global && o->convex.verdict != VERDICT_YES)
    prose_add(prose, PROSE_TEXT,
              "An optimum exists and must be a candidate, so it is the best one.");
  conclude(study, prose);
}

static void state_point(OptimalityStudy *study) {
  const Optimum *o = study->optimum;
  const Region *r = o->task.region;
  PointCheck c = study->check = point_check(o->prover, o->task, study->point);
  Prose *prose = argument_state(&study->argument, &CHECK, "The point",
                                !c.feasible ? "infeasible"
                                : c.kkt     ? "KKT point"
                                            : "not KKT",
                                -1);
  if (!c.feasible) {
    g_autofree char *name = region_name_tex(r, region_broken(r, study->point));
    prose_add(prose, PROSE_WARN, "$%v$ is not feasible: it breaks $%s$.", r->n, study->point, name);
    return;
  }
  study->acq = point_is_qualified(o->prover, r, c.active, study->point);
  if (!c.kkt && o->global && isfinite(c.residual) &&
      vector_distance(r->n, study->point, optimum_candidate(o, o->best)->x) < 1e-12 &&
      study->acq.verdict != VERDICT_YES)
    study->acq =
        prover_finds(o->prover, VERDICT_NO,
                     "It is a minimizer and no KKT point, which the qualification would rule out.");
  g_autofree char *set = index_set_tex(r->m, c.active), *multipliers = multipliers_tex(r, c.w);
  if (r->m > 0)
    prose_add(prose, PROSE_TEXT, "At $%v$ the active constraints are $%s$.", r->n, study->point,
              set);
  if (c.kkt)
    prose_add(prose, PROSE_GOOD, "It is a KKT point%s%s.", *multipliers ? ", with " : "",
              multipliers);
  else if (isfinite(c.residual))
    prose_add(prose, PROSE_WARN, "It is no KKT point: $-\\nabla f$ misses the cone by $%r$.",
              c.residual);
  else
    prose_add(prose, PROSE_WARN, "A function has no gradient there.");
  prose_add(prose, PROSE_NOTE, "Abadie's qualification: %s. %s", verdict_name(study->acq.verdict),
            study->acq.why);
}

static Solution *solve(Exercise *exercise, Job *job, GError **error) {
  OptimalityStudy *study = argument_new(sizeof(OptimalityStudy), &CLASS);
  g_autoptr(Solution) solution = &study->argument.solution;
  Problem *problem = study->problem = problem_read(exercise, error);
  if (!problem || !exercise_point(exercise, "point", problem->region->n, &study->point, error) ||
      !exercise_axes(exercise, problem->region->n, 2, study->axes, error))
    return NULL;
  Optimum *o = study->optimum = optimum_find(problem->task, job);
  argument_judge(&study->argument, &CONVEX, "Convex problem", o->convex);
  argument_judge(&study->argument, &EXISTS, "An optimum exists", o->exists);
  state_system(study);
  kkt_state_cases(&study->argument, &CASE, problem->region, &o->cases);
  state_candidates(study);
  if (study->point)
    state_point(study);
  return g_steal_pointer(&solution);
}

const Topic OPTIMALITY_TOPIC = {"optimality", "Optimality and KKT", ANALYSIS_ONLY, KEYS, solve};
