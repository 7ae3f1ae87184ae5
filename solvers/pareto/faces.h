/* The exact minima and weak minima of a linear problem, as faces of its polyhedron.
 *
 * Each vertex is optimal for a polytope of weights. The solution set S(α) only shrinks inside such
 * a polytope, so the largest faces belong to its corners. */
#pragma once

#include "solvers/convex/polyhedron.h"

/* A face is a flag for each vertex, and then each ray, of the polyhedron. */
typedef GBytes FaceFlags;

typedef struct {
  Polyhedron *polyhedron;
  ExactMatrix *images;      /* Cz for each row z of the polyhedron */
  GPtrArray *minima, *weak; /* of FaceFlags: the maximal ones */
  ExactMatrix *breakpoints; /* of α₁ with two objectives: rising, from 0 to 1 */
} Faces;

/* NULL when the polyhedron is empty or too large. */
Faces *faces_new(const Region *region, const ExactMatrix *objectives, Job *job);
void faces_free(Faces *faces);

/* S(α), or NULL when that problem is unbounded. */
FaceFlags *faces_solve(const Faces *faces, const Fraction *weights);
/* Its vertices, or its rays with both senses of every line. */
Matrix *face_part(const Faces *faces, FaceFlags *face, gboolean rays);
char *face_tex(const Faces *faces, FaceFlags *face);
