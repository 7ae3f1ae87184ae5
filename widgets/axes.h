/* The frame of a plot: its ticks, titles and legend. */
#pragma once

#include "widgets/canvas.h"

/* The viewport that is left of `area` when the titles and tick labels have their room. */
Viewport axes_viewport(const Plot *plot, Bounds bounds, Rect area, gboolean small);
void axes_draw(const Canvas *canvas, const Plot *plot, Rect area);
/* Where it covers least. */
void legend_draw(Canvas *canvas, const Plot *plot);

/* The round distance between ticks that are at least `least` apart. */
double tick_spacing(double least);
