#include "ui/frame/field.h"

#include "solvers/input/text.h"
#include "ui/frame/control.h"
#include "widgets/formula.h"
#include "widgets/nodes.h"

struct _SaddleField {
  GtkBox parent;
  SaddleModel *model;
  FieldStyle style;
  Control control;
  GtkWidget *fault;
  gboolean busy; /* showing the model's value, or handing it the user's */
};

G_DEFINE_FINAL_TYPE(SaddleField, saddle_field, GTK_TYPE_BOX)

GtkWidget *fault_label_new(void) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                  "xalign", 0.0, "max-width-chars", 1, "visible", FALSE, NULL);
  gtk_widget_add_css_class(label, "fault");
  return label;
}

void fault_label_show(GtkWidget *label, const char *message) {
  g_autofree char *sentence = g_strconcat(message ? message : "", ".", NULL);
  if (strspn(sentence, "abcdefghijklmnopqrstuvwxyz") > 1 || g_str_has_prefix(sentence, "a "))
    *sentence = g_ascii_toupper(*sentence);
  gtk_label_set_text(GTK_LABEL(label), message ? sentence : "");
  gtk_widget_set_visible(label, message != NULL);
}

const char *model_faulty_key(SaddleModel *model) {
  GError *error = saddle_solver_get_error(saddle_model_get_solver(model));
  const Place *place = input_error_place(&error);
  return place ? place->key : NULL;
}

static gboolean is_at_fault(SaddleField *self) {
  const char *key = model_faulty_key(self->model);
  return key && names_match(key, self->control.key->name);
}

static gboolean matters_to(SaddleField *self, const Method *method) {
  const Key *key = self->control.key;
  if (!key_serves(key, method) || !key->when)
    return key_serves(key, method);
  g_auto(GStrv) sides = g_strsplit(key->when, "=", 2);
  g_auto(GStrv) choices = g_strsplit(sides[1], " ", -1);
  const Key *condition = topic_key(self->control.topic, sides[0]);
  if (!key_serves(condition, method))
    return TRUE;
  g_autofree char *fallback = key_fallback(condition, method);
  const char *typed = document_get(saddle_model_get_document(self->model), sides[0]);
  for (char **choice = choices; *choice; choice++)
    if (names_match(*choice, typed ? typed : fallback ? fallback : ""))
      return TRUE;
  return FALSE;
}

static gboolean matters(SaddleField *self) {
  const Solution *solution = saddle_solver_get_solution(saddle_model_get_solver(self->model));
  gboolean found = is_at_fault(self) || matters_to(self, saddle_model_get_method(self->model));
  for (guint i = 0; solution && i < solution->exercise->others->len; i++)
    found |= matters_to(self, solution->exercise->others->pdata[i]);
  return found;
}

static void show_fault(SaddleField *self) {
  GError *error = saddle_solver_get_error(saddle_model_get_solver(self->model));
  gboolean faulty = is_at_fault(self);
  int offset = faulty ? (int)input_error_place(&error)->offset : -1;
  fault_label_show(self->fault, faulty ? error->message : NULL);
  control_underline(&self->control, offset > 0 ? offset : -1);
  (faulty ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(self->control.input, "error");
  gtk_widget_set_visible(GTK_WIDGET(self), matters(self));
}

static void show_value(SaddleField *self) {
  if (self->busy)
    return;
  const Key *key = self->control.key;
  const Method *method = saddle_model_get_method(self->model);
  g_autofree char *value = document_display(saddle_model_get_document(self->model), key->name);
  g_autofree char *fallback = key_fallback(key, method);
  self->busy = TRUE;
  self->control.show(&self->control, value, fallback, method);
  self->busy = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(self), matters(self));
}

static void on_changed(gpointer owner, const char *value, gboolean gradual) {
  SaddleField *self = owner;
  if (self->busy || !self->model)
    return;
  self->busy = TRUE;
  const Key *key = self->control.key;
  g_autoptr(Document) edited = document_copy(saddle_model_get_document(self->model));
  g_auto(GStrv) replaced = g_strsplit(key->replaces && *value ? key->replaces : "", " ", -1);
  for (char **other = replaced; *other; other++)
    document_change(&edited, *other, NULL);
  saddle_model_edit(self->model, document_with(edited, key->name, value), gradual ? self : NULL);
  if (self->style & FIELD_DEFINING)
    saddle_model_leave_example(self->model, self);
  self->busy = FALSE;
}

GtkWidget *saddle_field_new(SaddleModel *model, const Key *key, FieldStyle style) {
  SaddleField *self =
      g_object_new(SADDLE_TYPE_FIELD, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, NULL);
  self->model = g_object_ref(model);
  self->style = style;
  self->control = (Control){
      .topic = saddle_model_get_topic(model), .key = key, .changed = on_changed, .owner = self};
  control_build(&self->control);

  GtkWidget *row =
      gtk_box_new(self->control.wide || style & FIELD_UNLABELLED ? GTK_ORIENTATION_VERTICAL
                                                                 : GTK_ORIENTATION_HORIZONTAL,
                  3);
  if (!(style & FIELD_UNLABELLED) && key->type != KEY_METHOD && key->type != KEY_METHODS &&
      key->type != KEY_CHOICES) {
    GtkWidget *label = saddle_formula_new(key->label);
    gtk_widget_set_hexpand(label, !self->control.slider);
    gtk_widget_set_size_request(label, 20, -1);
    gtk_box_append(GTK_BOX(row), label);
  }
  gtk_box_append(GTK_BOX(row), self->control.widget);
  gtk_box_append(GTK_BOX(self), row);
  self->fault = fault_label_new();
  gtk_box_append(GTK_BOX(self), self->fault);

  g_signal_connect_object(model, "edited", G_CALLBACK(show_value), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(saddle_model_get_solver(model), "changed", G_CALLBACK(show_fault), self,
                          G_CONNECT_SWAPPED);
  show_value(self);
  show_fault(self);
  return GTK_WIDGET(self);
}

GtkWidget *saddle_field_find(GtkWidget *widget, const char *key) {
  if (SADDLE_IS_FIELD(widget))
    return names_match(SADDLE_FIELD(widget)->control.key->name, key) ? widget : NULL;
  GtkWidget *found = NULL;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
       child = gtk_widget_get_next_sibling(child))
    found = gtk_widget_get_visible(child) || SADDLE_IS_FIELD(child) ? saddle_field_find(child, key)
                                                                    : NULL;
  return found;
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  snapshot_as_one(widget, snapshot);
  GTK_WIDGET_CLASS(saddle_field_parent_class)->snapshot(widget, snapshot);
}

static void dispose(GObject *object) {
  g_clear_object(&SADDLE_FIELD(object)->model);
  G_OBJECT_CLASS(saddle_field_parent_class)->dispose(object);
}

static void saddle_field_class_init(SaddleFieldClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  GTK_WIDGET_CLASS(class)->snapshot = snapshot;
}

static void saddle_field_init(SaddleField *self) {
}
