/* The commands and their options, as they were released. */
#include "tests/support/program.h"

static void test_solve_json(void) {
  g_auto(Run) run =
      saddle("topic: descent\nminimize: x^2 + y^2\nx0: [9 9]", "solve - --json --set x0=[3,4]");
  g_assert_cmpint(run.status, ==, 0);
  g_autoptr(JsonNode) answer = json_from_string(run.out, NULL);
  assert_json(answer, "format", "1");
  assert_json(answer, "topic", "\"descent\"");
  assert_json(answer, "method", "\"gradient\"");
  assert_json(answer, "status", "\"solved\"");
  assert_json(answer, "iterations", "1");
  assert_json(answer, "steps",
              "[{\"x\":[3,4],\"f\":25,\"grad_norm\":10,\"d\":[-6,-8],\"t\":0.5},{\"x\":[0,0],\"f\":"
              "0,\"grad_norm\":0}]");
}

static void test_messages(void) {
  static const struct {
    const char *arguments;
    int status;
    const char *part;
  } CASES[] = {
      {"solve example:conjugate-directions", 0, "81/121"},
      {"solve example:newton-cycle", 0, "Cycling"},
      {"solve example:zig-zag --set 'minimize=(x₁ − 1)² + x₂²'", 0, "x* ≈ (1, 0)"},
      {"examples", 0, "rosenbrock"},
      {"generate matrix-game --seed 3", 0, "topic: matrix-game"},
      {"render example:zig-zag --output b.svg --step 1 --substep 2 --set x0=[1,1] && cat b.svg", 0,
       "<svg"},
      {"report example:one-step -o b.md --set x0=[1,2] && cat b.md", 0, "b-figure-1.svg"},
      {"report example:one-step -o b.tex && cat b.tex", 0, "documentclass"},
      {"report example:one-step -o b.pdf --slides && head -c 4 b.pdf", 0, "%PDF"},
      {"-h", 0, "saddle solve"},
      {"--version", 0, "Saddle " SADDLE_VERSION},
      {"--help", 0, "saddle render"},
      {"--help descent", 0, "exact, armijo or fixed"},
      {"solve example:zigzog", 2, "'zig-zag'"},
      {"solve missing.saddle", 2, "missing.saddle:1:1: cannot read"},
      {"solve example:zig-zag --set x0=[1", 2, "--set x0:1:1:"},
      {"solve example:zig-zag --bogus", 2, "--bogus"},
      {"solve", 2, "one exercise"},
      {"render example:zig-zag -o a.jpg", 2, ".png"},
      {"render example:zig-zag -o a.png --step 87", 2, "0 to 86"},
      {"render example:zig-zag -o a.png --size 90000x90000", 2, "8000"},
      {"render example:zig-zag -o no/such/a.png", 1, "no/such"},
      {"", 1, "saddle solve"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_auto(Run) run = saddle(NULL, CASES[i].arguments);
    assert_has(CASES[i].status == 0 ? run.out : run.err, CASES[i].part);
    g_assert_cmpint(run.status, ==, CASES[i].status);
  }
}

static GBytes *rendered(const char *name, const char *options) {
  g_autofree char *arguments = g_strdup_printf("render example:zig-zag -o %s %s", name, options);
  g_auto(Run) run = saddle(NULL, arguments);
  g_assert_cmpstr(run.err, ==, "");
  g_autofree char *path = scratch_path(name);
  g_autoptr(GFile) file = g_file_new_for_path(path);
  return g_file_load_bytes(file, NULL, NULL, NULL);
}

static void test_render(void) {
  static const char *const FORMATS[][2] = {
      {"a.png", "\x89PNG"}, {"a.svg", "<?xm"}, {"a.pdf", "%PDF"}};
  for (gsize i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
    g_autoptr(GBytes) first = rendered(FORMATS[i][0], "--step 2 --size 640x512");
    g_autoptr(GBytes) again = rendered(FORMATS[i][0], "--step 2 --size 640x512");
    g_autoptr(GBytes) other = rendered(FORMATS[i][0], "--step 3 --size 640x512");
    const guint8 *data = g_bytes_get_data(first, NULL);
    g_assert_cmpmem(data, 4, FORMATS[i][1], 4);
    g_assert_true(g_bytes_equal(first, again));
    g_assert_false(g_bytes_equal(first, other));
    if (i == 0) /* the width and height in the PNG header */
      g_assert_cmpmem(data + 16, 8, "\0\0\x02\x80\0\0\x02\0", 8);
  }
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/commands/solve-json", test_solve_json);
  g_test_add_func("/commands/messages", test_messages);
  g_test_add_func("/commands/render", test_render);
  return g_test_run();
}
