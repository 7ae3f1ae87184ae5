#include "tests/support/support.h"

#include "solvers/base/number.h"
#include "solvers/input/objective-form.h"
#include "solvers/input/text.h"

static void test_matrices(void) {
  static const char *const CASES[][2] = {{"[1 2; 3 4]", "[1 2; 3 4]"},
                                         {"[1, 2]'", "[1; 2]"},
                                         {"(1, 2)", "[1 2]"},
                                         {"[[1, 2], [3, 4]]", "[1 2; 3 4]"},
                                         {"\n 1 2\n\n 3 4", "[1 2; 3 4]"},
                                         {"[1 -2]", "[1 -2]"},
                                         {"[1 - 2]", "[-1]"},
                                         {"[1-2 3 *2]", "[-1 6]"},
                                         {"[1 2\n 3 4;]", "[1 2; 3 4]"},
                                         {"(1 + 2)/4", "[0.75]"},
                                         {"[sqrt(4) 10^-1 (1 + 1)]", "[2 0.1 2]"},
                                         {"7", "[7]"},
                                         {"[1 −2]", "[1 -2]"},
                                         {"[(1, 2), (3, 4)]", "[1 2; 3 4]"},
                                         {"[1 ...\n 2]", "[1 2]"},
                                         {"np.array([[1., 2.],\n [3., 4.]])", "[1 2; 3 4]"},
                                         {"zeros(2, 1)", "[0; 0]"},
                                         {"eye(2)", "[1 0; 0 1]"},
                                         {"[[1 2]\n [3 4]]'", "[1 3; 2 4]"},
                                         {"[-inf max(1, 2)]", "[-inf 2]"}};
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(CASES); i++) {
    g_auto(Literal) literal = {0};
    g_autoptr(GError) error = NULL;
    literal_parse_matrix(CASES[i / 2][0], i % 2, &literal, &error);
    g_assert_no_error(error);
    g_autofree char *text =
        number_matrix_text(literal.values->rows, literal.values->cols, literal.values->v);
    g_assert_cmpstr(text, ==, CASES[i / 2][1]);
  }
}

