/* What is found for every method: convexity, the front, the ideal point and existence. */
#include "solvers/pareto/pareto.h"

#include "solvers/expr/rewrite.h"
#include "solvers/input/problem.h"
#include "solvers/proof/confine.h"

enum { TRACE_STEPS = 32, CLOUD_SIZE = 1400, CLOUD_TRIES = 9000 };

static const Line CONVEX = CLAIM_LINE("Is the problem convex?", VIEW_PROBLEM);
static const Line EXISTS = CLAIM_LINE("Does a minimum exist?", VIEW_PROBLEM);

static Finding judge_convexity(Pareto *p) {
  Finding verdict = prover_finds(
      p->prover, VERDICT_YES,
      "The region and all objectives are convex, so the weights reach every weak minimum.");
  for (int i = 0; i < p->s && verdict.verdict != VERDICT_NO; i++) {
    g_autoptr(Prover) own =
        prover_new(p->space->region, NULL, pareto_objective(p, i)->expr, p->job);
    Finding found = problem_is_convex(own, pareto_objective(p, i));
    if (found.verdict != VERDICT_YES)
      verdict = prover_finds(p->prover, found.verdict,
                             "Take $f = f_{%d}$. %s Weights may miss a part of the front.", i + 1,
                             found.why);
  }
  return verdict;
}

static Faces *exact_faces(const Pareto *p) {
  g_autoptr(ExactMatrix) c = exact_matrix_new(p->s, p->n);
  for (int k = 0; k < p->s * p->n; k++) {
    const Quadratic *q = pareto_objective(p, k / p->n)->quadratic;
    if (!q || !quadratic_is_linear(q) || !p->space->region->linear || !isfinite(q->c->v[k % p->n]))
      return NULL;
    mpq_set_d(&c->v[k], q->c->v[k % p->n]);
    if (q->exact_c)
      mpq_set(&c->v[k], &q->exact_c->v[k % p->n]);
  }
  return faces_new(p->space->region, c, p->job);
}

Outcome pareto_solve_weights(const Pareto *p, const double *weights, const double *start) {
  if (!p->faces)
    return pareto_weighted(p, weights, NULL, start);
  g_autoptr(GBytes) face = pareto_face(p, weights);
  g_autoptr(Matrix) vertices = face ? face_part(p->faces, face, FALSE) : NULL;
  Outcome outcome = {.status = face ? STATUS_SOLVED : STATUS_UNBOUNDED};
  vector_copy(p->s, weights, outcome.weights);
  if (face)
    vector_copy(p->n, vertices->v, outcome.x);
  pareto_image(p, outcome.x, outcome.f);
  return outcome;
}

FaceFlags *pareto_face(const Pareto *p, const double *weights) {
  g_autoptr(ExactMatrix) exact = exact_matrix_new(1, p->s);
  for (int i = 0; i < p->s; i++)
    mpq_set(&exact->v[i], &expr_near(p->space->pool, weights[i])->number);
  return faces_solve(p->faces, exact->v);
}

/* Every way to share `left` parts of `whole` among the weights from i on. */
static void sweep_grid(Pareto *p, double *weights, int i, int left, int whole) {
  for (int parts = i + 1 == p->s ? left : 0; parts <= left && !job_cancelled(p->job); parts++) {
    weights[i] = (double)parts / whole;
    if (i + 1 < p->s) {
      sweep_grid(p, weights, i + 1, left - parts, whole);
      continue;
    }
    const Outcome *last = p->front->len > 0 ? outcome_at(p->front, p->front->len - 1) : NULL;
    Outcome outcome =
        pareto_solve_weights(p, weights, last && last->status == STATUS_SOLVED ? last->x : NULL);
    g_array_append_val(p->front, outcome);
  }
}

/* An exact sweep visits each breakpoint, and one weight between each two. */
static void sweep(Pareto *p) {
  double weights[MOST_OBJECTIVES] = {0};
  int whole = p->s == 2 && !p->faces ? job_effort(p->job, 20, 5)
              : p->s == 3            ? 6
              : p->s <= 5            ? 3
              : p->s <= 8            ? 2
                                     : 1;
  if (!p->faces || p->s > 2) {
    sweep_grid(p, weights, 0, whole, whole);
    return;
  }
  g_autoptr(Matrix) at = exact_matrix_round(p->faces->breakpoints);
  for (int k = 0; k < 2 * at->cols - 1; k++) {
    weights[0] = (at->v[k / 2] + at->v[(k + 1) / 2]) / 2;
    weights[1] = 1 - weights[0];
    Outcome outcome = pareto_solve_weights(p, weights, NULL);
    g_array_append_val(p->front, outcome);
  }
}

