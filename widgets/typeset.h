/* Lays out text with mathematics in it, as solvers/base/tex.h reads it. */
#pragma once

#include "solvers/base/tex.h"
#include "widgets/box.h"

typedef struct {
  double size; /* of running text, in pixels; mathematics is set a little larger to match */
  gboolean bold;
  gboolean plain_digits; /* numbers in the face of the text, as in tables and on axes */
} Type;

/* On one line. */
Box *typeset(const char *tex, Type type);
Box *typeset_node(const Tex *tex, Type type);

/* Broken into lines no wider than `width`. What cannot be broken is made smaller. */
Box *typeset_paragraph(const Tex *row, Type type, double width);
