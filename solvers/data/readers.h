/* The formats behind data_table_parse(). */
#pragma once

#include "solvers/data/data-table.h"

gboolean looks_like_libsvm(const char *text);
DataTable *read_libsvm(const char *text, GError **error);
DataTable *read_delimited(const char *text, GError **error);

/* The rows of `a` and then of `b`, with a last column that holds the two labels. */
DataTable *data_table_stack(const DataTable *a, const DataTable *b, const double labels[2]);
/* The points of `x` with `y` as the last column, or NULL when their sizes disagree. The y values
 * may be a row, and then so may x. */
DataTable *data_table_beside(const DataTable *x, const DataTable *y);
