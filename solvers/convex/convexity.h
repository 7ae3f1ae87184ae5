/* What is known about the curvature of a function, and so about its stationary points. */
#pragma once

#include "solvers/base/prose.h"
#include "solvers/expr/function.h"

/* Yes and no are given only when proved. */
typedef enum { VERDICT_UNKNOWN, VERDICT_YES, VERDICT_NO } Verdict;

const char *verdict_name(Verdict verdict);

typedef struct {
  Verdict convex;
  Verdict strongly_convex;
  Verdict bounded_below;
  double condition; /* λₙ/λ₁ of a positive definite quadratic, otherwise NaN */
  double *witness;  /* a point where the Hessian has the negative eigenvalue below, or NULL */
  double witness_eigenvalue;
  gboolean analysed; /* the quick rules were not enough */
} Convexity;

/* `near` is a point of the domain, around which a counterexample is looked for. */
Convexity convexity_of(Function *f, const double *near);
void convexity_clear(Convexity *convexity);
void convexity_describe(const Convexity *convexity, const Function *f, Prose *prose);

typedef enum { POINT_UNDECIDED, POINT_MINIMUM, POINT_MAXIMUM, POINT_SADDLE } PointKind;

typedef struct {
  PointKind kind;
  double least, greatest; /* eigenvalues of the Hessian; NaN when they are not known */
  double distance;        /* to the stationary point, as one Newton step estimates it */
} SecondOrder;

/* The second-order test at a point that is only nearly stationary. It decides only if the Hessian
 * keeps its character as far as the true stationary point can be. */
SecondOrder second_order_test(Function *f, const double *x);
const char *point_kind_name(PointKind kind);
