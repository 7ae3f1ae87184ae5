/* Solves off the main thread. The newest request wins, and the last good solution stays.
 *
 * Signals: "solved" when there is a new solution, while the old one is still alive;
 * "previewed" likewise when a preview comes or goes without one; "changed" after either, and
 * whenever the state, the error or the progress changes. */
#pragma once

#include "solvers/solution.h"

typedef enum {
  SOLVER_DONE,
  SOLVER_BUSY,
  SOLVER_SLOW, /* busy for long enough to say so */
  SOLVER_CANCELLED,
} SolverState;

#define SADDLE_TYPE_SOLVER (saddle_solver_get_type())
G_DECLARE_FINAL_TYPE(SaddleSolver, saddle_solver, SADDLE, SOLVER, GObject)

SaddleSolver *saddle_solver_new(const Topic *topic);
/* A `gradual` change, as in a drag, may get a preview first. The state is then still busy. */
void saddle_solver_request(SaddleSolver *self, const Document *document, gboolean gradual);
/* Waits a few milliseconds for the solve that runs, so that an edit and its answer share a frame.
 */
void saddle_solver_await(SaddleSolver *self);
void saddle_solver_cancel(SaddleSolver *self);

SolverState saddle_solver_get_state(SaddleSolver *self);
/* Whether a solve runs, or is about to. Between a preview and its refinement none does. */
gboolean saddle_solver_is_working(SaddleSolver *self);
double saddle_solver_get_progress(SaddleSolver *self);
const Solution *saddle_solver_get_solution(SaddleSolver *self);
/* A rough solution that is newer than that, or NULL. It is good for a picture, but not for words.
 */
const Solution *saddle_solver_get_preview(SaddleSolver *self);
/* What is wrong with the newest request that has been read, or NULL. */
GError *saddle_solver_get_error(SaddleSolver *self);
