/* The built-in exercises, and opening any exercise by name. */
#pragma once

#include "solvers/base/prose.h"
#include "solvers/input/document.h"
#include "solvers/input/topic.h"

/* The names of a topic's examples, in the course's order. The panel opens on the first. */
GStrv examples_of(const Topic *topic);

/* Its definitions, theorems and things to try. */
Prose *topic_note(const Topic *topic);

/* Opens "example:NAME", "-" for standard input, an exercise file or a Gambit game. */
Document *document_open(const char *source, GError **error);
Document *example_open(const char *name, GError **error);
