/* The frame that every topic shares: the form, the picture with its stepper, and the explanation.
 * It keeps the picture, the lit line, the formula and the table row on the same step. */
#pragma once

#include "ui/frame/tables.h"
#include "ui/frame/view.h"
#include "widgets/plot-view.h"
#include "widgets/stepper.h"

#define SADDLE_TYPE_PANEL (saddle_panel_get_type())
G_DECLARE_FINAL_TYPE(SaddlePanel, saddle_panel, SADDLE, PANEL, GtkBox)

typedef enum { MODE_EXPLORE, MODE_PRESENT, MODE_PRACTISE } PanelMode;

void saddle_panel_set_mode(SaddlePanel *self, PanelMode mode);
void saddle_panel_focus_problem(SaddlePanel *self);
void saddle_panel_focus_question(SaddlePanel *self);
/* Takes the document. */
SaddlePanel *saddle_panel_new(const Topic *topic, Document *document, GFile *file);
SaddleModel *saddle_panel_get_model(SaddlePanel *self);
SaddlePlotView *saddle_panel_get_plot(SaddlePanel *self);
SaddleStepper *saddle_panel_get_stepper(SaddlePanel *self);
/* The table on show, or NULL. */
const Table *saddle_panel_get_table(SaddlePanel *self);
