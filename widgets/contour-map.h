/* Filled, labelled contours. A map is kept from frame to frame, so that stepping and dragging
 * repaint only what lies on top of it. */
#pragma once

#include "widgets/canvas.h"

typedef struct ContourMap ContourMap;

ContourMap *contour_map_new(const Sampler *sampler, const Viewport *viewport);
void contour_map_free(ContourMap *map);

/* Whether it shows this function over this viewport. */
gboolean contour_map_serves(const ContourMap *map, const Sampler *sampler,
                            const Viewport *viewport);
const Grid *contour_map_grid(const ContourMap *map);

/* With a positive `raster_scale`, in device pixels a pixel, it paints through a kept image. */
void contour_map_draw(ContourMap *map, const Canvas *canvas, double raster_scale);
/* Writes each level where there is room left. */
void contour_map_label(const ContourMap *map, Canvas *canvas, gboolean negated);
