/* Asks the questions of a solution one by one. It tells the panel which step to show.
 *
 * Signal: "moved", when that step or its concealment changes. */
#pragma once

#include "ui/frame/model.h"
#include "widgets/scene.h"

#include <gtk/gtk.h>

#define SADDLE_TYPE_PRACTICE_BAR (saddle_practice_bar_get_type())
G_DECLARE_FINAL_TYPE(SaddlePracticeBar, saddle_practice_bar, SADDLE, PRACTICE_BAR, GtkBox)

void saddle_practice_bar_bind(SaddlePracticeBar *self, SaddleModel *model);
/* From the first question of the model's solution. */
void saddle_practice_bar_restart(SaddlePracticeBar *self);
/* −1 when only the first picture may be seen. */
int saddle_practice_bar_get_step(SaddlePracticeBar *self);
gboolean saddle_practice_bar_is_done(SaddlePracticeBar *self);
/* A click in the picture as the answer, if the question takes one. */
void saddle_practice_bar_click(SaddlePracticeBar *self, Point at, double slack);
