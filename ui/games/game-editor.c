#include "ui/games/game-editor.h"

#include "solvers/base/number.h"
#include "solvers/base/save.h"
#include "solvers/games/draft.h"
#include "solvers/input/text.h"
#include "ui/frame/field.h"
#include "widgets/chooser.h"
#include "widgets/table-editor.h"

typedef struct {
  SaddleGameEditor *owner;
  int player;
  SaddleTableEditor *editor; /* NULL for the second of a matrix game */
} Grid;

struct _SaddleGameEditor {
  GtkBox parent;
  SaddleModel *model;
  GtkWidget *fault;
  Grid grids[2];
  int last_used;
  GameDraft *draft; /* as on show; NULL while the exercise has no valid game */
  char *fingerprint;
};

G_DEFINE_FINAL_TYPE(SaddleGameEditor, saddle_game_editor, GTK_TYPE_BOX)

static const char *const OWN_KEYS[] = {"C", "C1", "C2", "row names", "column names", "entries"};

/* Column 0 and the header hold the names of the strategies. */
static char *cell_text(gconstpointer data, int row, int column) {
  const Grid *grid = data;
  const GameDraft *draft = grid->owner->draft;
  if (row >= 0 && column > 0)
    return fraction_to_typed(&AT(draft->entries[grid->player], row, column - 1));
  return row < 0 && column == 0
             ? NULL
             : g_strdup(draft->names[row < 0]->pdata[row < 0 ? column - 1 : row]);
}

static char *cell_tex(gconstpointer data, int row, int column) {
  const Grid *grid = data;
  g_autofree char *text = cell_text(data, row, column);
  if (!text)
    return g_strdup(grid->owner->draft->one_matrix ? "$C$" : grid->player ? "$C_2$" : "$C_1$");
  if (row >= 0 && column > 0)
    return tex_printf("$%s$", text);
  g_autofree char *start = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), 10));
  return *text ? tex_printf("\\textbf{%u}", start)
               : tex_printf("\\textbf{%d}", row < 0 ? column : row + 1);
}

static GameDraft *read_draft(SaddleGameEditor *self) {
  return game_draft_read(saddle_model_get_document(self->model), !self->grids[1].editor);
}

static void show_game(SaddleGameEditor *self) {
  const Document *document = saddle_model_get_document(self->model);
  g_autofree char *fingerprint = document_fingerprint(document, OWN_KEYS, G_N_ELEMENTS(OWN_KEYS));
  if (g_strcmp0(fingerprint, self->fingerprint) == 0)
    return;
  g_free(self->fingerprint);
  self->fingerprint = g_steal_pointer(&fingerprint);
  game_draft_free(self->draft);
  self->draft = read_draft(self);
  fault_label_show(self->fault, NULL);
  for (int p = 0; p < 2 && self->grids[p].editor; p++) {
    const ExactMatrix *a = self->draft ? self->draft->entries[p] : NULL;
    saddle_table_editor_set_source(
        self->grids[p].editor,
        (SheetSource){a ? a->rows : 0, a ? a->cols + 1 : 0, cell_tex, &self->grids[p]}, cell_text);
  }
  gtk_widget_set_sensitive(GTK_WIDGET(self), self->draft != NULL);
}

/* Any change of the entries makes another game of a built-in example. */
static void commit(SaddleGameEditor *self, const GameDraft *draft) {
  saddle_model_hold(self->model, TRUE);
  saddle_model_edit(self->model, game_draft_write(draft, saddle_model_get_document(self->model)),
                    NULL);
  saddle_model_leave_example(self->model, NULL);
  saddle_model_hold(self->model, FALSE);
}

static void on_cell_edited(Grid *grid, int row, int column, const char *typed) {
  SaddleGameEditor *self = grid->owner;
  g_autofree char *before = cell_text(grid, row, column), *text = g_strstrip(g_strdup(typed));
  g_autoptr(GameDraft) draft = read_draft(self);
  if (!draft || g_str_equal(before, text))
    return;
  if (row < 0 || column == 0) {
    gpointer *name = &draft->names[row < 0]->pdata[row < 0 ? column - 1 : row];
    g_free(*name);
    *name = g_strdup(text);
  } else if (!literal_parse_fraction(g_strdelimit(text, ",", '.'),
                                     &AT(draft->entries[grid->player], row, column - 1), NULL)) {
    g_autofree char *message = g_strdup_printf(
        "row %d, column %d: '%s' is not a fraction or a decimal, so the entry stays %s", row + 1,
        column, typed, before);
    fault_label_show(self->fault, message);
    return;
  }
  commit(self, draft);
}

static SaddleSheet *last_sheet(SaddleGameEditor *self) {
  return saddle_table_editor_get_sheet(self->grids[self->last_used].editor);
}

