/* The iterations that are shown: best-response dynamics, the graphs, and descent on merit
 * functions. */
#include "solvers/convex-game/convex-game.h"

enum {
  MOST_MOVES = 120,
  GRAPH_SAMPLES = 160,
  DESCENTS = 4,
  MOST_DESCENT_STEPS = 150,
  MOST_HALVINGS = 30
};

void game_play(ConvexGame *game) {
  int n = game->n;
  double z[MOST_PROBLEM_VARIABLES], moved = INFINITY;
  vector_copy(n, game->start, z);
  g_array_append_vals(game->moves, z, n);
  for (int k = 1; k <= MOST_MOVES && game->cycle < 0 && !game->settled && !job_cancelled(game->job);
       k++) {
    if (!isfinite(game_respond(game, (k - 1) % 2, 0, z)) || vector_max_norm(n, z) > 1e9)
      return;
    g_array_append_vals(game->moves, z, n);
    double size = 1 + vector_norm(n, z);
    moved = k >= 2 ? vector_distance(n, z, profile_at(game, game->moves, k - 2)) : moved;
    game->settled = moved <= 1e-9 * size;
    for (int before = k - 4; before >= 0 && !game->settled && game->cycle < 0; before -= 2)
      if (vector_distance(n, z, profile_at(game, game->moves, before)) <= 1e-9 * moved)
        game->cycle = before;
  }
}

static void fit_window(ConvexGame *game) {
  for (int j = 0; j < 2; j++) {
    Interval range = game->players[j].range;
    double low = game->start[j], high = low;
    for (guint k = 0; k < game->equilibria->len + MIN(profile_count(game, game->moves), 5); k++) {
      const double *z = k < game->equilibria->len
                            ? nash_point(game, k)->z
                            : profile_at(game, game->moves, k - game->equilibria->len);
      low = fmin(low, z[j]);
      high = fmax(high, z[j]);
    }
    double margin = fmax(0.6 * (high - low), 1);
    gboolean interval = !interval_is_empty(range);
    game->window[j][0] = interval && range.low > low - 20 * margin ? range.low : low - margin;
    game->window[j][1] = interval && range.high < high + 20 * margin ? range.high : high + margin;
  }
}

static gboolean response_to(const ConvexGame *game, int player, double other, double from,
                            double *z) {
  z[!player] = other;
  z[player] = from;
  return isfinite(game_respond(game, player, 0, z)) && region_broken(game->joint, z) < 0;
}

static void add_stroke(ConvexGame *game, int player, const double *a, const double *b,
                       gboolean jump) {
  Stroke stroke = {{a[0], a[1]}, {b[0], b[1]}, jump};
  g_array_append_val(game->graphs[player], stroke);
}

/* Between two responses to nearly the same choice: are the points between them best too? */
static void add_leap(ConvexGame *game, int player, const double *a, const double *b) {
  Function *cost = game->players[player].cost;
  double between[] = {a[0] + 0.41 * (b[0] - a[0]), a[1] + 0.41 * (b[1] - a[1])},
         value = function_value(cost, a);
  add_stroke(game, player, a, b,
             region_broken(game->joint, between) >= 0 ||
                 function_value(cost, between) > value + 1e-6 * (1 + fabs(value)));
}

/* Halves a stroke that is steep, until it is short or stands upright. */
static void refine(ConvexGame *game, int player, const double *a, const double *b, int depth) {
  double middle[2], width = game->window[player][1] - game->window[player][0];
  if (fabs(a[player] - b[player]) < 0.03 * width ||
      !response_to(game, player, (a[!player] + b[!player]) / 2, a[player], middle) ||
      game->graphs[player]->len > 20 * GRAPH_SAMPLES) {
    add_stroke(game, player, a, b, FALSE);
  } else if (depth == 26) {
    add_leap(game, player, a, b);
  } else {
    refine(game, player, a, middle, depth + 1);
    refine(game, player, middle, b, depth + 1);
  }
}

