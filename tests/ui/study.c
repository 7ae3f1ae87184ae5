/* Practice, generated exercises and worked solutions, over all the examples. */
#include "tests/support/support.h"

#include "solvers/base/tex.h"
#include "solvers/input/examples.h"
#include "solvers/practice/question.h"
#include "ui/frame/view.h"
#include "ui/report/report.h"
#include "widgets/surface.h"

static char *report_of(const Solution *solution, const char *name, gboolean slides) {
  g_autofree char *path = scratch_path(name);
  char *text = NULL;
  g_assert_true(report_write(solution, path, slides, NULL));
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return text;
}

static void check_questions(const Solution *solution) {
  g_autoptr(Questions) questions = questions_of(solution);
  g_assert_cmpuint(questions->len, >, 0);
  for (guint i = 0; i < questions->len; i++) {
    const Question *q = question_at(questions, i);
    g_autofree char *prompt = tex_to_text(q->prompt), *hint = tex_to_text(q->hint);
    g_test_message("%s %s", prompt, hint);
    g_assert_cmpint(q->shown, <, q->revealed);
    g_assert_true(question_accepts(q, solution, q->answers->pdata[0], 0));
    g_autoptr(GString) wrong =
        g_string_new(strstr(q->answers->pdata[0], "inf") ? "" : q->answers->pdata[0]);
    g_string_insert(wrong, *wrong->str != '[' ? 0 : 1 + (wrong->str[1] == '-'),
                    q->kind == ASK_WORDS ? "not " : "77");
    g_assert_false(question_accepts(q, solution, wrong->str, 0));
  }
}

static void test_examples(gconstpointer topic) {
  g_auto(GStrv) names = examples_of(topic);
  for (char **name = names; *name; name++) {
    g_test_message("%s", *name);
    g_autoptr(Solution) solution = solve_example(*name);
    check_questions(solution);
    g_autofree char *pdf = report_of(solution, "report.pdf", FALSE);
    g_assert_true(g_str_has_prefix(pdf, "%PDF"));
    g_autoptr(GArray) blocks = report_blocks(solution);
    g_autofree char *latex = report_latex(blocks, "f"), *markdown = report_markdown(blocks, "f");
    assert_has(latex, "\\section*{Answer}");
    assert_has(markdown, "\n## Answer\n");
  }
  g_autoptr(Prose) note = topic_note(topic);
  g_autofree char *text = prose_to_text(note, "");
  assert_has(text, "Things to try");
}

static void test_generated(gconstpointer topic) {
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint32 seed = 1; seed <= 200; seed++) {
    g_autofree char *text = practice_generate(topic, seed);
    g_autoptr(Solution) solution = solve_text("%s", text);
    g_assert_cmpint(solution->status, ==, STATUS_SOLVED);
    g_hash_table_add(seen, g_strdup(strchr(text, '\n')));
  }
  g_assert_cmpuint(g_hash_table_size(seen), >, 90);
  g_autofree char *again = practice_generate(topic, 7);
  g_assert_true(g_hash_table_contains(seen, strchr(again, '\n')));
}

static void test_alternatives(void) {
  g_autoptr(Solution) descent = solve_example("zig-zag");
  g_autoptr(Questions) steps = questions_of(descent);
  static const char *const ELEVENTH[] = {"1/11", "0.09", ".0909"};
  for (gsize i = 0; i < G_N_ELEMENTS(ELEVENTH); i++)
    g_assert_true(question_accepts(question_at(steps, 1), descent, ELEVENTH[i], 0));
  g_assert_false(question_accepts(question_at(steps, 1), descent, "0.1", 0));
  /* Both rows are dominated by the first, and every y is optimal against it. */
  g_autoptr(Solution) game = solve_text("topic: matrix-game\nC: [0 0; 1 2; 2 1]");
  g_autoptr(Questions) asked = questions_of(game);
  g_assert_true(question_accepts(question_at(asked, 0), game, "Row 3", 0));
  g_assert_true(question_accepts(question_at(asked, 0), game, "row 2", 0));
  g_assert_false(question_accepts(question_at(asked, 0), game, "column 1", 0));
  g_assert_true(
      question_accepts(question_at(asked, asked->len - 1), game, "(1, 0, 0), (1/3, 0.67)", 0));
  g_assert_false(
      question_accepts(question_at(asked, asked->len - 1), game, "(0, 1, 0), (1, 0)", 0));
}

