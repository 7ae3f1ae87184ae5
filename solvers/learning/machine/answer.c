/* The machine's result: in words, as a table of points, and in JSON. */
#include "solvers/learning/machine/explain.h"

#include "solvers/learning/machine/precise.h"

#include <math.h>

enum { SHOWN_INDICES = 10, SHOWN_PREDICTIONS = 4 };

/* For regression, the sum over both constraints of a point; at most one is not zero. */
static double of_point(const Machine *machine, const double *values, int i) {
  return values[i] + (machine->regression ? values[machine->problem.x->rows + i] : 0);
}

static gboolean is_support(const Machine *machine, int i) {
  return of_point(machine, machine->best.lambda, i) > 0;
}

/* Misclassified, or outside the tube. */
static gboolean is_error(const Machine *machine, int i) {
  return of_point(machine, machine->xi, i) > (machine->regression ? machine->leeway : 1 + 1e-9);
}

static gboolean in_ray(const Machine *machine, int i) {
  return of_point(machine, machine->ray, i) > 0;
}

static GArray *points_that(const Machine *machine, gboolean (*test)(const Machine *, int)) {
  GArray *indices = g_array_new(FALSE, FALSE, sizeof(int));
  for (int i = 0; i < machine->problem.x->rows; i++)
    if (test(machine, i))
      g_array_append_val(indices, i);
  return indices;
}

static void describe_points(const Machine *machine, const char *what,
                            gboolean (*test)(const Machine *, int), Prose *prose) {
  g_autoptr(GArray) indices = points_that(machine, test);
  g_autoptr(GString) list = g_string_new(indices->len == 0   ? "none"
                                         : indices->len == 1 ? "point "
                                                             : "");
  for (guint i = 0; i < indices->len && indices->len <= SHOWN_INDICES; i++)
    tex_append(list, "%s%d", i > 0 ? ", " : "", g_array_index(indices, int, i) + 1);
  if (indices->len > SHOWN_INDICES)
    tex_append(list, "%d of %d points", indices->len, machine->problem.x->rows);
  prose_add(prose, PROSE_TEXT, "%s: %s.", what, list->str);
}

static double predict(const Machine *machine, int i) {
  const double *x = ROW(machine->learning.data->predict, i);
  return machine->regression                  ? model_value(&machine->best, x)
         : model_side(&machine->best, x) >= 0 ? 1
                                              : -1;
}

static void describe_predictions(const Machine *machine, Prose *prose) {
  const Dataset *data = machine->learning.data;
  for (int i = 0; i < MIN(data->predict->rows, SHOWN_PREDICTIONS); i++) {
    const double *x = ROW(data->predict, i);
    g_autofree char *name =
        machine->regression ? NULL : dataset_class_tex(data, predict(machine, i));
    if (name && model_side(&machine->best, x) == 0)
      prose_add(prose, PROSE_TEXT, "$%v$ lies on the boundary, where $f = 0$.", data->n, x);
    else if (name)
      prose_add(prose, PROSE_TEXT, "$%v$ is in class %s.", data->n, x, name);
    else
      prose_add(prose, PROSE_TEXT, "At $%v$, $f %=$.", data->n, x, predict(machine, i));
  }
}

/* The objective is the dual value when the primal has no meaning. */
static double objective_of(const Machine *machine) {
  return machine->negative_eigenvalue < 0 || !machine->precise ? machine->dual_value
                                                               : machine->primal_value;
}

static void answer(const Solution *solution, Prose *prose) {
  const Machine *machine = (const Machine *)solution;
  const Model *best = &machine->best;
  if (solution->status != STATUS_SOLVED || machine->negative_eigenvalue < 0)
    prose_add(prose, PROSE_WARN, "\\textbf{%s.} %s", solution->outcome,
              solution->status == STATUS_SOLVED ? solution->message : "");
  if (isfinite(machine->least_epsilon))
    prose_add(prose, PROSE_TEXT, "The least $\\varepsilon$ that works is $%n$.",
              machine_shown_least_epsilon(machine));
  if (machine->ray)
    describe_points(machine, "The points that prove it", in_ray, prose);
  if (!best->lambda)
    return;
  g_autofree char *linear =
      best->w ? linear_tex(machine->problem.x->cols, best->w, "x", best->b, NULL) : NULL;
  if (linear)
    prose_add(prose, PROSE_MATH, machine->regression ? "f(x) = %s" : "%s = 0", linear);
  else
    prose_add(prose, PROSE_MATH, "f(x) = \\sum %s\\,k(x^i, x) %s %n",
              machine->regression ? "(\\lambda^+_i - \\lambda^-_i)" : "\\lambda_i y^i",
              best->b < 0 ? "-" : "+", fabs(best->b));
  if (!machine->regression && machine->square > 0 && best->w)
    prose_add(prose, PROSE_TEXT, "Objective $%n$, margin width $%n$.", objective_of(machine),
              2 / sqrt(machine->square));
  else
    prose_add(prose, PROSE_TEXT, "Objective $%n$.", objective_of(machine));
  describe_points(machine, "Support vectors", is_support, prose);
  if (isfinite(machine->problem.c))
    describe_points(machine, machine->regression ? "Outside the tube" : "Misclassified", is_error,
                    prose);
  describe_predictions(machine, prose);
  if (solution->status == STATUS_SOLVED && machine->negative_eigenvalue == 0)
    prose_add(prose, PROSE_GOOD, "Optimal: the duality gap is $%r$.",
              fabs(machine->primal_value - machine->dual_value));
}

