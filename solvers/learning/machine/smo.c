/* Sequential minimal optimization: improve the dual two multipliers at a time. */
#include "solvers/learning/machine/internal.h"
#include "solvers/learning/machine/pairs.h"
#include "solvers/learning/machine/scans.h"

#include <math.h>

/* Every iteration is kept up to here, and later only one in a fifth of their number. */
enum { FULLY_KEPT = 500, KEPT_OF_LARGE = 60, SPARSENESS = 5, MOST_FREE_TO_FINISH = 150 };
enum { B_AFTER = MOVE_FACTS, EXTRAS };

typedef struct {
  int k;
  double lambda;
} Change;

static const double *row_of(const Machine *machine, int row) {
  return table_row(machine->learning.solution.table, row);
}

static void explain_start(const Solution *solution, Step step, Prose *prose) {
  prose_add(prose, PROSE_TEXT,
            "All multipliers are zero. That is feasible for the dual, and gives $w = 0$.");
}

static void explain_pick(const Solution *solution, Step step, Prose *prose) {
  const Machine *machine = (const Machine *)solution;
  const double *row = row_of(machine, step.row);
  int focus[2];
  machine_focus(machine, step, focus);
  if (step.row > 0 &&
      row[machine->at.iteration] > row_of(machine, step.row - 1)[machine->at.iteration] + 1)
    prose_add(prose, PROSE_NOTE,
              "The run is long, so the iterations just before this one were not kept.");
  prose_add(prose, PROSE_MATH, "\\text{KKT violation} = %r %s %n", row[machine->at.violation],
            row[machine->at.violation] < machine->tolerance ? "<" : "\\ge", machine->tolerance);
  if (focus[0] >= 0)
    prose_add(
        prose, PROSE_TEXT,
        "Point %d asks for the highest $b$. Of those that ask for a lower one, point %d promises "
        "the greatest gain.",
        point_number(machine, focus[0]), point_number(machine, focus[1]));
  else if (row[machine->at.violation] < machine->tolerance)
    prose_add(prose, PROSE_GOOD, "One $b$ now suits every point, so SMO stops.");
  else
    prose_add(prose, PROSE_TEXT, "SMO is gaining too slowly here, and hands over.");
}

static void explain_move(const Solution *solution, Step step, Prose *prose) {
  const Machine *machine = (const Machine *)solution;
  const double *extra = row_of(machine, step.row) + machine->at.extra;
  int focus[2];
  machine_focus(machine, step, focus);
  if (isfinite(extra[WANTED]))
    prose_add(prose, PROSE_MATH,
              "\\delta = \\frac{e_i - e_j}{K_{ii} + K_{jj} - 2K_{ij}} = \\frac{%r}{%r} = %r",
              extra[PARTNER_GAP], extra[CURVATURE], extra[WANTED]);
  else
    prose_add(prose, PROSE_TEXT, "The dual has no maximum along this pair.");
  if (extra[TAKEN] < extra[WANTED])
    prose_add(prose, PROSE_TEXT,
              "A multiplier reaches its bound first, so the step is clipped to $%r$.",
              extra[TAKEN]);
  for (int k = 0; k < 2; k++) {
    g_autofree char *name = multiplier_tex(machine, focus[k]);
    prose_add(prose, PROSE_MATH, "%s: %n \\to \\mathbf{%n}", name, extra[OLD_I + k],
              extra[NEW_I + k]);
  }
  prose_add(prose, PROSE_NOTE, "$e_i$ is the $b$ that would put point $i$ exactly on %s.",
            machine->regression ? "the edge of the tube" : "its margin");
}

static const Line START = {"$\\lambda = 0$", explain_start, MACHINE_BEFORE};
static const Line PICK = {
    "Pick a pair $i, j$ that violates the KKT conditions; stop if there is none", explain_pick,
    MACHINE_BEFORE};
static const Line MOVE = {
    "Maximize the dual over $\\lambda_i, \\lambda_j$, clipped to their bounds", explain_move,
    MACHINE_AFTER};

/* `kept` holds the multipliers of the last row. */
static double *record(Machine *machine, const Pairs *pairs, double *kept) {
  enum { BLOCK = 64 };
  const MachineProblem *p = pairs->p;
  int free;
  double b = pairs_estimate_b(pairs, &free);
  Totals sum = scan_totals(p->m, p->s, pairs->lambda, p->t, pairs->e, b);
  for (int first = 0; first < p->m; first += BLOCK) {
    int end = MIN(first + BLOCK, p->m);
    if (memcmp((const char *)(pairs->lambda + first), (const char *)(kept + first),
               (end - first) * sizeof(double)) == 0)
      continue;
    for (int k = first; k < end; k++)
      if (pairs->lambda[k] != kept[k])
        g_array_append_vals(machine->changes, (&(Change){k, kept[k] = pairs->lambda[k]}), 1);
  }
  double *row = table_add_row(machine->learning.solution.table);
  row[machine->at.iteration] = machine->learning.solution.iterations;
  row[machine->at.violation] = fmax(pairs->highest - pairs->lowest, 0);
  row[machine->at.dual] = sum.linear - sum.square / 2;
  row[machine->at.primal] = isfinite(p->c) ? sum.square / 2 + p->c * sum.slack : NAN;
  row[machine->at.b] = b;
  row[machine->at.changes] = machine->changes->len;
  solution_did(&machine->learning.solution, &START, machine->learning.solution.iterations == 0);
  solution_did(&machine->learning.solution, &PICK, 1);
  return row;
}

