/* Convex hulls of points: membership, separation, sums and affine images. */
#include "solvers/foundations/sets.h"

#include "solvers/data/exact-table.h"
#include "solvers/numeric/cone.h"

enum { MOST_POINTS = 2000, MOST_PAIRS = 250000, MOST_SUMS = 10000 };

static const Line VERTICES =
    CLAIM_LINE("A vertex is no convex combination of the other points", SHOW_VERTICES);
static const Line COMBINATION = CLAIM_LINE(
    "$x = \\sum \\alpha_i x^i$ with $\\alpha \\ge 0$ and $\\sum \\alpha_i = 1$?", SHOW_POINT);
static const Line NEAREST = CLAIM_LINE("Find the nearest points of the two hulls", SHOW_SET);
static const Line BISECT =
    CLAIM_LINE("If they differ, their bisector separates the sets", SHOW_POINT);
static const Line ADD = CLAIM_LINE("$A + B$ is the hull of the sums of their vertices", SHOW_POINT);
static const Line MAP =
    CLAIM_LINE("The image is the hull of the images of the vertices", SHOW_POINT);

/* The weights of the point of the hull that is nearest to x, without the row `except`. Lifting each
 * offset by a last coordinate 1 turns this into a fit by a cone. Returns the distance, or 0 within
 * rounding. */
static double nearest_in_hull(const Matrix *points, int except, const double *x, double *weights) {
  int n = points->cols;
  g_autoptr(Matrix) lifted = matrix_new(points->rows, n + 1);
  g_autofree double *target = vector_new(n + 1);
  double size = 1e-300, total = 0;
  for (int i = 0; i < points->rows; i++)
    size = fmax(size, vector_distance(n, ROW(points, i), x));
  for (int i = 0; i < points->rows; i++)
    for (int j = 0; j <= n && i != except; j++)
      AT(lifted, i, j) = j < n ? (AT(points, i, j) - x[j]) / size : 1;
  target[n] = 1;
  cone_fit(lifted, lifted->rows, target, weights);
  for (int i = 0; i < points->rows; i++)
    total += weights[i];
  if (total == 0)
    return INFINITY;
  vector_scale(points->rows, 1 / total, weights, weights);
  matrix_combine(lifted, weights, target);
  return vector_norm(n, target) < 1e-12 ? 0 : size * vector_norm(n, target);
}

/* Takes the points. Each one that the rest can replace is dropped in turn. */
static PointSet point_set(Matrix *points, Job *job) {
  Matrix *kept = matrix_copy(points);
  g_autofree double *weights = vector_new(points->rows);
  for (int i = kept->rows - 1; i >= 0 && !job_cancelled(job); i--) {
    if (nearest_in_hull(kept, i, ROW(kept, i), weights) > 0)
      continue;
    kept->rows--;
    memmove(ROW(kept, i), ROW(kept, i + 1), sizeof(double) * kept->cols * (kept->rows - i));
  }
  return (PointSet){points, kept};
}

static gboolean read_set(SetStudy *s, PointSet *set, const Exercise *exercise, const char *key,
                         Job *job, GError **error) {
  g_auto(Literal) literal = {0};
  if (!exact_table_read(exercise->document, key, &literal, error))
    return FALSE;
  const Matrix *points = literal.values;
  if (points->rows > MOST_POINTS || points->cols > MOST_PROBLEM_VARIABLES ||
      !(vector_max_norm(points->rows * points->cols, points->v) < 1e100))
    return exercise_fail(exercise, key, error,
                         "a set has at most %d points of %d coordinates, each below 1e100",
                         MOST_POINTS, MOST_PROBLEM_VARIABLES);
  if (s->n > 0 && points->cols != s->n)
    return exercise_fail(exercise, key, error,
                         "the points of A have %d coordinate%s, so these need as many", s->n,
                         plural(s->n));
  s->n = points->cols;
  *set = point_set(g_steal_pointer(&literal.values), job);
  g_autofree char *claim = tex_printf(*key == 'p' ? "Vertices" : "Vertices of $%s$", key),
                  *count = tex_printf("%d", set->vertices->rows);
  prose_add_points(argument_state(&s->argument, &VERTICES, claim, count, set == &s->b),
                   "The hull is spanned by", set->vertices);
  return TRUE;
}

