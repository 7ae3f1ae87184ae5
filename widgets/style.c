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

cairo_t *snapshot_cairo(GtkWidget *widget, GtkSnapshot *snapshot) {
  graphene_rect_t all;
  graphene_rect_init(&all, 0, 0, (float)gtk_widget_get_width(widget),
                     (float)gtk_widget_get_height(widget));
  return gtk_snapshot_append_cairo(snapshot, &all);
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

GdkTexture *texture_of(cairo_surface_t *image) {
  cairo_surface_flush(image);
  int height = cairo_image_surface_get_height(image);
  gsize stride = cairo_image_surface_get_stride(image);
  g_autoptr(GBytes) pixels =
      g_bytes_new_with_free_func(cairo_image_surface_get_data(image), stride * height,
                                 (GDestroyNotify)cairo_surface_destroy, image);
  return gdk_memory_texture_new(cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT,
                                pixels, stride);
}

GskRenderNode *node_of(cairo_surface_t *image, double scale) {
  graphene_rect_t all;
  graphene_rect_init(&all, 0, 0, (float)(cairo_image_surface_get_width(image) / scale),
                     (float)(cairo_image_surface_get_height(image) / scale));
  GskRenderNode *node = gsk_cairo_node_new(&all);
  cairo_t *cr = gsk_cairo_node_get_draw_context(node);
  cairo_surface_set_device_scale(image, scale, scale);
  cairo_set_source_surface(cr, image, 0, 0);
  cairo_paint(cr);
  cairo_destroy(cr);
  cairo_surface_destroy(image);
  return node;
}

void expander_guard_focus(GtkExpander *expander) {
  g_object_bind_property(expander, "expanded", gtk_expander_get_child(expander), "can-focus",
                         G_BINDING_SYNC_CREATE);
}
