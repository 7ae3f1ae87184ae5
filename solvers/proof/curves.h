/* Counterexamples that run off along a curve x(t), for t → +∞, within a set. */
#pragma once

#include "solvers/proof/prover.h"

typedef enum {
  SEEK_ESCAPE,       /* any curve that leaves every ball */
  SEEK_FALL,         /* on which f → −∞ */
  SEEK_PLATEAU,      /* on which f stays below a constant */
  SEEK_SUBQUADRATIC, /* a ray on which f/t² → 0 */
} Quest;

/* The verdict is yes when there is one, and the reason then names it: "the ray …". */
Finding seek_curve(Prover *prover, Function *f, Quest quest);
/* Whether curves of the set that end at x show f above, and below, its value there. */
void probe_point(Prover *prover, const Expr *f, const double *x, gboolean *rises, gboolean *falls);
/* e on the line x + td, as an expression in variable 0. */
const Expr *expr_on_line(ExprPool *pool, const Expr *e, int n, const double *x, const double *d);
/* Scales d so that its entries are likely to be simple fractions. */
void direction_tidy(int n, double *d);
