#include "widgets/contour-map.h"

#include "solvers/base/number.h"
#include "widgets/bands.h"

#include <float.h>
#include <math.h>

enum { LEVELS = 13, LABEL_SPAN = 7, LABEL_STRIDE = 9, HATCH = 10 };
#define LABEL_SIZE 11.5
#define LABEL_TURN (G_PI / 24) /* the step of the angles, since each is a font to load */

/* A place where a level could be written. */
typedef struct {
  Point at;
  double angle, score;
} Spot;

struct ContourMap {
  char *key;
  Grid *grid;
  GArray *levels;
  GPtrArray *loops; /* for each level */
  GPtrArray *spots; /* for each level, the best first */
  cairo_surface_t *image;
  double image_scale;
  gboolean image_dark;
};

static int compare_spots(gconstpointer a, gconstpointer b) {
  double left = ((const Spot *)a)->score, right = ((const Spot *)b)->score;
  return (left > right) - (left < right);
}

/* Straight, level stretches that are clear of the neighbouring contours. */
static GArray *find_spots(const Grid *grid, const GArray *loops, double gap) {
  GArray *spots = g_array_new(FALSE, FALSE, sizeof(Spot));
  Rect r = grid->viewport.rect;
  for (guint i = LABEL_SPAN; i + LABEL_SPAN < loops->len; i += LABEL_STRIDE) {
    const Vertex *v = &g_array_index(loops, Vertex, i);
    gboolean whole = !v[-LABEL_SPAN].border;
    for (int k = 1 - LABEL_SPAN; k <= LABEL_SPAN; k++)
      whole = whole && !v[k].border && !v[k].first;
    Point a = v[-LABEL_SPAN].at, b = v[LABEL_SPAN].at;
    double bend = hypot((a.x + b.x) / 2 - v->at.x, (a.y + b.y) / 2 - v->at.y);
    double room = gap / grid_steepness(grid, v->at);
    if (!whole || bend > 3 || !(room > 7))
      continue;
    double angle = atan2(b.y - a.y, b.x - a.x);
    angle = remainder(round(angle / LABEL_TURN) * LABEL_TURN, G_PI);
    Spot spot = {v->at, angle,
                 fabs(angle) + 8 / room + 0.6 * (v->at.y - r.y) / r.height +
                     0.5 * fabs(v->at.x - r.x - 0.3 * r.width) / r.width};
    g_array_append_val(spots, spot);
  }
  g_array_sort(spots, compare_spots);
  return spots;
}

ContourMap *contour_map_new(const Sampler *sampler, const Viewport *viewport, double cell) {
  ContourMap *map = g_new0(ContourMap, 1);
  map->key = g_strdup(sampler->key);
  map->grid = grid_sample(sampler, viewport, cell);
  map->levels = grid_levels(map->grid, LEVELS);
  map->loops = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  map->spots = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (guint k = 0; k < map->levels->len; k++) {
    const double *level = &g_array_index(map->levels, double, k);
    double gap = fmin(k > 0 ? level[0] - level[-1] : INFINITY,
                      k + 1 < map->levels->len ? level[1] - level[0] : INFINITY);
    GArray *loops = grid_trace(map->grid, *level);
    g_ptr_array_add(map->loops, loops);
    g_ptr_array_add(map->spots, find_spots(map->grid, loops, gap));
  }
  return map;
}

void contour_map_free(ContourMap *map) {
  if (!map)
    return;
  g_free(map->key);
  g_free(map->grid);
  g_array_unref(map->levels);
  g_ptr_array_unref(map->loops);
  g_ptr_array_unref(map->spots);
  g_clear_pointer(&map->image, cairo_surface_destroy);
  g_free(map);
}

gboolean contour_map_serves(const ContourMap *map, const Sampler *sampler, const Viewport *viewport,
                            double cell) {
  return map && sampler->key && map->grid->cell <= cell && g_strcmp0(map->key, sampler->key) == 0 &&
         viewport_equal(&map->grid->viewport, viewport);
}

