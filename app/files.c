#include "app/files.h"

#include "app/recent.h"
#include "app/unsaved.h"
#include "solvers/input/examples.h"
#include "solvers/practice/question.h"
#include "widgets/chooser.h"
#include "widgets/table-editor.h"

void sequel_end(Sequel sequel, SaddleWindow *window) {
  if (window && sequel.go_on)
    sequel.go_on(window, sequel.data);
  if (sequel.free)
    sequel.free(sequel.data);
}

/* The exercises that were opened together. */
typedef struct {
  GPtrArray *sources;
  guint current;
} Sequence;

typedef struct {
  Document *document;
  GFile *file;
  int place; /* in the sequence, or −1 */
} Opening;

static void opening_free(gpointer data) {
  Opening *opening = data;
  document_free(opening->document);
  g_clear_object(&opening->file);
  g_free(opening);
}

static void load(SaddleWindow *window, gpointer data) {
  Opening *opening = data;
  Sequence *sequence = g_object_get_data(G_OBJECT(window), "sequence");
  const Topic *topic = topic_find(document_get(opening->document, "topic"));
  if (opening->file)
    recent_add(opening->file);
  saddle_window_load(window, topic, g_steal_pointer(&opening->document), opening->file);
  if (opening->place < 0)
    return;
  sequence->current = opening->place;
  g_autofree char *text = g_strdup_printf("Exercise %u of %u. Ctrl+Page Down goes on",
                                          sequence->current + 1, sequence->sources->len);
  if (sequence->sources->len > 1 && !gtk_window_is_fullscreen(GTK_WINDOW(window)))
    saddle_window_notify(window, text);
}

static void open_exercise(SaddleWindow *window, Opening opening) {
  unsaved_confirm(window, topic_find(document_get(opening.document, "topic")),
                  (Sequel){load, g_memdup2(&opening, sizeof opening), opening_free});
}

static void open_source(SaddleWindow *window, const char *source, int place) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Document) document = document_open(source, &error);
  const Topic *topic = document ? topic_find(document_get(document, "topic")) : NULL;
  SaddleModel *model = saddle_window_get_panel(window) ? saddle_window_get_model(window) : NULL;
  const TopicView *view = model ? view_of(saddle_model_get_topic(model)) : NULL;
  gboolean foreign =
      document && !document_find(document, "topic") && !g_str_has_suffix(source, ".saddle");
  if (foreign && view && view->import && view->import(model, source, &error))
    return;
  if (!topic) {
    if (foreign && !error)
      input_fail(&error, 0,
                 "This is not an exercise. To use it as data, choose a topic under Learning first");
    else if (document && !error) /* for its message */
      exercise_free(exercise_new(g_steal_pointer(&document), &error));
    g_autofree char *message = error_describe(error);
    saddle_window_alert(window, "Cannot Open the File", message);
    return;
  }
  GFile *file = document->folder ? g_file_new_for_path(source) : NULL;
  open_exercise(window, (Opening){g_steal_pointer(&document), file, place});
}

/* The topic of a source that can be read twice. */
static const Topic *peek_topic(const char *source) {
  g_autoptr(Document) document = g_str_equal(source, "-") ? NULL : document_open(source, NULL);
  return document ? topic_find(document_get(document, "topic")) : NULL;
}

static void sequence_free(gpointer sequence) {
  g_ptr_array_unref(((Sequence *)sequence)->sources);
  g_free(sequence);
}

void files_open_all(SaddleWindow *window, const char *const *sources) {
  Sequence *sequence = g_new0(Sequence, 1);
  sequence->sources = g_ptr_array_new_with_free_func(g_free);
  for (; *sources; sources++) {
    if (peek_topic(*sources))
      g_ptr_array_add(sequence->sources, g_strdup(*sources));
    else
      open_source(window, *sources, -1);
  }
  g_object_set_data_full(G_OBJECT(window), "sequence", sequence, sequence_free);
  if (sequence->sources->len > 0)
    open_source(window, sequence->sources->pdata[0], 0);
  if (!saddle_window_get_panel(window))
    saddle_window_show_topic(window, topic_find("descent"));
}

