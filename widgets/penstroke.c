#include "widgets/penstroke.h"

#include <math.h>

/* A path that crosses itself thousands of times would take Cairo seconds in one piece. */
enum { SEGMENTS_A_PATH = 400 };

Penstroke penstroke_begin(const Canvas *canvas, Pen pen) {
  if (!canvas->raster)
    canvas_use_pen(canvas, pen);
  return (Penstroke){canvas, pen, {NAN, NAN}};
}

static void add_dashes(Penstroke *stroke, Point a, Point b) {
  double dashes[2], length = hypot(b.x - a.x, b.y - a.y) + 1e-9;
  pen_dashes(stroke->pen, dashes);
  double period = dashes[0] + dashes[1];
  Point u = {(b.x - a.x) / length, (b.y - a.y) / length};
  for (int k = 0; k * period - stroke->phase < length; k++) {
    double start = k * period - stroke->phase, from = MAX(start, 0),
           to = MIN(start + dashes[0], length);
    if (from < to)
      raster_add_segment(stroke->canvas->raster, (Point){a.x + from * u.x, a.y + from * u.y},
                         (Point){a.x + to * u.x, a.y + to * u.y}, stroke->pen.width);
  }
  stroke->phase = fmod(stroke->phase + length, period);
}

void penstroke_add(Penstroke *stroke, Point a, Point b) {
  const Canvas *canvas = stroke->canvas;
  gboolean continues = a.x == stroke->tip.x && a.y == stroke->tip.y;
  stroke->tip = b;
  stroke->phase *= continues;
  if (canvas->raster && stroke->pen.dash == SOLID) {
    raster_add_segment(canvas->raster, a, b, stroke->pen.width);
  } else if (canvas->raster) {
    add_dashes(stroke, a, b);
  } else {
    if (!continues)
      cairo_move_to(canvas->cr, a.x, a.y);
    cairo_line_to(canvas->cr, b.x, b.y);
    if (++stroke->segments % SEGMENTS_A_PATH == 0)
      penstroke_end(stroke);
  }
}

void penstroke_end(Penstroke *stroke) {
  const Canvas *canvas = stroke->canvas;
  if (canvas->raster)
    raster_ink(canvas->raster, ink_rgb(stroke->pen.ink, canvas->dark), 1 - stroke->pen.fade);
  else
    cairo_stroke(canvas->cr);
  stroke->tip.x = NAN;
}
