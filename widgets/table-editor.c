#include "widgets/table-editor.h"

#include "widgets/style.h"

enum { MOST_ROWS_IN_VIEW = 7, LEAST_ENTRY_WIDTH = 72 };
enum { EDITED, DELETED, PASTE, SIGNALS };
static guint signals[SIGNALS];

struct _SaddleTableEditor {
  GtkWidget parent;
  SaddleSheet *sheet;
  GtkWidget *scroller, *entry;
  SheetSource source;
  CellText text;
  int row, column;  /* being edited */
  gboolean filling; /* a cell was left by Tab, so that Tab goes on from cell to cell */
};

G_DEFINE_FINAL_TYPE(SaddleTableEditor, saddle_table_editor, GTK_TYPE_WIDGET)

static gboolean on_place_entry(SaddleTableEditor *self, GtkWidget *entry, GdkRectangle *place) {
  int width = gtk_widget_get_width(GTK_WIDGET(self)), least_height;
  gtk_widget_measure(entry, GTK_ORIENTATION_VERTICAL, -1, &least_height, NULL, NULL, NULL);
  *place = saddle_sheet_get_cursor(self->sheet);
  place->width = MAX(place->width, LEAST_ENTRY_WIDTH);
  place->height = MAX(place->height, least_height);
  place->x = MAX(MIN(place->x, width - place->width), 0);
  return TRUE;
}

/* With `typed` the cell's text is replaced by it. */
static gboolean begin(SaddleTableEditor *self, const char *typed) {
  self->row = saddle_sheet_get_current(self->sheet);
  self->column = saddle_sheet_get_column(self->sheet);
  gboolean inside = self->row < self->source.rows && self->column < self->source.columns;
  g_autofree char *text = inside ? self->text(self->source.data, self->row, self->column) : NULL;
  if (!text)
    return FALSE;
  gtk_editable_set_text(GTK_EDITABLE(self->entry), typed ? typed : text);
  gtk_widget_set_visible(self->entry, TRUE);
  gtk_widget_grab_focus(self->entry);
  if (typed)
    gtk_editable_set_position(GTK_EDITABLE(self->entry), -1);
  return TRUE;
}

static void end(SaddleTableEditor *self, gboolean keep) {
  if (!gtk_widget_get_visible(self->entry))
    return;
  gtk_widget_set_visible(self->entry, FALSE);
  if (keep)
    g_signal_emit(self, signals[EDITED], 0, self->row, self->column,
                  gtk_editable_get_text(GTK_EDITABLE(self->entry)));
}

/* Turning to another window is not leaving the cell. */
static void on_entry_left(SaddleTableEditor *self) {
  GtkRoot *window = gtk_widget_get_root(self->entry);
  GtkWidget *focus = window ? gtk_root_get_focus(window) : NULL;
  if (!focus || !gtk_widget_is_ancestor(focus, self->entry))
    end(self, TRUE);
}

/* FALSE at either end of the table. */
static gboolean move_across(SaddleTableEditor *self, int right) {
  int row = saddle_sheet_get_current(self->sheet),
      column = saddle_sheet_get_column(self->sheet) + right;
  int down = (column == self->source.columns) - (column < 1 && row > 0);
  if (row + down == self->source.rows || (column < 1 && !down))
    return FALSE;
  saddle_sheet_set_current(self->sheet, row + down);
  saddle_sheet_set_column(self->sheet, down > 0 ? 1 : down < 0 ? self->source.columns - 1 : column);
  return TRUE;
}

static int tab_direction(guint key) {
  return (key == GDK_KEY_Tab) - (key == GDK_KEY_ISO_Left_Tab);
}

