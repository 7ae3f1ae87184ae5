/* A worked solution to hand in or to show: as PDF, LaTeX or Markdown. It needs no display. */
#pragma once

#include "solvers/solution.h"

typedef enum {
  BLOCK_TITLE,
  BLOCK_HEADING,
  BLOCK_LEAD,
  BLOCK_PROSE,
  BLOCK_TABLE,
  BLOCK_FIGURE
} BlockKind;

typedef struct {
  BlockKind kind;
  char *tex; /* text-mode */
  ProseKind tone;
  const Table *table;
  int step; /* of a figure */
} Block;

/* What every format shows, in order. */
GArray *report_blocks(const Solution *solution);
/* The row after `row` among those shown of a long table; the header is row −1. */
int report_next_row(const Table *table, int row);
char *report_cell(const Table *table, int row, int column);

enum { FIGURE_WIDTH = 640, FIGURE_HEIGHT = 560 };

GBytes *report_pdf(const Solution *solution, const GArray *blocks);
/* A page for each step; of a very long run, the first and the last. */
GBytes *slides_pdf(const Solution *solution);
/* Figure k, from 1, is the file `stem`-k.pdf or `stem`-k.svg. */
char *report_latex(const GArray *blocks, const char *stem);
char *report_markdown(const GArray *blocks, const char *stem);

/* In the format of the path's ending, with the figures of a text format in files beside it. */
gboolean report_write(const Solution *solution, const char *path, gboolean slides, GError **error);
