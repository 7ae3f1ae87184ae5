#include "ui/frame/model.h"

#include "solvers/base/save.h"
#include "solvers/data/source.h"
#include "widgets/style.h"

enum {
  PAUSE_MICROSECONDS = 1500000,
  SLIDE_MICROSECONDS = 150000,
  MOST_HISTORY = 1000,
  MOST_HISTORY_BYTES = 64 << 20
};
enum { EDITED, LOADED, WARNED, SIGNALS };
static guint signals[SIGNALS];

/* Where an exercise came from. The versions of one exercise share it. */
typedef struct {
  GFile *file;
  char *folder;
  char *clean_text; /* as loaded or last saved */
  gboolean example;
} Origin;

typedef struct {
  char *text;
  Origin *origin;
} Version;

struct _SaddleModel {
  GObject parent;
  const Topic *topic;
  SaddleSolver *solver;
  Document *document;
  Origin *origin;
  GQueue history[2]; /* of Version, the newest at the head: to undo, and to redo */
  gconstpointer last_source;
  gint64 last_time;
  gboolean sliding, held, edited_while_held;
};

G_DEFINE_FINAL_TYPE(SaddleModel, saddle_model, G_TYPE_OBJECT)

static void origin_clear(gpointer data) {
  Origin *origin = data;
  g_clear_object(&origin->file);
  g_free(origin->folder);
  g_free(origin->clean_text);
}

static void version_free(gpointer data) {
  Version *version = data;
  g_free(version->text);
  g_rc_box_release_full(version->origin, origin_clear);
  g_free(version);
}

static void remember(SaddleModel *self, GQueue *history) {
  if (!self->document)
    return;
  Version version = {g_strdup(self->document->text), g_rc_box_acquire(self->origin)};
  g_queue_push_head(history, g_memdup2(&version, sizeof version));
  gsize room = CLAMP(MOST_HISTORY_BYTES / (strlen(version.text) + 1), 3, MOST_HISTORY);
  while (history->length > room)
    version_free(g_queue_pop_tail(history));
}

static void start_step(SaddleModel *self) {
  remember(self, &self->history[FALSE]);
  g_queue_clear_full(&self->history[TRUE], version_free);
}

static void become(SaddleModel *self, const char *text, Origin *origin) {
  gboolean another = origin != self->origin;
  Document *before = self->document;
  self->document = document_new(text, "exercise", origin->folder);
  document_free(before);
  g_rc_box_acquire(origin);
  if (self->origin)
    g_rc_box_release_full(self->origin, origin_clear);
  self->origin = origin;
  saddle_solver_request(self->solver, self->document, self->held || self->sliding);
  g_signal_emit(self, signals[EDITED], 0);
  if (another)
    g_signal_emit(self, signals[LOADED], 0);
}

void saddle_model_load(SaddleModel *self, Document *document, GFile *file) {
  Origin *origin = g_rc_box_new(Origin);
  *origin = (Origin){file ? g_object_ref(file) : NULL, g_strdup(document->folder),
                     g_strdup(document->text), g_str_has_prefix(document->name, "example:")};
  start_step(self);
  self->last_source = NULL;
  become(self, document->text, origin);
  g_rc_box_release_full(origin, origin_clear);
  document_free(document);
}

void saddle_model_restore(SaddleModel *self, Document *saved, GFile *file, const char *text) {
  saddle_model_load(self, saved, file);
  g_queue_clear_full(&self->history[FALSE], version_free);
  saddle_model_edit(self, g_strdup(text), NULL);
  g_signal_emit(self, signals[EDITED], 0);
  saddle_model_renew(self);
}

void saddle_model_edit(SaddleModel *self, char *text, gconstpointer source) {
  g_autofree char *owned = text;
  if (g_str_equal(owned, self->document->text))
    return;
  gint64 now = g_get_monotonic_time();
  gboolean continues =
      source && source == self->last_source && now - self->last_time < PAUSE_MICROSECONDS;
  if (!(self->held ? self->edited_while_held : continues))
    start_step(self);
  self->edited_while_held = self->held;
  self->sliding = continues && now - self->last_time < SLIDE_MICROSECONDS;
  self->last_source = source;
  self->last_time = now;
  become(self, owned, self->origin);
  self->sliding = FALSE;
}

void saddle_model_set(SaddleModel *self, const char *key, const char *value, gconstpointer source) {
  saddle_model_edit(self, document_with(self->document, key, value), source);
}

void saddle_model_hold(SaddleModel *self, gboolean held) {
  self->held = held;
  self->edited_while_held &= held;
}

