/* NLopt's SLSQP finds the neighbourhood of a solution. The method of multipliers then polishes it,
 * which gives the multipliers and tells an empty or unbounded problem from a hard one. */
#include "solvers/numeric/nlp.h"

#include <math.h>
#include <nlopt.h>

enum { MOST_EVALUATIONS = 150, MOST_ROUNDS = 60, MOST_SLSQP_SIZE = 80, MOST_COBYLA_SIZE = 10 };

#define FEASIBLE 1e-8
#define STIFFEST 1e11

typedef struct {
  const Nlp *nlp;
  int i;
  nlopt_opt opt;
} Term;

static double evaluate(unsigned n, const double *x, double *gradient, void *data) {
  const Term *term = data;
  if (job_cancelled_here())
    nlopt_force_stop(term->opt);
  if (gradient)
    memset(gradient, 0, sizeof(double) * n);
  double value = term->nlp->term(term->nlp, term->i, x, 1, gradient, NULL);
  return isnan(value) ? HUGE_VAL : value;
}

gboolean nlp_is_defined(const Nlp *nlp, const double *x) {
  g_autofree double *gradient = vector_new(nlp->n);
  gboolean sound = TRUE;
  for (int i = NLP_OBJECTIVE; i < nlp->m + nlp->p; i++)
    sound &= isfinite(nlp->term(nlp, i, x, 1, gradient, NULL));
  return sound && vector_is_finite(nlp->n, gradient);
}

/* Moves a start at which something is undefined, as log x is at 0. */
static gboolean find_domain(const Nlp *nlp, double *x) {
  if (nlp_is_defined(nlp, x))
    return TRUE;
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autofree double *y = vector_new(nlp->n);
  for (int k = 0; k < 300; k++) {
    double reach = ldexp(1, (k % 20 + 1) / 2 * (k % 2 ? -1 : 1));
    for (int j = 0; j < nlp->n; j++)
      y[j] = k < 20 ? reach : x[j] + reach * g_rand_double_range(random, -1, 1);
    if (nlp_is_defined(nlp, y)) {
      vector_copy(nlp->n, y, x);
      return TRUE;
    }
  }
  return FALSE;
}

static void run_nlopt(const Nlp *nlp, nlopt_algorithm algorithm, int evaluations, double *x) {
  int count = nlp->m + nlp->p;
  g_autofree Term *terms = g_new(Term, count + 1);
  nlopt_opt opt = nlopt_create(algorithm, nlp->n);
  terms[count] = (Term){nlp, NLP_OBJECTIVE, opt};
  nlopt_set_min_objective(opt, evaluate, &terms[count]);
  for (int i = 0; i < count; i++) {
    terms[i] = (Term){nlp, i, opt};
    (i < nlp->m ? nlopt_add_inequality_constraint : nlopt_add_equality_constraint)(opt, evaluate,
                                                                                   &terms[i], 1e-7);
  }
  nlopt_set_xtol_rel(opt, 1e-10);
  nlopt_set_initial_step1(opt, 0.3);
  nlopt_set_maxeval(opt, evaluations);
  double value = 0;
  nlopt_optimize(opt, x, &value);
  nlopt_destroy(opt);
}

static void approach(const Nlp *nlp, double *x) {
  if (nlp->m + nlp->p == 0 || nlp->p > nlp->n || nlp->n > MOST_SLSQP_SIZE)
    return;
  g_autofree double *y = vector_dup(nlp->n, x);
  run_nlopt(nlp, NLOPT_LD_SLSQP, MOST_EVALUATIONS, y);
  if (vector_max_norm(nlp->n, y) < 1e4 * (1 + vector_max_norm(nlp->n, x)) && nlp_is_defined(nlp, y))
    vector_copy(nlp->n, y, x);
}

/* COBYLA's linear models cannot take an infinite value. */
static double capped_term(const Nlp *nlp, int i, const double *x, double weight, double *gradient,
                          Matrix *hessian) {
  const Nlp *base = nlp->data;
  double value = base->term(base, i, x, weight, gradient, hessian);
  return fabs(value) < 1e30 ? value : 1e30;
}

void nlp_solve_kinked(const Nlp *nlp, double *x, Job *job) {
  Nlp capped = {nlp->n, nlp->m, nlp->p, capped_term, nlp};
  g_autofree double *y = vector_new(nlp->n);
  for (int round = 0; round < 3 && nlp->p <= nlp->n && nlp->n <= MOST_COBYLA_SIZE &&
                      vector_max_norm(nlp->n, x) < 1e7 && !job_cancelled(job);
       round++) {
    vector_copy(nlp->n, x, y);
    run_nlopt(&capped, NLOPT_LN_COBYLA, 4 * MOST_EVALUATIONS, y);
    if (nlp_violation(nlp, y) <= fmax(nlp_violation(nlp, x), 1e-9) &&
        nlp_value(nlp, NLP_OBJECTIVE, y) < nlp_value(nlp, NLP_OBJECTIVE, x))
      vector_copy(nlp->n, y, x);
  }
}

/* The violation as a distance, relative to the size of x. */
static double relative_violation(const Nlp *nlp, const double *x, const double *scales) {
  double worst = 0;
  for (int i = 0; i < nlp->m + nlp->p; i++) {
    double c = nlp_value(nlp, i, x) / scales[i];
    worst = fmax(worst, i < nlp->m ? c : fabs(c));
  }
  return worst / (1 + vector_max_norm(nlp->n, x));
}

