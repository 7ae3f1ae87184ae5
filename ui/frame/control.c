#include "ui/frame/control.h"

#include "solvers/base/number.h"
#include "solvers/base/tex.h"
#include "solvers/data/records.h"
#include "solvers/input/exercise.h"
#include "solvers/input/text.h"
#include "widgets/style.h"

#include <math.h>

static gboolean same_text(const char *shown, const char *value) {
  g_autofree char *a = g_strstrip(g_strdup(shown));
  g_autofree char *b = g_strstrip(g_strdup(value));
  return g_str_equal(a, b);
}

static gboolean is_logarithmic(const Key *key) {
  return key->slider[0] > 0 && key->slider[1] > 200 * key->slider[0];
}

/* A lone number may have the decimal comma that many keypads give. The exercise gets a point. */
static char *entry_value(const Control *control) {
  char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(control->input)));
  double x;
  gboolean comma = control->key->type == KEY_NUMBER && !strchr(text, '.') &&
                   field_number(text, &x) == WITH_COMMA;
  return comma ? g_strdelimit(text, ",", '.') : text;
}

/* A slider that stands for no number is faint. */
static void follow_entry(Control *control) {
  if (!control->slider)
    return;
  g_autofree char *typed = entry_value(control);
  const char *number = *typed ? typed : gtk_entry_get_placeholder_text(GTK_ENTRY(control->input));
  double x;
  gboolean known = number && literal_parse_number(number, &x, NULL) && !isnan(x);
  if (known)
    gtk_adjustment_set_value(
        control->slider,
        CLAMP(is_logarithmic(control->key) ? log10(fmax(x, 1e-300)) : x, -DBL_MAX, DBL_MAX));
  gtk_widget_set_opacity(gtk_widget_get_prev_sibling(control->input), known ? 1 : 0.35);
}

static void show_entry(Control *control, const char *value, const char *fallback,
                       const Method *method) {
  g_autofree char *line =
      g_strdelimit(g_strdup(value), "\n", control->key->type == KEY_TEXT ? ' ' : ';');
  g_autofree char *shown = entry_value(control);
  if (!same_text(shown, line))
    gtk_editable_set_text(GTK_EDITABLE(control->input), line);
  if (g_strcmp0(gtk_entry_get_placeholder_text(GTK_ENTRY(control->input)), fallback) != 0)
    gtk_entry_set_placeholder_text(GTK_ENTRY(control->input), fallback);
  follow_entry(control);
}

static void on_typed(Control *control) {
  g_autofree char *value = entry_value(control);
  follow_entry(control);
  control->changed(control->owner, value, TRUE);
}

static void on_slid(Control *control) {
  const Key *key = control->key;
  double x = gtk_adjustment_get_value(control->slider);
  x = is_logarithmic(key) ? pow(10, x) : x;
  double resolution = key->type == KEY_INTEGER ? 1
                      : is_logarithmic(key)    ? x / 10
                                               : (key->slider[1] - key->slider[0]) / 50;
  g_autoptr(GString) text = g_string_new(NULL);
  number_append(text, number_snap(x, resolution));
  gtk_editable_set_text(GTK_EDITABLE(control->input), text->str);
}

/* The user's moves come as "change-value"; show_entry() moving the slider must not write back. */
static gboolean on_slider_moved(Control *control, GtkScrollType scroll, double value) {
  gtk_adjustment_set_value(control->slider, value);
  on_slid(control);
  gtk_adjustment_set_value(control->slider, value); /* it does not snap with the text */
  return TRUE;
}

/* The wheel scrolls the form, and must not change whichever value passes under the pointer. */
static void ignore_wheel(GtkWidget *widget) {
  g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
  for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
    g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
    if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
      gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller), GTK_PHASE_NONE);
  }
}

