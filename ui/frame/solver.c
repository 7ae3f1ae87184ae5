#include "ui/frame/solver.h"

#include "widgets/style.h"

/* A run that is outdated gets one tick to finish. Were it cancelled at once, a drag that is faster
 * than the solver would show nothing at all. */
enum { TICK_MILLISECONDS = 100, TICKS_UNTIL_SLOW = 3 };
/* A solve that is slower than this is previewed during a drag, and refined when the hand rests. */
enum { QUICK_MICROSECONDS = 2500, REST_MILLISECONDS = 150 };
/* How long a frame waits for the solve of the edit that it is about to show. */
enum { AWAITED_MICROSECONDS = 10000 };
enum { SOLVED, PREVIEWED, CHANGED, SIGNALS };
static guint signals[SIGNALS];

typedef struct {
  char *text, *folder;
  Job *job;
  gint64 start;
  /* The worker pushes the request here when it has filled in the rest. */
  GAsyncQueue *finished;
  Solution *solution;
  GError *error;
  gint64 duration;
} Request;

struct _SaddleSolver {
  GObject parent;
  const Topic *topic;
  Request *running; /* owned by its task */
  Request *waiting;
  Job *last; /* that has ended */
  Solution *solution, *preview;
  GError *error;
  SolverState state;
  guint starter, timer, refiner;
  gboolean slow; /* the last full solve was */
  int ticks;
};

G_DEFINE_FINAL_TYPE(SaddleSolver, saddle_solver, G_TYPE_OBJECT)

static Request *request_new(const char *text, const char *folder, gboolean preview) {
  Request request = {g_strdup(text), g_strdup(folder), preview ? job_new_preview() : job_new(),
                     .finished = g_async_queue_new()};
  return g_memdup2(&request, sizeof request);
}

static void request_free(gpointer data) {
  Request *request = data;
  g_free(request->text);
  g_free(request->folder);
  job_unref(request->job);
  g_async_queue_unref(request->finished);
  solution_free(request->solution);
  g_clear_error(&request->error);
  g_free(request);
}

static void work(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Request *request = data;
  const Topic *topic = SADDLE_SOLVER(source)->topic;
  Document *document = document_new(request->text, "exercise", request->folder);
  const Topic *named = topic_find(document_get(document, "topic"));
  if (named && named != topic) {
    input_fail(&request->error, 0, "this panel is for the topic %s", topic->name);
    document_locate(document, document_find(document, "topic"), FALSE, &request->error);
    document_free(document);
  } else {
    request->solution = solve_document(document, request->job, &request->error);
  }
  request->duration = g_get_monotonic_time() - request->start;
  g_async_queue_push(request->finished, request);
  g_task_return_boolean(task, TRUE);
}

static gboolean on_tick(gpointer data) {
  SaddleSolver *self = data;
  if (self->waiting)
    job_cancel(self->running->job);
  if (++self->ticks >= TICKS_UNTIL_SLOW && self->state != SOLVER_CANCELLED) {
    self->state = SOLVER_SLOW;
    g_signal_emit(self, signals[CHANGED], 0);
  }
  return G_SOURCE_CONTINUE;
}

static void on_done(GObject *source, GAsyncResult *result, gpointer data);

static void start_waiting(SaddleSolver *self) {
  self->running = g_steal_pointer(&self->waiting);
  self->running->start = g_get_monotonic_time();
  if (self->last)
    job_inherit(self->running->job, self->last);
  self->ticks = 0;
  self->timer = g_timeout_add(TICK_MILLISECONDS, on_tick, self);
  g_autoptr(GTask) task = g_task_new(self, NULL, on_done, NULL);
  g_task_set_task_data(task, self->running, request_free);
  g_task_run_in_thread(task, work);
}

static gboolean on_rest(gpointer data) {
  SaddleSolver *self = data;
  self->refiner = 0;
  start_waiting(self);
  return G_SOURCE_REMOVE;
}

/* Takes the solution, which is NULL for an error. What it replaces lives until the signal is over.
 */
static void publish(SaddleSolver *self, Solution *solution, gboolean rough) {
  g_autoptr(Solution) preview = g_steal_pointer(&self->preview);
  G_GNUC_UNUSED g_autoptr(Solution) full =
      solution && !rough ? g_steal_pointer(&self->solution) : NULL;
  if (solution)
    *(rough ? &self->preview : &self->solution) = solution;
  if (solution || preview)
    g_signal_emit(self, signals[solution && !rough ? SOLVED : PREVIEWED], 0);
}

