/* Finding one's way: the gallery of examples, and each topic's note. */
#pragma once

#include "app/window.h"

/* Adds win.gallery and win.note. */
void gallery_attach(SaddleWindow *window);
