/* Exercises are built around a whole-number answer, or drawn until their answer is tidy. */
#include "solvers/practice/question.h"

#include "solvers/base/number.h"
#include "solvers/expr/parse.h"
#include "solvers/expr/print.h"

#include <math.h>

enum { MOST_DRAWS = 400 };

typedef struct {
  GRand *random;
  GString *text;
} Maker;

static int pick(Maker *m, int low, int high) {
  return g_rand_int_range(m->random, low, high + 1);
}

static int nonzero(Maker *m, int most) {
  int value = pick(m, 1, most);
  return g_rand_boolean(m->random) ? value : -value;
}

/* Appends a formula, simplified, between two plain texts. */
G_GNUC_PRINTF(4, 5)
static void put(Maker *m, const char *before, const char *after, const char *format, ...) {
  va_list args;
  va_start(args, format);
  g_autofree char *raw = g_strdup_vprintf(format, args);
  va_end(args);
  g_autoptr(ExprPool) pool = expr_pool_new();
  g_autoptr(Variables) variables = variables_parse("x1 x2 x y", NULL);
  g_autofree char *tidy = expr_to_text(expr_parse(pool, raw, variables, NULL), variables);
  g_string_append_printf(m->text, "%s%s%s", before, tidy, after);
}

static void put_inequality(Maker *m, int a, int b, int limit) {
  put(m, "  ", " <= ", "(%d)x1 + (%d)x2", a, b);
  g_string_append_printf(m->text, "%d\n", limit);
}

static void put_matrix(Maker *m, const char *key, int rows, int cols, int low, int high,
                       int shift) {
  g_autoptr(Matrix) a = matrix_new(rows, cols);
  for (int k = 0; k < rows * cols; k++)
    a->v[k] = pick(m, low, high) + shift;
  g_autofree char *text = number_matrix_text(rows, cols, a->v);
  g_string_append_printf(m->text, "%s: %s\n", key, text);
}

static void make_set(Maker *m) {
  int x = pick(m, 0, 3), y = pick(m, 0, 3), c[4];
  for (int i = 0; i < 4; i++)
    c[i] = nonzero(m, 2);
  g_string_append(m->text, "subject to:\n");
  put(m, "  ", pick(m, 0, 1) ? " <= 4\n" : " >= 1\n", "(x1 - %d)^2 + %d(x2 - %d)^2", x,
      pick(m, 0, 1), y);
  put_inequality(m, c[0], c[1], c[0] * x + c[1] * y + 1);
  put_inequality(m, c[2], c[3], c[2] * x + c[3] * y + 2);
  g_string_append_printf(m->text, "point: [%d %d]\n", x + c[2], y);
}

static void make_function(Maker *m) {
  static const char *const EXTRAS[] = {"0", "0", "x1^4", "exp(x2)"};
  int a = pick(m, 1, 4), b = nonzero(m, 4), c = pick(m, 0, 4), d = nonzero(m, 5);
  put(m, "function: ", "\n", "%dx1^2 + (%d)x1 x2 + %dx2^2 + (%d)x1 + %s", a, b, c, d,
      EXTRAS[pick(m, 0, 3)]);
}

/* The KKT conditions hold at (x, y), on the first constraint, with a whole multiplier. */
static void make_program(Maker *m, int constraints) {
  int x = pick(m, 1, 3), y = pick(m, 1, 3), a = pick(m, 1, 2), b = pick(m, 1, 2), k = pick(m, 1, 2),
      weight = pick(m, 1, 2);
  put(m, "minimize: ", "\nsubject to:\n", "(x1 - %d)^2 + %d(x2 - %d)^2", x + k * a * weight, weight,
      y + k * b);
  put_inequality(m, a, b, a * x + b * y);
  if (constraints > 1)
    g_string_append(m->text, "  x1, x2 >= 0\n");
}

static void make_optimality(Maker *m) {
  make_program(m, 3);
}

static void make_duality(Maker *m) {
  make_program(m, 1);
}

static void make_constrained(Maker *m) {
  make_program(m, 3);
  g_string_append(m->text, "x0: [0 0]\n");
}

static void make_descent(Maker *m) {
  int a = pick(m, 1, 3), b = pick(m, -1, 1), c = pick(m, 1, 3), x = nonzero(m, 2),
      y = nonzero(m, 2);
  put(m, "minimize: ", "\nmethod: conjugate-gradient\n",
      "%dx1^2 + (%d)x1 x2 + %dx2^2 + (%d)x1 + (%d)x2", a, b, c, -2 * a * x - b * y,
      -b * x - 2 * c * y);
  put_matrix(m, "x0", 1, 2, -1, 1, 0);
}

