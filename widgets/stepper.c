#include "widgets/stepper.h"

#include "widgets/nodes.h"
#include "widgets/style.h"

#include <math.h>

#define MILLISECONDS_A_STEP 700.0
static guint moved_signal;

struct _SaddleStepper {
  GtkBox parent;
  GtkAdjustment *slider;
  GtkButton *play;
  GtkLabel *caption;
  GtkMenuButton *pace;
  GMenuModel *pace_menu;
  const Steps *steps;
  const char *row_name;
  const Table *table;
  int position;
  int speed; /* in percent */
  gboolean by_row;
  guint timer;
};

G_DEFINE_FINAL_TYPE(SaddleStepper, saddle_stepper, GTK_TYPE_BOX)

static int last_step(SaddleStepper *self) {
  return self->steps ? steps_count(self->steps) - 1 : 0;
}

static int row_at(SaddleStepper *self, int position) {
  return self->steps ? steps_get(self->steps, position).row : 0;
}

static void on_slid(SaddleStepper *self);

static void show_position(SaddleStepper *self) {
  g_signal_handlers_block_by_func(self->slider, on_slid, self);
  gtk_adjustment_configure(self->slider, self->position, 0, last_step(self), 1, 1, 0);
  g_signal_handlers_unblock_by_func(self->slider, on_slid, self);
  int last = table_row_number(self->table, row_at(self, last_step(self)));
  g_autofree char *caption =
      g_strdup_printf("%s %d of %d", self->row_name,
                      table_row_number(self->table, row_at(self, self->position)), last);
  /* As wide as it will ever be, so that the slider keeps its length while it is dragged. */
  g_autofree char *longest = g_strdup_printf("%s %d of %d", self->row_name, last, last);
  gtk_label_set_width_chars(self->caption, (int)strlen(longest) - 3);
  gtk_label_set_text(self->caption, table_rows(self->table) > 0 ? caption : "");
}

static void go_to(SaddleStepper *self, int position) {
  position = CLAMP(position, 0, last_step(self));
  if (position == self->position)
    return;
  self->position = position;
  show_position(self);
  g_signal_emit(self, moved_signal, 0);
}

static void on_slid(SaddleStepper *self) {
  go_to(self, (int)round(gtk_adjustment_get_value(self->slider)));
}

static void advance(SaddleStepper *self, int direction, gboolean by_row) {
  if (!by_row || !self->steps) {
    go_to(self, self->position + direction);
    return;
  }
  int row =
      direction > 0 ? row_at(self, self->position) + 1 : row_at(self, MAX(self->position - 1, 0));
  go_to(self, steps_first_of_row(self->steps, row));
}

static void set_playing(SaddleStepper *self, gboolean playing);

static gboolean on_tick(gpointer data) {
  SaddleStepper *self = data;
  advance(self, 1, self->by_row);
  if (self->position == last_step(self))
    set_playing(self, FALSE);
  return G_SOURCE_CONTINUE;
}

static void set_playing(SaddleStepper *self, gboolean playing) {
  g_clear_handle_id(&self->timer, g_source_remove);
  if (playing)
    self->timer = g_timeout_add((guint)(MILLISECONDS_A_STEP * 100 / self->speed), on_tick, self);
  gtk_button_set_icon_name(self->play, playing ? "media-playback-pause-symbolic"
                                               : "media-playback-start-symbolic");
}

void saddle_stepper_move(SaddleStepper *self, Move move) {
  gboolean start = move == MOVE_PLAY && !self->timer;
  set_playing(self, start);
  if (move == MOVE_FIRST || (start && self->position == last_step(self)))
    go_to(self, 0);
  else if (move == MOVE_LAST)
    go_to(self, last_step(self));
  else if (move < MOVE_PLAY)
    advance(self, move == MOVE_NEXT || move == MOVE_NEXT_ROW ? 1 : -1,
            self->by_row || move >= MOVE_PREVIOUS_ROW);
}

void saddle_stepper_go_to_row(SaddleStepper *self, int row) {
  set_playing(self, FALSE);
  if (self->steps)
    go_to(self, steps_first_of_row(self->steps, row));
}

void saddle_stepper_set_steps(SaddleStepper *self, const Steps *steps, const char *row_name,
                              const Table *table, gboolean to_end) {
  gboolean at_end = to_end || self->position == last_step(self);
  self->steps = steps;
  self->row_name = row_name;
  self->table = table;
  self->position = at_end ? last_step(self) : MIN(self->position, last_step(self));
  show_position(self);
}

int saddle_stepper_get_position(SaddleStepper *self) {
  return self->position;
}

static void on_move(GSimpleAction *action, GVariant *move, gpointer self) {
  saddle_stepper_move(self, g_variant_get_int32(move));
}

static void on_speed(GSimpleAction *action, GVariant *state, gpointer data) {
  SaddleStepper *self = data;
  g_simple_action_set_state(action, state);
  self->speed = MAX(g_variant_get_int32(state), 1);
  g_autofree char *label =
      self->speed < 100 ? g_strdup("½×") : g_strdup_printf("%d×", self->speed / 100);
  gtk_menu_button_set_label(self->pace, label);
  set_playing(self, self->timer != 0);
}

static void on_by_row(GSimpleAction *action, GVariant *state, gpointer self) {
  g_simple_action_set_state(action, state);
  SADDLE_STEPPER(self)->by_row = g_variant_get_boolean(state);
}

static void unmap(GtkWidget *widget) {
  set_playing(SADDLE_STEPPER(widget), FALSE);
  GTK_WIDGET_CLASS(saddle_stepper_parent_class)->unmap(widget);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  snapshot_as_one(widget, snapshot);
  GTK_WIDGET_CLASS(saddle_stepper_parent_class)->snapshot(widget, snapshot);
}

static void dispose(GObject *object) {
  g_clear_handle_id(&SADDLE_STEPPER(object)->timer, g_source_remove);
  gtk_widget_dispose_template(GTK_WIDGET(object), SADDLE_TYPE_STEPPER);
  G_OBJECT_CLASS(saddle_stepper_parent_class)->dispose(object);
}

static void saddle_stepper_class_init(SaddleStepperClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  widget_class->snapshot = snapshot;
  widget_class->unmap = unmap;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/saddle/Saddle/widgets/stepper.ui");
  gtk_widget_class_bind_template_child(widget_class, SaddleStepper, slider);
  gtk_widget_class_bind_template_child(widget_class, SaddleStepper, play);
  gtk_widget_class_bind_template_child(widget_class, SaddleStepper, caption);
  gtk_widget_class_bind_template_child(widget_class, SaddleStepper, pace);
  gtk_widget_class_bind_template_child(widget_class, SaddleStepper, pace_menu);
  moved_signal = signal_new("moved", G_TYPE_FROM_CLASS(class), 0);
}

static void saddle_stepper_init(SaddleStepper *self) {
  static const GActionEntry ACTIONS[] = {{"move", on_move, "i"},
                                         {"speed", NULL, "i", "100", on_speed},
                                         {"by-row", NULL, NULL, "false", on_by_row}};
  self->speed = 100;
  self->row_name = "";
  gtk_widget_init_template(GTK_WIDGET(self));
  menu_button_offer(self->pace, self->pace_menu);
  g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
  g_action_map_add_action_entries(G_ACTION_MAP(actions), ACTIONS, G_N_ELEMENTS(ACTIONS), self);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "stepper", G_ACTION_GROUP(actions));
  g_signal_connect_object(self->slider, "value-changed", G_CALLBACK(on_slid), self,
                          G_CONNECT_SWAPPED);
}
