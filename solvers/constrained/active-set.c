/* The active-set method: guess which constraints hold with equality, and mend the guess. */
#include "solvers/constrained/run.h"

#include "solvers/numeric/cone.h"

/* Own fields. The last is the first of the working set's flags. */
enum { SET_TEXT, CHOSEN, IS_RAY, BY_BLAND, FLAGS };

static const double *own(const Run *run, int k) {
  return run_row(run, k) + run->at.own;
}

int active_set_focus(const Run *run, Step step, guint8 *lit) {
  for (int i = 0; i < run->region->m; i++)
    lit[i] = own(run, step.row)[FLAGS + i] != 0;
  return solution_line(&run->solution, step)->stage >= AT_MULTIPLIERS
             ? (int)own(run, step.row)[CHOSEN]
             : -1;
}

static void explain_subproblem(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  int k = step.row;
  g_autofree guint8 *working = g_new0(guint8, run->count + 1);
  active_set_focus(run, step, working);
  g_autofree char *set = index_set_tex(run->region->m, working);
  prose_add(prose, PROSE_TEXT,
            "The constraints in $W_{%d} = %s$ count as equalities, and the other "
            "inequalities are left out.",
            k, set);
  if (own(run, k)[IS_RAY] != 0)
    prose_add(prose, PROSE_TEXT,
              "$f$ has no minimum there: it falls along the line to $%v$ and beyond.", run->n,
              run_row(run, k) + run->at.y);
  else
    prose_add(prose, PROSE_MATH, "y^{%d} = \\mathbf{%v}", k, run->n, run_row(run, k) + run->at.y);
}

static void explain_step(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  int k = step.row, blocking = (int)own(run, k)[CHOSEN];
  double t = run_row(run, k)[run->at.t];
  if (isinf(t)) {
    prose_add(prose, PROSE_WARN, "%s", solution->message);
    return;
  }
  if (blocking < 0)
    prose_add(prose, PROSE_TEXT, "$y^{%d}$ is feasible, so $t_{%d} = 1$.", k, k);
  else
    prose_add(prose, PROSE_TEXT,
              "Constraint %d blocks the way at $t_{%d} %=$, and joins the working set.",
              blocking + 1, k, t);
  if (k + 1 < table_rows(solution->table))
    prose_add(prose, PROSE_MATH, "x^{%d} = \\mathbf{%v}", k + 1, run->n, run_point(run, k + 1));
}

static void explain_test(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  explain_multipliers(run, step.row,
                      "$x^k$ is already the best point of its working set. There, "
                      "$\\nabla f + \\sum \\lambda_i \\nabla g_i = 0$ gives",
                      prose);
  if (own(run, step.row)[CHOSEN] < 0)
    prose_add(prose, PROSE_GOOD, "No $\\lambda_i$ is negative, so this is a KKT point.");
}

static void explain_drop(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  int i = (int)own(run, step.row)[CHOSEN];
  prose_add(prose, PROSE_TEXT,
            "$\\lambda_{%d} %= < 0$: $f$ falls on leaving constraint %d for the "
            "inside. It is dropped, and $x$ stays.",
            i + 1, run_row(run, step.row)[run->at.w + i], i + 1);
  if (own(run, step.row)[BY_BLAND] != 0)
    prose_add(prose, PROSE_NOTE,
              "A working set has repeated at this vertex. Bland's rule now drops "
              "and adds only the lowest index, which cannot cycle.");
}

static const Line SUBPROBLEM = {"$y^k$ minimizes $f$ with $g_i = 0$ for $i \\in W_k$",
                                explain_subproblem, AT_TARGET};
static const Line STEP = {
    "If $y^k \\ne x^k$: go towards $y^k$ while feasible, and add the new active constraints",
    explain_step, AT_MOVE};
static const Line TEST = {"Else compute $\\lambda$; stop if $\\lambda \\ge 0$", explain_test,
                          AT_MULTIPLIERS};
static const Line DROP = {"Drop the most negative $\\lambda_j$ from $W_k$", explain_drop,
                          AT_MULTIPLIERS};

typedef struct {
  Run *run;
  guint8 *working;
  GHashTable *seen; /* the working sets since x last moved */
  gboolean bland;
} ActiveSet;

/* Writes the way to the subproblem's minimizer, or else a ray along which f falls: then TRUE. */
static gboolean solve_subproblem(const Run *run, const Affine *face, double *d) {
  int n = run->n;
  const Matrix *q = run->setting->problem->objective->f->quadratic->q;
  g_autoptr(Matrix) z = affine_orthonormal(face), h = matrix_restricted(q, z);
  g_autoptr(Matrix) axes = matrix_new(z->rows, z->rows), work = matrix_new(4, n);
  double *values = ROW(work, 0), *axis = ROW(work, 1), *ray = ROW(work, 2);
  g_autofree double *gradient = nlp_gradient(run->nlp, NLP_OBJECTIVE, run->x);
  double top = vector_max_norm(n * n, q->v);
  vector_copy(n, ray, d);
  if (z->rows > 0)
    matrix_eigen(h, values, axes);
  for (int i = 0; i < z->rows; i++) {
    matrix_combine(z, ROW(axes, i), axis);
    double slope = vector_dot(n, gradient, axis);
    if (values[i] > 1e-13 * top)
      vector_step(n, d, -slope / values[i], axis, d);
    else
      vector_step(n, ray, -slope, axis, ray);
  }
  double fall = vector_norm(n, ray);
  if (fall <= 1e-10 * (vector_norm(n, gradient) + top * vector_norm(n, run->x)))
    return FALSE;
  vector_scale(n, 1 / fall, ray, d);
  return TRUE;
}

