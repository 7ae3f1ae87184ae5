/* The descent panel. */
#pragma once

#include "solvers/descent/descent.h"
#include "ui/frame/view.h"

extern const TopicView DESCENT_VIEW;

/* The contour map, or the graph, with the path on it. */
void descent_draw_path(Plot *plot, const Descent *run, Step step);
/* The small plots: along the direction, and convergence. */
void descent_draw_sides(Figure *figure, const Descent *run, Step step);
/* How the run at this position among the compared ones is drawn. */
Item *descent_other_line(Plot *plot, int i);
