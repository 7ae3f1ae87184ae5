/* Every kind of step can be explained, typeset and drawn. An unknown TeX command is a critical,
 * and a coordinate that is not finite puts Cairo into an error state. */
#include "tests/support/support.h"

#include "solvers/input/examples.h"
#include "ui/frame/view.h"
#include "widgets/painter.h"
#include "widgets/typeset.h"

enum { WIDTH = 480, HEIGHT = 440, COLUMN = 230, STEPS_AT_EACH_END = 7 };

/* Takes the prose. */
static void check_prose(Prose *prose) {
  for (guint i = 0; i < prose->len; i++) {
    g_autoptr(Tex) tex = tex_parse(((const Paragraph *)prose->pdata[i])->tex);
    g_autoptr(Box) box = typeset_paragraph(tex, (Type){.size = 14}, COLUMN);
    g_assert_cmpfloat(box->width, >, 0);
    g_assert_cmpfloat(box->width, <=, COLUMN + 1e-6);
  }
  g_ptr_array_unref(prose);
}

static void check_solution(const Solution *solution) {
  check_prose(solution_prose(solution, solution->class->describe));
  check_prose(solution_prose(solution, solution->class->detail));
  check_prose(solution_prose(solution, solution->class->answer));
  g_autofree char *text = solution_to_text(solution);
  g_assert_true(g_utf8_validate(text, -1, NULL));

  g_autoptr(Painter) painter = painter_new();
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  int count = steps_count(solution->steps);
  for (int i = 0; i < count;
       i = i == STEPS_AT_EACH_END ? MAX(i + 1, count - STEPS_AT_EACH_END / 2) : i + 1) {
    Prose *explanation = solution_explain(solution, i);
    g_assert_cmpuint(explanation->len, >, 0);
    check_prose(explanation);
    g_autoptr(Figure) figure = figure_of(solution, i);
    cairo_t *cr = cairo_create(image);
    Viewport v = painter_paint(painter, cr, figure, (Page){WIDTH, HEIGHT});
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    if (((const Plot *)figure->plots->pdata[0])->equal)
      assert_near(viewport_resolution(&v).x / viewport_resolution(&v).y, 1, 0.02);
  }
  cairo_surface_destroy(image);
}

static void test_examples(gconstpointer topic) {
  g_auto(GStrv) names = examples_of(topic);
  for (char **name = names; *name; name++) {
    g_test_message("%s", *name);
    g_autoptr(Solution) solution = solve_example(*name);
    g_assert_true(solution->exercise->topic == topic);
    g_assert_nonnull(exercise_text(solution->exercise, "notes"));
    check_solution(solution);
  }
}

static void test_awkward_descents(void) {
  static const char *const PROBLEMS[] = {"minimize: log(x) + sqrt(y)\nx0: [-1 -1]",
                                         "minimize: 1/x\nx0: 1e-200",
                                         "minimize: exp(x^2 y)\nx0: [20 1]",
                                         "minimize: x^2 + y^2\nx0: [1e150 -1e150]",
                                         "minimize: x + y - x - y",
                                         "maximize: tan(x) y z\nx0: [1 1 1]",
                                         "minimize: abs(x) + abs(y)\nx0: [1 2]",
                                         "minimize: 1e300 x^2\nx0: 1e300",
                                         "c: [1 2 3 4 5 6 7 8 9 10 11 12 13]"};
  static const char *const SEARCHES[] = {"exact", "armijo", "fixed"};
  const Topic *topic = topic_find("descent");
  for (gsize i = 0; i < G_N_ELEMENTS(PROBLEMS); i++) {
    for (gsize m = 0; topic->methods[m]; m++) {
      g_test_message("problem %zu, method %zu", i, m);
      g_autoptr(Solution) solution =
          solve_text("topic: descent\nmax iterations: 50\n%s\nmethod: %s\nline search: %s",
                     PROBLEMS[i], topic->methods[m]->name, SEARCHES[(i + m) % 3]);
      check_solution(solution);
    }
  }
}

