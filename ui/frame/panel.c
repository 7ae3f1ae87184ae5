#include "ui/frame/panel.h"

#include "ui/frame/axes-bar.h"
#include "ui/frame/banner.h"
#include "ui/frame/form.h"
#include "ui/frame/practice-bar.h"
#include "ui/frame/tools.h"
#include "widgets/formula.h"
#include "widgets/layouts.h"
#include "widgets/listing.h"
#include "widgets/style.h"
#include "widgets/surface.h"

#define ZOOM_A_KEY 1.4
#define PRESENTED_SIZE 1.55
#define CLICK_SLACK 0.025 /* of the width of the view */

struct _SaddlePanel {
  GtkBox parent;
  SaddleModel *model;
  SaddleForm *form;
  SaddleAxesBar *axes_bar;
  SaddleBanner *banner;
  SaddlePlotView *plot;
  SaddleStepper *stepper;
  SaddleListing *listing;
  SaddleFormula *answer, *explanation;
  SaddleTables *tables;
  SaddleTools *tools;
  GtkLabel *notes;
  SaddlePracticeBar *practice;
  GtkWidget *inputs, *reasons, *fit, *surface, *answer_box;
  PanelMode mode;
  int shown;      /* the step in the picture */
  gboolean fresh; /* the next solution is that of another exercise */
};

G_DEFINE_FINAL_TYPE(SaddlePanel, saddle_panel, GTK_TYPE_BOX)

static const Solution *solution_of(SaddlePanel *self) {
  return saddle_solver_get_solution(saddle_model_get_solver(self->model));
}

static gboolean is_practising(SaddlePanel *self) {
  return self->mode == MODE_PRACTISE && !saddle_practice_bar_is_done(self->practice);
}

/* An audience sees the answer with the last step, and nothing that is still being asked. */
static Prose *explanation_of(SaddlePanel *self, int position) {
  const Solution *solution = solution_of(self);
  if (is_practising(self) && saddle_practice_bar_get_step(self->practice) < 0) {
    Prose *waiting = prose_new();
    prose_add(waiting, PROSE_NOTE, "It is shown once you have answered.");
    return waiting;
  }
  Prose *prose = solution_explain(solution, position);
  if (self->mode == MODE_PRESENT && position + 1 == steps_count(solution->steps)) {
    g_autoptr(Prose) answer = solution_prose(solution, solution->class->answer);
    prose_add(prose, PROSE_TEXT, "\\textbf{Answer}");
    prose_append(prose, answer);
  }
  return prose;
}

static int position_of(SaddlePanel *self) {
  return is_practising(self) ? MAX(saddle_practice_bar_get_step(self->practice), 0)
                             : saddle_stepper_get_position(self->stepper);
}

static void show_picture(SaddlePanel *self) {
  const Solution *preview = saddle_solver_get_preview(saddle_model_get_solver(self->model));
  const Solution *solution = preview ? preview : solution_of(self);
  int position = position_of(self), end = steps_count(solution->steps) - 1;
  gboolean at_end = position + 1 == steps_count(solution_of(self)->steps);
  gboolean unopened = is_practising(self) && saddle_practice_bar_get_step(self->practice) < 0;
  Figure *figure = figure_of(solution, at_end ? end : MIN(position, end));
  if ((self->mode == MODE_PRESENT || is_practising(self)) && (!at_end || unopened))
    figure_conceal(figure, unopened);
  else if (self->mode == MODE_PRESENT && !figure->paired)
    g_ptr_array_set_size(figure->plots, 1);
  gtk_widget_set_hexpand(self->surface, !gtk_widget_get_visible(GTK_WIDGET(self->notes)));
  gtk_widget_set_visible(self->surface, plot_map(figure->plots->pdata[0]) != NULL);
  /* A view that the user chose means nothing on other axes. */
  const Figure *before = saddle_plot_view_get_figure(self->plot);
  const Plot *now = figure->plots->pdata[0], *then = before ? before->plots->pdata[0] : now;
  if (now->bare != then->bare || g_strcmp0(now->x_label, then->x_label) != 0 ||
      g_strcmp0(now->y_label, then->y_label) != 0)
    saddle_plot_view_fit(self->plot);
  saddle_axes_bar_show(self->axes_bar, figure);
  saddle_tools_mark(self->tools, figure);
  saddle_plot_view_set_figure(self->plot, figure,
                              self->mode != MODE_EXPLORE && position != self->shown);
  self->shown = position;
}

