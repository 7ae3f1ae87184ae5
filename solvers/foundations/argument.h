/* A solution that is a chain of claims, each with its verdict and its reasons. */
#pragma once

#include "solvers/proof/verdicts.h"
#include "solvers/solution.h"

typedef struct {
  int stage; /* the topic's own word for what the picture should show */
  int index; /* optional: of the case or point that it is about */
  Finding finding;
  Prose *prose;
} Claim;

typedef struct {
  Solution solution;
  GArray *claims; /* one for each row */
} Argument;

/* Every Line of an argument explains itself with this. */
void argument_explain(const Solution *solution, Step step, Prose *prose);
#define CLAIM_LINE(tex, stage)                                                                     \
  { tex, argument_explain, stage }

/* A zeroed struct of `size` bytes that starts with an Argument, and has the status solved. */
gpointer argument_new(gsize size, const SolutionClass *class);
void argument_clear(Argument *argument);

/* Adds a row, whose two cells are TeX, and its line if that is new. Returns its prose to fill in.
 */
Prose *argument_state(Argument *argument, const Line *line, const char *claim, const char *result,
                      int index);
/* The same for a verdict, with its reason already in the prose. */
Prose *argument_judge(Argument *argument, const Line *line, const char *claim, Finding finding);

static inline const Claim *argument_claim(const Argument *argument, int row) {
  return &g_array_index(argument->claims, Claim, row);
}

/* "Convex: yes." in the colour of its verdict. */
void prose_add_verdict(Prose *prose, const char *claim, Finding finding);
void json_put_verdict(Json *json, const char *name, Finding finding);
/* A name for an analysis that has just one way to go. */
extern const Method *const ANALYSIS_ONLY[];

#define AXES_KEY                                                                                   \
  {                                                                                                \
    "axes", KEY_VECTOR, .help = "The two variables to draw, by number, when there are more",       \
                        .range = "[1, 1000]"                                                       \
  }
