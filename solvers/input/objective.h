/* The function that an exercise asks to optimize: `minimize`, `maximize`, or `Q` and `c`. */
#pragma once

#include "solvers/base/prose.h"
#include "solvers/expr/function.h"
#include "solvers/expr/variables.h"
#include "solvers/input/exercise.h"

/* The rows that a topic's table of keys needs for it. */
#define OBJECTIVE_KEYS                                                                             \
  {"minimize", KEY_TEXT, .label = "Minimize", .help = "The function to minimize"},                 \
      {"maximize", KEY_TEXT, .label = "Maximize", .help = "The function to maximize"},             \
      {"Q", KEY_EXACT_MATRIX, .label = "$Q$", .help = "Minimize ½xᵀQx + cᵀx"}, {                   \
    "c", KEY_EXACT_MATRIX, .label = "$c$", .help = "The linear part, beside Q"                     \
  }

typedef struct {
  ExprPool *pool;
  Variables *variables;
  const Expr *typed; /* in the user's sign; NULL for Q and c */
  Function *f;       /* always to be minimized */
  double sign;       /* −1 for `maximize`: the user's value is sign · f */
} Objective;

Objective *objective_read(Exercise *exercise, GError **error);
void objective_free(Objective *objective);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Objective, objective_free)

/* The point given for `key`, or the origin. NULL when its length is wrong. */
double *objective_point(const Objective *objective, const Exercise *exercise, const char *key,
                        GError **error);

/* The letter of the user's function: f, or F when f = −F is minimized in its place. */
const char *objective_letter(const Objective *objective);
void objective_describe(const Objective *objective, Prose *prose);
void objective_describe_derivatives(const Objective *objective, Prose *prose);
