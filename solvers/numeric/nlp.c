#include "solvers/numeric/nlp.h"

#include "solvers/numeric/cone.h"

#include <math.h>

double nlp_value(const Nlp *nlp, int i, const double *x) {
  return nlp->term(nlp, i, x, 0, NULL, NULL);
}

double *nlp_gradient(const Nlp *nlp, int i, const double *x) {
  double *gradient = vector_new(nlp->n);
  nlp->term(nlp, i, x, 1, gradient, NULL);
  return gradient;
}

double nlp_violation(const Nlp *nlp, const double *x) {
  double worst = 0;
  for (int i = 0; i < nlp->m + nlp->p; i++) {
    double value = nlp_value(nlp, i, x);
    worst = isnan(value) ? INFINITY : fmax(worst, i < nlp->m ? value : fabs(value));
  }
  return worst;
}

double nlp_lagrangian(const Nlp *nlp, const double *x, const double *multipliers, double *gradient,
                      Matrix *hessian) {
  double value = nlp->term(nlp, NLP_OBJECTIVE, x, 1, gradient, hessian);
  for (int i = 0; i < nlp->m + nlp->p; i++)
    if (multipliers[i] != 0)
      value += multipliers[i] * nlp->term(nlp, i, x, multipliers[i], gradient, hessian);
  return value;
}

double nlp_kkt_residual(const Nlp *nlp, const double *x, const double *multipliers) {
  g_autofree double *gradient = vector_new(nlp->n);
  nlp_lagrangian(nlp, x, multipliers, gradient, NULL);
  double worst = fmax(vector_max_norm(nlp->n, gradient), nlp_violation(nlp, x));
  for (int i = 0; i < nlp->m; i++)
    worst = fmax(worst, fmax(-multipliers[i], fabs(multipliers[i] * nlp_value(nlp, i, x))));
  return vector_is_finite(nlp->n, gradient) ? worst : INFINITY;
}

void nlp_fit_multipliers(const Nlp *nlp, const double *x, double reach, double *multipliers) {
  g_autoptr(Matrix) normals = matrix_new(nlp->m + nlp->p, nlp->n);
  for (int i = 0; i < normals->rows; i++) {
    double value = nlp->term(nlp, i, x, 1, ROW(normals, i), NULL);
    if (!vector_is_finite(nlp->n, ROW(normals, i)) ||
        (i < nlp->m && !(-value <= reach * vector_norm(nlp->n, ROW(normals, i)))))
      memset(ROW(normals, i), 0, sizeof(double) * nlp->n);
  }
  g_autofree double *target = nlp_gradient(nlp, NLP_OBJECTIVE, x);
  vector_scale(nlp->n, -1, target, target);
  cone_fit(normals, nlp->m, target, multipliers);
}

double augmented_value(gconstpointer augmented, const double *x, double *gradient,
                       Matrix *hessian) {
  const Augmented *a = augmented;
  const Nlp *nlp = a->nlp;
  double value = nlp->term(nlp, NLP_OBJECTIVE, x, 1, gradient, hessian);
  for (int i = 0; i < nlp->m + nlp->p; i++) {
    double lambda = a->multipliers ? a->multipliers[i] : 0;
    double c = nlp_value(nlp, i, x), force = lambda + a->rho[i] * c;
    if (i < nlp->m && force <= 0) {
      value -= lambda * lambda / (2 * a->rho[i]);
      continue;
    }
    value += c * (lambda + force) / 2;
    if (gradient)
      nlp->term(nlp, i, x, force, gradient, hessian);
    g_autofree double *normal = hessian ? nlp_gradient(nlp, i, x) : NULL;
    if (hessian)
      matrix_add_outer(hessian, a->rho[i], normal);
  }
  return value;
}

static double aimed_term(const Nlp *nlp, int i, const double *x, double weight, double *gradient,
                         Matrix *hessian) {
  const Aim *aim = nlp->data;
  if (i != NLP_OBJECTIVE)
    return aim->base->term(aim->base, i, x, weight, gradient, hessian);
  double value = 0;
  for (int j = 0; j < nlp->n; j++) {
    double c = aim->c ? aim->c[j] : 0, offset = x[j] - (aim->centre ? aim->centre[j] : 0);
    value += c * x[j] + aim->curvature / 2 * offset * offset;
    if (gradient)
      gradient[j] += weight * (c + aim->curvature * offset);
    if (hessian)
      AT(hessian, j, j) += weight * aim->curvature;
  }
  return value;
}

Nlp nlp_aimed(const Aim *aim) {
  return (Nlp){aim->base->n, aim->base->m, aim->base->p, aimed_term, aim};
}

NlpEnd nlp_project(const Nlp *nlp, double *x, Job *job) {
  if (nlp_violation(nlp, x) == 0)
    return NLP_OPTIMAL;
  g_autofree double *centre = vector_dup(nlp->n, x);
  Aim aim = {nlp, NULL, centre, 1};
  Nlp nearest = nlp_aimed(&aim);
  return nlp_solve(&nearest, x, NULL, job);
}
