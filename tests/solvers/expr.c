#include "tests/support/support.h"

#include "solvers/expr/function.h"
#include "solvers/expr/parse.h"
#include "solvers/expr/print.h"

typedef struct {
  ExprPool *pool;
  Variables *variables;
  const Expr *e;
  Function *f;
} Parsed;

static void parsed_clear(Parsed *p) {
  function_free(p->f);
  variables_free(p->variables);
  expr_pool_free(p->pool);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Parsed, parsed_clear)

/* With no `names` the variables are collected from the text. */
static Parsed parse(const char *text, const char *names) {
  Parsed p = {expr_pool_new(), names ? variables_parse(names, NULL) : variables_new()};
  g_autoptr(GError) error = NULL;
  for (int pass = 0; pass < 2; pass++) {
    p.e = expr_parse(p.pool, text, p.variables, &error);
    if (!p.e)
      g_error("%s: %s", text, error->message);
    variables_settle(p.variables);
  }
  p.f = function_new(p.pool, p.e, variables_count(p.variables));
  return p;
}

static void test_notation(void) {
  static const struct {
    const char *text;
    double at_2_3; /* by hand */
  } CASES[] = {
      {"2x1x2", 12},
      {"3(x + 1)", 9},
      {"x1(1 - x2)", -4},
      {"-x^2", -4},
      {"1/2 x", 1},
      {"1/2x", 1},
      {"x^2y", 12},
      {"2^-1 x", 1},
      {"x(2y + 2)", 16},
      {"x(1) + x_2", 5},
      {"x_{1} x₂", 6},
      {"2xy", 12},
      {"x.^2.*y./4", 3},
      {"x**3", 8},
      {"@(x) x(1)*x(2)", 6},
      {"f(x, y) = x - y", -1},
      {"x² − 2·y³ × 1", -50},
      {"x⁻¹", 0.5},
      {"1.x + .5y", 3.5},
      {"1e-1x", 0.2},
      {"2e - x", 2 * G_E - 2},
      {"pi x", 2 * G_PI},
      {"max(x, y, 1)", 3},
      {"min(x, -y)", -3},
      {"abs(x - y)", 1},
      {"ln(e^x)", 2},
      {"sqrt(8x)", 4},
      {"x - -y", 5},
      {"𝑥 + ½𝑦", 3.5},
      {"x/y/2", 1.0 / 3},
      {"(x^2)^3", 64},
      {"x + ...\n y", 5},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_auto(Parsed) p = parse(CASES[i].text, NULL);
    g_test_message("case %zu", i);
    assert_near(function_value(p.f, (double[]){2, 3}), CASES[i].at_2_3, 1e-14);
  }
}

static void test_variable_order(void) {
  static const char *const CASES[][2] = {{"y + x", "x, y"},
                                         {"x3 + x1", "x1, x2, x3"},
                                         {"x10 + x2", "x1, x2, x3, x4, x5, …, x10"},
                                         {"y2 + x", "x, y1, y2"}};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_auto(Parsed) p = parse(CASES[i][0], NULL);
    g_autofree char *names = variables_describe(p.variables);
    g_assert_cmpstr(names, ==, CASES[i][1]);
  }
  g_auto(Parsed) named = parse("cost(1 - price) + 2price", "price, cost");
  g_assert_cmpfloat(function_value(named.f, (double[]){2, 3}), ==, 1);
}

static void test_errors(void) {
  static const struct {
    const char *text;
    gsize offset;
    const char *cause;
  } CASES[] = {{"(x + 1", 0, "never closed"},
               {"x + 1)", 5, "closes nothing"},
               {"x^2^3", 3, "ambiguous"},
               {"2 foo(x)", 2, "not a function"},
               {"sin x", 0, "bracket"},
               {"x +", 3, "ends too soon"},
               {"0,5x", 1, "point"},
               {"x1001", 0, "1000"},
               {"x/0", 2, "zero"},
               {"x 2", 2, "operator"},
               {"|x|", 0, "abs"},
               {"x + sqrt(-1)", 4, "real"},
               {"9^99999 x", 0, "finite"},
               {"1e999 x", 0, "exponent"},
               {"log10(x)", 0, "log(x)/log(10)"}};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autoptr(ExprPool) pool = expr_pool_new();
    g_autoptr(Variables) variables = variables_new();
    g_autoptr(GError) error = NULL;
    g_assert_null(expr_parse(pool, CASES[i].text, variables, &error));
    assert_has(error->message, CASES[i].cause);
    g_assert_cmpuint(input_error_place(&error)->offset, ==, CASES[i].offset);
  }
}

