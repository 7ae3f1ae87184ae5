#include "widgets/word.h"

#include <math.h>
#include <string.h>

#define MATH_FAMILY "STIX Two Text,STIXGeneral,STIX,STIX Two Math,STIX Math,serif"
/* Pango searches all installed fonts again for every new size, which takes milliseconds. So words
 * are shaped at one size, and scaled from there. */
enum { SHAPING_SIZE = 128, MOST_CACHED = 4000 };

static struct {
  PangoContext *context;
  GHashTable *words;

  char family[128];
} fonts = {.family = "Cantarell,sans"};

void word_set_text_family(const char *family) {
  g_snprintf(fonts.family, sizeof fonts.family, "%s,sans", family);
}

static guint face_code(Face face) {
  return (guint)(face.size * PANGO_SCALE) << 3 | !face.serif << 2 | !face.italic << 1 | !face.bold;
}

static guint word_hash(gconstpointer word) {
  return g_str_hash(((const Word *)word)->text) + 977 * face_code(((const Word *)word)->face);
}

static gboolean word_equal(gconstpointer left, gconstpointer right) {
  const Word *a = left, *b = right;
  return face_code(a->face) == face_code(b->face) && g_str_equal(a->text, b->text);
}

static void word_clear(gpointer data) {
  Word *word = data;
  g_free((char *)word->text);
  g_clear_object(&word->layout);
  for (int i = 0; i < word->count; i++)
    cairo_scaled_font_destroy(word->letters[i].font);
}

Word *word_ref(Word *word) {
  return g_rc_box_acquire(word);
}

void word_unref(Word *word) {
  g_rc_box_release_full(word, word_clear);
}

static void start_fonts(void) {
  /* Unhinted metrics make the screen and the exported figure break and space alike. */
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  g_autoptr(PangoFontMap) map = pango_cairo_font_map_new();
  fonts.context = pango_font_map_create_context(map);
  pango_cairo_context_set_font_options(fonts.context, options);
  pango_context_set_language(fonts.context, pango_language_from_string("en"));
  cairo_font_options_destroy(options);
  fonts.words = g_hash_table_new_full(word_hash, word_equal, (GDestroyNotify)word_unref, NULL);
}

static PangoLayout *layout_new(const char *text, Face face) {
  g_autoptr(PangoFontDescription) font = pango_font_description_new();
  pango_font_description_set_family(font, face.serif ? MATH_FAMILY : fonts.family);
  pango_font_description_set_absolute_size(font, (int)(face.size * PANGO_SCALE));
  pango_font_description_set_style(font, face.italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
  pango_font_description_set_weight(font, face.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  if (g_ascii_isdigit(*text))
    pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
  PangoLayout *layout = pango_layout_new(fonts.context);
  pango_layout_set_font_description(layout, font);
  pango_layout_set_attributes(layout, attributes);
  pango_layout_set_single_paragraph_mode(layout, TRUE);
  pango_layout_set_text(layout, text, -1);
  return layout;
}

static Word *word_new(const char *text, Face face, int letters) {
  Word *word = g_rc_box_alloc0(sizeof(Word) + letters * sizeof(Letter));
  *word = (Word){g_strdup(text), face, .whole = TRUE};
  return word;
}

static void add_run(Word *word, const PangoGlyphItem *run) {
  cairo_scaled_font_t *font =
      run->item->analysis.font
          ? pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(run->item->analysis.font))
          : NULL;
  for (const PangoGlyphInfo *g = run->glyphs->glyphs;
       g < run->glyphs->glyphs + run->glyphs->num_glyphs; g++) {
    word->whole &= font && !(g->glyph & PANGO_GLYPH_UNKNOWN_FLAG) && g->glyph != PANGO_GLYPH_EMPTY;
    if (word->whole)
      word->letters[word->count++] =
          (Letter){cairo_scaled_font_reference(font),
                   {g->glyph, word->width + pango_units_to_double(g->geometry.x_offset),
                    pango_units_to_double(g->geometry.y_offset)}};
    word->width += pango_units_to_double(g->geometry.width);
  }
}

static Word *shape(const char *text, Face face) {
  g_autoptr(PangoLayout) layout = layout_new(text, face);
  PangoLayoutLine *line = pango_layout_get_line_readonly(layout, 0);
  int letters = 0;
  for (const GSList *run = line->runs; run; run = run->next)
    letters += ((const PangoGlyphItem *)run->data)->glyphs->num_glyphs;
  Word *word = word_new(text, face, letters);
  for (const GSList *run = line->runs; run; run = run->next)
    add_run(word, run->data);
  PangoRectangle ink;
  pango_layout_line_get_extents(line, &ink, NULL);
  word->ink_left = pango_units_to_double(ink.x);
  word->ink_right = pango_units_to_double(ink.x + ink.width);
  word->ascent = pango_units_to_double(-ink.y);
  word->descent = pango_units_to_double(ink.y + ink.height);
  return word;
}

/* Cairo keeps the fonts that are in use, so asking again is cheap. */
static cairo_scaled_font_t *font_scaled(cairo_scaled_font_t *font, double factor) {
  cairo_matrix_t size, identity;
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_scaled_font_get_font_options(font, options);
  cairo_scaled_font_get_font_matrix(font, &size);
  cairo_matrix_scale(&size, factor, factor);
  cairo_matrix_init_identity(&identity);
  font = cairo_scaled_font_create(cairo_scaled_font_get_font_face(font), &size, &identity, options);
  cairo_font_options_destroy(options);
  return font;
}

/* Every advance is a whole number of pixels, as in Pango, so that the letters are evenly spaced. */
static Word *scale(const Word *model, Face face) {
  double factor = face.size / model->face.size, x = 0;
  Word *word = word_new(model->text, face, model->count);
  for (; word->count < model->count; word->count++) {
    const Letter *from = &model->letters[word->count];
    x += round(factor * (from->glyph.x - (word->count > 0 ? from[-1].glyph.x : 0)));
    word->letters[word->count] =
        (Letter){font_scaled(from->font, factor), {from->glyph.index, x, factor * from->glyph.y}};
  }
  word->whole = model->whole;
  word->width = x + round(factor * (model->width -
                                    (model->count ? model->letters[model->count - 1].glyph.x : 0)));
  word->ink_left = factor * model->ink_left;
  word->ink_right = word->width + factor * (model->ink_right - model->width);
  word->ascent = factor * model->ascent;
  word->descent = factor * model->descent;
  return word;
}

static Word *find(const char *text, Face face) {
  Word *word = g_hash_table_lookup(fonts.words, &(Word){text, face});
  if (word)
    return word;
  Face model = {SHAPING_SIZE, face.serif, face.italic, face.bold};
  word = face.size == SHAPING_SIZE ? shape(text, face) : scale(find(text, model), face);
  g_hash_table_add(fonts.words, word);
  return word;
}

Word *word_of(const char *text, Face face) {

  if (!fonts.context)
    start_fonts();
  if (g_hash_table_size(fonts.words) > MOST_CACHED)
    g_hash_table_remove_all(fonts.words);
  return word_ref(find(text, face));
}

void word_show(Word *word, cairo_t *cr) {
  if (!word->layout)
    word->layout = layout_new(word->text, word->face);
  pango_cairo_show_layout_line(cr, pango_layout_get_line_readonly(word->layout, 0));
}
