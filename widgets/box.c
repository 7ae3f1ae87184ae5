#include "widgets/box.h"

#include <math.h>
#include <pango/pangocairo.h>

#define MATH_FAMILY "STIX Two Text,STIXGeneral,STIX,STIX Two Math,STIX Math,serif"
enum { MOST_CACHED = 4000 };

typedef enum { MARK_GLYPHS, MARK_RULE, MARK_BRACKET } MarkKind;

/* For glyphs (dx, dy) is the scale; for a rule its extent; for a bracket its bulge and height. */
typedef struct {
  MarkKind kind;
  PangoLayout *layout;
  double x, y, dx, dy, thickness;
} Mark;

static struct {
  PangoContext *context;
  GHashTable *layouts;
  char family[128];
} fonts = {.family = "Cantarell,sans"};

void box_set_text_family(const char *family) {
  g_snprintf(fonts.family, sizeof fonts.family, "%s,sans", family);
  if (fonts.layouts)
    g_hash_table_remove_all(fonts.layouts);
}

static void start_fonts(void) {
  /* Unhinted metrics make the screen and the exported figure break and space alike. */
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  fonts.context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  pango_cairo_context_set_font_options(fonts.context, options);
  pango_context_set_language(fonts.context, pango_language_from_string("en"));
  cairo_font_options_destroy(options);
  fonts.layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
}

