#include "ui/descent/descent-view.h"
#include "ui/learning/learning-views.h"

const TopicView *const VIEWS[] = {&DESCENT_VIEW, &SVM_VIEW, &REGRESSION_VIEW, &CLUSTERING_VIEW,
                                  NULL};
