/* The merit functions of a game: zero exactly at its equilibria.
 *
 *   ψ_α(x, y) = max over (u, v) of  what the players save by moving there − α/2 ‖(x, y) − (u, v)‖²
 *
 * With α = 0 it is the gap, and the D-gap is ψ_α − ψ_β. */
#pragma once

#include "solvers/games/game.h"

typedef enum { MERIT_GAP, MERIT_REGULARIZED, MERIT_D_GAP } Merit;
enum { MERITS = 3 };

/* The game in doubles, for maps and descents. A point z is x and then y. */
typedef struct {
  int size[2], n;
  Matrix *cost[2];
  double alpha, beta;
  double *scratch;
} Landscape;

Landscape landscape_new(const Game *game, double alpha, double beta);
void landscape_clear(Landscape *landscape);
/* `gradient` may be NULL. For the gap it is one subgradient. */
double landscape_value(const Landscape *landscape, Merit merit, const double *z, double *gradient);
/* Moves z to the nearest pair of mixed strategies. */
void landscape_project(const Landscape *landscape, double *z);

/* ψ_α at a profile, exactly; α > 0. */
void regularized_gap(const Game *game, const Profile *profile, const Fraction *alpha,
                     Fraction *value);
