/* P and Q with their labelled vertices. Three dimensions can be turned. */
#include "ui/games/game-views.h"

#include <math.h>

enum { MOST_LABELLED = 16 };

typedef struct {
  Plot *plot;
  const GameRun *run;
  int player, dimension;
  const GArray *vertices;
  Matrix *points; /* scaled into the unit box */
  Point origin;
} Solid;

/* Its depth, if wanted, grows away from the viewer. */
static Point project(const Solid *s, const double *z, double *depth) {
  double c[3] = {0};
  for (int k = 0; k < s->dimension; k++)
    c[k] = z[k] - 0.4;
  if (depth)
    *depth = 0;
  Point p = s->dimension < 3 ? (Point){1.1 * c[0], 1.1 * c[1]} : plot_project(s->plot, c, depth);
  return (Point){s->origin.x + p.x, s->origin.y + p.y};
}

static Point vertex_place(const Solid *s, guint v) {
  return project(s, ROW(s->points, v), NULL);
}

static Labels labels_at(const Solid *s, guint v) {
  return g_array_index(s->vertices, Labels, v);
}

/* Two vertices span an edge when no third lies on all the facets that they share. */
static gboolean is_edge(const Solid *s, guint a, guint b) {
  Labels common = {{labels_at(s, a).words[0] & labels_at(s, b).words[0],
                    labels_at(s, a).words[1] & labels_at(s, b).words[1]}};
  for (guint v = 0; v < s->vertices->len; v++)
    if (v != a && v != b && labels_cover(labels_at(s, v), common))
      return FALSE;
  return TRUE;
}

static void draw_body(const Solid *s) {
  g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(Point));
  for (guint v = 0; v < s->vertices->len; v++) {
    Point p = vertex_place(s, v);
    g_array_append_val(corners, p);
  }
  plot_hull(s->plot, corners, (Pen){player_ink(s->player), .fade = 0.9},
            (Pen){player_ink(s->player), 2});
  for (int k = 0; k < s->dimension; k++) {
    double tip[3] = {0};
    tip[k] = 1.25;
    plot_arrow(s->plot, (Pen){INK_DIM, 1}, vertex_place(s, 0), project(s, tip, NULL), NULL);
    tip[k] = 1.36;
    plot_text(
        s->plot, INK_DIM, project(s, tip, NULL), 0.085,
        tex_printf("$%s_{%d}$", s->player ? "y" : "x", s->run->shown->number[s->player][k] + 1));
  }
  for (guint a = 0; a < s->vertices->len; a++) {
    for (guint b = 0; b < a; b++) {
      double near, far;
      Point from = project(s, ROW(s->points, a), &near), to = project(s, ROW(s->points, b), &far);
      if (is_edge(s, a, b))
        plot_segment(
            s->plot,
            (Pen){player_ink(s->player), 1.8, .fade = CLAMP(0.2 + 0.6 * (near + far), 0, 0.65)},
            from, to);
    }
  }
}

/* Whether vertex v of this polytope is in a pair with one of the first `rows` vertices of P. */
static gboolean is_paired(const Solid *s, guint v, int first_row, int rows) {
  for (int row = first_row; row < rows; row++) {
    guint x = g_array_index(s->run->records, guint, row);
    if (s->player == 0 ? x == v && next_partner(s->run, x, 0)
                       : v > 0 && next_partner(s->run, x, v - 1) == v)
      return TRUE;
  }
  return FALSE;
}

static void draw_vertices(const Solid *s, Step step) {
  GameStage stage = stage_of(s->run, step);
  gboolean walking = stage == FOR_FIRST || stage == FOR_SECOND;
  for (guint v = 0; v < s->vertices->len; v++) {
    gboolean paired = stage != FOR_SETUP && is_paired(s, v, 0, step.row + (stage != FOR_FIRST));
    gboolean lit = walking && (s->player ? is_paired(s, v, step.row, step.row + 1)
                                         : g_array_index(s->run->records, guint, step.row) == v);
    Ink ink = lit ? INK_ACCENT : paired ? INK_GOOD : INK_TEXT;
    g_autofree char *labels = labels_tex(s->run, labels_at(s, v));
    plot_marker(s->plot, paired ? MARKER_STAR : MARKER_DOT,
                (Pen){ink, paired ? 7.5
                           : lit  ? 6
                                  : 3.6},
                vertex_place(s, v));
    if (lit || s->vertices->len <= MOST_LABELLED)
      plot_label(s->plot, ink, vertex_place(s, v), tex_printf("$%s$", labels));
  }
}

static void draw_solid(Plot *plot, const GameRun *run, Step step, int player, Point origin) {
  const GArray *vertices = run->vertices[player];
  int dimension = run->shown->size[player];
  g_autoptr(ExactMatrix) a = polytope_matrix(run->shown, player);
  g_autoptr(Matrix) points = matrix_new((int)vertices->len, dimension);
  double extent[3] = {0};
  for (int v = 0; v < points->rows; v++) {
    g_autoptr(ExactMatrix) point =
        polytope_point(run->shown, player, a, g_array_index(vertices, Labels, v));
    for (int k = 0; k < dimension; k++)
      extent[k] = fmax(extent[k], AT(points, v, k) = fraction_to_double(&point->v[k]));
  }
  for (int k = 0; k < points->rows * dimension; k++)
    points->v[k] /= extent[k % dimension];
  Solid s = {plot, run, player, dimension, vertices, points, origin};
  draw_body(&s);
  draw_vertices(&s, step);
  plot_text(plot, player_ink(player), (Point){origin.x - 0.8, origin.y + 0.85}, 0.15,
            g_strdup(player ? "$Q$" : "$P$"));
  plot_include(plot, (Point){origin.x - 1, origin.y - 0.8});
  plot_include(plot, (Point){origin.x + 1.15, origin.y + 1.15});
  plot->turnable |= dimension == 3;
}

gboolean draw_polytopes(Figure *figure, const GameRun *run, Step step) {
  const int *size = run->shown->size;
  if (!run->vertices[0] || MIN(size[0], size[1]) > 3)
    return FALSE;
  const Matrix *turn = exercise_matrix(run->solution.exercise, "turn");
  Plot *plot = figure_add_plot(figure);
  plot->bare = plot->equal = TRUE;
  plot->turn = (Point){turn->v[0], turn->v[turn->cols - 1]};
  for (int p = 0; p < 2; p++)
    if (size[p] <= 3)
      draw_solid(plot, run, step, p, (Point){1.25 * p, -1.55 * p});
  plot->title = tex_printf("Vertices with their labels%s%s",
                           MAX(size[0], size[1]) > 3 ? ". The other has too many dimensions" : "",
                           plot->turnable ? ". Drag to turn" : "");
  return TRUE;
}
