#include "ui/frame/axes-bar.h"

#include "widgets/style.h"

struct _SaddleAxesBar {
  GtkBox parent;
  SaddleModel *model;
  GtkStringList *names;
  GtkDropDown *choice[2];
  int axes[2];
  gboolean showing;
};

G_DEFINE_FINAL_TYPE(SaddleAxesBar, saddle_axes_bar, GTK_TYPE_BOX)

static gboolean has_names(SaddleAxesBar *self, const GPtrArray *names) {
  gboolean same = g_list_model_get_n_items(G_LIST_MODEL(self->names)) == names->len;
  for (guint i = 0; same && i < names->len; i++)
    same = g_str_equal(gtk_string_list_get_string(self->names, i), names->pdata[i]);
  return same;
}

static void on_chosen(SaddleAxesBar *self, GParamSpec *property, GtkDropDown *choice) {
  if (self->showing || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  int i = choice == self->choice[1], chosen = (int)gtk_drop_down_get_selected(choice);
  if (self->axes[!i] == chosen) /* picking the other axis swaps the two */
    self->axes[!i] = self->axes[i];
  self->axes[i] = chosen;
  g_autofree char *value =
      g_strdup_printf(self->axes[1] < 0 ? "%d" : "[%d %d]", self->axes[0] + 1, self->axes[1] + 1);
  saddle_model_set(self->model, "axes", value, self);
  saddle_model_set(self->model, "view", NULL, self);
}

/* Most figures never need them. */
static void add_choices(SaddleAxesBar *self) {
  for (int i = 0; i < 2; i++) {
    self->choice[i] = g_object_new(GTK_TYPE_DROP_DOWN, "model", self->names, NULL);
    accessible_name(self->choice[i], i == 0 ? "Horizontal axis" : "Vertical axis");
    gtk_box_append(GTK_BOX(self), gtk_label_new(i == 0 ? "Across" : "Up"));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->choice[i]));
    g_signal_connect_swapped(self->choice[i], "notify::selected", G_CALLBACK(on_chosen), self);
  }
}

void saddle_axes_bar_show(SaddleAxesBar *self, const Figure *figure) {
  const GPtrArray *names = figure->coordinates;
  self->showing = TRUE;
  if (names->len > 0 && !self->choice[0])
    add_choices(self);
  if (!has_names(self, names)) {
    g_autofree const char **list = g_new0(const char *, names->len + 1);
    for (guint i = 0; i < names->len; i++)
      list[i] = names->pdata[i];
    gtk_string_list_splice(self->names, 0, g_list_model_get_n_items(G_LIST_MODEL(self->names)),
                           list);
  }
  for (int i = 0; i < 2 && names->len > 0; i++) {
    self->axes[i] = figure->axes[i];
    gtk_drop_down_set_selected(self->choice[i], MAX(figure->axes[i], 0));
    gtk_widget_set_visible(GTK_WIDGET(self->choice[i]), figure->axes[i] >= 0);
    gtk_widget_set_visible(gtk_widget_get_prev_sibling(GTK_WIDGET(self->choice[i])),
                           figure->axes[i] >= 0);
  }
  self->showing = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(self), names->len > 0);
}

void saddle_axes_bar_bind(SaddleAxesBar *self, SaddleModel *model) {
  self->model = model;
}

static void finalize(GObject *object) {
  g_object_unref(SADDLE_AXES_BAR(object)->names);
  G_OBJECT_CLASS(saddle_axes_bar_parent_class)->finalize(object);
}

static void saddle_axes_bar_class_init(SaddleAxesBarClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "axesbar");
}

static void saddle_axes_bar_init(SaddleAxesBar *self) {
  self->names = gtk_string_list_new(NULL);
  g_object_set(self, "spacing", 8, "visible", FALSE, "halign", GTK_ALIGN_CENTER, NULL);
}
