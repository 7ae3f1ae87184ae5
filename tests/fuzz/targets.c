#include "tests/fuzz/targets.h"

#include "solvers/base/tex.h"
#include "solvers/data/data-table.h"
#include "solvers/data/exact-table.h"
#include "solvers/expr/function.h"
#include "solvers/expr/parse.h"
#include "solvers/expr/print.h"
#include "solvers/games/draft.h"
#include "solvers/input/nfg.h"
#include "solvers/input/text.h"
#include "ui/frame/view.h"
#include "widgets/painter.h"

enum { PATIENCE_MICROSECONDS = 300000, SIDE = 400 };

/* A refusal names its cause in valid text. */
static void check_refusal(gconstpointer result, GError *error) {
  g_assert_true((result == NULL) == (error != NULL));
  g_autofree char *message = error ? error_describe(error) : NULL;
  g_assert_true(!message || (*message && g_utf8_validate(message, -1, NULL)));
}

static void fuzz_expression(const char *text) {
  g_autoptr(ExprPool) pool = expr_pool_new();
  g_autoptr(Variables) variables = variables_new();
  g_autoptr(GArray) constraints = g_array_new(FALSE, FALSE, sizeof(Constraint));
  g_autoptr(GError) error = NULL;
  constraints_parse(pool, text, variables, constraints, NULL);
  const Expr *e = expr_parse(pool, text, variables, &error);
  check_refusal(e, error);
  variables_settle(variables);
  if (!e || !(e = expr_parse(pool, text, variables, NULL)))
    return;
  g_autofree char *tex = expr_to_tex(e, variables), *spoken = tex_printf("$%s$", tex);
  g_free(tex_to_text(spoken));
  g_free(expr_to_text(e, variables));
  g_autoptr(Function) f = function_new(pool, e, variables_count(variables));
  g_autofree double *x = vector_new(variables_count(variables));
  if (f)
    function_value(f, x);
}

static void fuzz_table(const char *text) {
  g_autoptr(GError) error = NULL;
  g_autoptr(DataTable) table = data_table_parse(text, &error);
  check_refusal(table, error);
  exact_matrix_free(exact_table_parse(text, NULL, NULL));
  g_autofree char *written = table ? data_table_to_text(table) : NULL;
  data_table_free(written ? data_table_parse(written, NULL) : NULL);
}

/* What is read becomes an exercise with a game in it, and that is written as a file that reads. */
static void fuzz_nfg(const char *text) {
  g_autoptr(GError) error = NULL;
  g_autofree char *exercise = nfg_to_exercise(text, &error);
  check_refusal(exercise, error);
  if (!exercise)
    return;
  g_autoptr(Document) document = document_new(exercise, "", NULL);
  g_assert_no_error(document->fault);
  g_autoptr(GameDraft) draft = game_draft_read(document, FALSE);
  g_autofree char *written = draft ? game_draft_to_nfg(draft, "", TRUE) : NULL;
  g_free(written ? nfg_to_exercise(written, &error) : NULL);
  g_assert_no_error(error);
}

/* A job that is cancelled from the start still has every key read. */
static void fuzz_exercise(const char *text) {
  g_autoptr(Document) document = document_new(text, "fuzz", "no folder");
  for (guint i = 0; i < MIN(document->entries->len, 4); i++) {
    const char *key = g_array_index(document->entries, Entry, i).key;
    g_autofree char *shown = document_display(document, key);
    g_free(document_with(document, key, i % 2 ? NULL : shown));
  }
  g_autoptr(Job) job = job_new();
  g_autoptr(GError) error = NULL;
  job_cancel(job);
  check_refusal(solve_document(g_steal_pointer(&document), job, &error), error);
}

typedef struct {
  Job *job;
  GAsyncQueue *done;
} Watch;

static gpointer cancel_when_late(gpointer data) {
  const Watch *watch = data;
  if (!g_async_queue_timeout_pop(watch->done, PATIENCE_MICROSECONDS))
    job_cancel(watch->job);
  return NULL;
}

static void draw(const Solution *solution, int step) {
  g_autoptr(Figure) figure = figure_of(solution, step);
  g_autoptr(Painter) painter = painter_new();
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIDE, SIDE);
  cairo_t *cr = cairo_create(image);
  painter_paint(painter, cr, figure, (Page){SIDE, SIDE, .hasty = TRUE});
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  cairo_surface_destroy(image);
}

/* The whole way: to words, JSON and a picture. */
static void fuzz_answer(const char *text) {
  g_autoptr(Job) job = job_new();
  g_autoptr(GAsyncQueue) done = g_async_queue_new();
  g_autoptr(GError) error = NULL;
  Watch watch = {job, done};
  GThread *watcher = g_thread_new("watcher", cancel_when_late, &watch);
  g_autoptr(Solution) solution =
      solve_document(document_new(text, "fuzz", "no folder"), job, &error);
  g_async_queue_push(done, done);
  g_thread_join(watcher);
  check_refusal(solution, error);
  if (!solution)
    return;
  g_autofree char *words = solution_to_text(solution), *json = solution_to_json(solution);
  g_autoptr(JsonNode) tree = json_from_string(json, &error);
  g_assert_no_error(error);
  g_assert_true(JSON_NODE_HOLDS_OBJECT(tree));
  g_assert_true(g_utf8_validate(words, -1, NULL));
  int steps = steps_count(solution->steps);
  draw(solution, (int)(g_str_hash(text) % 2 ? g_str_hash(text) / 2 % steps : steps - 1U));
}

void fuzz(const char *target, const guint8 *bytes, gsize size) {
  static const struct {
    const char *name;
    void (*run)(const char *text);
  } TARGETS[] = {{"expression", fuzz_expression},
                 {"exercise", fuzz_exercise},
                 {"table", fuzz_table},
                 {"nfg", fuzz_nfg},
                 {"answer", fuzz_answer}};
  gsize i = 0;
  while (i < G_N_ELEMENTS(TARGETS) && !g_str_equal(TARGETS[i].name, target))
    i++;
  g_assert_cmpuint(i, <, G_N_ELEMENTS(TARGETS));
  g_autofree char *text = text_decode(size ? (const char *)bytes : "", size, "fuzz", NULL);
  /* An exercise can name a file, but these must not reach outside a folder that does not exist. */
  if (text && !g_regex_match_simple("[:=][\\s\"']*/", text, 0, 0))
    TARGETS[i].run(text);
}
