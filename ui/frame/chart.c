/* The plane of a chart, and functions on it. */
#include "ui/frame/chart.h"

#include "solvers/base/number.h"
#include "solvers/base/tex.h"
#include "solvers/expr/print.h"

#include <math.h>

enum { NAMED_SIZE = 2000 };

/* The shortest directions that keep the equalities and move one drawn variable each. */
static void follow_equalities(Chart *c) {
  g_autoptr(Affine) affine = region_affine(c->region, NULL, NULL);
  g_autoptr(Matrix) z = affine_orthonormal(affine), seen = matrix_new(2, z->rows);
  for (int k = 0; k < 2 * z->rows; k++)
    seen->v[k] = AT(z, k % z->rows, c->axes[k / z->rows]);
  double aa = vector_dot(z->rows, ROW(seen, 0), ROW(seen, 0)),
         bb = vector_dot(z->rows, ROW(seen, 1), ROW(seen, 1));
  double ab = vector_dot(z->rows, ROW(seen, 0), ROW(seen, 1)), determinant = aa * bb - ab * ab;
  if (!(determinant > 1e-9))
    return;
  g_autofree double *w = vector_new(z->rows);
  matrix_combine(seen, (double[]){bb / determinant, -ab / determinant}, w);
  matrix_combine(z, w, c->u);
  matrix_combine(seen, (double[]){-ab / determinant, aa / determinant}, w);
  matrix_combine(z, w, c->v);
  c->exhaustive = z->rows == 2;
}

Chart chart_through(const Region *region, const int axes[2], const double *x) {
  Chart c = {
      .region = region, .n = region->n, .axes = axes, .sign = 1, .exhaustive = region->n <= 2};
  c.u[axes[0]] = 1;
  c.v[axes[1]] = c.n > 1;
  if (c.n > 2 && region->p > 0)
    follow_equalities(&c);
  vector_step(c.n, x, -x[axes[0]], c.u, c.origin);
  vector_step(c.n, c.origin, -x[axes[1]], c.v, c.origin);
  return c;
}

void chart_open(Chart *c, Figure *figure, Function *f, double sign) {
  const Variables *variables = c->region->variables;
  c->plot = figure_add_plot(figure);
  c->f = f;
  c->sign = sign;
  c->plot->equal = c->n > 1;
  c->plot->x_label = tex_printf("$%s$", variables_tex(variables, c->axes[0]));
  if (c->n > 1)
    c->plot->y_label = tex_printf("$%s$", variables_tex(variables, c->axes[1]));
  if (c->n > 2)
    c->plot->title = g_strdup(
        c->exhaustive ? "The other variables follow from the equalities"
                      : "Slice through the current point; other points are projected onto it");
  for (int i = 0; c->n > 2 && i < c->n; i++) {
    g_autofree char *tex = tex_printf("$%s$", variables_tex(variables, i));
    g_ptr_array_add(figure->coordinates, tex_to_text(tex));
  }
  figure->axes[0] = c->axes[0];
  figure->axes[1] = c->axes[1];
}

Point chart_place(const Chart *c, const double *x) {
  return (Point){x[c->axes[0]], c->n > 1 ? x[c->axes[1]]
                                : c->f   ? c->sign * function_value(c->f, x)
                                         : 0};
}

void chart_lift(const Chart *c, Point p, double *x) {
  vector_step(c->n, c->origin, p.x, c->u, x);
  if (c->n > 1)
    vector_step(c->n, x, p.y, c->v, x);
}

Point chart_offset(const Chart *c, const double *x, const double *d) {
  Point p = chart_place(c, x);
  return (Point){p.x + d[c->axes[0]], p.y + (c->n > 1 ? d[c->axes[1]] : 0)};
}

typedef struct {
  Chart chart;
  Height height;
  gconstpointer data;
  int number;
} Relief;

