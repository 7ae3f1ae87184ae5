/* The state of SMO, and its two operations: picking a pair of multipliers, and moving it.
 *
 * With eₖ = tₖ − wᵀφ(xₖ), the KKT conditions say that some b is at least every eₖ whose sₖλₖ can
 * rise, and at most every eₖ whose sₖλₖ can fall. The violation is by how much those overlap. */
#pragma once

#include "solvers/learning/machine/machine.h"

typedef struct {
  const MachineProblem *p;
  KernelCache *cache;
  double *lambda, *e;
  double *up, *down, *diagonal; /* see scans.h */
  int i, j;
  double highest, lowest; /* eᵢ, and the least e that can fall */
} Pairs;

/* What a move did. */
enum { CURVATURE, WANTED, TAKEN, OLD_I, OLD_J, NEW_I, NEW_J, PARTNER_GAP, MOVE_FACTS };

/* It works on `lambda` and `e` in place. */
Pairs pairs_begin(const MachineProblem *p, double *lambda, double *e);
void pairs_clear(Pairs *pairs);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pairs, pairs_clear)

void pairs_set_multiplier(Pairs *pairs, int k, double lambda);
/* Sets i, `highest` and `lowest`, and returns the violation. */
double pairs_find_violation(Pairs *pairs);
/* Sets j, by the second-order rule of Fan, Chen and Lin (2005). */
void pairs_pick_partner(Pairs *pairs);
/* FALSE when nothing bounds the step. */
gboolean pairs_move(Pairs *pairs, double facts[MOVE_FACTS]);
/* The mean of what the free multipliers ask for; without any, the middle of the extremes. */
double pairs_estimate_b(const Pairs *pairs, int *free);

enum { SKIMMED_PROBLEM = 1024 };
/* Makes up to `most` moves among a shortlist of the multipliers, for as long as that has much to
 * gain, and returns their number. Every e is then brought up to date. It does nothing unless there
 * are more multipliers than SKIMMED_PROBLEM. */
int pairs_skim(Pairs *pairs, int most, double tolerance, Job *job);
