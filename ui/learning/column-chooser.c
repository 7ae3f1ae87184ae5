/* A check for each feature, and a radio button for the label or target. */
#include "ui/learning/data-editor.h"

#include "widgets/style.h"

enum { MOST_LISTED = 200 };

static gboolean is_on(GtkGrid *grid, int column, int row) {
  GtkWidget *check = gtk_grid_get_child_at(grid, column, row + 1);
  return check && gtk_check_button_get_active(GTK_CHECK_BUTTON(check));
}

static void on_toggled(GtkGrid *grid, GtkCheckButton *toggled) {
  SaddleModel *model = g_object_get_data(G_OBJECT(grid), "model");
  g_autoptr(Document) edited = document_copy(saddle_model_get_document(model));
  g_autoptr(GString) features = g_string_new(NULL);
  for (int j = 0; gtk_grid_get_child_at(grid, 0, j + 1); j++) {
    g_autofree char *number = g_strdup_printf("%d", j + 1);
    gtk_widget_set_sensitive(gtk_grid_get_child_at(grid, 0, j + 1), !is_on(grid, 1, j));
    if (is_on(grid, 1, j))
      document_change(&edited, response_key(response_of(model)), number);
    else if (is_on(grid, 0, j))
      g_string_append_printf(features, "%s%s", features->len ? " " : "", number);
  }
  document_change(&edited, "axes", NULL);
  saddle_model_edit(model, document_with(edited, "columns", features->str), grid);
  saddle_model_renew(model);
}

GtkWidget *column_chooser_new(SaddleModel *model, const DataTable *table) {
  const Document *document = saddle_model_get_document(model);
  Response response = source_form(document) == SOURCE_TABLE ? response_of(model) : RESPONSE_NONE;
  g_autofree Roles *roles = roles_of(document, table, response_of(model), NULL);
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 18, NULL);
  g_object_set_data(G_OBJECT(grid), "model", model);
  gtk_grid_attach(grid, gtk_label_new("Features"), 0, 0, 1, 1);
  if (response != RESPONSE_NONE)
    gtk_grid_attach(grid, gtk_label_new(response == RESPONSE_LABEL ? "Label" : "Target"), 1, 0, 1,
                    1);
  int listed = MIN(table->columns - (source_form(document) != SOURCE_TABLE), MOST_LISTED);
  for (int j = 0; j < listed; j++) {
    g_autofree char *title = data_column_title(table, j);
    gboolean feature = FALSE, responds = roles && roles->response == j;
    for (int i = 0; roles && i < roles->n; i++)
      feature |= roles->features[i] == j;
    GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", title, "active", feature,
                                    "sensitive", !responds, NULL);
    gtk_grid_attach(grid, check, 0, j + 1, 1, 1);
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_toggled), grid);
    if (response == RESPONSE_NONE)
      continue;
    GtkWidget *radio = g_object_new(GTK_TYPE_CHECK_BUTTON, "halign", GTK_ALIGN_CENTER, "group",
                                    gtk_grid_get_child_at(grid, 1, 1), "active", responds, NULL);
    g_autofree char *name = g_strdup_printf("%s as the %s", title, response_key(response));
    accessible_name(radio, name);
    gtk_grid_attach(grid, radio, 1, j + 1, 1, 1);
    g_signal_connect_swapped(radio, "toggled", G_CALLBACK(on_toggled), grid);
  }
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid, "hscrollbar-policy",
                      GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "max-content-height", 400,
                      NULL);
}
