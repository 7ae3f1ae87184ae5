#include "app/window.h"

#include "app/export.h"
#include "app/files.h"
#include "app/gallery.h"
#include "app/topic-list.h"
#include "app/unsaved.h"
#include "solvers/input/examples.h"
#include "widgets/style.h"

static guint added_signal;

struct _SaddleWindow {
  AdwApplicationWindow parent;
  AdwWindowTitle *heading;
  AdwToastOverlay *toasts;
  AdwFlap *flap;
  GtkToggleButton *topics_toggle;
  GtkMenuButton *examples, *main_button;
  GMenuModel *main_menu;
  AdwSplitButton *open;
  GtkListBox *topics;
  GtkStack *panels;
  GtkWidget *header;
  PanelMode mode;
};

G_DEFINE_FINAL_TYPE(SaddleWindow, saddle_window, ADW_TYPE_APPLICATION_WINDOW)

SaddlePanel *saddle_window_get_panel(SaddleWindow *self) {
  return SADDLE_PANEL(gtk_stack_get_visible_child(self->panels));
}

SaddleModel *saddle_window_get_model(SaddleWindow *self) {
  return saddle_panel_get_model(saddle_window_get_panel(self));
}

static void enable(SaddleWindow *self, const char *action, gboolean enabled) {
  g_simple_action_set_enabled(
      G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), action)), enabled);
}

static void show_heading(SaddleWindow *self) {
  SaddleModel *model = saddle_window_get_model(self);
  GFile *file = saddle_model_get_file(model);
  g_autofree char *typed =
      g_strdelimit(document_display(saddle_model_get_document(model), "title"), "\n", ' ');
  g_autofree char *file_name = file ? g_filename_display_basename(g_file_peek_path(file)) : NULL;
  g_autofree char *title = g_strconcat(saddle_model_is_modified(model) ? "• " : "",
                                       *typed ? typed
                                       : file ? file_name
                                              : "New exercise",
                                       NULL);
  g_autofree char *subtitle =
      g_strjoin(" · ", saddle_model_get_topic(model)->title, *typed ? file_name : NULL, NULL);
  g_autofree char *window_title = g_strconcat(title, " – Saddle", NULL);
  adw_window_title_set_title(self->heading, title);
  adw_window_title_set_subtitle(self->heading, subtitle);
  if (g_strcmp0(gtk_window_get_title(GTK_WINDOW(self)), window_title) != 0)
    gtk_window_set_title(GTK_WINDOW(self), window_title);
  enable(self, "undo", saddle_model_can_undo(model, FALSE));
  enable(self, "redo", saddle_model_can_undo(model, TRUE));
}

