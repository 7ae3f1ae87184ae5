/* What a topic adds to the shared panel: its picture, its gestures and any fields of its own. */
#pragma once

#include "ui/frame/model.h"
#include "widgets/scene.h"

#include <gtk/gtk.h>

typedef enum { GESTURE_DRAG, GESTURE_ADD, GESTURE_DELETE, GESTURE_CHANGE } GestureKind;

typedef struct {
  GestureKind kind;
  int handle; /* except when adding */
  Point at;
  int tool;       /* when adding: the position among the view's tools */
  Handle grabbed; /* when dragging: the handle as it was at the start */
} Gesture;

typedef struct {
  const Topic *topic;
  const char *group; /* the heading in the list of topics */
  const char *label;
  /* The widget at the top of the form, for the keys that have no section. */
  GtkWidget *(*own_fields)(SaddleModel *model);
  /* The figure may refer to the solution. It needs no display. */
  void (*draw)(Figure *figure, const Solution *solution, Step step);
  /* Edits the exercise as a gesture on the figure asks. */
  void (*gesture)(SaddleModel *model, const Solution *solution, Gesture gesture);

  /* The rest is optional. */
  const char *const
      *tools;         /* what a click on empty space can add; points can then be deleted too */
  const char *change; /* the menu item for GESTURE_CHANGE */
  /* Whether `own_fields` shows the errors of this key. */
  gboolean (*owns)(const char *key);
  /* Takes in a file that is no exercise. */
  gboolean (*import)(SaddleModel *model, const char *path, GError **error);
} TopicView;

/* In the order of the list of topics, ending with NULL. */
extern const TopicView *const VIEWS[];

const TopicView *view_of(const Topic *topic);
/* The figure of one step, within the exercise's `view` if it has one. */
Figure *figure_of(const Solution *solution, int step);
