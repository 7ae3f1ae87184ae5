#include "ui/frame/region-fields.h"

#include "ui/frame/field.h"
#include "ui/frame/objective-fields.h"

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
