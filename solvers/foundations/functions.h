/* The topic convex-functions. */
#pragma once

#include "solvers/foundations/argument.h"
#include "solvers/input/space.h"

extern const Topic CONVEX_FUNCTIONS_TOPIC;

typedef enum {
  ON_DOMAIN,
  ON_CONVEX,
  ON_STRICT,
  ON_STRONG,
  ON_CONCAVE,
  ON_QUASI,
  ON_COERCIVE,
  ON_POINT
} FunctionStage;

typedef struct {
  Argument argument;
  Space *space;
  Subject subject;
  Finding findings[ON_POINT];
  double tau;
  const double *point, *second; /* the ends of the user's chord; always set */
  gboolean point_given;
  int axes[2];
} FunctionStudy;
