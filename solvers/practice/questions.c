/* What each topic asks. */
#include "solvers/practice/question.h"

#include "solvers/base/number.h"
#include "solvers/constrained/constrained.h"
#include "solvers/convex-game/convex-game.h"
#include "solvers/descent/descent.h"
#include "solvers/games/games.h"

enum { MOST_QUESTIONS = 12, MOST_TYPED = 12 };

typedef struct {
  const Solution *solution;
  Questions *list;
  int index; /* the step that is asked about */
  Step step;
  int stage;
} Asker;

static void question_clear(gpointer data) {
  g_free(((Question *)data)->prompt);
  g_ptr_array_unref(((Question *)data)->answers);
}

/* Takes the prompt. */
static Question *ask(Asker *a, AskKind kind, char *prompt, const char *hint) {
  Question q = {kind, a->index - 1, a->index, prompt, hint, g_ptr_array_new_with_free_func(g_free)};
  g_array_append_val(a->list, q);
  return &g_array_index(a->list, Question, a->list->len - 1);
}

static void allow(Question *q, int n, const double *x) {
  g_ptr_array_add(q->answers, n > 0 ? number_matrix_text(1, n, x) : g_strdup("none"));
}

static Question *ask_numbers(Asker *a, char *prompt, const char *hint, int n, const double *x,
                             gboolean is_point) {
  if (n > MOST_TYPED || !vector_is_finite(n, x)) {
    g_free(prompt);
    return NULL;
  }
  Question *q = ask(a, ASK_NUMBERS, prompt, hint);
  q->clickable = is_point && n <= 2;
  allow(q, n, x);
  return q;
}

static gboolean opens_stage(const Asker *a) {
  Step before = steps_get(a->solution->steps, MAX(a->index - 1, 0));
  return a->index == 0 || before.row != a->step.row ||
         solution_line(a->solution, before)->stage != a->stage;
}

static void ask_descent(Asker *a) {
  const Descent *run = (const Descent *)a->solution;
  int k = a->step.row;
  Iterate it = descent_iterate(run, k);
  if (k >= run->solution.iterations || !opens_stage(a))
    return;
  if (a->stage == STAGE_DIRECTION)
    ask_numbers(a, tex_printf("What is the direction $d^{%d}$?", k),
                "Start from the gradient at this point, and follow the next line of the algorithm.",
                run->n, it.d, FALSE);
  else if (a->stage == STAGE_LENGTH && run->search == SEARCH_EXACT)
    ask_numbers(a, tex_printf("What is the step size $t_{%d}$?", k),
                "Set the derivative of $f(x + td)$ by $t$ to 0.", 1, &it.t, FALSE);
  else if (a->stage == STAGE_TRIAL)
    ask_numbers(a, tex_printf("Which step size $t_{%d}$ does Armijo's rule accept?", k),
                "Shrink $\\bar t$ by $\\gamma$ until $f(x + td) \\le f(x) + \\alpha t\\,\\nabla "
                "f^\\top d$.",
                1, &it.t, FALSE);
  else if (a->stage == STAGE_MOVED)
    ask_numbers(a, tex_printf("Where is $x^{%d}$?", k + 1),
                "It is $x + td$, with this iteration's step and direction.", run->n,
                descent_iterate(run, k + 1).x, TRUE);
}

static void ask_drop(Asker *a, const Run *run) {
  const double *w = run_row(run, a->step.row) + run->at.w;
  double least = 0;
  for (int i = 0; i < run->region->m; i++)
    least = fmin(least, w[i]);
  Question *q =
      ask(a, ASK_INDICES, g_strdup("Which constraint is dropped? Give its number, or “none”."),
          "Solve $\\nabla f + \\sum \\lambda_i \\nabla g_i = 0$ over the working set, and look for "
          "the most negative multiplier.");
  for (int i = 0; i < run->region->m && least < 0; i++)
    if (w[i] <= least * (1 - 1e-9))
      allow(q, 1, (double[]){i + 1});
  if (least == 0)
    allow(q, 0, NULL);
}

static void ask_constrained(Asker *a) {
  const Run *run = (const Run *)a->solution;
  int k = a->step.row;
  ConstrainedKind kind = run->method->kind;
  gboolean sequential = kind >= BY_PENALTY && kind <= BY_BARRIER,
           goes_on = k + 1 < table_rows(run->solution.table);
  const char *hint = solution_line(a->solution, a->step)->tex;
  if (!opens_stage(a))
    return;
  if (a->stage == AT_TARGET)
    ask_numbers(a,
                tex_printf(sequential               ? "Where is $x^{%d}$?"
                           : kind == BY_ELIMINATION ? "Where is the minimizer?"
                                                    : "Where is $y^{%d}$?",
                           k),
                hint, run->n, run_row(run, k) + (sequential ? run->at.x : run->at.y), TRUE);
  else if (a->stage == AT_MOVE && goes_on && !sequential)
    ask_numbers(a, tex_printf("Where is $x^{%d}$?", k + 1), hint, run->n, run_point(run, k + 1),
                TRUE);
  else if (a->stage == AT_MULTIPLIERS && kind == BY_ACTIVE_SET)
    ask_drop(a, run);
  else if (a->stage == AT_MULTIPLIERS && kind == BY_DUAL_GRADIENT && goes_on)
    ask_numbers(a, g_strdup("What are the next multipliers?"), hint, run->count,
                run_row(run, k + 1) + run->at.w, FALSE);
}

