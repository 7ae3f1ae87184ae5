/* Elimination in a system of polynomial equations, by a Gröbner basis. */
#pragma once

#include "solvers/algebra/poly.h"
#include "solvers/base/job.h"

/* For each of the n atoms, a polynomial in it alone (an ExactMatrix, as in sturm.h) that vanishes
 * at every solution. NULL when there are infinitely many complex solutions or the work is too much.
 */
GPtrArray *eliminants(const GPtrArray *polys, int n, Job *job);
