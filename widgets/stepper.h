/* The transport controls under the picture. It owns the position in a run, and playing.
 *
 * Signal: "moved", whenever the position changes. */
#pragma once

#include "solvers/base/steps.h"
#include "solvers/base/table.h"

#include <gtk/gtk.h>

typedef enum {
  MOVE_FIRST,
  MOVE_PREVIOUS, /* by a line or an iteration, as the user has chosen */
  MOVE_NEXT,
  MOVE_LAST,
  MOVE_PREVIOUS_ROW,
  MOVE_NEXT_ROW,
  MOVE_PLAY, /* or pause */
  MOVE_STOP,
} Move;

#define SADDLE_TYPE_STEPPER (saddle_stepper_get_type())
G_DECLARE_FINAL_TYPE(SaddleStepper, saddle_stepper, SADDLE, STEPPER, GtkBox)

/* The steps must live until the next call. A position at the end stays at the end. Rows are
 * called `row_name` and are numbered as in `table`. Emits nothing. */
void saddle_stepper_set_steps(SaddleStepper *self, const Steps *steps, const char *row_name,
                              const Table *table, gboolean to_end);
void saddle_stepper_move(SaddleStepper *self, Move move);
void saddle_stepper_go_to_row(SaddleStepper *self, int row);

int saddle_stepper_get_position(SaddleStepper *self);
