/* A picture shows what the words beside it say, and the words are true. */
#include "tests/support/support.h"
#include "ui/frame/view.h"

static int last_step(const Solution *solution) {
  return steps_count(solution->steps) - 1;
}

static char *words_at(const Solution *solution, int step) {
  g_autoptr(Prose) prose = solution_explain(solution, step);
  return prose_to_text(prose, "");
}

/* The last item of the main plot whose legend or text starts so. */
static const Item *item_named(const Figure *figure, const char *start) {
  const Plot *plot = figure->plots->pdata[0];
  const Item *found = NULL;
  for (guint i = 0; i < plot->items->len; i++) {
    const Item *item = plot->items->pdata[i];
    const char *name = item->legend ? item->legend : item->text;
    found = name && g_str_has_prefix(name, start) ? item : found;
  }
  g_assert_nonnull(found);
  return found;
}

/* x³ − 3x is −2 at both −2 and 1, and 2 at 2. */
static void test_sublevel_set_stays_in_the_domain(void) {
  g_autoptr(Solution) solution =
      solve_text("topic: convex-functions\nfunction: x^3 - 3x\nsubject to: x >= 0\nlevel: 0.8");
  g_autoptr(Figure) figure = figure_of(solution, last_step(solution));
  const Item *set = item_named(figure, "$f \\le");
  double values[3];
  set->sampler.sample(set->sampler.data, (double[]){-2, 1, 2}, 0, 3, values);
  for (int k = 0; k < 3; k++)
    g_assert_cmpint(values[k] <= set->level, ==, k == 1);
}

/* The sum of the gains is greatest at (2, 1), and equal gains need the same x. */
static void test_each_test_shows_its_own_point(void) {
  g_autoptr(Solution) solution =
      solve_text("topic: pareto\nmethod: test\nminimize:\n  x^2 + y^2\n  (x - 4)^2 + y^2\n"
                 "subject to: y >= 1\npoint: [1.5 2]");
  for (int back = 0; back < 2; back++) {
    g_autoptr(Figure) figure = figure_of(solution, last_step(solution) - back);
    g_autofree char *words = words_at(solution, last_step(solution) - back);
    Point tip = g_array_index(item_named(figure, "dominates")->points, Point, 1);
    assert_near(tip.x, back ? 2 : 1.5, 1e-6);
    assert_has(words, back ? "(2, 1) dominates it" : "(1.5, 1) dominates it strictly");
  }
}

/* Both 1 + 2x and 1 + 19x/3 miss by 13 in all, and so does every line between them. */
static void test_points_on_a_fit_are_counted(void) {
  static const double Y[] = {1, 3, 5, 20};
  g_autoptr(Solution) solution =
      solve_text("topic: regression\ndegree: 1\nnorm: 1\ndata: [0 1; 1 3; 2 5; 3 20]");
  g_autoptr(JsonNode) answer = answer_of(solution);
  int on = 0;
  for (int x = 0; x < 4; x++)
    on += fabs(number_at(answer, "result.coefficients.0") +
               x * number_at(answer, "result.coefficients.1") - Y[x]) < 1e-9;
  g_autofree char *words = words_at(solution, last_step(solution)),
                  *expected = g_strdup_printf("passes through %d point", on);
  assert_has(words, expected);
  g_assert_cmpint(strstr(words, "other curves") != NULL, ==, on < 2);
}

static void test_both_corners_are_in_view(void) {
  g_autoptr(Solution) solution =
      solve_text("topic: convex-sets\nsubject to:\n  x^2 + y^2 <= 4\n  y >= 0.5\npoint: [1 2]");
  g_autoptr(Figure) figure = figure_of(solution, last_step(solution));
  Bounds b = ((const Plot *)figure->plots->pdata[0])->bounds;
  g_assert_true(b.x0 < -sqrt(3.75) && b.x1 > sqrt(3.75));
}

/* The edges from the corner (2, 1) run to (0, 2) and to (1, 0). */
static void test_directions_are_whole(void) {
  g_autoptr(Solution) solution =
      solve_text("topic: convex-sets\nsubject to:\n  x + 2y <= 4\n  x - y <= 1\npoint: [2 1]");
  g_autofree char *words = words_at(solution, last_step(solution));
  assert_has(words, "(−2, 1)");
  assert_has(words, "(−1, −1)");
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/meaning/sublevel-set", test_sublevel_set_stays_in_the_domain);
  g_test_add_func("/meaning/dominating-points", test_each_test_shows_its_own_point);
  g_test_add_func("/meaning/points-on-a-fit", test_points_on_a_fit_are_counted);
  g_test_add_func("/meaning/corners", test_both_corners_are_in_view);
  g_test_add_func("/meaning/directions", test_directions_are_whole);
  return g_test_run();
}
