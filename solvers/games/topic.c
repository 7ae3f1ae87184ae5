/* The keys of the two finite-game topics, and the way from an exercise to its answer. */
#include "solvers/games/walks/walks.h"

#include "solvers/input/literal.h"

static const Method *const MATRIX_METHODS[] = {
    &DOMINANCE_WALK.method, &PURE_WALK.method,  &LP_WALK.method,
    &RESPONSE_WALK.method,  &KKT_WALK.method,   &POLYHEDRA_WALK.method,
    &QP_WALK.method,        &MERIT_WALK.method, NULL};
static const Method *const BIMATRIX_METHODS[] = {
    &DOMINANCE_WALK.method, &PURE_WALK.method, &RESPONSE_WALK.method, &KKT_WALK.method,
    &POLYHEDRA_WALK.method, &QP_WALK.method,   &MERIT_WALK.method,    NULL};

static const Choice ENTRIES[] = {{"costs", "Costs"}, {"payoffs", "Payoffs"}, {NULL}};

/* The point and its parameters count for every method, but the form shows them only for one. */
#define GAME_KEYS                                                                                  \
  {"entries",                                                                                      \
   KEY_CHOICE,                                                                                     \
   SECTION_PROBLEM,                                                                                \
   "Entries are",                                                                                  \
   "Players minimize costs and maximize payoffs",                                                  \
   "costs",                                                                                        \
   .choices = ENTRIES},                                                                            \
      {"row names", KEY_TEXT, .help = "Names for player 1's strategies, split by commas"},         \
      {"column names", KEY_TEXT, .help = "Names for player 2's strategies, split by commas"},      \
      {"x",                                                                                        \
       KEY_EXACT_VECTOR,                                                                           \
       SECTION_METHOD,                                                                             \
       "$x$",                                                                                      \
       "A mixed strategy of player 1, for the merit functions",                                    \
       .when = "method=merit"},                                                                    \
      {"y",                                                                                        \
       KEY_EXACT_VECTOR,                                                                           \
       SECTION_METHOD,                                                                             \
       "$y$",                                                                                      \
       "A mixed strategy of player 2, for the merit functions",                                    \
       .when = "method=merit"},                                                                    \
      {"alpha",                                                                                    \
       KEY_NUMBER,                                                                                 \
       SECTION_METHOD,                                                                             \
       "$\\alpha$",                                                                                \
       "The parameter of the regularized gap",                                                     \
       "1",                                                                                        \
       "[1e-9, 1e9]",                                                                              \
       .when = "method=merit",                                                                     \
       .slider = {0.02, 9}},                                                                       \
      {"beta",                                                                                     \
       KEY_NUMBER,                                                                                 \
       SECTION_METHOD,                                                                             \
       "$\\beta$",                                                                                 \
       "The second parameter of the D-gap, above alpha",                                           \
       "10",                                                                                       \
       "[1e-9, 1e9]",                                                                              \
       .when = "method=merit",                                                                     \
       .slider = {0.4, 100}},                                                                      \
      {"starts", KEY_INTEGER, SECTION_METHOD,       "Starts", "How many starts to try",            \
       "16",     "[1, 1000]", .methods = "qp merit"},                                              \
      {"turn",                                                                                     \
       KEY_VECTOR,                                                                                 \
       SECTION_MORE,                                                                               \
       "Turn",                                                                                     \
       "The direction of the 3-D view: two angles in degrees",                                     \
       "[-30 22]",                                                                                 \
       .methods = "polyhedra"},                                                                    \
  {                                                                                                \
    NULL                                                                                           \
  }

static const Key MATRIX_KEYS[] = {
    {"C", KEY_TABLE, .help = "What player 1 pays to player 2, or the name of a file"}, GAME_KEYS};
static const Key BIMATRIX_KEYS[] = {
    {"C1", KEY_TABLE, .help = "The matrix of player 1, or the name of a file"},
    {"C2", KEY_TABLE, .help = "The matrix of player 2, or the name of a file"},
    GAME_KEYS};

