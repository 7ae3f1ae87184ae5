/* Dominance among given points of the objective space. */
#include "solvers/pareto/pareto.h"

#include "solvers/data/exact-table.h"

enum { MOST_POINTS = 5000, MOST_STATED = 60 };

static const Line COMPARE = CLAIM_LINE(
    "Is another point $\\le$ this one in every objective, or $<$ in every one?", VIEW_POINT);
static const Line COLLECT =
    CLAIM_LINE("Ideal minima are minima, and minima are weak minima", VIEW_FRONT);

static const char *const NAMES[] = {"dominated", "weak minimum", "minimum", "ideal minimum"};

/* `*rival` is the point that shows it, if any does. */
static Standing standing_of(const Matrix *points, int i, int *rival) {
  Standing standing = IDEAL_MINIMUM;
  for (int k = 0; k < points->rows; k++) {
    int lower = 0, higher = 0;
    for (int j = 0; j < points->cols; j++) {
      lower += AT(points, k, j) < AT(points, i, j);
      higher += AT(points, k, j) > AT(points, i, j);
    }
    Standing allowed = lower == points->cols      ? DOMINATED
                       : lower > 0 && higher == 0 ? WEAK_MINIMUM
                       : lower > 0                ? MINIMUM
                                                  : IDEAL_MINIMUM;
    *rival = allowed < standing ? k : *rival;
    standing = MIN(standing, allowed);
  }
  return standing;
}

static guint8 *at_least(const Pareto *p, Standing standing) {
  guint8 *flags = g_new(guint8, p->points->rows);
  for (int i = 0; i < p->points->rows; i++)
    flags[i] = p->standings[i] >= standing;
  return flags;
}

static gboolean run(Pareto *p, const Exercise *exercise, GError **error) {
  static const char *const REASONS[] = {
      "Point %d is lower in every objective.",
      "Point %d is no higher in any objective and lower in one, but no point is lower in all.",
      "No point dominates it, though point %d is lower in some objective.",
      "No point is lower in any objective."};
  static const char *const SETS[] = {NULL, "Weak minima", "Minima", "Ideal minima"};
  g_auto(Literal) literal = {0};
  if (!exact_table_read(exercise->document, "points", &literal, error))
    return FALSE;
  const Matrix *points = p->points = g_steal_pointer(&literal.values);
  if (points->rows > MOST_POINTS || points->cols > MOST_OBJECTIVES)
    return exercise_fail(exercise, "points", error,
                         "there may be %d points, one a row, with up to %d objectives", MOST_POINTS,
                         MOST_OBJECTIVES);
  p->s = points->cols;
  p->standings = g_new(Standing, points->rows);
  for (int j = 0; j < p->s; j++)
    p->ideal[j] = INFINITY;
  for (int i = 0, rival = 0; i < points->rows; i++) {
    p->standings[i] = job_cancelled(p->job) ? DOMINATED : standing_of(points, i, &rival);
    for (int j = 0; j < p->s; j++)
      p->ideal[j] = fmin(p->ideal[j], AT(points, i, j));
    g_autofree char *claim =
        points->rows <= MOST_STATED ? tex_printf("%d: $%v$", i + 1, p->s, ROW(points, i)) : NULL;
    if (claim)
      prose_add(argument_state(&p->argument, &COMPARE, claim, NAMES[p->standings[i]], i),
                PROSE_TEXT, REASONS[p->standings[i]], rival + 1);
  }
  Prose *prose = argument_state(&p->argument, &COLLECT, "All points", "", -1);
  for (Standing standing = IDEAL_MINIMUM; standing > DOMINATED; standing--) {
    g_autofree guint8 *flags = at_least(p, standing);
    g_autofree char *set = index_set_tex(MIN(points->rows, MOST_STATED), flags);
    prose_add(prose, standing == MINIMUM ? PROSE_GOOD : PROSE_TEXT, "%s%s: $%s$.", SETS[standing],
              points->rows > MOST_STATED ? " among the first 60" : "", set);
  }
  prose_append(p->summary, prose);
  return TRUE;
}

static void write_result(const Pareto *p, Json *json) {
  static const char *const MEMBERS[] = {NULL, "weak_minima", "minima", "ideal_minima"};
  for (Standing standing = IDEAL_MINIMUM; standing > DOMINATED; standing--) {
    g_autofree guint8 *flags = at_least(p, standing);
    json_put_flags(json, MEMBERS[standing], p->points->rows, flags);
  }
}

const ParetoMethod FINITE_METHOD = {{"finite", "Given points"}, PARETO_FINITE, run, write_result};
