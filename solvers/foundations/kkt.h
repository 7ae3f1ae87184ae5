/* The system F(x) + Σ λᵢ∇gᵢ + Σ μⱼ∇hⱼ = 0 with its sign conditions, solved active set by active
 * set. F is the gradient of an objective, or the players' own gradients in a game. */
#pragma once

#include "solvers/foundations/argument.h"

typedef enum {
  CASE_FOUND,
  CASE_REPEATED,   /* a point of an earlier case */
  CASE_NEGATIVE,   /* in the multiplier of `culprit` */
  CASE_INFEASIBLE, /* in the constraint `culprit` */
  CASE_UNSOLVABLE,
  CASE_NOTHING_SEEN, /* by a search that proves nothing */
} CaseOutcome;

/* One solution of one active set, or the lack of any. Its arrays belong to the prover. */
typedef struct {
  const guint8 *active;
  CaseOutcome outcome;
  const double *x, *w;
  int culprit;
  gboolean continuum; /* it stands for infinitely many x */
  gboolean kink;      /* the equations only change their sign there */
} KktCase;

typedef struct {
  GArray *cases;
  gboolean exhaustive; /* proved: no KKT point is missing, unless it is part of a continuum */
  gboolean truncated;  /* there were too many active sets to try all */
} KktCases;

/* Over `region`, of which the prover knows at least the constraints. `hints` is optional, and has
 * points whose active sets are tried when not all can be. With no `field` it finds instead the
 * feasible points at which the active gradients are positively dependent. */
KktCases kkt_solve(Prover *prover, const Region *region, const Expr *const *field,
                   const Matrix *hints);
void kkt_cases_clear(KktCases *cases);

static inline const KktCase *kkt_case(const KktCases *cases, guint i) {
  return &g_array_index(cases->cases, KktCase, i);
}

void kkt_describe_lagrangian(Prover *prover, Task task, Prose *prose);
void kkt_describe_stationarity(Prover *prover, const Region *region, const Expr *const *field,
                               Prose *prose);
/* Those equations with the sign conditions. */
void kkt_describe(Prover *prover, const Region *region, const Expr *const *field, Prose *prose);
/* A claim for each case, with its index. Past a screenful only those that found a point are kept.
 */
void kkt_state_cases(Argument *argument, const Line *line, const Region *region,
                     const KktCases *cases);
/* "$\lambda = …$ and $\mu = …$", or "". */
char *multipliers_tex(const Region *region, const double *w);