static gboolean is_beaten(const GArray *outcomes, const double *f) {
  for (guint k = 0; k < outcomes->len; k++) {
    const Outcome *other = outcome_at(outcomes, k);
    if (other->status == STATUS_SOLVED && other->f[0] <= f[0] + 1e-9 &&
        other->f[1] <= f[1] + 1e-9 && other->f[0] + other->f[1] < f[0] + f[1] - 1e-6)
      return TRUE;
  }
  return FALSE;
}

/* The least f₂ under each cap on f₁; a trace of f₁ in the objective keeps weak minima out. */
static void trace(Pareto *p) {
  double right = -INFINITY, weights[] = {1e-6, 1};
  Outcome end = pareto_weighted(p, weights, NULL, NULL);
  for (guint k = 1; k < p->front->len; k++)
    right = outcome_at(p->front, k)->status == STATUS_SOLVED
                ? fmax(right, outcome_at(p->front, k)->f[0])
                : right;
  right = end.status == STATUS_SOLVED ? end.f[0] : right;
  int steps = job_effort(p->job, TRACE_STEPS, 4);
  for (int k = steps; k > 0 && isfinite(right - p->ideal[0]) && !job_cancelled(p->job); k--) {
    end = pareto_weighted(
        p, weights,
        (double[]){p->ideal[0] + (right - p->ideal[0]) * pow((double)k / steps, 1.2), INFINITY},
        end.x);
    end.traced = TRUE;
    if (end.status == STATUS_SOLVED)
      g_array_append_val(p->traced, end);
  }
  for (guint k = p->traced->len; k-- > 0;)
    if (is_beaten(p->traced, outcome_at(p->traced, k)->f) ||
        is_beaten(p->front, outcome_at(p->traced, k)->f))
      g_array_remove_index(p->traced, k);
}

static void cloud_box(const Pareto *p, double *low, double *high) {
  const Matrix *samples = prover_samples(p->prover);
  int far = is_confined(p->prover, NULL) ? samples->rows : MIN(samples->rows, 4);
  for (int j = 0; j < p->n; j++) {
    low[j] = high[j] = samples->v[j];
    for (int k = 0; k < far + (int)p->front->len; k++) {
      const Outcome *o = k < far ? NULL : outcome_at(p->front, k - far);
      double x = !o ? AT(samples, k, j) : o->status == STATUS_SOLVED ? o->x[j] : low[j];
      low[j] = fmin(low[j], x);
      high[j] = fmax(high[j], x);
    }
    double margin = 0.3 * (high[j] - low[j]) + (far < samples->rows);
    low[j] = fmax(low[j] - margin, p->prover->box[j].low);
    high[j] = fmin(high[j] + margin, p->prover->box[j].high);
  }
}

/* A low-discrepancy sequence in a box around the front, of which the feasible points stay. */
static void fill_cloud(Pareto *p) {
  const Matrix *samples = prover_samples(p->prover);
  double low[MOST_PROBLEM_VARIABLES], high[MOST_PROBLEM_VARIABLES], root = 2;
  p->cloud = matrix_new(CLOUD_SIZE + samples->rows, p->n);
  p->cloud->rows = 0;
  if (samples->rows == 0)
    return;
  cloud_box(p, low, high);
  g_autoptr(Affine) plane = region_affine(p->space->region, NULL, NULL);
  for (int k = 0; k < 30; k++)
    root = pow(1 + root, 1.0 / (p->n + 1));
  double strides[MOST_PROBLEM_VARIABLES];
  for (int j = 0; j < p->n; j++)
    strides[j] = pow(root, -1 - j);
  for (int k = 0; k < CLOUD_TRIES && p->cloud->rows < CLOUD_SIZE; k++) {
    double *x = ROW(p->cloud, p->cloud->rows);
    for (int j = 0; j < p->n; j++)
      x[j] = low[j] + (high[j] - low[j]) * (0.5 + k * strides[j] - (int)(0.5 + k * strides[j]));
    if (p->space->region->p > 0)
      affine_complete(plane, x);
    p->cloud->rows += region_broken(p->prover->region, x) < 0;
  }
  for (int k = 0, sparse = p->cloud->rows < samples->rows; sparse && k < samples->rows; k++)
    vector_copy(p->n, ROW(samples, k), ROW(p->cloud, p->cloud->rows++));
}