static void record_move(Machine *machine, const Pairs *pairs, double *row, double *extra) {
  int free;
  extra[B_AFTER] = pairs_estimate_b(pairs, &free);
  vector_copy(EXTRAS, extra, row + machine->at.extra);
  solution_did(&machine->learning.solution, &MOVE, 1);
}

/* With many points and the Gaussian kernel, iterations are cheap beside the exact finish. */
static int patience(const MachineProblem *p, Job *job) {
  double each = p->kernel.kind == KERNEL_GAUSSIAN && p->m > 500 ? 500 : 30;
  int full = (int)fmin(isfinite(p->c) ? 2000 + each * p->m : 1000 + 2.0 * p->m, 1e9);
  return job_effort(job, full, 4 * MIN(p->m, full / 4));
}

/* Far more iterations than a well-scaled problem takes, with few enough free multipliers to finish.
 */
static gboolean crawls(const Machine *machine, const Pairs *pairs, int iterations, Job *job) {
  int free;
  if (iterations == 0 || iterations % patience(pairs->p, job) != 0 ||
      machine->negative_eigenvalue < 0)
    return FALSE;
  pairs_estimate_b(pairs, &free);
  return free <= MOST_FREE_TO_FINISH || pairs->p->kernel.kind <= KERNEL_POLYNOMIAL;
}

static RunEnd iterate(Machine *machine, Pairs *pairs, Job *job) {
  int *iterations = &machine->learning.solution.iterations, period = patience(pairs->p, job);
  g_autofree double *kept = vector_new(pairs->p->m);
  double first = pairs_find_violation(pairs);
  for (int next_kept = 0;;) {
    double violation = pairs->highest - pairs->lowest, extra[EXTRAS];
    gboolean limit = *iterations >= machine->max_iterations || job_cancelled(job);
    if (!(violation >= machine->tolerance) || limit || crawls(machine, pairs, *iterations, job)) {
      record(machine, pairs, kept);
      return violation < machine->tolerance ? RUN_CONVERGED : limit ? RUN_LIMIT : RUN_STUCK;
    }
    double *row = *iterations >= next_kept ? record(machine, pairs, kept) : NULL;
    pairs_pick_partner(pairs);
    int i = pairs->i, j = pairs->j;
    if (!pairs_move(pairs, extra)) {
      if (!row)
        record(machine, pairs, kept);
      return RUN_STUCK;
    }
    pairs_find_violation(pairs);
    if (row) {
      row[machine->at.i] = i + 1;
      row[machine->at.j] = j + 1;
      record_move(machine, pairs, row, extra);
      next_kept =
          *iterations + (*iterations < (pairs->p->m > SKIMMED_PROBLEM ? KEPT_OF_LARGE : FULLY_KEPT)
                             ? 1
                             : *iterations / SPARSENESS);
      job_report(job, log(first / violation) / log(first / machine->tolerance));
    }
    /* Kept rows and the stopping test see all points; the iterations between them need not. */
    int until =
        MIN(MIN(next_kept, *iterations + period - *iterations % period), machine->max_iterations);
    ++*iterations;
    int skimmed = pairs_skim(pairs, until - *iterations, machine->tolerance, job);
    if (skimmed > 0)
      pairs_find_violation(pairs);
    *iterations += skimmed;
  }
}

RunEnd smo_run(Machine *machine, double *lambda, Job *job) {
  const MachineProblem *p = &machine->problem;
  Table *table = machine->learning.solution.table;
  machine->at.iteration = table_add_numbering(table, "iteration");
  machine->at.i = table_add_field(table, FIELD_INTEGER, "i", machine->regression ? NULL : "i");
  machine->at.j = table_add_field(table, FIELD_INTEGER, "j", machine->regression ? NULL : "j");
  machine->at.violation = table_add_field(table, FIELD_NUMBER, "violation", "\\text{violation}");
  machine->at.dual = table_add_field(table, FIELD_NUMBER, "dual", "\\text{dual}");
  machine->at.primal =
      table_add_field(table, FIELD_NUMBER, "primal", isfinite(p->c) ? "\\text{primal}" : NULL);
  machine->at.b = table_add_field(table, FIELD_NUMBER, "b", NULL);
  machine->at.changes = table_add_field(table, FIELD_INTEGER, NULL, NULL);
  machine->at.extra = table_add_vector(table, NULL, EXTRAS, NULL);
  machine->changes = g_array_new(FALSE, FALSE, sizeof(Change));
  solution_add_lines(&machine->learning.solution, (const Line *[]){&START, &PICK, &MOVE, NULL});

  g_autofree double *e = vector_dup(p->m, p->t);
  g_auto(Pairs) pairs = pairs_begin(p, lambda, e);
  return iterate(machine, &pairs, job);
}

void smo_replay(const Machine *machine, Step step, gboolean after, Model *model) {
  const double *row = row_of(machine, step.row), *extra = row + machine->at.extra;
  for (guint k = 0; k < (guint)row[machine->at.changes]; k++) {
    const Change *change = &g_array_index(machine->changes, Change, k);
    model->lambda[change->k] = change->lambda;
  }
  model->b = after ? extra[B_AFTER] : row[machine->at.b];
  if (after) {
    model->lambda[(int)row[machine->at.i] - 1] = extra[NEW_I];
    model->lambda[(int)row[machine->at.j] - 1] = extra[NEW_J];
  }
  model_derive_w(model);
}
