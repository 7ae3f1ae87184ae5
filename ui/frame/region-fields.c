#include "ui/frame/region-fields.h"

#include "ui/frame/field.h"
#include "ui/frame/objective-fields.h"
#include "widgets/style.h"

static const char *const MATRICES[] = {"A", "b", "Aeq", "beq", "lb", "ub"};

static void reveal_if_used(SaddleModel *model, GtkExpander *expander) {
  const Document *document = saddle_model_get_document(model);
  gboolean used = topic_key(saddle_model_get_topic(model), "points") && document_get(document, "C");
  for (gsize i = 0; i < G_N_ELEMENTS(MATRICES); i++)
    used |= document_get(document, MATRICES[i]) != NULL;
  gtk_expander_set_expanded(expander, used);
}

GtkWidget *region_fields_new(SaddleModel *model) {
  static const Key A_ON_LINES = {"A", KEY_MATRIX, .label = "$A$",
                                 .help = "The inequalities Ax ≤ b"};
  const Topic *topic = saddle_model_get_topic(model);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  gtk_box_append(GTK_BOX(box),
                 saddle_field_new(model, topic_key(topic, "subject to"), FIELD_DEFINING));
  if (!topic_key(topic, "Aeq"))
    return box;
  GtkWidget *expander = gtk_expander_new("As matrices"),
            *fields = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  for (gsize i = 0; i < G_N_ELEMENTS(MATRICES); i++)
    gtk_box_append(
        GTK_BOX(fields),
        saddle_field_new(model, i ? topic_key(topic, MATRICES[i]) : &A_ON_LINES, FIELD_DEFINING));
  gtk_expander_set_child(GTK_EXPANDER(expander), fields);
  expander_guard_focus(GTK_EXPANDER(expander));
  gtk_box_append(GTK_BOX(box), expander);
  reveal_if_used(model, GTK_EXPANDER(expander));
  g_signal_connect_object(model, "loaded", G_CALLBACK(reveal_if_used), expander, 0);
  return box;
}

GtkWidget *problem_fields_new(SaddleModel *model) {
  GtkWidget *box = region_fields_new(model);
  gtk_box_prepend(GTK_BOX(box), saddle_objective_fields_new(model));
  return box;
}

static const Key *missing_points(SaddleModel *model, GtkWidget *button) {
  const Key *key = g_object_get_data(G_OBJECT(button), "keys");
  while (key->name && (!key_serves(key, saddle_model_get_method(model)) ||
                       document_get(saddle_model_get_document(model), key->name)))
    key++;
  return key->name ? key : NULL;
}

static void offer_points(SaddleModel *model, GtkWidget *button) {
  gtk_widget_set_visible(button, missing_points(model, button) != NULL);
}

static void fill_points(SaddleModel *model, GtkWidget *button) {
  for (const Key *key = missing_points(model, button); key; key = missing_points(model, button))
    saddle_model_set(model, key->name, key->fallback, button);
  saddle_model_leave_example(model, button);
}

GtkWidget *point_fields_new(SaddleModel *model, const Key *keys) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6),
            *button = gtk_button_new_with_label("Start from Sample Points");
  gtk_box_append(GTK_BOX(box), button);
  for (const Key *key = keys; key->name; key++)
    gtk_box_append(GTK_BOX(box), saddle_field_new(model, key, FIELD_DEFINING));
  g_object_set_data(G_OBJECT(button), "keys", (gpointer)keys);
  gtk_widget_add_css_class(button, "suggested-action");
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(fill_points), model);
  g_signal_connect_object(model, "edited", G_CALLBACK(offer_points), button, 0);
  offer_points(model, button);
  return box;
}
