/* The classification panel. */
#include "ui/learning/learning-views.h"

#include "ui/learning/data-editor.h"
#include "widgets/polygon.h"

#include <math.h>

static const Ink CLASS_INKS[] = {INK_BLUE, INK_PURPLE};
enum { TOOL_POSITIVE, TOOL_NEGATIVE, TOOL_NEW_POINT };

static gboolean is_flat(const Model *model) {
  gboolean flat = TRUE;
  for (int k = 0; k < model->problem->m; k++)
    flat &= model->lambda[k] == 0;
  return model->w ? vector_max_norm(model->problem->x->cols, model->w) == 0 : flat;
}

static void add_region(Plot *plot, Sampler sampler, Pen pen, double floor, double level) {
  Item *region = plot_sampled(plot, ITEM_REGION, pen, sampler);
  region->floor = floor;
  region->level = level;
}

/* Each class is tinted, and paler within the margin. */
static void draw_regions(Plot *plot, Sampler sampler) {
  add_region(plot, sampler, (Pen){CLASS_INKS[0], .fade = 0.95}, 0, INFINITY);
  ((Item *)plot->items->pdata[plot->items->len - 1])->text = g_strdup("f");
  add_region(plot, (Sampler){0}, (Pen){CLASS_INKS[0], .fade = 0.91}, 1, INFINITY);
  add_region(plot, (Sampler){0}, (Pen){CLASS_INKS[1], .fade = 0.95}, -INFINITY, 0);
  add_region(plot, (Sampler){0}, (Pen){CLASS_INKS[1], .fade = 0.91}, -INFINITY, -1);
  for (int level = -1; level <= 1; level++) {
    Item *curve =
        plot_add(plot, ITEM_CONTOUR,
                 level ? (Pen){CLASS_INKS[level < 0], 1.4, DASHED} : (Pen){INK_TEXT, 2.2});
    curve->level = level;
  }
}

/* Across the band, on the side of the data where the points are fewest. */
static void draw_width(Plot *plot, const Dataset *data, const Model *model) {
  Point w = {model->w[0], model->w[1]},
        centre = {(plot->bounds.x0 + plot->bounds.x1) / 2, (plot->bounds.y0 + plot->bounds.y1) / 2};
  double square = w.x * w.x + w.y * w.y,
         off = (w.x * centre.x + w.y * centre.y + model->b) / square;
  double reach = fmin(plot->bounds.x1 - plot->bounds.x0, plot->bounds.y1 - plot->bounds.y0) /
                 sqrt(square),
         most = -1;
  Point best = centre;
  for (int k = -4; k <= 4; k++) {
    Point p = {centre.x - off * w.x - 0.1 * k * reach * w.y,
               centre.y - off * w.y + 0.1 * k * reach * w.x};
    double room = INFINITY;
    for (int i = 0; i < MIN(data->count, MOST_HANDLES); i++)
      room = fmin(room, hypot(AT(data->x, i, 0) - p.x, AT(data->x, i, 1) - p.y));
    best = room > most ? p : best;
    most = fmax(most, room);
  }
  for (int side = -1; side <= 1; side += 2)
    plot_arrow(plot, (Pen){INK_DIM, 1.3}, best,
               (Point){best.x + side * w.x / square, best.y + side * w.y / square}, NULL);
  double right = copysign(1 / square, w.x); /* beside the band, no line crosses the label */
  plot_label(plot, INK_DIM, (Point){best.x + right * w.x, best.y + right * w.y},
             tex_printf("$%r$", 2 / sqrt(square)));
}

static Item *class_markers(Plot *plot, const Dataset *data, int side) {
  return plot_markers(plot, side ? MARKER_TRIANGLE : MARKER_DOT,
                      (Pen){CLASS_INKS[side], data_marker_size(data)});
}

static void draw_errors(Plot *plot, const Machine *machine, const Model *model, gboolean final,
                        const Point *places) {
  const Dataset *data = machine->learning.data;
  gboolean segments = model->w && data->n <= 2;
  Item *slacks = plot_add(plot, ITEM_SEGMENTS, (Pen){INK_BAD, 1.6});
  Item *wrong = plot_markers(plot, MARKER_CROSS, (Pen){INK_BAD, 2.8 * data_marker_size(data)});
  Item *over_cross[] = {class_markers(plot, data, 0), class_markers(plot, data, 1)};
  for (int i = 0; i < data->count && (final || model->w || data->count <= 500); i++) {
    double xi = final ? machine->xi[i] : 1 - data->y[i] * model_value(model, ROW(data->x, i));
    if (xi > 1 + 1e-9) {
      item_add_point(wrong, places[i]);
      item_add_point(over_cross[data->y[i] < 0], places[i]);
    }
    if (!segments || xi <= 1e-9 || !isfinite(machine->problem.c))
      continue;
    double x[2] = {0};
    vector_step(data->n, ROW(data->x, i), data->y[i] * xi / vector_dot(data->n, model->w, model->w),
                model->w, x);
    item_add_point(slacks, places[i]);
    item_add_point(slacks, data_place(data, x));
  }
  slacks->legend = slacks->points->len ? g_strdup("Slack") : NULL;
  wrong->legend = wrong->points->len ? g_strdup("Misclassified") : NULL;
}

