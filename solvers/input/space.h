/* The variables of an exercise whose formulas are spread over several keys. */
#pragma once

#include "solvers/input/region.h"

typedef struct {
  ExprPool *pool;
  Variables *variables;
  GPtrArray *functions; /* of Function, in the order of their keys and lines */
  Region *region;       /* of "subject to", in a topic that has that key */
} Space;

/* Both lists end with NULL. A formula's key of type KEY_LINES holds one a line. The numbered
 * variables x1, x2, … are filled up to `columns`. */
Space *space_read(Exercise *exercise, const char *const *formula_keys,
                  const char *const *region_keys, int columns, gboolean allow_strict,
                  GError **error);
void space_free(Space *space);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Space, space_free)