/* Returns how far the multipliers moved, as such a distance. */
static double update_multipliers(const Augmented *a, const double *x, const double *scales,
                                 double *w) {
  double moved = 0;
  for (int i = 0; i < a->nlp->m + a->nlp->p; i++) {
    double next = w[i] + a->rho[i] * nlp_value(a->nlp, i, x);
    next = i < a->nlp->m ? fmax(next, 0) : next;
    moved = fmax(moved, fabs(next - w[i]) / (a->rho[i] * scales[i]));
    w[i] = next;
  }
  return moved / (1 + vector_max_norm(a->nlp->n, x));
}

static double slope_of(const Nlp *nlp, int i, const double *x) {
  g_autofree double *gradient = nlp_gradient(nlp, i, x);
  double slope = vector_norm(nlp->n, gradient);
  return slope > 1e-6 ? slope : 1;
}

static NlpEnd polish(const Nlp *nlp, double *x, double *w, Job *job) {
  int n = nlp->n, count = nlp->m + nlp->p;
  g_autofree double *scales = vector_new(count);
  g_autofree double *rho = vector_new(count);
  g_autofree double *y = vector_new(n);
  for (int i = 0; i < count; i++)
    scales[i] = slope_of(nlp, i, x);
  double size = 1 + vector_max_norm(n, x),
         unit = fmax(slope_of(nlp, NLP_OBJECTIVE, x), 1e-2) / size;
  double stiffness = 1e3, before = INFINITY;
  nlp_fit_multipliers(nlp, x, 1e-6 * size, w);
  Augmented augmented = {nlp, w, rho};
  NewtonEnd end = NEWTON_STALLED;
  for (int round = 0; round < MOST_ROUNDS && stiffness <= STIFFEST && !job_cancelled(job);
       round++) {
    for (int i = 0; i < count; i++)
      rho[i] = stiffness * unit / (scales[i] * scales[i]);
    vector_copy(n, x, y);
    end = newton_minimize(&(Smooth){n, augmented_value, &augmented}, y, job);
    if (end == NEWTON_DIVERGED && relative_violation(nlp, y, scales) < FEASIBLE) {
      vector_copy(n, y, x);
      g_autofree double *gradient = nlp_gradient(nlp, NLP_OBJECTIVE, x);
      /* −log x still falls out there, where 1/x has levelled off. */
      return vector_dot(n, gradient, x) > -1e-3 ? NLP_FAILED : NLP_UNBOUNDED;
    }
    if (end == NEWTON_DIVERGED || end == NEWTON_UNDEFINED) {
      stiffness *= 100;
      continue;
    }
    vector_copy(n, y, x);
    double moved = update_multipliers(&augmented, x, scales, w);
    if (moved < 1e-15 || (moved < 1e-12 && moved > before / 4))
      break;
    if (moved > before / 10)
      stiffness *= 10;
    before = moved;
  }
  if (relative_violation(nlp, x, scales) > FEASIBLE)
    return end == NEWTON_DIVERGED ? NLP_FAILED : NLP_INFEASIBLE;
  return end == NEWTON_CONVERGED ? NLP_OPTIMAL : NLP_FAILED;
}

/* Where no constraint qualification holds, the multipliers grow without end and never quite reach
 * the region. Least squares on the violations alone does. */
static gboolean restore(const Nlp *nlp, double *x, Job *job) {
  Aim aim = {nlp};
  Nlp bare = nlp_aimed(&aim);
  g_autofree double *rho = vector_new(nlp->m + nlp->p);
  g_autofree double *y = vector_dup(nlp->n, x);
  for (int i = 0; i < nlp->m + nlp->p; i++)
    rho[i] = 1;
  double before = nlp_violation(nlp, x);
  newton_minimize(&(Smooth){nlp->n, augmented_value, &(Augmented){&bare, NULL, rho}}, y, job);
  gboolean feasible = nlp_violation(nlp, y) <= fmin(1e-12, 1e-3 * before);
  if (feasible)
    vector_copy(nlp->n, y, x);
  return feasible;
}

/* The updates of w multiply rounding by ρ, so fitted multipliers may be better. */
static gboolean settle_multipliers(const Nlp *nlp, const double *x, double *w) {
  int count = nlp->m + nlp->p;
  g_autofree double *fitted = vector_new(count);
  g_autofree double *gradient = vector_new(nlp->n);
  nlp_fit_multipliers(nlp, x, 1e-9 * (1 + vector_max_norm(nlp->n, x)), fitted);
  if (nlp_kkt_residual(nlp, x, fitted) <= nlp_kkt_residual(nlp, x, w))
    vector_copy(count, fitted, w);
  nlp_lagrangian(nlp, x, w, gradient, NULL);
  return vector_norm(nlp->n, gradient) <= 1e-5 * fmax(slope_of(nlp, NLP_OBJECTIVE, x), 1e-2);
}

NlpEnd nlp_solve(const Nlp *nlp, double *x, double *multipliers, Job *job) {
  int count = nlp->m + nlp->p;
  g_autofree double *w = vector_new(count);
  NlpEnd end = NLP_FAILED;
  if (find_domain(nlp, x)) {
    approach(nlp, x);
    end = polish(nlp, x, w, job);
  }
  if (end == NLP_UNBOUNDED) { /* far out, a fixed violation looks small */
    g_autofree double *y = vector_new(nlp->n);
    Aim aim = {nlp, .curvature = 1};
    Nlp nearest = nlp_aimed(&aim);
    if (find_domain(&nearest, y) && polish(&nearest, y, w, job) == NLP_INFEASIBLE)
      end = NLP_INFEASIBLE;
  }
  if (end == NLP_INFEASIBLE ? restore(nlp, x, job)
                            : end == NLP_OPTIMAL && !settle_multipliers(nlp, x, w))
    end = NLP_FAILED;
  if (multipliers)
    vector_copy(count, w, multipliers);
  return end;
}