static void draw_overlap(Plot *plot, const Machine *machine, const Point *places) {
  const Dataset *data = machine->learning.data;
  const GArray *hulls[2];
  for (int side = 0; side < 2; side++) {
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(Point));
    for (int i = 0; i < data->count; i++)
      if ((data->y[i] < 0) == side)
        g_array_append_val(points, places[i]);
    hulls[side] =
        plot_hull(plot, points, (Pen){CLASS_INKS[side], .fade = 0.86}, (Pen){CLASS_INKS[side], 1.4})
            ->points;
  }
  if (data->n == 2 && hulls[1]->len > 2) {
    Item *overlap = plot_add(plot, ITEM_POLYGON, (Pen){INK_BAD, .fade = 0.6});
    g_array_unref(overlap->points);
    overlap->points = polygon_clip((const Point *)hulls[0]->data, (int)hulls[0]->len,
                                   (const Point *)hulls[1]->data, (int)hulls[1]->len);
  }
  /* The ray weights each class's points to the same mean. */
  Point common = {0, 0};
  double total = 0;
  for (int i = 0; i < data->count; i++) {
    common =
        (Point){common.x + machine->ray[i] * places[i].x, common.y + machine->ray[i] * places[i].y};
    total += machine->ray[i];
  }
  common = (Point){common.x / total, common.y / total};
  plot_marker(plot, MARKER_STAR, (Pen){INK_BAD, 7}, common);
  plot_label(plot, INK_BAD, common, g_strdup("in both hulls"));
}

static void draw_points(Plot *plot, const Dataset *data, const Point *places) {
  for (int side = 0; side < 2; side++) {
    Item *points = class_markers(plot, data, side);
    g_autofree char *name = dataset_class_tex(data, side ? -1 : 1);
    points->legend = tex_printf("%s ($%s1$)", name, side ? "-" : "+");
    for (int i = 0; i < data->count; i++)
      if ((data->y[i] < 0) == side)
        item_add_point(points, places[i]);
  }
}

static void draw_new_points(Plot *plot, const Dataset *data, const Model *model) {
  for (int i = 0; i < MIN(data->predict->rows, MOST_HANDLES); i++) {
    Point at = data_place(data, ROW(data->predict, i));
    int side = model->lambda ? model_side(model, ROW(data->predict, i)) : 0;
    Ink ink = side == 0 ? INK_DIM : CLASS_INKS[side < 0];
    plot_marker(plot, MARKER_DIAMOND, (Pen){ink, 6.5}, at)->legend =
        i == 0 ? g_strdup("New point") : NULL;
    plot_handle(plot, HANDLE_NEW_POINTS - i, at);
    if (model->lambda)
      plot_label(plot, ink, at,
                 side == 0 ? g_strdup("on the boundary") : dataset_class_tex(data, side));
  }
}

static void draw(Figure *figure, const Solution *solution, Step step) {
  const Machine *machine = (const Machine *)solution;
  const Dataset *data = machine->learning.data;
  g_autofree Point *places = g_new(Point, data->count);
  for (int i = 0; i < data->count; i++)
    places[i] = data_place(data, ROW(data->x, i));
  g_auto(Model) model = machine_model_at(machine, step);
  gboolean drawn = model.lambda && !is_flat(&model),
           final = solution_line(solution, step)->stage == MACHINE_FINAL;
  Plot *plot = data_plot(figure, data, places, drawn);
  for (int i = 0; i < data->predict->rows; i++)
    plot_include(plot, data_place(data, ROW(data->predict, i)));
  plot_pad(plot, 0.13, 0.13);

  if (drawn)
    draw_regions(plot, model_sampler(data, machine_model_at(machine, step)));
  if (!model.lambda && machine->ray && machine->problem.kernel.kind == KERNEL_LINEAR)
    draw_overlap(plot, machine, places);
  draw_points(plot, data, places);
  if (drawn)
    draw_errors(plot, machine, &model, final, places);
  machine_mark_points(plot, machine, &model, step, places);
  draw_new_points(plot, data, &model);
  if (drawn && model.w && data->n == 2)
    draw_width(plot, data, &model);
  machine_draw_sides(figure, machine, step);
}

static void gesture(SaddleModel *model, const Solution *solution, Gesture g) {
  const Dataset *data = ((const Learning *)solution)->data;
  if (g.kind == GESTURE_ADD ? g.tool == TOOL_NEW_POINT : g.handle <= HANDLE_NEW_POINTS)
    predict_gesture(model, data, g);
  else
    data_gesture(model, data, g, g.tool == TOOL_POSITIVE ? 1 : -1);
}

static const char *const TOOLS[] = {"● +1", "▲ −1", "◆ New point", NULL};
const TopicView SVM_VIEW = {
    &SVM_TOPIC, "Learning", "Classification", saddle_data_editor_new, draw,
    gesture,    TOOLS,      "_Change Class",  data_editor_owns,       data_editor_import};
