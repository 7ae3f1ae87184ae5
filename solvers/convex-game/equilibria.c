/* Convexity, existence, and the equilibria among the solutions of the joint KKT system. */
#include "solvers/convex-game/convex-game.h"

#include "solvers/expr/rewrite.h"
#include "solvers/foundations/optimum.h"
#include "solvers/numeric/cone.h"

enum { FIXED_SAMPLES = 10, MOST_EQUILIBRIA = 60 };

void game_field(const ConvexGame *game, const Expr **field) {
  for (int j = 0; j < game->n; j++)
    field[j] = game->players[j >= game->players[1].first].cost->gradient[j];
}

static guint64 mask_of(const Player *p) {
  return (((guint64)1 << p->count) - 1) << p->first;
}

/* Terms that are affine in the player's own variables do not matter. */
static gboolean is_convex_in_own(ConvexGame *game, const Player *p) {
  ExprPool *pool = game->space->pool;
  const Expr *const *terms = NULL, *const *factors = NULL, *rest = expr_integer(pool, 0);
  for (int i = expr_parts(&p->cost->expr, EXPR_SUM, &terms); i-- > 0;) {
    double degree = 0;
    for (int k = expr_parts(&terms[i], EXPR_PRODUCT, &factors); k-- > 0;)
      degree += factors[k]->uses & mask_of(p) ? factors[k]->degree : 0;
    rest = degree > 1 ? expr_add(pool, rest, terms[i]) : rest;
  }
  return prover_is_continuous(game->prover, p->cost->expr, TRUE) &&
         (prove_convex(game->prover, rest) || prove_hessian_in(game->prover, rest, mask_of(p)));
}

static Finding refute(ConvexGame *game, int player, Prover *own) {
  const Player *p = &game->players[player], *other = &game->players[!player];
  const Matrix *samples = prover_samples(game->prover);
  const Expr *values[MOST_PROBLEM_VARIABLES];
  for (int k = 0; k < MIN(samples->rows, FIXED_SAMPLES) && p->cost->expr->size <= LARGEST_PROVED;
       k++) {
    for (int j = 0; j < game->n; j++)
      values[j] = mask_of(p) >> j & 1 ? expr_variable(own->pool, j)
                                      : expr_near(own->pool, AT(samples, k, j));
    g_autoptr(Function) f =
        function_new(own->pool, expr_substitute(own->pool, p->cost->expr, values), game->n);
    Finding chord = f ? find_chord(own, f, 1, FALSE) : (Finding){0};
    if (chord.why)
      return prover_finds(
          game->prover, VERDICT_NO,
          "Against $%v$, the cost of player %d lies above its chord from $%v$ to $%v$.",
          other->count, ROW(samples, k) + other->first, player + 1, p->count, chord.a + p->first,
          p->count, chord.b + p->first);
  }
  return prover_finds(game->prover, VERDICT_UNKNOWN,
                      "The cost of player %d was not shown to be convex in their own choice, and "
                      "no chord refutes it.",
                      player + 1);
}

/* An end of a convex set on the line, by bisection from a point of it. */
static double end_of(const Player *p, const double *inside, double way) {
  double z[MOST_PROBLEM_VARIABLES], in = inside[p->first], out = in + way * 1e9;
  vector_copy(p->region->n, inside, z);
  Task task = {NULL, p->region};
  Nlp nlp = task_nlp(&task);
  for (int k = 0; k < 100; k++) {
    z[p->first] = k == 0 ? out : (in + out) / 2;
    if (k == 0 && nlp_violation(&nlp, z) == 0)
      return way * INFINITY;
    *(nlp_violation(&nlp, z) == 0 ? &in : &out) = z[p->first];
  }
  return fabs(in) < 1e-15 ? 0 : in;
}

void game_judge_convexity(ConvexGame *game) {
  game->convex = prover_finds(game->prover, VERDICT_YES,
                              "Each player has a convex set, and a cost that is convex in their "
                              "own choice whatever the other does.");
  for (int player = 0; player < 2; player++) {
    Player *p = &game->players[player];
    g_autoptr(Prover) own = prover_new(p->region, NULL, NULL, game->job);
    Finding set = set_is_convex(own);
    p->range = (Interval){1, 0};
    if (p->count == 1 && set.verdict == VERDICT_YES && prover_samples(own)->rows > 0)
      p->range = interval_of(end_of(p, own->samples->v, -1), end_of(p, own->samples->v, 1));
    p->convex = set.verdict == VERDICT_YES && is_convex_in_own(game, p);
    if (!p->convex && game->convex.verdict != VERDICT_NO)
      game->convex =
          set.verdict == VERDICT_YES
              ? refute(game, player, own)
              : prover_finds(game->prover, set.verdict, "The set of player %d is not %sconvex.",
                             player + 1, set.verdict == VERDICT_NO ? "" : "known to be ");
  }
}

static gboolean are_joined(const ConvexGame *game, const double *a, const double *b) {
  double z[MOST_PROBLEM_VARIABLES];
  for (int k = 1; k <= 3; k++) {
    for (int j = 0; j < game->n; j++)
      z[j] = a[j] + (b[j] - a[j]) * k / 4.3;
    if (!game_is_equilibrium(game, z))
      return FALSE;
  }
  return TRUE;
}

/* A point that is joined to an equilibrium by a segment of them, or lies on the same curve of
 * solutions, only extends that continuum. */
