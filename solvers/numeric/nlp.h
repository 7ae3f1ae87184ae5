/* Nonlinear subproblems: min f(x) subject to gᵢ(x) ≤ 0 and hⱼ(x) = 0. Every result is local. */
#pragma once

#include "solvers/numeric/newton.h"

enum { NLP_OBJECTIVE = -1 };

typedef struct Nlp Nlp;
struct Nlp {
  int n, m, p;
  /* Term i: the objective, one of the m inequalities, or one of the p equalities after them. It
   * adds `weight` times its derivatives to `gradient` and `hessian`, which may be NULL. */
  double (*term)(const Nlp *nlp, int i, const double *x, double weight, double *gradient,
                 Matrix *hessian);
  gconstpointer data;
};

typedef enum { NLP_OPTIMAL, NLP_INFEASIBLE, NLP_UNBOUNDED, NLP_FAILED } NlpEnd;

/* Starts from x. `multipliers` has room for m + p, or is NULL. When the problem is infeasible they
 * are nonzero for the constraints in conflict; when it is unbounded x is far out. */
NlpEnd nlp_solve(const Nlp *nlp, double *x, double *multipliers, Job *job);

/* By COBYLA, which needs no derivatives. x moves only if that is better. */
void nlp_solve_kinked(const Nlp *nlp, double *x, Job *job);

double nlp_value(const Nlp *nlp, int i, const double *x);
/* Whether every term has a value and a gradient at x. */
gboolean nlp_is_defined(const Nlp *nlp, const double *x);
/* The new gradient of term i. */
double *nlp_gradient(const Nlp *nlp, int i, const double *x);
/* The largest of max(gᵢ, 0) and |hⱼ|; infinite where one is undefined. */
double nlp_violation(const Nlp *nlp, const double *x);
/* f + λᵀg + μᵀh, as a term gives it. */
double nlp_lagrangian(const Nlp *nlp, const double *x, const double *multipliers, double *gradient,
                      Matrix *hessian);
/* The largest failure of stationarity, feasibility, complementarity or λ ≥ 0. */
double nlp_kkt_residual(const Nlp *nlp, const double *x, const double *multipliers);
/* The multipliers with λ ≥ 0 that come nearest to stationarity, using only the constraints that
 * are within about `reach` of x. */
void nlp_fit_multipliers(const Nlp *nlp, const double *x, double reach, double *multipliers);

/* f + Σ ρᵢ/2 · max(0, gᵢ + λᵢ/ρᵢ)² and likewise for h, up to a constant. With no multipliers it is
 * the quadratic penalty function. */
typedef struct {
  const Nlp *nlp;
  const double *multipliers, *rho;
} Augmented;
double augmented_value(gconstpointer augmented, const double *x, double *gradient, Matrix *hessian);

/* Another objective over the same constraints: cᵀx + curvature/2 · ‖x − centre‖². */
typedef struct {
  const Nlp *base;
  const double *c, *centre; /* either may be NULL */
  double curvature;
} Aim;
Nlp nlp_aimed(const Aim *aim);
/* Moves x to the nearest feasible point. */
NlpEnd nlp_project(const Nlp *nlp, double *x, Job *job);
