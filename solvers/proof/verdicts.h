/* The questions about a set and about a function on it. Yes and no are given only when proved. */
#pragma once

#include "solvers/proof/prover.h"

Finding set_is_empty(Prover *prover);
Finding set_is_convex(Prover *prover);
Finding set_is_bounded(Prover *prover);

/* The same set without the poles of f. */
Finding domain_is_convex(Prover *prover, Function *f);
/* Whether the function and the constraints are defined and continuous on the region, which is then
 * closed. */
gboolean task_is_continuous(Task task, Job *job);

/* A function on the prover's set, which is part of its domain. */
typedef struct {
  Prover *prover;
  Function *f;
  Finding domain; /* set_is_convex() */
} Subject;

/* With `sign` −1, whether it is concave. */
Finding function_is_convex(const Subject *s, int sign);
Finding function_is_strongly_convex(const Subject *s, Finding convex, Finding strictly,
                                    double *tau);
/* Only by its own means; a strongly convex function is strictly convex too. */
Finding function_is_strictly_convex(const Subject *s, Finding convex);
Finding function_is_quasiconvex(const Subject *s, Finding convex);
Finding function_is_coercive(const Subject *s, Finding convex, Finding strongly);

/* Whether f is convex on a convex region. The prover is that of the region and f. */
Finding problem_is_convex(Prover *prover, Function *f);

/* The parts of those proofs, for a set that is convex. Each reason is TeX, and NULL means no proof.
 */
const char *prove_convex(Prover *prover, const Expr *e);
const char *prove_quasiconvex(Prover *prover, const Expr *e, int sign);
const char *prove_hessian(Prover *prover, const Expr *e, gboolean definite);
/* Convex in the variables of the mask, whatever the others are. */
const char *prove_hessian_in(Prover *prover, const Expr *e, guint64 moving);
/* What the composition rules say about each part of e, from the inside out. */
void describe_rules(Prover *prover, const Expr *e, Prose *prose);
/* A chord that lies below sign · f, or with `quasi` whose ends both do. */
Finding find_chord(Prover *prover, Function *f, int sign, gboolean quasi);
/* The eigenvalues, rising, and the axes of the Hessian along the linear equalities; NULL if there
 * are none. */
Matrix *hessian_axes(const Prover *prover, Function *f, const double *x, double *values);
