#include "solvers/foundations/argument.h"

static const Method ANALYSIS = {"analysis", "Analysis"};
const Method *const ANALYSIS_ONLY[] = {&ANALYSIS, NULL};

static void claim_clear(gpointer claim) {
  g_ptr_array_unref(((Claim *)claim)->prose);
}

gpointer argument_new(gsize size, const SolutionClass *class) {
  Table *table = table_new(NULL, 1);
  table_add_field(table, FIELD_WORD, "claim", "\\text{claim}");
  table_add_field(table, FIELD_WORD, "result", "\\text{result}");
  Argument *argument = solution_new(size, class, table);
  argument->claims = g_array_new(FALSE, FALSE, sizeof(Claim));
  g_array_set_clear_func(argument->claims, claim_clear);
  solution_end(&argument->solution, STATUS_SOLVED, "Analysed", "Each yes and each no is proved.");
  return argument;
}

void argument_clear(Argument *argument) {
  g_array_unref(argument->claims);
}

void argument_explain(const Solution *solution, Step step, Prose *prose) {
  prose_append(prose, argument_claim((const Argument *)solution, step.row)->prose);
}

Prose *argument_state(Argument *argument, const Line *line, const char *claim, const char *result,
                      int index) {
  Solution *solution = &argument->solution;
  if (!g_ptr_array_find(solution->lines, line, NULL))
    solution_add_lines(solution, (const Line *[]){line, NULL});
  double cells[] = {table_word(solution->table, claim), table_word(solution->table, result)};
  vector_copy(2, cells, table_add_row(solution->table));
  solution_did(solution, line, 1);
  Claim made = {line->stage, index, .prose = prose_new()};
  g_array_append_val(argument->claims, made);
  return made.prose;
}

void prose_add_verdict(Prose *prose, const char *claim, Finding finding) {
  static const ProseKind KINDS[] = {PROSE_NOTE, PROSE_GOOD, PROSE_TEXT};
  prose_add(prose, KINDS[finding.verdict], "%s: \\textbf{%s}.", claim,
            verdict_name(finding.verdict));
}

Prose *argument_judge(Argument *argument, const Line *line, const char *claim, Finding finding) {
  Prose *prose = argument_state(argument, line, claim, verdict_name(finding.verdict), -1);
  g_array_index(argument->claims, Claim, argument->claims->len - 1).finding = finding;
  prose_add_verdict(prose, claim, finding);
  prose_add(prose, PROSE_TEXT, "%s", finding.why);
  return prose;
}

void json_put_verdict(Json *json, const char *name, Finding finding) {
  json_put_string(json, name, verdict_name(finding.verdict));
}
