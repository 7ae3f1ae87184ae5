/* A function sampled over a viewport, and its level curves. */
#pragma once

#include "widgets/penstroke.h"

typedef struct {
  Viewport viewport;
  double cell; /* in pixels */
  int columns, rows;
  double (*ranges)[2]; /* the least and greatest value in each block of nodes */
  gboolean has_gaps;   /* the function is undefined somewhere in view */
  double values[];     /* +∞ where undefined, and in a ring around the edge */
} Grid;

/* It is one piece of memory. */
Grid *grid_sample(const Sampler *sampler, const Viewport *viewport, double cell);
Point grid_node_pixel(const Grid *grid, int node);
/* How fast the function changes at a pixel, per pixel. */
double grid_steepness(const Grid *grid, Point pixel);

/* Round, rising levels that cut the view into bands of sensible area. So they crowd together in
 * value where the function is flat, and a narrow valley stays readable. */
GArray *grid_levels(const Grid *grid, int wanted);

typedef struct {
  Point at;        /* in pixels */
  gboolean first;  /* of a loop */
  gboolean border; /* on the edge of the view or of the domain, and so not on the level */
} Vertex;

/* The closed loops around {value < level}, one after the other, as Vertex. */
GArray *grid_trace(const Grid *grid, double level);

/* Adds the loops to the path, for an even-odd fill; or only their parts that lie on the level. */
void loops_to_area(const GArray *loops, cairo_t *cr);
void loops_to_lines(const GArray *loops, Penstroke *stroke);
