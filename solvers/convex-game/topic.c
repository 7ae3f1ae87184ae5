/* The keys of the convex-game topic, and the way from an exercise to its answer. */
#include "solvers/convex-game/claims.h"

static const Method PLAYS[] = {
    {"best-response", "Best responses"}, {"kkt", "KKT conditions"}, {"merit", "Merit functions"}};
static const Method *const METHODS[] = {&PLAYS[PLAY_RESPONSES], &PLAYS[PLAY_KKT],
                                        &PLAYS[PLAY_MERIT], NULL};

static const char *const COSTS[] = {"f1", "f2", NULL},
                         *const SETS[] = {"player 1", "player 2", NULL},
                         *const LETTERS[] = {"x", "y"};

static const Key KEYS[] = {
    {"f1", KEY_TEXT, .label = "Player 1 minimizes", .help = "The cost of player 1, who chooses x"},
    {"player 1", KEY_LINES, .label = "over the $x$ with", .help = "Constraints on x, one a line"},
    {"f2", KEY_TEXT, .label = "Player 2 minimizes", .help = "The cost of player 2, who chooses y"},
    {"player 2", KEY_LINES, .label = "over the $y$ with", .help = "Constraints on y, one a line"},
    {"x", KEY_VECTOR, SECTION_METHOD, "$x$",
     "The start of the moves, and where the merit functions are evaluated"},
    {"y", KEY_VECTOR, SECTION_METHOD, "$y$", "The same for player 2"},
    {"alpha", KEY_NUMBER, SECTION_METHOD, "$\\alpha$", "The parameter of the regularized gap", "1",
     "[1e-9, 1e9]", .when = "method=merit", .slider = {0.02, 9}},
    {"beta", KEY_NUMBER, SECTION_METHOD, "$\\beta$",
     "The second parameter of the D-gap, above alpha", "10", "[1e-9, 1e9]", .when = "method=merit",
     .slider = {0.4, 100}},
    AXES_KEY,
    {NULL},
};

static void describe(const Solution *solution, Prose *prose) {
  const ConvexGame *game = (const ConvexGame *)solution;
  for (int player = 0; player < 2; player++)
    prose_add(prose, PROSE_MATH, "f_{%d} = %s", player + 1,
              prover_tex(game->prover, game->players[player].cost->expr));
}

static void detail(const Solution *solution, Prose *prose) {
  const Region *joint = ((const ConvexGame *)solution)->joint;
  region_describe(joint, prose);
  if (region_count(joint) == 0)
    prose_add(prose, PROSE_NOTE, "There are no constraints.");
}

static void clear(Solution *solution) {
  ConvexGame *game = (ConvexGame *)solution;
  argument_clear(&game->argument);
  kkt_cases_clear(&game->cases);
  GArray *arrays[] = {game->equilibria, game->moves, game->graphs[0], game->graphs[1],
                      game->descents};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_array_unref(arrays[i]);
  prover_free(game->prover);
  region_free(game->joint);
  for (int player = 0; player < 2; player++)
    region_free(game->players[player].region);
  space_free(game->space);
  g_free(game->start);
}

static const SolutionClass CLASS = {"Step",      "Constraints",     describe, detail,
                                    game_answer, game_write_result, clear};

static gboolean share_variables(ConvexGame *game, const Exercise *exercise, GError **error) {
  for (int j = 0; j < game->n; j++) {
    const char *name = variables_name(game->space->variables, j);
    int player = *name == 'y';
    if (*name != *LETTERS[player] || (!player && game->players[1].count > 0))
      return exercise_fail(exercise, exercise_text(exercise, "variables") ? "variables" : "f1",
                           error,
                           "'%s' belongs to no player: player 1 has x or x1, x2, …, and then "
                           "player 2 has y or y1, y2, …",
                           name);
    game->players[player].count++;
  }
  game->players[1].first = game->players[0].count;
  for (int player = 0; player < 2; player++)
    if (game->players[player].count == 0)
      return exercise_fail(exercise, COSTS[player], error,
                           "player %d has nothing to choose; use the variable %s", player + 1,
                           LETTERS[player]);
  return TRUE;
}

