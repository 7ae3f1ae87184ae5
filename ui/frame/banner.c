#include "ui/frame/banner.h"

#include "ui/frame/field.h"
#include "widgets/style.h"

struct _SaddleBanner {
  GtkBox parent;
  SaddleModel *model;
  GtkWidget *text, *progress, *button;
};

G_DEFINE_FINAL_TYPE(SaddleBanner, saddle_banner, GTK_TYPE_BOX)

/* A point of the example that does not suit the problem typed over it. */
static const char *leftover_key(SaddleModel *model) {
  const char *name = model_faulty_key(model);
  const Key *key = name ? topic_key(saddle_model_get_topic(model), name) : NULL;
  if (!key || key->type != KEY_VECTOR || !saddle_model_is_example(model))
    return NULL;
  g_autoptr(Document) example = document_new(saddle_model_get_saved_text(model), "", NULL);
  const char *value = document_get(saddle_model_get_document(model), name);
  return value && g_strcmp0(value, document_get(example, name)) == 0 ? key->name : NULL;
}

static void show_state(SaddleBanner *self, SaddleSolver *solver) {
  SolverState state = saddle_solver_get_state(solver);
  gboolean slow = state == SOLVER_SLOW, cancelled = state == SOLVER_CANCELLED;
  const char *key = model_faulty_key(self->model);
  g_autofree char *stale =
      g_strconcat(saddle_solver_get_solution(solver) ? "Showing the last valid exercise"
                                                     : "Mend the exercise to see its picture",
                  key ? ": see “" : NULL, key, "”", NULL);
  gtk_label_set_text(GTK_LABEL(self->text), slow ? "Solving…" : cancelled ? "Cancelled" : stale);
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress),
                                saddle_solver_get_progress(solver));
  gtk_button_set_label(GTK_BUTTON(self->button), slow        ? "Cancel"
                                                 : cancelled ? "Solve Again"
                                                             : "Clear It");
  gtk_widget_set_visible(self->progress, slow);
  gtk_widget_set_visible(self->button, slow || cancelled || leftover_key(self->model));
  gtk_widget_set_visible(GTK_WIDGET(self), slow || cancelled || saddle_solver_get_error(solver));
}

static void on_clicked(SaddleBanner *self) {
  SaddleSolver *solver = saddle_model_get_solver(self->model);
  SolverState state = saddle_solver_get_state(solver);
  if (state == SOLVER_CANCELLED)
    saddle_solver_request(solver, saddle_model_get_document(self->model), FALSE);
  else if (state == SOLVER_SLOW)
    saddle_solver_cancel(solver);
  else if (leftover_key(self->model))
    saddle_model_set(self->model, leftover_key(self->model), NULL, NULL);
}

void saddle_banner_bind(SaddleBanner *self, SaddleModel *model) {
  self->model = model;
  g_signal_connect_object(saddle_model_get_solver(model), "changed", G_CALLBACK(show_state), self,
                          G_CONNECT_SWAPPED);
}

static void saddle_banner_class_init(SaddleBannerClass *class) {
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "banner");
}

static void saddle_banner_init(SaddleBanner *self) {
  self->text = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  self->progress = g_object_new(GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL);
  self->button = gtk_button_new();
  accessible_name(self->progress, "Progress");
  gtk_box_set_spacing(GTK_BOX(self), 10);
  gtk_box_append(GTK_BOX(self), self->text);
  gtk_box_append(GTK_BOX(self), self->progress);
  gtk_box_append(GTK_BOX(self), self->button);
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
  g_signal_connect_swapped(self->button, "clicked", G_CALLBACK(on_clicked), self);
}
