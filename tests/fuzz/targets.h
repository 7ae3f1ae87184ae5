/* What the fuzzers do with an input. A fault is a crash, a critical or a failed assertion. */
#pragma once

#include <glib.h>

/* `target` is expression, exercise, table, nfg or answer. */
void fuzz(const char *target, const guint8 *bytes, gsize size);
