#include "solvers/learning/polynomial-fit.h"

#include <math.h>

enum { SHOWN_ORDER = 7, SHOWN_PREDICTIONS = 4, MOST_LP_POINTS = 20000 };

const Choice NORMS[] = {{"2", "2-norm"}, {"1", "1-norm"}, {"inf", "∞-norm"}, {NULL}};

const char *norm_tex(Norm norm) {
  return norm == NORM_INF ? "\\infty" : NORMS[norm].name;
}

static const Fit *fit_at(const Solution *solution, int row) {
  return ((const PolynomialFit *)solution)->fits->pdata[row];
}

static char *polynomial_tex(const Fit *fit) {
  GString *out = g_string_new(NULL);
  for (int j = 0; j < fit->terms; j++) {
    g_autofree char *power = tex_printf(j > 1 ? "x^{%d}" : j ? "x" : "", j);
    tex_append_term(out, fit->coefficients[j], power);
  }
  return g_string_free(out->len ? out : g_string_append_c(out, '0'), FALSE);
}

static Matrix *vandermonde(const Dataset *data, int rows, int terms) {
  Matrix *a = matrix_new(rows, terms);
  for (int i = 0; i < rows; i++)
    for (int j = 0; j < terms; j++)
      AT(a, i, j) = pow(data->x->v[i], j);
  return a;
}

static void explain_matrix(const Solution *solution, Step step, Prose *prose) {
  const PolynomialFit *run = (const PolynomialFit *)solution;
  const Dataset *data = run->learning.data;
  g_autoptr(Matrix) a = vandermonde(data, MIN(data->count, SHOWN_ORDER), run->terms);
  prose_add(prose, PROSE_TEXT, "Row $i$ holds the powers of $x_i$, so $(Az)_i = p(x_i)$.");
  prose_add(prose, PROSE_MATH, "A = %m", a);
}

static void describe_problem(const PolynomialFit *run, Norm norm, Prose *prose) {
  const Dataset *data = run->learning.data;
  if (norm != NORM_2) {
    gboolean each = norm == NORM_1;
    prose_add(prose, PROSE_TEXT, "A linear program in %d variables, with $u$ bounding %s:",
              run->terms + (each ? data->count : 1), each ? "each residual" : "all the residuals");
    prose_add(prose, PROSE_MATH, each ? "\\min\\ \\sum u_i" : "\\min\\ u");
    prose_add(prose, PROSE_MATH,
              each ? "-u_i \\le A_i z - y_i \\le u_i" : "-u \\le A_i z - y_i \\le u");
    g_autoptr(Matrix) first = vandermonde(data, 1, run->terms);
    prose_add(prose, PROSE_NOTE,
              "There are %d such pairs. The first has $A_1 = %v$ and $y_1 = %n$.", data->count,
              run->terms, first->v, data->y[0]);
    return;
  }
  int n = MIN(run->terms, SHOWN_ORDER);
  g_autoptr(Matrix) a = vandermonde(data, data->count, n);
  g_autoptr(Matrix) columns = matrix_transpose(a);
  g_autoptr(Matrix) gram = matrix_new(n, n);
  g_autoptr(Matrix) right = matrix_new(n, 1);
  for (int i = 0; i < n; i++) {
    right->v[i] = vector_dot(data->count, ROW(columns, i), data->y);
    for (int j = 0; j < n; j++) {
      double entry = vector_dot(data->count, ROW(columns, i), ROW(columns, j));
      double size =
          vector_norm(data->count, ROW(columns, i)) * vector_norm(data->count, ROW(columns, j));
      AT(gram, i, j) = fabs(entry) < 1e-14 * size ? 0 : entry;
    }
  }
  prose_add(prose, PROSE_TEXT,
            "The gradient of $\\|Az - y\\|_2^2$ vanishes where $A^\\top Az = A^\\top y$, with");
  prose_add(prose, PROSE_MATH, "A^\\top A = %m", gram);
  prose_add(prose, PROSE_MATH, "A^\\top y = %v", n, right->v);
}

static void explain_problem(const Solution *solution, Step step, Prose *prose) {
  describe_problem((const PolynomialFit *)solution, fit_at(solution, step.row)->norm, prose);
}

static void explain_solve(const Solution *solution, Step step, Prose *prose) {
  const Fit *fit = fit_at(solution, step.row);
  prose_add(prose, PROSE_MATH, "z = \\mathbf{%v}", fit->terms, fit->coefficients);
  prose_add(prose, PROSE_NOTE,
            "It is computed in Chebyshev polynomials on the range of the data, which loses far "
            "fewer digits than powers of $x$.");
}