static void show_examples(GtkMenuButton *button, gpointer data) {
  g_auto(GStrv) names = examples_of(saddle_model_get_topic(saddle_window_get_model(data)));
  g_autoptr(GMenu) menu = g_menu_new();
  for (char **name = names; *name; name++) {
    g_autoptr(Document) example = example_open(*name, NULL);
    g_autofree char *action = g_strconcat("win.open-source::example:", *name, NULL);
    g_menu_append(menu, document_get(example, "title"), action);
  }
  g_autoptr(GMenu) all = g_menu_new();
  g_menu_append(all, "_Gallery of All Examples…", "win.gallery");
  g_menu_prepend_section(menu, NULL, G_MENU_MODEL(all));
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

SaddlePanel *saddle_window_find_panel(SaddleWindow *self, const Topic *topic) {
  return SADDLE_PANEL(gtk_stack_get_child_by_name(self->panels, topic->name));
}

static void add_toast(SaddleWindow *self, const char *text, guint seconds) {
  g_autofree char *markup = g_markup_escape_text(text, -1);
  AdwToast *toast = adw_toast_new(markup);
  adw_toast_set_timeout(toast, seconds);
  adw_toast_overlay_add_toast(self->toasts, toast);
}

static void on_warned(SaddleWindow *self, const char *text) {
  add_toast(self, text, 7);
}

/* With no document it opens on the first example. */
static void add_panel(SaddleWindow *self, const Topic *topic, Document *document, GFile *file) {
  g_auto(GStrv) names = examples_of(topic);
  SaddlePanel *panel =
      saddle_panel_new(topic, document ? document : example_open(names[0], NULL), file);
  gtk_stack_add_named(self->panels, GTK_WIDGET(panel), topic->name);
  g_signal_connect_object(saddle_panel_get_model(panel), "edited", G_CALLBACK(show_heading), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(saddle_panel_get_model(panel), "warned", G_CALLBACK(on_warned), self,
                          G_CONNECT_SWAPPED);
  g_signal_emit(self, added_signal, 0, panel, document == NULL);
}

void saddle_window_show_topic(SaddleWindow *self, const Topic *topic) {
  if (!saddle_window_find_panel(self, topic))
    add_panel(self, topic, NULL, NULL);
  SaddlePanel *panel = saddle_window_find_panel(self, topic);
  /* If the focus were hidden with its panel, GTK would move it on by itself after the next frame.
   */
  if (saddle_window_get_panel(self) != panel)
    gtk_root_set_focus(GTK_ROOT(self), NULL);
  gtk_stack_set_visible_child_name(self->panels, topic->name);
  saddle_panel_set_mode(panel, self->mode);
  topic_list_select(self->topics, topic);
  show_heading(self);
  gtk_widget_grab_focus(GTK_WIDGET(saddle_panel_get_plot(panel)));
}

void saddle_window_load(SaddleWindow *self, const Topic *topic, Document *document, GFile *file) {
  SaddlePanel *panel = saddle_window_find_panel(self, topic);
  if (panel)
    saddle_model_load(saddle_panel_get_model(panel), document, file);
  else
    add_panel(self, topic, document, file);
  saddle_window_show_topic(self, topic);
}

void saddle_window_notify(SaddleWindow *self, const char *text) {
  add_toast(self, text, 2);
}

void saddle_window_warn(SaddleWindow *self, const char *text) {
  add_toast(self, text, 0);
}

void saddle_window_alert(SaddleWindow *self, const char *heading, const char *body) {
  g_autofree char *sentence = g_strdup(body);
  if (g_str_has_prefix(sentence, "cannot "))
    *sentence = 'C';
  GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(self), heading, sentence);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", "_Close");
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_undo(GSimpleAction *action, GVariant *parameter, gpointer self) {
  saddle_model_undo(saddle_window_get_model(self),
                    g_str_equal(g_action_get_name(G_ACTION(action)), "redo"));
}

static void on_step(GSimpleAction *action, GVariant *parameter, gpointer self) {
  const char *name = g_variant_get_string(parameter, NULL);
  gboolean next = g_str_has_prefix(name, "next");
  Move move = g_str_has_suffix(name, "row") ? (next ? MOVE_NEXT_ROW : MOVE_PREVIOUS_ROW)
                                            : (next ? MOVE_NEXT : MOVE_PREVIOUS);
  SaddleStepper *stepper = saddle_panel_get_stepper(saddle_window_get_panel(self));
  int before = saddle_stepper_get_position(stepper);
  saddle_stepper_move(stepper, move);
  /* A clicker has no other keys, so it pages on at the end of an exercise. */
  if (SADDLE_WINDOW(self)->mode == MODE_PRESENT && saddle_stepper_get_position(stepper) == before)
    g_action_group_activate_action(self, next ? "next-file" : "previous-file", NULL);
}

static void set_mode(SaddleWindow *self, PanelMode mode) {
  if ((mode == MODE_PRESENT) != (self->mode == MODE_PRESENT)) {
    g_object_set(self, "fullscreened", mode == MODE_PRESENT, NULL);
    gtk_widget_set_visible(self->header, mode != MODE_PRESENT);
    adw_flap_set_locked(self->flap, mode == MODE_PRESENT);
    adw_flap_set_reveal_flap(self->flap, mode != MODE_PRESENT && !adw_flap_get_folded(self->flap));
  }
  self->mode = mode;
  enable(self, "leave", mode == MODE_PRESENT);
  g_simple_action_set_state(
      G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), "practise")),
      g_variant_new_boolean(mode == MODE_PRACTISE));
  saddle_window_show_topic(self, saddle_model_get_topic(saddle_window_get_model(self)));
  if (mode == MODE_PRACTISE)
    saddle_panel_focus_question(saddle_window_get_panel(self));
}

