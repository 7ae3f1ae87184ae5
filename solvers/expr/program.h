/* Expressions compiled to a straight list of operations, with shared parts computed once. */
#pragma once

#include "solvers/expr/expr.h"

/* A program has its own scratch space, so one thread at a time may run it. */
typedef struct Program Program;

Program *program_compile(int count, const Expr *const *outputs);
void program_free(Program *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Program, program_free)

/* Writes every output at x. What is undefined comes out as NaN or an infinity. */
void program_run(Program *program, const double *x, double *outputs);

/* Writes the first output at x + t[i] d for each of `count` values of t. The operations run on
 * blocks of points, which is what makes a contour map fast. */
void program_run_along(Program *program, const double *x, const double *d, int count,
                       const double *t, double *values);
