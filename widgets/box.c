#include "widgets/box.h"

#include <math.h>
#include <string.h>

enum { BATCH_FONTS = 8, BATCH_GLYPHS = 128, SCALES = 32 };

typedef enum { MARK_GLYPHS, MARK_RULE, MARK_BRACKET } MarkKind;

/* For glyphs (dx, dy) is the scale; for a rule its extent; for a bracket its bulge and height. */
typedef struct {
  MarkKind kind;
  Word *word;
  double x, y, dx, dy, thickness;
} Mark;

Box *box_new(void) {
  Box *box = g_new0(Box, 1);
  box->marks = g_array_sized_new(FALSE, FALSE, sizeof(Mark), 8);
  return box;
}

Box *box_copy(const Box *box) {
  Box *copy = g_memdup2(box, sizeof *box);
  copy->marks = g_array_copy(box->marks);
  for (guint i = 0; i < box->marks->len; i++)
    if (g_array_index(box->marks, Mark, i).word)
      word_ref(g_array_index(box->marks, Mark, i).word);
  return copy;
}

void box_free(Box *box) {
  if (!box)
    return;
  for (guint i = 0; i < box->marks->len; i++)
    g_clear_pointer(&g_array_index(box->marks, Mark, i).word, word_unref);
  g_array_unref(box->marks);
  g_free(box);
}

static void append_word(Box *box, Word *word) {
  /* An italic f leans out of its own width on both sides. */
  double before = word->face.italic ? MAX(-word->ink_left, 0) * 0.6 : 0;
  double after = word->face.italic ? MAX(word->ink_right - word->width, 0) : 0;
  gboolean first = box->marks->len == 0;
  Mark mark = {MARK_GLYPHS, word, box->width + before, 0, 1, 1, 0};
  g_array_append_val(box->marks, mark);
  box->width += before + word->width + after;
  box->ascent = first ? word->ascent : MAX(box->ascent, word->ascent);
  box->descent = first ? word->descent : MAX(box->descent, word->descent);
}

/* Numbers are new in every frame, but their digits are not, so they are set digit by digit. */
Box *box_of_text(const char *text, Face face) {
  Box *box = box_new();
  gboolean number = *text && !text[strspn(text, "0123456789.")];
  for (const char *c = text; number && *c; c++)
    append_word(box, word_of((char[]){*c, '\0'}, face));
  if (!number)
    append_word(box, word_of(text, face));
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
    g_clear_pointer(&mark->word, word_unref);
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
  factor =
      factor > 0.5 ? floor(SCALES * factor) / SCALES : factor; /* each size is a font to load */
  for (guint i = 0; i < box->marks->len; i++) {
    Mark *m = &g_array_index(box->marks, Mark, i);
    *m = (Mark){m->kind,        m->word,        m->x * factor,        m->y * factor,
                m->dx * factor, m->dy * factor, m->thickness * factor};
  }
  box->width *= factor;
  box->ascent *= factor;
  box->descent *= factor;
}

static void draw_mark(const Mark *m, cairo_t *cr, gboolean screen) {
  cairo_move_to(cr, 0, 0);
  if (m->word) {
    cairo_scale(cr, m->dx, m->dy);
    if (screen && m->word->whole) {
      for (const Letter *letter = m->word->letters; letter < m->word->letters + m->word->count;
           letter++) {
        cairo_set_scaled_font(cr, letter->font);
        cairo_show_glyphs(cr, &letter->glyph, 1);
      }
    } else {
      word_show(m->word, cr);
    }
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

/* Glyphs of one font that wait to be drawn together. */
typedef struct {
  cairo_scaled_font_t *font;
  int count;
  cairo_glyph_t glyphs[BATCH_GLYPHS];
} Batch;

static void flush(Batch *batch, cairo_t *cr) {
  cairo_set_scaled_font(cr, batch->font);
  cairo_show_glyphs(cr, batch->glyphs, batch->count);
  batch->count = 0;
}

static void gather(Batch *batches, int *used, Letter letter, cairo_t *cr) {
  Batch *batch = batches;
  while (batch < batches + *used && batch->font != letter.font)
    batch++;
  if (batch == batches + BATCH_FONTS)
    flush(--batch, cr);
  else if (batch == batches + *used)
    batches[(*used)++].count = 0;
  else if (batch->count == BATCH_GLYPHS)
    flush(batch, cr);
  batch->font = letter.font;
  batch->glyphs[batch->count++] = letter.glyph;
}

/* A document gets its text from Pango, in reading order, so that it can be searched and copied. */
void box_draw(const Box *box, cairo_t *cr, double x, double y) {
  cairo_surface_type_t type = cairo_surface_get_type(cairo_get_target(cr));
  gboolean screen = type == CAIRO_SURFACE_TYPE_IMAGE || type == CAIRO_SURFACE_TYPE_RECORDING;
  Batch batches[BATCH_FONTS];
  int used = 0;
  for (guint i = 0; i < box->marks->len; i++) {
    const Mark *mark = &g_array_index(box->marks, Mark, i);
    if (screen && mark->word && mark->word->whole && mark->dx == 1 && mark->dy == 1) {
      for (int k = 0; k < mark->word->count; k++) {
        Letter letter = mark->word->letters[k];
        letter.glyph.x += round(x + mark->x);
        letter.glyph.y += round(y + mark->y);
        gather(batches, &used, letter, cr);
      }
      continue;
    }
    cairo_save(cr);
    cairo_translate(cr, x + mark->x, round(y + mark->y) + (mark->kind == MARK_RULE ? 0.5 : 0));
    draw_mark(mark, cr, screen);
    cairo_restore(cr);
  }
  for (int k = 0; k < used; k++)
    flush(&batches[k], cr);
}
