#include "widgets/plot-view.h"

#include "solvers/base/number.h"
#include "solvers/base/prose.h"
#include "widgets/motion.h"
#include "widgets/nodes.h"
#include "widgets/raster.h"
#include "widgets/style.h"
#include "widgets/surface.h"
#include "widgets/typeset.h"

#include <math.h>

enum {
  GRAB_RADIUS = 11,
  DRAG_THRESHOLD = 3,
  EXPORT_ZOOM = 2,
  MOTION_MILLISECONDS = 320,
  REST_MILLISECONDS = 150
};
enum { DRAGGED, DROPPED, CLICKED, VIEW_CHANGED, SIGNALS };
static guint signals[SIGNALS];

struct _SaddlePlotView {
  GtkWidget parent;
  Figure *figure;
  Painter *painter;
  GskRenderNode *picture; /* kept, so that hovering does not repaint */
  Page painted;
  int scale;
  gboolean hurried; /* the next picture starts a move */
  guint rest;
  Viewport viewport;
  gboolean own_view; /* the user has zoomed, panned or dragged */
  Bounds view;
  Point pointer;
  double magnification;
  gboolean raised; /* a map is shown as a surface */
  Point turn;
  GArray *motion;
  AdwAnimation *animation;
  struct {
    gboolean moved;
    guint button;
    Point start;
    Handle handle;
    Viewport viewport;
  } drag;
};

G_DEFINE_FINAL_TYPE(SaddlePlotView, saddle_plot_view, GTK_TYPE_WIDGET)

static void repaint(SaddlePlotView *self) {
  g_clear_pointer(&self->picture, gsk_render_node_unref);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static const Plot *main_plot(SaddlePlotView *self) {
  return self->figure ? self->figure->plots->pdata[0] : NULL;
}

static Page page_of(SaddlePlotView *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  return (Page){gtk_widget_get_width(widget), gtk_widget_get_height(widget), style_is_dark(), FALSE,
                self->own_view ? &self->view : NULL};
}

/* The surface that stands in for the figure, or NULL. */
static Figure *surface_now(SaddlePlotView *self) {
  const Plot *plot = main_plot(self);
  return self->raised && plot && plot_map(plot)
             ? surface_of(plot, self->own_view ? self->view : plot->bounds, self->turn)
             : NULL;
}

static gboolean shows_surface(SaddlePlotView *self) {
  return self->raised && self->figure && plot_map(main_plot(self));
}

static gboolean on_rest(gpointer data) {
  SaddlePlotView *self = data;
  self->rest = 0;
  if (self->painted.hasty)
    repaint(self);
  return G_SOURCE_REMOVE;
}

/* A picture that follows close on another is on the move. It gets its detail when it comes to rest.
 */
static void paint_picture(SaddlePlotView *self, Page page) {
  int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
  int width = (int)page.width * scale, height = (int)page.height * scale;
  Page old = self->painted;
  if (self->picture && old.width == page.width && old.height == page.height &&
      self->scale == scale && old.dark == page.dark)
    return;
  page.hasty = self->rest || self->hurried;
  self->hurried = FALSE;
  self->scale = scale;
  g_clear_handle_id(&self->rest, g_source_remove);
  self->rest = g_timeout_add(REST_MILLISECONDS, on_rest, self);
  double m = self->magnification;
  g_autoptr(Figure) surface = surface_now(self);
  cairo_surface_t *image = image_new_unset(width, height);
  cairo_surface_set_device_scale(image, m * scale, m * scale);
  cairo_t *cr = cairo_create(image);
  Viewport v = painter_paint(
      self->painter, cr, surface ? surface : self->figure,
      (Page){page.width / m, page.height / m, page.dark, page.hasty, surface ? NULL : page.view});
  cairo_destroy(cr);
  self->viewport = (Viewport){{m * v.rect.x, m * v.rect.y, m * v.rect.width, m * v.rect.height},
                              !surface         ? v.bounds
                              : self->own_view ? self->view
                                               : main_plot(self)->bounds};
  g_clear_pointer(&self->picture, gsk_render_node_unref);
  self->picture = node_of(image, scale);
  self->painted = page;
}

static Point snapped(const Viewport *viewport, Point pixel) {
  Point p = viewport_from_pixel(viewport, pixel), unit = viewport_resolution(viewport);
  return (Point){number_snap(p.x, 2 * unit.x), number_snap(p.y, 2 * unit.y)};
}

/* The coordinates under the pointer, and the value there of each function that has a name. */
static char *reading(SaddlePlotView *self) {
  Point p = snapped(&self->viewport, self->pointer);
  GString *tex = g_string_new("$(");
  number_append_tex(tex, p.x, 12);
  number_append_tex(g_string_append(tex, ", "), p.y, 12);
  g_string_append(tex, ")");
  for (guint i = 0; i < main_plot(self)->items->len; i++) {
    const Item *item = main_plot(self)->items->pdata[i];
    double value;
    if (!item->sampler.sample || !item->text)
      continue;
    item->sampler.sample(item->sampler.data, &p.x, p.y, 1, &value);
    tex_append(tex, " \\quad %s = ", item->text);
    number_append_tex(tex, item->negated ? -value : value, 5);
  }
  return g_string_free(g_string_append_c(tex, '$'), FALSE);
}

static void draw_reading(SaddlePlotView *self, GtkSnapshot *snapshot) {
  g_autofree char *tex = reading(self);
  g_autoptr(Box) box = typeset(tex, (Type){.size = 13});
  Rect r = self->viewport.rect;
  graphene_rect_t area;
  graphene_rect_init(&area, (float)r.x, (float)(r.y + r.height - 24), (float)ceil(box->width + 14),
                     24);
  cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &area);
  set_ink(cr, INK_PAPER, style_is_dark(), 0.92);
  cairo_paint(cr);
  set_ink(cr, INK_TEXT, style_is_dark(), 1);
  box_draw(box, cr, r.x + 7, r.y + r.height - 7);
  cairo_destroy(cr);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  SaddlePlotView *self = SADDLE_PLOT_VIEW(widget);
  Page page = page_of(self);
  if (!self->figure || page.width < 1 || page.height < 1)
    return;
  paint_picture(self, page);
  gtk_snapshot_append_node(snapshot, self->picture);
  if (rect_contains(self->viewport.rect, self->pointer) && !main_plot(self)->bare &&
      !shows_surface(self))
    draw_reading(self, snapshot);
}

