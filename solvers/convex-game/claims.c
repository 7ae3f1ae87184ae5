#include "solvers/convex-game/claims.h"

enum { SHOWN_EQUILIBRIA = 8, SHOWN_MOVES = 24 };

static const Line CONVEX = CLAIM_LINE("Is each player's problem convex?", PLAY_SETUP);
static const Line EXISTS = CLAIM_LINE("Does an equilibrium exist?", PLAY_SETUP);
static const Line MOVES[] = {CLAIM_LINE("Player 1 answers: $x \\in B_1(y)$", PLAY_MOVE),
                             CLAIM_LINE("Player 2 answers: $y \\in B_2(x)$", PLAY_MOVE)};
static const Line SYSTEM = CLAIM_LINE("Join the two players' KKT systems", PLAY_SETUP);
static const Line CASE =
    CLAIM_LINE("Solve it for each active set, and check both best responses", PLAY_CASE);
static const Line VALUES =
    CLAIM_LINE("The gap $\\psi$ is what the players would save; $\\psi_\\alpha$ charges "
               "$\\frac{\\alpha}{2}\\|\\text{move}\\|^2$",
               PLAY_POINT);
static const Line DESCENTS[] = {
    CLAIM_LINE("Descend on $\\psi_\\alpha$ within $X \\times Y$", PLAY_DESCENT),
    CLAIM_LINE("Descend freely on $\\psi_{\\alpha,\\beta} = \\psi_\\alpha - \\psi_\\beta$",
               PLAY_DESCENT)};
static const Line END = CLAIM_LINE("An equilibrium is a best response for both", PLAY_END);

static char *profile_tex(const ConvexGame *game, const double *z) {
  int m = game->players[0].count;
  return tex_printf("$x = %v$, $y = %v$", m, z, game->n - m, z + m);
}

static void state_moves(ConvexGame *game) {
  int count = profile_count(game, game->moves);
  Prose *prose = NULL;
  for (int k = 1; k < count; k++) {
    if (k > SHOWN_MOVES && k < count - 1)
      continue;
    const Player *p = &game->players[(k - 1) % 2], *other = &game->players[k % 2];
    const double *z = profile_at(game, game->moves, k);
    g_autofree char *claim = tex_printf("Move %d", k), *where = tex_printf("$%v$", game->n, z);
    prose = argument_state(&game->argument, &MOVES[(k - 1) % 2], claim, where, k);
    if (k > SHOWN_MOVES + 1)
      prose_add(prose, PROSE_NOTE,
                "The moves after the first %d are left out, up to this last one.", SHOWN_MOVES);
    prose_add(
        prose, PROSE_TEXT,
        "Against $%s = %v$, the cost is least at $%s = \\mathbf{%v}$. It goes from $%n$ to $%n$.",
        k % 2 ? "y" : "x", other->count, z + other->first, k % 2 ? "x" : "y", p->count,
        z + p->first, function_value(p->cost, z - game->n), function_value(p->cost, z));
  }
  prose = prose ? prose : argument_state(&game->argument, &MOVES[0], "Move 1", "none", 0);
  if (game->cycle >= 0)
    prose_add(prose, PROSE_WARN, "This profile has occurred before, so the moves cycle for ever.");
  else
    prose_add(prose, game->settled ? PROSE_GOOD : PROSE_WARN,
              game->settled ? "Neither player moves any more."
                            : "The moves do not settle, or a player has no best response.");
}

static void state_cases(ConvexGame *game) {
  const Expr *field[MOST_PROBLEM_VARIABLES];
  game_field(game, field);
  Prose *prose = argument_state(&game->argument, &SYSTEM, "KKT system", "", -1);
  kkt_describe(game->prover, game->joint, field, prose);
  if (game->joint->m > 0)
    prose_add(
        prose, PROSE_NOTE,
        "The inequalities are numbered through both players; the first %d belong to player 1.",
        game->players[0].region->m);
  guint first = game->argument.claims->len;
  kkt_state_cases(&game->argument, &CASE, game->joint, &game->cases);
  for (guint row = first; row < game->argument.claims->len; row++) {
    const Claim *claim = argument_claim(&game->argument, (int)row);
    const KktCase *c = kkt_case(&game->cases, claim->index);
    if (c->outcome == CASE_FOUND && game_is_equilibrium(game, c->x))
      prose_add(claim->prose, PROSE_GOOD, "Neither player can do better, so it is an equilibrium.");
    else if (c->outcome == CASE_FOUND)
      prose_add(claim->prose, PROSE_WARN,
                "But it is no equilibrium: the players would save $%n$ by their best responses.",
                game_merit(game, MERIT_GAP, c->x, NULL));
  }
}

static void describe_merits(const ConvexGame *game, Prose *prose) {
  g_autofree char *where = profile_tex(game, game->start);
  prose_add(prose, PROSE_TEXT,
            "At %s: $\\psi %=$, $\\psi_\\alpha %=$ and $\\psi_{\\alpha,\\beta} %=$.", where,
            game->merits[0], game->merits[1], game->merits[2]);
  if (region_broken(game->joint, game->start) >= 0)
    prose_add(prose, PROSE_WARN,
              "It is not feasible, and there only $\\psi_{\\alpha,\\beta}$ is a merit function.");
}

