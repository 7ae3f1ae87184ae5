/* Keeps the work of every panel on disk as it is done, and brings it back at the next start. */
#pragma once

#include "app/window.h"

/* Call before the window has a panel. */
void recovery_attach(SaddleWindow *window);