const Grid *contour_map_grid(const ContourMap *map) {
  return map->grid;
}

/* The colour of the band below level k, which may lie between two levels. */
static Rgb band_colour(const ContourMap *map, const Canvas *canvas, double k) {
  double depth = pow(1 - k / (map->levels->len + 1), 1.35);
  return rgb_mix(ink_rgb(INK_PAPER, canvas->dark), ink_rgb(INK_DEEP, canvas->dark),
                 map->levels->len ? depth : 0.1);
}

static void use_band(const ContourMap *map, const Canvas *canvas, double k) {
  Rgb c = band_colour(map, canvas, k);
  cairo_set_source_rgb(canvas->cr, c.r, c.g, c.b);
}

static void hatch(const Canvas *canvas, Rect r) {
  set_ink(canvas->cr, INK_PAPER, canvas->dark, 1);
  cairo_paint(canvas->cr);
  g_autoptr(Raster) raster = raster_begin(canvas->cr);
  Canvas own = {canvas->cr, canvas->dark, .raster = raster};
  Penstroke stroke = penstroke_begin(&own, (Pen){INK_RULE, 1});
  for (int x = 0; x <= r.width + r.height; x += HATCH)
    penstroke_add(&stroke, (Point){r.x + x + 1, r.y - 1},
                  (Point){r.x + x - r.height - 1, r.y + r.height + 1});
  penstroke_end(&stroke);
}

static void add_domain(const ContourMap *map, cairo_t *cr) {
  g_autoptr(GArray) domain = grid_trace(map->grid, DBL_MAX);
  loops_to_area(domain, cr);
}

static void fill_as_paths(const ContourMap *map, const Canvas *canvas) {
  if (map->grid->has_gaps)
    hatch(canvas, canvas->viewport.rect);
  for (guint k = map->levels->len + 1; k-- > 0;) {
    use_band(map, canvas, k);
    if (k == map->levels->len)
      add_domain(map, canvas->cr);
    else
      loops_to_area(map->loops->pdata[k], canvas->cr);
    cairo_fill(canvas->cr);
  }
}

static void fill_as_pixels(const ContourMap *map, const Canvas *canvas) {
  guint32 colours[LEVELS + 1];
  for (guint k = 0; k <= map->levels->len; k++)
    colours[k] = raster_pixel(band_colour(map, canvas, k));
  bands_paint(canvas->raster, map->grid, map->levels, colours);
  if (!map->grid->has_gaps)
    return;
  enum { TILE = 8 * HATCH };
  cairo_surface_t *tile = cairo_surface_create_similar(map->image, CAIRO_CONTENT_COLOR, TILE, TILE);
  Canvas own = {cairo_create(tile), canvas->dark};
  hatch(&own, (Rect){0, 0, TILE, TILE});
  cairo_destroy(own.cr);
  Rect r = rect_grown(canvas->viewport.rect, 1);
  cairo_set_source_surface(canvas->cr, tile, r.x + 1, r.y + 1);
  cairo_pattern_set_extend(cairo_get_source(canvas->cr), CAIRO_EXTEND_REPEAT);
  cairo_rectangle(canvas->cr, r.x, r.y, r.width, r.height);
  add_domain(map, canvas->cr);
  cairo_fill(canvas->cr);
  cairo_surface_destroy(tile);
}

static void paint(const ContourMap *map, const Canvas *canvas) {
  cairo_save(canvas->cr);
  cairo_set_fill_rule(canvas->cr, CAIRO_FILL_RULE_EVEN_ODD);
  (canvas->raster ? fill_as_pixels : fill_as_paths)(map, canvas);
  Penstroke stroke = penstroke_begin(canvas, (Pen){INK_CONTOUR, 0.9, SOLID, 0.5});
  for (guint k = 0; k < map->levels->len; k++)
    loops_to_lines(map->loops->pdata[k], &stroke);
  penstroke_end(&stroke);
  cairo_restore(canvas->cr);
}

