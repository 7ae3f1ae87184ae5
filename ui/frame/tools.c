#include "ui/frame/tools.h"

#include "widgets/style.h"

static guint selected_signal;

struct _SaddleTools {
  GtkBox parent;
  SaddleModel *model;
  SaddlePlotView *plot;
  const TopicView *view;
  GtkWidget *buttons, *menu;
  int selected;
};

G_DEFINE_FINAL_TYPE(SaddleTools, saddle_tools, GTK_TYPE_BOX)

static void perform(SaddleTools *self, Gesture gesture) {
  const Solution *solution = saddle_solver_get_solution(saddle_model_get_solver(self->model));
  if (gesture.handle != HANDLE_TURN)
    saddle_plot_view_hold(self->plot);
  self->view->gesture(self->model, solution, gesture);
}

static void on_dragged(SaddleTools *self, const Handle *handle, double x, double y) {
  saddle_model_hold(self->model, TRUE);
  perform(self, (Gesture){GESTURE_DRAG, handle->id, {x, y}, .grabbed = *handle});
}

static void on_dropped(SaddleTools *self) {
  saddle_model_hold(self->model, FALSE);
}

static int chosen_tool(SaddleTools *self) {
  int tool = 0;
  for (GtkWidget *button = gtk_widget_get_first_child(self->buttons);
       !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button));
       button = gtk_widget_get_next_sibling(button))
    tool++;
  return tool;
}

/* Either may renumber the points, so the selection ends. */
static void act_on(SaddleTools *self, GestureKind kind, int handle) {
  self->selected = NO_HANDLE;
  if (handle != NO_HANDLE)
    perform(self, (Gesture){kind, handle});
}

static void on_menu_item(GtkWidget *widget, const char *action, GVariant *parameter) {
  SaddleTools *self = SADDLE_TOOLS(widget);
  act_on(self, g_str_equal(action, "point.delete") ? GESTURE_DELETE : GESTURE_CHANGE,
         self->selected);
  gtk_widget_grab_focus(GTK_WIDGET(self->plot));
}

static void show_menu(SaddleTools *self, Point at) {
  Point pixel = viewport_to_pixel(saddle_plot_view_get_viewport(self->plot), at);
  gtk_widget_translate_coordinates(GTK_WIDGET(self->plot), GTK_WIDGET(self), pixel.x, pixel.y,
                                   &pixel.x, &pixel.y);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "point.change", self->selected >= 0);
  gtk_popover_set_pointing_to(GTK_POPOVER(self->menu),
                              &(GdkRectangle){(int)pixel.x, (int)pixel.y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void on_clicked(SaddleTools *self, int handle, double x, double y, guint button) {
  self->selected = handle;
  if (handle == NO_HANDLE && button == GDK_BUTTON_PRIMARY)
    perform(self, (Gesture){GESTURE_ADD, NO_HANDLE, {x, y}, chosen_tool(self)});
  if (handle >= 0)
    g_signal_emit(self, selected_signal, 0);
  if (handle != NO_HANDLE && button == GDK_BUTTON_SECONDARY)
    show_menu(self, (Point){x, y});
}

/* The point under the pointer comes before the selected one. */
static gboolean on_key(SaddleTools *self, guint key, guint code, GdkModifierType modifiers) {
  gboolean deletes = key == GDK_KEY_Delete || key == GDK_KEY_BackSpace;
  gboolean changes = self->view->change && gdk_keyval_to_lower(key) == GDK_KEY_c &&
                     !(modifiers & GDK_CONTROL_MASK);
  int hovered = saddle_plot_view_get_hovered(self->plot);
  if (deletes || changes)
    act_on(self, deletes ? GESTURE_DELETE : GESTURE_CHANGE,
           hovered != NO_HANDLE ? hovered : self->selected);
  return deletes || changes;
}

static void build(SaddleTools *self) {
  self->buttons = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_add_css_class(self->buttons, "linked");
  for (const char *const *tool = self->view->tools; *tool; tool++) {
    GtkWidget *first = gtk_widget_get_first_child(self->buttons);
    gtk_box_append(GTK_BOX(self->buttons),
                   g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", *tool, "active", !first, "group",
                                first, "focus-on-click", FALSE, NULL));
  }
  gtk_box_append(GTK_BOX(self), gtk_label_new("A click adds"));
  gtk_box_append(GTK_BOX(self), self->buttons);

  g_autoptr(GMenu) items = g_menu_new();
  if (self->view->change)
    g_menu_append(items, self->view->change, "point.change");
  g_menu_append(items, "_Delete", "point.delete");
  self->menu = gtk_popover_menu_new_from_model(G_MENU_MODEL(items));
  gtk_box_append(GTK_BOX(self), self->menu);
  g_signal_connect_object(self->plot, "clicked", G_CALLBACK(on_clicked), self, G_CONNECT_SWAPPED);
  on_keys(GTK_WIDGET(self->plot), G_CALLBACK(on_key), self);
}

void saddle_tools_bind(SaddleTools *self, SaddleModel *model, SaddlePlotView *plot) {
  self->model = model;
  self->plot = plot;
  self->view = view_of(saddle_model_get_topic(model));
  g_signal_connect_object(plot, "dragged", G_CALLBACK(on_dragged), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(plot, "dropped", G_CALLBACK(on_dropped), self, G_CONNECT_SWAPPED);
  gtk_widget_set_visible(GTK_WIDGET(self), self->view->tools != NULL);
  if (self->view->tools)
    build(self);
}

void saddle_tools_select(SaddleTools *self, int handle) {
  self->selected = handle;
}

int saddle_tools_get_selected(SaddleTools *self) {
  return self->selected;
}

void saddle_tools_mark(SaddleTools *self, Figure *figure) {
  Plot *plot = figure->plots->pdata[0];
  for (guint i = 0; self->selected >= 0 && i < plot->handles->len; i++) {
    const Handle *handle = &g_array_index(plot->handles, Handle, i);
    if (handle->id != self->selected)
      continue;
    plot_marker(plot, MARKER_RING, (Pen){INK_TEXT, 13}, handle->at);
    plot_label(plot, INK_TEXT, handle->at, tex_printf("\\textbf{%d}", handle->id + 1));
  }
}

static void saddle_tools_class_init(SaddleToolsClass *class) {
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "tools");
  gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "point.delete", NULL, on_menu_item);
  gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "point.change", NULL, on_menu_item);
  selected_signal = signal_new("selected", G_TYPE_FROM_CLASS(class), 0);
}

static void saddle_tools_init(SaddleTools *self) {
  self->selected = NO_HANDLE;
  g_object_set(self, "spacing", 8, "halign", GTK_ALIGN_CENTER, NULL);
}
