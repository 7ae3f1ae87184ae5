/* The texts of --help and `examples`, made from the topics' own descriptions. */
#pragma once

#include "solvers/input/topic.h"

char *help_usage(void);
char *help_topic(const Topic *topic);
char *help_examples(void);
