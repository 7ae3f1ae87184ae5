/* The fields of a region: constraints one a line, and the matrices that the exercise uses. */
#pragma once

#include "ui/frame/model.h"

#include <gtk/gtk.h>

GtkWidget *region_fields_new(SaddleModel *model);
/* With an objective above them. */
GtkWidget *problem_fields_new(SaddleModel *model);
