/* Functions of many variables, as curves and maps for a plot. */
#pragma once

#include "solvers/expr/function.h"
#include "widgets/scene.h"

/* f on the plane through `origin` that the two `axes` span. With the axes equal it is a curve.
 * The values are multiplied by `sign`. */
Sampler slice_sampler(Function *f, double sign, const double *origin, const int axes[2]);
/* Lets the painter keep the map of a slice. `formula` is a text that determines the function. */
void slice_sampler_name(Sampler *sampler, const char *formula);

/* φ(t) = f(x + td) */
Sampler ray_sampler(Function *f, const double *x, const double *d);

/* value + gᵀs + ½sᵀHs, where s is the offset from `centre` in the plot's coordinates. */
typedef struct {
  Point centre;
  double value, gx, gy, hxx, hxy, hyy;
} Paraboloid;
Sampler paraboloid_sampler(Paraboloid p);