static gboolean read_mix(GameRun *run, const Exercise *exercise, int player, GError **error) {
  const char *key = letter_of(player);
  const Literal *given = exercise_literal(exercise, key);
  ExactMatrix *mix = run->point.mix[player];
  if (given && given->values->cols != mix->cols)
    return exercise_fail(exercise, key, error, "%s needs %d entries, one for each strategy", key,
                         mix->cols);
  g_auto(Fraction) sum = FRACTION;
  for (int i = 0; i < mix->cols; i++) {
    mpq_set_ui(&mix->v[i], 1, mix->cols);
    if (given)
      mpq_set(&mix->v[i], &given->exact->v[i]);
    mpq_add(&sum, &sum, &mix->v[i]);
  }
  run->point_given |= given != NULL;
  return (mpq_cmp_ui(&sum, 1, 1) == 0 && mpq_sgn(exact_extreme(mix, -1)) >= 0) ||
         exercise_fail(
             exercise, key, error,
             "%s must be probabilities that add up to exactly 1; write 1/3 rather than 0.333", key);
}

static void read_parameter(const Exercise *exercise, const char *key, Fraction *value) {
  const char *typed = exercise_text(exercise, key);
  if (!typed || !literal_parse_fraction(typed, value, NULL))
    mpq_set_d(value, exercise_number(exercise, key));
}

static gboolean read_point(GameRun *run, const Exercise *exercise, GError **error) {
  g_auto(Fraction) alpha = FRACTION;
  g_auto(Fraction) beta = FRACTION;
  read_parameter(exercise, "alpha", &alpha);
  read_parameter(exercise, "beta", &beta);
  run->point = profile_new(run->game);
  if (!read_mix(run, exercise, 0, error) || !read_mix(run, exercise, 1, error))
    return FALSE;
  run->point_given |= run->method->kind == WALK_MERIT;
  if (!run->point_given)
    return TRUE;
  if (mpq_cmp(&alpha, &beta) >= 0)
    return exercise_fail(exercise, exercise_text(exercise, "beta") ? "beta" : "alpha", error,
                         "the D-gap needs beta above alpha");
  game_gap(run->game, &run->point, &run->merits[MERIT_GAP]);
  regularized_gap(run->game, &run->point, &alpha, &run->merits[MERIT_REGULARIZED]);
  regularized_gap(run->game, &run->point, &beta, &run->merits[MERIT_D_GAP]);
  mpq_sub(&run->merits[MERIT_D_GAP], &run->merits[MERIT_REGULARIZED], &run->merits[MERIT_D_GAP]);
  return TRUE;
}

static Solution *solve(Exercise *exercise, Job *job, GError **error) {
  Game *game = game_read(exercise->document, exercise->topic == &MATRIX_GAME_TOPIC, error);
  if (!game)
    return NULL;
  const GameMethod *method = (const GameMethod *)exercise->method;
  GameRun *run = solution_new(sizeof(GameRun), game_solution_class(method->kind), table_new("", 1));
  g_autoptr(Solution) solution = &run->solution;
  run->method = method;
  run->game = game;
  for (int k = 0; k < MERITS; k++)
    mpq_init(&run->merits[k]);
  if (!read_point(run, exercise, error))
    return NULL;
  run->landscape =
      landscape_new(game, exercise_number(exercise, "alpha"), exercise_number(exercise, "beta"));
  run->seed = exercise_integer(exercise, "seed");
  run->starts = exercise_integer(exercise, "starts");
  for (int p = 0; p < 2; p++)
    run->best[p] = game_best_responses(game, p);
  remove_dominated(run);
  run->equilibria = equilibria_find(game, run->reduced, job);
  if (job_cancelled(job))
    return g_steal_pointer(&solution);

  run->shown = !method->fits || method->fits(game) ? game : run->reduced;
  method->walk(run, job);
  add_equilibria_table(run);
  int count = (int)run->equilibria.list->len;
  solution->iterations = table_rows(solution->table);
  solution_end(solution, STATUS_SOLVED, run->equilibria.complete ? "Complete" : "Not complete",
               "%d extreme equilibri%s, found by %s and checked exactly.", count,
               count == 1 ? "um" : "a", run->equilibria.how);
  return g_steal_pointer(&solution);
}

const Topic MATRIX_GAME_TOPIC = {"matrix-game", "Matrix games", MATRIX_METHODS, MATRIX_KEYS, solve};
const Topic BIMATRIX_GAME_TOPIC = {"bimatrix-game", "Bimatrix games", BIMATRIX_METHODS,
                                   BIMATRIX_KEYS, solve};
