#include "ui/frame/view.h"

const TopicView *view_of(const Topic *topic) {
  const TopicView *const *view = VIEWS;
  while (*view && (*view)->topic != topic)
    view++;
  return *view;
}

Figure *figure_of(const Solution *solution, int step) {
  Figure *figure = figure_new();
  view_of(solution->exercise->topic)->draw(figure, solution, steps_get(solution->steps, step));
  const Matrix *view = exercise_matrix(solution->exercise, "view");
  if (view)
    ((Plot *)figure->plots->pdata[0])->bounds =
        (Bounds){view->v[0], view->v[1], view->v[2], view->v[3]};
  return figure;
}
