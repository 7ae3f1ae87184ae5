#include "solvers/numeric/slack.h"

#include <math.h>

typedef struct {
  const Nlp *base;
  double price;
} Elastic;

double nlp_embedded_term(const Nlp *base, int i, const double *z, double weight, double *gradient,
                         Matrix *hessian) {
  g_autoptr(Matrix) block = hessian ? matrix_new(base->n, base->n) : NULL;
  double value = base->term(base, i, z, weight, gradient, block);
  for (int j = 0; block && j < base->n; j++)
    vector_step(base->n, ROW(hessian, j), 1, ROW(block, j), ROW(hessian, j));
  return value;
}

/* Constraint i is cᵢ ≤ sᵢ, and constraint count + i is 0 ≤ sᵢ for an inequality, or −cᵢ ≤ sᵢ. */
static double elastic_term(const Nlp *nlp, int i, const double *z, double weight, double *gradient,
                           Matrix *hessian) {
  const Elastic *e = nlp->data;
  int n = e->base->n, count = nlp->n - n;
  if (i == NLP_OBJECTIVE) {
    double value = nlp_embedded_term(e->base, i, z, weight, gradient, hessian);
    for (int j = n; j < nlp->n; j++) {
      value += e->price * z[j];
      if (gradient)
        gradient[j] += weight * e->price;
    }
    return value;
  }
  int own = i < count ? i : i - count;
  double sign = i < count ? 1 : own < e->base->m ? 0 : -1;
  if (gradient)
    gradient[n + own] -= weight;
  return (sign == 0 ? 0
                    : sign * nlp_embedded_term(e->base, own, z, sign * weight, gradient, hessian)) -
         z[n + own];
}

NlpEnd nlp_solve_elastic(const Nlp *nlp, double price, double *x, double *multipliers, Job *job) {
  int n = nlp->n, count = nlp->m + nlp->p;
  g_autofree double *z = vector_new(n + count);
  g_autofree double *w = vector_new(2 * count);
  vector_copy(n, x, z);
  for (int i = 0; i < count; i++)
    z[n + i] = i < nlp->m ? fmax(nlp_value(nlp, i, x), 0) : fabs(nlp_value(nlp, i, x));
  NlpEnd end =
      nlp_solve(&(Nlp){n + count, 2 * count, 0, elastic_term, &(Elastic){nlp, price}}, z, w, job);
  vector_copy(n, z, x);
  for (int i = 0; i < count; i++)
    multipliers[i] = w[i] - (i < nlp->m ? 0 : w[count + i]);
  return end;
}

/* The bound on s comes first. */
static double depth_term(const Nlp *nlp, int i, const double *z, double weight, double *gradient,
                         Matrix *hessian) {
  const Nlp *base = nlp->data;
  double share = i == NLP_OBJECTIVE ? 1 : i <= base->m ? -1 : 0;
  if (gradient)
    gradient[base->n] += weight * share;
  return share * z[base->n] + (i > 0 ? nlp_embedded_term(base, i - 1, z, weight, gradient, hessian)
                               : i == 0 ? -1
                                        : 0);
}

double nlp_deepest(const Nlp *nlp, double *x, Job *job) {
  g_autofree double *z = vector_new(nlp->n + 1);
  vector_copy(nlp->n, x, z);
  nlp_solve(&(Nlp){nlp->n + 1, nlp->m + 1, nlp->p, depth_term, nlp}, z, NULL, job);
  vector_copy(nlp->n, z, x);
  double s = -1;
  for (int i = 0; i < nlp->m; i++)
    s = isnan(nlp_value(nlp, i, x)) ? INFINITY : fmax(s, nlp_value(nlp, i, x));
  return s;
}
