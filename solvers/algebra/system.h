/* All the real solutions of a system of equations. */
#pragma once

#include "solvers/base/job.h"
#include "solvers/expr/interval.h"

typedef struct {
  ExprPool *pool;
  int n;                /* unknowns */
  GPtrArray *equations; /* of Expr, each to be 0 */
  const Interval *box;  /* solutions outside it do not matter, though some may be found */
  int starts;           /* of the numerical search */
  Job *job;
} System;

typedef struct {
  GPtrArray *points;  /* of n doubles each */
  gboolean complete;  /* proved */
  gboolean continuum; /* some of the points lie on a curve of solutions */
} Roots;

/* By exact elimination where the system is algebraic, and otherwise by search_roots(). */
Roots system_solve(const System *system);
/* Newton's method from many starts, then interval arithmetic to show that there are no more. */
void search_roots(const System *system, Roots *roots);
void roots_clear(Roots *roots);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Roots, roots_clear)

/* Whether every equation is defined, and may be 0, within rounding of z. */
gboolean system_holds(const System *system, const double *z, double radius);
/* Whether a numerical step along the flattest direction at the solution z finds another. */
gboolean system_has_curve(const System *system, const double *z);
/* The numbers that occur in e, as doubles: places where something may happen. */
void expr_landmarks(const Expr *e, GArray *numbers);
