/* The shapes of mathematics: scripts, fractions, roots, fences and matrices. Lengths are in ems. */
#include "widgets/typeset.h"

#include <math.h>

#define MATH_ENLARGEMENT 1.16
#define SMALLEST_SCRIPT 8.5
#define AXIS 0.26
enum { KEPT_BOXES = 1021 };

static double em(Type type) {
  return type.size * MATH_ENLARGEMENT;
}

static Type smaller(Type type, double factor) {
  type.size = fmax(type.size * factor, fmin(type.size, SMALLEST_SCRIPT));
  return type;
}

static Box *lay(const Tex *tex, Type type, gboolean tight);

static Box *lay_symbol(const Tex *tex, Type type) {
  gboolean numeric =
      g_ascii_isdigit(*tex->text) || g_str_equal(tex->text, "−") || g_str_equal(tex->text, "×");
  gboolean text = tex->kind == TEX_WORD || (type.plain_digits && numeric);
  return box_of_text(tex->text, (Face){text ? type.size : em(type), !text, tex->italic,
                                       tex->bold || (type.bold && text)});
}

static Box *lay_row(const Tex *row, Type type, gboolean tight) {
  Box *box = box_new();
  for (guint i = 0; i < row->children->len; i++) {
    if (i > 0 && !tight)
      box->width += em(type) * tex_gap(tex_child(row, i - 1), tex_child(row, i));
    box_append(box, lay(tex_child(row, i), type, tight));
  }
  return box;
}

static Box *lay_script(const Tex *tex, Type type, gboolean tight) {
  Box *box = lay(tex_child(tex, 0), type, tight);
  Type small = smaller(type, 0.72);
  double x = box->width + 0.03 * em(type);
  double raise = fmax(0.4 * em(type), box->ascent - 0.4 * em(type));
  double drop = fmax((tex_child(tex, 2) ? 0.27 : 0.19) * em(type), box->descent - 0.1 * em(type));
  if (tex_child(tex, 1))
    box_put(box, lay(tex_child(tex, 1), small, TRUE), x - 0.04 * em(type), drop);
  if (tex_child(tex, 2))
    box_put(box, lay(tex_child(tex, 2), small, TRUE), x, -raise);
  box->width += 0.04 * em(type);
  return box;
}

static Box *lay_fraction(const Tex *tex, Type type, gboolean tight) {
  Type part = smaller(type, 0.9);
  Box *upper = lay(tex_child(tex, 0), part, tight), *lower = lay(tex_child(tex, 1), part, tight);
  double e = em(type), width = fmax(upper->width, lower->width) + 0.4 * e, bar = -AXIS * e;
  Box *box = box_new();
  box_put(box, upper, (width - upper->width) / 2, bar - 0.16 * e - fmax(upper->descent, 0.05 * e));
  box_put(box, lower, (width - lower->width) / 2, bar + 0.2 * e + fmax(lower->ascent, 0.55 * e));
  box_add_rule(box, 0.12 * e, bar, width - 0.12 * e, bar, 0.055 * e);
  box->width = width;
  return box;
}

static Box *lay_root(const Tex *tex, Type type, gboolean tight) {
  Box *body = lay(tex_child(tex, 0), type, tight), *box = box_new();
  double e = em(type), top = -fmax(body->ascent, 0.6 * e) - 0.16 * e,
         bottom = body->descent + 0.05 * e;
  box_put(box, body, 0.62 * e, 0);
  box_add_rule(box, 0.05 * e, bottom - 0.36 * e, 0.15 * e, bottom - 0.42 * e, 0.05 * e);
  box_add_rule(box, 0.15 * e, bottom - 0.42 * e, 0.3 * e, bottom, 0.08 * e);
  box_add_rule(box, 0.3 * e, bottom, 0.54 * e, top, 0.05 * e);
  box_add_rule(box, 0.54 * e, top, box->width + 0.05 * e, top, 0.05 * e);
  box->width += 0.12 * e;
  return box;
}

static Box *lay_bar(const Tex *tex, Type type, gboolean tight) {
  Box *box = lay(tex_child(tex, 0), type, tight);
  double e = em(type), y = -box->ascent - 0.15 * e;
  box_add_rule(box, 0.08 * e, y, box->width + 0.06 * e, y, 0.055 * e);
  return box;
}

