/* A typeset piece: glyphs and rules placed around a baseline. For one thread at a time. */
#pragma once

#include "widgets/word.h"

typedef struct {
  double width, ascent, descent;
  GArray *marks;
} Box;

Box *box_new(void);
Box *box_of_text(const char *text, Face face);
/* A delimiter that reaches `reach` above and below the height `axis`. */
Box *box_of_delimiter(const char *delimiter, Face face, double axis, double reach);
Box *box_copy(const Box *box);
void box_free(Box *box);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Box, box_free)

/* Takes `part` and puts its origin at (x, y), with y downwards. The box grows to hold it. */
void box_put(Box *box, Box *part, double x, double y);
/* Takes `part` and puts it at the right end, on the baseline. */
void box_append(Box *box, Box *part);
void box_add_rule(Box *box, double x0, double y0, double x1, double y1, double thickness);
void box_scale(Box *box, double factor);

/* Draws in the current colour, with the left end of the baseline at (x, y). */
void box_draw(const Box *box, cairo_t *cr, double x, double y);
