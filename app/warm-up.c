#include "app/warm-up.h"

#include "solvers/base/memory.h"
#include "widgets/typeset.h"

#include <math.h>

#define LETTERS "abcdefghilmnoprstuvwxyz ACDEFILMOPRST"
#define NUMBERS "0123456789."
enum { WINDOW_ICON_SIZE = 48 };

typedef struct {
  PangoLayout *layout; /* lends the widgets' font map to the thread */
  double size;         /* of the desktop's font, in pixels */
  cairo_t *cr;
  GThread *thread;
  int wanted_back;
} Fonts;

static void draw_labels(Fonts *fonts) {
  /* The sizes and weights in the style sheets. */
  static const Type LOOKS[] = {{1}, {1, TRUE}, {1.1, TRUE}, {0.9, TRUE}, {1 / 1.2}};
  g_autoptr(PangoFontDescription) font = pango_font_description_new();
  for (gsize i = 0; i < G_N_ELEMENTS(LOOKS) && !g_atomic_int_get(&fonts->wanted_back); i++) {
    pango_font_description_set_absolute_size(font,
                                             round(LOOKS[i].size * fonts->size * PANGO_SCALE));
    pango_font_description_set_weight(font,
                                      LOOKS[i].bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(fonts->layout, font);
    cairo_move_to(fonts->cr, 0, 1);
    pango_cairo_show_layout_line(fonts->cr, pango_layout_get_line_readonly(fonts->layout, 0));
  }
}

static void draw_formulas(Fonts *fonts, double size) {
  const struct {
    const char *tex;
    Type type;
  } samples[] = {{"$\\|\\nabla f(x^k)\\| = \\alpha t_k + " NUMBERS "$", {size}},
                 {LETTERS, {size}},
                 {"$-" NUMBERS "$", {0.9 * size, .plain_digits = TRUE}},
                 {"$" NUMBERS "$", {0.9 * size, TRUE, TRUE}},
                 {"$-" NUMBERS "$", {13, .plain_digits = TRUE}},
                 {"$-" NUMBERS "$", {11.5, .plain_digits = TRUE}},
                 {LETTERS, {0.96 * size}},
                 {"\\textbf{" LETTERS "}" LETTERS, {12}}};
  for (gsize i = 0; i < G_N_ELEMENTS(samples) && !g_atomic_int_get(&fonts->wanted_back); i++) {
    g_autoptr(Box) box = typeset(samples[i].tex, samples[i].type);
    box_draw(box, fonts->cr, 0, 1);
  }
}

/* Fontconfig, Pango and Cairo keep the fonts and the glyphs that they have made. */
static gpointer load_fonts(gpointer data) {
  Fonts *fonts = data;
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1000, 1);
  fonts->cr = cairo_create(image);
  draw_labels(fonts);
  draw_formulas(fonts, pango_units_to_double(pango_units_from_double(fonts->size)));
  cairo_destroy(fonts->cr);
  cairo_surface_destroy(image);
  return NULL;
}

static void take_fonts_back(Fonts *fonts) {
  g_atomic_int_set(&fonts->wanted_back, TRUE);
  g_thread_join(fonts->thread);
  g_object_unref(fonts->layout);
  g_free(fonts);
}

static void warm_up_fonts(GtkApplication *app) {
  g_autoptr(GtkWidget) label = g_object_ref_sink(gtk_label_new(NULL));
  PangoContext *context = gtk_widget_create_pango_context(label);
  const PangoFontDescription *font = pango_context_get_font_description(context);
  word_set_text_family(pango_font_description_get_family(font));
  Fonts *fonts = g_new0(Fonts, 1);
  /* A twelfth of a pixel undoes Pango's rounding of whole and half points. */
  fonts->size = round(12 * pango_units_to_double(pango_font_description_get_size(font))) / 12;
  fonts->layout = pango_layout_new(context);
  g_object_unref(context);
  pango_layout_set_text(fonts->layout, LETTERS " " NUMBERS, -1);
  fonts->thread = g_thread_new("fonts", load_fonts, fonts);
  g_signal_connect_swapped(app, "startup", G_CALLBACK(take_fonts_back), fonts);
}

static GtkIconTheme *icon_theme(void) {
  return gtk_icon_theme_get_for_display(gdk_display_get_default());
}

/* The first lookup reads the icon theme, and the first icon loads the SVG library. */
static void load_icons(GTask *task, gpointer theme, gpointer data, GCancellable *cancellable) {
  g_object_unref(gtk_icon_theme_lookup_icon(theme, "org.saddle.Saddle", NULL, WINDOW_ICON_SIZE, 1,
                                            GTK_TEXT_DIR_LTR, GTK_ICON_LOOKUP_PRELOAD));
  g_task_return_boolean(task, TRUE);
}

static void give_folders_back(char **folders) {
  gtk_icon_theme_set_search_path(icon_theme(), (const char *const *)folders);
  g_strfreev(folders);
  g_autoptr(GTask) task = g_task_new(icon_theme(), NULL, NULL, NULL);
  g_task_run_in_thread(task, load_icons);
}

/* The theme reads its folders at once, and again after the start has added to them. So it has none
 * until then. */
static void warm_up_icons(GtkApplication *app) {
  char **folders = gtk_icon_theme_get_search_path(icon_theme());
  gtk_icon_theme_set_search_path(icon_theme(), (const char *[]){NULL});
  g_signal_connect_swapped(app, "startup", G_CALLBACK(give_folders_back), folders);
}

void warm_up(GtkApplication *app) {
  warm_up_icons(app);
  warm_up_fonts(app);
}

gboolean warm_up_toolkit(void) {
  memory_prepare_heap();
  /* GTK would first parse a theme of its own, which libadwaita then throws away. */
  gboolean unthemed = !g_getenv("GTK_THEME") && g_setenv("GTK_THEME", "Empty", FALSE);
  gboolean ready = gtk_init_check() && gtk_settings_get_default();
  if (unthemed)
    g_unsetenv("GTK_THEME");
  return ready;
}
