/* Filled, labelled contours. A map is kept from frame to frame, so that stepping and dragging
 * repaint only what lies on top of it. */
#pragma once

#include "widgets/contour.h"

typedef struct ContourMap ContourMap;

ContourMap *contour_map_new(const Sampler *sampler, const Viewport *viewport, double cell);
void contour_map_free(ContourMap *map);

/* Whether it shows this function over this viewport, with cells no larger than this. */
gboolean contour_map_serves(const ContourMap *map, const Sampler *sampler, const Viewport *viewport,
                            double cell);
const Grid *contour_map_grid(const ContourMap *map);

/* On an image it paints through an image of its own, which it keeps. */
void contour_map_draw(ContourMap *map, const Canvas *canvas);
/* Writes each level where there is room left. */
void contour_map_label(const ContourMap *map, Canvas *canvas, gboolean negated);
