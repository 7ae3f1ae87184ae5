/* The fields of a region: constraints one a line, and the matrices that the exercise uses. */
#pragma once

#include "ui/frame/model.h"

#include <gtk/gtk.h>

GtkWidget *region_fields_new(SaddleModel *model);
/* Fields for keys that hold points, with a button that fills in the missing ones from their
 * `fallback`. The keys end with one that has no name. */
GtkWidget *point_fields_new(SaddleModel *model, const Key *keys);
/* With an objective above them. */
GtkWidget *problem_fields_new(SaddleModel *model);
