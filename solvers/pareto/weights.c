/* Scalarization: minimize a weighted sum of the objectives, for all weights. */
#include "solvers/pareto/pareto.h"

enum { SHOWN_FACES = 6 };

static const Line SOLVE = CLAIM_LINE(
    "For each $\\alpha \\ge 0$ with $\\sum \\alpha_i = 1$, minimize $\\sum \\alpha_i f_i$",
    VIEW_WEIGHT);
static const Line COLLECT =
    CLAIM_LINE("Any $\\alpha$ gives weak minima, and $\\alpha > 0$ gives minima", VIEW_FRONT);
static const Line CHOSEN = CLAIM_LINE("Solve it for the chosen weights", VIEW_WEIGHT);

static Prose *state_outcome(Pareto *p, const Line *line, const char *claim, const Outcome *o,
                            int index) {
  g_autoptr(GBytes) face =
      p->faces && o->status == STATUS_SOLVED ? pareto_face(p, o->weights) : NULL;
  g_autoptr(Matrix) vertices = face ? face_part(p->faces, face, FALSE) : NULL,
                    rays = face ? face_part(p->faces, face, TRUE) : NULL;
  int parts = face ? vertices->rows + rays->rows : 1;
  g_autofree char *image = parts < 2 ? tex_printf("$%v$", p->s, o->f)
                                     : g_strdup(parts > 2    ? "a face"
                                                : rays->rows ? "a ray"
                                                             : "a segment");
  Prose *prose = argument_state(&p->argument, line, claim,
                                o->status == STATUS_SOLVED      ? image
                                : o->status == STATUS_UNBOUNDED ? "unbounded"
                                                                : "no solution",
                                index);
  if (o->status != STATUS_SOLVED) {
    prose_add(prose, PROSE_WARN, "For %s, %s.", claim,
              o->status == STATUS_UNBOUNDED ? "the weighted sum falls without bound"
                                            : "no minimizer was found");
    return prose;
  }
  g_autofree char *set =
      face ? face_tex(p->faces, face) : tex_printf("$x = \\mathbf{%v}$", p->n, o->x);
  gboolean positive = TRUE;
  for (int i = 0; i < p->s; i++)
    positive &= o->weights[i] > 0;
  prose_add(prose, PROSE_TEXT, "For %s the solution is %s%s%s.", claim, set,
            face ? "" : ", with $f = $ ", face ? "" : image);
  prose_add(prose, PROSE_NOTE, "%s%s",
            positive ? "All weights are positive, so this gives minima"
                     : "A weight is 0, so only weak minima are certain",
            p->convex.verdict == VERDICT_YES ? "." : ", if the search found the global solution.");
  return prose;
}

static void describe_faces(const Pareto *p, const char *name, const GPtrArray *faces,
                           ProseKind kind, Prose *prose) {
  g_autoptr(GString) list = g_string_new(NULL);
  for (guint k = 0; k < MIN(faces->len, SHOWN_FACES); k++) {
    g_autofree char *face = face_tex(p->faces, faces->pdata[k]);
    tex_append(list, "%s%s", k ? "; " : "", face);
  }
  if (faces->len > SHOWN_FACES)
    tex_append(list, "; and %d more faces", (int)faces->len - SHOWN_FACES);
  prose_add(prose, kind, "\\textbf{%s:} %s.", name, faces->len ? list->str : "none");
}

static void state_front(Pareto *p) {
  Prose *prose =
      argument_state(&p->argument, &COLLECT, "The front", p->faces ? "exact" : "sampled", -1);
  int solved = 0;
  for (guint k = 0; k < p->front->len; k++)
    solved += outcome_at(p->front, k)->status == STATUS_SOLVED;
  if (p->faces) {
    describe_faces(p, "Minima", p->faces->minima, PROSE_GOOD, prose);
    describe_faces(p, "Weak minima", p->faces->weak, PROSE_TEXT, prose);
  } else {
    prose_add(prose, PROSE_TEXT, "%d of %d weights give a point of the front.", solved,
              (int)p->front->len);
  }
  if (p->traced->len > 0)
    prose_add(prose, PROSE_TEXT,
              "The squares minimize $f_2$ under $f_1 \\le \\varepsilon$. They reach the dents of "
              "the front too, which no supporting line touches.");
  if (vector_is_finite(p->s, p->ideal))
    prose_add(prose, PROSE_NOTE, "The ideal point is $%v$.", p->s, p->ideal);
  prose_append(p->summary, prose);
}