static void show_step(SaddlePanel *self) {
  Step step = steps_get(solution_of(self)->steps, position_of(self));
  gtk_widget_set_visible(self->answer_box, !is_practising(self));
  gtk_widget_set_visible(GTK_WIDGET(self->tables),
                         self->mode != MODE_PRESENT && !is_practising(self));
  gtk_widget_set_sensitive(GTK_WIDGET(self->stepper), !is_practising(self));
  gtk_widget_set_opacity(GTK_WIDGET(self->stepper), !is_practising(self));
  gtk_widget_set_visible(GTK_WIDGET(self->notes),
                         *gtk_label_get_text(self->notes) && self->mode == MODE_EXPLORE);
  show_picture(self);
  saddle_listing_light(self->listing, step.line);
  saddle_formula_set_prose(self->explanation, explanation_of(self, position_of(self)));
  saddle_tables_set_current(self->tables, step.row, saddle_tools_get_selected(self->tools));
}

static void on_solved(SaddlePanel *self) {
  const Solution *solution = solution_of(self);
  g_autofree const char **lines = g_new0(const char *, solution->lines->len + 1);
  for (guint i = 0; i < solution->lines->len; i++)
    lines[i] = ((const Line *)solution->lines->pdata[i])->tex;
  if (saddle_listing_set_lines(self->listing, lines) || self->fresh) {
    stack_layout_reset(self->inputs);
    stack_layout_reset(self->reasons);
  }
  saddle_formula_set_prose(self->answer, solution_prose(solution, solution->class->answer));

  saddle_tables_show(self->tables, solution);
  if (self->fresh) {
    saddle_stepper_move(self->stepper, MOVE_STOP);
    saddle_plot_view_fit(self->plot);
    saddle_tools_select(self->tools, NO_HANDLE);
  }
  saddle_stepper_set_steps(self->stepper, solution->steps, solution->class->row_name,
                           solution->table, self->fresh);
  if (self->mode == MODE_PRACTISE)
    saddle_practice_bar_restart(self->practice);
  else if (self->mode == MODE_PRESENT && self->fresh)
    saddle_stepper_move(self->stepper, MOVE_FIRST);
  self->fresh &= saddle_solver_get_state(saddle_model_get_solver(self->model)) != SOLVER_DONE;
  show_step(self);
}

/* What is on show belongs to an earlier text while this one is bad, previewed or not solved. */
static void on_solver_changed(SaddlePanel *self, SaddleSolver *solver) {
  gboolean stale = saddle_solver_get_error(solver) || saddle_solver_get_preview(solver) ||
                   saddle_solver_get_state(solver) >= SOLVER_SLOW;
  gtk_widget_set_opacity(GTK_WIDGET(self->answer), stale ? 0.4 : 1);
  gtk_widget_set_opacity(self->reasons, stale ? 0.4 : 1);
}

static gboolean await_solver(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  saddle_solver_await(saddle_model_get_solver(SADDLE_PANEL(widget)->model));
  return G_SOURCE_REMOVE;
}

static void on_edited(SaddlePanel *self) {
  gtk_widget_add_tick_callback(GTK_WIDGET(self), await_solver, NULL, NULL);
  g_autofree char *notes = document_display(saddle_model_get_document(self->model), "notes");
  gtk_label_set_text(self->notes, g_strdelimit(notes, "\n", ' '));
  gtk_widget_set_visible(GTK_WIDGET(self->notes), *notes && self->mode == MODE_EXPLORE);
}

static void on_loaded(SaddlePanel *self) {
  self->fresh = TRUE;
}