void machine_add_points_table(Machine *machine) {
  static const char *const STATES[2][4] = {{"clear", "on margin", "in margin", "wrong side"},
                                           {"inside", "on edge", "outside", "outside"}};
  const Dataset *data = machine->learning.data;
  Table *table = table_new("i", 1);
  int y = table_add_field(table, machine->regression ? FIELD_NUMBER : FIELD_INTEGER, NULL, "y");
  int lambda = table_add_field(table, FIELD_NUMBER, NULL,
                               machine->regression ? "\\lambda^+ - \\lambda^-" : "\\lambda");
  int xi = table_add_field(table, FIELD_NUMBER, NULL, "\\xi");
  int state = table_add_field(table, FIELD_WORD, NULL, "\\text{status}");
  for (int i = 0; i < data->count; i++) {
    double *row = table_add_row(table);
    row[y] = data->y[i];
    row[lambda] =
        machine->best.lambda[i] - (machine->regression ? machine->best.lambda[data->count + i] : 0);
    row[xi] = of_point(machine, machine->xi, i);
    row[state] =
        table_word(table, STATES[machine->regression][is_error(machine, i) ? 3
                                                      : row[xi] > 0        ? 2
                                                                    : is_support(machine, i)]);
  }
  solution_add_listing(&machine->learning.solution, (Listing){"Points", table, .points = TRUE});
}

static void write_points(const Machine *machine, const char *name,
                         gboolean (*test)(const Machine *, int), Json *json) {
  g_autoptr(GArray) indices = points_that(machine, test);
  json_put_indices(json, name, (int)indices->len, (const int *)indices->data);
}

static void write_model(const Machine *machine, Json *json) {
  const Dataset *data = machine->learning.data;
  json_put_number(json, "objective", objective_of(machine));
  json_put_number(json, "b", machine->best.b);
  if (machine->best.w)
    json_put_vector(json, "w", data->n, machine->best.w);
  json_put_vector(json, machine->regression ? "lambda_plus" : "lambda", data->count,
                  machine->best.lambda);
  json_put_vector(json, machine->regression ? "xi_plus" : "xi", data->count, machine->xi);
  if (machine->regression) {
    json_put_vector(json, "lambda_minus", data->count, machine->best.lambda + data->count);
    json_put_vector(json, "xi_minus", data->count, machine->xi + data->count);
  }
  write_points(machine, "support", is_support, json);
  write_points(machine, machine->regression ? "outside" : "misclassified", is_error, json);
  json_open_array(json, "predictions");
  for (int i = 0; i < data->predict->rows; i++)
    json_put_number(json, NULL, predict(machine, i));
  json_close(json);
  json_put_number(json, "gap", machine->primal_value - machine->dual_value);
  json_put_number(json, "violation", machine->violation);
}

static void write_result(const Solution *solution, Json *json) {
  const Machine *machine = (const Machine *)solution;
  if (machine->best.lambda)
    write_model(machine, json);
  if (machine->ray)
    write_points(machine, "conflict", in_ray, json);
  if (isfinite(machine->least_epsilon))
    json_put_number(json, "least_epsilon", machine->least_epsilon);
  if (machine->negative_eigenvalue < 0)
    json_put_bool(json, "indefinite", TRUE);
  learning_write_data(&machine->learning, json);
}

static void clear(Solution *solution) {
  Machine *machine = (Machine *)solution;
  precise_free(machine->precise);
  model_clear(&machine->best);
  model_clear(&machine->least);
  g_free(machine->problem.s);
  g_free(machine->problem.t);
  g_free(machine->values);
  g_free(machine->xi);
  g_free(machine->ray);
  g_clear_pointer(&machine->changes, g_array_unref);
  dataset_free(machine->learning.data);
}

const SolutionClass MACHINE_SOLUTION = {
    "Iteration", "The model in full", machine_describe, machine_detail, answer, write_result,
    clear};
