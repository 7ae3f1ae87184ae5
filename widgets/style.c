#include "widgets/style.h"

gboolean style_is_dark(void) {
  return adw_style_manager_get_dark(adw_style_manager_get_default());
}

double style_text_size(GtkWidget *widget) {
  const PangoFontDescription *font =
      pango_context_get_font_description(gtk_widget_get_pango_context(widget));
  double size = (double)pango_font_description_get_size(font) / PANGO_SCALE;
  return pango_font_description_get_size_is_absolute(font) ? size : size * 96 / 72;
}

void style_follow(GtkWidget *widget) {
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                          G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}

void accessible_name(gpointer widget, const char *name) {
  gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void remove_children(GtkWidget *widget) {
  for (GtkWidget *child; (child = gtk_widget_get_first_child(widget));)
    gtk_widget_unparent(child);
}

guint signal_new(const char *name, GType owner, guint count, ...) {
  va_list types;
  va_start(types, count);
  guint id = g_signal_new_valist(name, owner, G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL,
                                 G_TYPE_NONE, count, types);
  va_end(types);
  return id;
}

GtkEventController *on_keys(GtkWidget *widget, GCallback pressed, gpointer data) {
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", pressed, data);
  gtk_widget_add_controller(widget, keys);
  return keys;
}

static void build_menu(GtkMenuButton *button, gpointer menu) {
  if (!gtk_menu_button_get_popover(button))
    gtk_menu_button_set_menu_model(button, menu);
}

void menu_button_offer(GtkMenuButton *button, GMenuModel *menu) {
  gtk_menu_button_set_create_popup_func(button, build_menu, g_object_ref(menu), g_object_unref);
}

void expander_guard_focus(GtkExpander *expander) {
  g_object_bind_property(expander, "expanded", gtk_expander_get_child(expander), "can-focus",
                         G_BINDING_SYNC_CREATE);
}
