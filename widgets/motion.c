#include "widgets/motion.h"

#include <math.h>

enum { MOST_MOVED = 64 };

typedef struct {
  Point *point;
  Point from, to;
} Glide;

/* The n-th set of markers that looks like `like` and has as many points. */
static const Item *twin_of(const Plot *plot, const Item *like, guint n) {
  for (guint i = 0; i < plot->items->len; i++) {
    const Item *item = plot->items->pdata[i];
    if (item->kind == ITEM_MARKERS && item->marker == like->marker &&
        item->pen.ink == like->pen.ink && item->points->len == like->points->len && n-- == 0)
      return item;
  }
  return NULL;
}

static void add_glide(GArray *motion, Point *point, Point from) {
  if (isfinite(from.x + from.y + point->x + point->y))
    g_array_append_vals(motion, &(Glide){point, from, *point}, 1);
}

GArray *motion_between(const Plot *from, const Plot *to) {
  GArray *motion = g_array_new(FALSE, FALSE, sizeof(Glide));
  for (guint i = 0; i < to->items->len; i++) {
    const Item *item = to->items->pdata[i];
    Point *points = (Point *)item->points->data;
    if (item->kind == ITEM_ARROW && item->pen.ink == INK_ACCENT && item->length == 0)
      add_glide(motion, &points[1], points[0]);
    if (item->kind != ITEM_MARKERS || item->points->len > MOST_MOVED)
      continue;
    guint n = 0;
    while (twin_of(to, item, n) != item)
      n++;
    const Item *twin = twin_of(from, item, n);
    for (guint k = 0; twin && k < item->points->len; k++)
      add_glide(motion, &points[k], g_array_index(twin->points, Point, k));
  }
  return motion;
}

void motion_apply(const GArray *motion, double share) {
  for (guint i = 0; i < motion->len; i++) {
    const Glide *g = &g_array_index(motion, Glide, i);
    *g->point = (Point){g->to.x + (1 - share) * (g->from.x - g->to.x),
                        g->to.y + (1 - share) * (g->from.y - g->to.y)};
  }
}
