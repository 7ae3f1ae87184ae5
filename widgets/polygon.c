#include "widgets/polygon.h"

static double turn(Point a, Point b, Point c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static int compare_points(gconstpointer left, gconstpointer right) {
  const Point *a = left, *b = right;
  return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

/* Andrew's monotone chain: the lower half, then the upper. */
GArray *polygon_hull(GArray *points) {
  GArray *hull = g_array_new(FALSE, FALSE, sizeof(Point));
  g_array_sort(points, compare_points);
  for (int half = 0; half < 2 && points->len > 0; half++) {
    guint start = hull->len;
    for (guint i = 0; i < points->len; i++) {
      Point p = g_array_index(points, Point, half ? points->len - 1 - i : i);
      while (hull->len >= start + 2 && turn(g_array_index(hull, Point, hull->len - 2),
                                            g_array_index(hull, Point, hull->len - 1), p) <= 0)
        g_array_set_size(hull, hull->len - 1);
      g_array_append_val(hull, p);
    }
    g_array_set_size(hull, MAX(hull->len - 1, 1));
  }
  return hull;
}

GArray *polygon_cut(const Point *corners, int count, double a, double b, double c) {
  GArray *kept = g_array_new(FALSE, FALSE, sizeof(Point));
  for (int i = 0; i < count; i++) {
    Point p = corners[i], q = corners[(i + 1) % count];
    double here = a * p.x + b * p.y + c, there = a * q.x + b * q.y + c;
    if (here >= 0)
      g_array_append_val(kept, p);
    if ((here > 0 && there < 0) || (here < 0 && there > 0)) {
      Point crossing = {p.x + (q.x - p.x) * here / (here - there),
                        p.y + (q.y - p.y) * here / (here - there)};
      g_array_append_val(kept, crossing);
    }
  }
  return kept;
}

GArray *polygon_clip(const Point *corners, int count, const Point *window, int sides) {
  GArray *kept = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Point)), corners, count);
  for (int i = 0; i < sides; i++) {
    Point p = window[i], q = window[(i + 1) % sides];
    GArray *cut = polygon_cut((const Point *)kept->data, (int)kept->len, p.y - q.y, q.x - p.x,
                              p.x * q.y - p.y * q.x);
    g_array_unref(kept);
    kept = cut;
  }
  return kept;
}
