#pragma once

#include "solvers/pareto/pareto.h"
#include "ui/frame/chart.h"
#include "ui/frame/solid.h"

extern const TopicView PARETO_VIEW;

/* One of the two linked pictures. */
typedef struct Pane Pane;
struct Pane {
  const Pareto *pareto;
  const Claim *claim;
  Plot *plot;
  Chart chart;
  Solid solid;                                       /* used instead when it has a plot */
  Point (*place)(const Pane *pane, const double *x); /* of a point of the decision space */
};

/* The solution that the step is about, or NULL. */
const Outcome *pane_outcome(const Pane *pane);
/* Of Point: its vertices, and far points on its rays. */
GArray *pane_face_corners(const Pane *pane, FaceFlags *face);
/* The minima and weak minima, the step's solution and the given point. With `legend` they are
 * named. */
void pane_draw_solutions(const Pane *pane, gboolean legend);
void pareto_draw_objectives(Figure *figure, const Pareto *pareto, const Claim *claim);

/* A slider for two objectives, and a triangle for three. */
GtkWidget *weight_picker_new(SaddleModel *model);
