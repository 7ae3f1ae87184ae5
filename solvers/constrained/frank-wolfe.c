/* Frank–Wolfe: head for the point of the region that is best for the linearized objective. */
#include "solvers/constrained/run.h"

enum { GAP, BOUND }; /* own fields */
enum { SEGMENT_SAMPLES = 64, BISECTIONS = 55 };

static void explain_vertex(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  const double *row = run_row(run, step.row);
  g_autofree double *g = nlp_gradient(run->nlp, NLP_OBJECTIVE, row + run->at.x);
  if (isnan(row[run->at.y])) {
    prose_add(prose, PROSE_WARN, "%s", solution->message);
    return;
  }
  prose_add(prose, PROSE_TEXT, "With $\\nabla f = %v$, the tangent plane is lowest over $X$ at",
            run->n, g);
  prose_add(prose, PROSE_MATH, "y^{%d} = \\mathbf{%v}", step.row, run->n, row + run->at.y);
}

static void explain_test(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  const double *own = run_row(run, step.row) + run->at.own;
  gboolean stops = own[GAP] < run->setting->tolerance;
  prose_add(prose, stops ? PROSE_GOOD : PROSE_TEXT,
            "The gap is $%r$, which is %sbelow the tolerance.", own[GAP], stops ? "" : "not ");
  if (run->setting->survey.convex)
    prose_add(prose, PROSE_TEXT,
              "A convex function lies above its tangent plane, so the optimal value is at %s $%n$.",
              run->setting->problem->objective->sign < 0 ? "most" : "least", own[BOUND]);
}

static void explain_search(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  prose_add(prose, PROSE_TEXT, "On the segment, $f$ is least at $t %=$.",
            run_row(run, step.row)[run->at.t]);
  prose_add(prose, PROSE_MATH, "x^{%d} = \\mathbf{%v}", step.row + 1, run->n,
            run_point(run, step.row + 1));
}

static const Line VERTEX = {"$y^k$ minimizes $\\nabla f(x^k)^\\top y$ over $X$", explain_vertex,
                            AT_TARGET};
static const Line TEST = {"Stop if $\\nabla f(x^k)^\\top(x^k - y^k)$ is below the tolerance",
                          explain_test, AT_TARGET};
static const Line SEARCH = {"$x^{k+1}$ minimizes $f$ between $x^k$ and $y^k$", explain_search,
                            AT_MOVE};

/* The lowest sample, refined by bisection on the slope. */
static double search_segment(const Run *run, const double *d, double gap) {
  Function *f = run->setting->problem->objective->f;
  double curvature = f->quadratic ? matrix_form(f->quadratic->q, d, d) : 0;
  if (f->quadratic)
    return curvature > gap ? gap / curvature : 1;
  double t[SEGMENT_SAMPLES + 1], values[SEGMENT_SAMPLES + 1];
  int best = 0;
  for (int i = 0; i <= SEGMENT_SAMPLES; i++)
    t[i] = (double)i / SEGMENT_SAMPLES;
  function_along(f, run->x, d, SEGMENT_SAMPLES + 1, t, values);
  for (int i = 1; i <= SEGMENT_SAMPLES; i++)
    best = values[i] < values[best] ? i : best;
  double low = t[MAX(best - 1, 0)], high = t[MIN(best + 1, SEGMENT_SAMPLES)];
  g_autoptr(Matrix) work = matrix_new(2, run->n);
  for (int i = 0; i < BISECTIONS; i++) {
    double middle = (low + high) / 2;
    vector_step(run->n, run->x, middle, d, ROW(work, 0));
    function_gradient(f, ROW(work, 0), ROW(work, 1));
    *(vector_dot(run->n, ROW(work, 1), d) < 0 ? &low : &high) = middle;
  }
  return low;
}

static gboolean iterate(Run *run) {
  Solution *solution = &run->solution;
  int n = run->n;
  double *row = run_record(run);
  g_autofree double *g = nlp_gradient(run->nlp, NLP_OBJECTIVE, run->x);
  g_autofree double *y = vector_dup(n, run->x);
  Aim aim = {run->nlp, g};
  Nlp linearized = nlp_aimed(&aim);
  NlpEnd end = run->region->linear ? region_minimize_linear(run->region, g, y, run->job)
                                   : nlp_solve(&linearized, y, NULL, run->job);
  solution_did(solution, &VERTEX, 1);
  if (end != NLP_OPTIMAL)
    return solution_end(
        solution, STATUS_NOT_APPLICABLE, "No lowest vertex",
        "The tangent plane has no lowest point over $X$. This method needs a bounded "
        "region and a finite gradient; the method “Projected gradient” needs no bound.");
  vector_copy(n, y, row + run->at.y);
  vector_step(n, y, -1, run->x, y);
  double gap = row[run->at.own + GAP] = fmax(-vector_dot(n, g, y), 0);
  if (run->setting->survey.convex)
    row[run->at.own + BOUND] = row[run->at.f] - run->setting->problem->objective->sign * gap;
  solution_did(solution, &TEST, 1);
  if (gap < run->setting->tolerance)
    return solution_end(solution, STATUS_SOLVED, "Converged", "The gap is below the tolerance.");
  if (!run_advance(run))
    return FALSE;
  row[run->at.t] = search_segment(run, y, gap);
  vector_step(n, run->x, row[run->at.t], y, run->x);
  solution_did(solution, &SEARCH, 1);
  return TRUE;
}

static void run_frank_wolfe(Run *run) {
  if (!run_start_feasible(run))
    return;
  table_add_field(run->solution.table, FIELD_NUMBER, "gap", "\\text{gap}");
  table_add_field(run->solution.table, FIELD_NUMBER, "bound", "\\text{bound}");
  solution_add_lines(&run->solution, (const Line *[]){&VERTEX, &TEST, &SEARCH, NULL});
  while (iterate(run))
    continue;
  /* The iterates only approach the face that they belong to. */
  run_fit_multipliers(run, sqrt(fmax(run_newest(run)[run->at.own + GAP], 0)));
}

const ConstrainedMethod FRANK_WOLFE_METHOD = {
    {"frank-wolfe", "Frank–Wolfe"}, BY_FRANK_WOLFE, objection_to_nonconvex_region, run_frank_wolfe};