static void add_slider(Control *control, const char *name) {
  const Key *key = control->key;
  double low = is_logarithmic(key) ? log10(key->slider[0]) : key->slider[0];
  double high = is_logarithmic(key) ? log10(key->slider[1]) : key->slider[1];
  double step = key->type == KEY_INTEGER ? 1 : (high - low) / 49;
  control->slider = gtk_adjustment_new(low, low, high, step, step, 0);
  GtkWidget *scale = g_object_new(GTK_TYPE_SCALE, "adjustment", control->slider, "hexpand", TRUE,
                                  "round-digits", -1, NULL);
  accessible_name(scale, name);
  ignore_wheel(scale);
  g_signal_connect_swapped(scale, "change-value", G_CALLBACK(on_slider_moved), control);
  control->widget = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_box_append(GTK_BOX(control->widget), scale);
  gtk_box_append(GTK_BOX(control->widget), control->input);
}

static void build_entry(Control *control, const char *name) {
  const Key *key = control->key;
  int width = key->slider[1] > 0                                         ? 5
              : key->type == KEY_VECTOR || key->type == KEY_EXACT_VECTOR ? 13
                                                                         : 8;
  control->widget = control->input = g_object_new(
      GTK_TYPE_ENTRY, "width-chars", width, "max-width-chars", width, "enable-undo", FALSE, NULL);
  control->wide = key->type == KEY_TEXT || key->type == KEY_MATRIX;
  control->show = show_entry;
  g_signal_connect_swapped(control->input, "changed", G_CALLBACK(on_typed), control);
  if (key->slider[1] > 0)
    add_slider(control, name);
}

void control_underline(const Control *control, int offset) {
  if (!GTK_IS_ENTRY(control->input) ||
      (offset < 0 && !gtk_entry_get_attributes(GTK_ENTRY(control->input))))
    return;
  const char *text = gtk_editable_get_text(GTK_EDITABLE(control->input));
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  gsize at = offset + strspn(text, " ");
  if (offset >= 0 && at < strlen(text) && (text[at] & 0xC0) != 0x80) {
    PangoAttribute *line = pango_attr_underline_new(PANGO_UNDERLINE_DOUBLE);
    line->start_index = at;
    line->end_index = g_utf8_next_char(text + at) - text;
    pango_attr_list_insert(attributes, line);
  }
  gtk_entry_set_attributes(GTK_ENTRY(control->input), offset < 0 ? NULL : attributes);
}

GtkWidget *text_area_new(gboolean code, int most_height, GtkWidget **view) {
  *view = g_object_new(GTK_TYPE_TEXT_VIEW, "monospace", code, "accepts-tab", FALSE, "wrap-mode",
                       GTK_WRAP_WORD_CHAR, "left-margin", 8, "right-margin", 8, "top-margin", 6,
                       "bottom-margin", 6, NULL);
  gtk_text_buffer_set_enable_undo(gtk_text_view_get_buffer(GTK_TEXT_VIEW(*view)), FALSE);
  GtkWidget *area = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", *view, "min-content-height",
                                 most_height, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  gtk_widget_add_css_class(area, "text-area");
  return area;
}

char *text_area_get(GtkWidget *view) {
  char *text;
  g_object_get(gtk_text_view_get_buffer(GTK_TEXT_VIEW(view)), "text", &text, NULL);
  return text;
}

void text_area_show(GtkWidget *view, const char *text) {
  g_autofree char *shown = text_area_get(view);
  if (!same_text(shown, text))
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(view)), text, -1);
}

static void show_lines(Control *control, const char *value, const char *fallback,
                       const Method *method) {
  text_area_show(control->input, value);
}

static void on_lines_typed(Control *control) {
  g_autofree char *text = text_area_get(control->input);
  control->changed(control->owner, text, TRUE);
}

static void build_lines(Control *control) {
  control->widget = text_area_new(!key_is_prose(control->key->name), 88, &control->input);
  control->wide = TRUE;
  control->show = show_lines;
  g_signal_connect_swapped(gtk_text_view_get_buffer(GTK_TEXT_VIEW(control->input)), "changed",
                           G_CALLBACK(on_lines_typed), control);
}