static void state_descents(ConvexGame *game) {
  g_autofree char *gap = tex_printf("$\\psi %=$", game->merits[MERIT_GAP]);
  describe_merits(game, argument_state(&game->argument, &VALUES, "At the point", gap, -1));
  for (guint k = 0; k < game->descents->len; k++) {
    const MeritDescent *d = &g_array_index(game->descents, MeritDescent, k);
    int steps = profile_count(game, d->path) - 1;
    g_autofree char *claim = tex_printf("Descent %d", (int)k + 1),
                    *value = tex_printf("$%r$", d->value);
    g_autofree char *where = profile_tex(game, profile_at(game, d->path, steps));
    Prose *prose =
        argument_state(&game->argument, &DESCENTS[d->merit == MERIT_D_GAP], claim, value, (int)k);
    prose_add(prose, PROSE_TEXT, "After %d step%s it is %s, at %s.", steps, plural(steps), value,
              where);
    prose_add(prose, d->value < 1e-8 ? PROSE_GOOD : PROSE_WARN, "%s",
              !(d->value < 1e-8) ? "That is not 0: a merit function can have other local minima."
              : game->convex.verdict == VERDICT_YES
                  ? "In a convex game a zero is an equilibrium."
                  : "Without convexity a zero need not be an equilibrium.");
  }
}

static void describe_equilibria(const ConvexGame *game, Prose *prose) {
  for (guint i = 0; i < MIN(game->equilibria->len, SHOWN_EQUILIBRIA); i++) {
    g_autofree char *where = profile_tex(game, nash_point(game, i)->z);
    prose_add(prose, PROSE_TEXT, "$E_{%d}$: %s%s", (int)i + 1, where,
              nash_point(game, i)->continuum ? ", and a whole continuum with it" : "");
  }
  if (game->equilibria->len > SHOWN_EQUILIBRIA)
    prose_add(prose, PROSE_NOTE, "These are the first %d of %d.", SHOWN_EQUILIBRIA,
              (int)game->equilibria->len);
  gboolean complete = game->complete.verdict == VERDICT_YES;
  if (game->equilibria->len == 0)
    prose_add(prose, PROSE_WARN,
              complete ? "There is no equilibrium." : "No equilibrium was found.");
  else
    prose_add(prose, complete ? PROSE_GOOD : PROSE_NOTE, "%s Check: the gap is 0 at each%s.",
              complete ? "There are no others." : "There may be others.",
              game->convex.verdict == VERDICT_YES ? "" : ", by a numerical search");
}

void game_state(ConvexGame *game) {
  argument_judge(&game->argument, &CONVEX, "Convex game", game->convex);
  argument_judge(&game->argument, &EXISTS, "An equilibrium exists", game->exists);
  (game->kind == PLAY_RESPONSES ? state_moves
   : game->kind == PLAY_KKT     ? state_cases
                                : state_descents)(game);
  g_autofree char *count = tex_printf("%d", (int)game->equilibria->len);
  Prose *prose = argument_state(&game->argument, &END, "Equilibria", count, -1);
  describe_equilibria(game, prose);
  prose_add(prose, PROSE_NOTE, "%s", game->complete.why);
}

void game_answer(const Solution *solution, Prose *prose) {
  const ConvexGame *game = (const ConvexGame *)solution;
  describe_equilibria(game, prose);
  prose_add_verdict(prose, "Convex game", game->convex);
  if (game->start_given && game->kind == PLAY_MERIT)
    describe_merits(game, prose);
  if (game->cycle >= 0 && game->kind == PLAY_RESPONSES)
    prose_add(prose, PROSE_WARN, "From this start the best responses cycle.");
}

static void write_equilibrium(const ConvexGame *game, const NashPoint *e, Json *json) {
  static const char *const NAMES[2][3] = {{"x", "lambda1", "mu1"}, {"y", "lambda2", "mu2"}};
  const Region *first = game->players[0].region;
  json_open_object(json, NULL);
  for (int player = 0; player < 2; player++) {
    const Player *p = &game->players[player];
    json_put_vector(json, NAMES[player][0], p->count, e->z + p->first);
    json_put_vector(json, NAMES[player][1], p->region->m, e->w + (player ? first->m : 0));
    json_put_vector(json, NAMES[player][2], p->region->p,
                    e->w + game->joint->m + (player ? first->p : 0));
  }
  json_put_bool(json, "continuum", e->continuum);
  json_put_number(json, "gap", e->gap);
  json_close(json);
}

void game_write_result(const Solution *solution, Json *json) {
  static const char *const MERIT_NAMES[] = {"gap", "regularized_gap", "d_gap"};
  const ConvexGame *game = (const ConvexGame *)solution;
  json_put_verdict(json, "convex", game->convex);
  json_put_verdict(json, "exists", game->exists);
  json_put_verdict(json, "complete", game->complete);
  json_open_array(json, "equilibria");
  for (guint i = 0; i < game->equilibria->len; i++)
    write_equilibrium(game, nash_point(game, i), json);
  json_close(json);
  for (int merit = 0; merit < MERITS && game->start_given; merit++)
    json_put_number(json, MERIT_NAMES[merit], game->merits[merit]);
}
