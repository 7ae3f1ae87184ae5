#include "ui/frame/form.h"

#include "ui/frame/control.h"
#include "ui/frame/field.h"
#include "widgets/formula.h"
#include "widgets/style.h"
#include "widgets/table-editor.h"

struct _SaddleForm {
  GtkBox parent;
  SaddleModel *model;
  GtkToggleButton *as_text;
  GtkWidget *fault, *fields, *source_area, *source;
  GtkBox *own_keys, *problem_keys, *method_keys, *more_keys;
  GtkExpander *detail_expander, *more_expander;
  SaddleFormula *description, *detail;
  gboolean busy; /* the source and the model are being made equal */
};

G_DEFINE_FINAL_TYPE(SaddleForm, saddle_form, GTK_TYPE_BOX)

static const Solution *solution_of(SaddleForm *self) {
  return saddle_solver_get_solution(saddle_model_get_solver(self->model));
}

static void show_detail(SaddleForm *self) {
  const Solution *solution = solution_of(self);
  if (solution && gtk_expander_get_expanded(self->detail_expander))
    saddle_formula_set_prose(self->detail, solution_prose(solution, solution->class->detail));
}

static void on_solved(SaddleForm *self) {
  const Solution *solution = solution_of(self);
  Prose *prose = solution_prose(solution, solution->class->describe);
  for (guint i = 0; i < solution->exercise->warnings->len; i++) {
    const char *warning = solution->exercise->warnings->pdata[i];
    prose_add(prose, PROSE_WARN, "%u.", strstr(warning, "warning: ") + strlen("warning: "));
  }
  saddle_formula_set_prose(self->description, prose);
  if (g_strcmp0(gtk_expander_get_label(self->detail_expander), solution->class->detail_title) != 0)
    gtk_expander_set_label(self->detail_expander, solution->class->detail_title);
  show_detail(self);
}

/* Unless the box has them already. */
static void add_fields(SaddleForm *self, GtkBox *box, Section section) {
  const Topic *topic = saddle_model_get_topic(self->model);
  if (gtk_widget_get_first_child(GTK_WIDGET(box)))
    return;
  const Key *key;
  for (int i = 0; (key = topic_key_at(topic, i)); i++)
    if (key->section == section && (key->type != KEY_METHOD || topic->methods[1]))
      (key->type == KEY_METHOD ? gtk_box_prepend : gtk_box_append)(
          box,
          saddle_field_new(self->model, key,
                           section == SECTION_PROBLEM && key->type == KEY_LINES ? FIELD_DEFINING
                                                                                : FIELD_PLAIN));
}

/* These are out of sight at first, so they wait until they are needed. */
static void add_more_fields(SaddleForm *self) {
  add_fields(self, self->more_keys, SECTION_MORE);
}

/* An error that no field can show is one in the text, and is mended there. */
static void show_fault(SaddleForm *self) {
  GError *error = saddle_solver_get_error(saddle_model_get_solver(self->model));
  const Place *place = input_error_place(&error);
  gboolean as_text = gtk_toggle_button_get_active(self->as_text);
  gboolean in_text =
      error && (!place || !place->key || saddle_model_get_document(self->model)->fault);
  if (error)
    add_more_fields(self);
  if (error && !in_text && saddle_field_find(GTK_WIDGET(self->more_keys), place->key))
    gtk_expander_set_expanded(self->more_expander, TRUE);
  const TopicView *view = view_of(saddle_model_get_topic(self->model));
  in_text |= error && !in_text && !saddle_field_find(self->fields, place->key) &&
             !(view->owns && view->owns(place->key));
  g_autofree char *message =
      !error || !(in_text || as_text) ? NULL
      : !place                        ? g_strdup(error->message)
               : g_strdup_printf("Line %d, column %d: %s%s", place->line, place->column,
                                 error->message, as_text ? "" : ". Press Text to mend it");
  fault_label_show(self->fault, message);
  gtk_widget_set_opacity(GTK_WIDGET(self->description), error ? 0.4 : 1);
}

