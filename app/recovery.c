#include "app/recovery.h"

#include "app/desk.h"
#include "solvers/input/examples.h"
#include "widgets/table-editor.h"

#define CELL_GROUP "Cell"
/* Work is written this soon after an edit. A start that lasts the longer time has gone well. */
enum { SOON_MILLISECONDS = 300, SETTLED_MILLISECONDS = 3000 };

typedef struct {
  SaddleWindow *window;
  Desk *desk;
  GKeyFile *work; /* a group for each topic whose panel has been used */

  guint timer, settler;
  gboolean wary; /* the last start ended early, perhaps because of what it brought back */
  gboolean warned;
} Recovery;

static void set_text(GKeyFile *work, const char *group, const char *key, const char *text) {
  if (text)
    g_key_file_set_string(work, group, key, text);
}

/* Paths go as URIs, since they need not be UTF-8. */
static char *uri_of(const char *path) {
  g_autoptr(GFile) file = path ? g_file_new_for_path(path) : NULL;
  return file ? g_file_get_uri(file) : NULL;
}

static char *path_at(GKeyFile *work, const char *group, const char *key) {
  g_autofree char *uri = g_key_file_get_string(work, group, key, NULL);
  return uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
}

static void note_panel(GKeyFile *work, SaddleModel *model) {
  const char *group = saddle_model_get_topic(model)->name;
  const Document *document = saddle_model_get_document(model);
  GFile *file = saddle_model_get_file(model);
  g_autofree char *uri = file ? g_file_get_uri(file) : NULL, *folder = uri_of(document->folder);
  g_key_file_remove_group(work, group, NULL);
  set_text(work, group, "text", document->text);
  set_text(work, group, "saved",
           saddle_model_is_modified(model) ? saddle_model_get_saved_text(model) : NULL);
  set_text(work, group, "file", uri);
  set_text(work, group, "folder", folder);
  g_key_file_set_boolean(work, group, "example", saddle_model_is_example(model));
}

static void note_cell(Recovery *self) {
  Typing typing = table_editor_get_typing(GTK_ROOT(self->window));
  g_key_file_remove_group(self->work, CELL_GROUP, NULL);
  if (!typing.text)
    return;
  set_text(self->work, CELL_GROUP, "table", typing.table);
  set_text(self->work, CELL_GROUP, "text", typing.text);
  g_key_file_set_integer(self->work, CELL_GROUP, "row", typing.row);
  g_key_file_set_integer(self->work, CELL_GROUP, "column", typing.column);
}

static void write_work(Recovery *self) {
  note_cell(self);
  gboolean unsaved = g_key_file_has_group(self->work, CELL_GROUP);
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    SaddlePanel *panel = saddle_window_find_panel(self->window, *topic);
    if (panel)
      note_panel(self->work, saddle_panel_get_model(panel));
    unsaved |= g_key_file_has_key(self->work, (*topic)->name, "saved", NULL);
  }
  set_text(self->work, DESK_GROUP, "topic",
           saddle_model_get_topic(saddle_window_get_model(self->window))->name);
  g_key_file_set_integer(self->work, DESK_GROUP, "colour-scheme",
                         (int)adw_style_manager_get_color_scheme(adw_style_manager_get_default()));
  g_key_file_set_boolean(self->work, DESK_GROUP, "unsaved", unsaved);
  g_key_file_set_boolean(self->work, DESK_GROUP, "starting", self->settler != 0);
  desk_write(self->desk);
}

static void warn(Recovery *self, const char *cause) {
  g_autofree char *message = g_strconcat("Unsaved work will not survive a crash: ", cause, NULL);
  if (!self->warned)
    saddle_window_warn(self->window, message);
  self->warned = TRUE;
}

static gboolean on_timer(gpointer data) {
  Recovery *self = data;
  g_autofree char *failure = desk_take_failure(self->desk);
  if (failure)
    warn(self, failure);
  self->timer = 0;
  write_work(self);
  return G_SOURCE_REMOVE;
}

static void on_changed(GObject *window) {
  Recovery *self = g_object_get_data(window, "recovery");
  if (self && !self->timer)
    self->timer = g_timeout_add(SOON_MILLISECONDS, on_timer, self);
}

static gboolean on_settled(gpointer data) {
  Recovery *self = data;
  self->settler = 0;
  on_changed(G_OBJECT(self->window));
  return G_SOURCE_REMOVE;
}

/* A cell tells the exercise nothing until it is left. Every change of topic moves the focus too. */
static void on_focus(GtkRoot *window) {
  GtkWidget *focus = gtk_root_get_focus(window);
  if (table_editor_get_typing(window).text) {
    g_signal_handlers_disconnect_by_func(focus, on_changed, window);
    g_signal_connect_object(focus, "changed", G_CALLBACK(on_changed), window, G_CONNECT_SWAPPED);
  }
  on_changed(G_OBJECT(window));
}

