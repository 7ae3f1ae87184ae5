/* Balls in a p-norm or a matrix norm. */
#include "solvers/foundations/sets.h"

static const Line CONVEX = CLAIM_LINE("Every ball is convex, by the triangle inequality", SHOW_SET);
static const Line MEASURE = CLAIM_LINE("$\\|x - c\\| \\le r$?", SHOW_POINT);

double ball_norm(const SetStudy *s, const double *x) {
  double d[MOST_PROBLEM_VARIABLES];
  vector_step(s->n, x, -1, s->nearest[0], d);
  return s->matrix ? sqrt(matrix_form(s->matrix, d, d)) : vector_p_norm(s->n, d, s->p);
}

static gboolean read_norm(SetStudy *s, const Exercise *exercise, GError **error) {
  const char *text = exercise_text(exercise, "norm");
  g_auto(Literal) norm = {0};
  if (!literal_parse_matrix(text ? text : "2", TRUE, &norm, error))
    return exercise_blame(exercise, "norm", error);
  const Matrix *a = norm.values;
  s->p = a->v[0];
  if (a->rows * a->cols == 1)
    return s->p >= 1 ||
           exercise_fail(exercise, "norm", error,
                         "p must be at least 1; below that the triangle inequality fails");
  g_autoptr(Matrix) turned = matrix_transpose(a);
  if (a->rows != a->cols || !(vector_distance(a->rows * a->cols, a->v, turned->v) == 0) ||
      exact_definiteness(norm.exact, NULL, NULL) != POSITIVE_DEFINITE)
    return exercise_fail(exercise, "norm", error,
                         "a matrix gives a norm only if it is symmetric and positive definite");
  s->matrix = g_steal_pointer(&norm.values);
  return TRUE;
}

static gboolean run(SetStudy *s, Exercise *exercise, Job *job, GError **error) {
  const Matrix *given =
      exercise_matrix(exercise, exercise_text(exercise, "center") ? "center" : "point");
  const double *centre = NULL;
  if (!read_norm(s, exercise, error))
    return FALSE;
  s->n = s->matrix ? s->matrix->rows : given ? given->cols : 2;
  if (s->n > MOST_PROBLEM_VARIABLES)
    return exercise_fail(exercise, "center", error, "a ball has at most %d dimensions",
                         MOST_PROBLEM_VARIABLES);
  if (!exercise_point(exercise, "center", s->n, &centre, error) ||
      !exercise_point(exercise, "point", s->n, &s->point, error))
    return FALSE;
  s->nearest[0] = centre ? vector_dup(s->n, centre) : vector_new(s->n);
  s->offset = exercise_number(exercise, "radius");
  Finding convex = {VERDICT_YES, "If $\\|x - c\\|$ and $\\|y - c\\|$ are at most $r$, then so is "
                                 "$\\|\\alpha x + (1 - \\alpha)y - c\\|$."};
  argument_judge(&s->argument, &CONVEX, "Convex", convex);
  prose_add_verdict(s->summary, "Convex", convex);
  if (!s->point)
    return TRUE;
  s->distance = ball_norm(s, s->point);
  s->inside = s->distance <= s->offset * (1 + 1e-14);
  Prose *prose =
      argument_state(&s->argument, &MEASURE, "The point", s->inside ? "inside" : "outside", -1);
  prose_add(prose, s->inside ? PROSE_GOOD : PROSE_WARN, "$\\|x - c\\| %=$, so $%v$ is %s the ball.",
            s->distance, s->n, s->point, s->inside ? "in" : "outside");
  prose_append(s->summary, prose);
  return TRUE;
}

static void write_result(const SetStudy *s, Json *json) {
  if (s->point)
    json_put_number(json, "distance", s->distance);
}

const SetMethod BALL_METHOD = {{"ball", "Ball"}, SET_BALL, run, write_result};
