#include "widgets/bands.h"

#include <math.h>

/* Beside a gap the value goes on unchanged. */
static double between(double a, double b, double share) {
  return a == INFINITY ? b : b == INFINITY ? a : a + share * (b - a);
}

static void fill(guint32 *pixels, int from, int to, guint32 colour) {
  for (int x = from; x < to; x++)
    pixels[x] = colour;
}

void bands_paint(Raster *raster, const Grid *grid, const GArray *levels, const guint32 *colours) {
  g_autofree double *limits =
      g_new(double, levels->len + 2); /* band k is from limit k to the next */
  for (guint k = 0; k <= levels->len; k++)
    limits[k] = k > 0 ? g_array_index(levels, double, k - 1) : -INFINITY;
  limits[levels->len + 1] = NAN;
  Point corner = raster_place(raster, grid_node_pixel(grid, 0));
  double cell = grid->cell * raster->scale;
  for (int y = 0; y < raster->height; y++) {
    double down = CLAMP((y + 0.5 - corner.y) / cell, 0, grid->rows - 1.001);
    const double *upper = grid->values + (gsize)down * grid->columns,
                 *lower = upper + grid->columns;
    guint32 *pixels = raster->pixels + y * raster->stride;
    down -= floor(down);
    int band = (int)levels->len, done = 0;
    double before = INFINITY;
    for (int i = 1; i < grid->columns; i++) {
      double value = between(upper[i], lower[i], down);
      while (value < INFINITY && (value < limits[band] || value >= limits[band + 1])) {
        int way = value < limits[band] ? -1 : 1;
        double share =
            before == INFINITY ? 0 : (limits[band + (way > 0)] - before) / (value - before);
        double edge = corner.x + (i - 1 + share) * cell + 0.5;
        int x = (int)CLAMP(edge, done, raster->width);
        fill(pixels, done, x, colours[band]);
        done = x;
        band += way;
        g_assert(band >= 0 && band <= (int)levels->len);
      }
      before = value;
    }
    fill(pixels, done, raster->width, colours[band]);
  }
}
