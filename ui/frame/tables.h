/* The iteration table, with the solution's other tables behind tabs.
 *
 * Signals: "row-picked" (int row), "point-picked" (int point), "key-picked" (const char *key, int
 * row). */
#pragma once

#include "solvers/solution.h"

#include <gtk/gtk.h>

#define SADDLE_TYPE_TABLES (saddle_tables_get_type())
G_DECLARE_FINAL_TYPE(SaddleTables, saddle_tables, SADDLE, TABLES, GtkBox)

/* The solution must live until the next call. The tab stays, if it is still there. */
void saddle_tables_show(SaddleTables *self, const Solution *solution);
/* A negative point is none. */
void saddle_tables_set_current(SaddleTables *self, int row, int point);
void saddle_tables_turn_to_points(SaddleTables *self);
const Table *saddle_tables_get_shown(SaddleTables *self);
