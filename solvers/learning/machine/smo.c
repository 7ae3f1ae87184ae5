/* Sequential minimal optimization: improve the dual two multipliers at a time.
 *
 * With eₖ = tₖ − wᵀφ(xₖ), the KKT conditions say that some b is at least every eₖ whose sₖλₖ can
 * rise, and at most every eₖ whose sₖλₖ can fall. The violation is by how much those overlap. */
#include "solvers/learning/machine/internal.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* Every iteration is kept up to here, and later only one in a hundredth of their number. */
enum { FULLY_KEPT = 500, MOST_FREE_TO_FINISH = 150, SHORTLIST = 512 };
enum { CURVATURE, WANTED, TAKEN, OLD_I, OLD_J, NEW_I, NEW_J, PARTNER_GAP, B_AFTER, EXTRAS };

typedef struct {
  int k;
  double lambda;
} Change;

typedef struct {
  Machine *machine;
  const MachineProblem *p;
  KernelCache *cache;
  double *lambda, *kept, *e, *diagonal;
  /* 0 where sₖλₖ can rise (fall), else −∞ (+∞). Added to e, they spare the scans a branch. */
  double *up, *down;
  const int *list; /* the multipliers in play, whose e is kept up to date */
  int listed, i, j;
  double highest, lowest; /* eᵢ, and the least e that can fall */
} Smo;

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

/* How far sₖλₖ can move in a direction. */
static double room(const Smo *smo, int k, double direction) {
  return smo->p->s[k] == direction ? smo->p->c - smo->lambda[k] : smo->lambda[k];
}

static void note_room(Smo *smo, int k) {
  smo->up[k] = room(smo, k, 1) > 0 ? 0 : -INFINITY;
  smo->down[k] = room(smo, k, -1) > 0 ? 0 : INFINITY;
}

static void find_violation(Smo *smo) {
  double highest = -INFINITY, lowest = INFINITY;
  for (int at = 0; at < smo->listed; at++) {
    int k = smo->list[at];
    if (smo->e[k] + smo->up[k] > highest) {
      highest = smo->e[k];
      smo->i = k;
    }
    if (smo->e[k] + smo->down[k] < lowest) {
      lowest = smo->e[k];
      smo->j = k;
    }
  }
  smo->highest = highest;
  smo->lowest = lowest;
}

static double curvature(const Smo *smo, const double *row_i, int point_i, int point) {
  return smo->diagonal[point_i] + smo->diagonal[point] - 2 * row_i[point];
}

/* The second-order rule of Fan, Chen and Lin (2005). */
static void pick_partner(Smo *smo) {
  int points = smo->p->x->rows, point_i = smo->i % points;
  const double *row_i = kernel_cache_row(smo->cache, point_i);
  double best = 0;
  for (int at = 0; at < smo->listed; at++) {
    int k = smo->list[at];
    int point = k < points ? k : k - points;
    double gap = smo->highest - (smo->e[k] + smo->down[k]);
    double gain = gap * fabs(gap) / MAX(curvature(smo, row_i, point_i, point), 1e-300);
    if (gain > best) {
      best = gain;
      smo->j = k;
    }
  }
}

static void shift(Smo *smo, int k, double direction, double step) {
  gboolean rises = smo->p->s[k] == direction;
  smo->lambda[k] = step >= room(smo, k, direction) ? (rises ? smo->p->c : 0)
                                                   : smo->lambda[k] + (rises ? step : -step);
  note_room(smo, k);
}

/* FALSE when nothing bounds the step. */
static gboolean move_pair(Smo *smo, double *extra) {
  int i = smo->i, j = smo->j, points = smo->p->x->rows;
  const double *row_i = kernel_cache_row(smo->cache, i % points),
               *row_j = kernel_cache_row(smo->cache, j % points);
  extra[PARTNER_GAP] = smo->e[i] - smo->e[j];
  extra[CURVATURE] = curvature(smo, row_i, i % points, j % points);
  extra[WANTED] = extra[CURVATURE] > 0 ? extra[PARTNER_GAP] / extra[CURVATURE] : INFINITY;
  double step = extra[TAKEN] = fmin(extra[WANTED], fmin(room(smo, i, 1), room(smo, j, -1)));
  if (!(step < 1e100))
    return FALSE;
  extra[OLD_I] = smo->lambda[i];
  extra[OLD_J] = smo->lambda[j];
  shift(smo, i, 1, step);
  shift(smo, j, -1, step);
  extra[NEW_I] = smo->lambda[i];
  extra[NEW_J] = smo->lambda[j];
  for (int at = 0; at < smo->listed; at++) {
    int k = smo->list[at], point = k < points ? k : k - points;
    smo->e[k] -= step * (row_i[point] - row_j[point]);
  }
  return TRUE;
}