static gboolean run(Pareto *p, const Exercise *exercise, GError **error) {
  const double *given = NULL;
  double weights[MOST_OBJECTIVES], total = 0;
  if (!exercise_point(exercise, "weights", p->s, &given, error))
    return FALSE;
  for (int i = 0; given && i < p->s; i++)
    total += given[i] < 0 ? -INFINITY : given[i];
  if (given && !(total > 0 && isfinite(total)))
    return exercise_fail(exercise, "weights", error,
                         "no weight may be negative, and one must be positive");
  for (guint k = 0; k < p->front->len; k++) {
    const Outcome *o = outcome_at(p->front, k);
    g_autofree char *claim =
        p->s > 2            ? tex_printf("$\\alpha = %v$", p->s, o->weights)
        : p->faces && k % 2 ? tex_printf("$%q < \\alpha_1 < %q$", &p->faces->breakpoints->v[k / 2],
                                         &p->faces->breakpoints->v[k / 2 + 1])
                            : tex_printf("$\\alpha_1 %=$", o->weights[0]);
    state_outcome(p, &SOLVE, claim, o, (int)k);
  }
  state_front(p);
  if (!given)
    return TRUE;
  for (int i = 0; i < p->s; i++)
    weights[i] = given[i] / total;
  p->found = pareto_solve_weights(p, weights, NULL);
  p->has_found = p->found.status == STATUS_SOLVED;
  g_autofree char *claim = tex_printf("$\\alpha = %v$", p->s, weights);
  prose_append(p->summary, state_outcome(p, &CHOSEN, claim, &p->found, -1));
  if (!p->has_found)
    solution_end(&p->argument.solution, p->found.status, "No solution",
                 "The problem with the given weights has no solution.");
  return TRUE;
}

static void write_point(const Pareto *p, const Outcome *o, Json *json) {
  if (o->status != STATUS_SOLVED)
    return;
  json_put_vector(json, "x", p->n, o->x);
  json_put_vector(json, "f", p->s, o->f);
}

static void write_faces(const Pareto *p, const char *name, const GPtrArray *faces, Json *json) {
  json_open_array(json, name);
  for (guint k = 0; k < faces->len; k++) {
    json_open_object(json, NULL);
    for (int rays = 0; rays < 2; rays++) {
      g_autoptr(Matrix) part = face_part(p->faces, faces->pdata[k], rays);
      json_put_matrix(json, rays ? "rays" : "vertices", part->rows, p->n, part->v);
    }
    json_close(json);
  }
  json_close(json);
}

static void write_outcomes(const Pareto *p, const GArray *outcomes, Json *json) {
  json_open_array(json, outcomes == p->front ? "front" : "traced");
  for (guint k = 0; k < outcomes->len; k++) {
    json_open_object(json, NULL);
    if (outcomes == p->front) {
      json_put_vector(json, "weights", p->s, outcome_at(outcomes, k)->weights);
      json_put_string(json, "status", status_name(outcome_at(outcomes, k)->status));
    }
    write_point(p, outcome_at(outcomes, k), json);
    json_close(json);
  }
  json_close(json);
}

static void write_result(const Pareto *p, Json *json) {
  if (p->has_found)
    write_point(p, &p->found, json);
  write_outcomes(p, p->front, json);
  if (p->traced->len > 0)
    write_outcomes(p, p->traced, json);
  if (!p->faces)
    return;
  write_faces(p, "minima", p->faces->minima, json);
  write_faces(p, "weak_minima", p->faces->weak, json);
  g_autoptr(Matrix) at = exact_matrix_round(p->faces->breakpoints);
  if (p->s == 2)
    json_put_vector(json, "breakpoints", at->cols - 2, at->v + 1);
}

const ParetoMethod WEIGHTS_METHOD = {
    {"scalarization", "Scalarization"}, PARETO_WEIGHTS, run, write_result};
