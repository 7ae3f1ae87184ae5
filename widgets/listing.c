#include "widgets/listing.h"

#include "widgets/formula.h"
#include "widgets/style.h"

struct _SaddleListing {
  GtkBox parent;
  GStrv lines;
};

G_DEFINE_FINAL_TYPE(SaddleListing, saddle_listing, GTK_TYPE_BOX)

gboolean saddle_listing_set_lines(SaddleListing *self, const char *const *lines) {
  if (self->lines && g_strv_equal((const char *const *)self->lines, lines))
    return FALSE;
  g_strfreev(self->lines);
  self->lines = g_strdupv((GStrv)lines);
  remove_children(GTK_WIDGET(self));
  for (int i = 0; lines[i]; i++) {
    g_autofree char *digits = g_strdup_printf("%d", i + 1);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    GtkWidget *number =
        g_object_new(GTK_TYPE_LABEL, "label", digits, "valign", GTK_ALIGN_START, NULL);
    GtkWidget *formula = saddle_formula_new(lines[i]);
    gtk_widget_add_css_class(number, "numeric");
    gtk_widget_set_hexpand(formula, TRUE);
    gtk_box_append(GTK_BOX(row), number);
    gtk_box_append(GTK_BOX(row), formula);
    gtk_box_append(GTK_BOX(self), row);
  }
  return TRUE;
}

void saddle_listing_light(SaddleListing *self, int line) {
  GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self));
  for (int i = 0; row; row = gtk_widget_get_next_sibling(row), i++)
    (i == line ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(row, "lit");
}

static void finalize(GObject *object) {
  g_strfreev(SADDLE_LISTING(object)->lines);
  G_OBJECT_CLASS(saddle_listing_parent_class)->finalize(object);
}

static void saddle_listing_class_init(SaddleListingClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "listing");
}

static void saddle_listing_init(SaddleListing *self) {
  gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}
