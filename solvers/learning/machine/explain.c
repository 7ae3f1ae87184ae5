/* The machine's problem with this exercise's numbers, and the closing steps of every run. */
#include "solvers/learning/machine/explain.h"

#include <math.h>

enum { SHOWN_TERMS = 4, SHOWN_CONSTRAINTS = 3, MOST_SPELLED_FEATURES = 4 };

/* "+ 2.5", "− 2.5", or at the start of a sum "2.5" and "−2.5". */
static void append_signed(GString *out, double x) {
  tex_append(out, "%s%n", x < 0 ? " - " : out->len > 0 ? " + " : "", fabs(x));
}

char *linear_tex(int n, const double *coefficients, const char *letter, double constant,
                 const char *constant_name) {
  GString *out = g_string_new(NULL);
  for (int j = 0; j < MIN(n, MOST_SPELLED_FEATURES); j++) {
    if (coefficients[j] == 0)
      continue;
    append_signed(out, coefficients[j]);
    g_string_truncate(out, out->len - (fabs(coefficients[j]) == 1));
    tex_append(out, n > 1 ? "\\,%s_{%d}" : "\\,%s", letter, j + 1);
  }
  g_string_append(out, n > MOST_SPELLED_FEATURES ? " + \\dots" : "");
  if (constant_name)
    tex_append(out, "%s%s", out->len > 0 ? " + " : "", constant_name);
  else if (constant != 0 || out->len == 0)
    append_signed(out, constant);
  return g_string_free(out, FALSE);
}

/* The first few terms of Σ λₖsₖ `term`, where `term` has a %d for the point. */
static char *expansion_tex(const Machine *machine, const char *term) {
  const MachineProblem *p = &machine->problem;
  GString *out = g_string_new(NULL);
  for (int k = 0, shown = 0; k < p->m && shown <= SHOWN_TERMS; k++) {
    if (machine->best.lambda[k] == 0)
      continue;
    if (shown++ == SHOWN_TERMS) {
      g_string_append(out, " + \\dots");
    } else {
      append_signed(out, p->s[k] * machine->best.lambda[k]);
      tex_append(out, term, point_number(machine, k));
    }
  }
  return g_string_free(g_string_append(out, out->len ? "" : "0"), FALSE);
}

static const char *weight_tex(const Machine *machine) {
  return machine->regression ? "(\\lambda^+_i - \\lambda^-_i)" : "\\lambda_i y^i";
}

static void explain_finish(const Solution *solution, Step step, Prose *prose) {
  const Machine *machine = (const Machine *)solution;
  prose_add(
      prose, PROSE_TEXT,
      "The points with a free multiplier must lie exactly on %s. That is a linear system, and "
      "it is solved in high precision.",
      machine->regression ? "the edge of the tube" : "the margin");
  prose_add(prose, PROSE_NOTE, "%d exchange%s of the free set settled it.",
            machine->finishing_pivots, plural(machine->finishing_pivots));
}

static void explain_w(const Solution *solution, Step step, Prose *prose) {
  const Machine *machine = (const Machine *)solution;
  g_autofree char *sum =
      expansion_tex(machine, machine->best.w ? "\\,x^{%d}" : "\\,\\varphi(x^{%d})");
  if (machine->best.w)
    prose_add(prose, PROSE_MATH, "w = \\sum %s x^i = %s = \\mathbf{%v}", weight_tex(machine), sum,
              machine->problem.x->cols, machine->best.w);
  else
    prose_add(prose, PROSE_MATH, "w = \\sum %s \\varphi(x^i) = %s", weight_tex(machine), sum);
  prose_add(prose, PROSE_NOTE,
            machine->best.w
                ? "Only the support vectors take part."
                : "$w$ itself is never formed: $w^\\top \\varphi(x)$ needs only the kernel.");
}

static void explain_b(const Solution *solution, Step step, Prose *prose) {
  const Machine *machine = (const Machine *)solution;
  const MachineProblem *p = &machine->problem;
  int k = machine->free;
  if (k < 0) {
    prose_add(prose, PROSE_TEXT,
              "No multiplier is strictly between its bounds, so no point fixes $b$. Every $b$ in "
              "$[%n, %n]$ is optimal, and the middle is taken.",
              machine->b_range[0], machine->b_range[1]);
    prose_add(prose, PROSE_MATH, "b = \\mathbf{%n}", machine->best.b);
    return;
  }
  int i = point_number(machine, k);
  g_autofree char *name = multiplier_tex(machine, k);
  g_autofree char *target = machine->regression
                                ? tex_printf("y_{%d} %s \\varepsilon", i, p->s[k] > 0 ? "-" : "+")
                                : tex_printf("1/y^{%d}", i);
  g_autofree char *point = tex_printf(machine->best.w ? "x^{%d}" : "\\varphi(x^{%d})", i);
  prose_add(prose, PROSE_TEXT, "$0 < %s%s$, so point %d lies on %s.", name,
            isfinite(p->c) ? " < C" : "", i,
            machine->regression ? "the edge of the tube" : "the margin");
  prose_add(prose, PROSE_MATH, "b = %s - w^\\top %s = %n - %p = \\mathbf{%n}", target, point,
            p->t[k], machine->values[i - 1] - machine->best.b, machine->best.b);
}

