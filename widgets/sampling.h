/* Draws the items that are functions: maps, regions, contours and curves. What it samples for one
 * plot is kept for the next frame, if the sampler has a key. */
#pragma once

#include "widgets/contour-map.h"

typedef struct Sampling Sampling;

Sampling *sampling_new(void);
void sampling_free(Sampling *sampling);

/* Starts a frame. A hasty one takes fewer samples, unless the last frame has them already. */
void sampling_begin(Sampling *sampling, gboolean hasty);
void sampling_draw(Sampling *sampling, Canvas *canvas, const Item *item);
/* The map that was drawn last. */
const ContourMap *sampling_map(const Sampling *sampling);
