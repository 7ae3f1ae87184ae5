#include "ui/learning/data-editor.h"

#include "solvers/data/generate.h"
#include "solvers/input/text.h"
#include "solvers/learning/learning.h"
#include "ui/frame/field.h"
#include "widgets/chooser.h"
#include "widgets/style.h"
#include "widgets/table-editor.h"

#include <math.h>

enum { GENERATED_POINTS = 60 };

struct _SaddleDataEditor {
  GtkBox parent;
  SaddleModel *model;
  GtkMenuButton *generate, *columns;
  GtkExpander *expander;
  GtkBox *table_area;
  GtkWidget *editor, *fault, *projection;
  DataTable *table; /* read when it is needed; NULL also when it cannot be read */
  char *fingerprint;
};

G_DEFINE_FINAL_TYPE(SaddleDataEditor, saddle_data_editor, GTK_TYPE_BOX)

static const char *const KEYS[] = {"data", "A", "B", "x", "y", "columns", "label", "target"};
enum { KEYS_WITH_DATA = 5 };

gboolean data_editor_owns(const char *key) {
  for (gsize i = 0; i < G_N_ELEMENTS(KEYS); i++)
    if (key && names_match(key, KEYS[i]))
      return TRUE;
  return FALSE;
}

/* Column 0 of the sheet numbers the rows. */
static char *cell_text(gconstpointer data, int row, int column) {
  const DataTable *table = data;
  if (column == 0)
    return NULL;
  return row < 0 ? g_strdup(table->names[column - 1] ? table->names[column - 1] : "")
                 : cell_to_string(*data_cell(table, row, column - 1));
}

static char *cell_tex(gconstpointer data, int row, int column) {
  const DataTable *table = data;
  g_autofree char *text = cell_text(data, row, column);
  if (!text)
    return row < 0 ? g_strdup("") : tex_printf("\\textbf{%d}", row + 1);
  if (row < 0)
    return *text ? tex_printf("%u", text) : tex_printf("%d", column);
  return tex_printf(data_cell(table, row, column - 1)->text ? "%u" : "$%u$", *text ? text : "?");
}

static const DataTable *current_table(SaddleDataEditor *self) {
  const Document *document = saddle_model_get_document(self->model);
  g_autofree char *fingerprint = document_fingerprint(document, KEYS, KEYS_WITH_DATA);
  if (g_strcmp0(fingerprint, self->fingerprint) == 0)
    return self->table;
  g_free(self->fingerprint);
  self->fingerprint = g_steal_pointer(&fingerprint);
  DataTable *table = source_read(document, NULL);
  saddle_table_editor_set_source(
      SADDLE_TABLE_EDITOR(self->editor),
      (SheetSource){table ? table->rows : 0, table ? table->columns + 1 : 0, cell_tex, table},
      cell_text);
  data_table_free(self->table);
  return self->table = table;
}

static void show_table(SaddleDataEditor *self) {
  if (gtk_expander_get_expanded(self->expander))
    current_table(self);
}

static void show_error(SaddleDataEditor *self, GError *error) {
  const Place *place = input_error_place(&error);
  gboolean in_file = place && place->file && !g_str_equal(place->file, "exercise");
  g_autofree char *name = in_file ? g_path_get_basename(place->file) : NULL;
  g_autofree char *message =
      in_file ? g_strdup_printf("in %s, line %d: %s", name, place->line, error->message) : NULL;
  fault_label_show(self->fault, message ? message : error ? error->message : NULL);
}

/* The cursor goes there too, unless the user is at work in the table. */
static void mark_cell(SaddleDataEditor *self, GError *error) {
  SaddleSheet *sheet = saddle_table_editor_get_sheet(SADDLE_TABLE_EDITOR(self->editor));
  const Place *place = input_error_place(&error);
  saddle_sheet_set_fault(sheet, place ? place->row - 1 : -1, place ? place->field : 0);
  if (place && place->row > 0 && !gtk_widget_get_focus_child(self->editor)) {
    saddle_sheet_set_current(sheet, place->row - 1);
    saddle_sheet_set_column(sheet, place->field);
  }
}

static void on_solver_changed(SaddleDataEditor *self, SaddleSolver *solver) {
  const Learning *learning = (const Learning *)saddle_solver_get_solution(solver);
  const char *key = model_faulty_key(self->model);
  show_error(self, data_editor_owns(key) ? saddle_solver_get_error(solver) : NULL);
  if (data_editor_owns(key) && g_str_has_prefix(saddle_solver_get_error(solver)->message, "row "))
    gtk_expander_set_expanded(self->expander, TRUE);
  mark_cell(self, saddle_solver_get_error(solver));
  gboolean projected =
      learning && learning->data->n > (response_of(self->model) == RESPONSE_TARGET ? 1 : 2);
  gtk_widget_set_visible(self->projection, projected || (key && names_match(key, "projection")));
}