static void test_awkward_data(void) {
  static const char *const EXERCISES[] = {
      "svm\nA: [1 1]\nB: [1 1]",
      "svm\nmethod: hard-margin\nA: [1 1]\nB: [1 1]\nkernel: gaussian",
      "svm\nmethod: hard-margin\nformulation: primal\nA: [0; 2]\nB: 1",
      "svm\nformulation: primal\nkernel: gaussian\nA: 0\nB: 1",
      "svm\nmethod: hard-margin\nkernel: sigmoid\nA: [1; 2; 5]\nB: [3; 4]",
      "svm\nmax iterations: 1\nA: [0 0 1; 3 1 1]\nB: [1 1 0; 2 5 5]",
      "svm\nprojection: principal\nA: [1e50 0 1]\nB: [0 1e-50 0]\npredict: [1 2 3]",
      "svm\nformulation: primal\nmax iterations: 1\nA: [0; 3]\nB: [1; 9]",
      "regression\ndata: [1 1]",
      "regression\ndegree: 0\nnorm: 1\ndata: [1 1]\npredict: 1e90",
      "regression\nmethod: svr\ndata: [1 1; 1 3]\nkernel: gaussian",
      "regression\nmethod: svr\nC: 1\ndata: [1 2 3; 2 0 1; 0 0 7]\npredict: [1 1]",
      "regression\nmethod: svr\nepsilon: 1e50\nformulation: primal\ndata: [1 2; 3 4]",
      "regression\nmethod: svr\nkernel: polynomial\ndata: [2000 1; 2001 5; 2002 2]",
      "clustering\nk: 2\ndata: [1 1; 1 1]",
      "clustering\nk: 1\ndata: 5\nmax iterations: 0",
      "clustering\ncentroids: [0 0 0; 1e90 0 0]\ndata: [1 2 3]"};
  for (gsize i = 0; i < G_N_ELEMENTS(EXERCISES); i++) {
    g_test_message("exercise %zu", i);
    g_autoptr(Solution) solution = solve_text("topic: %s", EXERCISES[i]);
    check_solution(solution);
  }
}

static void test_awkward_games(void) {
  static const char *const MATRICES[] = {"5",
                                         "[1 2 2 0]",
                                         "[0 0; 0 0; 0 0]",
                                         "[1e30 0; 1e-30 1]",
                                         "[1 0 0 1; 0 1 0 1; 0 0 1 0; 1 1 0 0]",
                                         "[0 1 2 3 4 5 6 7 8 9 9 9 9; 9 9 9 9 8 7 6 5 4 3 2 1 0]"};
  for (gsize i = 0; i < G_N_ELEMENTS(MATRICES); i++) {
    for (const Method *const *m = topic_find("matrix-game")->methods; *m; m++) {
      g_test_message("%s by %s", MATRICES[i], (*m)->name);
      g_autoptr(Solution) one =
          solve_text("topic: matrix-game\nmethod: %s\nC: %s", (*m)->name, MATRICES[i]);
      check_solution(one);
      if (g_str_equal((*m)->name, "lp"))
        continue;
      g_autoptr(Solution) two = solve_text("topic: bimatrix-game\nmethod: %s\nC1: %s\nC2: %s",
                                           (*m)->name, MATRICES[i], MATRICES[i]);
      check_solution(two);
    }
  }
}

static void test_awkward_constraints(void) {
  static const char *const PROBLEMS[] = {
      "minimize: x^2",
      "maximize: x\nsubject to: 0 <= x <= 1",
      "minimize: x + y\nsubject to: 1 <= 0",
      "minimize: -x^2 - y^2\nsubject to: x^2 + y^2 = 1",
      "minimize: x log(x) - log(y)\nsubject to: x + y = 1",
      "minimize: 1e200 x + y^2\nsubject to: 1e-200 x >= 1\nx0: [1e100 0]",
      "minimize: x^3 + y\nsubject to: y >= sqrt(x)",
      "c: [1 1 1 1 1 1 1 1]\nlb: [0 0 0 0 0 0 0 0]",
      "minimize: x + y + z\nsubject to: x, y, z = 0"};
  for (gsize i = 0; i < G_N_ELEMENTS(PROBLEMS); i++) {
    for (const Method *const *m = topic_find("constrained")->methods; *m; m++) {
      g_test_message("problem %zu by %s", i, (*m)->name);
      g_autoptr(Solution) solution = solve_text(
          "topic: constrained\nmax iterations: 3\nmethod: %s\n%s", (*m)->name, PROBLEMS[i]);
      check_solution(solution);
    }
  }
}

