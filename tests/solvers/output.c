#include "tests/support/support.h"

#include "solvers/base/number.h"
#include "solvers/base/tex.h"
#include "solvers/input/examples.h"

#include <locale.h>

static void test_numbers(void) {
  static const struct {
    double x;
    const char *shown;
  } CASES[] = {{1.0 / 11, "1/11"}, {-3600.0 / 121, "−3600/121"}, {0.25, "0.25"},
               {G_PI, "3.1416"},   {9.05e-7, "9.05×10⁻⁷"},       {1e-6, "10⁻⁶"},
               {-0.0, "0"},        {192000, "192000"},           {0.090909, "0.090909"},
               {INFINITY, "∞"}};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autofree char *tex = tex_printf("$%n$", CASES[i].x);
    g_autofree char *text = tex_to_text(tex);
    g_assert_cmpstr(text, ==, CASES[i].shown);
  }
}

static void test_numbers_read_back(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  for (int i = 0; i < 2000; i++) {
    double x = ldexp(g_rand_double_range(random, -1, 1), g_rand_int_range(random, -300, 300)), back;
    g_autoptr(GString) text = g_string_new(NULL);
    number_append(text, x);
    g_assert_true(literal_parse_number(text->str, &back, NULL));
    g_assert_cmpfloat(back, ==, x);
  }
}

static void test_user_text_stays_text(void) {
  const char *typed = "<&%$\\_{x^2}~# \\textbf{a}";
  g_autofree char *tex = tex_printf("%u", typed);
  g_autofree char *text = tex_to_text(tex);
  g_assert_cmpstr(text, ==, typed);
}

static void test_table_exports(void) {
  g_autoptr(Solution) solution = solve_example("one-step");
  g_autofree char *csv = table_to_csv(solution->table);
  g_assert_cmpstr(
      csv, ==,
      "\"k\",\"x₁\",\"x₂\",\"f\",\"‖∇f‖\",\"t\"\n0,1,1,1,1.4142135623730951,1\n1,0,0,0,0,\n");
  g_autofree char *latex = table_to_latex(solution->table);
  assert_has(latex, "\\begin{tabular}{rrrrrr}");
  assert_has(latex, "$0$ & $1.0000$ & $1.0000$ & $1.0000$ & $1.4142$ & $1.0000$ \\\\");
}

static char *everything_about(const char *example) {
  g_autoptr(Solution) solution = solve_example(example);
  g_autofree char *json = solution_to_json(solution), *text = solution_to_text(solution);
  g_autofree char *csv = table_to_csv(solution->table);
  return g_strconcat(json, text, csv, NULL);
}

static void test_italian_locale(void) {
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    g_auto(GStrv) names = examples_of(*topic);
    for (char **name = names; *name; name++) {
      g_autofree char *plain = everything_about(*name);
      g_assert_nonnull(setlocale(LC_NUMERIC, "it_IT.UTF-8"));
      g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
      g_autofree char *italian = everything_about(*name);
      g_assert_nonnull(setlocale(LC_NUMERIC, "C"));
      g_assert_cmpstr(italian, ==, plain);
    }
  }
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/output/numbers", test_numbers);
  g_test_add_func("/output/numbers-read-back", test_numbers_read_back);
  g_test_add_func("/output/user-text", test_user_text_stays_text);
  g_test_add_func("/output/table", test_table_exports);
  g_test_add_func("/output/italian-locale", test_italian_locale);
  return g_test_run();
}
