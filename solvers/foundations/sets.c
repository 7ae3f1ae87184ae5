/* The keys of convex-sets, and what its methods share. */
#include "solvers/foundations/sets.h"

enum { SHOWN_POINTS = 12 };

static const Method *const METHODS[] = {&REGION_METHOD.method,
                                        &HULL_METHOD.method,
                                        &SEPARATION_METHOD.method,
                                        &BALL_METHOD.method,
                                        &SUM_METHOD.method,
                                        &IMAGE_METHOD.method,
                                        NULL};

static const Key KEYS[] = {
    {"subject to", KEY_LINES, SECTION_PROBLEM, "Constraints", "One a line; they may be strict",
     .methods = "region"},
    {"points", KEY_TABLE, .label = "Points", .help = "One a row, or the name of a file",
     .methods = "hull image"},
    {"A", KEY_TABLE, .label = "Points of $A$", .help = "One a row, or the name of a file",
     .methods = "separation sum"},
    {"B", KEY_TABLE, .label = "Points of $B$", .help = "One a row, or the name of a file",
     .methods = "separation sum"},
    {"norm", KEY_TEXT, SECTION_PROBLEM, "Norm",
     "A number p ≥ 1, inf, or a positive definite matrix", "2", .methods = "ball"},
    {"center", KEY_VECTOR, SECTION_PROBLEM, "Centre", "The origin when absent", .methods = "ball"},
    {"radius", KEY_NUMBER, SECTION_PROBLEM, "Radius", "The radius of the ball", "1", "[0, inf)",
     .methods = "ball", .slider = {0.1, 4}},
    {"matrix", KEY_MATRIX, SECTION_PROBLEM, "Matrix $M$",
     "The map is Mx + shift; the identity when absent", .methods = "image"},
    {"shift", KEY_VECTOR, SECTION_PROBLEM, "Shift", "The map is Mx + shift", .methods = "image"},
    {"point", KEY_VECTOR, SECTION_PROBLEM, "Point", "A point to test",
     .methods = "region hull ball"},
    AXES_KEY,
    {NULL},
};

void prose_add_points(Prose *prose, const char *lead, const Matrix *points) {
  g_autoptr(GString) list = g_string_new(NULL);
  for (int i = 0; i < MIN(points->rows, SHOWN_POINTS); i++)
    tex_append(list, "%s$%v$", i ? ", " : "", points->cols, ROW(points, i));
  if (points->rows > SHOWN_POINTS)
    tex_append(list, " and %d more", points->rows - SHOWN_POINTS);
  prose_add(prose, PROSE_TEXT, "%s %s.", lead, points->rows ? list->str : "none");
}

static void describe(const Solution *solution, Prose *prose) {
  prose_add(prose, PROSE_NOTE, "The space has %d dimension%s.", ((const SetStudy *)solution)->n,
            plural(((const SetStudy *)solution)->n));
}

static void detail(const Solution *solution, Prose *prose) {
  const SetStudy *study = (const SetStudy *)solution;
  if (study->space)
    region_describe(study->space->region, prose);
  else if (study->a.points)
    prose_add_points(prose, "The points are", study->a.points);
  else
    prose_add(prose, PROSE_MATH,
              study->matrix     ? "\\|x\\|_A = \\sqrt{x^\\top Ax}"
              : isinf(study->p) ? "\\|x\\|_\\infty = \\max |x_i|"
                                : "\\|x\\|_p = (\\sum |x_i|^p)^{1/p}");
}

static void answer(const Solution *solution, Prose *prose) {
  prose_append(prose, ((const SetStudy *)solution)->summary);
}

static void write_result(const Solution *solution, Json *json) {
  const SetStudy *study = (const SetStudy *)solution;
  study->method->write_result(study, json);
  if (study->point)
    json_put_bool(json, "inside", study->inside);
}

static void clear(Solution *solution) {
  SetStudy *s = (SetStudy *)solution;
  argument_clear(&s->argument);
  g_ptr_array_unref(s->summary);
  polyhedron_free(s->polyhedron);
  polyhedron_free(s->tangent);
  prover_free(s->prover);
  space_free(s->space);
  gpointer plain[] = {s->active,          s->a.points,   s->a.vertices,
                      s->b.points,        s->b.vertices, s->result.points,
                      s->result.vertices, s->weights,    s->nearest[0],
                      s->nearest[1],      s->w,          s->matrix};
  for (gsize i = 0; i < G_N_ELEMENTS(plain); i++)
    g_free(plain[i]);
}

static const SolutionClass CLASS = {"Claim", "The set in full", describe, detail,
                                    answer,  write_result,      clear};

static Solution *solve(Exercise *exercise, Job *job, GError **error) {
  SetStudy *study = argument_new(sizeof(SetStudy), &CLASS);
  g_autoptr(Solution) solution = &study->argument.solution;
  study->method = (const SetMethod *)exercise->method;
  study->summary = prose_new();
  return study->method->run(study, exercise, job, error) &&
                 exercise_axes(exercise, study->n, 2, study->axes, error)
             ? g_steal_pointer(&solution)
             : NULL;
}

const Topic CONVEX_SETS_TOPIC = {"convex-sets", "Convex sets", METHODS, KEYS, solve};
