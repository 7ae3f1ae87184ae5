/* The three merit functions at a point, and descent on the two smooth ones. The last start of each
 * is that point. */
#include "solvers/games/walks/walks.h"

#include <math.h>

enum { MOST_ITERATIONS = 2000, ALL_KEPT = 30, MOST_HALVINGS = 50 };

/* Gradient descent with Armijo's rule; projected, for the regularized gap. */
static void descend(GameRun *run, Merit merit, double *z, Job *job) {
  const Landscape *l = &run->landscape;
  g_autofree double *gradient = vector_new(l->n), *next = vector_new(l->n),
                    *next_gradient = vector_new(l->n);
  LocalSearch *search = search_begin(run, merit);
  double value = landscape_value(l, merit, z, gradient),
         t = 0.05 / fmax(vector_norm(l->n, gradient), 1e-300);
  for (int halvings = 0, kept = 0; value > 1e-14 && search->iterations < MOST_ITERATIONS &&
                                   halvings < MOST_HALVINGS && !job_cancelled(job);) {
    if (halvings == 0 && search->iterations >= kept) {
      search_note(run, search, z, value);
      kept = search->iterations + 1 + search->iterations / ALL_KEPT * 4;
    }
    vector_step(l->n, z, -t, gradient, next);
    if (merit == MERIT_REGULARIZED)
      landscape_project(l, next);
    double there = landscape_value(l, merit, next, next_gradient),
           move = vector_distance(l->n, z, next);
    if (!(there < value - 0.3 * move * move / t)) {
      t /= 2;
      halvings++;
      continue;
    }
    vector_copy(l->n, next, z);
    vector_copy(l->n, next_gradient, gradient);
    value = there;
    t *= 1.5;
    halvings = 0;
    search->iterations++;
  }
  search_note(run, search, z, value);
  search_end(run, search);
}

static void explain_value(const Solution *solution, Step step, Prose *prose) {
  const GameRun *run = (const GameRun *)solution;
  Merit merit = step.line;
  g_autofree char *x = mix_tex(run->point.mix[0]), *y = mix_tex(run->point.mix[1]),
                  *value = fraction_short_tex(&run->merits[merit]);
  prose_add(prose, PROSE_TEXT, "At $x = %s$, $y = %s$:", x, y);
  prose_add(prose, PROSE_MATH, "%s = \\mathbf{%s}", merit_tex(merit), value);
  if (merit == MERIT_GAP)
    prose_add(prose, PROSE_NOTE,
              "This is what the two would save by their best responses. It has kinks where those "
              "change.");
  else if (merit == MERIT_REGULARIZED)
    prose_add(prose, PROSE_NOTE,
              "With $\\alpha = %n$ a move has a price, so the best one is unique and "
              "$\\psi_\\alpha$ is smooth.",
              run->landscape.alpha);
  else
    prose_add(prose, PROSE_NOTE,
              "With $\\beta = %n$. It is never negative, even off the simplices, so it needs no "
              "constraints.",
              run->landscape.beta);
}

static const Line VALUES[] = {
    {"$\\psi = x^\\top (C_1 + C_2)y - \\min_i (C_1 y)_i - \\min_j (C_2^\\top x)_j$", explain_value,
     FOR_SETUP},
    {"$\\psi_\\alpha$: the same saving, less $\\frac{\\alpha}{2}\\|\\text{move}\\|^2$",
     explain_value, FOR_SETUP},
    {"$\\psi_{\\alpha,\\beta} = \\psi_\\alpha - \\psi_\\beta$", explain_value, FOR_SETUP}};
static const Line DESCENTS[] = {{"From each start, descend on $\\psi_\\alpha$ within $X \\times Y$",
                                 search_explain_end, FOR_SECOND},
                                {"From each start, descend freely on $\\psi_{\\alpha,\\beta}$",
                                 search_explain_end, FOR_SECOND}};

static void walk(GameRun *run, Job *job) {
  Solution *solution = &run->solution;
  g_autofree double *z = vector_new(run->landscape.n);
  search_add_fields(run);
  solution_add_lines(solution, (const Line *[]){&VALUES[0], &VALUES[1], &VALUES[2], &DESCENTS[0],
                                                &DESCENTS[1], NULL});
  for (int k = 0; k < MERITS; k++)
    solution_did(solution, &VALUES[k], 1);
  for (Merit merit = MERIT_REGULARIZED; merit <= MERIT_D_GAP; merit++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(run->seed);
    /* The user's point comes last, so that its descent is the one on show while it is dragged. */
    for (int k = 1; k <= run->starts && !job_cancelled(job); k++) {
      search_random_start(run, random, z);
      if (k == run->starts)
        profile_round(&run->point, z);
      descend(run, merit, z, job);
      solution_did(solution, &DESCENTS[merit - MERIT_REGULARIZED], 1);
    }
  }
}

const GameMethod MERIT_WALK = {{"merit", "Merit functions", "starts: 6"}, WALK_MERIT, NULL, walk};