static void on_picked(Grid *grid) {
  grid->owner->last_used = grid->player;
}

/* A strategy is added at the end, and the one under the cursor is removed. */
static void on_resize(GtkWidget *widget, const char *action, GVariant *parameter) {
  SaddleGameEditor *self = SADDLE_GAME_EDITOR(widget);
  int player = g_variant_get_int32(parameter);
  gboolean insert = g_str_equal(action, "game.add");
  int cursor = player ? saddle_sheet_get_column(last_sheet(self)) - 1
                      : saddle_sheet_get_current(last_sheet(self));
  g_autoptr(GameDraft) draft = read_draft(self);
  if (draft &&
      game_draft_resize(
          draft, player,
          insert || !gtk_widget_is_focus(GTK_WIDGET(last_sheet(self))) ? G_MAXINT : cursor, insert))
    commit(self, draft);
}

static void on_pasted(GtkWidget *widget, const char *clipboard) {
  SaddleGameEditor *self = SADDLE_GAME_EDITOR(widget);
  g_autoptr(GError) error = NULL;
  g_autoptr(GameDraft) draft = read_draft(self);
  g_autofree char *text = text_decode(clipboard, strlen(clipboard), "the clipboard", &error);
  if (draft && text && game_draft_paste(draft, self->last_used, text, &error))
    commit(self, draft);
  g_autofree char *message = error ? g_strconcat("cannot paste: ", error->message, NULL) : NULL;
  fault_label_show(self->fault, message);
}

static void on_paste_key(Grid *grid) {
  on_picked(grid);
  clipboard_read(GTK_WIDGET(grid->owner), on_pasted);
}

static void on_paste(GtkWidget *widget, const char *action, GVariant *parameter) {
  clipboard_read(widget, on_pasted);
}

static void write_nfg(GtkWidget *widget, GFile *file, gpointer text) {
  g_autoptr(GError) error = NULL;
  save_file(g_file_peek_path(file), text, -1, &error);
  fault_label_show(SADDLE_GAME_EDITOR(widget)->fault, error ? error->message : NULL);
}

static void on_export(GtkWidget *widget, const char *action, GVariant *outcomes) {
  SaddleGameEditor *self = SADDLE_GAME_EDITOR(widget);
  g_autofree char *title = document_display(saddle_model_get_document(self->model), "title");
  if (self->draft)
    choose_to_save(widget, "Export for Gambit", "game.nfg", write_nfg,
                   game_draft_to_nfg(self->draft, title, g_variant_get_int32(outcomes)), g_free);
}

GtkWidget *saddle_game_editor_new(SaddleModel *model) {
  SaddleGameEditor *self = g_object_new(SADDLE_TYPE_GAME_EDITOR, NULL);
  gboolean one_matrix = topic_key(saddle_model_get_topic(model), "C") != NULL;
  self->model = model;
  for (int p = one_matrix ? 0 : 1; p >= 0; p--) {
    Grid *grid = &self->grids[p];
    *grid = (Grid){self, p, SADDLE_TABLE_EDITOR(saddle_table_editor_new(game_key(one_matrix, p)))};
    gtk_box_prepend(GTK_BOX(self), GTK_WIDGET(grid->editor));
    g_signal_connect_swapped(grid->editor, "edited", G_CALLBACK(on_cell_edited), grid);
    g_signal_connect_swapped(grid->editor, "paste", G_CALLBACK(on_paste_key), grid);
    g_signal_connect_swapped(saddle_table_editor_get_sheet(grid->editor), "picked",
                             G_CALLBACK(on_picked), grid);
  }
  g_signal_connect_object(model, "edited", G_CALLBACK(show_game), self, G_CONNECT_SWAPPED);
  show_game(self);
  return GTK_WIDGET(self);
}

static void dispose(GObject *object) {
  gtk_widget_dispose_template(GTK_WIDGET(object), SADDLE_TYPE_GAME_EDITOR);
  G_OBJECT_CLASS(saddle_game_editor_parent_class)->dispose(object);
  g_clear_pointer(&SADDLE_GAME_EDITOR(object)->draft, game_draft_free);
  g_clear_pointer(&SADDLE_GAME_EDITOR(object)->fingerprint, g_free);
}

static void saddle_game_editor_class_init(SaddleGameEditorClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_install_action(widget_class, "game.add", "i", on_resize);
  gtk_widget_class_install_action(widget_class, "game.remove", "i", on_resize);
  gtk_widget_class_install_action(widget_class, "game.paste", NULL, on_paste);
  gtk_widget_class_install_action(widget_class, "game.export", "i", on_export);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/saddle/Saddle/ui/games/game-editor.ui");
}

static void saddle_game_editor_init(SaddleGameEditor *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->fault = fault_label_new();
  gtk_box_append(GTK_BOX(self), self->fault);
}
