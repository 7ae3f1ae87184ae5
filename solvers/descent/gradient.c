/* The gradient method: always straight downhill. */
#include "solvers/descent/run.h"

#include <math.h>

static void explain_direction(const Solution *solution, Step step, Prose *prose) {
  const Descent *run = (const Descent *)solution;
  int k = step.row;
  prose_add(prose, PROSE_TEXT, "$f$ falls fastest against its gradient.");
  prose_add(prose, PROSE_MATH, "d^{%d} = -g^{%d} = \\mathbf{%v}", k, k, run->n,
            descent_iterate(run, k).d);
  if (run->n > 1)
    prose_add(prose, PROSE_NOTE, "This direction is perpendicular to the contour through $x^{%d}$.",
              k);
}

static const Line DIRECTION = {"$d^k = -\\nabla f(x^k)$", explain_direction, STAGE_DIRECTION};

static void run_gradient(Descent *run) {
  descent_outline(run, (const Line *[]){&DIRECTION, NULL}, NULL);
  while (descent_continues(run)) {
    vector_scale(run->n, -1, run->g, run->d);
    descent_chose(run, &DIRECTION);
    if (!line_search(run) || !descent_move(run))
      return;
  }
}

static double bound(double condition, int k) {
  return pow((condition - 1) / (condition + 1), k);
}

const DescentMethod GRADIENT_METHOD = {{"gradient", "Gradient"}, run_gradient, .bound = bound};
