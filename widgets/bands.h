/* The bands of a contour map, put straight into the pixels of an image. */
#pragma once

#include "widgets/contour.h"

/* Paints every pixel with the colour of its band; there is one more colour than there are levels.
 * The edges are not smoothed, since the contours get drawn over them. */
void bands_paint(Raster *raster, const Grid *grid, const GArray *levels, const guint32 *colours);
