/* The fields of an objective: a formula to minimize or maximize, or Q and c. */
#pragma once

#include "ui/frame/model.h"

#include <gtk/gtk.h>

#define SADDLE_TYPE_OBJECTIVE_FIELDS (saddle_objective_fields_get_type())
G_DECLARE_FINAL_TYPE(SaddleObjectiveFields, saddle_objective_fields, SADDLE, OBJECTIVE_FIELDS,
                     GtkBox)

GtkWidget *saddle_objective_fields_new(SaddleModel *model);
