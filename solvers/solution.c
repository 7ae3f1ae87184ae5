#include "solvers/solution.h"

#include "solvers/base/memory.h"

#include <gsl/gsl_errno.h>

void solvers_init(void) {
  gsl_set_error_handler_off();
  memory_keep_freed();
}

Solution *solve_document(Document *document, Job *job, GError **error) {
  const Job *outer = job_enter(job);
  g_autoptr(Exercise) exercise = exercise_new(document, error);
  g_autoptr(Solution) solution = exercise ? exercise->topic->solve(exercise, job, error) : NULL;
  job_enter(outer);
  if (job_cancelled(job)) {
    g_clear_error(error);
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "Solving was cancelled");
    return NULL;
  }
  if (solution)
    solution->exercise = g_steal_pointer(&exercise);
  return g_steal_pointer(&solution);
}

gpointer solution_new(gsize size, const SolutionClass *class, Table *table) {
  Solution *solution = g_malloc0(size);
  solution->class = class;
  solution->table = table;
  solution->lines = g_ptr_array_new();
  solution->steps = steps_new();
  solution->listings = g_array_new(FALSE, FALSE, sizeof(Listing));
  return solution;
}

void solution_free(Solution *solution) {
  if (!solution)
    return;
  solution->class->clear(solution);
  exercise_free(solution->exercise);
  g_ptr_array_unref(solution->lines);
  steps_free(solution->steps);
  table_free(solution->table);
  for (guint i = 0; i < solution->listings->len; i++)
    table_free(g_array_index(solution->listings, Listing, i).table);
  g_array_unref(solution->listings);
  g_free(solution->message);
  g_free(solution);
}

void solution_add_listing(Solution *solution, Listing listing) {
  g_array_append_val(solution->listings, listing);
}

void solution_add_lines(Solution *solution, const Line *const *lines) {
  for (; *lines; lines++)
    g_ptr_array_add(solution->lines, (gpointer)*lines);
}

void solution_did(Solution *solution, const Line *line, int times) {
  guint index = 0;
  gboolean listed = g_ptr_array_find(solution->lines, line, &index);
  g_assert(listed);
  steps_add(solution->steps, MAX(table_rows(solution->table) - 1, 0), (int)index, times);
}

gboolean solution_end(Solution *solution, Status status, const char *outcome, const char *format,
                      ...) {
  va_list args;
  va_start(args, format);
  char *message = tex_vprintf(format, args);
  va_end(args);
  g_free(solution->message);
  solution->message = message;
  solution->status = status;
  solution->outcome = outcome;
  return FALSE;
}

const Line *solution_line(const Solution *solution, Step step) {
  return solution->lines->pdata[step.line];
}

Prose *solution_explain(const Solution *solution, int index) {
  Prose *prose = prose_new();
  Step step = steps_get(solution->steps, index);
  if (index == steps_count(solution->steps) - 1 && solution->status != STATUS_SOLVED)
    prose_add(prose, PROSE_WARN, "\\textbf{%s.} %s", solution->outcome, solution->message);
  else
    solution_line(solution, step)->explain(solution, step, prose);
  return prose;
}

Prose *solution_prose(const Solution *solution, void (*write)(const Solution *, Prose *)) {
  Prose *prose = prose_new();
  write(solution, prose);
  return prose;
}

const char *status_name(Status status) {
  static const char *const NAMES[] = {"solved", "infeasible", "unbounded", "not-converged",
                                      "not-applicable"};
  return NAMES[status];
}