/* A table of its own to change and hand to commit(), or NULL. */
static DataTable *draft(SaddleDataEditor *self) {
  return source_read(saddle_model_get_document(self->model), NULL);
}

static void commit(SaddleDataEditor *self, const DataTable *table) {
  const Document *document = saddle_model_get_document(self->model);
  const Learning *learning =
      (const Learning *)saddle_solver_get_solution(saddle_model_get_solver(self->model));
  saddle_model_edit(self->model,
                    learning ? dataset_with_table(learning->data, document, table)
                             : source_with_table(document, table),
                    NULL);
}

static void on_cell_edited(SaddleDataEditor *self, int row, int column, const char *text) {
  g_autoptr(DataTable) table = draft(self);
  g_autofree char *before =
      table && row < table->rows && column <= table->columns ? cell_text(table, row, column) : NULL;
  if (!before || g_str_equal(before, text))
    return;
  if (row < 0)
    table->names[column - 1] = *text ? data_table_text(table, text).text : NULL;
  else
    *data_cell(table, row, column - 1) = data_table_read_cell(table, text);
  data_table_forget_stock_names(table);
  commit(self, table);
}

static void delete_row(SaddleDataEditor *self, int row) {
  g_autoptr(DataTable) table = draft(self);
  if (!table || row < 0 || row >= table->rows || table->rows == 1)
    return;
  data_table_remove_row(table, row);
  commit(self, table);
}

/* A new row starts as a copy of the current one, so that the data stays valid meanwhile. */
static void on_row_action(GtkWidget *widget, const char *action, GVariant *parameter) {
  SaddleDataEditor *self = SADDLE_DATA_EDITOR(widget);
  SaddleSheet *sheet = saddle_table_editor_get_sheet(SADDLE_TABLE_EDITOR(self->editor));
  int row = saddle_sheet_get_current(sheet);
  g_autoptr(DataTable) table = g_str_equal(action, "data.add-row") ? draft(self) : NULL;
  if (!table) {
    delete_row(self, row);
    return;
  }
  row = CLAMP(row, 0, table->rows - 1);
  g_autofree Cell *copy = g_memdup2(data_cell(table, row, 0), sizeof(Cell) * table->columns);
  for (int j = 0; j < table->columns; j++) { /* an id that repeats would become a feature */
    gboolean id = !copy[j].text && column_is_id(table, j);
    for (int i = 0; id && i < table->rows; i++)
      copy[j].number = fmax(copy[j].number, data_cell(table, i, j)->number + 1);
  }
  data_table_add_row(table, 0);
  memmove(data_cell(table, row + 1, 0), data_cell(table, row, 0),
          sizeof(Cell) * table->columns * (table->rows - 1 - row));
  memcpy(data_cell(table, row + 1, 0), copy, sizeof(Cell) * table->columns);
  commit(self, table);
  saddle_sheet_set_current(sheet, row + 1);
  saddle_sheet_set_column(sheet, 1);
  gtk_widget_grab_focus(GTK_WIDGET(sheet));
}

static void on_pasted(GtkWidget *widget, const char *clipboard) {
  SaddleDataEditor *self = SADDLE_DATA_EDITOR(widget);
  g_autoptr(GError) error = NULL;
  g_autofree char *text = text_decode(clipboard, strlen(clipboard), "the clipboard", &error);
  g_autoptr(DataTable) table = text ? data_table_parse(text, &error) : NULL;
  input_error_locate(&error, "the clipboard", text ? text : "", 0);
  show_error(self, error);
  if (table)
    data_replace(self->model, table);
}

static void paste(GtkWidget *widget) {
  clipboard_read(widget, on_pasted);
}

static void on_paste(GtkWidget *widget, const char *action, GVariant *parameter) {
  paste(widget);
}

static void on_file_chosen(GtkWidget *widget, GFile *file, gpointer data) {
  g_autoptr(GError) error = NULL;
  data_editor_import(SADDLE_DATA_EDITOR(widget)->model, g_file_peek_path(file), &error);
  show_error(SADDLE_DATA_EDITOR(widget), error);
}

static void on_open(GtkWidget *widget, const char *action, GVariant *parameter) {
  choose_to_open(widget, "Open Data", "Tables", "*.csv *.tsv *.txt *.dat *.data *.libsvm",
                 on_file_chosen);
}

