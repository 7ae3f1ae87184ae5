#include "ui/constrained/constrained-view.h"
#include "ui/convex-game/convex-game-view.h"
#include "ui/descent/descent-view.h"
#include "ui/foundations/foundations-views.h"
#include "ui/games/game-views.h"
#include "ui/learning/learning-views.h"
#include "ui/pareto/pareto-view.h"

const TopicView *const VIEWS[] = {&CONVEX_SETS_VIEW, &CONVEX_FUNCTIONS_VIEW,
                                  &OPTIMALITY_VIEW,  &DUALITY_VIEW,
                                  &DESCENT_VIEW,     &CONSTRAINED_VIEW,
                                  &SVM_VIEW,         &REGRESSION_VIEW,
                                  &CLUSTERING_VIEW,  &PARETO_VIEW,
                                  &MATRIX_GAME_VIEW, &BIMATRIX_GAME_VIEW,
                                  &CONVEX_GAME_VIEW, NULL};
