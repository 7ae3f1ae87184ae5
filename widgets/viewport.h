/* The map between a plot's coordinates and pixels. */
#pragma once

#include "widgets/scene.h"

typedef struct {
  double x, y, width, height;
} Rect;

typedef struct {
  Rect rect;
  Bounds bounds;
} Viewport;

/* Shows at least `b`, made finite and wide enough for doubles to tell its pixels apart. */
Viewport viewport_fit(Rect rect, Bounds b, gboolean equal);
gboolean viewport_equal(const Viewport *a, const Viewport *b);
Point viewport_to_pixel(const Viewport *v, Point p);
void viewport_to_pixels(const Viewport *v, const Point *points, guint count, Point *pixels);
Point viewport_from_pixel(const Viewport *v, Point pixel);
/* The size of a pixel along each axis. */
Point viewport_resolution(const Viewport *v);

gboolean rect_contains(Rect rect, Point p);
/* The nearest point of the rectangle; its corner for a point that is not a number. */
Point rect_clamp(Rect rect, Point p);
Rect rect_grown(Rect rect, double margin);
/* Cuts the segment down to the rectangle. FALSE when nothing is left or an end is not finite. */
gboolean rect_clip_segment(Rect rect, Point *a, Point *b);