static void sample_relief(gpointer data, const double *x, double y, int count, double *values) {
  const Relief *r = data;
  double point[MOST_PROBLEM_VARIABLES];
  for (int i = 0; i < count; i++) {
    chart_lift(&r->chart, (Point){x[i], y}, point);
    values[i] = r->height(r->data, r->number, point);
  }
}

Sampler chart_sampler(const Chart *c, Height height, gconstpointer data, int number) {
  Relief relief = {*c, height, data, number};
  return (Sampler){sample_relief, g_memdup2(&relief, sizeof relief), .cost = 30};
}

char *chart_key(const Chart *c, const char *function, int count, const double *parameters) {
  g_autofree char *numbers = number_matrix_text(1, count, parameters);
  g_autofree char *origin = number_matrix_text(1, c->n, c->origin);
  g_autofree char *u = number_matrix_text(1, c->n, c->u), *v = number_matrix_text(1, c->n, c->v);
  return function ? g_strconcat(numbers, origin, u, v, function, NULL) : NULL;
}

static void sample_function(gpointer data, const double *x, double y, int count, double *values) {
  const Chart *c = data;
  double start[MOST_PROBLEM_VARIABLES];
  chart_lift(c, (Point){0, y}, start);
  function_along(c->f, start, c->u, count, x, values);
  vector_scale(count, c->sign, values, values);
}

Sampler chart_function_sampler(const Chart *c, Function *f, double sign) {
  Chart *copy = g_memdup2(c, sizeof *c);
  copy->f = f;
  copy->sign = sign;
  Sampler sampler = {sample_function, copy};
  if (f->expr->size > NAMED_SIZE)
    return sampler;
  g_autoptr(Variables) plain = variables_numbered("x", c->n);
  g_autofree char *formula = expr_to_text(f->expr, plain);
  sampler.key = chart_key(c, formula, 1, &sign);
  return sampler;
}

void chart_draw_function(const Chart *c, const char *letter) {
  Item *item = c->n > 1
                   ? plot_sampled(c->plot, ITEM_MAP, (Pen){0}, chart_function_sampler(c, c->f, 1))
                   : plot_sampled(c->plot, ITEM_CURVE, (Pen){INK_BLUE, 2.4},
                                  chart_function_sampler(c, c->f, c->sign));
  item->text = g_strdup(letter);
  item->negated = c->n > 1 && c->sign < 0;
  if (c->n == 1 && !c->plot->y_label)
    c->plot->y_label = tex_printf("$%s$", letter);
}

void chart_draw_level(const Chart *c, const double *x) {
  if (c->n > 1)
    plot_sampled(c->plot, ITEM_CONTOUR, (Pen){INK_BLUE, 1.6}, chart_function_sampler(c, c->f, 1))
        ->level = function_value(c->f, x);
}

void chart_draw_grip(const Chart *c, int handle, const double *x) {
  Point p = chart_place(c, x);
  p.y = isfinite(p.y) ? p.y : (c->plot->bounds.y0 + c->plot->bounds.y1) / 2;
  plot_marker(c->plot, MARKER_RING, (Pen){INK_BLUE, 10}, p);
  plot_handle(c->plot, handle, p);
}

void chart_draw_direction(const Chart *c, Pen pen, const double *x, const double *d, char *text) {
  enum { PIXELS = 70 };
  Point from = chart_place(c, x), to = chart_offset(c, x, d);
  if (hypot(to.x - from.x, to.y - from.y) > 1e-9)
    plot_arrow(c->plot, pen, from, to, text)->length = PIXELS;
  else
    g_free(text);
}

void chart_draw_gradient(const Chart *c, Pen pen, const double *x, const double *gradient,
                         char *text) {
  double d[MOST_PROBLEM_VARIABLES] = {0};
  d[c->axes[1]] = vector_dot(c->n, gradient, c->v);
  d[c->axes[0]] = vector_dot(c->n, gradient, c->u);
  chart_draw_direction(c, pen, x, d, text);
}