static void on_page(GSimpleAction *action, GVariant *parameter, gpointer window) {
  Sequence *sequence = g_object_get_data(window, "sequence");
  guint to =
      sequence->current + (g_str_has_prefix(g_action_get_name(G_ACTION(action)), "next") ? 1 : -1);
  if (to < sequence->sources->len)
    open_source(window, sequence->sources->pdata[to], (int)to);
}

static void on_file_chosen(GtkWidget *window, GFile *file, gpointer data) {
  open_source(SADDLE_WINDOW(window), g_file_peek_path(file), -1);
}

static void on_open(GSimpleAction *action, GVariant *parameter, gpointer window) {
  choose_to_open(window, "Open an Exercise", "Exercises", "*.saddle *.nfg", on_file_chosen);
}

static void on_open_source(GSimpleAction *action, GVariant *parameter, gpointer window) {
  const char *source = g_variant_get_string(parameter, NULL);
  g_autofree char *path = g_filename_from_uri(source, NULL, NULL);
  open_source(window, path ? path : source, -1);
}

static void on_open_practice(GSimpleAction *action, GVariant *seed, gpointer window) {
  g_autofree char *text = practice_generate(saddle_model_get_topic(saddle_window_get_model(window)),
                                            g_variant_get_uint32(seed));
  open_exercise(window, (Opening){document_new(text, "practice", NULL), NULL, -1});
}

static gboolean on_drop(SaddleWindow *window, const GValue *value) {
  g_autoptr(GPtrArray) paths = g_ptr_array_new();
  for (const GSList *file = g_value_get_boxed(value); file; file = file->next)
    if (g_file_peek_path(file->data))
      g_ptr_array_add(paths, (gpointer)g_file_peek_path(file->data));
  g_ptr_array_add(paths, NULL);
  files_open_all(window, (const char *const *)paths->pdata);
  return paths->len > 1;
}

static void save_to(GtkWidget *widget, GFile *file, gpointer data) {
  SaddleWindow *window = SADDLE_WINDOW(widget);
  Sequel *sequel = data;
  g_autoptr(GError) error = NULL;
  if (!saddle_model_save(saddle_window_get_model(window), file, &error)) {
    g_autofree char *message = g_strconcat(
        error->message, ". Your work is still here; Save As can put it elsewhere.", NULL);
    saddle_window_alert(window, "Cannot Save the Exercise", message);
    return;
  }
  recent_add(file);
  if (sequel->go_on)
    sequel->go_on(window, sequel->data);
}

static void sequel_free(gpointer sequel) {
  sequel_end(*(Sequel *)sequel, NULL);
  g_free(sequel);
}

void files_save(SaddleWindow *window, gboolean ask, Sequel sequel) {
  table_editor_finish_typing(GTK_ROOT(window));
  GFile *file = saddle_model_get_file(saddle_window_get_model(window));
  if (file && !ask) {
    g_autoptr(GFile) own = g_object_ref(file);
    save_to(GTK_WIDGET(window), own, &sequel);
    sequel_end(sequel, NULL);
    return;
  }
  g_autofree char *name =
      file ? g_filename_display_basename(g_file_peek_path(file)) : g_strdup("exercise.saddle");
  choose_to_save(GTK_WIDGET(window), "Save the Exercise", name, save_to,
                 g_memdup2(&sequel, sizeof sequel), sequel_free);
}

static void on_save(GSimpleAction *action, GVariant *parameter, gpointer window) {
  files_save(window, g_str_equal(g_action_get_name(G_ACTION(action)), "save-as"), (Sequel){NULL});
}

void files_attach(SaddleWindow *window, AdwSplitButton *open) {
  static const GActionEntry ACTIONS[] = {{"open", on_open},
                                         {"open-source", on_open_source, "s"},
                                         {"open-practice", on_open_practice, "u"},
                                         {"next-file", on_page},
                                         {"previous-file", on_page},
                                         {"save", on_save},
                                         {"save-as", on_save}};
  g_action_map_add_action_entries(G_ACTION_MAP(window), ACTIONS, G_N_ELEMENTS(ACTIONS), window);
  g_autoptr(GMenuModel) recent = recent_menu_new();
  adw_split_button_set_menu_model(open, recent);

  GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(target), GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), window);
  gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(target));
}