static Finding judge_existence(Pareto *p, const Expr *sum, Finding empty) {
  Prover *prover = p->prover;
  if (p->empty)
    return prover_finds(prover, VERDICT_NO, "The region is empty. %s", empty.why);
  if (p->faces)
    return p->faces->minima->len > 0
               ? prover_finds(prover, VERDICT_YES,
                              "Some positive weights give a linear problem that has a solution.")
               : prover_finds(prover, VERDICT_NO,
                              "The linear problem is unbounded for all positive weights.");
  /* The picture does not depend on this verdict, so a preview leaves it unknown. */
  gboolean closed = empty.verdict == VERDICT_NO && job_effort(p->job, TRUE, FALSE);
  for (int i = 0; i < p->s && closed; i++)
    closed = task_is_continuous((Task){pareto_objective(p, i), p->space->region}, p->job);
  if (closed && is_confined(prover, NULL))
    return prover_finds(
        prover, VERDICT_YES,
        "The objectives are continuous, and the region is closed, bounded and not empty.");
  for (int i = 0; i < p->s && closed; i++)
    if (is_confined(prover, pareto_objective(p, i)->expr))
      return prover_finds(prover, VERDICT_YES,
                          "The objectives are continuous, the region is closed, and $f_{%d}$ has a "
                          "bounded sublevel set in it.",
                          i + 1);
  if (closed && is_confined(prover, sum))
    return prover_finds(prover, VERDICT_YES,
                        "The sum of the objectives is coercive on a closed region, and its "
                        "minimizer is a minimum.");
  return prover_finds(prover, VERDICT_UNKNOWN,
                      "No objective was shown to have a bounded sublevel set on a closed region.");
}

static void find_ideal(Pareto *p) {
  for (guint k = 0; k < p->front->len * p->s; k++) {
    const Outcome *o = outcome_at(p->front, k / p->s);
    if (o->weights[k % p->s] == 1)
      p->ideal[k % p->s] = o->status == STATUS_SOLVED      ? o->f[k % p->s]
                           : o->status == STATUS_UNBOUNDED ? -INFINITY
                                                           : NAN;
  }
}

/* Dragging a point or the weights leaves the front as it is.  */
static void find_front(Pareto *p, const Exercise *exercise) {
  g_autofree char *key = problem_fingerprint(exercise);
  gsize size = 0;
  const Outcome *known = key ? job_recall(p->job, key, &size) : NULL;
  for (gsize k = 0; k < size / sizeof(Outcome); k++)
    g_array_append_val(known[k].traced ? p->traced : p->front, known[k]);
  if (!known)
    sweep(p);
  find_ideal(p);
  if (known)
    return;
  if (p->s == 2 && p->convex.verdict != VERDICT_YES && p->method->kind == PARETO_WEIGHTS)
    trace(p);
  g_autoptr(GArray) all = g_array_copy(p->front);
  g_array_append_vals(all, p->traced->data, p->traced->len);
  if (key)
    job_remember(p->job, key, all->data, all->len * sizeof(Outcome));
}

void pareto_survey(Pareto *p, const Exercise *exercise) {
  const Expr *sum = expr_integer(p->space->pool, 0);
  for (int i = 0; i < p->s; i++) {
    sum = expr_add(p->space->pool, sum, pareto_objective(p, i)->expr);
    p->ideal[i] = -INFINITY;
  }
  p->prover = prover_new(p->space->region, NULL, sum, p->job);
  Finding empty = set_is_empty(p->prover);
  p->empty = empty.verdict == VERDICT_YES;
  p->convex = judge_convexity(p);
  p->faces = p->empty ? NULL : exact_faces(p);
  if (!p->empty)
    find_front(p, exercise);
  fill_cloud(p);
  p->exists = judge_existence(p, sum, empty);
  argument_judge(&p->argument, &CONVEX, "Convex problem", p->convex);
  argument_judge(&p->argument, &EXISTS, "A minimum exists", p->exists);
}
