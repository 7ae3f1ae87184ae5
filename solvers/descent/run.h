/* The parts from which a descent method builds its loop. Those that return a gboolean give FALSE
 * when they have ended the run. */
#pragma once

#include "solvers/descent/descent.h"

extern const DescentMethod GRADIENT_METHOD, CONJUGATE_GRADIENT_METHOD, NEWTON_METHOD, DFP_METHOD,
    BFGS_METHOD, DIRECT_SEARCH_METHOD;

extern const SolutionClass DESCENT_SOLUTION;

Descent *descent_run(const DescentMethod *method, DescentProblem *problem, const Exercise *exercise,
                     Job *job);
/* Applies the second-order test where a run converged, and names a saddle or a maximum. */
void descent_judge(Descent *run);
/* Adds the table of iterations and evaluations. */
void descent_compare(Descent *run);
void descent_problem_free(DescentProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DescentProblem, descent_problem_free)

/* Writes the pseudo-code: the stopping test, `direction`, the line search, the move and `update`.
 * Both are lists that end with NULL. */
void descent_outline(Descent *run, const Line *const *direction, const Line *const *update);

/* Adds the row of the point `x`, with its value and gradient. */
void descent_record(Descent *run);
/* The stopping test, and then descent_within_limits(). */
gboolean descent_continues(Descent *run);
gboolean descent_within_limits(Descent *run);
/* Records that `line` has chosen `d`. */
void descent_chose(Descent *run, const Line *line);
/* Chooses `t` along `d`. */
gboolean line_search(Descent *run);
const Line *const *line_search_lines(const Descent *run);
gboolean exact_search(Descent *run);
/* x ← x + td, still in the same row. */
gboolean descent_move(Descent *run);

/* The newest row. */
double *descent_row(const Descent *run);
/* f(x), counted as an evaluation. */
double descent_value(Descent *run, const double *x);
