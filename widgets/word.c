#include "widgets/word.h"

#define MATH_FAMILY "STIX Two Text,STIXGeneral,STIX,STIX Two Math,STIX Math,serif"
enum { MOST_CACHED = 4000 };

static struct {
  PangoContext *context;
  GHashTable *words;
  char family[128];
} fonts = {.family = "Cantarell,sans"};

void word_set_text_family(const char *family) {
  g_snprintf(fonts.family, sizeof fonts.family, "%s,sans", family);
  if (fonts.words)
    g_hash_table_remove_all(fonts.words);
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

static void word_clear(gpointer word) {
  g_object_unref(((Word *)word)->layout);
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
  fonts.context = pango_font_map_create_context(pango_cairo_font_map_get_default());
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

static void take_glyphs(Word *word, const PangoGlyphItem *run) {
  for (int i = 0, x = 0; i < word->count; x += run->glyphs->glyphs[i++].geometry.width) {
    const PangoGlyphInfo *glyph = &run->glyphs->glyphs[i];
    if (glyph->glyph & PANGO_GLYPH_UNKNOWN_FLAG || glyph->glyph == PANGO_GLYPH_EMPTY)
      return;
    word->glyphs[i] =
        (cairo_glyph_t){glyph->glyph, pango_units_to_double(x + glyph->geometry.x_offset),
                        pango_units_to_double(glyph->geometry.y_offset)};
  }
  word->font = pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(run->item->analysis.font));
}

static Word *shape(const char *text, Face face) {
  PangoLayout *layout = layout_new(text, face);
  PangoLayoutLine *line = pango_layout_get_line_readonly(layout, 0);
  const PangoGlyphItem *run = line->runs && !line->runs->next ? line->runs->data : NULL;
  int count = run ? run->glyphs->num_glyphs : 0;
  PangoRectangle ink, logical;
  pango_layout_line_get_extents(line, &ink, &logical);
  Word *word = g_rc_box_alloc0(sizeof(Word) + count * sizeof(cairo_glyph_t));
  *word = (Word){pango_layout_get_text(layout),
                 face,
                 pango_units_to_double(logical.width),
                 pango_units_to_double(ink.x),
                 pango_units_to_double(ink.x + ink.width),
                 pango_units_to_double(-ink.y),
                 pango_units_to_double(ink.y + ink.height),
                 layout,
                 NULL,
                 count};
  if (run)
    take_glyphs(word, run);
  return word;
}

Word *word_of(const char *text, Face face) {
  if (!fonts.context)
    start_fonts();
  Word *word = g_hash_table_lookup(fonts.words, &(Word){text, face});
  if (!word && g_hash_table_size(fonts.words) > MOST_CACHED)
    g_hash_table_remove_all(fonts.words);
  if (!word)
    g_hash_table_add(fonts.words, word = shape(text, face));
  return g_rc_box_acquire(word);
}
