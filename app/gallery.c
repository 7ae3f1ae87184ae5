#include "app/gallery.h"

#include "solvers/input/examples.h"
#include "widgets/formula.h"
#include "widgets/nodes.h"
#include "widgets/painter.h"
#include "widgets/style.h"

enum { THUMB_WIDTH = 204, THUMB_HEIGHT = 156, THUMB_SHRINK = 2 };

typedef struct {
  SaddleWindow *window;
  GtkWidget *dialog, *search;
  GPtrArray *cards; /* of GtkFlowBoxChild, each named for its example */
  guint drawn, idle;
} Gallery;

static GtkWidget *dialog_new(SaddleWindow *window, GtkWidget *title, GtkWidget *content, int width,
                             int height) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *dialog =
      g_object_new(ADW_TYPE_WINDOW, "transient-for", window, "modal", TRUE, "destroy-with-parent",
                   TRUE, "content", box, "default-width", width, "default-height", height, NULL);
  gtk_box_append(GTK_BOX(box), g_object_new(ADW_TYPE_HEADER_BAR, "title-widget", title, NULL));
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", content, "vexpand",
                                            TRUE, "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
  gtk_widget_add_css_class(content, "page");
  GtkEventController *keys = gtk_shortcut_controller_new();
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                       gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                        gtk_named_action_new("window.close")));
  gtk_widget_add_controller(dialog, keys);
  return dialog;
}

static GdkTexture *thumbnail_of(const char *name) {
  g_autoptr(Solution) solution = solve_document(example_open(name, NULL), NULL, NULL);
  g_autoptr(Figure) figure = figure_of(solution, steps_count(solution->steps) - 1);
  g_autoptr(Painter) painter = painter_new();
  g_ptr_array_set_size(figure->plots, figure->paired ? 2 : 1);
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, THUMB_WIDTH, THUMB_HEIGHT);
  cairo_t *cr = cairo_create(image);
  cairo_scale(cr, 1.0 / THUMB_SHRINK, 1.0 / THUMB_SHRINK);
  painter_paint(painter, cr, figure,
                (Page){THUMB_WIDTH * THUMB_SHRINK, THUMB_HEIGHT * THUMB_SHRINK, style_is_dark()});
  cairo_destroy(cr);
  return texture_of(image);
}

/* One at a time, so that the gallery opens at once; those that the search shows come first. */
static gboolean draw_next(gpointer data) {
  Gallery *self = data;
  for (guint i = self->drawn; i < self->cards->len; i++) {
    if (!gtk_widget_get_child_visible(self->cards->pdata[i]))
      continue;
    g_ptr_array_insert(self->cards, (int)self->drawn, g_ptr_array_steal_index(self->cards, i));
    break;
  }
  GtkWidget *card = self->cards->pdata[self->drawn++];
  g_autoptr(GdkTexture) texture = thumbnail_of(gtk_widget_get_name(card));
  gtk_picture_set_paintable(g_object_get_data(G_OBJECT(card), "picture"), GDK_PAINTABLE(texture));
  self->idle *= self->drawn < self->cards->len;
  return self->idle != 0;
}

static gboolean matches(GtkFlowBoxChild *card, gpointer data) {
  const Gallery *self = data;
  g_autofree char *wanted = g_utf8_casefold(gtk_editable_get_text(GTK_EDITABLE(self->search)), -1);
  g_auto(GStrv) words = g_strsplit(wanted, " ", -1);
  for (char **word = words; *word; word++)
    if (!strstr(g_object_get_data(G_OBJECT(card), "words"), *word))
      return FALSE;
  return TRUE;
}

static void refilter(GtkWidget *cards) {
  gtk_flow_box_invalidate_filter(GTK_FLOW_BOX(cards));
  gboolean any = FALSE;
  for (GtkWidget *card = gtk_widget_get_first_child(cards); card;
       card = gtk_widget_get_next_sibling(card))
    any |= gtk_widget_get_child_visible(card);
  gtk_widget_set_visible(gtk_widget_get_parent(cards), any);
}

static void on_card(Gallery *self, GtkWidget *card) {
  g_autofree char *source = g_strconcat("example:", gtk_widget_get_name(card), NULL);
  gtk_widget_activate_action(GTK_WIDGET(self->window), "win.open-source", "s", source);
  gtk_window_close(GTK_WINDOW(self->dialog));
}