/* A constraint that depends on the earlier ones gets the multiplier 0. */
static void find_multipliers(Run *run, const Affine *face, const int *order) {
  g_autoptr(Matrix) normals = matrix_new(run->count, run->n);
  for (int k = 0; k < run->count; k++)
    if (order[k] >= 0 && face->independent[k])
      vector_copy(run->n, ROW(run->region->rows, order[k]), ROW(normals, order[k]));
  g_autofree double *target = nlp_gradient(run->nlp, NLP_OBJECTIVE, run->x);
  vector_scale(run->n, -1, target, target);
  cone_fit(normals, 0, target, run->w);
  for (int i = 0; i < run->count; i++)
    if (fabs(run->w[i]) * vector_norm(run->n, ROW(normals, i)) <
        1e-11 * (vector_norm(run->n, target) + 1e-3))
      run->w[i] = 0;
  vector_copy(run->count, run->w, run_newest(run) + run->at.w);
}

static gboolean drop(ActiveSet *s) {
  Run *run = s->run;
  int j = -1;
  for (int i = 0; i < run->region->m; i++)
    if (run->w[i] < (j < 0 ? 0 : run->w[j] * (1 + 1e-10)) && !(s->bland && j >= 0))
      j = i;
  run_newest(run)[run->at.own + CHOSEN] = j;
  solution_did(&run->solution, &TEST, 1);
  if (j < 0)
    return solution_end(&run->solution, STATUS_SOLVED, "Optimal", "No multiplier is negative.");
  s->working[j] = FALSE;
  solution_did(&run->solution, &DROP, 1);
  return TRUE;
}

static gboolean move(ActiveSet *s, const double *d, gboolean is_ray) {
  Run *run = s->run;
  int n = run->n, blocking = -1;
  double t = is_ray ? INFINITY : 1, *row = run_newest(run);
  for (int i = 0; i < run->region->m; i++) {
    const double *a = ROW(run->region->rows, i);
    double rate = vector_dot(n, a, d),
           reach = fmax(-region_value(run->region, i, run->x), 0) / rate;
    if (!s->working[i] && rate > 1e-11 * vector_norm(n, a) * vector_norm(n, d) && reach < t) {
      t = reach;
      blocking = i;
    }
  }
  row[run->at.t] = t;
  row[run->at.own + CHOSEN] = blocking;
  solution_did(&run->solution, &STEP, 1);
  if (isinf(t))
    return run_lost(run, "$f$ on the working set");
  for (int j = 0; j < n; j++)
    run->x[j] =
        fabs(run->x[j] + t * d[j]) < 1e-14 * t * vector_max_norm(n, d) ? 0 : run->x[j] + t * d[j];
  if (t > 0) {
    g_hash_table_remove_all(s->seen);
    s->bland = FALSE;
  }
  for (int i = 0; i < run->region->m; i++)
    s->working[i] |= i == blocking || (!s->bland && region_value(run->region, i, run->x) >= 0);
  return TRUE;
}

static gboolean iterate(ActiveSet *s) {
  Run *run = s->run;
  int m = run->region->m;
  g_autofree int *order = g_new(int, run->count + 1);
  memset(order, -1, sizeof(int) * (run->count + 1));
  g_autoptr(Affine) face = region_affine(run->region, s->working, order);
  memset(run->w, 0, sizeof(double) * run->count);
  s->bland |= !g_hash_table_add(s->seen, index_set_tex(m, s->working));
  for (int k = run->region->p; s->bland && order[k] >= 0; k++)
    s->working[order[k]] = face->independent[k];

  g_autofree double *d = vector_new(run->n);
  gboolean is_ray = solve_subproblem(run, face, d);
  double *row = run_record(run);
  g_autofree char *set = index_set_tex(m, s->working);
  g_autofree char *cell = tex_printf("$%s$", set);
  row[run->at.own + SET_TEXT] = table_word(run->solution.table, cell);
  row[run->at.own + IS_RAY] = is_ray;
  row[run->at.own + BY_BLAND] = s->bland;
  for (int i = 0; i < m; i++)
    row[run->at.own + FLAGS + i] = s->working[i];
  vector_step(run->n, run->x, 1, d, row + run->at.y);
  solution_did(&run->solution, &SUBPROBLEM, 1);
  if (is_ray || vector_norm(run->n, d) > 1e-10 * (1e-2 + vector_norm(run->n, run->x)))
    return move(s, d, is_ray);
  find_multipliers(run, face, order);
  return drop(s);
}

static void run_active_set(Run *run) {
  if (!run_start_feasible(run))
    return;
  table_add_field(run->solution.table, FIELD_WORD, NULL, "W");
  table_add_vector(run->solution.table, NULL, FLAGS - CHOSEN, NULL);
  table_add_set(run->solution.table, "working_set", run->region->m);
  solution_add_lines(&run->solution, (const Line *[]){&SUBPROBLEM, &STEP, &TEST, &DROP, NULL});
  g_autofree guint8 *working = g_new0(guint8, run->count + 1);
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (int i = 0; i < run->region->m; i++)
    working[i] = region_value(run->region, i, run->x) >= 0;
  for (ActiveSet s = {run, working, seen}; iterate(&s) && run_advance(run);)
    continue;
}

static const char *objection(const Setting *setting) {
  return !setting->problem->region->linear ? "linear constraints"
         : !setting->problem->objective->f->quadratic || setting->convexity.convex != VERDICT_YES
             ? "a convex quadratic objective"
             : NULL;
}

const ConstrainedMethod ACTIVE_SET_METHOD = {
    {"active-set", "Active set"}, BY_ACTIVE_SET, objection, run_active_set};
