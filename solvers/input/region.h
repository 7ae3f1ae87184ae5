/* The constraints of an exercise: typed one a line, or as A, b, Aeq, beq, lb and ub. */
#pragma once

#include "solvers/base/prose.h"
#include "solvers/expr/function.h"
#include "solvers/expr/variables.h"
#include "solvers/input/exercise.h"
#include "solvers/numeric/affine.h"
#include "solvers/numeric/nlp.h"

/* The rows that a topic's table of keys needs for it. */
#define REGION_KEYS                                                                                \
  {"subject to", KEY_LINES, .label = "Subject to", .help = "The constraints, one a line"},         \
      {"A", KEY_TABLE, .label = "$A$", .help = "The inequalities Ax ≤ b"},                         \
      {"b", KEY_EXACT_VECTOR, .label = "$b$", .help = "The right side of Ax ≤ b"},                 \
      {"Aeq", KEY_EXACT_MATRIX, .label = "$A_{\\text{eq}}$",                                       \
       .help = "The equalities Aeq x = beq"},                                                      \
      {"beq", KEY_EXACT_VECTOR, .label = "$b_{\\text{eq}}$",                                       \
       .help = "The right side of Aeq x = beq"},                                                   \
      {"lb", KEY_TEXT, .label = "Lower", .help = "Lower bounds on x; -inf for none"}, {            \
    "ub", KEY_TEXT, .label = "Upper", .help = "Upper bounds on x; inf for none"                    \
  }

enum { MOST_PROBLEM_VARIABLES = 60, MOST_CONSTRAINTS = 200 };

typedef struct {
  Function *f;
  gboolean strict;
  const char *key;  /* where it was given */
  int place;        /* the line that is not blank, or the entry of the vector, from 0 */
  int part;         /* among the constraints of its line */
  gboolean rounded; /* it is affine, and its row in `exact` is not exactly what was typed */
} Restriction;

typedef struct {
  int n, m, p;
  Restriction *at; /* the m inequalities g ≤ 0, and then the p equalities h = 0 */
  gboolean linear;
  gboolean rational; /* whether `exact` holds the linear constraints without rounding */
  /* (a, a₀) for each constraint that is aᵀx + a₀, and zeros for the others. */
  ExactMatrix *exact;
  Matrix *rows;
  ExprPool *pool; /* these two are borrowed */
  const Variables *variables;
} Region;

/* The lines of a value that are not blank, each pointing into the first, which is `*buffer`. */
GPtrArray *value_lines(const char *value, char **buffer);

/* The first reading, which only adds to the variables. */
gboolean region_collect(const Exercise *exercise, const char *key, Variables *variables,
                        GError **error);
/* The key "subject to" brings the matrices with it, in a topic that has them. */
Region *region_read(const Exercise *exercise, const char *key, ExprPool *pool, Variables *variables,
                    gboolean allow_strict, GError **error);
/* Of the m inequalities and p equalities in `constraints`. NULL when they are too large. */
Region *region_new(ExprPool *pool, const Variables *variables, int m, int p,
                   const Expr *const *constraints);
/* The same, but quicker for the constraints that `source` has too. */
Region *region_new_from(const Region *source, const Variables *variables, int m, int p,
                        const Expr *const *constraints);
void region_free(Region *region);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Region, region_free)

static inline int region_count(const Region *region) {
  return region->m + region->p;
}
gboolean region_is_affine(const Region *region, int i);
/* gᵢ(x), or 0 when that is 0 but for rounding. */
double region_value(const Region *region, int i, const double *x);
/* Raises each of the values to the largest inequality at x + td, or to NaN outside its domain. */
void region_worsen_along(const Region *region, const double *x, const double *d, int count,
                         const double *t, double *values);
/* The first constraint that x breaks, or −1. */
int region_broken(const Region *region, const double *x);
/* The solutions of the linear equalities, and of the linear inequalities that `tight` marks. The
 * equations come in that order, and `order`, if given, gets the constraint of each. */
Affine *region_affine(const Region *region, const guint8 *tight, int *order);

/* A function over a region, which must outlive the result. With no function the objective is 0. */
typedef struct {
  Function *f;
  const Region *region;
  int convexity; /* 1 or −1 when the caller already knows whether the problem counts as convex */
} Task;
Nlp task_nlp(const Task *task);

/* "g_{2}" or "h_{1}", and "\lambda_{2}" or "\mu_{1}". */
char *region_name_tex(const Region *region, int i);
char *region_multiplier_tex(const Region *region, int i);
/* "\{1, 3\}" for the nonzero flags. */
char *index_set_tex(int count, const guint8 *flags);
void region_describe(const Region *region, Prose *prose);

/* The text in which the linear constraint i has moved, parallel to itself, to pass through x. */
char *region_moved(const Region *region, const Document *document, int i, const double *x);
