#include "widgets/nodes.h"

cairo_t *snapshot_cairo(GtkWidget *widget, GtkSnapshot *snapshot) {
  graphene_rect_t all;
  graphene_rect_init(&all, 0, 0, (float)gtk_widget_get_width(widget),
                     (float)gtk_widget_get_height(widget));
  return gtk_snapshot_append_cairo(snapshot, &all);
}

/* GTK never takes two Cairo nodes for equal, not even empty ones. */
void snapshot_as_one(GtkWidget *widget, GtkSnapshot *snapshot) {
  cairo_destroy(snapshot_cairo(widget, snapshot));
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

static cairo_surface_t *lend(cairo_pattern_t *pattern, void *image, cairo_surface_t *target,
                             const cairo_rectangle_int_t *extents) {
  return image;
}

static cairo_status_t hold(cairo_pattern_t *pattern, void *image, const cairo_pattern_t *other) {
  cairo_surface_reference(image);
  return CAIRO_STATUS_SUCCESS;
}

static void let_go(cairo_pattern_t *pattern, void *image) {
  cairo_surface_destroy(image);
}

/* A node records what is painted on it, and would copy an image that is the source itself. It is
 * drawn by way of another copy, which for a strip stays in the processor's cache. */
GskRenderNode *node_of(cairo_surface_t *image, int scale) {
  enum { STRIP = 64 };
  int width = cairo_image_surface_get_width(image), height = cairo_image_surface_get_height(image);
  cairo_pattern_t *source =
      cairo_pattern_create_raster_source(image, CAIRO_CONTENT_COLOR, width, height);
  cairo_raster_source_pattern_set_acquire(source, lend, NULL);
  cairo_raster_source_pattern_set_copy(source, hold);
  cairo_raster_source_pattern_set_finish(source, let_go);
  cairo_surface_set_device_scale(image, 1, 1);
  GtkSnapshot *strips = gtk_snapshot_new();
  for (int top = 0; top < height; top += STRIP * scale) {
    graphene_rect_t strip;
    graphene_rect_init(&strip, 0, (float)top / (float)scale, (float)width / (float)scale,
                       (float)MIN(height - top, STRIP * scale) / (float)scale);
    cairo_t *cr = gtk_snapshot_append_cairo(strips, &strip);
    cairo_scale(cr, 1.0 / scale, 1.0 / scale);
    cairo_set_source(cr, source);
    cairo_paint(cr);
    cairo_destroy(cr);
  }
  cairo_pattern_destroy(source);
  return gtk_snapshot_free_to_node(strips);
}
