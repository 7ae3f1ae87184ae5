/* A figure on screen. The wheel zooms, a drag pans or moves a handle, and hovering reads values.
 *
 * Signals: "dragged" (int handle, double x, double y), with x and y rounded to about a pixel;
 * "dropped" when such a drag ends; "view-changed" (gboolean), with whether the view is the user's
 * own. */
#pragma once

#include "widgets/figure-export.h"

#include <gtk/gtk.h>

#define SADDLE_TYPE_PLOT_VIEW (saddle_plot_view_get_type())
G_DECLARE_FINAL_TYPE(SaddlePlotView, saddle_plot_view, SADDLE, PLOT_VIEW, GtkWidget)

/* Takes the figure. A view that the user has chosen stays. */
void saddle_plot_view_set_figure(SaddlePlotView *self, Figure *figure);
const Figure *saddle_plot_view_get_figure(SaddlePlotView *self);

/* Returns to the figure's own bounds. */
void saddle_plot_view_fit(SaddlePlotView *self);
void saddle_plot_view_zoom(SaddlePlotView *self, double factor);

/* The main plot as last drawn. */
const Viewport *saddle_plot_view_get_viewport(SaddlePlotView *self);
/* What is on screen, as a file. */
GBytes *saddle_plot_view_export(SaddlePlotView *self, ImageFormat format);
