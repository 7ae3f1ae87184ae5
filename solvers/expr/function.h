/* A function of n variables, ready to evaluate with its derivatives. It has scratch space and
 * builds its Hessian on first use, so it belongs to one thread at a time. */
#pragma once

#include "solvers/expr/polynomial.h"
#include "solvers/expr/program.h"

typedef struct {
  int n;
  const Expr *expr;      /* NULL when it was given as Q and c */
  const Expr **gradient; /* likewise */
  Quadratic *quadratic;  /* NULL unless its degree is two at most */

  /* private */
  ExprPool *pool;
  const Expr **hessian;
  Program *value_program, *gradient_program, *hessian_program, *divisor_program;
  int divisors;
} Function;

/* The pool must outlive the function. NULL when the gradient is too large to build. */
Function *function_new(ExprPool *pool, const Expr *e, int n);
/* Takes the quadratic. */
Function *function_from_quadratic(Quadratic *quadratic);
/* For one more owner, who also frees it. */
Function *function_share(Function *f);
void function_free(Function *f);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Function, function_free)

/* Where f is undefined the results are not finite. */
double function_value(Function *f, const double *x);
void function_gradient(Function *f, const double *x, double *gradient);
/* All NaN when the Hessian is too large to build. */
Matrix *function_hessian(Function *f, const double *x);
/* Returns f(x), and adds `weight` times its derivatives to those that are not NULL. */
double function_accumulate(Function *f, const double *x, double weight, double *gradient,
                           Matrix *hessian);
/* The n² symbolic entries by rows, or NULL. */
const Expr *const *function_hessian_entries(Function *f);

/* f(x + t[i] d) for `count` values of t. */
void function_along(Function *f, const double *x, const double *d, int count, const double *t,
                    double *values);

/* Whether a denominator of f has different signs at x and y, so that a pole lies between them. */
gboolean function_has_pole_between(Function *f, const double *x, const double *y);
gboolean function_is_smooth(const Function *f);
