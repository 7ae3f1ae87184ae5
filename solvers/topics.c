#include "solvers/constrained/constrained.h"
#include "solvers/descent/descent.h"
#include "solvers/games/games.h"
#include "solvers/learning/learning.h"

const Topic *const TOPICS[] = {
    &DESCENT_TOPIC,    &CONSTRAINED_TOPIC, &SVM_TOPIC,           &REGRESSION_TOPIC,
    &CLUSTERING_TOPIC, &MATRIX_GAME_TOPIC, &BIMATRIX_GAME_TOPIC, NULL};