static void show_choice(Control *control, const char *value, const char *fallback,
                        const Method *method) {
  g_autoptr(GPtrArray) names = key_options(control->topic, control->key);
  const char *wanted = *value ? value : fallback ? fallback : names->pdata[0];
  guint position = GTK_INVALID_LIST_POSITION;
  for (guint i = 0; i < names->len; i++)
    position = names_match(names->pdata[i], wanted) ? i : position;
  gtk_drop_down_set_selected(GTK_DROP_DOWN(control->input), position);
}

static void on_chosen(Control *control) {
  g_autoptr(GPtrArray) names = key_options(control->topic, control->key);
  guint position = gtk_drop_down_get_selected(GTK_DROP_DOWN(control->input));
  if (position < names->len)
    control->changed(control->owner, names->pdata[position], FALSE);
}

/* NULL after the last. */
static const char *option_title(const Control *control, int i) {
  if (control->key->choices)
    return control->key->choices[i].title;
  return control->topic->methods[i] ? control->topic->methods[i]->title : NULL;
}

static void build_choice(Control *control) {
  const Key *key = control->key;
  GtkStringList *titles = gtk_string_list_new(NULL);
  for (int i = 0; option_title(control, i); i++)
    gtk_string_list_append(titles, option_title(control, i));
  control->widget = control->input = gtk_drop_down_new(G_LIST_MODEL(titles), NULL);
  control->wide = key->type == KEY_METHOD;
  control->show = show_choice;
  g_signal_connect_swapped(control->input, "notify::selected", G_CALLBACK(on_chosen), control);
}

static GtkWidget *first_check(const Control *control) {
  GtkPopover *popover = gtk_menu_button_get_popover(GTK_MENU_BUTTON(control->input));
  return gtk_widget_get_first_child(gtk_popover_get_child(popover));
}

static void show_checks(Control *control, const char *value, const char *fallback,
                        const Method *method) {
  guint chosen;
  options_parse(control->topic, control->key, value, &chosen, NULL);
  GtkWidget *check = first_check(control);
  for (int i = 0; check; check = gtk_widget_get_next_sibling(check), i++) {
    gtk_check_button_set_active(GTK_CHECK_BUTTON(check), (chosen >> i & 1) != 0);
    gtk_widget_set_sensitive(check, control->key->choices || control->topic->methods[i] != method);
  }
}

static void on_checked(Control *control) {
  g_autoptr(GPtrArray) names = key_options(control->topic, control->key);
  g_autoptr(GString) list = g_string_new(NULL);
  GtkWidget *check = first_check(control);
  for (int i = 0; check; check = gtk_widget_get_next_sibling(check), i++)
    if (gtk_check_button_get_active(GTK_CHECK_BUTTON(check)))
      g_string_append_printf(list, "%s%s", list->len ? ", " : "", (const char *)names->pdata[i]);
  control->changed(control->owner, list->str, FALSE);
}

static void build_checks(Control *control) {
  GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  for (int i = 0; option_title(control, i); i++) {
    GtkWidget *check = gtk_check_button_new_with_label(option_title(control, i));
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_checked), control);
    gtk_box_append(GTK_BOX(list), check);
  }
  control->widget = control->input =
      g_object_new(GTK_TYPE_MENU_BUTTON, "label", control->key->label, "popover",
                   g_object_new(GTK_TYPE_POPOVER, "child", list, NULL), NULL);
  control->wide = TRUE;
  control->show = show_checks;
}

void control_build(Control *control) {
  const Key *key = control->key;
  g_autofree char *name = tex_to_text(key->label);
  if (key->type == KEY_CHOICE || key->type == KEY_METHOD)
    build_choice(control);
  else if (key->type == KEY_METHODS || key->type == KEY_CHOICES)
    build_checks(control);
  else if (key->type == KEY_LINES || key->type == KEY_EXACT_MATRIX)
    build_lines(control);
  else
    build_entry(control, name);
  accessible_name(control->input, name);
  gtk_widget_set_name(control->input, key->name);
  gtk_widget_set_tooltip_text(control->input, key->help);
}