static gboolean read_sets(ConvexGame *game, const Exercise *exercise, GError **error) {
  g_autoptr(GPtrArray) all = g_ptr_array_new();
  int m = 0;
  for (int player = 0; player < 2; player++) {
    Player *p = &game->players[player];
    p->cost = game->space->functions->pdata[player];
    p->region = region_read(exercise, SETS[player], game->space->pool, game->space->variables,
                            FALSE, error);
    for (int i = 0; p->region && i < region_count(p->region); i++) {
      const Expr *g = p->region->at[i].f->expr;
      if (g->uses & ~((((guint64)1 << p->count) - 1) << p->first))
        return exercise_fail(exercise, SETS[player], error,
                             "the constraints of player %d may use only %s", player + 1,
                             LETTERS[player]);
      g_ptr_array_insert(all, i < p->region->m ? m++ : -1, (gpointer)g);
    }
    if (!p->region)
      return FALSE;
  }
  game->joint = all->len <= MOST_CONSTRAINTS
                    ? region_new(game->space->pool, game->space->variables, m, (int)all->len - m,
                                 (const Expr **)all->pdata)
                    : NULL;
  return game->joint ||
         exercise_fail(exercise, SETS[1], error,
                       "the players have too many constraints; the limit is %d", MOST_CONSTRAINTS);
}

static gboolean read_start(ConvexGame *game, const Exercise *exercise, GError **error) {
  const Matrix *samples = prover_samples(game->prover);
  game->start = samples->rows > 0 ? vector_dup(game->n, samples->v) : vector_new(game->n);
  for (int player = 0; player < 2; player++) {
    const double *given = NULL;
    if (!exercise_point(exercise, LETTERS[player], game->players[player].count, &given, error))
      return FALSE;
    if (given)
      vector_copy(game->players[player].count, given, game->start + game->players[player].first);
    game->start_given |= given != NULL;
  }
  game->alpha = exercise_number(exercise, "alpha");
  game->beta = exercise_number(exercise, "beta");
  game->axes[1] = game->players[1].first;
  if (exercise_text(exercise, "axes") && game->n > 2 &&
      !exercise_axes(exercise, game->n, 2, game->axes, error))
    return FALSE;
  return game->beta > game->alpha ||
         exercise_fail(exercise, exercise_text(exercise, "beta") ? "beta" : "alpha", error,
                       "beta, which is 10 by default, must be greater than alpha");
}

static gboolean read_game(ConvexGame *game, Exercise *exercise, GError **error) {
  for (int player = 0; player < 2; player++)
    if (!exercise_text(exercise, COSTS[player]))
      return exercise_fail(exercise, COSTS[player], error, "the cost '%s' is missing",
                           COSTS[player]);
  game->space = space_read(exercise, COSTS, SETS, 0, FALSE, error);
  if (!game->space || (game->space->functions->len < 2 &&
                       !exercise_fail(exercise, "f1", error, "give a formula for each cost")))
    return FALSE;
  game->n = variables_count(game->space->variables);
  if (!share_variables(game, exercise, error) || !read_sets(game, exercise, error))
    return FALSE;
  const Expr *both = expr_call(game->space->pool, FN_MAX, game->players[0].cost->expr,
                               game->players[1].cost->expr);
  game->prover = prover_new(game->joint, NULL, both, game->job);
  return read_start(game, exercise, error);
}

static void nash_point_clear(gpointer point) {
  g_array_unref(((NashPoint *)point)->members);
}

static void descent_clear(gpointer descent) {
  g_array_unref(((MeritDescent *)descent)->path);
}

static Solution *solve(Exercise *exercise, Job *job, GError **error) {
  ConvexGame *game = argument_new(sizeof(ConvexGame), &CLASS);
  g_autoptr(Solution) solution = &game->argument.solution;
  game->kind = (PlayKind)(exercise->method - PLAYS);
  game->job = job;
  game->cycle = -1;
  game->equilibria = g_array_new(FALSE, FALSE, sizeof(NashPoint));
  game->descents = g_array_new(FALSE, FALSE, sizeof(MeritDescent));
  game->moves = g_array_new(FALSE, FALSE, sizeof(double));
  g_array_set_clear_func(game->equilibria, nash_point_clear);
  g_array_set_clear_func(game->descents, descent_clear);
  for (int player = 0; player < 2; player++)
    game->graphs[player] = g_array_new(FALSE, FALSE, sizeof(Stroke));
  if (!read_game(game, exercise, error))
    return NULL;
  game_judge_convexity(game);
  game_play(game);
  game_find_equilibria(game);
  for (Merit merit = 0; merit <= MERIT_D_GAP; merit++)
    game->merits[merit] = game_merit(game, merit, game->start, NULL);
  if (game->n == 2)
    game_trace_graphs(game);
  if (game->kind == PLAY_MERIT)
    game_descend(game, exercise_integer(exercise, "seed"));
  game_state(game);
  return g_steal_pointer(&solution);
}

const Topic CONVEX_GAME_TOPIC = {"convex-game", "Convex games", METHODS, KEYS, solve};