void game_trace_graphs(ConvexGame *game) {
  fit_window(game);
  int samples = job_effort(game->job, GRAPH_SAMPLES, GRAPH_SAMPLES / 4);
  for (int player = 0; player < 2; player++) {
    const double *own = game->window[player], *shown = game->window[!player];
    /* The picture has a margin around the window. */
    Interval range = game->players[!player].range;
    double beyond = interval_is_empty(range) ? 0 : 0.25 * (shown[1] - shown[0]),
           other[] = {fmax(shown[0] - beyond, beyond > 0 ? range.low : -INFINITY),
                      fmin(shown[1] + beyond, beyond > 0 ? range.high : INFINITY)};
    double before[2] = {0}, z[2], far[2];
    gboolean known = FALSE;
    for (int k = 0; k <= samples && !job_cancelled(game->job); k++) {
      double at = other[0] + (other[1] - other[0]) * k / samples;
      gboolean found = response_to(game, player, at, own[0], z);
      /* From either end of its own axis, a tie gives different responses. */
      if (found && response_to(game, player, at, own[1], far) &&
          fabs(far[player] - z[player]) > 0.03 * (own[1] - own[0]))
        add_leap(game, player, z, far);
      if (found && known)
        refine(game, player, before, z, 0);
      vector_copy(2, z, before);
      known = found;
    }
  }
}

static void keep_feasible(const ConvexGame *game, double *z) {
  Task task = {NULL, game->joint};
  Nlp nlp = task_nlp(&task);
  for (int player = 0; player < 2; player++) {
    const Player *p = &game->players[player];
    if (!interval_is_empty(p->range))
      z[p->first] = CLAMP(z[p->first], p->range.low, p->range.high);
  }
  nlp_project(&nlp, z, game->job);
}

/* The gradient method with Armijo's rule, projected for the regularized gap. */
static MeritDescent descend(const ConvexGame *game, Merit merit, double *z) {
  int n = game->n;
  double gradient[MOST_PROBLEM_VARIABLES], y[MOST_PROBLEM_VARIABLES], t = 1;
  if (merit == MERIT_REGULARIZED)
    keep_feasible(game, z);
  MeritDescent d = {merit, g_array_new(FALSE, FALSE, sizeof(double)),
                    game_merit(game, merit, z, gradient)};
  g_array_append_vals(d.path, z, n);
  for (int k = 0; k < job_effort(game->job, MOST_DESCENT_STEPS, 20) && d.value > 1e-12 &&
                  isfinite(d.value) && !job_cancelled(game->job);
       k++) {
    int halvings = 0;
    for (t *= 2; halvings < MOST_HALVINGS; halvings++, t /= 2) {
      vector_step(n, z, -t, gradient, y);
      if (merit == MERIT_REGULARIZED)
        keep_feasible(game, y);
      if (game_merit(game, merit, y, NULL) <= d.value - 0.3 * pow(vector_distance(n, y, z), 2) / t)
        break;
    }
    if (halvings == MOST_HALVINGS || !(vector_distance(n, y, z) > 1e-10) ||
        vector_max_norm(n, y) > 1e6)
      break;
    vector_copy(n, y, z);
    d.value = game_merit(game, merit, z, gradient);
    g_array_append_vals(d.path, z, n);
  }
  return d;
}

void game_descend(ConvexGame *game, guint32 seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  int starts = game->n == 2 ? DESCENTS : 1;
  for (int k = 0; k < 2 * starts; k++) {
    double z[MOST_PROBLEM_VARIABLES];
    vector_copy(game->n, game->start, z);
    for (int j = 0; j < 2 && k % starts > 0; j++)
      z[j] = game->window[j][0] + g_rand_double(random) * (game->window[j][1] - game->window[j][0]);
    MeritDescent d = descend(game, k < starts ? MERIT_REGULARIZED : MERIT_D_GAP, z);
    g_array_append_val(game->descents, d);
  }
}