static void test_depth_limit(void) {
  for (int depth = 200; depth <= 201; depth++) {
    g_autofree char *opening = g_strnfill(depth, '('), *closing = g_strnfill(depth, ')');
    g_autofree char *text = g_strconcat(opening, "1", closing, NULL);
    g_autoptr(ExprPool) pool = expr_pool_new();
    g_assert_cmpint(expr_parse(pool, text, NULL, NULL) != NULL, ==, depth == 200);
  }
}

static void test_domain_is_kept(void) {
  static const char *const UNDEFINED_AT_MINUS_ONE[] = {"sqrt(x)^2",       "log(x) - log(x)",
                                                       "(x + 1)/(x + 1)", "0 sqrt(x)",
                                                       "max(log(x), 1)",  "sqrt(x) sqrt(x)"};
  for (gsize i = 0; i < G_N_ELEMENTS(UNDEFINED_AT_MINUS_ONE); i++) {
    g_auto(Parsed) p = parse(UNDEFINED_AT_MINUS_ONE[i], NULL);
    g_assert_false(isfinite(function_value(p.f, (double[]){-1})));
  }
}

static void test_exact_quadratic(void) {
  g_auto(Parsed) p = parse("0.1(x - 2y)^2 + x/3 + (x + 1)^3 - x^3", NULL);
  static const char *const EXPECTED[] = {"31/5", "-2/5", "-2/5", "4/5", "10/3", "0"};
  for (int i = 0; i < 6; i++) {
    const Quadratic *q = p.f->quadratic;
    g_autofree char *text = fraction_to_string(i < 4 ? &q->exact_q->v[i] : &q->exact_c->v[i - 4]);
    g_assert_cmpstr(text, ==, EXPECTED[i]);
  }
  g_assert_cmpfloat(p.f->quadratic->q->v[1], ==, -0.4);
  g_auto(Parsed) irrational = parse("sqrt(2) x^2", NULL);
  g_assert_null(irrational.f->quadratic->exact_q);
  g_auto(Parsed) cubic = parse("x^2 y", NULL);
  g_assert_null(cubic.f->quadratic);
}

static void test_linear_functions_share_q(void) {
  g_auto(Parsed) a = parse("x + 2y", NULL), b = parse("(x + y)^2 - x^2 - 2x y - y^2 + 5y", NULL),
                 irrational = parse("pi x + y", NULL);
  const Quadratic *first = a.f->quadratic, *second = b.f->quadratic;
  g_assert_true(first->exact_q == second->exact_q);
  g_assert_cmpint(first->exact_q->rows, ==, 2);
  g_assert_cmpfloat(first->c->v[1], ==, 2);
  g_assert_cmpfloat(second->c->v[1], ==, 5);
  g_assert_null(irrational.f->quadratic->exact_q);
  g_autoptr(ExactMatrix) taken = quadratic_take_q(a.f->quadratic);
  mpq_set_si(&taken->v[0], 7, 1);
  g_assert_cmpint(mpq_sgn(&second->exact_q->v[0]), ==, 0);
}

static void test_typeset_derivatives(void) {
  static const char *const CASES[][2] = {{"x log(x)", "\\log (x) + 1"},
                                         {"x^4/16", "\\frac{1}{4}x^{3}"},
                                         {"sqrt(x)", "\\frac{1}{2 \\sqrt{x}}"},
                                         {"exp(-x)", "-e^{-x}"},
                                         {"1/(x + 1)", "-\\frac{1}{(x + 1)^{2}}"}};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_auto(Parsed) p = parse(CASES[i][0], NULL);
    g_autofree char *tex = expr_to_tex(expr_tidy(p.pool, p.f->gradient[0]), p.variables);
    g_assert_cmpstr(tex, ==, CASES[i][1]);
  }
}

static void test_constraints(void) {
  g_autoptr(ExprPool) pool = expr_pool_new();
  g_autoptr(Variables) variables = variables_numbered("x", 2);
  g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(Constraint));
  static const char *const LINES[] = {"1 <= x1 ≤ 2", "x1, x2 >= 0", "2x1 = x2", "x2 > 3"};
  static const char *const EXPECTED[] = {"1 - x1", "x1 - 2", "-x1", "-x2", "2*x1 - x2", "3 - x2"};
  for (gsize i = 0; i < G_N_ELEMENTS(LINES); i++)
    g_assert_true(constraints_parse(pool, LINES[i], variables, list, NULL));
  g_assert_cmpuint(list->len, ==, G_N_ELEMENTS(EXPECTED));
  for (guint i = 0; i < list->len; i++) {
    const Constraint *c = &g_array_index(list, Constraint, i);
    g_autofree char *text = expr_to_text(c->g, variables);
    g_assert_cmpstr(text, ==, EXPECTED[i]);
    g_assert_cmpint(c->relation, ==, i == 4 ? EQUAL : i == 5 ? LESS : LESS_EQUAL);
  }
  g_assert_false(constraints_parse(pool, "x1 + x2", variables, list, NULL));
  g_assert_false(constraints_parse(pool, "x1 <= 0,5", variables, list, NULL));
}

