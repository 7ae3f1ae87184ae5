#include "ui/descent/descent-view.h"

const TopicView *const VIEWS[] = {&DESCENT_VIEW, NULL};
