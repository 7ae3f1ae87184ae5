/* A whole solution as JSON and as text. */
#include "solvers/solution.h"

#include "solvers/base/tex.h"

enum { JSON_FORMAT = 1, TEXT_ROWS = 40, LISTED_ROWS = 100, TEXT_WORKED_STEPS = 12 };

char *solution_to_json(const Solution *solution) {
  const Exercise *exercise = solution->exercise;
  g_autofree char *title = exercise_title(exercise);
  g_autofree char *sentence = tex_printf("%s. %s", solution->outcome, solution->message);
  g_autofree char *message = tex_to_text(sentence);

  Json *json = json_new();
  json_put_int(json, "format", JSON_FORMAT);
  json_put_string(json, "topic", exercise->topic->name);
  json_put_string(json, "method", exercise->method->name);
  json_put_string(json, "title", title);
  json_put_string(json, "status", status_name(solution->status));
  json_put_string(json, "message", message);
  json_put_int(json, "iterations", solution->iterations);
  table_write_json(solution->table, json, "steps");
  json_open_object(json, "result");
  solution->class->write_result(solution, json);
  json_close(json);
  return json_finish(json);
}

/* Takes the prose. */
static void append_prose(GString *out, Prose *prose, const char *indent) {
  g_autofree char *text = prose_to_text(prose, indent);
  g_string_append(out, text);
  g_ptr_array_unref(prose);
}

static void append_section(GString *out, const char *heading, Prose *prose) {
  if (prose->len > 0)
    g_string_append_printf(out, "\n%s\n", heading);
  append_prose(out, prose, "  ");
}

static void append_worked_steps(GString *out, const Solution *solution) {
  int count = steps_count(solution->steps);
  int first = MIN(MAX(steps_first_of_row(solution->steps, 1), 1), TEXT_WORKED_STEPS);
  int last = MAX(steps_first_of_row(solution->steps, steps_get(solution->steps, count - 1).row),
                 count - TEXT_WORKED_STEPS);
  g_string_append(out, "\nFirst and last steps\n");
  for (int i = 0; i < count; i++) {
    if (i == first && i < last && count > TEXT_WORKED_STEPS) {
      g_string_append(out, "  ⋮\n");
      i = last;
    }
    Step step = steps_get(solution->steps, i);
    g_string_append_printf(out, "  Step %d, line %d\n", i + 1, step.line + 1);
    append_prose(out, solution_explain(solution, i), "    ");
  }
}

char *solution_to_text(const Solution *solution) {
  const SolutionClass *class = solution->class;
  const Exercise *exercise = solution->exercise;
  g_autofree char *title = exercise_title(exercise);
  GString *out = g_string_new(title);
  g_string_append_c(out, '\n');
  if (exercise_text(exercise, "notes")) {
    g_autofree char *notes = document_display(exercise->document, "notes");
    g_string_append_printf(out, "%s\n", notes);
  }
  append_section(out, "Problem", solution_prose(solution, class->describe));
  append_section(out, class->detail_title, solution_prose(solution, class->detail));

  Prose *code = prose_new();
  for (guint i = 0; i < solution->lines->len; i++)
    prose_add(code, PROSE_TEXT, "%d. %s", i + 1, ((const Line *)solution->lines->pdata[i])->tex);
  append_section(out, exercise->method->title, code);
  append_worked_steps(out, solution);

  g_autofree char *table = table_to_text(solution->table, TEXT_ROWS);
  g_string_append_printf(out, "\n%ss\n%s", class->row_name, table);
  for (guint i = 0; i < solution->listings->len; i++) {
    const Listing *listing = &g_array_index(solution->listings, Listing, i);
    g_autofree char *rows = table_to_text(listing->table, LISTED_ROWS);
    g_string_append_printf(out, "\n%s\n%s", listing->title, rows);
  }
  g_autofree char *heading = g_strdup_printf("Answer (%s)", status_name(solution->status));
  append_section(out, heading, solution_prose(solution, class->answer));
  return g_string_free(out, FALSE);
}
