/* The active-set method on the primal problem, for the linear kernel.
 *
 * Each ξₖ is tied to (w, b) by a constraint in the working set, so the slacks need no variables of
 * their own: a point is clear of its margin (ξ = 0), held on it, or past it (ξ is the shortfall).
 */
#include "solvers/learning/machine/internal.h"

#include "solvers/base/lp.h"

#include <math.h>

enum { STEP_LENGTH, MULTIPLIER, EXTRAS };
typedef enum { CLEAR, HELD, PAST } Side;

typedef struct {
  Machine *machine;
  const MachineProblem *p;
  int n;
  double *z; /* w, then b */
  double *d;
  double *lambda;
  guint8 *side;
  GArray *held;
} Primal;

static const double *row_of(const Machine *machine, int row) {
  return table_row(machine->learning.solution.table, row);
}

static const char *edge_of(const Machine *machine) {
  return machine->regression ? "the edge of the tube" : "the margin";
}

static void explain_start(const Solution *solution, Step step, Prose *prose) {
  const Machine *machine = (const Machine *)solution;
  prose_add(prose, PROSE_TEXT,
            isfinite(machine->problem.c)
                ? "$w = 0$ and $b = 0$ are feasible, with slacks as large as they need to be."
                : "A linear program looks for some $w$ and $b$ that meet every constraint.");
}

static void explain_solve(const Solution *solution, Step step, Prose *prose) {
  const Machine *machine = (const Machine *)solution;
  const double *row = row_of(machine, step.row);
  int n = machine->problem.x->cols;
  g_autoptr(GString) list = g_string_new(NULL);
  for (int i = 0; i <= n && !isnan(row[machine->at.changes + i]); i++)
    tex_append(list, "%s%d", i > 0 ? ", " : "",
               point_number(machine, (int)row[machine->at.changes + i]));
  prose_add(prose, PROSE_MATH, "w = %v, \\quad b = %n", n, row + machine->at.w, row[machine->at.b]);
  prose_add(prose, PROSE_TEXT,
            "The points $W = \\{%s\\}$ are held on %s. With those as equalities, one linear "
            "system gives the best $w$ and $b$.",
            list->str, edge_of(machine));
}

static void explain_move(const Solution *solution, Step step, Prose *prose) {
  const Machine *machine = (const Machine *)solution;
  const double *row = row_of(machine, step.row);
  if (isnan(row[machine->at.i]))
    prose_add(prose, PROSE_TEXT, "Nothing blocks the way, so the whole step is taken.");
  else
    prose_add(prose, PROSE_TEXT,
              "Point %d reaches %s at $t = %r$. It blocks the way and joins $W$.",
              point_number(machine, (int)row[machine->at.i] - 1), edge_of(machine),
              row[machine->at.extra + STEP_LENGTH]);
  prose_add(prose, PROSE_MATH, "\\text{objective}: %n \\to \\mathbf{%n}", row[machine->at.primal],
            row_of(machine, step.row + 1)[machine->at.primal]);
}

static void explain_release(const Solution *solution, Step step, Prose *prose) {
  const Machine *machine = (const Machine *)solution;
  const double *row = row_of(machine, step.row);
  if (isnan(row[machine->at.j])) {
    prose_add(prose, PROSE_GOOD,
              "Every multiplier is within its bounds, so the KKT conditions hold.");
    return;
  }
  int k = (int)row[machine->at.j] - 1;
  double lambda = row[machine->at.extra + MULTIPLIER];
  g_autofree char *name = multiplier_tex(machine, k);
  prose_add(prose, PROSE_MATH, "%s = %r %s", name, lambda, lambda < 0 ? "< 0" : "> C");
  prose_add(prose, PROSE_TEXT,
            lambda < 0 ? "The objective falls if point %d leaves %s, so it is dropped from $W$."
                       : "Slack is cheaper than holding point %d on %s, so it may cross.",
            point_number(machine, k), edge_of(machine));
}

static const Line START = {"Start from a feasible $w, b$", explain_start, MACHINE_BEFORE};
static const Line SOLVE = {"Minimize with the working set $W$ as equalities", explain_solve,
                           MACHINE_BEFORE};
static const Line MOVE = {"Move towards that minimizer; a constraint that blocks joins $W$",
                          explain_move, MACHINE_AFTER};
static const Line RELEASE = {
    "Once there, drop a multiplier that is out of bounds; stop if there is none", explain_release,
    MACHINE_BEFORE};

