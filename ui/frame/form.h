/* The left column of a panel: the fields that the topic's keys describe, or the exercise as text.
 */
#pragma once

#include "ui/frame/view.h"

#define SADDLE_TYPE_FORM (saddle_form_get_type())
G_DECLARE_FINAL_TYPE(SaddleForm, saddle_form, SADDLE, FORM, GtkBox)

/* Call once, when the model has a document. */
void saddle_form_bind(SaddleForm *self, SaddleModel *model);
/* Moves the focus to where the problem is typed. */
void saddle_form_focus(SaddleForm *self);
