#include "solvers/descent/descent.h"

const Topic *const TOPICS[] = {&DESCENT_TOPIC, NULL};