static void on_point_picked(SaddlePanel *self, int point) {
  saddle_tools_select(self->tools, point);
  show_step(self);
}

static void on_point_clicked(SaddlePanel *self) {
  saddle_tables_turn_to_points(self->tables);
  show_step(self);
}

static void on_key_picked(SaddlePanel *self, const char *key, int row) {
  g_autofree char *number = g_strdup_printf("%d", row + 1);
  saddle_model_set(self->model, key, number, NULL);
}

static gboolean on_plot_key(SaddlePanel *self, guint key, guint code, GdkModifierType modifiers) {
  static const guint MOVES[] = {
      [MOVE_FIRST] = GDK_KEY_Home, [MOVE_PREVIOUS] = GDK_KEY_Left,   [MOVE_NEXT] = GDK_KEY_Right,
      [MOVE_LAST] = GDK_KEY_End,   [MOVE_PREVIOUS_ROW] = GDK_KEY_Up, [MOVE_NEXT_ROW] = GDK_KEY_Down,
      [MOVE_PLAY] = GDK_KEY_space};
  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  for (Move move = 0; move < G_N_ELEMENTS(MOVES); move++) {
    if (MOVES[move] == key) {
      saddle_stepper_move(self->stepper, move);
      return TRUE;
    }
  }
  gunichar c = g_unichar_tolower(gdk_keyval_to_unicode(key));
  if (c == 'f')
    saddle_plot_view_fit(self->plot);
  else if (c == 's')
    gtk_widget_activate(self->surface);
  else if (c == '+' || c == '=' || c == '-')
    saddle_plot_view_zoom(self->plot, c == '-' ? 1 / ZOOM_A_KEY : ZOOM_A_KEY);
  else
    return FALSE;
  return TRUE;
}

static void on_view_changed(SaddlePanel *self, gboolean own) {
  gtk_widget_set_visible(self->fit, own);
}

static void on_surface(SaddlePanel *self) {
  saddle_plot_view_raise(self->plot,
                         gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->surface)));
}

static void on_plot_clicked(SaddlePanel *self, int handle, double x, double y) {
  Bounds b = saddle_plot_view_get_viewport(self->plot)->bounds;
  if (is_practising(self))
    saddle_practice_bar_click(self->practice, (Point){x, y}, CLICK_SLACK * (b.x1 - b.x0));
}

