/* The topic convex-sets. */
#pragma once

#include "solvers/foundations/argument.h"
#include "solvers/input/space.h"

extern const Topic CONVEX_SETS_TOPIC;

typedef enum { SET_REGION, SET_HULL, SET_SEPARATION, SET_BALL, SET_SUM, SET_IMAGE } SetKind;
typedef enum { SHOW_SET, SHOW_VERTICES, SHOW_RECESSION, SHOW_POINT } SetStage;

/* A finite set of points, and which of them span its hull. */
typedef struct {
  Matrix *points, *vertices;
} PointSet;

typedef struct SetStudy SetStudy;

typedef struct {
  Method method;
  SetKind kind;
  gboolean (*run)(SetStudy *study, Exercise *exercise, Job *job, GError **error);
  void (*write_result)(const SetStudy *study, Json *json);
} SetMethod;

struct SetStudy {
  Argument argument;
  const SetMethod *method;
  Prose *summary; /* the answer */
  int n, axes[2];
  const double *point; /* may be NULL */
  gboolean inside;

  /* A region: */
  Space *space;
  Prover *prover;
  Finding empty, convex, bounded;
  Polyhedron *polyhedron, *tangent;
  guint8 *active;

  /* The others: */
  PointSet a, b, result;
  double *weights;
  double *nearest[2]; /* points of the two hulls, or of the hull and the point */
  double *w, offset, distance;
  double p; /* of the ball's norm, unless `matrix` gives it */
  Matrix *matrix;
};

extern const SetMethod REGION_METHOD, HULL_METHOD, SEPARATION_METHOD, BALL_METHOD, SUM_METHOD,
    IMAGE_METHOD;

/* Lists the rows after a lead-in; only the first few when there are many. */
void prose_add_points(Prose *prose, const char *lead, const Matrix *points);
/* The ball's norm of x − centre; the centre is `nearest[0]`. */
double ball_norm(const SetStudy *study, const double *x);
/* The cone of the d with ∇gᵢᵀd ≤ 0 for the active i and ∇hⱼᵀd = 0, or NULL. */
Polyhedron *linearized_cone(const Region *region, const guint8 *active, const double *x, Job *job);
/* Its extreme rays, and then both senses of each line in it. */
Matrix *cone_generators(const Polyhedron *cone);