const Line FINISH_LINE = {"Solve exactly for the free multipliers", explain_finish, MACHINE_FINAL};
const Line W_LINE = {"Recover $w$ from the multipliers", explain_w, MACHINE_FINAL};
const Line B_LINE = {"Recover $b$ from a free support vector", explain_b, MACHINE_FINAL};

static void describe_primal(const Machine *machine, Prose *prose) {
  const MachineProblem *p = &machine->problem;
  g_autofree char *penalty =
      !isfinite(p->c) ? g_strdup("")
                      : tex_printf(" + %n\\sum %s", p->c,
                                   machine->regression ? "(\\xi^+_i + \\xi^-_i)" : "\\xi_i");
  prose_add(prose, PROSE_MATH, "\\min\\ \\frac{1}{2}\\|w\\|^2%s", penalty);
}

void machine_describe(const Solution *solution, Prose *prose) {
  const Machine *machine = (const Machine *)solution;
  dataset_describe(machine->learning.data, prose);
  describe_primal(machine, prose);
}

static void describe_constraint(const Machine *machine, int k, Prose *prose) {
  const MachineProblem *p = &machine->problem;
  int i = point_number(machine, k);
  g_autofree char *left = p->kernel.kind == KERNEL_LINEAR
                              ? linear_tex(p->x->cols, point_of(p, k), "w", 0, "b")
                              : tex_printf("w^\\top \\varphi(x^{%d}) + b", i);
  g_autofree char *slack = !isfinite(p->c) ? g_strdup("")
                                           : tex_printf(" %s \\xi%s_{%d}", p->s[k] > 0 ? "-" : "+",
                                                        !machine->regression ? ""
                                                        : p->s[k] > 0        ? "^+"
                                                                             : "^-",
                                                        i);
  prose_add(prose, PROSE_MATH, "%s %s %n%s", left, p->s[k] > 0 ? "\\ge" : "\\le", p->t[k], slack);
}

void machine_detail(const Solution *solution, Prose *prose) {
  const Machine *machine = (const Machine *)solution;
  const MachineProblem *p = &machine->problem;
  prose_add(prose, PROSE_TEXT, "\\textbf{Primal}, with %d constraints:", p->m);
  describe_primal(machine, prose);
  int shown[2] = {0};
  for (int k = 0; k < p->m; k++) {
    int *count = &shown[p->s[k] < 0];
    if (++*count <= SHOWN_CONSTRAINTS)
      describe_constraint(machine, k, prose);
    else if (*count == SHOWN_CONSTRAINTS + 1)
      prose_add(prose, PROSE_MATH, "\\dots");
  }
  g_autofree char *kernel = kernel_tex(&p->kernel);
  g_autofree char *bound = isfinite(p->c) ? tex_printf(" \\le %n", p->c) : g_strdup("");
  prose_add(prose, PROSE_TEXT,
            "\\textbf{Dual}, with $K_{ij} = k(x^i, x^j)$ and $k(x, z) = %s$:", kernel);
  if (machine->regression) {
    prose_add(prose, PROSE_MATH,
              "\\max\\ -\\frac{1}{2}\\beta^\\top K\\beta + y^\\top \\beta - %n\\sum (\\lambda^+_i "
              "+ \\lambda^-_i)",
              p->epsilon);
    prose_add(prose, PROSE_MATH,
              "\\beta = \\lambda^+ - \\lambda^-, \\quad \\sum \\beta_i = 0, \\quad 0 \\le "
              "\\lambda^\\pm_i%s",
              bound);
  } else {
    prose_add(prose, PROSE_MATH,
              "\\max\\ \\sum \\lambda_i - \\frac{1}{2}\\sum y^i y^j K_{ij}\\lambda_i\\lambda_j");
    prose_add(prose, PROSE_MATH, "\\sum \\lambda_i y^i = 0, \\quad 0 \\le \\lambda_i%s", bound);
  }
}
