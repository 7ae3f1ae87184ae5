/* The extreme equilibria of a game, and how they fit together. */
#pragma once

#include "solvers/games/polytope.h"

typedef struct {
  Profile profile; /* in the whole game */
  Fraction cost[2];
  int vertex[2]; /* equal numbers mean equal strategies */
} Equilibrium;

typedef struct {
  GArray *list;       /* of Equilibrium, those with the smallest supports first */
  GPtrArray *subsets; /* the maximal Nash subsets, each a GArray of rising indices into the list */
  gboolean complete;
  const char *how;     /* the method that found them */
  GArray *vertices[2]; /* of the reduced game's polytopes; NULL when it is too large */
} Equilibria;

/* `reduced` is the game without its dominated strategies. Each equilibrium is then checked in the
 * whole game, apart from how it was found. The list is empty only for a cancelled job. */
Equilibria equilibria_find(const Game *whole, const Game *reduced, Job *job);
void equilibria_clear(Equilibria *equilibria);

static inline const Equilibrium *equilibrium_at(const Equilibria *equilibria, guint i) {
  return &g_array_index(equilibria->list, Equilibrium, i);
}

/* NULL when there are too many. */
GPtrArray *nash_subsets(const GArray *list, Job *job);

/* One equilibrium of a game of any size, and the name of the method. */
Profile one_equilibrium(const Game *game, const char **how, Job *job);
