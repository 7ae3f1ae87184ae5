/* A set given by constraints. */
#include "solvers/foundations/sets.h"

#include "solvers/expr/rewrite.h"

static const Line EMPTY = CLAIM_LINE("Has it a point?", SHOW_SET);
static const Line CONVEX = CLAIM_LINE("Convex: it holds every chord", SHOW_SET);
static const Line BOUNDED = CLAIM_LINE("Bounded: it lies in some ball", SHOW_SET);
static const Line VERTICES =
    CLAIM_LINE("Vertices: $n$ independent constraints are active", SHOW_VERTICES);
static const Line RECESSION = CLAIM_LINE("Recession cone: $Ad \\le 0$", SHOW_RECESSION);
static const Line TANGENT =
    CLAIM_LINE("Tangent cone: $\\nabla g_i^\\top d \\le 0$ for the active $i$", SHOW_POINT);

Polyhedron *linearized_cone(const Region *region, const guint8 *active, const double *x, Job *job) {
  int n = region->n;
  g_autoptr(ExactMatrix) rows = exact_matrix_new(region_count(region), n + 1);
  g_autofree double *gradient = vector_new(n);
  for (int i = 0; i < rows->rows; i++) {
    if (i < region->m && !active[i])
      continue;
    function_gradient(region->at[i].f, x, gradient);
    if (!vector_is_finite(n, gradient) || expr_has_kink_at(region->at[i].f->expr, n, x))
      return NULL;
    for (int j = 0; j < n; j++)
      mpq_set(&AT(rows, i, j), region_is_affine(region, i)
                                   ? &AT(region->exact, i, j)
                                   : &expr_near(region->pool, gradient[j])->number);
  }
  return polyhedron_new(rows, region->m, job);
}

Matrix *cone_generators(const Polyhedron *cone) {
  int n = cone->rays->cols, rays = cone->rays->rows;
  Matrix *all = matrix_new(rays + 2 * cone->lines->rows, n);
  vector_copy(rays * n, cone->rays->v, all->v);
  for (int k = 0; k < 2 * cone->lines->rows; k++)
    vector_step(n, ROW(all, rays + k), k % 2 ? -1 : 1, ROW(cone->lines, k / 2), ROW(all, rays + k));
  return all;
}

/* Scales a direction to small whole numbers, if it has such a multiple. */
static void make_whole(int n, double *d) {
  double largest = vector_max_norm(n, d);
  for (int top = 1; top <= 50; top++) {
    gboolean whole = TRUE;
    for (int j = 0; j < n; j++)
      whole &= fabs(remainder(top * d[j] / largest, 1)) < 1e-9;
    for (int j = 0; j < n && whole; j++)
      d[j] = round(top * d[j] / largest);
    if (whole)
      return;
  }
}

static void add_directions(Prose *prose, const char *lead, const Matrix *directions) {
  g_autoptr(Matrix) whole = matrix_copy(directions);
  for (int i = 0; i < whole->rows; i++)
    make_whole(whole->cols, ROW(whole, i));
  prose_add_points(prose, lead, whole);
}

static void state_polyhedron(SetStudy *s) {
  const Polyhedron *p = s->polyhedron;
  gboolean pointed = p->lines->rows == 0;
  g_autofree char *count = tex_printf("%d", pointed ? p->vertices->rows : 0);
  Prose *prose = argument_state(&s->argument, &VERTICES, "Vertices", count, -1);
  for (int k = 0; k < 2; k++, prose = s->summary) {
    if (pointed)
      prose_add_points(prose, "Vertices:", p->vertices);
    else
      prose_add(prose, PROSE_TEXT, "It contains a line, so it has no vertex.");
  }
  g_autoptr(Matrix) directions = cone_generators(p);
  prose = argument_state(&s->argument, &RECESSION, "Recession cone",
                         directions->rows == 0 ? "$\\{0\\}$"
                         : pointed             ? "pointed"
                                               : "holds a line",
                         -1);
  add_directions(prose, "Directions that generate the recession cone:", directions);
  prose_add(prose, PROSE_NOTE,
            "From any point of the set, a ray in such a direction stays inside.");
  if (directions->rows > 0)
    add_directions(s->summary, "Recession:", directions);
}

