/* Finding one's way: the gallery of examples, each topic's note, and the list of keys. */
#pragma once

#include "app/window.h"

/* Adds win.gallery, win.note and win.shortcuts. */
void gallery_attach(SaddleWindow *window);
