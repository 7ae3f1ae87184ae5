#include "widgets/sheet.h"

#include "widgets/nodes.h"
#include "widgets/palette.h"
#include "widgets/style.h"
#include "widgets/typeset.h"

#include <math.h>

enum { COLUMN_GAP = 9, MEASURED_ROWS = 12, MEASURED_COLUMNS = 16, SHRINKS = 25, SCROLLBAR = 9 };
enum { PROP_HADJUSTMENT = 1, PROP_VADJUSTMENT, PROP_HSCROLL_POLICY, PROP_VSCROLL_POLICY };
#define LEAST_SHRINK 0.84
static guint picked_signal, activated_signal;

struct _SaddleSheet {
  GtkWidget parent;
  SheetSource source;
  GtkAdjustment *scroll[2]; /* by GtkOrientation */
  double *widths;           /* NULL until measured */
  double slack;             /* spare width for each column */
  double shrink;            /* so that as many whole columns as possible are in view */
  int current, column;
  int faulty_row, faulty_column;
  gboolean reveal; /* scroll to the current row at the next allocation */
};

G_DEFINE_FINAL_TYPE_WITH_CODE(SaddleSheet, saddle_sheet, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

static double text_size(SaddleSheet *self) {
  return 0.9 * style_text_size(GTK_WIDGET(self));
}

static double row_height(SaddleSheet *self) {
  return round(1.75 * text_size(self));
}

static double scrolled(SaddleSheet *self, GtkOrientation orientation) {
  return self->scroll[orientation] ? round(gtk_adjustment_get_value(self->scroll[orientation])) : 0;
}

static Box *cell_box(SaddleSheet *self, int row, int column) {
  g_autofree char *tex = self->source.cell(self->source.data, row, column);
  double size = self->shrink * text_size(self) * (row < 0 ? 1.1 : 1);
  return typeset(tex,
                 (Type){size, row < 0 || (row == self->current && !self->source.cursor), row >= 0});
}

/* From the first and last rows. A wider cell in between is drawn smaller. */
static void measure_columns(SaddleSheet *self) {
  int rows = self->source.rows;
  self->shrink = 1;
  self->widths = g_new0(double, self->source.columns + 1);
  for (int column = 0; column < self->source.columns; column++) {
    for (int row = -1; row < rows && column < MEASURED_COLUMNS; row++) {
      row = row == MEASURED_ROWS ? MAX(row, rows - MEASURED_ROWS / 2) : row;
      g_autoptr(Box) box = cell_box(self, row, column);
      self->widths[column] = fmax(self->widths[column], ceil(box->width) + COLUMN_GAP);
    }
    if (column >= MEASURED_COLUMNS)
      self->widths[column] = 6 * text_size(self);
  }
}

static double left_of(SaddleSheet *self, int column) {
  double x = 0;
  for (int j = 0; self->widths && j < MIN(column, self->source.columns); j++)
    x += self->widths[j] * self->shrink + self->slack;
  return x;
}

GdkRectangle saddle_sheet_get_cursor(SaddleSheet *self) {
  double left = left_of(self, self->column), pitch = row_height(self);
  double top = self->current < 0
                   ? 0
                   : (self->current + 1) * pitch - scrolled(self, GTK_ORIENTATION_VERTICAL);
  return (GdkRectangle){(int)(left - scrolled(self, GTK_ORIENTATION_HORIZONTAL)) + 3, (int)top,
                        (int)(left_of(self, self->column + 1) - left), (int)pitch};
}

static void configure(GtkAdjustment *scroll, double value, double extent, double page,
                      double step) {
  if (scroll)
    gtk_adjustment_configure(scroll, value, 0, fmax(extent, page), step, 0.9 * page, page);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  SaddleSheet *self = SADDLE_SHEET(widget);
  if (!self->widths)
    measure_columns(self);
  double total = 3, pitch = row_height(self), top = scrolled(self, GTK_ORIENTATION_VERTICAL);
  /* The columns in view are whole, and keep clear of the scrollbar. */
  double room = width - ((self->source.rows + 1) * pitch > height ? SCROLLBAR : 0), fitting = 0;
  int count = 0;
  for (int column = 0; column < self->source.columns; column++) {
    total += self->widths[column];
    fitting = LEAST_SHRINK * total <= room ? total : fitting;
    count += LEAST_SHRINK * total <= room;
  }
  self->shrink = count > 0 ? fmin(floor(SHRINKS * room / fitting) / SHRINKS, 1) : 1;
  self->slack = count > 0 ? (room - self->shrink * fitting) / count : 0;
  double page = fmax(floor(height / pitch) - 1, 1) * pitch; /* whole rows, under the header */
  if (self->reveal)                                         /* with a neighbour on each side */
    top = fmax(fmin(top, (self->current - 1) * pitch),
               fmin((self->current + 2) * pitch - page, self->current * pitch));
  double left = scrolled(self, GTK_ORIENTATION_HORIZONTAL);
  if (self->reveal && self->source.cursor)
    left =
        fmin(fmax(left, left_of(self, self->column + 1) + 3 - width), left_of(self, self->column));
  self->reveal = FALSE;
  configure(self->scroll[GTK_ORIENTATION_HORIZONTAL], left,
            count < self->source.columns ? left_of(self, self->source.columns) + width - room
                                         : width,
            width, 40);
  configure(self->scroll[GTK_ORIENTATION_VERTICAL], top, self->source.rows * pitch, page, pitch);
}

static void draw_row(SaddleSheet *self, cairo_t *cr, int row, double y) {
  double width = gtk_widget_get_width(GTK_WIDGET(self)), pitch = row_height(self);
  gboolean current = row >= 0 && row == self->current && !self->source.cursor,
           dark = style_is_dark();
  if (current || row < 0) {
    set_ink(cr, current ? INK_ACCENT : INK_RULE, dark, current ? 0.14 : 0.7);
    cairo_rectangle(cr, 0, current ? y : y + pitch - 1, width, current ? pitch : 1);
    cairo_fill(cr);
  }
  if (row >= 0 && row == self->faulty_row) {
    double left = left_of(self, self->faulty_column);
    set_ink(cr, INK_BAD, dark, 0.28);
    cairo_rectangle(cr, left + 3 - scrolled(self, GTK_ORIENTATION_HORIZONTAL), y,
                    left_of(self, self->faulty_column + 1) - left, pitch);
    cairo_fill(cr);
  }
  set_ink(cr,
          current                                        ? INK_ACCENT
          : self->source.timeline && row > self->current ? INK_DIM
                                                         : INK_TEXT,
          dark, 1);
  double x = -scrolled(self, GTK_ORIENTATION_HORIZONTAL);
  for (int column = 0; column < self->source.columns && x < width; column++) {
    x += self->widths[column] * self->shrink + self->slack;
    if (x < 0 || (x > width && scrolled(self, GTK_ORIENTATION_HORIZONTAL) == 0 && column > 0))
      continue;
    g_autoptr(Box) box = cell_box(self, row, column);
    double room = self->widths[column] * self->shrink + self->slack - COLUMN_GAP / 3.0;
    box_scale(box, fmin(room / box->width, 1));
    box_draw(box, cr, round(x - box->width), y + round(0.7 * pitch));
  }
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  SaddleSheet *self = SADDLE_SHEET(widget);
  if (!self->widths)
    return;
  double pitch = row_height(self), top = scrolled(self, GTK_ORIENTATION_VERTICAL);
  double height = gtk_widget_get_height(widget);
  cairo_t *cr = snapshot_cairo(widget, snapshot);
  GdkRectangle cursor = saddle_sheet_get_cursor(self);
  if (self->source.cursor && (self->current < 0 || cursor.y >= pitch) &&
      gtk_widget_is_focus(widget)) {
    set_ink(cr, INK_BLUE, style_is_dark(), 1);
    cairo_rectangle(cr, cursor.x + 1, cursor.y + 1, cursor.width - 2, cursor.height - 2);
    cairo_stroke(cr);
  }
  draw_row(self, cr, -1, 0);
  cairo_rectangle(cr, 0, pitch, gtk_widget_get_width(widget), floor(height / pitch - 1) * pitch);
  cairo_clip(cr);
  for (int row = (int)(top / pitch); row < self->source.rows && row * pitch - top < height; row++)
    draw_row(self, cr, row, (row + 1) * pitch - top);
  cairo_destroy(cr);
}

static void pick(SaddleSheet *self, int row) {
  if (row >= (self->source.cursor ? -1 : 0) && row < self->source.rows)
    g_signal_emit(self, picked_signal, 0, row);
}

static void on_pressed(SaddleSheet *self, int presses, double x, double y) {
  gtk_widget_grab_focus(GTK_WIDGET(self));
  int column = 0;
  while (column + 1 < self->source.columns &&
         left_of(self, column + 1) + 3 < x + scrolled(self, GTK_ORIENTATION_HORIZONTAL))
    column++;
  self->column = column;
  pick(self, y < row_height(self)
                 ? -1
                 : (int)((y + scrolled(self, GTK_ORIENTATION_VERTICAL)) / row_height(self)) - 1);
  if (presses == 2)
    g_signal_emit(self, activated_signal, 0);
}

static gboolean on_key(SaddleSheet *self, guint key) {
  if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    pick(self, self->current + (key == GDK_KEY_Up ? -1 : 1));
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    pick(self, key == GDK_KEY_Home ? 0 : self->source.rows - 1);
  else if ((key == GDK_KEY_Left || key == GDK_KEY_Right) && self->source.cursor)
    saddle_sheet_set_column(self, self->column + (key == GDK_KEY_Left ? -1 : 1));
  else
    return FALSE;
  return TRUE;
}

int saddle_sheet_get_column(SaddleSheet *self) {
  return self->column;
}

void saddle_sheet_set_column(SaddleSheet *self, int column) {
  self->column = CLAMP(column, 0, MAX(self->source.columns - 1, 0));
  saddle_sheet_set_current(self, self->current);
}

void saddle_sheet_set_source(SaddleSheet *self, SheetSource source) {
  self->source = source;
  g_clear_pointer(&self->widths, g_free);
  /* A scrollbar may come or go, which GTK only copes with while it allocates the ancestors too. */
  gtk_widget_queue_resize(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void describe_current(SaddleSheet *self) {
  g_autoptr(GString) tex = g_string_new(NULL);
  gboolean shown = self->current >= 0 && self->current < self->source.rows;
  for (int column = 0; shown && column < MIN(self->source.columns, MEASURED_COLUMNS); column++) {
    g_autofree char *header = self->source.cell(self->source.data, -1, column);
    g_autofree char *cell = self->source.cell(self->source.data, self->current, column);
    g_string_append_printf(tex, "%s %s; ", header, cell);
  }
  g_autofree char *text = tex_to_text(tex->str);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                 -1);
}

void saddle_sheet_set_current(SaddleSheet *self, int row) {
  self->current = row;
  self->reveal = row >= 0;
  describe_current(self);
  gtk_widget_queue_allocate(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void saddle_sheet_set_fault(SaddleSheet *self, int row, int column) {
  self->faulty_row = row;
  self->faulty_column = column;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

int saddle_sheet_get_current(SaddleSheet *self) {
  return self->current;
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  if (id <= PROP_VADJUSTMENT)
    g_value_set_object(value, SADDLE_SHEET(object)->scroll[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  if (id > PROP_VADJUSTMENT)
    return;
  GtkAdjustment **scroll = &SADDLE_SHEET(object)->scroll[id - PROP_HADJUSTMENT];
  if (g_set_object(scroll, g_value_get_object(value)) && *scroll)
    g_signal_connect_object(*scroll, "value-changed", G_CALLBACK(gtk_widget_queue_draw), object,
                            G_CONNECT_SWAPPED);
}

static void finalize(GObject *object) {
  SaddleSheet *self = SADDLE_SHEET(object);
  g_clear_object(&self->scroll[0]);
  g_clear_object(&self->scroll[1]);
  g_free(self->widths);
  G_OBJECT_CLASS(saddle_sheet_parent_class)->finalize(object);
}

static void saddle_sheet_class_init(SaddleSheetClass *class) {
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  object_class->get_property = get_property;
  object_class->set_property = set_property;
  object_class->finalize = finalize;
  widget_class->size_allocate = size_allocate;
  widget_class->snapshot = snapshot;
  g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  gtk_widget_class_set_css_name(widget_class, "sheet");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_TABLE);
  activated_signal = signal_new("activated", G_TYPE_FROM_CLASS(class), 0);
  picked_signal = signal_new("picked", G_TYPE_FROM_CLASS(class), 1, G_TYPE_INT);
}

static void saddle_sheet_init(SaddleSheet *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  self->current = self->faulty_row = -1;
  gtk_widget_set_focusable(widget, TRUE);
  style_follow(widget);
  g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
  GtkGesture *click = gtk_gesture_click_new();
  g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
  on_keys(widget, G_CALLBACK(on_key), self);
}