static gboolean on_entry_key(SaddleTableEditor *self, guint key) {
  gboolean enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_Down;
  int down = enter - (key == GDK_KEY_Up), right = tab_direction(key);
  if (!down && !right && key != GDK_KEY_Escape)
    return FALSE;
  end(self, key != GDK_KEY_Escape);
  gtk_widget_grab_focus(GTK_WIDGET(self->sheet));
  saddle_sheet_set_current(self->sheet, CLAMP(self->row + down, -1, self->source.rows - 1));
  saddle_sheet_set_column(self->sheet, self->column);
  self->filling = right && move_across(self, right);
  if (right && !self->filling)
    gtk_widget_child_focus(GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(self))),
                           right > 0 ? GTK_DIR_TAB_FORWARD : GTK_DIR_TAB_BACKWARD);
  return TRUE;
}

static gboolean on_sheet_key(SaddleTableEditor *self, guint key, guint code,
                             GdkModifierType modifiers) {
  gunichar c = gdk_keyval_to_unicode(key);
  char typed[8] = {0};
  g_unichar_to_utf8(c, typed);
  if (tab_direction(key) || key == GDK_KEY_Escape)
    return self->filling =
               self->filling && tab_direction(key) && move_across(self, tab_direction(key));
  if (modifiers & GDK_CONTROL_MASK && g_unichar_tolower(c) == 'v')
    g_signal_emit(self, signals[PASTE], 0);
  else if (key == GDK_KEY_Delete)
    g_signal_emit(self, signals[DELETED], 0, saddle_sheet_get_current(self->sheet));
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_F2)
    return begin(self, NULL);
  else
    return !(modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) && g_unichar_isgraph(c) &&
           begin(self, typed);
  return TRUE;
}

static void on_activated(SaddleTableEditor *self) {
  begin(self, NULL);
}

void saddle_table_editor_set_source(SaddleTableEditor *self, SheetSource source, CellText text) {
  end(self, FALSE);
  gboolean first = self->source.columns == 0;
  source.cursor = TRUE;
  self->source = source;
  self->text = text;
  saddle_sheet_set_source(self->sheet, source);
  saddle_sheet_set_current(self->sheet,
                           MIN(saddle_sheet_get_current(self->sheet), source.rows - 1));
  saddle_sheet_set_column(self->sheet, first ? 1 : saddle_sheet_get_column(self->sheet));
  int pitch = saddle_sheet_get_cursor(self->sheet).height;
  gtk_scrolled_window_set_min_content_height(GTK_SCROLLED_WINDOW(self->scroller),
                                             pitch * (MIN(source.rows, MOST_ROWS_IN_VIEW) + 1) + 4);
}

SaddleSheet *saddle_table_editor_get_sheet(SaddleTableEditor *self) {
  return self->sheet;
}

GtkWidget *saddle_table_editor_new(const char *name) {
  SaddleTableEditor *self = g_object_new(SADDLE_TYPE_TABLE_EDITOR, NULL);
  accessible_name(self->sheet, name);
  gtk_widget_set_name(GTK_WIDGET(self->sheet), name);
  return GTK_WIDGET(self);
}

static SaddleTableEditor *editor_in_use(GtkRoot *window) {
  GtkWidget *focus = gtk_root_get_focus(window);
  SaddleTableEditor *self =
      focus ? SADDLE_TABLE_EDITOR(gtk_widget_get_ancestor(focus, SADDLE_TYPE_TABLE_EDITOR)) : NULL;
  return self && gtk_widget_get_visible(self->entry) && GTK_IS_EDITABLE(focus) ? self : NULL;
}

Typing table_editor_get_typing(GtkRoot *window) {
  SaddleTableEditor *self = editor_in_use(window);
  return self ? (Typing){gtk_widget_get_name(GTK_WIDGET(self->sheet)), self->row, self->column,
                         gtk_editable_get_text(GTK_EDITABLE(self->entry))}
              : (Typing){NULL};
}

void table_editor_finish_typing(GtkRoot *window) {
  SaddleTableEditor *self = editor_in_use(window);
  if (!self)
    return;
  end(self, TRUE);
  gtk_widget_grab_focus(GTK_WIDGET(self->sheet));
}

