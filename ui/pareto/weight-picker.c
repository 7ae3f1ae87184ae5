#include "ui/pareto/pareto-view.h"

#include "solvers/base/number.h"
#include "widgets/style.h"
#include "widgets/typeset.h"

enum { TRIANGLE_HEIGHT = 118, MARGIN = 18, STEPS = 100 };

typedef struct {
  SaddleModel *model;
  GtkWidget *box, *slider, *triangle;
  double weights[3];
  gboolean busy;
} Picker;

static void write_weights(Picker *self, int count, const double *weights) {
  double rounded[3] = {0}, rest = STEPS;
  for (int i = 0; i < count; i++) {
    double parts = i + 1 < count ? fmin(round(weights[i] * STEPS), rest) : rest;
    rounded[i] = parts / STEPS;
    rest -= parts;
  }
  g_autofree char *text = number_matrix_text(1, count, rounded);
  saddle_model_set(self->model, "weights", text, self);
}

static void on_slid(Picker *self) {
  if (!self->busy)
    write_weights(self, 2, (double[]){gtk_range_get_value(GTK_RANGE(self->slider)), 0});
}

static Point corner(const Picker *self, int i) {
  double middle = gtk_widget_get_width(self->triangle) / 2.0,
         half = (TRIANGLE_HEIGHT - 2 * MARGIN) / sqrt(3);
  return (Point){middle + (i == 2 ? 0
                           : i    ? half
                                  : -half),
                 i == 2 ? MARGIN : TRIANGLE_HEIGHT - MARGIN};
}

static void draw_triangle(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  const Picker *self = data;
  Point at = {0, 0};
  for (int i = 0; i < 3; i++) {
    cairo_line_to(cr, corner(self, i).x, corner(self, i).y);
    at = (Point){at.x + self->weights[i] * corner(self, i).x,
                 at.y + self->weights[i] * corner(self, i).y};
  }
  cairo_close_path(cr);
  set_ink(cr, INK_BLUE, style_is_dark(), 0.18);
  cairo_fill_preserve(cr);
  set_ink(cr, gtk_widget_has_focus(GTK_WIDGET(area)) ? INK_BLUE : INK_DIM, style_is_dark(), 1);
  cairo_stroke(cr);
  set_ink(cr, INK_TEXT, style_is_dark(), 1);
  for (int i = 0; i < 3; i++) {
    g_autofree char *tex = tex_printf("$\\alpha_{%d} = 1$", i + 1);
    g_autoptr(Box) box = typeset(tex, (Type){.size = 14});
    box_draw(box, cr, corner(self, i).x + (i ? 10 : -10 - box->width), corner(self, i).y + 4);
  }
  cairo_new_path(cr);
  cairo_arc(cr, at.x, at.y, 6, 0, 2 * G_PI);
  set_ink(cr, INK_ACCENT, style_is_dark(), 1);
  cairo_fill(cr);
}

/* By the share of the third weight, and the place from −1 to 1 between the first two corners. */
static void pick(Picker *self, double third, double across) {
  third = CLAMP(third, 0, 1);
  double second = CLAMP((1 - third + across) / 2, 0, 1 - third);
  write_weights(self, 3, (double[]){1 - third - second, second, third});
}

static void on_dragged(Picker *self, double dx, double dy, GtkGestureDrag *drag) {
  double x = 0, y = 0;
  gtk_gesture_drag_get_start_point(drag, &x, &y);
  gtk_widget_grab_focus(self->triangle);
  pick(self, (corner(self, 0).y - y - dy) / (corner(self, 0).y - corner(self, 2).y),
       (x + dx - corner(self, 2).x) / (corner(self, 1).x - corner(self, 2).x));
}

static gboolean on_key(Picker *self, guint key) {
  int up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down),
      right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  if (up || right)
    pick(self, self->weights[2] + 0.05 * up, self->weights[1] - self->weights[0] + 0.1 * right);
  return up || right;
}

static void follow(GtkWidget *box) {
  Picker *self = g_object_get_data(G_OBJECT(box), "picker");
  const Pareto *p =
      (const Pareto *)saddle_solver_get_solution(saddle_model_get_solver(self->model));
  int count = p && p->method == &WEIGHTS_METHOD ? p->s : 0;
  gtk_widget_set_visible(box, count == 2 || count == 3);
  gtk_widget_set_visible(self->slider, count == 2);
  gtk_widget_set_visible(self->triangle, count == 3);
  for (int i = 0; i < MIN(count, 3); i++)
    self->weights[i] =
        exercise_text(p->argument.solution.exercise, "weights") ? p->found.weights[i] : 1.0 / count;
  self->busy = TRUE;
  if (count == 2 && !(gtk_widget_get_state_flags(self->slider) & GTK_STATE_FLAG_ACTIVE))
    gtk_range_set_value(GTK_RANGE(self->slider), self->weights[0]);
  self->busy = FALSE;
  gtk_widget_queue_draw(self->triangle);
}

GtkWidget *weight_picker_new(SaddleModel *model) {
  Picker *self = g_new(Picker, 1);
  *self = (Picker){model, gtk_box_new(GTK_ORIENTATION_VERTICAL, 0),
                   gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 1.0 / STEPS),
                   g_object_new(GTK_TYPE_DRAWING_AREA, "content-height", TRIANGLE_HEIGHT,
                                "focusable", TRUE, NULL)};
  g_object_set_data_full(G_OBJECT(self->box), "picker", self, g_free);
  gtk_scale_add_mark(GTK_SCALE(self->slider), 0, GTK_POS_BOTTOM, "only f₂");
  gtk_scale_add_mark(GTK_SCALE(self->slider), 1, GTK_POS_BOTTOM, "only f₁");
  gtk_widget_set_margin_start(self->slider, 12);
  gtk_widget_set_margin_end(self->slider, 12);
  gtk_widget_set_name(self->slider, "weight");
  gtk_widget_set_name(self->triangle, "weight-triangle");
  accessible_name(self->slider, "Weight of the first objective");
  accessible_name(self->triangle, "Weights of the three objectives; the arrow keys move them");
  gtk_box_append(GTK_BOX(self->box), self->slider);
  gtk_box_append(GTK_BOX(self->box), self->triangle);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->triangle), draw_triangle, self, NULL);
  style_follow(self->triangle);
  GtkGesture *drag = gtk_gesture_drag_new();
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_dragged), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_dragged), self);
  gtk_widget_add_controller(self->triangle, GTK_EVENT_CONTROLLER(drag));
  on_keys(self->triangle, G_CALLBACK(on_key), self);
  g_signal_connect_swapped(self->slider, "value-changed", G_CALLBACK(on_slid), self);
  g_signal_connect_object(saddle_model_get_solver(model), "solved", G_CALLBACK(follow), self->box,
                          G_CONNECT_SWAPPED);
  follow(self->box);
  return self->box;
}
