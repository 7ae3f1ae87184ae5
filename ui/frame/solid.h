/* Three dimensions, in a view that can be turned. */
#pragma once

#include "solvers/convex/polyhedron.h"
#include "widgets/scene.h"

/* The box from `low` to `high` is drawn as a cube. */
typedef struct {
  Plot *plot;
  double low[3], high[3];
} Solid;

/* Adds the plot, turned as the key `turn` says, with a box around the rows of `points`. */
Solid solid_open(Figure *figure, const Exercise *exercise, const Matrix *points);
Point solid_place(const Solid *solid, const double *x);
/* The three edges of the box at its lowest corner, with TeX names and their ranges. */
void solid_draw_axes(const Solid *solid, const char *const names[3]);
/* Opens a solid and draws the region, if that is a polytope in three variables and the key `axes`
 * asks for no slice. */
gboolean solid_open_region(Solid *solid, Figure *figure, const Exercise *exercise,
                           const Region *region);