static void add_equilibrium(ConvexGame *game, const double *z, const double *w, gboolean continuum,
                            const double *same_curve) {
  NashPoint fresh = {z, w, continuum, g_array_new(FALSE, FALSE, sizeof(double)),
                     fmax(game_merit(game, MERIT_GAP, z, NULL), 0)};
  g_array_append_vals(fresh.members, z, game->n);
  for (guint i = game->equilibria->len; i-- > 0;) {
    const NashPoint *old = nash_point(game, i);
    gboolean joined = FALSE, apart = FALSE;
    for (int k = 0; k < profile_count(game, old->members) && !joined; k++) {
      const double *member = profile_at(game, old->members, k);
      apart = vector_distance(game->n, z, member) > 1e-4 * (1 + vector_norm(game->n, z));
      joined = !apart || (same_curve && vector_distance(game->n, same_curve, member) == 0) ||
               are_joined(game, z, member);
    }
    if (!joined)
      continue;
    g_array_append_vals(fresh.members, old->members->data, old->members->len);
    fresh = (NashPoint){old->z, old->w, fresh.continuum || old->continuum || apart, fresh.members,
                        old->gap};
    g_array_remove_index(game->equilibria, i);
  }
  g_array_append_val(game->equilibria, fresh);
}

static void add_found_point(ConvexGame *game, const double *point) {
  const Region *r = game->joint;
  double *z = prover_keep(game->prover, vector_dup(game->n, point)),
         *w = prover_keep(game->prover, vector_new(region_count(r)));
  double target[MOST_PROBLEM_VARIABLES], slope[MOST_PROBLEM_VARIABLES];
  if (!game_is_equilibrium(game, z))
    return;
  g_autoptr(Matrix) normals = matrix_new(region_count(r), game->n);
  for (int i = 0; i < normals->rows; i++)
    if (region_value(r, i, z) == 0)
      function_gradient(r->at[i].f, z, ROW(normals, i));
  for (int player = 0; player < 2; player++) {
    const Player *p = &game->players[player];
    function_gradient(p->cost, z, slope);
    vector_scale(p->count, -1, slope + p->first, target + p->first);
  }
  cone_fit(normals, r->m, target, w);
  add_equilibrium(game, z, w, FALSE, NULL);
}

static void judge_existence(ConvexGame *game, gboolean regular) {
  Prover *p = game->prover;
  gboolean compact =
      set_is_empty(p).verdict == VERDICT_NO && set_is_bounded(p).verdict == VERDICT_YES;
  for (int player = 0; player < 2 && compact; player++)
    compact = task_is_continuous((Task){game->players[player].cost, game->joint}, game->job);
  const char *lack = game->convex.verdict != VERDICT_YES
                         ? "convexity"
                         : "closed, bounded sets with continuous costs";
  game->complete =
      regular && game->cases.exhaustive
          ? prover_finds(
                p, VERDICT_YES,
                "Every equilibrium is a KKT point, and every case of that system was solved.")
          : prover_finds(p, VERDICT_UNKNOWN,
                         "Some part could only be searched, so there may be more.");
  if (compact && game->convex.verdict == VERDICT_YES)
    game->exists = prover_finds(p, VERDICT_YES,
                                "By the existence theorem: the game is convex, its sets are closed "
                                "and bounded, and its costs are continuous.");
  else if (game->equilibria->len > 0)
    game->exists = prover_finds(
        p, game->convex.verdict == VERDICT_YES ? VERDICT_YES : VERDICT_UNKNOWN,
        "The existence theorem needs %s, but a point was found that neither player can improve on.",
        lack);
  else
    game->exists =
        prover_finds(p, game->complete.verdict == VERDICT_YES ? VERDICT_NO : VERDICT_UNKNOWN,
                     "The existence theorem needs %s, and no KKT point is an equilibrium.", lack);
}

void game_find_equilibria(ConvexGame *game) {
  const Expr *field[MOST_PROBLEM_VARIABLES];
  game_field(game, field);
  g_autoptr(Matrix) hints =
      matrix_from(1, game->n, profile_at(game, game->moves, profile_count(game, game->moves) - 1));
  game->cases = kkt_solve(game->prover, game->joint, field, hints);
  gboolean regular = game->joint->linear || region_has_slater_point(game->prover, game->joint);
  for (int i = -2; i < region_count(game->joint); i++)
    regular &= prover_is_differentiable(
        game->prover, (i < 0 ? game->players[i + 2].cost : game->joint->at[i].f)->expr);
  const KktCase *last = NULL;
  for (guint k = 0; k < game->cases.cases->len && game->equilibria->len < MOST_EQUILIBRIA; k++) {
    const KktCase *c = kkt_case(&game->cases, k);
    gboolean convex = game->convex.verdict == VERDICT_YES;
    regular &= !c->continuum || convex; /* otherwise only a part of it may be equilibria */
    if (c->outcome > CASE_REPEATED || !game_is_equilibrium(game, c->x))
      continue;
    add_equilibrium(game, c->x, c->w, c->continuum && convex,
                    convex && c->continuum && last && last->continuum && last->active == c->active
                        ? last->x
                        : NULL);
    last = c;
  }
  if (game->settled && !(regular && game->cases.exhaustive))
    add_found_point(game, hints->v);
  judge_existence(game, regular);
}
