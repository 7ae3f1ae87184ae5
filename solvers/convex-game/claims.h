/* A solved convex game in words and in JSON. */
#pragma once

#include "solvers/convex-game/convex-game.h"

void game_state(ConvexGame *game);
void game_answer(const Solution *solution, Prose *prose);
void game_write_result(const Solution *solution, Json *json);