static void make_svm(Maker *m) {
  g_string_append(m->text, "method: hard-margin\n");
  put_matrix(m, "A", 3, 2, 0, 3, 3);
  put_matrix(m, "B", 3, 2, 0, 3, 0);
}

static void make_regression(Maker *m) {
  g_string_append(m->text, "degree: 1\nx: [-2 -1 0 1 2]\n");
  put_matrix(m, "y", 1, 5, -3, 5, 0);
}

static void make_clustering(Maker *m) {
  put_matrix(m, "data", 6, 2, 0, 8, 0);
  put_matrix(m, "centroids", 2, 2, 1, 7, 0);
}

static void make_pareto(Maker *m) {
  int c[4], width = pick(m, 2, 4), height = pick(m, 2, 4);
  for (int i = 0; i < 4; i++)
    c[i] = nonzero(m, 3);
  put(m, "minimize:\n  ", "\n", "(%d)x1 + (%d)x2", c[0], c[1]);
  put(m, "  ", "\nsubject to:\n", "(%d)x1 + (%d)x2", c[2], c[3]);
  g_string_append_printf(m->text, "  0 <= x1 <= %d\n  0 <= x2 <= %d\n  x1 + x2 <= %d\n", width,
                         height, width + height - 1);
}

static void make_matrix_game(Maker *m) {
  put_matrix(m, "C", 3, 3, -3, 6, 0);
}

static void make_bimatrix_game(Maker *m) {
  put_matrix(m, "C1", 3, 2, 0, 6, 0);
  put_matrix(m, "C2", 3, 2, 0, 6, 0);
}

static void make_convex_game(Maker *m) {
  int x = pick(m, -1, 2), y = pick(m, -1, 2), a = nonzero(m, 1), b = nonzero(m, 3);
  put(m, "f1: ", "\nplayer 1: -3 <= x <= 3\n", "x^2 + (%d)x y + (%d)x", a, -2 * x - a * y);
  put(m, "f2: ", "\nplayer 2: -3 <= y <= 3\n", "y^2 + (%d)x y + (%d)y", b, -2 * y - b * x);
}

static const struct {
  const char *topic;
  void (*make)(Maker *m);
  int least_steps;      /* that make it worth doing */
  const char *needless; /* a sign of a trivial answer in the JSON */
} MAKERS[] = {{"convex-sets", make_set, 1, "\"empty\":\"yes\""},
              {"convex-functions", make_function, 1, "unknown"},
              {"optimality", make_optimality},
              {"duality", make_duality},
              {"descent", make_descent, 9},
              {"constrained", make_constrained},
              {"svm", make_svm},
              {"regression", make_regression},
              {"clustering", make_clustering, 7},
              {"pareto", make_pareto, 8},
              {"matrix-game", make_matrix_game, 5, "\"pure\":[["},
              {"bimatrix-game", make_bimatrix_game, 3, "\"components\":[[1]]"},
              {"convex-game", make_convex_game}};

/* Every answer is made of fractions with small denominators. */
static gboolean is_tidy(const Solution *solution) {
  g_autoptr(Questions) questions = questions_of(solution);
  for (guint i = 0; i < questions->len; i++) {
    g_auto(Literal) answer = {0};
    if (!literal_parse_matrix(question_at(questions, i)->answers->pdata[0], FALSE, &answer, NULL))
      continue;
    for (int k = 0; k < answer.values->cols; k++) {
      int q = 1;
      while (q <= 30 && fabs(remainder(answer.values->v[k] * q, 1)) > 1e-7)
        q++;
      if (q > 30)
        return FALSE;
    }
  }
  return TRUE;
}

char *practice_generate(const Topic *topic, guint32 seed) {
  gsize kind = 0;
  while (!g_str_equal(MAKERS[kind].topic, topic->name))
    kind++;
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  Maker m = {random, g_string_new(NULL)};
  for (int draw = 0; draw < MOST_DRAWS; draw++) {
    g_string_printf(m.text, "title: %s, practice %u\ntopic: %s\n", topic->title, seed, topic->name);
    MAKERS[kind].make(&m);
    g_autoptr(Solution) solution = solve_document(document_new(m.text->str, "", NULL), NULL, NULL);
    g_autofree char *json =
        solution && solution->status == STATUS_SOLVED ? solution_to_json(solution) : NULL;
    if (json && steps_count(solution->steps) >= MAKERS[kind].least_steps &&
        !(MAKERS[kind].needless && strstr(json, MAKERS[kind].needless)) && is_tidy(solution))
      break;
  }
  return g_string_free(m.text, FALSE);
}
