/* Matrix and bimatrix games. The answer is the same for every method; a method is a walk-through of
 * one way to reach it. */
#pragma once

#include "solvers/games/equilibria.h"
#include "solvers/games/merit.h"
#include "solvers/solution.h"

extern const Topic MATRIX_GAME_TOPIC, BIMATRIX_GAME_TOPIC;

typedef enum {
  WALK_DOMINANCE,
  WALK_PURE,
  WALK_LP,
  WALK_RESPONSE,
  WALK_KKT,
  WALK_POLYHEDRA,
  WALK_QP,
  WALK_MERIT
} WalkKind;

/* The `stage` of a Line: whose part of the argument it is. */
typedef enum { FOR_FIRST, FOR_SECOND, FOR_BOTH, FOR_SETUP } GameStage;

typedef struct {
  int player, loser, winner;
} Removal;

/* A pair of supports, as positions in the game on show. */
typedef struct {
  guint32 support[2];
  gboolean possible[2]; /* whether that player has a mix on it that suits the other's support */
} SupportCase;

/* A local search from one start. */
typedef struct {
  Merit merit;
  GArray *path;   /* of doubles: some of its points z, the first and the last among them */
  GArray *values; /* at those points */
  int iterations;
  int reached; /* an extreme equilibrium, or one of the two below */
} LocalSearch;
enum { REACHED_MIXTURE = -1, REACHED_NOTHING = -2 };

typedef struct GameRun GameRun;

typedef struct {
  Method method;
  WalkKind kind;
  /* Whether its picture can show a game of this size. With NULL it stays with the whole game. */
  gboolean (*fits)(const Game *game);
  void (*walk)(GameRun *run, Job *job);
} GameMethod;

struct GameRun {
  Solution solution;
  const GameMethod *method;
  Game *game, *reduced;
  const Game *shown; /* the whole game if the picture can take it, and otherwise the reduced one */
  GArray *removals;
  guint8 *best[2]; /* game_best_responses() of the whole game */
  Equilibria equilibria;

  Profile point; /* the keys x and y, or else the uniform mixes */
  gboolean point_given;
  Fraction merits[MERITS]; /* at that point */
  Landscape landscape;
  guint32 seed;
  int starts;

  GArray *vertices[2]; /* of the game on show, for the walks that need them */
  GArray *records;     /* a SupportCase, the index of a vertex or a LocalSearch for each row */
};

static inline gboolean is_pure_equilibrium(const GameRun *run, int i, int j) {
  return run->best[0][i * run->game->size[1] + j] && run->best[1][j * run->game->size[0] + i];
}

/* Two strategies against any number: where each of the other's is a best response, as the share p
 * of the player's first strategy runs from 0 to 1. Returns the rising breakpoints, 0 and 1
 * included. */
ExactMatrix *response_breakpoints(const Game *game, int player);
/* The mix (p, 1 − p). */
ExactMatrix *two_way_mix(const Fraction *p);

/* The mix on `support` that makes the other player indifferent among theirs, if there is just one.
 * `mix` has a place for every strategy of the game on show. */
Solutions case_solve(const GameRun *run, const SupportCase *c, int player, ExactMatrix *mix);
/* A mix that the case allows, which must be possible for the player: the centre of all such. */
ExactMatrix *case_witness(const GameRun *run, const SupportCase *c, int player);

static inline const double *search_point(const GameRun *run, const LocalSearch *search, guint k) {
  return &g_array_index(search->path, double, (gsize)k * run->landscape.n);
}

/* The next vertex of Q that completes vertex x of P; 0, the origin, when there is none. */
guint next_partner(const GameRun *run, guint x, guint after);

/* All in TeX. Strategies and labels have their numbers in the whole game. */
char *mix_tex(const ExactMatrix *mix);
char *fraction_short_tex(const Fraction *q);
char *labels_tex(const GameRun *run, Labels labels);
/* In text mode: "quiet", and "row 2 (quiet)". */
char *strategy_name_tex(const Game *game, int player, int position);
char *strategy_tex(const Game *game, int player, int position);
const char *merit_tex(Merit merit);