void saddle_model_leave_example(SaddleModel *self, gconstpointer source) {
  static const char *const KEYS[] = {"title", "notes", "view", "axes"};
  if (!self->origin->example)
    return;
  g_autoptr(Document) example = document_new(self->origin->clean_text, "", NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(KEYS); i++)
    if (g_strcmp0(document_get(example, KEYS[i]), document_get(self->document, KEYS[i])) == 0)
      saddle_model_set(self, KEYS[i], NULL, source);
  gsize credit = *example->text == '%' ? strcspn(example->text, "\n") + 1 : 0;
  if (credit > 0 && strncmp(self->document->text, example->text, credit) == 0)
    saddle_model_edit(self, g_strdup(self->document->text + credit), source);
}

void saddle_model_warn(SaddleModel *self, const char *message) {
  g_autofree char *sentence = g_strdup(message);
  *sentence = g_ascii_toupper(*sentence);
  g_signal_emit(self, signals[WARNED], 0, sentence);
}

void saddle_model_renew(SaddleModel *self) {
  g_signal_emit(self, signals[LOADED], 0);
}

gboolean saddle_model_can_undo(SaddleModel *self, gboolean redo) {
  return self->history[redo].length > 0;
}

void saddle_model_undo(SaddleModel *self, gboolean redo) {
  Version *version = g_queue_pop_head(&self->history[redo]);
  if (!version)
    return;
  remember(self, &self->history[!redo]);
  self->last_source = NULL;
  self->edited_while_held = FALSE;
  become(self, version->text, version->origin);
  version_free(version);
}

gboolean saddle_model_save(SaddleModel *self, GFile *file, GError **error) {
  g_autofree char *folder = g_path_get_dirname(g_file_peek_path(file));
  g_autofree char *text = source_rebased(self->document, self->topic, folder);
  if (!save_file(g_file_peek_path(file), text, -1, error))
    return FALSE;
  Origin *origin = self->origin;
  /* The paths of earlier versions must go on meaning the same files. */
  for (int redo = 0; redo < 2 && g_strcmp0(folder, origin->folder) != 0; redo++) {
    for (GList *link = self->history[redo].head; link; link = link->next) {
      Version *version = link->data;
      if (version->origin != origin)
        continue;
      g_autoptr(Document) earlier = document_new(version->text, "", origin->folder);
      g_free(version->text);
      version->text = source_rebased(earlier, self->topic, folder);
    }
  }
  Origin saved = {g_object_ref(file), g_strdup(folder), g_strdup(text), FALSE};
  origin_clear(origin);
  *origin = saved;
  become(self, text, origin);
  return TRUE;
}

void saddle_model_revert(SaddleModel *self) {
  saddle_model_edit(self, g_strdup(self->origin->clean_text), NULL);
}

gboolean saddle_model_is_modified(SaddleModel *self) {
  return !g_str_equal(self->document->text, self->origin->clean_text);
}

const char *saddle_model_get_saved_text(SaddleModel *self) {
  return self->origin->clean_text;
}

gboolean saddle_model_is_example(SaddleModel *self) {
  return self->origin->example;
}

GFile *saddle_model_get_file(SaddleModel *self) {
  return self->origin->file;
}

const Topic *saddle_model_get_topic(SaddleModel *self) {
  return self->topic;
}

const Document *saddle_model_get_document(SaddleModel *self) {
  return self->document;
}

SaddleSolver *saddle_model_get_solver(SaddleModel *self) {
  return self->solver;
}

const Method *saddle_model_get_method(SaddleModel *self) {
  const Method *method = topic_method(self->topic, document_get(self->document, "method"));
  return method ? method : self->topic->methods[0];
}

SaddleModel *saddle_model_new(const Topic *topic) {
  SaddleModel *self = g_object_new(SADDLE_TYPE_MODEL, NULL);
  self->topic = topic;
  self->solver = saddle_solver_new(topic);
  return self;
}

static void finalize(GObject *object) {
  SaddleModel *self = SADDLE_MODEL(object);
  saddle_solver_cancel(self->solver);
  g_object_unref(self->solver);
  document_free(self->document);
  if (self->origin)
    g_rc_box_release_full(self->origin, origin_clear);
  g_queue_clear_full(&self->history[FALSE], version_free);
  g_queue_clear_full(&self->history[TRUE], version_free);
  G_OBJECT_CLASS(saddle_model_parent_class)->finalize(object);
}

static void saddle_model_class_init(SaddleModelClass *class) {
  GType type = G_TYPE_FROM_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  signals[EDITED] = signal_new("edited", type, 0);
  signals[LOADED] = signal_new("loaded", type, 0);
  signals[WARNED] = signal_new("warned", type, 1, G_TYPE_STRING);
}

static void saddle_model_init(SaddleModel *self) {
}