static PangoLayout *layout_for(const char *text, Face face) {
  if (!fonts.context)
    start_fonts();
  int size = (int)(face.size * PANGO_SCALE);
  g_autofree char *key =
      g_strdup_printf("%d %d%d%d%s", size, face.serif, face.italic, face.bold, text);
  PangoLayout *layout = g_hash_table_lookup(fonts.layouts, key);
  if (layout)
    return layout;
  if (g_hash_table_size(fonts.layouts) > MOST_CACHED)
    g_hash_table_remove_all(fonts.layouts);

  g_autoptr(PangoFontDescription) font = pango_font_description_new();
  pango_font_description_set_family(font, face.serif ? MATH_FAMILY : fonts.family);
  pango_font_description_set_absolute_size(font, size);
  pango_font_description_set_style(font, face.italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
  pango_font_description_set_weight(font, face.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  if (g_ascii_isdigit(*text))
    pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
  layout = pango_layout_new(fonts.context);
  pango_layout_set_font_description(layout, font);
  pango_layout_set_attributes(layout, attributes);
  pango_layout_set_single_paragraph_mode(layout, TRUE);
  pango_layout_set_text(layout, text, -1);
  g_hash_table_insert(fonts.layouts, g_steal_pointer(&key), layout);
  return layout;
}

Box *box_new(void) {
  Box *box = g_new0(Box, 1);
  box->marks = g_array_new(FALSE, FALSE, sizeof(Mark));
  return box;
}

void box_free(Box *box) {
  if (!box)
    return;
  for (guint i = 0; i < box->marks->len; i++)
    g_clear_object(&g_array_index(box->marks, Mark, i).layout);
  g_array_unref(box->marks);
  g_free(box);
}

Box *box_of_text(const char *text, Face face) {
  PangoLayout *layout = layout_for(text, face);
  PangoRectangle ink, logical;
  pango_layout_line_get_extents(pango_layout_get_line_readonly(layout, 0), &ink, &logical);
  /* An italic f leans out of its own width on both sides. */
  double before = face.italic ? fmax(-ink.x, 0) * 0.6 : 0;
  double after = face.italic ? fmax(ink.x + ink.width - logical.width, 0) : 0;
  Box *box = box_new();
  box->width = (before + logical.width + after) / PANGO_SCALE;
  box->ascent = (double)-ink.y / PANGO_SCALE;
  box->descent = (double)(ink.y + ink.height) / PANGO_SCALE;
  Mark mark = {MARK_GLYPHS, g_object_ref(layout), before / PANGO_SCALE, 0, 1, 1, 0};
  g_array_append_val(box->marks, mark);
  return box;
}

Box *box_of_delimiter(const char *delimiter, Face face, double axis, double reach) {
  Box *box = box_of_text(delimiter, face);
  double height = box->ascent + box->descent;
  if (!*delimiter || 2 * reach <= 1.25 * height)
    return box;
  Mark *mark = &g_array_index(box->marks, Mark, 0);
  if (*delimiter == '(' || *delimiter == ')') { /* a stretched glyph would have blunt ends */
    double bulge = (*delimiter == '(' ? -0.28 : 0.28) * face.size;
    g_clear_object(&mark->layout);
    box->width = 0.48 * face.size;
    *mark = (Mark){MARK_BRACKET, NULL,      (box->width - bulge) / 2, -axis - reach,
                   bulge,        2 * reach, 0.075 * face.size};
  } else {
    mark->dy = 2 * reach / height;
    mark->y = -axis - reach + box->ascent * mark->dy;
  }
  box->ascent = axis + reach;
  box->descent = reach - axis;
  return box;
}

void box_put(Box *box, Box *part, double x, double y) {
  for (guint i = 0; i < part->marks->len; i++) {
    Mark mark = g_array_index(part->marks, Mark, i);
    mark.x += x;
    mark.y += y;
    g_array_append_val(box->marks, mark);
  }
  box->width = fmax(box->width, x + part->width);
  box->ascent = fmax(box->ascent, part->ascent - y);
  box->descent = fmax(box->descent, part->descent + y);
  g_array_set_size(part->marks, 0);
  box_free(part);
}

void box_append(Box *box, Box *part) {
  box_put(box, part, box->width, 0);
}

void box_add_rule(Box *box, double x0, double y0, double x1, double y1, double thickness) {
  Mark mark = {MARK_RULE, NULL, x0, y0, x1 - x0, y1 - y0, thickness};
  g_array_append_val(box->marks, mark);
  box->ascent = fmax(box->ascent, thickness - fmin(y0, y1));
}

void box_scale(Box *box, double factor) {
  for (guint i = 0; i < box->marks->len; i++) {
    Mark *m = &g_array_index(box->marks, Mark, i);
    *m = (Mark){m->kind,        m->layout,      m->x * factor,        m->y * factor,
                m->dx * factor, m->dy * factor, m->thickness * factor};
  }
  box->width *= factor;
  box->ascent *= factor;
  box->descent *= factor;
}

static void draw_mark(const Mark *m, cairo_t *cr) {
  cairo_move_to(cr, 0, 0);
  if (m->kind == MARK_GLYPHS) {
    cairo_scale(cr, m->dx, m->dy);
    pango_cairo_show_layout_line(cr, pango_layout_get_line_readonly(m->layout, 0));
  } else if (m->kind == MARK_RULE) {
    cairo_set_line_width(cr, m->thickness);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_dash(cr, NULL, 0, 0);
    cairo_line_to(cr, m->dx, m->dy);
    cairo_stroke(cr);
  } else {
    double outer = m->dx * 4 / 3, inner = outer - copysign(m->thickness * 4 / 3, m->dx);
    cairo_curve_to(cr, outer, 0.2 * m->dy, outer, 0.8 * m->dy, 0, m->dy);
    cairo_curve_to(cr, inner, 0.8 * m->dy, inner, 0.2 * m->dy, 0, 0);
    cairo_fill(cr);
  }
  cairo_new_path(cr);
}

void box_draw(const Box *box, cairo_t *cr, double x, double y) {
  for (guint i = 0; i < box->marks->len; i++) {
    const Mark *mark = &g_array_index(box->marks, Mark, i);
    cairo_save(cr);
    cairo_translate(cr, x + mark->x, round(y + mark->y) + (mark->kind == MARK_RULE ? 0.5 : 0));
    draw_mark(mark, cr);
    cairo_restore(cr);
  }
}