/* The run has finished. */
static void deliver(SaddleSolver *self) {
  Request *request = g_steal_pointer(&self->running);
  g_clear_handle_id(&self->timer, g_source_remove);
  job_unref(self->last);
  self->last = job_ref(request->job);
  if (self->state == SOLVER_CANCELLED)
    return;
  gboolean newest = !self->waiting, rough = job_cut_corners(request->job);
  gboolean counts = request->solution || newest;
  self->slow = rough || request->duration > QUICK_MICROSECONDS;
  self->state = newest && !rough ? SOLVER_DONE : SOLVER_BUSY;
  if (!newest) {
    start_waiting(self);
  } else if (rough) {
    self->waiting = request_new(request->text, request->folder, FALSE);
    self->refiner = g_timeout_add_full(G_PRIORITY_DEFAULT, REST_MILLISECONDS, on_rest,
                                       g_object_ref(self), g_object_unref);
  }
  if (counts) {
    g_clear_error(&self->error);
    self->error = g_steal_pointer(&request->error);
    publish(self, g_steal_pointer(&request->solution), rough);
  }
  g_signal_emit(self, signals[CHANGED], 0);
}

static void on_done(GObject *source, GAsyncResult *result, gpointer data) {
  if (SADDLE_SOLVER(source)->running == g_task_get_task_data(G_TASK(result)))
    deliver(SADDLE_SOLVER(source));
}

static gboolean on_idle(gpointer data) {
  SaddleSolver *self = data;
  self->starter = 0;
  start_waiting(self);
  return G_SOURCE_REMOVE;
}

void saddle_solver_request(SaddleSolver *self, const Document *document, gboolean gradual) {
  g_clear_handle_id(&self->refiner, g_source_remove);
  g_clear_pointer(&self->waiting, request_free);
  self->waiting =
      request_new(document->text, document->folder, gradual && self->slow && self->solution);
  self->state = SOLVER_BUSY;
  if (self->running && gradual && self->slow && !job_is_preview(self->running->job))
    job_cancel(self->running->job);
  /* Typing over a selection first empties the field, and that state is not worth solving. The
   * start still comes before GDK's own idle work, which waits for the display server. */
  if (!self->running && !self->starter)
    self->starter =
        g_idle_add_full(2 * G_PRIORITY_HIGH, on_idle, g_object_ref(self), g_object_unref);
}

void saddle_solver_await(SaddleSolver *self) {
  gint64 left =
      self->running ? self->running->start + AWAITED_MICROSECONDS - g_get_monotonic_time() : 0;
  if (self->running && g_async_queue_timeout_pop(self->running->finished, MAX(left, 0)))
    deliver(self);
}

void saddle_solver_cancel(SaddleSolver *self) {
  if (!self->running && !self->waiting)
    return;
  g_clear_handle_id(&self->starter, g_source_remove);
  g_clear_handle_id(&self->refiner, g_source_remove);
  if (self->running)
    job_cancel(self->running->job);
  g_clear_pointer(&self->waiting, request_free);
  g_clear_error(&self->error);
  self->state = SOLVER_CANCELLED;
  g_signal_emit(self, signals[CHANGED], 0);
}

SolverState saddle_solver_get_state(SaddleSolver *self) {
  return self->state;
}

gboolean saddle_solver_is_working(SaddleSolver *self) {
  return self->running || self->starter;
}

double saddle_solver_get_progress(SaddleSolver *self) {
  return self->running ? job_progress(self->running->job) : 1;
}

const Solution *saddle_solver_get_solution(SaddleSolver *self) {
  return self->solution;
}

const Solution *saddle_solver_get_preview(SaddleSolver *self) {
  return self->preview;
}

GError *saddle_solver_get_error(SaddleSolver *self) {
  return self->error;
}

SaddleSolver *saddle_solver_new(const Topic *topic) {
  SaddleSolver *self = g_object_new(SADDLE_TYPE_SOLVER, NULL);
  self->topic = topic;
  return self;
}

/* Whatever runs or waits holds a reference, so there is none. */
static void finalize(GObject *object) {
  SaddleSolver *self = SADDLE_SOLVER(object);
  solution_free(self->solution);
  solution_free(self->preview);
  job_unref(self->last);
  g_clear_error(&self->error);
  G_OBJECT_CLASS(saddle_solver_parent_class)->finalize(object);
}

static void saddle_solver_class_init(SaddleSolverClass *class) {
  GType type = G_TYPE_FROM_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  signals[SOLVED] = signal_new("solved", type, 0);
  signals[PREVIEWED] = signal_new("previewed", type, 0);
  signals[CHANGED] = signal_new("changed", type, 0);
}

static void saddle_solver_init(SaddleSolver *self) {
}
