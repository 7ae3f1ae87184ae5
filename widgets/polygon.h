/* Convex polygons in the plane, as arrays of Point. */
#pragma once

#include "widgets/scene.h"

/* The corners of the convex hull, anticlockwise. The points get sorted. */
GArray *polygon_hull(GArray *points);
/* The part of a polygon that lies in a convex, anticlockwise `window`. */
GArray *polygon_clip(const Point *corners, int count, const Point *window, int sides);
/* The part of a polygon where a x + b y + c ≥ 0. */
GArray *polygon_cut(const Point *corners, int count, double a, double b, double c);