static const Handle *handle_at(SaddlePlotView *self, Point pixel) {
  const Handle *nearest = NULL;
  double least = shows_surface(self) ? -1 : GRAB_RADIUS * self->magnification;
  for (guint i = 0; self->figure && i < main_plot(self)->handles->len; i++) {
    const Handle *handle = &g_array_index(main_plot(self)->handles, Handle, i);
    Point p = viewport_to_pixel(&self->viewport, handle->at);
    double distance = hypot(p.x - pixel.x, p.y - pixel.y);
    if (distance <= least) {
      least = distance;
      nearest = handle;
    }
  }
  return nearest;
}

static void set_own_view(SaddlePlotView *self, gboolean own) {
  self->own_view = own;
  g_signal_emit(self, signals[VIEW_CHANGED], 0, own);
}

static void set_view(SaddlePlotView *self, Bounds view) {
  set_own_view(self, TRUE);
  self->view = view;
  self->viewport = viewport_fit(self->viewport.rect, view, FALSE);
  repaint(self);
}

static void zoom_about(SaddlePlotView *self, Point pixel, double factor) {
  Point c = viewport_from_pixel(&self->viewport, pixel);
  Bounds b = self->viewport.bounds;
  set_view(self, (Bounds){c.x + (b.x0 - c.x) / factor, c.x + (b.x1 - c.x) / factor,
                          c.y + (b.y0 - c.y) / factor, c.y + (b.y1 - c.y) / factor});
}

