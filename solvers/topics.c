#include "solvers/constrained/constrained.h"
#include "solvers/descent/descent.h"
#include "solvers/foundations/duality.h"
#include "solvers/foundations/functions.h"
#include "solvers/foundations/optimality.h"
#include "solvers/foundations/sets.h"
#include "solvers/games/games.h"
#include "solvers/learning/learning.h"

const Topic *const TOPICS[] = {&CONVEX_SETS_TOPIC, &CONVEX_FUNCTIONS_TOPIC, &OPTIMALITY_TOPIC,
                               &DUALITY_TOPIC,     &DESCENT_TOPIC,          &CONSTRAINED_TOPIC,
                               &SVM_TOPIC,         &REGRESSION_TOPIC,       &CLUSTERING_TOPIC,
                               &MATRIX_GAME_TOPIC, &BIMATRIX_GAME_TOPIC,    NULL};