static GtkWidget *card_new(const Topic *topic, const char *name) {
  g_autoptr(Document) example = example_open(name, NULL);
  const char *title = document_get(example, "title");
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4),
            *card = g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", box, "name", name, NULL);
  GtkWidget *picture =
      g_object_new(GTK_TYPE_PICTURE, "width-request", THUMB_WIDTH, "height-request", THUMB_HEIGHT,
                   "halign", GTK_ALIGN_CENTER, NULL);
  gtk_box_append(GTK_BOX(box), picture);
  gtk_box_append(GTK_BOX(box),
                 g_object_new(GTK_TYPE_LABEL, "label", title, "wrap", TRUE, "max-width-chars", 1,
                              "justify", GTK_JUSTIFY_CENTER, NULL));
  g_autofree char *words = g_strjoin(" ", title, name, topic->title, document_get(example, "notes"),
                                     document_get(example, "method"), NULL);
  g_object_set_data_full(G_OBJECT(card), "words", g_utf8_casefold(words, -1), g_free);
  g_object_set_data(G_OBJECT(card), "picture", picture);
  accessible_name(card, title);
  return card;
}

static GtkWidget *section_new(Gallery *self, const Topic *topic) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4),
            *heading = g_object_new(GTK_TYPE_LABEL, "label", topic->title, "xalign", 0.0, NULL);
  GtkWidget *cards = g_object_new(GTK_TYPE_FLOW_BOX, "homogeneous", TRUE, "selection-mode",
                                  GTK_SELECTION_NONE, "halign", GTK_ALIGN_START, NULL);
  gtk_widget_add_css_class(heading, "title-3");
  gtk_box_append(GTK_BOX(box), heading);
  gtk_box_append(GTK_BOX(box), cards);
  g_auto(GStrv) names = examples_of(topic);
  for (char **name = names; *name; name++) {
    GtkWidget *card = card_new(topic, *name);
    gtk_flow_box_append(GTK_FLOW_BOX(cards), card);
    g_ptr_array_add(self->cards, card);
  }
  gtk_flow_box_set_filter_func(GTK_FLOW_BOX(cards), matches, self, NULL);
  g_signal_connect_object(self->search, "changed", G_CALLBACK(refilter), cards, G_CONNECT_SWAPPED);
  g_signal_connect_swapped(cards, "child-activated", G_CALLBACK(on_card), self);
  return box;
}

static void stop_drawing(Gallery *self) {
  g_clear_handle_id(&self->idle, g_source_remove);
}

static void gallery_free(gpointer data) {
  stop_drawing(data);
  g_ptr_array_unref(((Gallery *)data)->cards);
  g_free(data);
}

static void on_gallery(GSimpleAction *action, GVariant *parameter, gpointer window) {
  Gallery *self = g_new0(Gallery, 1);
  GtkWidget *sections = gtk_box_new(GTK_ORIENTATION_VERTICAL, 16);
  self->window = window;
  self->cards = g_ptr_array_new();
  self->search =
      g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text",
                   "Search: a method, or a number such as 8.1", "width-request", 380, NULL);
  accessible_name(self->search, "Search the examples");
  self->dialog = dialog_new(window, self->search, sections, 940, 680);
  for (const Topic *const *topic = TOPICS; *topic; topic++)
    gtk_box_append(GTK_BOX(sections), section_new(self, *topic));
  g_object_set_data_full(G_OBJECT(self->dialog), "gallery", self, gallery_free);
  g_signal_connect_swapped(self->dialog, "unrealize", G_CALLBACK(stop_drawing), self);
  self->idle = g_idle_add_full(G_PRIORITY_LOW, draw_next, self, NULL);
  gtk_window_set_title(GTK_WINDOW(self->dialog), "Examples");
  gtk_window_set_focus(GTK_WINDOW(self->dialog), self->search);
  gtk_window_present(GTK_WINDOW(self->dialog));
}

static void on_note(GSimpleAction *action, GVariant *parameter, gpointer window) {
  const Topic *topic = saddle_model_get_topic(saddle_window_get_model(window));
  GtkWidget *text = saddle_formula_new("");
  saddle_formula_set_prose(SADDLE_FORMULA(text), topic_note(topic));
  gtk_widget_set_valign(text, GTK_ALIGN_START);
  GtkWidget *dialog = dialog_new(window, NULL, text, 760, 560);
  gtk_window_set_title(GTK_WINDOW(dialog), topic->title);
  gtk_window_present(GTK_WINDOW(dialog));
}

/* GTK would build this window at every start, if it had the name that it looks for. */
static void on_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer window) {
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/saddle/Saddle/app/shortcuts.ui");
  GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "help_overlay"));
  g_object_set(dialog, "transient-for", window, "destroy-with-parent", TRUE, NULL);
  gtk_window_present(dialog);
}

void gallery_attach(SaddleWindow *window) {
  static const GActionEntry ACTIONS[] = {
      {"gallery", on_gallery}, {"note", on_note}, {"shortcuts", on_shortcuts}};
  g_action_map_add_action_entries(G_ACTION_MAP(window), ACTIONS, G_N_ELEMENTS(ACTIONS), window);
}