static void test_awkward_analyses(void) {
  static const char *const FUNCTIONS[] = {
      "x - x", "log(-1 - x^2)", "tan(x) y z", "1e200 x^2 + 1e-200 y", "x^y", "sign(x) + abs(y)"};
  static const char *const REGIONS[] = {"", "x = 1", "1 <= 0", "x^2 <= 0\n x >= -1"};
  static const char *const FORMS[][2] = {
      {"convex-functions", "function"}, {"optimality", "minimize"}, {"duality", "maximize"}};
  for (gsize k = 0; k < G_N_ELEMENTS(FUNCTIONS) * G_N_ELEMENTS(FORMS); k++) {
    const char *const *form = FORMS[k % 3], *region = REGIONS[(k + k / 3) % G_N_ELEMENTS(REGIONS)];
    g_test_message("%s of %s on %s", form[0], FUNCTIONS[k / 3], region);
    g_autoptr(Solution) solution =
        solve_text("topic: %s\n%s: %s\nsubject to: %s", form[0], form[1], FUNCTIONS[k / 3], region);
    check_solution(solution);
  }
  static const char *const SETS[] = {"subject to: x = 0\npoint: 0",
                                     "subject to: x + y + z <= 1",
                                     "subject to: 0 < x < 0",
                                     "method: hull\npoints: 3\npoint: 4",
                                     "method: separation\nA: [1 1 1]\nB: [1 1 1]",
                                     "method: ball\nnorm: inf\nradius: 0\ncenter: 2",
                                     "method: image\npoints: [1 1; 2 2]\nmatrix: [0 0; 0 0]"};
  for (gsize i = 0; i < G_N_ELEMENTS(SETS); i++) {
    g_autoptr(Solution) solution = solve_text("topic: convex-sets\n%s", SETS[i]);
    check_solution(solution);
  }
}

static void test_awkward_decisions(void) {
  static const char *const EXERCISES[][2] = {
      {"pareto", "minimize:\n x\n -x"},
      {"pareto", "minimize:\n x\n 0\nsubject to: 1 <= x <= 0"},
      {"pareto", "minimize:\n x^2\n y^2\n (x - 1)^2\n (y - 1)^2\npoint: [1 1]"},
      {"pareto", "C: [1 0 0; 0 1 0; 0 0 1]\nlb: [0 0 0]"},
      {"pareto", "minimize:\n exp(x)\n abs(x)"},
      {"convex-game", "f1: x y\nf2: -x y"},
      {"convex-game", "f1: x\nf2: y\nplayer 1: 1 <= x <= 0"},
      {"convex-game", "f1: abs(x - y)\nf2: -log(y) + x y\nplayer 1: x^2 >= 1"},
      {"convex-game", "f1: x1^2 + x2 y\nf2: y^2\nplayer 1: 0 <= x2 <= 1"}};
  for (gsize i = 0; i < G_N_ELEMENTS(EXERCISES); i++) {
    for (const Method *const *m = topic_find(EXERCISES[i][0])->methods; *m; m++) {
      g_test_message("exercise %zu by %s", i, (*m)->name);
      g_autoptr(Solution) solution =
          solve_text("topic: %s\nmethod: %s\n%s\n%s", EXERCISES[i][0], (*m)->name, EXERCISES[i][1],
                     !g_str_equal((*m)->name, "finite") ? ""
                     : i % 2                            ? "points: [1; 1]"
                     : i % 4                            ? "points: [1 2 3 4]"
                                                        : "points: [1 2 3; 0 2 3]");
      check_solution(solution);
    }
  }
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    g_autofree char *path = g_strconcat("/figures/examples/", (*topic)->name, NULL);
    g_test_add_data_func(path, *topic, test_examples);
  }
  g_test_add_func("/figures/awkward-descents", test_awkward_descents);
  g_test_add_func("/figures/awkward-data", test_awkward_data);
  g_test_add_func("/figures/awkward-games", test_awkward_games);
  g_test_add_func("/figures/awkward-constraints", test_awkward_constraints);
  g_test_add_func("/figures/awkward-analyses", test_awkward_analyses);
  g_test_add_func("/figures/awkward-decisions", test_awkward_decisions);
  return g_test_run();
}
