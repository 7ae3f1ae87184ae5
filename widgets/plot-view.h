/* A figure on screen. The wheel zooms, a drag pans or moves a handle, and hovering reads values.
 *
 * Signals: "dragged" (const Handle *, double x, double y), with x and y rounded to about a pixel;
 * "dropped" when such a drag ends; "clicked" (int handle or NO_HANDLE, x, y, guint button);
 * "view-changed" (gboolean), with whether the view is the user's
 * own. */
#pragma once

#include "widgets/figure-export.h"

#include <gtk/gtk.h>

#define SADDLE_TYPE_PLOT_VIEW (saddle_plot_view_get_type())
G_DECLARE_FINAL_TYPE(SaddlePlotView, saddle_plot_view, SADDLE, PLOT_VIEW, GtkWidget)

/* Takes the figure. A view that the user has chosen stays. */
void saddle_plot_view_set_figure(SaddlePlotView *self, Figure *figure, gboolean animated);
/* Enlarges type, lines and markers alike. */
void saddle_plot_view_magnify(SaddlePlotView *self, double factor);
/* Whether a contour map is shown as a surface. */
void saddle_plot_view_raise(SaddlePlotView *self, gboolean raised);
const Figure *saddle_plot_view_get_figure(SaddlePlotView *self);

/* Returns to the figure's own bounds. */
void saddle_plot_view_fit(SaddlePlotView *self);
/* Keeps the present view, so that the ground does not move under the hand. */
void saddle_plot_view_hold(SaddlePlotView *self);
/* The handle under the pointer, or NO_HANDLE. */
int saddle_plot_view_get_hovered(SaddlePlotView *self);
void saddle_plot_view_zoom(SaddlePlotView *self, double factor);
/* Moves the picture by so many pixels. */
void saddle_plot_view_pan(SaddlePlotView *self, Point by);

/* The main plot as last drawn. */
const Viewport *saddle_plot_view_get_viewport(SaddlePlotView *self);
/* What is on screen, as a file. */
GBytes *saddle_plot_view_export(SaddlePlotView *self, ImageFormat format);
