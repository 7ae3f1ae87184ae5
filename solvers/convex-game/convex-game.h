/* Two players with typed costs and constraints. A profile z is x and then y. */
#pragma once

#include "solvers/foundations/kkt.h"
#include "solvers/games/merit.h"
#include "solvers/input/space.h"

extern const Topic CONVEX_GAME_TOPIC;

typedef enum { PLAY_RESPONSES, PLAY_KKT, PLAY_MERIT } PlayKind;
/* A claim's index is a move, a case or a descent. */
typedef enum { PLAY_SETUP, PLAY_MOVE, PLAY_CASE, PLAY_POINT, PLAY_DESCENT, PLAY_END } PlayStage;

typedef struct {
  Function *cost;
  Region *region; /* in all the variables, of which it uses only this player's */
  int first, count;
  gboolean convex;
  Interval range; /* of one variable whose set is an interval; empty otherwise */
} Player;

typedef struct {
  const double *z, *w;
  gboolean continuum;
  GArray *members; /* of doubles: the profiles known to belong to it */
  double gap;
} NashPoint;

/* A piece of a best-response graph, from one profile to the next. */
typedef struct {
  double a[2], b[2];
  gboolean jump; /* only its ends are best responses */
} Stroke;

typedef struct {
  Merit merit;
  GArray *path; /* of doubles */
  double value;
} MeritDescent;

typedef struct {
  Argument argument;
  PlayKind kind;
  Job *job;
  Space *space;
  Player players[2];
  Region *joint;
  Prover *prover;
  int n, axes[2];
  Finding convex, exists, complete;
  KktCases cases;
  GArray *equilibria; /* of NashPoint */
  double *start;
  gboolean start_given;
  double alpha, beta, merits[MERITS]; /* at the start */
  GArray *moves;                      /* of doubles: the start, and the profile after each move */
  int cycle;                          /* the move at which a cycle begins, or −1 */
  gboolean settled;                   /* the moves have converged */
  double window[2][2];                /* with one variable each: the ends of each axis */
  GArray *graphs[2];                  /* of Stroke */
  GArray *descents;
} ConvexGame;

/* Moves the player's part of z to minimize cost + alpha/2 · ‖move‖², and returns that value; −∞
 * when there is no minimum. */
double game_respond(const ConvexGame *game, int player, double alpha, double *z);
/* `gradient` may be NULL. */
double game_merit(const ConvexGame *game, Merit merit, const double *z, double *gradient);
gboolean game_is_equilibrium(const ConvexGame *game, const double *z);

/* The parts of solving it, in this order. */
void game_judge_convexity(ConvexGame *game);
void game_play(ConvexGame *game);
void game_find_equilibria(ConvexGame *game);
void game_trace_graphs(ConvexGame *game);
void game_descend(ConvexGame *game, guint32 seed);

static inline const NashPoint *nash_point(const ConvexGame *game, guint i) {
  return &g_array_index(game->equilibria, NashPoint, i);
}
static inline const double *profile_at(const ConvexGame *game, const GArray *profiles, guint i) {
  return &g_array_index(profiles, double, (gsize)i * game->n);
}
static inline int profile_count(const ConvexGame *game, const GArray *profiles) {
  return (int)profiles->len / game->n;
}
/* Each player's derivatives by their own variables. */
void game_field(const ConvexGame *game, const Expr **field);
