/* Picks the two coordinates to draw, when there are more, and writes them to the key `axes`. */
#pragma once

#include "ui/frame/view.h"

#define SADDLE_TYPE_AXES_BAR (saddle_axes_bar_get_type())
G_DECLARE_FINAL_TYPE(SaddleAxesBar, saddle_axes_bar, SADDLE, AXES_BAR, GtkBox)

/* The model must outlive the bar. */
void saddle_axes_bar_bind(SaddleAxesBar *self, SaddleModel *model);
void saddle_axes_bar_show(SaddleAxesBar *self, const Figure *figure);
