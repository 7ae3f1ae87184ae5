/* Asking about unsaved exercises before a window closes. */
#pragma once

#include "app/window.h"

void closing_attach(SaddleWindow *window);
