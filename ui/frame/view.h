/* What a topic adds to the shared panel: its picture, its gestures and any fields of its own. */
#pragma once

#include "ui/frame/model.h"
#include "widgets/scene.h"

#include <gtk/gtk.h>

typedef struct {
  const Topic *topic;
  const char *group; /* the heading in the list of topics */
  const char *label;
  /* The widget at the top of the form, for the keys that have no section. */
  GtkWidget *(*own_fields)(SaddleModel *model);
  /* The figure may refer to the solution. It needs no display. */
  void (*draw)(Figure *figure, const Solution *solution, Step step);
  /* Edits the exercise so that a handle of the figure moves to `to`. */
  void (*drag)(SaddleModel *model, const Solution *solution, int handle, Point to);
} TopicView;

/* In the order of the list of topics, ending with NULL. */
extern const TopicView *const VIEWS[];

const TopicView *view_of(const Topic *topic);
/* The figure of one step, within the exercise's `view` if it has one. */
Figure *figure_of(const Solution *solution, int step);