static void pan_from(SaddlePlotView *self, const Viewport *start, Point by) {
  Point unit = viewport_resolution(start);
  Bounds b = start->bounds;
  set_view(self, (Bounds){b.x0 - by.x * unit.x, b.x1 - by.x * unit.x, b.y0 + by.y * unit.y,
                          b.y1 + by.y * unit.y});
}

static void on_motion(SaddlePlotView *self, double x, double y) {
  self->pointer = (Point){x, y};
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), handle_at(self, self->pointer) ? "grab" : NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_leave(SaddlePlotView *self) {
  on_motion(self, NAN, NAN);
}

static gboolean on_scroll(SaddlePlotView *self, double dx, double dy) {
  gboolean inside = rect_contains(self->viewport.rect, self->pointer);
  if (inside)
    zoom_about(self, self->pointer, pow(1.2, -CLAMP(dy, -3, 3)));
  return inside;
}

static void on_drag_begin(SaddlePlotView *self, double x, double y, GtkGesture *gesture) {
  gtk_widget_grab_focus(GTK_WIDGET(self));
  const Handle *handle = handle_at(self, (Point){x, y});

  self->drag.moved = FALSE;
  self->drag.viewport = self->viewport;
  self->drag.start = (Point){x, y};
  gboolean in_main = handle || rect_contains(self->viewport.rect, self->drag.start);
  const Plot *plot = !in_main && self->figure && self->figure->paired
                         ? self->figure->plots->pdata[1]
                         : main_plot(self);
  gboolean turnable = plot && plot->turnable;
  self->drag.handle = handle     ? *handle
                      : turnable ? (Handle){HANDLE_TURN, plot->turn}
                                 : (Handle){NO_HANDLE};
  if (shows_surface(self))
    self->drag.handle = (Handle){HANDLE_TURN, self->turn};
  gboolean in_plot = in_main || turnable;
  self->drag.button =
      in_plot ? gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) : 0;
}

static void on_drag_update(SaddlePlotView *self, double dx, double dy) {
  const Viewport *start = &self->drag.viewport;
  if (self->drag.button != GDK_BUTTON_PRIMARY ||
      (!self->drag.moved && hypot(dx, dy) < DRAG_THRESHOLD))
    return;
  self->drag.moved = TRUE;
  if (self->drag.handle.id == HANDLE_TURN) {
    Point from = self->drag.handle.at,
          turn = {remainder(round(from.x + dx / 2), 360), CLAMP(round(from.y + dy / 2), -90, 90)};
    if (shows_surface(self))
      self->turn = turn;
    else
      g_signal_emit(self, signals[DRAGGED], 0, &self->drag.handle, turn.x, turn.y);
    repaint(self);
    return;
  }
  if (self->drag.handle.id == NO_HANDLE) {
    pan_from(self, start, (Point){dx, dy});
    return;
  }
  saddle_plot_view_hold(self);
  Point from = viewport_to_pixel(start, self->drag.handle.at);

  Point p = snapped(start, rect_clamp(start->rect, (Point){from.x + dx, from.y + dy}));
  g_signal_emit(self, signals[DRAGGED], 0, &self->drag.handle, p.x, p.y);
}

static void on_drag_end(SaddlePlotView *self) {
  if (self->drag.handle.id != NO_HANDLE && self->drag.moved)
    g_signal_emit(self, signals[DROPPED], 0);
  if (self->drag.moved || !self->drag.button || shows_surface(self))
    return;
  Point at = snapped(&self->viewport, self->drag.start);
  g_signal_emit(self, signals[CLICKED], 0, self->drag.handle.id, at.x, at.y, self->drag.button);
}

static void on_motion_frame(double share, gpointer data) {
  SaddlePlotView *self = data;
  if (self->motion)
    motion_apply(self->motion, share);
  repaint(self);
}

void saddle_plot_view_set_figure(SaddlePlotView *self, Figure *figure, gboolean animated) {
  g_clear_pointer(&self->motion, g_array_unref);
  if (animated && self->figure)
    self->motion = motion_between(main_plot(self), figure->plots->pdata[0]);
  figure_free(self->figure);
  self->figure = figure;
  repaint(self);
  if (self->motion) /* libadwaita skips to its end when the desktop wants no animation */
    adw_animation_play(self->animation);
}

