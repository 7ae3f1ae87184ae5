#include "ui/descent/descent-view.h"

#include "solvers/base/number.h"
#include "solvers/base/tex.h"
#include "ui/frame/objective-fields.h"

static void draw(Figure *figure, const Solution *solution, Step step) {
  const Descent *run = (const Descent *)solution;
  descent_draw_path(figure_add_plot(figure), run, step);
  descent_draw_sides(figure, run, step);
  for (int i = 0; run->n > 2 && i < run->n; i++) {
    g_autofree char *tex = tex_printf("$%s$", variables_tex(run->problem->objective->variables, i));
    g_ptr_array_add(figure->coordinates, tex_to_text(tex));
  }
  figure->axes[0] = run->problem->axes[0];
  figure->axes[1] = run->problem->axes[1];
}

/* The only handle is the start. */
static void drag(SaddleModel *model, const Solution *solution, Gesture gesture) {
  Point to = gesture.at;
  const Descent *run = (const Descent *)solution;
  g_autofree double *x0 = vector_dup(run->n, run->problem->x0);
  x0[run->problem->axes[1]] = to.y;
  x0[run->problem->axes[0]] = to.x; /* with one variable both axes are that variable */
  g_autofree char *text = number_matrix_text(1, run->n, x0);
  saddle_model_set(model, "x0", text, NULL);
}

const TopicView DESCENT_VIEW = {&DESCENT_TOPIC, "Methods", "Descent", saddle_objective_fields_new,
                                draw,           drag};
