/* A matrix of fractions from whatever was typed, pasted or saved. */
#pragma once

#include "solvers/input/document.h"
#include "solvers/input/literal.h"

/* A matrix, or a table with a header of column names and a first column of row names. `names`, if
 * given, gets those that there are. Errors carry their byte offset in the text. */
ExactMatrix *exact_table_parse(const char *text, GPtrArray *const names[2], GError **error);
/* The same for a key, which may name a file. Errors are located. */
ExactMatrix *exact_table_of(const Document *document, const char *key, GPtrArray *const names[2],
                            GError **error);
/* Typed entries may then be irrational too. */
gboolean exact_table_read(const Document *document, const char *key, Literal *literal,
                          GError **error);