/* Appends a random expression that is defined everywhere, and returns its value at x in plain C. */
static double random_expression(GRand *random, int depth, const double *x, GString *out) {
  int kind = g_rand_int_range(random, depth > 0 ? 2 : 0, depth > 0 ? 16 : 2),
      k = g_rand_int_range(random, 0, 3);
  if (kind < 2) {
    g_string_append_printf(out, kind ? "x%d" : "%d.25", k + kind);
    return kind ? x[k] : k + 0.25;
  }
  g_autoptr(GString) left = g_string_new(NULL);
  g_autoptr(GString) right = g_string_new(NULL);
  double a = random_expression(random, depth - 1, x, left);
  double b = random_expression(random, g_rand_int_range(random, 0, depth), x, right);
  const struct {
    const char *format;
    double value;
  } forms[] = {{"(%s + %s)", a + b},
               {"(%s - %s)", a - b},
               {"(%s)(%s + 0)", a * b},
               {"(%s/(1 + (%s)^2))", a / (1 + b * b)},
               {"(-(%s)^2)", -a * a},
               {"sin(%s)", sin(a)},
               {"cos(%s)", cos(a)},
               {"exp(tanh(%s))", exp(tanh(a))},
               {"log(2 + (%s)^2)", log(2 + a * a)},
               {"sqrt(1 + (%s)^2)", sqrt(1 + a * a)},
               {"((2 + sin(%s))^cos(%s))", pow(2 + sin(a), cos(b))},
               {"tan(sin(%s))", tan(sin(a))},
               {"max(%s, %s + 0.1)", fmax(a, b + 0.1)},
               {"abs(%s - 0.1)", fabs(a - 0.1)}};
  g_string_append_printf(out, forms[kind - 2].format, left->str, right->str);
  return forms[kind - 2].value;
}

static void check_derivatives(Function *f, const double *x) {
  const double h = 1e-6;
  double g[3], ahead[3], behind[3];
  function_gradient(f, x, g);
  g_autoptr(Matrix) hessian = function_hessian(f, x);
  for (int i = 0; i < 3; i++) {
    double d[3] = {0}, y[3], values[2];
    d[i] = 1;
    function_along(f, x, d, 2, (double[]){h, -h}, values);
    assert_near((values[0] - values[1]) / (2 * h), g[i], 1e-5);
    vector_step(3, x, h, d, y);
    function_gradient(f, y, ahead);
    vector_step(3, x, -h, d, y);
    function_gradient(f, y, behind);
    for (int j = 0; j < 3; j++)
      assert_near((ahead[j] - behind[j]) / (2 * h), AT(hessian, i, j), 1e-4);
  }
}

static void test_random_expressions(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(20);
  for (int round = 0; round < 600; round++) {
    double x[3];
    for (int i = 0; i < 3; i++)
      x[i] = g_rand_double_range(random, -1.5, 1.5);
    g_autoptr(GString) text = g_string_new(NULL);
    double expected = random_expression(random, 1 + round % 4, x, text);
    g_auto(Parsed) p = parse(text->str, "x1 x2 x3");
    assert_near(function_value(p.f, x), expected, 1e-11);
    check_derivatives(p.f, x);

    const Expr *forms[] = {p.e, p.f->gradient[round % 3]};
    for (int k = 0; k < 2; k++) {
      g_autofree char *printed = expr_to_text(forms[k], p.variables);
      g_auto(Parsed) again = parse(printed, "x1 x2 x3");
      double g[3];
      function_gradient(p.f, x, g);
      assert_near(function_value(again.f, x), k == 0 ? expected : g[round % 3], 1e-10);
      if (k == 0)
        g_assert_true(expr_parse(p.pool, printed, p.variables, NULL) == p.e);
    }
  }
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/expr/notation", test_notation);
  g_test_add_func("/expr/variable-order", test_variable_order);
  g_test_add_func("/expr/errors", test_errors);
  g_test_add_func("/expr/depth-limit", test_depth_limit);
  g_test_add_func("/expr/domain-is-kept", test_domain_is_kept);
  g_test_add_func("/expr/exact-quadratic", test_exact_quadratic);
  g_test_add_func("/expr/linear-functions-share-q", test_linear_functions_share_q);
  g_test_add_func("/expr/typeset-derivatives", test_typeset_derivatives);
  g_test_add_func("/expr/constraints", test_constraints);
  g_test_add_func("/expr/random", test_random_expressions);
  return g_test_run();
}
