/* Conjugate gradient, with the β of Fletcher and Reeves. On a quadratic with exact search that is
 * the β which makes consecutive directions conjugate. */
#include "solvers/descent/run.h"

#include <math.h>

enum { BETA, RESTARTED, MEMORY };

static void explain_beta(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row;
  Iterate it = descent_iterate(run, k), before = descent_iterate(run, k - 1);
  prose_add(prose, PROSE_MATH,
            "\\beta_{%d} = \\frac{\\|g^{%d}\\|^2}{\\|g^{%d}\\|^2} = \\frac{%n}{%n} = \\mathbf{%n}",
            k, k, k - 1, it.grad_norm * it.grad_norm, before.grad_norm * before.grad_norm,
            it.memory[BETA]);
  if (run->f->quadratic && run->search == SEARCH_EXACT)
    prose_add(prose, PROSE_NOTE,
              "On a quadratic this equals $(g^k)^\\top Qd^{k-1} / (d^{k-1})^\\top Qd^{k-1}$, the "
              "value that "
              "makes $(d^k)^\\top Qd^{k-1} = 0$.");
  else
    prose_add(prose, PROSE_NOTE, "This is the formula of Fletcher and Reeves, which needs no $Q$.");
}

static void explain_direction(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row;
  Iterate it = descent_iterate(run, k);
  if (k > 0 && it.memory[RESTARTED] == 0) {
    prose_add(prose, PROSE_TEXT, "The steepest direction is bent by a share of the last one.");
    prose_add(prose, PROSE_MATH, "d^{%d} = -g^{%d} + %p\\,d^{%d} = \\mathbf{%v}", k, k,
              it.memory[BETA], k - 1, run->n, it.d);
    return;
  }
  if (k == 0)
    prose_add(prose, PROSE_TEXT, "There is no earlier direction, so the first is the steepest.");
  else
    prose_add(prose, PROSE_WARN,
              "After an inexact step, the formula gives a direction that is not a "
              "descent direction. The method restarts from the steepest one.");
  prose_add(prose, PROSE_MATH, "d^{%d} = -g^{%d} = \\mathbf{%v}", k, k, run->n, it.d);
}

static const Line SHARE = {"$\\beta_k = \\|g^k\\|^2 / \\|g^{k-1}\\|^2$, with $\\beta_0 = 0$",
                           explain_beta, STAGE_TEST};
static const Line DIRECTION = {"$d^k = -g^k + \\beta_k d^{k-1}$", explain_direction,
                               STAGE_DIRECTION};

static void run_conjugate_gradient(Descent *run) {
  int n = run->n;
  double last_square = 0;
  descent_outline(run, (const Line *[]){&SHARE, &DIRECTION, NULL}, NULL);
  while (descent_continues(run)) {
    double *memory = descent_row(run) + run->at.memory;
    double square = vector_dot(n, run->g, run->g);
    memory[BETA] = last_square > 0 ? square / last_square : 0;
    solution_did(&run->solution, &SHARE, last_square > 0);
    last_square = square;

    vector_scale(n, memory[BETA], run->d, run->d);
    vector_step(n, run->d, -1, run->g, run->d);
    memory[RESTARTED] = run->search != SEARCH_FIXED && !(vector_dot(n, run->g, run->d) < 0);
    if (memory[RESTARTED] != 0)
      vector_scale(n, -1, run->g, run->d);
    descent_chose(run, &DIRECTION);
    if (!line_search(run) || !descent_move(run))
      return;
  }
}

static int memory_size(int n) {
  return MEMORY;
}

static double bound(double condition, int k) {
  return 2 * pow((sqrt(condition) - 1) / (sqrt(condition) + 1), k);
}

const DescentMethod CONJUGATE_GRADIENT_METHOD = {{"conjugate-gradient", "Conjugate gradient"},
                                                 run_conjugate_gradient,
                                                 memory_size,
                                                 .bound = bound};
