/* Gambit's strategic-form files, with a list of payoffs or a list of outcomes. */
#pragma once

#include "solvers/base/error.h"
#include "solvers/base/exact.h"

enum { MOST_STRATEGIES = 300 };

gboolean is_nfg(const char *text);
/* The exercise for a two-player game. Errors carry their byte offset in the text. */
char *nfg_to_exercise(const char *text, GError **error);

/* Names are quoted and joined as the keys `row names` and `column names` take them. */
char *strategy_names_text(const GPtrArray *names);

/* Only the form with outcomes has room for the names, which may be empty. */
char *nfg_write(const char *title, ExactMatrix *const payoffs[2], GPtrArray *const names[2],
                gboolean outcomes);