/* The mean of what the free multipliers ask for; without any, the middle of the extremes. */
static double estimate_b(const Smo *smo, int *free) {
  double sum = 0;
  *free = 0;
  for (int k = 0; k < smo->p->m; k++) {
    gboolean inside = smo->up[k] == smo->down[k];
    sum += inside ? smo->e[k] : 0;
    *free += inside;
  }
  return *free > 0 ? sum / *free : (smo->highest + smo->lowest) / 2;
}

static double *record(Smo *smo) {
  Machine *machine = smo->machine;
  const MachineProblem *p = smo->p;
  int free;
  double b = estimate_b(smo, &free), square = 0, linear = 0, slack = 0;
  for (int k = 0; k < p->m; k++) {
    square += p->s[k] * smo->lambda[k] * (p->t[k] - smo->e[k]);
    linear += p->s[k] * smo->lambda[k] * p->t[k];
    double shortfall = p->s[k] * (smo->e[k] - b);
    slack += (shortfall + fabs(shortfall)) / 2;
    if (smo->lambda[k] != smo->kept[k]) {
      Change change = {k, smo->kept[k] = smo->lambda[k]};
      g_array_append_val(machine->changes, change);
    }
  }
  double *row = table_add_row(machine->learning.solution.table);
  row[machine->at.iteration] = machine->learning.solution.iterations;
  row[machine->at.violation] = fmax(smo->highest - smo->lowest, 0);
  row[machine->at.dual] = linear - square / 2;
  row[machine->at.primal] = isfinite(p->c) ? square / 2 + p->c * slack : NAN;
  row[machine->at.b] = b;
  row[machine->at.changes] = machine->changes->len;
  solution_did(&machine->learning.solution, &START, machine->learning.solution.iterations == 0);
  solution_did(&machine->learning.solution, &PICK, 1);
  return row;
}

static void record_move(Smo *smo, double *row, double *extra) {
  Machine *machine = smo->machine;
  int free;
  extra[B_AFTER] = estimate_b(smo, &free);
  vector_copy(EXTRAS, extra, row + machine->at.extra);
  solution_did(&machine->learning.solution, &MOVE, 1);
}

/* The free multipliers, and on either side those at a bound that violate the conditions most. */
static int draw_shortlist(const Smo *smo, int *list) {
  int m = smo->p->m, count = 0;
  g_autofree double *urge = vector_new(m);
  for (int k = 0; k < m; k++)
    if (smo->up[k] == smo->down[k])
      list[count++] = k;
  for (int direction = -1; direction <= 1; direction += 2) {
    double other = direction > 0 ? smo->lowest : smo->highest;
    const double *barred = direction > 0 ? smo->up : smo->down;
    int first = count;
    for (int k = 0; k < m; k++) {
      if (direction * (smo->e[k] + barred[k] - other) > 0 && smo->up[k] != smo->down[k]) {
        urge[count - first] = -direction * smo->e[k];
        list[count++] = k;
      }
    }
    if (count - first <= SHORTLIST / 2)
      continue;
    double least = -gsl_stats_select(urge, 1, count - first, SHORTLIST / 2);
    int end = count;
    count = first;
    for (int at = first; at < end; at++)
      if (direction * smo->e[list[at]] >= least)
        list[count++] = list[at];
  }
  return count;
}

/* Iterations that are not kept choose their pairs from a shortlist, for as long as that has much to
 * gain. Every e is then brought up to date, so kept rows and the stopping test see all points. */
