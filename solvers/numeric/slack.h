/* Problems made from another one by slack variables. */
#pragma once

#include "solvers/numeric/nlp.h"

/* Minimizes f + price · (Σ max(0, gᵢ) + Σ |hⱼ|), as a smooth problem with a slack for each term. */
NlpEnd nlp_solve_elastic(const Nlp *nlp, double price, double *x, double *multipliers, Job *job);

/* Phase one: minimizes s ≥ −1 subject to gᵢ(x) ≤ s and the equalities, and returns s. Where s is
 * negative, x is strictly feasible. */
double nlp_deepest(const Nlp *nlp, double *x, Job *job);

/* Term i of `base` at the first variables of a longer z, with its derivatives put in place. */
double nlp_embedded_term(const Nlp *base, int i, const double *z, double weight, double *gradient,
                         Matrix *hessian);