static gboolean holds_editor(GtkWidget *widget) {
  gboolean holds = SADDLE_IS_TABLE_EDITOR(widget);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    holds |= holds_editor(child);
  return holds;
}

void table_editor_reveal(GtkWidget *widget) {
  if (GTK_IS_EXPANDER(widget) && holds_editor(gtk_expander_get_child(GTK_EXPANDER(widget))))
    gtk_expander_set_expanded(GTK_EXPANDER(widget), TRUE);
}

gboolean table_editor_resume_typing(GtkWidget *widget, Typing typing) {
  table_editor_reveal(widget);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (table_editor_resume_typing(child, typing))
      return TRUE;
  SaddleTableEditor *self = SADDLE_IS_TABLE_EDITOR(widget) ? SADDLE_TABLE_EDITOR(widget) : NULL;
  if (!self || !g_str_equal(gtk_widget_get_name(GTK_WIDGET(self->sheet)), typing.table))
    return FALSE;
  saddle_sheet_set_current(self->sheet, CLAMP(typing.row, -1, self->source.rows - 1));
  saddle_sheet_set_column(self->sheet, typing.column);
  return begin(self, typing.text);
}

typedef struct {
  GtkWidget *widget;
  void (*pasted)(GtkWidget *widget, const char *text);
} Paste;

static void on_clipboard(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autofree Paste *paste = data;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  if (text && gtk_widget_get_realized(paste->widget))
    paste->pasted(paste->widget, text);
  g_object_unref(paste->widget);
}

void clipboard_read(GtkWidget *widget, void (*pasted)(GtkWidget *widget, const char *text)) {
  Paste paste = {g_object_ref(widget), pasted};
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(widget), NULL, on_clipboard,
                                g_memdup2(&paste, sizeof paste));
}

static void dispose(GObject *object) {
  SaddleTableEditor *self = SADDLE_TABLE_EDITOR(object);
  if (gtk_widget_get_first_child(GTK_WIDGET(self)))
    end(self, FALSE);
  remove_children(GTK_WIDGET(self));
  G_OBJECT_CLASS(saddle_table_editor_parent_class)->dispose(object);
}

static void saddle_table_editor_class_init(SaddleTableEditorClass *class) {
  GType type = G_TYPE_FROM_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_layout_manager_type(GTK_WIDGET_CLASS(class), GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "tableeditor");
  signals[EDITED] = signal_new("edited", type, 3, G_TYPE_INT, G_TYPE_INT, G_TYPE_STRING);
  signals[DELETED] = signal_new("deleted", type, 1, G_TYPE_INT);
  signals[PASTE] = signal_new("paste", type, 0);
}

static void saddle_table_editor_init(SaddleTableEditor *self) {
  self->sheet = g_object_new(SADDLE_TYPE_SHEET, NULL);
  self->scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->sheet, NULL);
  self->entry =
      g_object_new(GTK_TYPE_ENTRY, "visible", FALSE, "width-chars", 1, "enable-undo", FALSE, NULL);
  accessible_name(self->entry, "Cell");
  GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", self->scroller, NULL);
  gtk_overlay_add_overlay(GTK_OVERLAY(overlay), self->entry);
  gtk_widget_set_parent(overlay, GTK_WIDGET(self));
  saddle_sheet_set_current(self->sheet, 0);
  g_signal_connect_swapped(overlay, "get-child-position", G_CALLBACK(on_place_entry), self);
  g_signal_connect(self->sheet, "picked", G_CALLBACK(saddle_sheet_set_current), NULL);
  g_signal_connect_swapped(self->sheet, "activated", G_CALLBACK(on_activated), self);
  on_keys(GTK_WIDGET(self->sheet), G_CALLBACK(on_sheet_key), self);
  gtk_event_controller_set_propagation_phase(on_keys(self->entry, G_CALLBACK(on_entry_key), self),
                                             GTK_PHASE_CAPTURE);
  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_entry_left), self);
  gtk_widget_add_controller(self->entry, focus);
}
