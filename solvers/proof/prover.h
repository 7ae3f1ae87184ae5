/* A set, and what can be proved about the signs of expressions on it. */
#pragma once

#include "solvers/convex/convexity.h"
#include "solvers/convex/polyhedron.h"
#include "solvers/expr/interval.h"

/* Larger expressions are not reasoned about. */
enum { LARGEST_PROVED = 4000 };

typedef struct {
  ExprPool *pool;
  int n;
  Region *region;
  Polyhedron *hull; /* of the linear constraints; NULL when they are too many or irrational */
  Interval *box;
  GHashTable *known; /* Expr → Interval */
  Matrix *samples;   /* made on first use */
  GArray *landmarks; /* numbers to try as coordinates */
  GPtrArray *arena;
  Job *job;
} Prover;

/* A verdict with its reason in TeX, and the counterexample if there is one. Its pointers belong to
 * the prover. */
typedef struct {
  Verdict verdict;
  const char *why;
  const double *a, *b; /* the ends of a chord, or with `is_ray` a point and a direction */
  gboolean is_ray;
} Finding;

/* On the constraints of the region that `kept` marks, or on all of them. With a function, only
 * where that and the constraints have their logarithms and roots defined. */
Prover *prover_new(const Region *region, const guint8 *kept, const Expr *f, Job *job);
/* On the whole space of n variables. */
Prover *prover_of_space(const Prover *like);
/* Without the boundaries of the linear inequalities, if that leaves anything. */
Prover *prover_of_interior(Prover *like);
void prover_free(Prover *prover);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Prover, prover_free)

/* Keeps memory for as long as the prover lives. */
gpointer prover_keep(Prover *prover, gpointer memory);
/* The reason is in the format of prose.h. */
Finding prover_finds(Prover *prover, Verdict verdict, const char *format, ...);
const char *prover_tex(Prover *prover, const Expr *e);

/* By interval arithmetic and the constraints themselves. */
Interval prover_range(Prover *prover, const Expr *e);
/* Also by factoring, Sturm's theorem, sums of squares and bisection. Only its sign means anything.
 */
Interval prover_sign(Prover *prover, const Expr *e);
/* Whether e ≥ 0, or with `strict` e > 0, on the part of the set in `box`, by bisection. With no
 * expression: whether that part is empty. */
gboolean prover_bisect(Prover *prover, const Expr *e, gboolean strict, const Interval *box);

/* Whether e is defined and continuous on the whole set. With `open_ends`, only its poles count. */
gboolean prover_is_continuous(Prover *prover, const Expr *e, gboolean open_ends);
/* No kink, and no root whose base can be 0. */
gboolean prover_is_differentiable(Prover *prover, const Expr *e);
/* Whether x, read as simple fractions, is in the set. */
Verdict prover_contains(Prover *prover, const double *x);
/* The value of e there. */
Interval prover_value(Prover *prover, const Expr *e, const double *x);
/* Points of the set with few digits, one a row, the simplest first. There may be none. */
const Matrix *prover_samples(Prover *prover);
/* Whether a sample is strictly inside, with no equality in the way. */
gboolean prover_has_interior(Prover *prover);
