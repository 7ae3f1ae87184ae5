#include "solvers/constrained/constrained.h"
#include "solvers/convex-game/convex-game.h"
#include "solvers/descent/descent.h"
#include "solvers/foundations/duality.h"
#include "solvers/foundations/functions.h"
#include "solvers/foundations/optimality.h"
#include "solvers/foundations/sets.h"
#include "solvers/games/games.h"
#include "solvers/learning/learning.h"
#include "solvers/pareto/pareto.h"

const Topic *const TOPICS[] = {&CONVEX_SETS_TOPIC, &CONVEX_FUNCTIONS_TOPIC,
                               &OPTIMALITY_TOPIC,  &DUALITY_TOPIC,
                               &DESCENT_TOPIC,     &CONSTRAINED_TOPIC,
                               &SVM_TOPIC,         &REGRESSION_TOPIC,
                               &CLUSTERING_TOPIC,  &PARETO_TOPIC,
                               &MATRIX_GAME_TOPIC, &BIMATRIX_GAME_TOPIC,
                               &CONVEX_GAME_TOPIC, NULL};