static void test_places(void) {
  static const char *const CASES[][3] = {
      {"minimize: x^2\ntolerence: 1", "test:3:1:", "'tolerance'"},
      {"minimize: x₁² +\n   2 $", "test:3:6:", "'$'"},
      {"minimize: (x - 1\nx0: 2", "test:2:11:", "never closed"},
      {"Q: [2 0\n 0]", "test:3:2:", "row 2"},
      {"minimize: x + y\nx0 = [1 2 3];", "test:3:6:", "2 variables (x, y)"},
      {"minimize: x^2\nMinimize: x", "test:3:1:", "twice"},
      {"minimize: x^2\nmaximize: x", "test:3:11:", "keep one"},
      {"minimize: x^2\n+ y", "test:3:1:", "indent"},
      {"minimize: x^2\nmethod: newtn", "test:3:9:", "newton"},
      {"minimize: x^2\nalpha: 1", "test:3:8:", "(0, 1)"},
      {"minimize: x^2\nmax iterations: 2.5", "test:3:17:", "whole"},
      {"minimize: x^2\nx0: inf", "test:3:5:", "finite"},
      {"minimize: x^2\nview: [1 0 0 1]", "test:3:7:", "xmin"},
      {"minimize: x^2\ncompare: bfgs, best", "test:3:16:", "'best'"},
      {"minimize: x + z\nvariables: x y", "test:2:15:", "'z'"},
      {"format: 2\n{ new syntax }", "test:2:9:", "format 2"},
      {"x0: 1", "test:1:1:", "no function"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autofree char *text = g_strconcat("topic: descent\n", CASES[i][0], NULL);
    g_autofree char *message = refusal_of(text);
    assert_has(message, CASES[i][1]);
    assert_has(message, CASES[i][2]);
  }
}

static void test_lenient_keys(void) {
  g_autoptr(Solution) solution = solve_text(
      "%% heading\nTOPIC = Descent;\nMethod: Conjugate_Gradient # note\ntitle: 50%% of "
      "(x\nLine-Search: EXACT\n"
      "Q = [ 2 0 %% first\n%% between\n0 4 ];\nc:\n  -2\n  4\nbeta: nonsense for another method\n");
  g_autoptr(JsonNode) answer = answer_of(solution);
  assert_json(answer, "title", "\"50% of (x\"");
  assert_near(number_at(answer, "result.x.0"), 1, 1e-12);
  assert_near(number_at(answer, "result.x.1"), -1, 1e-12);
}

static void test_encodings(void) {
  static const char *const ENCODINGS[][2] = {
      {"UTF-8", "\uFEFF"}, {"UTF-16LE", "\uFEFF"}, {"UTF-16BE", "\uFEFF"}, {"WINDOWS-1252", ""}};
  for (gsize i = 0; i < G_N_ELEMENTS(ENCODINGS); i++) {
    g_autofree char *text = g_strconcat(ENCODINGS[i][1], "a: è – x²\r\nb\rc\n", NULL);
    gsize length;
    g_autofree char *bytes = g_convert(text, -1, ENCODINGS[i][0], "UTF-8", NULL, &length, NULL);
    g_autofree char *decoded = text_decode(bytes, length, "test", NULL);
    g_assert_cmpstr(decoded, ==, "a: è – x²\nb\nc\n");
  }
  g_assert_null(text_decode("a\0b\0", 4, "test", NULL));
}

static void test_edits_keep_comments(void) {
  static const char *const CASES[][4] = {
      {"% top\nx0 = [1 2]; % start\nstep: 1\n", "x0", "[3 4]",
       "% top\nx0 = [3 4]; % start\nstep: 1\n"},
      {"a: 1", "b", "2", "a: 1\nb: 2\n"},
      {"a: 1 % why\nb: 2\n", "a", NULL, "% why\nb: 2\n"},
      {"Q: [1 % row\n 2]\nb: 2\n", "q", "3", "% row\nQ: 3\nb: 2\n"},
      {"a: 1\nb: 2\n", "a", "1 2\n3 4", "a:\n  1 2\n  3 4\nb: 2\n"},
      {"a: (1\nb: 2\n", "a", "(1)", "a: (1)\nb: 2\n"},
      {"a: % why\nb: 2\n", "a", "1", "a: 1 % why\nb: 2\n"},
      {"title: 5% of\n", "title", "6% of", "title: 6% of\n"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autoptr(Document) document = document_new(CASES[i][0], "test", NULL);
    g_autofree char *text = document_with(document, CASES[i][1], CASES[i][2]);
    g_assert_cmpstr(text, ==, CASES[i][3]);
  }
}

/* Whatever is typed into one field, the other entries stay as they were. */
static void test_random_edits(void) {
  static const char *const PIECES[] = {"(", "[", "]",   "\n", "x0: 9", "%", ";",
                                       " ", "1", "...", "=",  "é",     "\r"};
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  g_autoptr(Document) document = document_new("a: 1\nb: 2\nx0: [1 2]\n", "test", NULL);
  for (int round = 0; round < 3000; round++) {
    g_autoptr(GString) value = g_string_new(NULL);
    for (int i = g_rand_int_range(random, 1, 7); i > 0; i--)
      g_string_append(value, PIECES[g_rand_int_range(random, 0, G_N_ELEMENTS(PIECES))]);
    g_autofree char *text = document_with(document, "b", value->str);
    g_autoptr(Document) edited = document_new(text, "test", NULL);
    g_assert_no_error(edited->fault);
    g_assert_cmpstr(document_get(edited, "a"), ==, "1");
    g_assert_cmpstr(document_get(edited, "x0"), ==, "[1 2]");
  }
}

static void test_objective_forms(void) {
  g_autoptr(Document) formula =
      document_new("topic: descent\nminimize: x1^2 + x1 x2/3 - x2\n", "test", NULL);
  g_autofree char *text = objective_rewritten(formula, FORM_MATRICES);
  g_assert_cmpstr(text, ==, "topic: descent\nQ: [2 1/3\n  1/3 0]\nc: [0 -1]\n");
  g_autoptr(Document) matrices = document_new(text, "test", NULL);
  g_autofree char *back = objective_rewritten(matrices, FORM_MAXIMIZE);
  g_assert_cmpstr(back, ==, "topic: descent\nmaximize: x1^2 + x1*x2/3 - x2\n");
  g_autoptr(Document) quartic = document_new("topic: descent\nminimize: x^4\n", "test", NULL);
  g_autofree char *kept = objective_rewritten(quartic, FORM_MATRICES);
  g_autoptr(Document) aside = document_new(kept, "test", NULL);
  g_assert_cmpint(objective_form_of(aside, FORM_MINIMIZE), ==, FORM_MATRICES);
  g_autofree char *restored = objective_rewritten(aside, FORM_MINIMIZE);
  g_assert_cmpstr(restored, ==, quartic->text);
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/input/matrices", test_matrices);
  g_test_add_func("/input/places", test_places);
  g_test_add_func("/input/lenient-keys", test_lenient_keys);
  g_test_add_func("/input/encodings", test_encodings);
  g_test_add_func("/input/edits-keep-comments", test_edits_keep_comments);
  g_test_add_func("/input/random-edits", test_random_edits);
  g_test_add_func("/input/objective-forms", test_objective_forms);
  return g_test_run();
}