void saddle_panel_set_mode(SaddlePanel *self, PanelMode mode) {
  if (mode == self->mode)
    return;
  self->mode = mode;
  gtk_widget_set_visible(self->inputs, mode != MODE_PRESENT);
  gtk_widget_set_visible(GTK_WIDGET(self->practice), mode == MODE_PRACTISE);
  (mode == MODE_PRESENT ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(self->reasons,
                                                                                  "presented");
  saddle_plot_view_magnify(self->plot, mode == MODE_PRESENT ? PRESENTED_SIZE : 1);
  stack_layout_reset(self->reasons);
  if (!solution_of(self))
    return;
  saddle_stepper_move(self->stepper, mode == MODE_PRESENT ? MOVE_FIRST : MOVE_LAST);
  if (mode == MODE_PRACTISE)
    saddle_practice_bar_restart(self->practice);
  show_step(self);
}

void saddle_panel_focus_problem(SaddlePanel *self) {
  if (gtk_widget_get_visible(self->inputs))
    saddle_form_focus(self->form);
}

void saddle_panel_focus_question(SaddlePanel *self) {
  gtk_widget_child_focus(GTK_WIDGET(self->practice), GTK_DIR_TAB_FORWARD);
}

SaddlePanel *saddle_panel_new(const Topic *topic, Document *document, GFile *file) {
  SaddlePanel *self = g_object_new(SADDLE_TYPE_PANEL, NULL);
  self->model = saddle_model_new(topic);
  SaddleSolver *solver = saddle_model_get_solver(self->model);
  g_signal_connect_object(self->model, "edited", G_CALLBACK(on_edited), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->model, "loaded", G_CALLBACK(on_loaded), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(solver, "solved", G_CALLBACK(on_solved), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(solver, "previewed", G_CALLBACK(show_picture), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(solver, "changed", G_CALLBACK(on_solver_changed), self,
                          G_CONNECT_SWAPPED);
  saddle_model_load(self->model, document, file);
  saddle_practice_bar_bind(self->practice, self->model);
  saddle_form_bind(self->form, self->model);
  saddle_banner_bind(self->banner, self->model);
  saddle_tools_bind(self->tools, self->model, self->plot);
  saddle_axes_bar_bind(self->axes_bar, self->model);
  return self;
}

SaddleModel *saddle_panel_get_model(SaddlePanel *self) {
  return self->model;
}

SaddlePlotView *saddle_panel_get_plot(SaddlePanel *self) {
  return self->plot;
}

const Table *saddle_panel_get_table(SaddlePanel *self) {
  return saddle_tables_get_shown(self->tables);
}

SaddleStepper *saddle_panel_get_stepper(SaddlePanel *self) {
  return self->stepper;
}

static void dispose(GObject *object) {
  gtk_widget_dispose_template(GTK_WIDGET(object), SADDLE_TYPE_PANEL);
  G_OBJECT_CLASS(saddle_panel_parent_class)->dispose(object);
  g_clear_object(&SADDLE_PANEL(object)->model);
}

static void saddle_panel_class_init(SaddlePanelClass *class) {
  const GType parts[] = {SADDLE_TYPE_FORM,        SADDLE_TYPE_AXES_BAR, SADDLE_TYPE_BANNER,
                         SADDLE_TYPE_PLOT_VIEW,   SADDLE_TYPE_STEPPER,  SADDLE_TYPE_LISTING,
                         SADDLE_TYPE_FORMULA,     SADDLE_TYPE_TABLES,   SADDLE_TYPE_TOOLS,
                         SADDLE_TYPE_PRACTICE_BAR};
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    g_type_ensure(parts[i]);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;

  gtk_widget_class_set_template_from_resource(widget_class, "/org/saddle/Saddle/ui/frame/panel.ui");
#define BIND(name) gtk_widget_class_bind_template_child(widget_class, SaddlePanel, name)
  BIND(form);
  BIND(axes_bar);
  BIND(banner);
  BIND(plot);
  BIND(stepper);
  BIND(listing);
  BIND(answer);
  BIND(explanation);
  BIND(tables);
  BIND(tools);
  BIND(notes);
  BIND(inputs);
  BIND(reasons);
  BIND(fit);
  BIND(surface);
  BIND(answer_box);
  BIND(practice);
#undef BIND
}

static void saddle_panel_init(SaddlePanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_widget_set_layout_manager(GTK_WIDGET(self), columns_layout_new());
  gtk_widget_set_layout_manager(self->inputs, stack_layout_new());
  gtk_widget_set_layout_manager(self->reasons, stack_layout_new());
  g_signal_connect_swapped(self->fit, "clicked", G_CALLBACK(saddle_plot_view_fit), self->plot);
  g_signal_connect_swapped(self->plot, "view-changed", G_CALLBACK(on_view_changed), self);
  g_signal_connect_swapped(self->stepper, "moved", G_CALLBACK(show_step), self);
  g_signal_connect_swapped(self->tables, "row-picked", G_CALLBACK(saddle_stepper_go_to_row),
                           self->stepper);
  g_signal_connect_swapped(self->tables, "point-picked", G_CALLBACK(on_point_picked), self);
  g_signal_connect_swapped(self->tables, "key-picked", G_CALLBACK(on_key_picked), self);
  g_signal_connect_swapped(self->tools, "selected", G_CALLBACK(on_point_clicked), self);
  g_signal_connect_swapped(self->surface, "toggled", G_CALLBACK(on_surface), self);
  g_signal_connect_swapped(self->practice, "moved", G_CALLBACK(show_step), self);
  g_signal_connect_swapped(self->plot, "clicked", G_CALLBACK(on_plot_clicked), self);
  on_keys(GTK_WIDGET(self->plot), G_CALLBACK(on_plot_key), self);
}
