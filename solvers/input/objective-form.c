#include "solvers/input/objective-form.h"

#include "solvers/base/number.h"
#include "solvers/expr/print.h"
#include "solvers/input/objective.h"

static const char *const KEYS[] = {"minimize", "maximize", "Q", "c"};

/* An entry with a value counts for more than an emptied one. */
static int use_of(const Document *document, const char *key) {
  return (document_find(document, key) != NULL) + (document_get(document, key) != NULL);
}

ObjectiveForm objective_form_of(const Document *document, ObjectiveForm preferred) {
  int uses[] = {use_of(document, "minimize"), use_of(document, "maximize"),
                MAX(use_of(document, "Q"), use_of(document, "c"))};
  for (ObjectiveForm form = 0; form < OBJECTIVE_FORMS; form++)
    preferred = uses[form] > uses[preferred] ? form : preferred;
  return preferred;
}

static void change(Document **document, const char *key, char *value) {
  document_change(document, key, value);
  g_free(value);
}

/* Ends the text with an entry for the form. A formula that was put aside as a comment comes back.
 */
static char *with_entry(const char *text, ObjectiveForm form) {
  g_autoptr(GRegex) aside = g_regex_new("^% m(?:in|ax)imize:(.*)\\n", G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  GString *out = g_string_new(text);
  int start, end;
  gboolean found = form != FORM_MATRICES && g_regex_match(aside, text, 0, &match);
  g_autofree char *formula = found ? g_match_info_fetch(match, 1) : g_strdup("");
  if (found && g_match_info_fetch_pos(match, 0, &start, &end))
    g_string_erase(out, start, end - start);
  g_string_append_printf(out, "%s%s:%s\n", g_str_has_suffix(text, "\n") ? "" : "\n", KEYS[form],
                         formula);
  return g_string_free(out, FALSE);
}

static char *matrix_text(const Matrix *rounded, const ExactMatrix *exact) {
  return exact ? exact_matrix_text(exact)
               : number_matrix_text(rounded->rows, rounded->cols, rounded->v);
}

char *objective_rewritten(const Document *document, ObjectiveForm form) {
  ObjectiveForm old = objective_form_of(document, form);
  g_autoptr(Document) result = document_new(document->text, "", NULL);
  if (old == form)
    return g_strdup(document->text);
  if (old != FORM_MATRICES && form != FORM_MATRICES) {
    change(&result, KEYS[form], NULL);
    return document_renamed(result, KEYS[old], KEYS[form]);
  }

  g_autoptr(Exercise) exercise = exercise_new(document_new(document->text, "", NULL), NULL);
  g_autoptr(Objective) o = exercise ? objective_read(exercise, NULL) : NULL;
  const Quadratic *quadratic = o ? o->f->quadratic : NULL;
  g_autoptr(GString) comments = g_string_new(NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(KEYS); i++) {
    g_autofree char *value = g_strdelimit(document_display(document, KEYS[i]), "\n", ' ');
    if (*value && (!quadratic || quadratic->constant != 0))
      g_string_append_printf(comments, "%% %s: %s\n", KEYS[i], value);
    change(&result, KEYS[i], NULL);
  }
  if (quadratic && form == FORM_MATRICES) {
    change(&result, "Q", matrix_text(quadratic->q, quadratic->exact_q));
    change(&result, "c", matrix_text(quadratic->c, quadratic->exact_c));
  } else if (quadratic) {
    change(&result, KEYS[form], expr_to_text(quadratic_to_expr(o->pool, quadratic), o->variables));
  }
  g_string_append(comments, result->text);
  return quadratic ? g_strdup(comments->str) : with_entry(comments->str, form);
}