static gboolean is_dominated(const Game *game, guint8 *const gone[2], int player, int loser) {
  for (int winner = 0; winner < game->size[player]; winner++) {
    gboolean beats = !gone[player][winner];
    for (int j = 0; j < game->size[!player] && beats; j++)
      beats = gone[!player][j] ||
              mpq_cmp(&AT(game->cost[player], winner, j), &AT(game->cost[player], loser, j)) < 0;
    if (beats)
      return TRUE;
  }
  return FALSE;
}

static void ask_dominance(Asker *a) {
  const GameRun *run = (const GameRun *)a->solution;
  if (run->method->kind != WALK_DOMINANCE || a->stage != FOR_FIRST ||
      a->step.row >= (int)run->removals->len)
    return;
  g_autofree guint8 *rows = g_new0(guint8, run->game->size[0]),
                    *columns = g_new0(guint8, run->game->size[1]);
  guint8 *const gone[] = {rows, columns};
  for (int k = 0; k < a->step.row; k++)
    gone[g_array_index(run->removals, Removal, k).player]
        [g_array_index(run->removals, Removal, k).loser] = TRUE;
  Question *q =
      ask(a, ASK_WORDS, g_strdup("Name a strictly dominated strategy, as “row 2” or “column 1”."),
          "Compare two rows, or two columns, in every entry that is left. One must be strictly "
          "better for its player each time.");
  for (int player = 0; player < 2; player++)
    for (int i = 0; i < run->game->size[player]; i++)
      for (int spelling = 0;
           spelling < 2 && !gone[player][i] && is_dominated(run->game, gone, player, i); spelling++)
        g_ptr_array_add(q->answers, g_strdup_printf("%s %d",
                                                    player     ? (spelling ? "col" : "column")
                                                    : spelling ? "r"
                                                               : "row",
                                                    i + 1));
}

static void ask_claim(Asker *a) {
  const Claim *claim = argument_claim((const Argument *)a->solution, a->step.row);
  g_autofree char *subject = table_cell(a->solution->table, a->step.row, 0);
  if (claim->finding.verdict == VERDICT_UNKNOWN)
    return;
  Question *q = ask(a, ASK_WORDS, tex_printf("%s: yes or no?", subject),
                    solution_line(a->solution, a->step)->tex);
  g_ptr_array_add(q->answers, g_strdup(verdict_name(claim->finding.verdict)));
  g_ptr_array_add(q->answers, g_strndup(verdict_name(claim->finding.verdict), 1));
}

/* Questions about the result, by its JSON members; the first of a topic's that is there is asked.
 */
static const struct {
  const char *topic, *member;
  AskKind kind;
  const char *prompt, *hint;
} ENDINGS[] = {
    {"convex-sets", "inside", ASK_WORDS, "Is the point in the set: yes or no?",
     "Put it into the definition of the set."},
    {"convex-sets", "distance", ASK_NUMBERS, "How far apart are the two hulls?",
     "Find the nearest pair of points; one of them is a vertex."},
    {"svm", "support", ASK_INDICES,
     "Which points are support vectors? They are numbered class +1 first, or as in the table.",
     "They lie on the margin or on its wrong side."},
    {"regression", "support", ASK_INDICES, "Which points are support vectors?",
     "They lie on the edge of the tube or outside it."},
    {"regression", "coefficients", ASK_NUMBERS, "What are the coefficients, constant first?",
     "For least squares, solve $A^\\top Az = A^\\top y$."},
    {"clustering", "centroids", ASK_NUMBERS,
     "Where do the centroids end? Give them in their order.",
     "Assign each point to its nearest centroid, move each centroid to the centre of its points, "
     "and repeat."},
    {"pareto", "breakpoints", ASK_NUMBERS,
     "At which $\\alpha_1$ in $(0, 1)$ does the solution change? Give them rising, or “none”.",
     "There two neighbouring vertices have the same weighted value."},
    {"pareto", "x", ASK_NUMBERS, "Which $x$ does the method find?",
     "Write the problem with one objective, and solve its KKT system."},
    {"pareto", "minima", ASK_INDICES, "Which points are minima?",
     "No other point may lie in the orthant below a minimum."},
    {"duality", "dual_value", ASK_NUMBERS, "What is $v(D)$?",
     "Minimize $L$ over $x$, and then maximize the result over the multipliers."},
    {"optimality", "f", ASK_NUMBERS, "What is the value at the best candidate?",
     "Solve the KKT system for each active set, and compare."}};