static void state_point(SetStudy *s, Job *job) {
  const Region *r = s->space->region;
  int broken = region_broken(r, s->point);
  s->inside = broken < 0;
  s->active = g_new0(guint8, r->m + 1);
  for (int i = 0; i < r->m; i++)
    s->active[i] = region_value(r, i, s->point) == 0;
  g_autofree char *set = index_set_tex(r->m, s->active);
  Prose *prose =
      argument_state(&s->argument, &TANGENT, "The point", s->inside ? "inside" : "outside", -1);
  g_autofree char *name = s->inside ? NULL : region_name_tex(r, broken);
  for (int k = 0; k < 2; k++) {
    if (s->inside)
      prose_add(k ? s->summary : prose, PROSE_TEXT,
                "$%v$ is in the set, with the active constraints $%s$.", r->n, s->point, set);
    else
      prose_add(k ? s->summary : prose, PROSE_WARN, "$%v$ is outside: $%s %=$.", r->n, s->point,
                name, function_value(r->at[broken].f, s->point));
  }
  s->tangent = s->inside ? linearized_cone(r, s->active, s->point, job) : NULL;
  if (s->inside && !s->tangent)
    prose_add(prose, PROSE_NOTE,
              "An active constraint has no gradient here, so the cone is not drawn.");
  if (!s->tangent)
    return;
  g_autoptr(Matrix) directions = cone_generators(s->tangent);
  add_directions(prose, "Directions that generate the cone:", directions);
  if (!r->linear)
    prose_add(prose, PROSE_NOTE,
              "With curved constraints this is the tangent cone where a constraint qualification "
              "holds, and may be larger elsewhere.");
}

static gboolean run(SetStudy *s, Exercise *exercise, Job *job, GError **error) {
  s->space = space_read(exercise, (const char *[]){NULL}, (const char *[]){"subject to", NULL}, 0,
                        TRUE, error);
  if (!s->space || !exercise_point(exercise, "point", s->space->region->n, &s->point, error))
    return FALSE;
  const Region *r = s->space->region;
  s->n = r->n;
  s->prover = prover_new(r, NULL, expr_integer(r->pool, 0), job);
  s->empty = set_is_empty(s->prover);
  s->convex = set_is_convex(s->prover);
  s->bounded = set_is_bounded(s->prover);
  argument_judge(&s->argument, &EMPTY, "Empty", s->empty);
  argument_judge(&s->argument, &CONVEX, "Convex", s->convex);
  argument_judge(&s->argument, &BOUNDED, "Bounded", s->bounded);
  if (s->empty.verdict != VERDICT_NO)
    prose_add_verdict(s->summary, "Empty", s->empty);
  prose_add_verdict(s->summary, "Convex", s->convex);
  prose_add_verdict(s->summary, "Bounded", s->bounded);
  s->polyhedron = r->linear ? polyhedron_new(r->exact, r->m, job) : NULL;
  if (s->polyhedron && s->empty.verdict != VERDICT_YES)
    state_polyhedron(s);
  else if (r->linear && !s->polyhedron)
    prose_add(s->summary, PROSE_NOTE, "It has too many vertices to list.");
  if (s->point)
    state_point(s, job);
  return TRUE;
}

static void write_result(const SetStudy *s, Json *json) {
  json_put_verdict(json, "convex", s->convex);
  json_put_verdict(json, "empty", s->empty);
  json_put_verdict(json, "bounded", s->bounded);
  const Polyhedron *p = s->polyhedron;
  if (p) {
    gboolean empty = s->empty.verdict == VERDICT_YES;
    json_put_matrix(json, "vertices", empty || p->lines->rows ? 0 : p->vertices->rows, s->n,
                    p->vertices->v);
    if (empty || p->lines->rows == 0)
      json_put_matrix(json, "rays", empty ? 0 : p->rays->rows, s->n, p->rays->v);
    else
      json_put_matrix(json, "lines", p->lines->rows, s->n, p->lines->v);
  }
  if (s->point)
    json_put_flags(json, "active", s->space->region->m, s->active);
  g_autoptr(Matrix) directions = s->tangent ? cone_generators(s->tangent) : NULL;
  if (directions)
    json_put_matrix(json, "tangent_rays", directions->rows, s->n, directions->v);
}

const SetMethod REGION_METHOD = {{"region", "Region"}, SET_REGION, run, write_result};