static void explain_residuals(const Solution *solution, Step step, Prose *prose) {
  const Fit *fit = fit_at(solution, step.row);
  double size = fit->sizes[fit->norm], largest = fit->sizes[NORM_INF];
  prose_add(prose, PROSE_MATH, "\\|r\\|_{%s} = \\mathbf{%n}", norm_tex(fit->norm), size);
  int holding = 0;
  for (int i = 0; i < ((const Learning *)solution)->data->count; i++)
    holding +=
        fabs(fabs(fit->residuals[i]) - (fit->norm == NORM_1 ? 0 : largest)) <= 1e-7 * largest;
  prose_add(prose, PROSE_NOTE,
            size == 0             ? "The curve passes through every point."
            : fit->norm == NORM_2 ? "The residual is orthogonal to every column of $A$."
            : fit->norm == NORM_1
                ? "The curve passes through %d point%s. It stays optimal if any other point moves "
                  "further from it."
                : "The largest residual is reached at %d point%s, and only those hold the curve.",
            holding, plural(holding));
  if (fit->norm != NORM_2 && size > 0 && holding < fit->terms)
    prose_add(prose, PROSE_NOTE, "They are too few to fix it, so other curves fit as well.");
}

static const Line MATRIX = {"$A_{ij} = x_i^{j-1}$", explain_matrix, FIT_POSED};
static const Line PROBLEM = {"Write $\\min \\|Az - y\\|$ as normal equations or a linear program",
                             explain_problem, FIT_POSED};
static const Line SOLVE = {"Solve for the coefficients $z$", explain_solve, FIT_SOLVED};
static const Line RESIDUALS = {"$r = Az - y$", explain_residuals, FIT_MEASURED};

static const Fit *chosen_fit(const Solution *solution) {
  const GPtrArray *fits = ((const PolynomialFit *)solution)->fits;
  return solution->status == STATUS_SOLVED ? fits->pdata[fits->len - 1] : NULL;
}

static void describe(const Solution *solution, Prose *prose) {
  const Exercise *exercise = solution->exercise;
  dataset_describe(((const Learning *)solution)->data, prose);
  prose_add(prose, PROSE_MATH, "\\min\\ \\|Az - y\\|_{%s}, \\quad z \\in \\mathbb{R}^{%d}",
            norm_tex(exercise_choice(exercise, exercise->method, "norm")),
            ((const PolynomialFit *)solution)->terms);
}

static void detail(const Solution *solution, Prose *prose) {
  const Exercise *exercise = solution->exercise;
  explain_matrix(solution, (Step){0}, prose);
  describe_problem((const PolynomialFit *)solution,
                   exercise_choice(exercise, exercise->method, "norm"), prose);
}

static void answer(const Solution *solution, Prose *prose) {
  const Matrix *predict = ((const Learning *)solution)->data->predict;
  const Fit *fit = chosen_fit(solution);
  if (!fit) {
    prose_add(prose, PROSE_WARN, "\\textbf{%s.}", solution->outcome);
    return;
  }
  g_autofree char *polynomial = polynomial_tex(fit);
  prose_add(prose, PROSE_MATH, "p(x) = %s", polynomial);
  prose_add(prose, PROSE_MATH, "\\|r\\|_{%s} %=", norm_tex(fit->norm), fit->sizes[fit->norm]);
  if (fabs(fit->centre) > 10 * fit->radius && fit->terms > 1)
    prose_add(prose, PROSE_NOTE,
              "Far from $x = 0$ the terms cancel, so evaluating $p$ takes more digits than these.");
  for (int i = 0; i < MIN(predict->rows, SHOWN_PREDICTIONS); i++)
    prose_add(prose, PROSE_MATH, "p(%n) %=", predict->v[i], fit_value(fit, predict->v[i]));
  prose_add(prose, PROSE_GOOD,
            fit->norm == NORM_2 ? (fit->check > 0 ? "Optimal: $A^\\top r = 0$, to a relative $%r$."
                                                  : "Optimal: $A^\\top r = 0$.")
                                : "Optimal: the duality gap is $%r$.",
            fit->check);
}

static void write_fit(const Fit *fit, Json *json) {
  json_put_vector(json, "coefficients", fit->terms, fit->coefficients);
  json_put_number(json, "residual_norm", fit->sizes[fit->norm]);
}

static void write_result(const Solution *solution, Json *json) {
  const PolynomialFit *run = (const PolynomialFit *)solution;
  const Dataset *data = run->learning.data;
  const Fit *fit = chosen_fit(solution);
  if (fit) {
    write_fit(fit, json);
    json_put_vector(json, "residuals", data->count, fit->residuals);
    json_open_array(json, "predictions");
    for (int i = 0; i < data->predict->rows; i++)
      json_put_number(json, NULL, fit_value(fit, data->predict->v[i]));
    json_close(json);
    json_open_array(json, "overlay");
    for (guint i = 0; i + 1 < run->fits->len; i++) {
      json_open_object(json, NULL);
      json_put_string(json, "norm", NORMS[fit_at(solution, (int)i)->norm].name);
      write_fit(fit_at(solution, (int)i), json);
      json_close(json);
    }
    json_close(json);
  }
  learning_write_data(&run->learning, json);
}

