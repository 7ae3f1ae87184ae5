/* Elimination: solve the equalities for some variables, and minimize freely over the rest. */
#include "solvers/constrained/run.h"

#include "solvers/expr/print.h"

enum { SHOWN_SIZE = 120, SHOWN_VARIABLES = 8 };

static char *basic_tex(const Run *run, const Affine *affine, int j) {
  GString *sum = g_string_new(NULL);
  tex_append_term(sum, affine->origin[j], "");
  for (int k = 0; k < affine->basis->rows; k++)
    tex_append_term(sum, AT(affine->basis, k, j),
                    variables_tex(run->region->variables, affine->free[k]));
  return g_string_free(g_string_append(sum, sum->len ? "" : "0"), FALSE);
}

static gboolean is_free(const Affine *affine, int j) {
  for (int k = 0; k < affine->basis->rows; k++)
    if (affine->free[k] == j)
      return TRUE;
  return FALSE;
}

static void explain_split(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  g_autoptr(Affine) affine = region_affine(run->region, NULL, NULL);
  int rank = run->n - affine->basis->rows;
  prose_add(prose, PROSE_TEXT, "The equalities have rank %d, which leaves %d free variable%s.%s",
            rank, affine->basis->rows, plural(affine->basis->rows),
            rank ? " The basic ones are" : "");
  for (int j = 0; j < MIN(run->n, SHOWN_VARIABLES); j++) {
    g_autofree char *tex = basic_tex(run, affine, j);
    if (!is_free(affine, j))
      prose_add(prose, PROSE_MATH, "%s = %s", variables_tex(run->region->variables, j), tex);
  }
}

static char *multiplied_out(const Run *run, const Affine *affine) {
  const Matrix *q = run->setting->problem->objective->f->quadratic->q, *z = affine->basis;
  g_autoptr(Matrix) h = matrix_restricted(q, z);
  g_autofree double *g = nlp_gradient(run->nlp, NLP_OBJECTIVE, affine->origin);
  GString *sum = g_string_new(NULL);
  for (int i = 0; i < z->rows; i++) {
    for (int j = i; j < z->rows; j++) {
      const char *u = variables_tex(run->region->variables, affine->free[i]);
      g_autofree char *name =
          i == j ? tex_printf("%s^2", u)
                 : tex_printf("%s %s", u, variables_tex(run->region->variables, affine->free[j]));
      tex_append_term(sum, AT(h, i, j) / (i == j ? 2 : 1), name);
    }
  }
  for (int i = 0; i < z->rows; i++)
    tex_append_term(sum, vector_dot(run->n, g, ROW(z, i)),
                    variables_tex(run->region->variables, affine->free[i]));
  tex_append_term(sum, nlp_value(run->nlp, NLP_OBJECTIVE, affine->origin), "");
  return g_string_free(g_string_append(sum, sum->len ? "" : "0"), FALSE);
}

static void explain_reduction(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  const Function *f = run->setting->problem->objective->f;
  prose_add(prose, PROSE_TEXT, "With these put in, $f$ depends on the free variables alone.");
  if (f->expr->size > SHOWN_SIZE || run->n > SHOWN_VARIABLES)
    return;
  g_autoptr(Affine) affine = region_affine(run->region, NULL, NULL);
  g_autoptr(Variables) names = variables_numbered("x", run->n);
  for (int j = 0; j < run->n; j++) {
    g_autofree char *tex = basic_tex(run, affine, j);
    g_free(names->tex->pdata[j]);
    names->tex->pdata[j] = tex_printf(is_free(affine, j) ? "%s" : "(%s)", tex);
  }
  g_autofree char *put_in = expr_to_tex(f->expr, names);
  g_autofree char *expanded = f->quadratic ? multiplied_out(run, affine) : NULL;
  prose_add(prose, PROSE_MATH, "\\varphi = %s%s%s", put_in, expanded ? " = " : "",
            expanded ? expanded : "");
}

static void explain_minimum(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  if (solution->status != STATUS_SOLVED) {
    prose_add(prose, PROSE_WARN, "%s", solution->message);
    return;
  }
  g_autoptr(Affine) affine = region_affine(run->region, NULL, NULL);
  prose_add(prose, PROSE_TEXT, "Newton's method solves $\\nabla\\varphi = 0$.");
  for (int k = 0; k < MIN(affine->basis->rows, SHOWN_VARIABLES); k++)
    prose_add(prose, PROSE_MATH, "%s %=", variables_tex(run->region->variables, affine->free[k]),
              run->x[affine->free[k]]);
}

static void explain_recovery(const Solution *solution, Step step, Prose *prose) {
  const Run *run = (const Run *)solution;
  prose_add(prose, PROSE_MATH, "x^* = \\mathbf{%v}", run->n, run->x);
  if (run->count > 0)
    explain_multipliers(run, step.row, "$\\nabla f + A^\\top\\mu = 0$ then gives", prose);
}

static const Line SPLIT = {"$x_B = A_B^{-1}(b - A_N x_N)$", explain_split, AT_POINT};
static const Line REDUCE = {"$\\varphi(x_N) = f(x_B, x_N)$", explain_reduction, AT_POINT};
static const Line MINIMIZE = {"Minimize $\\varphi$ with no constraint", explain_minimum, AT_TARGET};
static const Line RECOVER = {"Recover $x_B$ from $x_N$", explain_recovery, AT_POINT};

static double objective(gconstpointer nlp, const double *x, double *gradient, Matrix *hessian) {
  return ((const Nlp *)nlp)->term(nlp, NLP_OBJECTIVE, x, 1, gradient, hessian);
}

static void run_elimination(Run *run) {
  Solution *solution = &run->solution;
  solution_add_lines(solution, (const Line *[]){&SPLIT, &REDUCE, &MINIMIZE, &RECOVER, NULL});
  g_autoptr(Affine) affine = region_affine(run->region, NULL, NULL);
  affine_complete(affine, run->x);
  if (!isfinite(nlp_value(run->nlp, NLP_OBJECTIVE, run->x)))
    vector_copy(run->n, run->setting->survey.x, run->x);
  vector_copy(run->n, run->x, run->start);
  double *row = run_record(run);
  solution_did(solution, &SPLIT, 1);
  solution_did(solution, &REDUCE, 1);
  NewtonEnd end =
      newton_minimize(&(Smooth){run->n, objective, run->nlp, affine->basis}, run->x, run->job);
  solution_did(solution, &MINIMIZE, 1);
  if (end != NEWTON_CONVERGED) {
    run_lost(run, "the reduced function");
    return;
  }
  vector_copy(run->n, run->x, row + run->at.y);
  run_fit_multipliers(run, 0);
  run_record(run);
  solution->iterations = 1;
  solution_did(solution, &RECOVER, 1);
  solution_end(solution, STATUS_SOLVED, "Solved", "The reduced function has a minimum here.");
}

static const char *objection(const Setting *setting) {
  const Region *region = setting->problem->region;
  return region->m > 0 || !region->linear ? "linear equalities and no other constraint" : NULL;
}

const ConstrainedMethod ELIMINATION_METHOD = {
    {"elimination", "Elimination"}, BY_ELIMINATION, objection, run_elimination};
