#include "ui/frame/solid.h"

#include <math.h>

enum { MOST_VERTICES = 60 };

Solid solid_open(Figure *figure, const Exercise *exercise, const Matrix *points) {
  const Matrix *turn = exercise_matrix(exercise, "turn");
  Solid s = {figure_add_plot(figure)};
  s.plot->bare = s.plot->equal = s.plot->turnable = TRUE;
  s.plot->turn = (Point){turn->v[0], turn->v[turn->cols - 1]};
  s.plot->bounds = (Bounds){-0.95, 0.95, -0.9, 0.9};
  s.plot->title = g_strdup("Each axis has its own scale. Drag to turn");
  for (int j = 0; j < 3; j++) {
    s.low[j] = s.high[j] = points->rows > 0 ? AT(points, 0, j) : 0;
    for (int i = 0; i < points->rows; i++) {
      s.low[j] = fmin(s.low[j], AT(points, i, j));
      s.high[j] = fmax(s.high[j], AT(points, i, j));
    }
    s.high[j] += s.high[j] == s.low[j];
  }
  return s;
}

Point solid_place(const Solid *s, const double *x) {
  double c[3];
  for (int j = 0; j < 3; j++)
    c[j] = (x[j] - s->low[j]) / (s->high[j] - s->low[j]) - 0.5;
  return plot_project(s->plot, c, NULL);
}

void solid_draw_axes(const Solid *s, const char *const names[3]) {
  for (int j = 0; j < 3; j++) {
    double tip[] = {s->low[0], s->low[1], s->low[2]};
    tip[j] += 1.2 * (s->high[j] - s->low[j]);
    plot_arrow(s->plot, (Pen){INK_DIM, 1.1}, solid_place(s, s->low), solid_place(s, tip), NULL);
    plot_label(s->plot, INK_DIM, solid_place(s, tip),
               tex_printf("$%s$: $%r$ to $%r$", names[j], s->low[j], s->high[j]));
  }
}

static void draw_polytope(const Solid *s, const Polyhedron *polytope, int m) {
  const Matrix *v = polytope->vertices;
  g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(Point));
  for (int a = 0; a < v->rows; a++)
    g_array_append_vals(corners, (Point[]){solid_place(s, ROW(v, a))}, 1);
  plot_hull(s->plot, corners, (Pen){INK_GOOD, .fade = 0.88}, (Pen){INK_GOOD, 1.4});
  for (int a = 0; a < v->rows; a++)
    for (int b = 0; b < a; b++)
      if (polyhedron_has_edge(polytope, m, a, b))
        plot_segment(s->plot, (Pen){INK_GOOD, 1.4}, solid_place(s, ROW(v, a)),
                     solid_place(s, ROW(v, b)));
}

gboolean solid_open_region(Solid *solid, Figure *figure, const Exercise *exercise,
                           const Region *region) {
  if (region->n != 3 || region->p > 0 || !region->linear || exercise_text(exercise, "axes"))
    return FALSE;
  g_autoptr(Polyhedron) p = polyhedron_new(region->exact, region->m, NULL);
  if (!p || p->rays->rows + p->lines->rows > 0 || p->vertices->rows == 0 ||
      p->vertices->rows > MOST_VERTICES)
    return FALSE;
  *solid = solid_open(figure, exercise, p->vertices);
  solid_draw_axes(solid, (const char *const *)region->variables->tex->pdata);
  draw_polytope(solid, p, region->m);
  return TRUE;
}