static void clear(Solution *solution) {
  g_ptr_array_unref(((PolynomialFit *)solution)->fits);
  dataset_free(((Learning *)solution)->data);
}

const SolutionClass POLYNOMIAL_FIT_SOLUTION = {"Fit",  "The model in full", describe, detail,
                                               answer, write_result,        clear};

/* Counts no further than `most`. */
static int distinct_values(int count, const double *x, int most) {
  g_autofree double *seen = vector_new(most);
  int distinct = 0;
  for (int i = 0; i < count && distinct < most; i++) {
    int k = 0;
    while (k < distinct && seen[k] != x[i])
      k++;
    if (k == distinct)
      seen[distinct++] = x[i];
  }
  return distinct;
}

static gboolean add_fit(PolynomialFit *run, Norm norm, Job *job) {
  Solution *solution = &run->learning.solution;
  const Dataset *data = run->learning.data;
  if (norm != NORM_2 && data->count > MOST_LP_POINTS)
    return solution_end(solution, STATUS_NOT_APPLICABLE, "Too many points",
                        "The linear programs take up to %d points. Use the 2-norm.",
                        MOST_LP_POINTS);
  Fit *fit = fit_new(data->count, data->x->v, data->y, run->terms, norm, job);
  if (!fit)
    return solution_end(solution, STATUS_NOT_CONVERGED, "Too ill-conditioned",
                        "The values of $x$ are too crowded for this degree. Lower it.");
  g_ptr_array_add(run->fits, fit);
  double *row = table_add_row(solution->table);
  row[0] = table_word(solution->table, norm == NORM_INF ? "$\\infty$" : NORMS[norm].name);
  vector_copy(NORM_COUNT, fit->sizes, row + 1);
  for (guint i = run->fits->len > 1; i < solution->lines->len; i++)
    solution_did(solution, solution->lines->pdata[i], 1);
  return TRUE;
}

static void add_points_table(PolynomialFit *run) {
  const Dataset *data = run->learning.data;
  const Fit *fit = chosen_fit(&run->learning.solution);
  Table *table = learning_points_table(data);
  int first = table_add_vector(table, NULL, 3, (const char *[]){"y", "p(x)", "r"});
  for (int i = 0; i < data->count; i++)
    vector_copy(3, (double[]){data->y[i], data->y[i] + fit->residuals[i], fit->residuals[i]},
                learning_add_point(data, table) + first);
  solution_add_listing(&run->learning.solution, (Listing){"Points", table, .points = TRUE});
}

static void run_fits(PolynomialFit *run, const Exercise *exercise, Job *job) {
  Solution *solution = &run->learning.solution;
  const Dataset *data = run->learning.data;
  int distinct = distinct_values(data->count, data->x->v, run->terms);
  if (distinct < run->terms) {
    solution_end(solution, STATUS_NOT_APPLICABLE, "The degree is too high",
                 "%d coefficients need as many distinct values of $x$, and there are %d. Otherwise "
                 "$A$ has no full rank. "
                 "Lower the degree to %d.",
                 run->terms, distinct, distinct - 1);
    return;
  }
  Norm chosen = exercise_choice(exercise, exercise->method, "norm");
  for (Norm norm = 0; norm < (Norm)NORM_COUNT; norm++)
    if (norm != chosen && exercise_has_choice(exercise, "overlay", norm) &&
        !add_fit(run, norm, job))
      return;
  if (!add_fit(run, chosen, job))
    return;
  solution_end(solution, STATUS_SOLVED, "Optimal",
               "The problem is convex, and its optimality conditions hold.");
  add_points_table(run);
}

Solution *polynomial_fit_solve(Exercise *exercise, Dataset *data, Job *job, GError **error) {
  if (data->n > 1) {
    exercise_fail(exercise, source_key(exercise->document), error,
                  "a polynomial fits one feature, and the data has %d; pick one with 'columns', or "
                  "use the method svr",
                  data->n);
    dataset_free(data);
    return NULL;
  }
  PolynomialFit *run =
      solution_new(sizeof(PolynomialFit), &POLYNOMIAL_FIT_SOLUTION, table_new("\\text{fit}", 1));
  Solution *solution = &run->learning.solution;
  run->learning.data = data;
  run->terms = exercise_integer(exercise, "degree") + 1;
  run->fits = g_ptr_array_new_with_free_func((GDestroyNotify)fit_free);
  table_add_field(solution->table, FIELD_WORD, NULL, "\\text{norm}");
  table_add_field(solution->table, FIELD_NUMBER, "norm_2", "\\|r\\|_2");
  table_add_field(solution->table, FIELD_NUMBER, "norm_1", "\\|r\\|_1");
  table_add_field(solution->table, FIELD_NUMBER, "norm_inf", "\\|r\\|_\\infty");
  solution_add_lines(solution, (const Line *[]){&MATRIX, &PROBLEM, &SOLVE, &RESIDUALS, NULL});
  run_fits(run, exercise, job);
  solution_did(solution, &MATRIX, run->fits->len == 0);
  return solution;
}
