/* The best-response polytopes P and Q of a game, and their vertices.
 *
 * With the costs shifted below zero, a player's polytope is {z ≥ 0 : the other's costs against z
 * are ≥ −1}. A point carries the label of each own strategy that it does not use, and of each of
 * the other's that is a best response to it. Labels number the rows and then the columns. A pair of
 * points that has every label is, once scaled, an equilibrium. */
#pragma once

#include "solvers/base/job.h"
#include "solvers/games/game.h"

enum { MOST_LABELS = 128 };

typedef struct {
  guint64 words[2];
} Labels;

static inline gboolean labels_has(Labels set, int label) {
  return (set.words[label / 64] >> label % 64 & 1) != 0;
}

static inline Labels labels_with(Labels set, int label) {
  set.words[label / 64] |= G_GUINT64_CONSTANT(1) << label % 64;
  return set;
}

static inline gboolean labels_cover(Labels set, Labels part) {
  return !(part.words[0] & ~set.words[0]) && !(part.words[1] & ~set.words[1]);
}

/* Those of the game's labels that the set lacks. */
Labels labels_missing(const Game *game, Labels set);
int labels_count(Labels set);
guint labels_hash(gconstpointer labels);
gboolean labels_equal(gconstpointer a, gconstpointer b);

static inline int label_of(const Game *game, int player, int strategy) {
  return player ? game->size[0] + strategy : strategy;
}

/* What is taken from a player's costs to make them all negative. */
void polytope_shift(const Game *game, int player, Fraction *shift);
/* The A of {z ≥ 0 : Az ≤ 1}, for the polytope of `player`. */
ExactMatrix *polytope_matrix(const Game *game, int player);

/* Whether the game is within the size for which vertices are listed. */
gboolean polytope_is_listable(const Game *game);
/* The Labels of every vertex, which tell it from any other. The origin comes first. */
GArray *polytope_vertices(const Game *game, int player, Job *job);
/* `a` is the polytope's matrix. */
ExactMatrix *polytope_point(const Game *game, int player, const ExactMatrix *a, Labels vertex);
