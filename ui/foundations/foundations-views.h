#pragma once

#include "solvers/foundations/argument.h"
#include "ui/frame/chart.h"

extern const TopicView CONVEX_SETS_VIEW, CONVEX_FUNCTIONS_VIEW, OPTIMALITY_VIEW, DUALITY_VIEW;

/* Brings a counterexample into view; before chart_frame(). */
void include_finding(const Chart *chart, Finding finding);
/* Its chord with the midpoint, or its ray. */
void draw_finding(const Chart *chart, Finding finding);
/* A sector at x that the rows of `generators` span. They are directions, or else gradients. Takes
 * the legend. */
void draw_cone(const Chart *chart, const double *x, const Matrix *generators, gboolean gradients,
               Ink ink, char *legend);
