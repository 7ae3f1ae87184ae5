/* One line in the making, of segments in pixels that lie near the plot. */
#pragma once

#include "widgets/canvas.h"

typedef struct {
  const Canvas *canvas;
  Pen pen;
  Point tip;
  double phase; /* how far the dashes have got */
  int segments;
} Penstroke;

Penstroke penstroke_begin(const Canvas *canvas, Pen pen);
/* A segment that starts where the last one ended continues it. */
void penstroke_add(Penstroke *stroke, Point a, Point b);
void penstroke_end(Penstroke *stroke);
