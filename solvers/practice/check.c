/* Whether an answer is right. */
#include "solvers/practice/question.h"

#include "solvers/convex-game/convex-game.h"
#include "solvers/games/games.h"
#include "solvers/numeric/cone.h"

/* Brackets, commas and semicolons only separate: "(1, 2), (1/2, 1/2)" is four numbers. */
static Matrix *read_numbers(const char *text) {
  g_auto(Literal) literal = {0};
  g_autofree char *plain = g_strdelimit(g_strdup(text), "()[]{};,", ' '),
                  *row = g_strconcat("[", plain, "]", NULL);
  if (literal_parse_matrix(text, FALSE, &literal, NULL) ||
      literal_parse_matrix(row, FALSE, &literal, NULL))
    return g_steal_pointer(&literal.values);
  return !*g_strstrip(plain) || g_ascii_strcasecmp(plain, "none") == 0 ? matrix_new(0, 0) : NULL;
}

/* One per cent of the entry, and half a unit in the second decimal of a vector near size 1. */
static gboolean are_close(int n, const double *given, const double *right, double slack) {
  for (int i = 0; i < n; i++)
    if (given[i] != right[i] &&
        !(isfinite(right[i]) &&
          fabs(given[i] - right[i]) <=
              0.01 * fabs(right[i]) + 0.005 * fmin(vector_max_norm(n, right), 1) + 1e-6 + slack))
      return FALSE;
  return TRUE;
}

static gboolean has_all(const Matrix *set, const Matrix *members) {
  for (int i = 0; i < members->rows * members->cols; i++) {
    int k = 0;
    while (k < set->rows * set->cols && set->v[k] != members->v[i])
      k++;
    if (k == set->rows * set->cols)
      return FALSE;
  }
  return TRUE;
}

/* Letters and digits only, in lower case. */
static char *essence(const char *text) {
  char *kept = g_ascii_strdown(text, -1), *to = kept;
  for (const char *c = kept; *c; c++)
    if (g_ascii_isalnum(*c))
      *to++ = *c;
  *to = '\0';
  return kept;
}

/* The typed strategies themselves are tested, so that every point of a continuum counts. */
static gboolean is_near_equilibrium(const Solution *solution, const Matrix *z) {
  int n = z->rows * z->cols;
  if (solution->exercise->topic == &CONVEX_GAME_TOPIC)
    return n == ((const ConvexGame *)solution)->n &&
           game_is_equilibrium((const ConvexGame *)solution, z->v);
  const GameRun *run = (const GameRun *)solution;
  for (guint k = 0;
       n == run->landscape.n && run->equilibria.subsets && k < run->equilibria.subsets->len; k++) {
    const GArray *subset = run->equilibria.subsets->pdata[k];
    g_autoptr(Matrix) corners = matrix_new((int)subset->len, n);
    g_autofree double *weights = vector_new(corners->rows);
    for (int i = 0; i < corners->rows; i++)
      profile_round(&equilibrium_at(&run->equilibria, g_array_index(subset, int, i))->profile,
                    ROW(corners, i));
    double total = 0;
    for (int j = 0; j < n; j++)
      total += z->v[j];
    if (fabs(total - 2) < 0.03 && cone_fit(corners, corners->rows, z->v, weights) < 0.012)
      return TRUE;
  }
  return FALSE;
}

gboolean question_accepts(const Question *q, const Solution *solution, const char *answer,
                          double slack) {
  g_autoptr(Matrix) given = read_numbers(answer);
  g_autofree char *words = essence(answer);
  if (!*words)
    return FALSE;
  for (guint i = 0; i < q->answers->len; i++) {
    g_autoptr(Matrix) right = read_numbers(q->answers->pdata[i]);
    g_autofree char *right_words = essence(q->answers->pdata[i]);
    if (q->kind == ASK_WORDS ? g_str_equal(words, right_words)
        : q->kind == ASK_INDICES
            ? given && right && has_all(given, right) && has_all(right, given)
            : given && right && given->rows * given->cols == right->rows * right->cols &&
                  are_close(right->rows * right->cols, given->v, right->v, slack))
      return TRUE;
  }
  return q->kind == ASK_EQUILIBRIUM && given &&
         vector_is_finite(given->rows * given->cols, given->v) &&
         is_near_equilibrium(solution, given);
}
