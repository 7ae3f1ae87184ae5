/* A contour map raised to a surface, with what was drawn on it. */
#pragma once

#include "widgets/scene.h"

/* The item that draws the plot's contour map, or NULL. */
const Item *plot_map(const Plot *plot);
/* The part of the plot within `view`, seen from the angles `turn`. It must have a map. */
Figure *surface_of(const Plot *plot, Bounds view, Point turn);