static Box *lay_fence(const Tex *tex, Type type, gboolean tight) {
  Box *body = lay(tex_child(tex, 0), type, tight), *box = box_new();
  Face face = {em(type), .serif = TRUE};
  double axis = AXIS * face.size,
         reach = fmax(body->ascent - axis, body->descent + axis) + 0.06 * face.size;
  box_append(box, box_of_delimiter(tex->text, face, axis, reach));
  box_append(box, body);
  box_append(box, box_of_delimiter(tex->closing, face, axis, reach));
  return box;
}

static Box *lay_grid(const Tex *grid, Type type) {
  guint columns = 0;
  for (guint i = 0; i < grid->children->len; i++)
    columns = MAX(columns, tex_child(grid, i)->children->len);
  g_autofree double *widths = g_new0(double, columns + 1);
  g_autoptr(GPtrArray) cells = g_ptr_array_new();
  for (guint i = 0; i < grid->children->len; i++) {
    for (guint j = 0; j < tex_child(grid, i)->children->len; j++) {
      Box *cell = lay(tex_child(tex_child(grid, i), j), smaller(type, 0.94), FALSE);
      widths[j] = fmax(widths[j], cell->width);
      g_ptr_array_add(cells, cell);
    }
  }
  double e = em(type), y = 0;
  Box *rows = box_new();
  for (guint i = 0, next = 0; i < grid->children->len; i++) {
    Box *row = box_new();
    double x = 0.1 * e;
    for (guint j = 0; j < tex_child(grid, i)->children->len; j++) {
      Box *cell = cells->pdata[next++];
      char side = grid->text[MIN(j, strlen(grid->text) - 1)];
      box_put(row, cell,
              x + (widths[j] - cell->width) * (side == 'l'   ? 0
                                               : side == 'c' ? 0.5
                                                             : 1),
              0);
      row->width = x + widths[j] + 0.1 * e;
      x += widths[j] + 0.75 * e;
    }
    double baseline = y + fmax(row->ascent, 0.72 * e);
    y = baseline + fmax(row->descent, 0.22 * e) + 0.22 * e;
    box_put(rows, row, 0, baseline);
  }
  Box *box = box_new();
  box_put(box, rows, 0, -(y - 0.3 * e) / 2 - AXIS * e);
  return box;
}

/* `tight` is for scripts, which have no space around their operators. */
static Box *lay(const Tex *tex, Type type, gboolean tight) {
  switch (tex->kind) {
  case TEX_ROW:
    return lay_row(tex, type, tight);
  case TEX_WORD:
  case TEX_SYMBOL:
    return lay_symbol(tex, type);
  case TEX_SCRIPT:
    return lay_script(tex, type, tight);
  case TEX_FRACTION:
    return lay_fraction(tex, type, tight);
  case TEX_ROOT:
    return lay_root(tex, type, tight);
  case TEX_BAR:
    return lay_bar(tex, type, tight);
  case TEX_FENCE:
    return lay_fence(tex, type, tight);
  case TEX_GRID:
    return lay_grid(tex, type);
  case TEX_SPACE:
    break;
  }
  Box *space = box_new();
  space->width = tex->width * type.size;
  return space;
}

Box *typeset_node(const Tex *tex, Type type) {
  return lay(tex, type, FALSE);
}

/* Ticks, labels and table cells come again and again, so each slot keeps the last that it got. */
Box *typeset(const char *tex, Type type) {
  static struct {
    char *tex;
    Type type;
    Box *box;
  } kept[KEPT_BOXES];
  guint i = (g_str_hash(tex) + 977 * (guint)(16 * type.size) + type.bold) % KEPT_BOXES;
  if (g_strcmp0(kept[i].tex, tex) != 0 || kept[i].type.size != type.size ||
      kept[i].type.bold != type.bold || kept[i].type.plain_digits != type.plain_digits) {
    g_autoptr(Tex) row = tex_parse(tex);
    g_free(kept[i].tex);
    box_free(kept[i].box);
    kept[i].tex = g_strdup(tex);
    kept[i].type = type;
    kept[i].box = lay(row, type, FALSE);
  }
  return box_copy(kept[i].box);
}
