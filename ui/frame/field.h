/* One key of the exercise in the form: its label, its input and what is wrong with it. It keeps
 * itself in step with the model, and hides while the key does not matter. */
#pragma once

#include "ui/frame/model.h"

#include <gtk/gtk.h>

typedef enum {
  FIELD_PLAIN = 0,
  FIELD_UNLABELLED = 1,
  FIELD_DEFINING = 2, /* changing it makes another problem of a built-in example */
} FieldStyle;

#define SADDLE_TYPE_FIELD (saddle_field_get_type())
G_DECLARE_FINAL_TYPE(SaddleField, saddle_field, SADDLE, FIELD, GtkBox)

GtkWidget *saddle_field_new(SaddleModel *model, const Key *key, FieldStyle style);

/* The field in or under `widget` that shows the error of this key, or NULL. */
GtkWidget *saddle_field_find(GtkWidget *widget, const char *key);

/* A hidden, wrapping label for an error, and a way to set it; NULL hides it again. */
GtkWidget *fault_label_new(void);
void fault_label_show(GtkWidget *label, const char *message);
/* The key of the model's error, or NULL. */
const char *model_faulty_key(SaddleModel *model);