/* A file with no unsaved changes is read again, since it may have changed. If it is gone, the text
 * that it had is all there is. */
static void restore(Recovery *self, SaddleModel *model) {
  const char *group = saddle_model_get_topic(model)->name;
  g_autofree char *text = g_key_file_get_string(self->work, group, "text", NULL),
                  *saved = g_key_file_get_string(self->work, group, "saved", NULL);
  g_autofree char *path = path_at(self->work, group, "file"),
                  *folder = path_at(self->work, group, "folder");
  if (!text)
    return;
  g_autoptr(GFile) file = path ? g_file_new_for_path(path) : NULL;
  g_autoptr(Document) now = path && !saved ? document_open(path, NULL) : NULL;
  gboolean lost = path && !saved && !now,
           example = g_key_file_get_boolean(self->work, group, "example", NULL);
  saddle_model_restore(model,
                       document_new(now     ? now->text
                                    : saved ? saved
                                    : lost  ? ""
                                            : text,
                                    example ? "example:" : "", folder),
                       file, now ? now->text : text);
  if (self->wary)
    saddle_solver_cancel(saddle_model_get_solver(model));
}

static void on_panel_added(GObject *window, SaddlePanel *panel, gboolean blank) {
  Recovery *self = g_object_get_data(window, "recovery");
  if (self && blank)
    restore(self, saddle_panel_get_model(panel));
  g_signal_connect_object(saddle_panel_get_model(panel), "edited", G_CALLBACK(on_changed), window,
                          G_CONNECT_SWAPPED);
}

static void recovery_free(gpointer data) {
  Recovery *self = data;
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_handle_id(&self->settler, g_source_remove);
  desk_release(self->desk);
  g_free(self);
}

static void on_unmap(GObject *window) {
  Recovery *self = g_object_get_data(window, "recovery");
  if (!self)
    return;
  g_clear_handle_id(&self->settler, g_source_remove);
  write_work(self);
  g_object_set_data(window, "recovery", NULL);
}

static void keep_style(Recovery *self) {
  AdwStyleManager *style = adw_style_manager_get_default();
  int scheme = g_key_file_get_integer(self->work, DESK_GROUP, "colour-scheme", NULL);
  if (scheme == ADW_COLOR_SCHEME_FORCE_LIGHT || scheme == ADW_COLOR_SCHEME_FORCE_DARK)
    adw_style_manager_set_color_scheme(style, scheme);
  g_signal_connect_object(style, "notify::color-scheme", G_CALLBACK(on_changed), self->window,
                          G_CONNECT_SWAPPED);
}

void recovery_attach(SaddleWindow *window) {
  Desk *desk = desk_claim();
  if (!desk) {
    warn(&(Recovery){window}, "there is no folder to keep it in");
    return;
  }
  Recovery *self = g_memdup2(&(Recovery){window, desk, desk_get_contents(desk)}, sizeof(Recovery));
  g_object_set_data_full(G_OBJECT(window), "recovery", self, recovery_free);
  g_signal_connect(window, "panel-added", G_CALLBACK(on_panel_added), NULL);
  g_signal_connect(window, "notify::focus-widget", G_CALLBACK(on_focus), NULL);
  g_signal_connect(window, "unmap", G_CALLBACK(on_unmap), NULL);
  keep_style(self);
  g_autofree char *shown = g_key_file_get_string(self->work, DESK_GROUP, "topic", NULL);
  if (!topic_find(shown))
    return;
  self->wary = g_key_file_get_boolean(self->work, DESK_GROUP, "starting", NULL);
  self->settler = g_timeout_add(SETTLED_MILLISECONDS, on_settled, self);
  g_key_file_set_boolean(self->work, DESK_GROUP, "starting", TRUE);
  desk_write(desk);
  /* The other panels come back when they are first shown. */
  for (const Topic *const *topic = TOPICS; *topic; topic++)
    if (g_key_file_has_key(self->work, (*topic)->name, "saved", NULL))
      saddle_window_show_topic(window, *topic);
  saddle_window_show_topic(window, topic_find(shown));
  if (g_key_file_get_boolean(self->work, DESK_GROUP, "unsaved", NULL)) {
    saddle_window_notify(window, "Your unsaved work is back");
    desk_wait(desk); /* "starting" is on disk before any of it is solved */
  }
  self->wary = FALSE;
  g_autofree char *table = g_key_file_get_string(self->work, CELL_GROUP, "table", NULL),
                  *text = g_key_file_get_string(self->work, CELL_GROUP, "text", NULL);
  if (table && text)
    table_editor_resume_typing(
        GTK_WIDGET(saddle_window_get_panel(window)),
        (Typing){table, g_key_file_get_integer(self->work, CELL_GROUP, "row", NULL),
                 g_key_file_get_integer(self->work, CELL_GROUP, "column", NULL), text});
}