static void test_hostile_title(void) {
  g_autoptr(Solution) solution = solve_text("topic: descent\nminimize: x^2\ntitle: <b>&%%$\\_{é→");
  g_autofree char *latex = report_of(solution, "a b%.tex", FALSE),
                  *markdown = report_of(solution, "a.md", FALSE);
  assert_has(latex, "\\textless{}b\\textgreater{}\\&\\%\\$\\textbackslash{}\\_\\{é→");
  assert_has(latex, "\\DeclareUnicodeCharacter{2192}{\\ensuremath{\\to}}");
  assert_has(latex, "{./a-b--figure-1.pdf}");
  assert_has(markdown, "# &lt;b&gt;&amp;%\\$\\\\\\_{é→\n");
  g_autofree char *figure = scratch_path("a-figure-1.svg"),
                  *slides = report_of(solution, "slides.pdf", TRUE);
  g_assert_true(g_file_test(figure, G_FILE_TEST_EXISTS));
  g_assert_true(g_str_has_prefix(slides, "%PDF"));
  g_autoptr(GArray) blocks = report_blocks(solution);
  g_autofree char *typeset = tex_to_text(g_array_index(blocks, Block, 0).tex);
  g_assert_cmpstr(typeset, ==, "<b>&%$\\_{é→");
}

static void test_assignments(void) {
  g_autoptr(Solution) solution = solve_text("topic: matrix-game\nC: [3 -1; -1 1]");
  g_autofree char *matlab = solution_to_assignments(solution, TRUE, FALSE),
                  *latex = solution_to_assignments(solution, FALSE, TRUE);
  assert_has(matlab, "equilibria(1).x = [1/3 2/3];\n");
  g_assert_cmpstr(latex, ==,
                  "\\[ \\text{C} = \\begin{pmatrix} 3 & -1 \\\\ -1 & 1 \\end{pmatrix} \\]\n");
}

static int count_stars(const Figure *figure) {
  const GPtrArray *items = ((const Plot *)figure->plots->pdata[0])->items;
  int count = 0;
  for (guint i = 0; i < items->len; i++)
    count += ((const Item *)items->pdata[i])->kind == ITEM_MARKERS &&
             ((const Item *)items->pdata[i])->marker == MARKER_STAR;
  return count;
}

static void test_surface_and_concealment(void) {
  g_autoptr(Solution) solution = solve_example("active-set");
  g_autoptr(Figure) figure = figure_of(solution, 0);
  const Plot *plot = figure->plots->pdata[0];
  g_autoptr(Figure) surface = surface_of(plot, plot->bounds, (Point){60, 30});
  g_assert_cmpint(count_stars(surface), ==, 1);
  figure_conceal(figure, FALSE);
  g_assert_cmpint(count_stars(figure), ==, 0);
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    g_autofree char *examples = g_strconcat("/study/examples/", (*topic)->name, NULL),
                    *generated = g_strconcat("/study/generated/", (*topic)->name, NULL);
    g_test_add_data_func(examples, *topic, test_examples);
    g_test_add_data_func(generated, *topic, test_generated);
  }
  g_test_add_func("/study/alternatives", test_alternatives);
  g_test_add_func("/study/hostile-title", test_hostile_title);
  g_test_add_func("/study/assignments", test_assignments);
  g_test_add_func("/study/surface-and-concealment", test_surface_and_concealment);
  return g_test_run();
}
