/* The parts from which a constrained method builds its loop. Those that return a gboolean give
 * FALSE when they have ended the run. */
#pragma once

#include "solvers/constrained/constrained.h"

#include <math.h>

extern const ConstrainedMethod ACTIVE_SET_METHOD, ELIMINATION_METHOD, PENALTY_METHOD,
    EXACT_PENALTY_METHOD, BARRIER_METHOD, PROJECTED_GRADIENT_METHOD, FRANK_WOLFE_METHOD,
    DUAL_GRADIENT_METHOD, SIMPLEX_METHOD;

extern const SolutionClass CONSTRAINED_SOLUTION;

Run *run_method(const ConstrainedMethod *method, Setting *setting, const Exercise *exercise,
                Job *job);
void setting_free(Setting *setting);
void run_compare(Run *run);

/* A parameter, with this method's default. */
double run_parameter(const Run *run, const char *key);
/* Adds the row of the point x, with its multipliers. */
double *run_record(Run *run);
double *run_newest(const Run *run);
/* Counts an iteration. */
gboolean run_advance(Run *run);
/* Checks the given start, or finds one. */
gboolean run_start_feasible(Run *run);
/* Ends a run whose subproblem had no solution, as unbounded if the problem is. */
gboolean run_lost(Run *run, const char *subproblem);
/* Fits the multipliers to x, for a method that has none of its own. */
void run_fit_multipliers(Run *run, double reach);

const char *objection_to_kinks(const Setting *setting);
const char *objection_to_nonconvex_region(const Setting *setting);

/* The lines that the penalty and barrier methods share; their first own field is ε. */
extern const Line SHRINK_EPSILON;
void explain_multipliers(const Run *run, int k, const char *lead, Prose *prose);

int active_set_focus(const Run *run, Step step, guint8 *lit);
int simplex_focus(const Run *run, Step step);
