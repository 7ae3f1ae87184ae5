/* Turns what the user does on the picture into a topic's gestures: dragging a handle, clicking to
 * add or select a point, and the keys and menu of a point. It is the bar that picks what a click
 * adds.
 *
 * Signal: "selected", when a click selects a point. */
#pragma once

#include "ui/frame/view.h"
#include "widgets/plot-view.h"

#define SADDLE_TYPE_TOOLS (saddle_tools_get_type())
G_DECLARE_FINAL_TYPE(SaddleTools, saddle_tools, SADDLE, TOOLS, GtkBox)

/* The model and the plot must outlive it. */
void saddle_tools_bind(SaddleTools *self, SaddleModel *model, SaddlePlotView *plot);
void saddle_tools_select(SaddleTools *self, int handle);
int saddle_tools_get_selected(SaddleTools *self);
/* Frames the selected point in a figure. */
void saddle_tools_mark(SaddleTools *self, Figure *figure);
