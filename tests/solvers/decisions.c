/* Pareto fronts and convex games. */
#include "tests/support/support.h"

#include "solvers/convex-game/convex-game.h"
#include "solvers/pareto/pareto.h"

static int small(GRand *random) {
  return g_rand_int_range(random, -3, 4);
}

static void assert_undominated(const Pareto *p, GRand *random, const double *x, gboolean weak) {
  double at[MOST_OBJECTIVES], f[MOST_OBJECTIVES];
  g_assert_cmpint(region_broken(p->space->region, x), <, 0);
  pareto_image(p, x, at);
  for (int k = 0; k < 400; k++) { /* a grid finds the ties that random reals would miss */
    double y[] = {g_rand_int_range(random, -8, 9) / 4.0, g_rand_int_range(random, -8, 9) / 4.0},
           least = INFINITY, most = -INFINITY;
    pareto_image(p, y, f);
    for (int i = 0; i < p->s; i++) {
      least = fmin(least, at[i] - f[i]);
      most = fmax(most, at[i] - f[i]);
    }
    if (region_broken(p->space->region, y) < 0)
      g_assert_false(weak ? least > 1e-7 : least > -1e-12 && most > 1e-6);
  }
}

static void check_faces(const Pareto *p, GRand *random, gboolean weak) {
  const GPtrArray *faces = weak ? p->faces->weak : p->faces->minima;
  g_assert_cmpuint(faces->len, >, 0);
  for (guint k = 0; k < faces->len; k++) {
    g_autoptr(Matrix) corners = face_part(p->faces, faces->pdata[k], FALSE);
    double centre[2] = {0};
    for (int i = 0; i < corners->rows; i++)
      vector_step(2, centre, 1.0 / corners->rows, ROW(corners, i), centre);
    assert_undominated(p, random, centre, weak);
  }
}

static void test_no_minimum_is_dominated(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(9);
  for (int round = 0; round < 36; round++) {
    g_autoptr(GString) text = g_string_new("topic: pareto\nminimize:");
    for (int i = 0; i < 2 + round % 2; i++) {
      int a = small(random), b = small(random);
      g_string_append_printf(
          text, round % 3 ? "\n (%d)x1 + (%d)x2" : "\n (x1 - (%d))^2 + x2^2 + (%d)x2", a, b);
    }
    g_string_append_printf(text, "\nsubject to:\n -2 <= x1, x2 <= 2\n x1 + (%d)x2 <= 1",
                           small(random));
    g_test_message("%s", text->str);
    g_autoptr(Solution) solution = solve_text("%s", text->str);
    const Pareto *p = (const Pareto *)solution;
    for (guint k = 0; k < p->front->len; k++) {
      const Outcome *o = outcome_at(p->front, k);
      g_assert_cmpint(o->status, ==, STATUS_SOLVED);
      assert_undominated(p, random, o->x,
                         o->weights[0] * o->weights[1] * o->weights[p->s - 1] == 0);
    }
    for (int weak = 0; weak < 2 && round % 3; weak++)
      check_faces(p, random, weak);
  }
}

static void test_unbounded_faces(void) {
  g_autoptr(Solution) solution =
      solve_text("topic: pareto\nminimize:\n x1\n x2\nsubject to:\n x1 + 2x2 >= 2\n x1 >= 0");
  g_autoptr(JsonNode) answer = answer_of(solution);
  assert_json(answer, "result.minima.0.vertices", "[[0,1]]");
  assert_near(number_at(answer, "result.minima.0.rays.0.0"), 2 / sqrt(5), 1e-15);
  assert_near(number_at(answer, "result.breakpoints.0"), 1 / 3.0, 1e-15);
  assert_json(answer, "result.front.0.status", "\"unbounded\"");
  g_assert_cmpuint(((const Pareto *)solution)->faces->weak->len, ==, 2);
}

static void test_dented_front(void) {
  g_autoptr(Solution) solution = solve_example("dented-front");
  const Pareto *p = (const Pareto *)solution;
  g_assert_cmpuint(p->traced->len, >, 25);
  for (guint k = 0; k < p->traced->len; k++)
    assert_near(vector_norm(2, outcome_at(p->traced, k)->f), 1, 1e-6);
}

