/* The list of topics beside the panels, and the actions that show it and move through it. */
#pragma once

#include "app/window.h"

void topic_list_attach(SaddleWindow *window, GtkListBox *list, AdwFlap *flap);
void topic_list_select(GtkListBox *list, const Topic *topic);