/* The same seed gives the same data. Asking again for what is there takes the next seed. */
static void on_generate(GtkWidget *widget, const char *action, GVariant *parameter) {
  SaddleDataEditor *self = SADDLE_DATA_EDITOR(widget);
  const Document *document = saddle_model_get_document(self->model);
  g_autofree char *present = document_display(document, "data");
  double seed = 1;
  if (document_get(document, "seed"))
    literal_parse_number(document_get(document, "seed"), &seed, NULL);
  seed = CLAMP(seed, 0, G_MAXINT - 1);
  g_autoptr(DataTable) table = generate_data(
      g_variant_get_int32(parameter), response_of(self->model), GENERATED_POINTS, (guint32)seed);
  g_autofree char *text = data_table_to_text(table);
  if (g_str_equal(text, present)) {
    g_autofree char *next = g_strdup_printf("%d", (int)seed + 1);
    data_table_free(table);
    table = generate_data(g_variant_get_int32(parameter), response_of(self->model),
                          GENERATED_POINTS, (guint32)seed + 1);
    saddle_model_hold(self->model, TRUE);
    saddle_model_set(self->model, "seed", next, NULL);
  }
  data_replace(self->model, table);
}

static void fill_columns(GtkMenuButton *button, gpointer data) {
  const DataTable *table = current_table(data);
  GtkWidget *contents = table ? column_chooser_new(SADDLE_DATA_EDITOR(data)->model, table)
                              : gtk_label_new("Mend the data first");
  gtk_menu_button_set_popover(button, g_object_new(GTK_TYPE_POPOVER, "child", contents, NULL));
}

GtkWidget *saddle_data_editor_new(SaddleModel *model) {
  SaddleDataEditor *self = g_object_new(SADDLE_TYPE_DATA_EDITOR, NULL);
  self->model = model;
  expander_guard_focus(self->expander);
  g_autoptr(GMenu) menu = g_menu_new();
  for (Generator generator = 0; generator < GENERATORS; generator++) {
    g_autofree char *action = g_strdup_printf("data.generate(%d)", generator);
    if (generator_suits(generator, response_of(model)))
      g_menu_append(menu, generator_title(generator), action);
  }
  gtk_menu_button_set_menu_model(self->generate, G_MENU_MODEL(menu));
  self->projection =
      g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "visible", FALSE, NULL);
  gtk_box_append(GTK_BOX(self->projection),
                 saddle_field_new(model, topic_key(saddle_model_get_topic(model), "projection"),
                                  FIELD_UNLABELLED));
  gtk_box_append(GTK_BOX(self), self->projection);
  g_signal_connect_object(model, "edited", G_CALLBACK(show_table), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(saddle_model_get_solver(model), "changed", G_CALLBACK(on_solver_changed),
                          self, G_CONNECT_SWAPPED);
  return GTK_WIDGET(self);
}

static void dispose(GObject *object) {
  gtk_widget_dispose_template(GTK_WIDGET(object), SADDLE_TYPE_DATA_EDITOR);
  G_OBJECT_CLASS(saddle_data_editor_parent_class)->dispose(object);
  g_clear_pointer(&SADDLE_DATA_EDITOR(object)->table, data_table_free);
  g_clear_pointer(&SADDLE_DATA_EDITOR(object)->fingerprint, g_free);
}

static void saddle_data_editor_class_init(SaddleDataEditorClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_install_action(widget_class, "data.open", NULL, on_open);
  gtk_widget_class_install_action(widget_class, "data.paste", NULL, on_paste);
  gtk_widget_class_install_action(widget_class, "data.generate", "i", on_generate);
  gtk_widget_class_install_action(widget_class, "data.add-row", NULL, on_row_action);
  gtk_widget_class_install_action(widget_class, "data.delete-row", NULL, on_row_action);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/saddle/Saddle/ui/learning/data-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, SaddleDataEditor, generate);
  gtk_widget_class_bind_template_child(widget_class, SaddleDataEditor, columns);
  gtk_widget_class_bind_template_child(widget_class, SaddleDataEditor, expander);
  gtk_widget_class_bind_template_child(widget_class, SaddleDataEditor, table_area);
}

static void saddle_data_editor_init(SaddleDataEditor *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->editor = saddle_table_editor_new("Data");
  self->fault = fault_label_new();
  gtk_box_prepend(self->table_area, self->editor);
  gtk_box_insert_child_after(GTK_BOX(self), self->fault,
                             gtk_widget_get_first_child(GTK_WIDGET(self)));
  gtk_menu_button_set_create_popup_func(self->columns, fill_columns, self, NULL);
  g_signal_connect_swapped(self->expander, "notify::expanded", G_CALLBACK(show_table), self);
  g_signal_connect_swapped(self->editor, "edited", G_CALLBACK(on_cell_edited), self);
  g_signal_connect_swapped(self->editor, "deleted", G_CALLBACK(delete_row), self);
  g_signal_connect_swapped(self->editor, "paste", G_CALLBACK(paste), self);
}