/* By symmetry every norm touches the disc of radius √2 at (−1, −1). */
static void test_goal_in_any_norm(void) {
  static const char *const NORMS[] = {"1", "1.5", "2", "7", "inf"};
  for (gsize i = 0; i < G_N_ELEMENTS(NORMS); i++) {
    g_autoptr(Solution) solution = solve_text("topic: pareto\nmethod: goal\nnorm: %s\nminimize:\n "
                                              "x1 + x2\n x2 - x1\nsubject to: x1^2 + x2^2 <= 1",
                                              NORMS[i]);
    const Pareto *p = (const Pareto *)solution;
    assert_near(p->distance, (G_SQRT2 - 1) * pow(2, 1 / p->q), 1e-9);
  }
  g_autoptr(Solution) open = solve_text("topic: pareto\nmethod: goal\nminimize:\n x\n x^2");
  g_assert_cmpint(open->status, ==, STATUS_NOT_APPLICABLE);
}

static void test_every_equilibrium_has_no_gap(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(10);
  for (int round = 0; round < 40; round++) {
    int c[6];
    for (int k = 0; k < 6; k++)
      c[k] = k % 3 == 0 && round % 2 ? abs(small(random)) : small(random);
    g_autoptr(Solution) solution = solve_text(
        "topic: convex-game\nf1: (%d)x^2 + (%d)x y + (%d)x\nf2: (%d)y^2 + (%d)x y + (%d)y\n"
        "player 1: -1 <= x <= 2\nplayer 2: -2 <= y <= 1",
        c[0], c[1], c[2], c[3], c[4], c[5]);
    const ConvexGame *game = (const ConvexGame *)solution;
    g_assert_cmpint(game->convex.verdict, ==, c[0] >= 0 && c[3] >= 0 ? VERDICT_YES : VERDICT_NO);
    g_assert_true(game->equilibria->len > 0 || game->convex.verdict == VERDICT_NO);
    for (guint e = 0; e < game->equilibria->len; e++) {
      double x = nash_point(game, e)->z[0], y = nash_point(game, e)->z[1];
      for (int k = 0; k <= 60; k++) {
        double u = -1 + k / 20.0, v = -2 + k / 20.0;
        g_assert_cmpfloat(u * (c[0] * u + c[1] * y + c[2]), >,
                          x * (c[0] * x + c[1] * y + c[2]) - 1e-9);
        g_assert_cmpfloat(v * (c[3] * v + c[4] * x + c[5]), >,
                          y * (c[3] * y + c[4] * x + c[5]) - 1e-9);
      }
    }
  }
}

static void test_kinds_of_game(void) {
  g_autoptr(Solution) missed = solve_example("repelling-equilibrium"),
                      cycling = solve_example("no-equilibrium");
  g_assert_cmpuint(((const ConvexGame *)missed)->equilibria->len, ==, 3);
  g_assert_cmpint(((const ConvexGame *)cycling)->cycle, >=, 0);
  g_autoptr(Solution) line = solve_text("topic: convex-game\nf1: (x - y)^2\nf2: (x - y)^2\nplayer "
                                        "1: 0 <= x <= 1\nplayer 2: 0 <= y <= 1");
  g_assert_cmpuint(((const ConvexGame *)line)->equilibria->len, ==, 1);
  g_assert_true(nash_point((const ConvexGame *)line, 0)->continuum);
  /* Player 1 takes the point of the disc nearest to (y, y), and player 2 answers 2. */
  g_autoptr(Solution) wide = solve_text("topic: convex-game\nf1: (x1 - y)^2 + (x2 - y)^2\nplayer "
                                        "1: x1^2 + x2^2 <= 2\nf2: (y - x1 - 1)^2");
  g_autoptr(JsonNode) answer = answer_of(wide);
  assert_near(number_at(answer, "result.equilibria.0.y.0"), 2, 1e-12);
  assert_near(number_at(answer, "result.equilibria.0.lambda1.0"), 1, 1e-12);
  g_autofree char *shared = refusal_of("topic: convex-game\nf1: x y\nf2: y\nplayer 1: x + y <= 1");
  assert_has(shared, "test:4:11: the constraints of player 1 may use only x");
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/pareto/no-minimum-is-dominated", test_no_minimum_is_dominated);
  g_test_add_func("/pareto/unbounded-faces", test_unbounded_faces);
  g_test_add_func("/pareto/dented-front", test_dented_front);
  g_test_add_func("/pareto/goal-in-any-norm", test_goal_in_any_norm);
  g_test_add_func("/convex-game/every-equilibrium-has-no-gap", test_every_equilibrium_has_no_gap);
  g_test_add_func("/convex-game/kinds-of-game", test_kinds_of_game);
  return g_test_run();
}