void saddle_plot_view_magnify(SaddlePlotView *self, double factor) {
  self->magnification = factor;
  repaint(self);
}

void saddle_plot_view_raise(SaddlePlotView *self, gboolean raised) {
  self->raised = raised;
  repaint(self);
}

const Figure *saddle_plot_view_get_figure(SaddlePlotView *self) {
  return self->figure;
}

void saddle_plot_view_hold(SaddlePlotView *self) {
  self->hurried = TRUE;
  self->view = self->viewport.bounds;
  set_own_view(self, TRUE);
}

int saddle_plot_view_get_hovered(SaddlePlotView *self) {
  const Handle *handle = handle_at(self, self->pointer);
  return handle ? handle->id : NO_HANDLE;
}

void saddle_plot_view_fit(SaddlePlotView *self) {
  set_own_view(self, FALSE);
  repaint(self);
}

void saddle_plot_view_zoom(SaddlePlotView *self, double factor) {
  Rect r = self->viewport.rect;
  zoom_about(self, (Point){r.x + r.width / 2, r.y + r.height / 2}, factor);
}

void saddle_plot_view_pan(SaddlePlotView *self, Point by) {
  pan_from(self, &self->viewport, by);
}

const Viewport *saddle_plot_view_get_viewport(SaddlePlotView *self) {
  return &self->viewport;
}

GBytes *saddle_plot_view_export(SaddlePlotView *self, ImageFormat format) {
  g_autoptr(Figure) surface = surface_now(self);
  Page page = page_of(self);
  page.view = surface ? NULL : page.view;
  return self->figure ? figure_export(surface ? surface : self->figure, format, page,
                                      format == IMAGE_PNG ? EXPORT_ZOOM : 1)
                      : NULL;
}

static void dispose(GObject *object) {
  g_clear_pointer(&SADDLE_PLOT_VIEW(object)->motion, g_array_unref);
  g_clear_object(&SADDLE_PLOT_VIEW(object)->animation);
  g_clear_handle_id(&SADDLE_PLOT_VIEW(object)->rest, g_source_remove);
  G_OBJECT_CLASS(saddle_plot_view_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  SaddlePlotView *self = SADDLE_PLOT_VIEW(object);
  figure_free(self->figure);
  painter_free(self->painter);
  g_clear_pointer(&self->picture, gsk_render_node_unref);
  G_OBJECT_CLASS(saddle_plot_view_parent_class)->finalize(object);
}

static void saddle_plot_view_class_init(SaddlePlotViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  GType type = G_TYPE_FROM_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  G_OBJECT_CLASS(class)->dispose = dispose;
  widget_class->snapshot = snapshot;
  gtk_widget_class_set_css_name(widget_class, "plot");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  signals[DRAGGED] = signal_new("dragged", type, 3, G_TYPE_POINTER, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
  signals[VIEW_CHANGED] = signal_new("view-changed", type, 1, G_TYPE_BOOLEAN);
  signals[CLICKED] =
      signal_new("clicked", type, 4, G_TYPE_INT, G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_UINT);
  signals[DROPPED] = signal_new("dropped", type, 0);
}

static void saddle_plot_view_init(SaddlePlotView *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  self->painter = painter_new();
  self->pointer = (Point){NAN, NAN};
  self->magnification = 1;
  self->turn = (Point){60, 32};
  self->animation =
      adw_timed_animation_new(widget, 0, 1, MOTION_MILLISECONDS,
                              adw_callback_animation_target_new(on_motion_frame, self, NULL));
  self->viewport = viewport_fit((Rect){0}, (Bounds){0, 1, 0, 1}, FALSE);
  gtk_widget_set_focusable(widget, TRUE);
  style_follow(widget);

  GtkEventController *motion = gtk_event_controller_motion_new();
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
  gtk_widget_add_controller(widget, motion);
  GtkEventController *scroll =
      gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
  gtk_widget_add_controller(widget, scroll);
  GtkGesture *drag = gtk_gesture_drag_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
  g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
}