static void state_combination(SetStudy *s) {
  const Matrix *points = s->a.points;
  s->weights = vector_new(points->rows);
  s->nearest[0] = vector_new(s->n);
  s->distance = nearest_in_hull(points, -1, s->point, s->weights);
  s->inside = s->distance == 0;
  matrix_combine(points, s->weights, s->nearest[0]);
  g_autoptr(GString) sum = g_string_new(NULL);
  for (int i = 0; i < points->rows; i++) {
    g_autofree char *name = tex_printf("\\,x^{%d}", i + 1);
    tex_append_term(sum, s->weights[i] < 1e-14 ? 0 : s->weights[i], name);
  }
  Prose *prose =
      argument_state(&s->argument, &COMBINATION, "The point", s->inside ? "inside" : "outside", -1);
  if (s->inside)
    prose_add(prose, PROSE_GOOD, "$%v = %s$, so it is in the hull.", s->n, s->point, sum->str);
  else
    prose_add(prose, PROSE_WARN,
              "$%v$ is outside. The nearest point of the hull is $%v$, at the distance $%n$.", s->n,
              s->point, s->n, s->nearest[0], s->distance);
  prose_append(s->summary, prose);
}

static gboolean run_hull(SetStudy *s, Exercise *exercise, Job *job, GError **error) {
  if (!read_set(s, &s->a, exercise, "points", job, error) ||
      !exercise_point(exercise, "point", s->n, &s->point, error))
    return FALSE;
  prose_add_points(s->summary, "Vertices:", s->a.vertices);
  if (s->point)
    state_combination(s);
  return TRUE;
}

/* Row i · |B| + j is vertex i of A plus `sign` times vertex j of B. */
static Matrix *read_pairs(SetStudy *s, const Exercise *exercise, double sign, Job *job,
                          GError **error) {
  if (!read_set(s, &s->a, exercise, "A", job, error) ||
      !read_set(s, &s->b, exercise, "B", job, error))
    return NULL;
  const Matrix *a = s->a.vertices, *b = s->b.vertices;
  if (a->rows * b->rows > (sign < 0 ? MOST_PAIRS : MOST_SUMS)) {
    exercise_fail(exercise, "B", error,
                  "the hulls have too many pairs of vertices; the limit is %d",
                  sign < 0 ? MOST_PAIRS : MOST_SUMS);
    return NULL;
  }
  Matrix *pairs = matrix_new(a->rows * b->rows, s->n);
  for (int k = 0; k < pairs->rows; k++)
    vector_step(s->n, ROW(a, k / b->rows), sign, ROW(b, k % b->rows), ROW(pairs, k));
  return pairs;
}