/* sₖ (wᵀxₖ + b) for z = (w, b) */
static double reach(const Primal *a, const double *z, int k) {
  return a->p->s[k] * (vector_dot(a->n, z, point_of(a->p, k)) + z[a->n]);
}

static double clearance(const Primal *a, int k) {
  return reach(a, a->z, k) - a->p->s[k] * a->p->t[k];
}

static int held_at(const Primal *a, guint i) {
  return g_array_index(a->held, int, i);
}

static gboolean find_feasible(Primal *a, Job *job) {
  g_autoptr(Lp) lp = lp_new(a->p->m, a->n + 1);
  for (int k = 0; k < a->p->m; k++) {
    vector_copy(a->n, point_of(a->p, k), ROW(lp->a, k));
    AT(lp->a, k, a->n) = 1;
    (a->p->s[k] > 0 ? lp->row_low : lp->row_high)[k] = a->p->t[k];
  }
  gboolean found = lp_solve(lp, job) == LP_OPTIMAL;
  vector_copy(found ? a->n + 1 : 0, lp->x, a->z);
  return found;
}

/* Sets d and the multipliers. Returns how far d may be followed, or 0 if the system is singular. */
static double solve_subproblem(Primal *a) {
  int n = a->n, size = n + 1 + (int)a->held->len, pull = 0;
  g_autoptr(Matrix) kkt = matrix_new(size, size);
  g_autofree double *right = vector_new(size);
  for (int k = 0; k < a->p->m; k++) {
    a->lambda[k] = a->side[k] == PAST ? a->p->c : 0;
    if (a->side[k] == PAST) {
      vector_step(n, right, a->p->c * a->p->s[k], point_of(a->p, k), right);
      pull += (int)a->p->s[k];
    }
  }
  if (a->held->len == 0 && pull != 0) { /* the objective is linear in b */
    vector_scale(n + 1, 0, a->d, a->d);
    a->d[n] = pull > 0 ? 1 : -1;
    return INFINITY;
  }
  for (int j = 0; j < n; j++)
    AT(kkt, j, j) = 1;
  AT(kkt, n, n) = a->held->len == 0; /* b is then free to stay */
  right[n] = a->held->len == 0 ? a->z[n] : pull != 0 ? pull * a->p->c : 0;
  for (guint i = 0; i < a->held->len; i++) {
    int k = held_at(a, i), at = n + 1 + (int)i;
    for (int j = 0; j <= n; j++)
      AT(kkt, at, j) = AT(kkt, j, at) = -a->p->s[k] * (j < n ? point_of(a->p, k)[j] : 1);
    right[at] = -a->p->s[k] * a->p->t[k];
  }
  if (!matrix_solve(kkt, right, right))
    return 0;
  vector_step(n + 1, right, -1, a->z, a->d);
  for (guint i = 0; i < a->held->len; i++)
    a->lambda[held_at(a, i)] = right[n + 1 + i];
  return 1;
}

/* The first constraint that d meets before `*t`, which becomes its distance; or −1. */
static int find_blocker(const Primal *a, double *t) {
  int blocker = -1;
  for (int k = 0; k < a->p->m && (int)a->held->len <= a->n; k++) {
    double towards = a->side[k] == CLEAR ? -1 : 1, rate = towards * reach(a, a->d, k);
    double noise = 1e-11 * (fabs(a->d[a->n]) +
                            vector_max_norm(a->n, a->d) * vector_max_norm(a->n, point_of(a->p, k)));
    if (a->side[k] == HELD || rate <= noise)
      continue;
    double distance = fmax(-towards * clearance(a, k), 0) / rate;
    if (distance < *t) {
      *t = distance;
      blocker = k;
    }
  }
  return blocker;
}

/* The position in W of the multiplier farthest out of bounds, or −1. */
static int find_release(const Primal *a) {
  double worst = 1e-10 * vector_max_norm(a->p->m, a->lambda);
  int found = -1;
  for (guint i = 0; i < a->held->len; i++) {
    double lambda = a->lambda[held_at(a, i)], excess = fmax(-lambda, lambda - a->p->c);
    found = excess > worst ? (int)i : found;
    worst = fmax(worst, excess);
  }
  return found;
}

static double *record(const Primal *a) {
  Machine *machine = a->machine;
  double *row = table_add_row(machine->learning.solution.table);
  machine->learning.solution.iterations = table_rows(machine->learning.solution.table) - 1;
  vector_copy(a->n, a->z, row + machine->at.w);
  row[machine->at.b] = a->z[a->n];
  row[machine->at.primal] = vector_dot(a->n, a->z, a->z) / 2;
  for (int k = 0; k < a->p->m; k++)
    row[machine->at.primal] += a->side[k] == PAST ? -a->p->c * clearance(a, k) : 0;
  for (guint i = 0; i < a->held->len; i++)
    row[machine->at.changes + i] = held_at(a, i);
  solution_did(&machine->learning.solution, &START, machine->learning.solution.iterations == 0);
  return row;
}

