/* Render nodes that GTK draws quickly without a GPU. */
#pragma once

#include <gtk/gtk.h>

/* A Cairo context over the whole widget. */
cairo_t *snapshot_cairo(GtkWidget *widget, GtkSnapshot *snapshot);

/* Makes all of the widget one damaged rectangle. GTK repaints the whole window past thirty. */
void snapshot_as_one(GtkWidget *widget, GtkSnapshot *snapshot);

/* Takes an ARGB image surface. */
GdkTexture *texture_of(cairo_surface_t *image);
/* Takes an opaque image with `scale` device pixels a pixel. This is for what changes with every
 * frame: without a GPU, GTK converts a texture each time that it draws one. */
GskRenderNode *node_of(cairo_surface_t *image, int scale);
