/* Proofs that a set is bounded. */
#pragma once

#include "solvers/proof/prover.h"

/* Whether the part of the set where f ≤ k is bounded, whatever k is. With no f, the set itself. */
gboolean is_confined(Prover *prover, const Expr *f);
/* Whether f > level on the set outside some box around `centre`; with no f, whether the set has no
 * point there. For a convex question the box's faces are enough. Returns its half-width, or 0. */
double confining_box(Prover *prover, const Expr *f, double level, const double *centre,
                     gboolean convex);
