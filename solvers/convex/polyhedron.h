/* The vertices and extreme rays of a polyhedron, in exact arithmetic. */
#pragma once

#include "solvers/input/region.h"

typedef struct {
  Matrix *vertices, *rays; /* one a row; the rays have length 1 */
  Matrix *lines;           /* a basis of the lines that it contains */
  ExactMatrix *exact; /* all three in that order, as (x, 1) or (d, 0), the directions unscaled */
  GPtrArray *tight;   /* for each vertex and then each ray: a flag for each inequality */
} Polyhedron;

/* Of the rows (a, a₀): m inequalities aᵀx + a₀ ≤ 0, and then equalities. With lines in it, the
 * vertices and rays are those of its section at right angles to them. NULL when it is too large. */
Polyhedron *polyhedron_new(const ExactMatrix *rows, int m, Job *job);
void polyhedron_free(Polyhedron *polyhedron);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Polyhedron, polyhedron_free)

/* Whether two vertices span an edge. */
gboolean polyhedron_has_edge(const Polyhedron *polyhedron, int m, int a, int b);