void contour_map_draw(ContourMap *map, const Canvas *canvas) {
  if (!canvas->raster) {
    paint(map, canvas);
    return;
  }
  Rect r = canvas->viewport.rect;
  double scale = canvas->raster->scale;
  Point corner = {floor(r.x * scale) / scale, floor(r.y * scale) / scale}; /* on a whole pixel */
  if (!map->image || map->image_scale != scale || map->image_dark != canvas->dark) {
    g_clear_pointer(&map->image, cairo_surface_destroy);
    map->image = image_new_unset((int)ceil((r.x + r.width - corner.x) * scale),
                                 (int)ceil((r.y + r.height - corner.y) * scale));
    map->image_scale = scale;
    map->image_dark = canvas->dark;
    cairo_surface_set_device_scale(map->image, scale, scale);
    Canvas layer = *canvas;
    layer.cr = cairo_create(map->image);
    cairo_translate(layer.cr, -corner.x, -corner.y);
    g_autoptr(Raster) raster = raster_begin(layer.cr);
    layer.raster = raster;
    paint(map, &layer);
    cairo_destroy(layer.cr);
  }
  cairo_set_source_surface(canvas->cr, map->image, corner.x, corner.y);
  cairo_paint(canvas->cr);
}

/* What lies on either side of the line, which may be shaded over. */
static void use_ground(const Canvas *canvas, const Spot *spot) {
  Point across = {-2.5 * sin(spot->angle), 2.5 * cos(spot->angle)};
  Rgb a = raster_colour_at(canvas->raster, (Point){spot->at.x + across.x, spot->at.y + across.y}),
      b = raster_colour_at(canvas->raster, (Point){spot->at.x - across.x, spot->at.y - across.y});
  cairo_set_source_rgb(canvas->cr, (a.r + b.r) / 2, (a.g + b.g) / 2, (a.b + b.b) / 2);
}

static void write_level(const ContourMap *map, const Canvas *canvas, guint k, const Spot *spot,
                        Box *box) {
  cairo_t *cr = canvas->cr;
  cairo_save(cr);
  cairo_translate(cr, spot->at.x, spot->at.y);
  cairo_rotate(cr, spot->angle);
  if (canvas->raster) /* a gap in the line */
    use_ground(canvas, spot);
  else
    use_band(map, canvas, k + 0.5);
  cairo_rectangle(cr, -box->width / 2 - 3, -4, box->width + 6, 8);
  cairo_fill(cr);
  set_ink(cr, INK_CONTOUR, canvas->dark, 1);
  box_draw(box, cr, -box->width / 2, 0.35 * LABEL_SIZE);
  cairo_restore(cr);
}

void contour_map_label(const ContourMap *map, Canvas *canvas, gboolean negated) {
  for (guint k = 0; k < map->levels->len; k++) {
    g_autoptr(GString) tex = g_string_new("$");
    number_append_tex(tex, (negated ? -1 : 1) * g_array_index(map->levels, double, k), 12);
    g_autoptr(Box) box =
        typeset(g_string_append_c(tex, '$')->str, (Type){LABEL_SIZE, .plain_digits = TRUE});
    const GArray *spots = map->spots->pdata[k];
    for (guint i = 0; i < spots->len; i++) {
      const Spot *spot = &g_array_index(spots, Spot, i);
      double c = fabs(cos(spot->angle)), s = fabs(sin(spot->angle));
      double w = (box->width + 6) * c + LABEL_SIZE * s, h = (box->width + 6) * s + LABEL_SIZE * c;
      Rect r = {spot->at.x - w / 2, spot->at.y - h / 2, w, h};
      if (canvas_cost(canvas, r) == 0) {
        write_level(map, canvas, k, spot, box);
        canvas_occupy(canvas, r, COST_TEXT);
        break;
      }
    }
  }
}
