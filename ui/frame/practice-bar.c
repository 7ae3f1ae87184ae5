#include "ui/frame/practice-bar.h"

#include "solvers/base/number.h"
#include "solvers/practice/question.h"
#include "widgets/formula.h"
#include "widgets/style.h"

enum { LARGEST_RANDOM_SEED = 9999 };
static guint moved_signal;

struct _SaddlePracticeBar {
  GtkBox parent;
  SaddleModel *model;
  SaddleFormula *prompt;
  GtkEditable *reply;
  GtkButton *check, *fresh;
  GtkSpinButton *seed;
  Questions *questions;
  guint current;
  int misses, right;
  gboolean answered, correct;
};

G_DEFINE_FINAL_TYPE(SaddlePracticeBar, saddle_practice_bar, GTK_TYPE_BOX)

static const Solution *solution_of(SaddlePracticeBar *self) {
  return saddle_solver_get_solution(saddle_model_get_solver(self->model));
}

gboolean saddle_practice_bar_is_done(SaddlePracticeBar *self) {
  return !self->questions || self->current == self->questions->len;
}

int saddle_practice_bar_get_step(SaddlePracticeBar *self) {
  if (saddle_practice_bar_is_done(self))
    return steps_count(solution_of(self)->steps) - 1;
  const Question *q = question_at(self->questions, self->current);
  return self->answered ? q->revealed : q->shown;
}

static void show(SaddlePracticeBar *self) {
  Prose *prose = prose_new();
  gboolean done = saddle_practice_bar_is_done(self);
  const Question *q = done ? NULL : question_at(self->questions, self->current);
  if (done)
    prose_add(prose, PROSE_GOOD, "That was the last question. You had %d of %d right at once.",
              self->right, (int)self->current);
  else
    prose_add(prose, PROSE_TEXT, "\\textbf{%d of %d.} %s", (int)self->current + 1,
              (int)self->questions->len, q->prompt);
  if (q && self->answered)
    prose_add(prose, self->correct ? PROSE_GOOD : PROSE_WARN,
              self->correct ? "Right." : "Not that either. The worked step is below.");
  else if (q && self->misses > 0)
    prose_add(prose, PROSE_WARN, "Not quite. Hint: %s", q->hint);
  else if (q && q->clickable)
    prose_add(prose, PROSE_NOTE, "Type it, or click in the picture.");
  saddle_formula_set_prose(self->prompt, prose);
  gtk_button_set_label(self->check, done ? "Again" : self->answered ? "Next" : "Check");
  g_signal_emit(self, moved_signal, 0);
}

void saddle_practice_bar_restart(SaddlePracticeBar *self) {
  g_clear_pointer(&self->questions, g_array_unref);
  self->questions = questions_of(solution_of(self));
  self->current = 0;
  self->misses = self->right = self->answered = 0;
  gtk_editable_set_text(self->reply, "");
  show(self);
}

static void judge(SaddlePracticeBar *self, double slack) {
  self->correct = question_accepts(question_at(self->questions, self->current), solution_of(self),
                                   gtk_editable_get_text(self->reply), slack);
  self->right += self->correct && self->misses == 0;
  self->answered = self->correct || self->misses++ > 0;
  gtk_editable_select_region(self->reply, 0, -1);
  show(self);
}

static void on_check(SaddlePracticeBar *self) {
  if (!self->questions)
    return;
  if (saddle_practice_bar_is_done(self)) {
    saddle_practice_bar_restart(self);
  } else if (!self->answered) {
    judge(self, 0);
  } else {
    self->current++;
    self->misses = self->answered = 0;
    gtk_editable_set_text(self->reply, "");
    show(self);
  }
  gtk_widget_grab_focus(GTK_WIDGET(self->reply));
}

void saddle_practice_bar_click(SaddlePracticeBar *self, Point at, double slack) {
  const Question *q = saddle_practice_bar_is_done(self) || self->answered
                          ? NULL
                          : question_at(self->questions, self->current);
  if (!q || !q->clickable)
    return;
  g_autofree char *text =
      number_matrix_text(1, q->kind == ASK_EQUILIBRIUM || strchr(q->answers->pdata[0], ' ') ? 2 : 1,
                         (double[]){at.x, at.y});
  gtk_editable_set_text(self->reply, text);
  judge(self, slack);
}

static void on_seed(SaddlePracticeBar *self) {
  gtk_widget_activate_action(GTK_WIDGET(self), "win.open-practice", "u",
                             (guint32)gtk_spin_button_get_value(self->seed));
}

static void on_fresh(SaddlePracticeBar *self) {
  int seed =
      gtk_spin_button_get_value_as_int(self->seed) + g_random_int_range(0, LARGEST_RANDOM_SEED - 1);
  gtk_spin_button_set_value(self->seed, 1 + seed % LARGEST_RANDOM_SEED);
}

void saddle_practice_bar_bind(SaddlePracticeBar *self, SaddleModel *model) {
  self->model = model;
}

static void dispose(GObject *object) {
  g_clear_pointer(&SADDLE_PRACTICE_BAR(object)->questions, g_array_unref);
  gtk_widget_dispose_template(GTK_WIDGET(object), SADDLE_TYPE_PRACTICE_BAR);
  G_OBJECT_CLASS(saddle_practice_bar_parent_class)->dispose(object);
}

static void saddle_practice_bar_class_init(SaddlePracticeBarClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  g_type_ensure(SADDLE_TYPE_FORMULA);
  moved_signal = signal_new("moved", G_TYPE_FROM_CLASS(class), 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/saddle/Saddle/ui/frame/practice-bar.ui");
  gtk_widget_class_bind_template_child(widget_class, SaddlePracticeBar, prompt);
  gtk_widget_class_bind_template_child(widget_class, SaddlePracticeBar, reply);
  gtk_widget_class_bind_template_child(widget_class, SaddlePracticeBar, check);
  gtk_widget_class_bind_template_child(widget_class, SaddlePracticeBar, fresh);
  gtk_widget_class_bind_template_child(widget_class, SaddlePracticeBar, seed);
}

static void saddle_practice_bar_init(SaddlePracticeBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_signal_connect_swapped(self->reply, "activate", G_CALLBACK(on_check), self);
  g_signal_connect_swapped(self->check, "clicked", G_CALLBACK(on_check), self);
  g_signal_connect_swapped(self->fresh, "clicked", G_CALLBACK(on_fresh), self);
  g_signal_connect_swapped(self->seed, "value-changed", G_CALLBACK(on_seed), self);
}