/* The numbers of a member in reading order. FALSE when it has other things in it. */
static gboolean flatten(JsonNode *node, GArray *numbers) {
  double x = 0;
  for (guint i = 0;
       JSON_NODE_HOLDS_ARRAY(node) && i < json_array_get_length(json_node_get_array(node)); i++)
    if (!flatten(json_array_get_element(json_node_get_array(node), i), numbers))
      return FALSE;
  if (!JSON_NODE_HOLDS_VALUE(node))
    return JSON_NODE_HOLDS_ARRAY(node);
  if (json_node_get_value_type(node) == G_TYPE_STRING)
    literal_parse_number(json_node_get_string(node), &x, NULL);
  else
    x = json_node_get_double(node);
  g_array_append_val(numbers, x);
  return TRUE;
}

static void ask_equilibrium(Asker *a, JsonArray *equilibria) {
  Question *q =
      ask(a, ASK_EQUILIBRIUM, g_strdup("Give an equilibrium, $x$ and then $y$; or “none”."),
          "Each player's choice must be a best response to the other's. A mix makes the other "
          "player indifferent among the strategies that they use.");
  q->clickable = a->solution->exercise->topic == &CONVEX_GAME_TOPIC &&
                 ((const ConvexGame *)a->solution)->n == 2;
  for (guint i = 0; i < MIN(json_array_get_length(equilibria), 200); i++) {
    g_autoptr(GArray) z = g_array_new(FALSE, FALSE, sizeof(double));
    flatten(json_object_get_member(json_array_get_object_element(equilibria, i), "x"), z);
    flatten(json_object_get_member(json_array_get_object_element(equilibria, i), "y"), z);
    allow(q, (int)z->len, (double *)z->data);
  }
  if (q->answers->len == 0)
    allow(q, 0, NULL);
}

static void ask_ending(Asker *a, JsonObject *result) {
  if (json_object_has_member(result, "equilibria")) {
    ask_equilibrium(a, json_object_get_array_member(result, "equilibria"));
    return;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(ENDINGS); i++) {
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    JsonNode *member = g_str_equal(ENDINGS[i].topic, a->solution->exercise->topic->name)
                           ? json_object_get_member(result, ENDINGS[i].member)
                           : NULL;
    if (!member || !flatten(member, numbers))
      continue;
    Question *q = ask(a, ENDINGS[i].kind, g_strdup(ENDINGS[i].prompt), ENDINGS[i].hint);
    if (q->kind == ASK_WORDS)
      g_ptr_array_add(q->answers, g_strdup(json_node_get_boolean(member) ? "yes" : "no"));
    else
      allow(q, (int)numbers->len, (double *)numbers->data);
    return;
  }
  if (a->list->len > 0)
    return;
  JsonNode *vertices = json_object_get_member(result, "vertices");
  if (vertices) {
    ask_numbers(a, g_strdup("How many vertices has the result?"),
                "A vertex is no convex combination of the other points.", 1,
                (double[]){json_array_get_length(json_node_get_array(vertices))}, FALSE);
    return;
  }
  Question *q = ask(
      a, ASK_WORDS,
      g_strdup("How does it end: solved, infeasible, unbounded, not converged or not applicable?"),
      "Check the method's assumptions first.");
  g_ptr_array_add(q->answers, g_strdup(status_name(a->solution->status)));
}

Questions *questions_of(const Solution *solution) {
  const Topic *topic = solution->exercise->topic;
  Asker a = {solution, g_array_new(FALSE, FALSE, sizeof(Question))};
  g_array_set_clear_func(a.list, question_clear);
  int count = steps_count(solution->steps);
  for (; a.index < MIN(count, 1000) && a.list->len < MOST_QUESTIONS; a.index++) {
    a.step = steps_get(solution->steps, a.index);
    a.stage = solution_line(solution, a.step)->stage;
    if (topic == &DESCENT_TOPIC)
      ask_descent(&a);
    else if (topic == &CONSTRAINED_TOPIC)
      ask_constrained(&a);
    else if (topic == &MATRIX_GAME_TOPIC || topic == &BIMATRIX_GAME_TOPIC)
      ask_dominance(&a);
    else if (solution_line(solution, a.step)->explain == argument_explain)
      ask_claim(&a);
  }
  guint along = a.list->len;
  Json *json = json_new();
  solution->class->write_result(solution, json);
  g_autoptr(JsonNode) result = json_finish_as_tree(json);
  a.index = count - 1;
  ask_ending(&a, json_node_get_object(result));
  if (a.list->len > along) /* the steps in between would give it away */
    g_array_index(a.list, Question, along).shown =
        along > 0 && question_at(a.list, along - 1)->revealed < count - 1
            ? question_at(a.list, along - 1)->revealed
            : -1;
  return a.list;
}
