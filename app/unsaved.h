/* Asking about an unsaved exercise before it is closed or replaced. */
#pragma once

#include "app/files.h"

/* Asks about the unsaved panels when the window closes. */
void unsaved_attach(SaddleWindow *window);
/* Goes on when the panel of the topic has nothing unsaved, or the user has saved or given it up. */
void unsaved_confirm(SaddleWindow *window, const Topic *topic, Sequel sequel);