static void show_source(SaddleForm *self) {
  if (self->busy || !gtk_toggle_button_get_active(self->as_text))
    return;
  self->busy = TRUE;
  text_area_show(self->source, saddle_model_get_document(self->model)->text);
  self->busy = FALSE;
}

static void on_source_typed(SaddleForm *self) {
  if (self->busy)
    return;
  self->busy = TRUE;
  saddle_model_edit(self->model, text_area_get(self->source), self);
  self->busy = FALSE;
}

static void add_source(SaddleForm *self) {
  self->source_area = text_area_new(TRUE, 200, &self->source);
  gtk_widget_set_vexpand(self->source_area, TRUE);
  accessible_name(self->source, "Exercise as text");
  gtk_box_append(GTK_BOX(self), self->source_area);
  g_signal_connect_object(gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->source)), "changed",
                          G_CALLBACK(on_source_typed), self, G_CONNECT_SWAPPED);
}

static void on_mode(SaddleForm *self) {
  if (!self->source)
    add_source(self);
  gboolean as_text = gtk_toggle_button_get_active(self->as_text);
  gtk_widget_set_visible(self->fields, !as_text);
  gtk_widget_set_visible(self->source_area, as_text);
  show_source(self);
  show_fault(self);
}

void saddle_form_bind(SaddleForm *self, SaddleModel *model) {
  const Topic *topic = saddle_model_get_topic(model);
  SaddleSolver *solver = saddle_model_get_solver(model);
  self->model = g_object_ref(model);
  gtk_box_append(self->own_keys, view_of(topic)->own_fields(model));
  add_fields(self, self->problem_keys, SECTION_PROBLEM);
  add_fields(self, self->method_keys, SECTION_METHOD);
  g_signal_connect_object(model, "edited", G_CALLBACK(show_source), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(solver, "solved", G_CALLBACK(on_solved), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(solver, "changed", G_CALLBACK(show_fault), self, G_CONNECT_SWAPPED);
}

/* A table of data is opened for it. */
static gboolean focus_input(GtkWidget *widget) {
  if (!gtk_widget_get_visible(widget) || GTK_IS_DROP_DOWN(widget) || GTK_IS_MENU_BUTTON(widget))
    return FALSE;
  if (GTK_IS_ENTRY(widget) || GTK_IS_TEXT_VIEW(widget) || SADDLE_IS_SHEET(widget))
    return gtk_widget_grab_focus(widget);
  table_editor_reveal(widget);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (focus_input(child))
      return TRUE;
  return FALSE;
}

void saddle_form_focus(SaddleForm *self) {
  focus_input(GTK_WIDGET(self));
}

static void dispose(GObject *object) {
  g_clear_object(&SADDLE_FORM(object)->model);
  gtk_widget_dispose_template(GTK_WIDGET(object), SADDLE_TYPE_FORM);
  G_OBJECT_CLASS(saddle_form_parent_class)->dispose(object);
}

static void saddle_form_class_init(SaddleFormClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  g_type_ensure(SADDLE_TYPE_FORMULA);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/saddle/Saddle/ui/frame/form.ui");
#define BIND(name) gtk_widget_class_bind_template_child(widget_class, SaddleForm, name)
  BIND(as_text);
  BIND(fields);
  BIND(own_keys);
  BIND(problem_keys);
  BIND(method_keys);
  BIND(more_keys);
  BIND(detail_expander);
  BIND(more_expander);
  BIND(description);
  BIND(detail);
#undef BIND
}

static void saddle_form_init(SaddleForm *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  expander_guard_focus(self->detail_expander);
  expander_guard_focus(self->more_expander);
  self->fault = fault_label_new();
  gtk_box_insert_child_after(GTK_BOX(self), self->fault,
                             gtk_widget_get_first_child(GTK_WIDGET(self)));
  g_signal_connect_swapped(self->more_expander, "notify::expanded", G_CALLBACK(add_more_fields),
                           self);
  g_signal_connect_swapped(self->as_text, "toggled", G_CALLBACK(on_mode), self);
  g_signal_connect_swapped(self->detail_expander, "notify::expanded", G_CALLBACK(show_detail),
                           self);
}
