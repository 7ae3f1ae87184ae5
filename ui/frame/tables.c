#include "ui/frame/tables.h"

#include "widgets/sheet.h"
#include "widgets/style.h"

enum { MOST_TABS = 3 };
enum { ROW_PICKED, POINT_PICKED, KEY_PICKED, SIGNALS };
static guint signals[SIGNALS];

struct _SaddleTables {
  GtkBox parent;
  GtkWidget *title, *tab_bar;
  GtkToggleButton *tabs[MOST_TABS]; /* the iterations, then the listings */
  SaddleSheet *sheet;
  const Solution *solution;
  int row, point;
};

G_DEFINE_FINAL_TYPE(SaddleTables, saddle_tables, GTK_TYPE_BOX)

static const Listing *listing_of(SaddleTables *self, int tab) {
  gboolean exists = self->solution && tab > 0 && tab <= (int)self->solution->listings->len;
  return exists ? &g_array_index(self->solution->listings, Listing, tab - 1) : NULL;
}

/* NULL for the iterations. */
static const Listing *shown_listing(SaddleTables *self) {
  for (int tab = 1; tab < MOST_TABS; tab++)
    if (gtk_toggle_button_get_active(self->tabs[tab]))
      return listing_of(self, tab);
  return NULL;
}

static gboolean lists_points(const Listing *listing) {
  return listing && listing->points;
}

const Table *saddle_tables_get_shown(SaddleTables *self) {
  return shown_listing(self) ? shown_listing(self)->table
         : self->solution    ? self->solution->table
                             : NULL;
}

void saddle_tables_set_current(SaddleTables *self, int row, int point) {
  const Listing *listing = shown_listing(self);
  self->row = row;
  self->point = MAX(point, -1);
  saddle_sheet_set_current(self->sheet, !listing                ? row
                                        : lists_points(listing) ? self->point
                                        : listing->key          ? listing->current
                                                                : -1);
}

static char *table_text(gconstpointer table, int row, int column) {
  return row < 0 ? table_header(table, column) : table_cell(table, row, column);
}

static void show_tab(SaddleTables *self) {
  const Table *table = saddle_tables_get_shown(self);
  if (!table)
    return;
  saddle_sheet_set_source(self->sheet, (SheetSource){table_rows(table), table_columns(table),
                                                     table_text, table, !shown_listing(self)});
  saddle_tables_set_current(self, self->row, self->point);
}

void saddle_tables_show(SaddleTables *self, const Solution *solution) {
  g_autofree char *title = g_strconcat(solution->class->row_name, "s", NULL);
  self->solution = solution;
  gtk_label_set_text(GTK_LABEL(self->title), title);
  gtk_button_set_label(GTK_BUTTON(self->tabs[0]), title);
  for (int tab = 1; tab < MOST_TABS; tab++) {
    const Listing *listing = listing_of(self, tab);
    if (listing)
      gtk_button_set_label(GTK_BUTTON(self->tabs[tab]), listing->title);
    if (listing && listing->prominent && !gtk_widget_get_visible(GTK_WIDGET(self->tabs[tab])))
      gtk_toggle_button_set_active(self->tabs[tab], TRUE);
    gtk_widget_set_visible(GTK_WIDGET(self->tabs[tab]), listing != NULL);
  }
  if (!shown_listing(self))
    gtk_toggle_button_set_active(self->tabs[0], TRUE);
  gtk_widget_set_visible(self->title, solution->listings->len == 0);
  gtk_widget_set_visible(self->tab_bar, solution->listings->len > 0);
  show_tab(self);
}

void saddle_tables_turn_to_points(SaddleTables *self) {
  for (int tab = 1; tab < MOST_TABS; tab++)
    if (lists_points(listing_of(self, tab)))
      gtk_toggle_button_set_active(self->tabs[tab], TRUE);
  show_tab(self);
}

static void on_picked(SaddleTables *self, int row) {
  const Listing *listing = shown_listing(self);
  if (listing && listing->key)
    g_signal_emit(self, signals[KEY_PICKED], 0, listing->key, row);
  else if (!listing || lists_points(listing))
    g_signal_emit(self, signals[listing ? POINT_PICKED : ROW_PICKED], 0, row);
}

static void saddle_tables_class_init(SaddleTablesClass *class) {
  GType type = G_TYPE_FROM_CLASS(class);
  signals[ROW_PICKED] = signal_new("row-picked", type, 1, G_TYPE_INT);
  signals[POINT_PICKED] = signal_new("point-picked", type, 1, G_TYPE_INT);
  signals[KEY_PICKED] = signal_new("key-picked", type, 2, G_TYPE_STRING, G_TYPE_INT);
}

static void saddle_tables_init(SaddleTables *self) {
  g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, NULL);
  self->title = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL);
  self->tab_bar = g_object_new(GTK_TYPE_BOX, "spacing", 2, "visible", FALSE, NULL);
  gtk_widget_add_css_class(self->title, "heading");
  gtk_widget_add_css_class(self->tab_bar, "tabs");
  for (int tab = 0; tab < MOST_TABS; tab++) {
    self->tabs[tab] =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "has-frame", FALSE, "active", tab == 0, "visible",
                     tab == 0, "group", tab > 0 ? self->tabs[0] : NULL, NULL);
    g_signal_connect_swapped(self->tabs[tab], "clicked", G_CALLBACK(show_tab), self);
    gtk_box_append(GTK_BOX(self->tab_bar), GTK_WIDGET(self->tabs[tab]));
  }
  self->sheet = g_object_new(SADDLE_TYPE_SHEET, "name", "sheet", NULL);
  accessible_name(self->sheet, "Table");
  g_signal_connect_swapped(self->sheet, "picked", G_CALLBACK(on_picked), self);
  gtk_box_append(GTK_BOX(self), self->title);
  gtk_box_append(GTK_BOX(self), self->tab_bar);
  gtk_box_append(GTK_BOX(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->sheet,
                                             "vexpand", TRUE, "min-content-height", 112, NULL));
}