static RunEnd iterate(Primal *a, Job *job) {
  Machine *machine = a->machine;
  Solution *solution = &machine->learning.solution;
  for (gboolean arrived = FALSE;;) {
    double *row = record(a);
    solution_did(solution, &SOLVE, 1);
    double t = solve_subproblem(a);
    if (solution->iterations >= machine->max_iterations || job_cancelled(job))
      return RUN_LIMIT;
    /* Many points on the margin at once can make the method cycle. */
    if (t == 0 || solution->iterations > 200 + 20 * a->p->m || table_is_full(solution->table))
      return RUN_STUCK;
    arrived |= t == 1 && vector_max_norm(a->n + 1, a->d) <= 1e-11 * vector_max_norm(a->n + 1, a->z);
    if (arrived) {
      int position = find_release(a);
      solution_did(solution, &RELEASE, 1);
      if (position < 0)
        return RUN_CONVERGED;
      int k = held_at(a, position);
      row[machine->at.j] = k + 1;
      row[machine->at.extra + MULTIPLIER] = a->lambda[k];
      a->side[k] = a->lambda[k] < 0 ? CLEAR : PAST;
      g_array_remove_index(a->held, position);
      arrived = FALSE;
      continue;
    }
    int blocker = find_blocker(a, &t);
    if (isinf(t))
      return RUN_STUCK;
    vector_step(a->n + 1, a->z, t, a->d, a->z);
    row[machine->at.extra + STEP_LENGTH] = t;
    solution_did(solution, &MOVE, 1);
    arrived = blocker < 0;
    if (blocker >= 0) {
      row[machine->at.i] = blocker + 1;
      a->side[blocker] = HELD;
      g_array_append_val(a->held, blocker);
    }
  }
}

RunEnd primal_run(Machine *machine, double *lambda, Job *job) {
  static const char *const HEADERS[] = {"w", "w_1", "w_2"};
  const MachineProblem *p = &machine->problem;
  Table *table = machine->learning.solution.table;
  int n = p->x->cols;
  machine->at.w = table_add_vector(table, "w", n, n <= 2 ? HEADERS + (n > 1) : NULL);
  machine->at.b = table_add_field(table, FIELD_NUMBER, "b", "b");
  machine->at.primal = table_add_field(table, FIELD_NUMBER, "primal", "\\text{objective}");
  machine->at.i = table_add_field(table, FIELD_INTEGER, "joins", NULL);
  machine->at.j = table_add_field(table, FIELD_INTEGER, "leaves", NULL);
  machine->at.changes = table_add_vector(table, NULL, n + 1, NULL); /* the working set */
  machine->at.extra = table_add_vector(table, NULL, EXTRAS, NULL);
  solution_add_lines(&machine->learning.solution,
                     (const Line *[]){&START, &SOLVE, &MOVE, &RELEASE, NULL});

  g_autofree double *z = vector_new(n + 1);
  g_autofree double *d = vector_new(n + 1);
  g_autofree guint8 *side = g_new0(guint8, p->m);
  g_autoptr(GArray) held = g_array_new(FALSE, FALSE, sizeof(int));
  Primal a = {machine, p, n, z, d, lambda, side, held};
  for (int k = 0; k < p->m && isfinite(p->c); k++)
    side[k] = clearance(&a, k) < 0 ? PAST : CLEAR;
  if (!isfinite(p->c) && !find_feasible(&a, job)) {
    record(&a);
    return RUN_STUCK;
  }
  RunEnd end = iterate(&a, job);
  for (int k = 0; k < p->m; k++)
    lambda[k] = end == RUN_CONVERGED ? CLAMP(lambda[k], 0, p->c) : 0;
  return end;
}

/* The multipliers only mark the working set. */
void primal_replay(const Machine *machine, Step step, gboolean after, Model *model) {
  const double *row = row_of(machine, step.row + after);
  int n = machine->problem.x->cols;
  model->w = vector_dup(n, row + machine->at.w);
  model->b = row[machine->at.b];
  for (int i = 0; i <= n && !isnan(row[machine->at.changes + i]); i++)
    model->lambda[(int)row[machine->at.changes + i]] = 1;
}