static gboolean run_separation(SetStudy *s, Exercise *exercise, Job *job, GError **error) {
  g_autoptr(Matrix) differences = read_pairs(s, exercise, -1, job, error);
  if (!differences)
    return FALSE;
  int n = s->n, count = s->b.vertices->rows;
  g_autofree double *weights = vector_new(differences->rows);
  s->w = vector_new(n);
  s->distance = nearest_in_hull(differences, -1, s->w, weights);
  for (int side = 0; side < 2; side++) {
    s->nearest[side] = vector_new(n);
    for (int k = 0; k < differences->rows; k++)
      vector_step(n, s->nearest[side], weights[k],
                  side ? ROW(s->b.vertices, k % count) : ROW(s->a.vertices, k / count),
                  s->nearest[side]);
  }
  g_autofree char *distance = tex_printf("$%n$", s->distance);
  prose_add(argument_state(&s->argument, &NEAREST, "Distance", distance, -1), PROSE_TEXT,
            "The nearest points are $%v$ in $A$ and $%v$ in $B$.", n, s->nearest[0], n,
            s->nearest[1]);
  Prose *prose =
      argument_state(&s->argument, &BISECT, "Separable", s->distance > 0 ? "yes" : "no", -1);
  if (s->distance > 0) {
    for (int j = 0; j < n; j++) {
      double gap = s->nearest[0][j] - s->nearest[1][j];
      s->w[j] = fabs(gap) < 1e-13 * s->distance ? 0 : 2 * gap / (s->distance * s->distance);
    }
    s->offset = 1 - vector_dot(n, s->w, s->nearest[0]);
    prose_add(prose, PROSE_GOOD,
              "The hulls are $%n$ apart. With $w = %v$ and $b %=$, $w^\\top x + b$ is at least 1 "
              "on $A$ and at most $-1$ on $B$.",
              s->distance, n, s->w, s->offset);
  } else {
    prose_add(prose, PROSE_WARN, "Both hulls hold $%v$, so no hyperplane separates them strictly.",
              n, s->nearest[0]);
  }
  prose_append(s->summary, prose);
  return TRUE;
}

static void state_result(SetStudy *s, const Line *line, const char *claim, Matrix *points,
                         Job *job) {
  s->result = point_set(points, job);
  g_autofree char *count = tex_printf("%d", s->result.vertices->rows);
  Prose *prose = argument_state(&s->argument, line, claim, count, -1);
  prose_add_points(prose, "The result is convex again, with the vertices", s->result.vertices);
  prose_append(s->summary, prose);
}

static gboolean run_sum(SetStudy *s, Exercise *exercise, Job *job, GError **error) {
  Matrix *sums = read_pairs(s, exercise, 1, job, error);
  if (sums)
    state_result(s, &ADD, "Vertices of $A + B$", sums, job);
  return sums != NULL;
}

static gboolean run_image(SetStudy *s, Exercise *exercise, Job *job, GError **error) {
  const Matrix *map = exercise_matrix(exercise, "matrix");
  const double *shift = NULL;
  if (!read_set(s, &s->a, exercise, "points", job, error) ||
      !exercise_point(exercise, "shift", s->n, &shift, error))
    return FALSE;
  if (map && (map->rows != s->n || map->cols != s->n))
    return exercise_fail(exercise, "matrix", error,
                         "the matrix must be %d×%d, as the points have %d coordinate%s", s->n, s->n,
                         s->n, plural(s->n));
  Matrix *images = matrix_copy(s->a.vertices);
  for (int i = 0; i < images->rows; i++) {
    if (map)
      matrix_apply(map, ROW(s->a.vertices, i), ROW(images, i));
    if (shift)
      vector_step(s->n, ROW(images, i), 1, shift, ROW(images, i));
  }
  state_result(s, &MAP, "Vertices of the image", images, job);
  return TRUE;
}

static void write_vertices(const SetStudy *s, Json *json) {
  const Matrix *vertices = s->result.vertices ? s->result.vertices : s->a.vertices;
  json_put_matrix(json, "vertices", vertices->rows, s->n, vertices->v);
  if (s->inside)
    json_put_vector(json, "weights", s->a.points->rows, s->weights);
}

static void write_separation(const SetStudy *s, Json *json) {
  json_put_bool(json, "separable", s->distance > 0);
  if (s->distance == 0)
    return;
  json_put_vector(json, "w", s->n, s->w);
  json_put_number(json, "b", s->offset);
  json_put_number(json, "distance", s->distance);
}

const SetMethod HULL_METHOD = {{"hull", "Convex hull"}, SET_HULL, run_hull, write_vertices};
const SetMethod SEPARATION_METHOD = {
    {"separation", "Separation"}, SET_SEPARATION, run_separation, write_separation};
const SetMethod SUM_METHOD = {{"sum", "Sum of two sets"}, SET_SUM, run_sum, write_vertices};
const SetMethod IMAGE_METHOD = {{"image", "Affine image"}, SET_IMAGE, run_image, write_vertices};
