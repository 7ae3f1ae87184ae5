/* The layout of a table, shared by table.c and table-export.c. */
#pragma once

#include "solvers/base/table.h"

typedef struct {
  FieldKind kind;
  const char *name;
  int offset;
  int size;
  int cols; /* of a matrix, otherwise 0 */
} TableField;

typedef struct {
  FieldKind kind;
  char *header;
  int offset; /* −1 for the row numbers */
} TableColumn;

struct Table {
  GArray *fields;
  GArray *columns;
  GArray *cells;
  int width;
  int rows;
  int first_index;
  int numbering; /* the offset of the field with the row numbers, or −1 */
  GPtrArray *words;
};

double table_value(const Table *table, int row, int column);