static void skim(Smo *smo, int *iterations, int until) {
  const MachineProblem *p = smo->p;
  g_autofree int *list = g_new(int, p->m);
  g_autofree double *e = vector_dup(p->m, smo->e);
  g_autofree double *before = vector_dup(p->m, smo->lambda);
  Smo part = *smo;
  part.e = e;
  part.list = list;
  part.listed = draw_shortlist(smo, list);
  double enough = fmax(smo->machine->tolerance, (smo->highest - smo->lowest) / 10), extra[EXTRAS];
  for (find_violation(&part); *iterations < until && part.highest - part.lowest >= enough;
       find_violation(&part), ++*iterations) {
    pick_partner(&part);
    if (!move_pair(&part, extra))
      break;
  }
  for (int at = 0, points = p->x->rows; at < part.listed; at++) {
    int k = list[at];
    for (double *half = smo->e; smo->lambda[k] != before[k] && half < smo->e + p->m; half += points)
      vector_step(points, half, p->s[k] * (before[k] - smo->lambda[k]),
                  kernel_cache_row(smo->cache, k % points), half);
  }
  find_violation(smo);
}

static int patience(const MachineProblem *p) {
  return (int)fmin(isfinite(p->c) ? 2000 + 30.0 * p->m : 1000 + 2.0 * p->m, 1e9);
}

/* Far more iterations than a well-scaled problem takes, with few enough free multipliers to finish.
 */
static gboolean crawls(const Smo *smo, int iterations) {
  const MachineProblem *p = smo->p;
  int free;
  if (iterations == 0 || iterations % patience(p) != 0 || smo->machine->negative_eigenvalue < 0)
    return FALSE;
  estimate_b(smo, &free);
  return free <= MOST_FREE_TO_FINISH || p->kernel.kind <= KERNEL_POLYNOMIAL;
}

static RunEnd iterate(Smo *smo, Job *job) {
  Machine *machine = smo->machine;
  int *iterations = &machine->learning.solution.iterations;
  find_violation(smo);
  double first = smo->highest - smo->lowest;
  for (int next_kept = 0;;) {
    double violation = smo->highest - smo->lowest, extra[EXTRAS];
    gboolean limit = *iterations >= machine->max_iterations || job_cancelled(job);
    if (!(violation >= machine->tolerance) || limit || crawls(smo, *iterations)) {
      record(smo);
      return violation < machine->tolerance ? RUN_CONVERGED : limit ? RUN_LIMIT : RUN_STUCK;
    }
    double *row = *iterations >= next_kept ? record(smo) : NULL;
    pick_partner(smo);
    int i = smo->i, j = smo->j;
    if (!move_pair(smo, extra)) {
      if (!row)
        record(smo);
      return RUN_STUCK;
    }
    find_violation(smo);
    if (row) {
      row[machine->at.i] = i + 1;
      row[machine->at.j] = j + 1;
      record_move(smo, row, extra);
      next_kept = *iterations + (*iterations < FULLY_KEPT ? 1 : *iterations / 100);
      job_report(job, log(first / violation) / log(first / machine->tolerance));
    }
    int next_test = *iterations + patience(smo->p) - *iterations % patience(smo->p);
    int until = MIN(MIN(next_kept, next_test), machine->max_iterations);
    if (++*iterations < until && smo->p->m > 2 * SHORTLIST)
      skim(smo, iterations, until);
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

  g_autoptr(KernelCache) cache = kernel_cache_new(&p->kernel, p->x);
  g_autofree double *kept = vector_new(p->m);
  g_autofree double *e = vector_dup(p->m, p->t);
  g_autofree double *diagonal = vector_new(p->x->rows);
  for (int k = 0; k < p->x->rows; k++)
    diagonal[k] = kernel_value(&p->kernel, p->x->cols, ROW(p->x, k), ROW(p->x, k));
  g_autofree int *all = g_new(int, p->m);
  g_autoptr(Matrix) barred = matrix_new(2, p->m);
  Smo smo = {machine,        p,   cache, lambda, kept, e, diagonal, ROW(barred, 0),
             ROW(barred, 1), all, p->m};
  for (int k = 0; k < p->m; k++) {
    all[k] = k;
    note_room(&smo, k);
  }
  return iterate(&smo, job);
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