/* Each mode's action also leaves it. */
static void on_mode(GSimpleAction *action, GVariant *parameter, gpointer self) {
  PanelMode mode =
      g_str_equal(g_action_get_name(G_ACTION(action)), "practise") ? MODE_PRACTISE : MODE_PRESENT;
  set_mode(self, SADDLE_WINDOW(self)->mode == mode ? MODE_EXPLORE : mode);
}

static void on_focus_figure(GSimpleAction *action, GVariant *parameter, gpointer self) {
  gtk_widget_grab_focus(GTK_WIDGET(saddle_panel_get_plot(saddle_window_get_panel(self))));
}

static void on_focus_problem(GSimpleAction *action, GVariant *parameter, gpointer self) {
  saddle_panel_focus_problem(saddle_window_get_panel(self));
}

void saddle_window_focus_header(SaddleWindow *self) {
  gtk_widget_child_focus(self->header, GTK_DIR_TAB_BACKWARD);
}

/* As large as the default, but no larger than the screen. */
static void fit_monitor(GtkWindow *window) {
  GListModel *monitors = gdk_display_get_monitors(gdk_display_get_default());
  g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, 0);
  GdkRectangle screen = {0, 0, G_MAXINT, G_MAXINT};
  int width, height;
  if (monitor)
    gdk_monitor_get_geometry(monitor, &screen);
  gtk_window_get_default_size(window, &width, &height);
  gtk_window_set_default_size(window, MIN(width, screen.width), MIN(height, screen.height));
}

SaddleWindow *saddle_window_new(GtkApplication *app) {
  return g_object_new(SADDLE_TYPE_WINDOW, "application", app, NULL);
}

static void dispose(GObject *object) {
  gtk_widget_dispose_template(GTK_WIDGET(object), SADDLE_TYPE_WINDOW);
  G_OBJECT_CLASS(saddle_window_parent_class)->dispose(object);
}

static void saddle_window_class_init(SaddleWindowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  added_signal =
      signal_new("panel-added", G_TYPE_FROM_CLASS(class), 2, SADDLE_TYPE_PANEL, G_TYPE_BOOLEAN);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/saddle/Saddle/app/window.ui");
#define BIND(name) gtk_widget_class_bind_template_child(widget_class, SaddleWindow, name)
  BIND(heading);
  BIND(toasts);
  BIND(flap);
  BIND(topics_toggle);
  BIND(examples);
  BIND(main_button);
  BIND(main_menu);
  BIND(open);
  BIND(topics);
  BIND(panels);
  BIND(header);
#undef BIND
}

static void saddle_window_init(SaddleWindow *self) {
  static const GActionEntry ACTIONS[] = {{"undo", on_undo},
                                         {"redo", on_undo},
                                         {"step", on_step, "s"},
                                         {"present", on_mode},
                                         {"leave", on_mode},
                                         {"practise", on_mode, NULL, "false"},
                                         {"focus-figure", on_focus_figure},
                                         {"focus-problem", on_focus_problem}};
  gtk_widget_init_template(GTK_WIDGET(self));
  fit_monitor(GTK_WINDOW(self));
  g_action_map_add_action_entries(G_ACTION_MAP(self), ACTIONS, G_N_ELEMENTS(ACTIONS), self);
  topic_list_attach(self, self->topics, self->flap);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(self->topics_toggle), "win.topics");
  gtk_menu_button_set_create_popup_func(self->examples, show_examples, self, NULL);
  menu_button_offer(self->main_button, self->main_menu);

  files_attach(self, self->open);
  enable(self, "leave", FALSE);
  gallery_attach(self);
  export_attach(self);
  unsaved_attach(self);
}
