/* An objective with its constraints. */
#pragma once

#include "solvers/input/objective.h"
#include "solvers/input/region.h"

#define PROBLEM_KEYS OBJECTIVE_KEYS, REGION_KEYS

typedef struct {
  Objective *objective; /* its function always has an expression */
  Region *region;
  Task task;
  Nlp nlp;
} Problem;

Problem *problem_read(Exercise *exercise, GError **error);
void problem_free(Problem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Problem, problem_free)

void problem_describe(const Problem *problem, Prose *prose);

/* A text that determines the objectives, the constraints and the method. NULL when a matrix
 * may come from a file, which can change unseen. */
char *problem_fingerprint(const Exercise *exercise);
