/* Evaluating a model, and finding the one that a step had. */
#include "solvers/learning/machine/internal.h"

#include "solvers/learning/machine/precise.h"

#include <math.h>

void model_clear(Model *model) {
  g_clear_pointer(&model->lambda, g_free);
  g_clear_pointer(&model->w, g_free);
}

Model model_copy(Model model) {
  model.lambda = model.lambda ? vector_dup(model.problem->m, model.lambda) : NULL;
  model.w = model.w ? vector_dup(model.problem->x->cols, model.w) : NULL;
  return model;
}

void model_derive_w(Model *model) {
  const MachineProblem *p = model->problem;
  if (p->kernel.kind != KERNEL_LINEAR)
    return;
  model->w = vector_new(p->x->cols);
  for (int k = 0; k < p->m; k++)
    vector_step(p->x->cols, model->w, p->s[k] * model->lambda[k], point_of(p, k), model->w);
}

void model_add_kernel_terms(const Model *model, const Matrix *points, double *values, Job *job) {
  const MachineProblem *p = model->problem;
  g_autofree int *sources = g_new(int, p->m);
  g_autofree double *weights = g_new(double, p->m);
  int count = 0;
  for (int k = 0; k < p->m; k++) {
    if (model->lambda[k] > 0) {
      sources[count] = k % p->x->rows;
      weights[count++] = p->s[k] * model->lambda[k];
    }
  }
  kernel_add((KernelSum){&p->kernel, p->x, points, count, sources, weights, values, job});
}

static void precise_along(const Model *model, const double *x, const double *d, int count,
                          const double *t, double *values) {
  int n = model->problem->x->cols;
  g_autofree double *y = vector_new(n);
  for (int i = 0; i < count; i++) {
    vector_step(n, x, t[i], d, y);
    values[i] = model->b + precise_value(model->precise, y);
  }
}

/* Along a line a polynomial is fixed by its values at Chebyshev points, and those are few. */
static void interpolate_along(const Model *model, const double *x, const double *d, int count,
                              const double *t, double *values) {
  int degree = model->problem->kernel.degree;
  g_autofree double *nodes = vector_new(degree + 1);
  g_autofree double *known = vector_new(degree + 1);
  for (int j = 0; j <= degree; j++)
    nodes[j] = t[0] + (t[count - 1] - t[0]) * (1 - cos(G_PI * j / degree)) / 2;
  precise_along(model, x, d, degree + 1, nodes, known);
  for (int i = 0; i < count; i++) {
    double above = 0, below = 0;
    for (int j = 0; j <= degree; j++) {
      double weight =
          (j % 2 ? -1 : 1) * (j % degree ? 1 : 0.5) / (t[i] == nodes[j] ? 1e-200 : t[i] - nodes[j]);
      above += weight * known[j];
      below += weight;
    }
    values[i] = above / below;
  }
}

void model_along(const Model *model, const double *x, const double *d, int count, const double *t,
                 double *values) {
  const MachineProblem *p = model->problem;
  int n = p->x->cols;
  if (model->precise && !model->w) {
    gboolean polynomial = p->kernel.kind == KERNEL_POLYNOMIAL && count > p->kernel.degree + 1;
    (polynomial ? interpolate_along : precise_along)(model, x, d, count, t, values);
    return;
  }
  double start = model->b + (model->w ? vector_dot(n, model->w, x) : 0),
         slope = model->w ? vector_dot(n, model->w, d) : 0;
  g_autoptr(Matrix) points = matrix_new(model->w ? 0 : count, n);
  for (int i = 0; i < count; i++) {
    values[i] = start + t[i] * slope;
    if (!model->w)
      vector_step(n, x, t[i], d, ROW(points, i));
  }
  if (!model->w)
    model_add_kernel_terms(model, points, values, NULL);
}

double model_value(const Model *model, const double *x) {
  double value;
  model_along(model, x, x, 1, (double[]){0}, &value);
  return value;
}

int model_side(const Model *model, const double *x) {
  double value = model_value(model, x);
  /* f is ±1 on the margins, unless C holds the multipliers down. */
  double scale = fabs(model->b) + fmin(vector_max_norm(model->problem->m, model->lambda), 1);
  return fabs(value) <= 1e-12 * scale ? 0 : value > 0 ? 1 : -1;
}

Model machine_model_at(const Machine *machine, Step step) {
  const MachineProblem *p = &machine->problem;
  MachineStage stage = solution_line(&machine->learning.solution, step)->stage;
  if (stage == MACHINE_FINAL)
    return model_copy(machine->best);
  Model model = (Model){p, vector_new(p->m)};
  (machine->primal ? primal_replay : smo_replay)(machine, step, stage == MACHINE_AFTER, &model);
  return model;
}

void machine_focus(const Machine *machine, Step step, int focus[2]) {
  const Solution *solution = &machine->learning.solution;
  MachineStage stage = solution_line(solution, step)->stage;
  focus[0] = focus[1] = -1;
  if (solution_line(solution, step) == &B_LINE)
    focus[0] = machine->free;
  if (stage == MACHINE_FINAL || step.line == 0 || (machine->primal && step.line == 1))
    return;
  const double *row = table_row(solution->table, step.row);
  for (int k = 0; k < 2; k++) {
    double number = row[k == 0 ? machine->at.i : machine->at.j];
    focus[k] = isnan(number) ? -1 : (int)number - 1;
  }
}

int point_number(const Machine *machine, int k) {
  return k % machine->problem.x->rows + 1;
}

char *multiplier_tex(const Machine *machine, int k) {
  return tex_printf("\\lambda%s_{%d}",
                    !machine->regression        ? ""
                    : machine->problem.s[k] > 0 ? "^+"
                                                : "^-",
                    point_number(machine, k));
}
