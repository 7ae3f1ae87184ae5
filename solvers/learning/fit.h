/* The best polynomial in a norm. It is found and kept as a Chebyshev series on the range of the
 * data, since powers of x such as 2019³ are too alike to tell apart. */
#pragma once

#include "solvers/base/job.h"
#include "solvers/base/matrix.h"

typedef enum { NORM_2, NORM_1, NORM_INF } Norm;
enum { NORM_COUNT = 3 };

typedef struct {
  Norm norm;
  int terms; /* the degree plus one */
  double centre, radius;
  double *series;
  double *coefficients; /* of the powers of x, the constant first */
  double *residuals;    /* p(xᵢ) − yᵢ */
  double sizes[NORM_COUNT];
  double check; /* for the 2-norm the cosine between r and the columns; otherwise the duality gap */
} Fit;

/* NULL when the linear program fails. There must be `terms` distinct values of x. */
Fit *fit_new(int count, const double *x, const double *y, int terms, Norm norm, Job *job);
void fit_free(Fit *fit);
double fit_value(const Fit *fit, double x);
