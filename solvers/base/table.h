/* The iteration table of a run: rows of numbers, in named fields.
 *
 * A field is a number or a vector. It appears in JSON when it has a name, and on screen when it
 * has headers; with neither, it is the solver's own record. A cell that was never set is NaN and
 * is left out everywhere. */
#pragma once

#include "solvers/base/json.h"

typedef enum { FIELD_NUMBER, FIELD_VECTOR, FIELD_INTEGER, FIELD_WORD, FIELD_SET } FieldKind;

typedef struct Table Table;

/* `index_header` heads the row numbers, which count from `first_index`; NULL hides them. */
Table *table_new(const char *index_header, int first_index);
void table_free(Table *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Table, table_free)

/* Each returns the field's offset in a row. Headers are TeX mathematics. Add fields before rows. */
int table_add_field(Table *table, FieldKind kind, const char *name, const char *header);
int table_add_vector(Table *table, const char *name, int n, const char *const *headers);

int table_add_matrix(Table *table, const char *name, int rows, int cols,
                     const char *const *headers);
/* A set of indices, as n flags of 0 or 1. JSON lists the indices; on screen it has no column. */
int table_add_set(Table *table, const char *name, int n);
/* A field that gives each row its number, for a table that leaves rows out. */
int table_add_numbering(Table *table, const char *name);
/* The value that stands for this text-mode TeX in a FIELD_WORD. */
double table_word(Table *table, const char *tex);

/* Makes room for many rows, once the fields are all there. */
void table_reserve(Table *table, int rows);
/* The new row, valid until the next is added. */
double *table_add_row(Table *table);
double *table_row(const Table *table, int row);
int table_rows(const Table *table);
int table_row_number(const Table *table, int row);
/* Whether the table has reached its limit on memory. */
gboolean table_is_full(const Table *table);

/* What is on screen. Column 0 holds the row numbers. Both strings are text-mode TeX. */
int table_columns(const Table *table);
char *table_header(const Table *table, int column);
char *table_cell(const Table *table, int row, int column);

void table_write_json(const Table *table, Json *json, const char *name);
char *table_to_csv(const Table *table);
char *table_to_latex(const Table *table);
/* Aligned columns. Beyond `most_rows`, only the first and last rows are shown. */
char *table_to_text(const Table *table, int most_rows);
