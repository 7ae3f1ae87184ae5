#include "ui/frame/objective-fields.h"

#include "solvers/input/objective-form.h"
#include "ui/frame/field.h"
#include "widgets/style.h"

struct _SaddleObjectiveFields {
  GtkBox parent;
  SaddleModel *model;
  GtkDropDown *choice;
  GtkWidget *pages[OBJECTIVE_FORMS];
  ObjectiveForm form;
};

G_DEFINE_FINAL_TYPE(SaddleObjectiveFields, saddle_objective_fields, GTK_TYPE_BOX)

/* While the field is empty the text names no form, and the one on show stays. */
static void show_form(SaddleObjectiveFields *self) {
  self->form = objective_form_of(saddle_model_get_document(self->model), self->form);
  gtk_drop_down_set_selected(self->choice, self->form);
  for (ObjectiveForm form = 0; form < OBJECTIVE_FORMS; form++)
    gtk_widget_set_visible(self->pages[form], form == self->form);
}

static void on_chosen(SaddleObjectiveFields *self) {
  ObjectiveForm form = gtk_drop_down_get_selected(self->choice);
  if (form == self->form || form >= OBJECTIVE_FORMS)
    return;
  self->form = form;
  saddle_model_edit(self->model, objective_rewritten(saddle_model_get_document(self->model), form),
                    self);
  saddle_model_leave_example(self->model, self);
  show_form(self);
}

static void add_field(SaddleObjectiveFields *self, ObjectiveForm form, const Key *key) {
  FieldStyle style = FIELD_DEFINING | (form == FORM_MATRICES ? 0 : FIELD_UNLABELLED);
  gtk_box_append(GTK_BOX(self->pages[form]), saddle_field_new(self->model, key, style));
}

GtkWidget *saddle_objective_fields_new(SaddleModel *model) {
  static const char *const TITLES[] = {"Minimize", "Maximize", "Minimize ½xᵀQx + cᵀx", NULL};
  static const Key C_ON_ONE_LINE = {"c", KEY_VECTOR, .label = "$c$", .help = "The linear part"};
  const Topic *topic = saddle_model_get_topic(model);
  SaddleObjectiveFields *self = g_object_new(SADDLE_TYPE_OBJECTIVE_FIELDS, "orientation",
                                             GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
  self->model = model;
  self->choice = GTK_DROP_DOWN(gtk_drop_down_new_from_strings(TITLES));
  accessible_name(self->choice, "Kind of objective");
  gtk_widget_add_css_class(GTK_WIDGET(self->choice), "quiet");
  gtk_widget_set_halign(GTK_WIDGET(self->choice), GTK_ALIGN_START);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->choice));
  for (ObjectiveForm form = 0; form < OBJECTIVE_FORMS; form++) {
    self->pages[form] = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_box_append(GTK_BOX(self), self->pages[form]);
  }
  add_field(self, FORM_MINIMIZE, topic_key(topic, "minimize"));
  add_field(self, FORM_MAXIMIZE, topic_key(topic, "maximize"));
  add_field(self, FORM_MATRICES, topic_key(topic, "Q"));
  add_field(self, FORM_MATRICES, &C_ON_ONE_LINE);
  show_form(self);
  g_signal_connect_object(model, "edited", G_CALLBACK(show_form), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped(self->choice, "notify::selected", G_CALLBACK(on_chosen), self);
  return GTK_WIDGET(self);
}

static void saddle_objective_fields_class_init(SaddleObjectiveFieldsClass *class) {
}

static void saddle_objective_fields_init(SaddleObjectiveFields *self) {
}
