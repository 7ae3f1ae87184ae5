#include "widgets/chooser.h"

typedef struct {
  GtkWidget *parent;
  FileChosen chosen;
  gpointer data;
  GDestroyNotify free;
  char *extension; /* for a name that is typed without one */
} Question;

/* FALSE when the longer name is taken, which the dialog has yet to ask about. */
static gboolean add_extension(GtkFileChooser *chooser, GFile **file, const char *extension) {
  g_autofree char *name = g_filename_display_basename(g_file_peek_path(*file)),
                  *longer = g_strconcat(name, extension, NULL),
                  *path = g_strconcat(g_file_peek_path(*file), extension, NULL);
  if (strchr(name, '.') || g_file_query_exists(*file, NULL))
    return TRUE;
  if (g_file_test(path, G_FILE_TEST_EXISTS)) {
    g_autoptr(GFile) folder = g_file_get_parent(*file);
    gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    gtk_file_chooser_set_current_name(chooser, longer);
    return FALSE;
  }
  g_object_unref(*file);
  *file = g_file_new_for_path(path);
  return TRUE;
}

static void on_response(GtkFileChooser *chooser, int response, Question *question) {
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
  if (file && g_file_peek_path(file) && question->extension &&
      !add_extension(chooser, &file, question->extension)) {
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
    return;
  }
  if (file && g_file_peek_path(file) && gtk_widget_get_realized(question->parent))
    question->chosen(question->parent, file, question->data);
  g_object_unref(question->parent);
  if (question->free)
    question->free(question->data);
  g_free(question->extension);
  g_free(question);
  g_object_unref(chooser);
}

static GtkFileChooser *chooser_new(const char *title, GtkFileChooserAction action,
                                   Question question) {
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
      title, GTK_WINDOW(gtk_widget_get_root(question.parent)), action, NULL, NULL);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  g_object_ref(question.parent);
  g_signal_connect(chooser, "response", G_CALLBACK(on_response),
                   g_memdup2(&question, sizeof question));
  return GTK_FILE_CHOOSER(chooser);
}

static void add_filter(GtkFileChooser *chooser, const char *kind, const char *patterns) {
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  g_auto(GStrv) each = g_strsplit(patterns, " ", -1);
  gtk_file_filter_set_name(filter, kind);
  for (char **pattern = each; *pattern; pattern++)
    gtk_file_filter_add_pattern(filter, *pattern);
  gtk_file_chooser_add_filter(chooser, filter);
}

void choose_to_open(GtkWidget *parent, const char *title, const char *kind, const char *patterns,
                    FileChosen chosen) {
  GtkFileChooser *chooser =
      chooser_new(title, GTK_FILE_CHOOSER_ACTION_OPEN, (Question){parent, chosen});
  add_filter(chooser, kind, patterns);
  add_filter(chooser, "All files", "*");
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void choose_to_save(GtkWidget *parent, const char *title, const char *name, FileChosen chosen,
                    gpointer data, GDestroyNotify free) {
  GtkFileChooser *chooser =
      chooser_new(title, GTK_FILE_CHOOSER_ACTION_SAVE,
                  (Question){parent, chosen, data, free, g_strdup(strrchr(name, '.'))});
  gtk_file_chooser_set_current_name(chooser, name);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
