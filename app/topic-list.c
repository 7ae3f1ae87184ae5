#include "app/topic-list.h"

#include "widgets/style.h"

static int index_of(const Topic *topic) {
  int i = 0;
  while (VIEWS[i]->topic != topic)
    i++;
  return i;
}

static SaddleWindow *window_of(gpointer widget) {
  return SADDLE_WINDOW(gtk_widget_get_root(widget));
}

static const Topic *shown_topic(SaddleWindow *window) {
  return saddle_model_get_topic(saddle_window_get_model(window));
}

void topic_list_select(GtkListBox *list, const Topic *topic) {
  gtk_list_box_select_row(list, gtk_list_box_get_row_at_index(list, index_of(topic)));
}

static void leave_for(GtkListBox *list, const Topic *topic) {
  AdwFlap *flap = ADW_FLAP(gtk_widget_get_ancestor(GTK_WIDGET(list), ADW_TYPE_FLAP));
  saddle_window_show_topic(window_of(list), topic);
  if (adw_flap_get_folded(flap))
    adw_flap_set_reveal_flap(flap, FALSE);
}

static void on_activated(GtkListBox *list, GtkListBoxRow *row) {
  leave_for(list, VIEWS[gtk_list_box_row_get_index(row)]->topic);
}

/* The arrows move within the list, so Tab leaves it, and without choosing. */
static gboolean on_key(GtkListBox *list, guint key) {
  if (key != GDK_KEY_Tab && key != GDK_KEY_ISO_Left_Tab && key != GDK_KEY_Escape)
    return FALSE;
  SaddleWindow *window = window_of(list);
  leave_for(list, shown_topic(window));
  if (key == GDK_KEY_Tab)
    saddle_panel_focus_problem(saddle_window_get_panel(window));
  else if (key == GDK_KEY_ISO_Left_Tab)
    saddle_window_focus_header(window);
  return TRUE;
}

static void on_toggle(GSimpleAction *action, GVariant *state, gpointer list) {
  AdwFlap *flap = ADW_FLAP(gtk_widget_get_ancestor(list, ADW_TYPE_FLAP));
  gboolean shows = g_variant_get_boolean(state);
  if (!shows && gtk_widget_get_focus_child(list))
    leave_for(list, shown_topic(window_of(list)));
  adw_flap_set_reveal_flap(flap, shows);
  if (shows)
    gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_selected_row(list)));
}

static void show_revealed(AdwFlap *flap, GParamSpec *property, GSimpleAction *action) {
  g_simple_action_set_state(action, g_variant_new_boolean(adw_flap_get_reveal_flap(flap)));
}

static void on_turn(GSimpleAction *action, GVariant *by, gpointer list) {
  int to = index_of(shown_topic(window_of(list))) + g_variant_get_int32(by);
  if (to >= 0 && VIEWS[to])
    leave_for(list, VIEWS[to]->topic);
}

static void head_group(GtkListBoxRow *row, GtkListBoxRow *before, gpointer data) {
  int i = gtk_list_box_row_get_index(row);
  if (gtk_list_box_row_get_header(row) ||
      (i > 0 && g_str_equal(VIEWS[i]->group, VIEWS[i - 1]->group)))
    return;
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", VIEWS[i]->group, "xalign", 0.0, NULL);
  gtk_widget_add_css_class(label, "group");
  gtk_list_box_row_set_header(row, label);
}

void topic_list_attach(SaddleWindow *window, GtkListBox *list, AdwFlap *flap) {
  static const GActionEntry ACTIONS[] = {{"topics", NULL, NULL, "true", on_toggle},
                                         {"turn-topic", on_turn, "i"}};
  g_action_map_add_action_entries(G_ACTION_MAP(window), ACTIONS, G_N_ELEMENTS(ACTIONS), list);
  g_signal_connect_object(flap, "notify::reveal-flap", G_CALLBACK(show_revealed),
                          g_action_map_lookup_action(G_ACTION_MAP(window), "topics"), 0);
  for (int i = 0; VIEWS[i]; i++)
    gtk_list_box_append(
        list, g_object_new(GTK_TYPE_LABEL, "label", VIEWS[i]->label, "xalign", 0.0, NULL));
  gtk_list_box_set_header_func(list, head_group, NULL, NULL);
  g_signal_connect(list, "row-activated", G_CALLBACK(on_activated), NULL);
  on_keys(GTK_WIDGET(list), G_CALLBACK(on_key), list);
}
