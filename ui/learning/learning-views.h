/* The three panels that learn from data, and what their pictures and gestures share. */
#pragma once

#include "solvers/learning/machine/machine.h"
#include "ui/frame/view.h"

extern const TopicView SVM_VIEW, REGRESSION_VIEW, CLUSTERING_VIEW;

/* Handles that are not data points. Each range counts down. */
enum { HANDLE_TUBE = -2, HANDLE_CENTROIDS = -1000, HANDLE_NEW_POINTS = -100000 };
/* More points than this cannot be picked one by one. */
enum { MOST_HANDLES = 5000 };

/* Where a point of the feature space is drawn. */
Point data_place(const Dataset *data, const double *x);
/* Adds the main plot: framed on the points at `places`, with its axes named, a title that says what
 * is projected, and a handle for each point. `sliced` says that a function is drawn too. */
Plot *data_plot(Figure *figure, const Dataset *data, const Point *places, gboolean sliced);
/* The size of a marker that suits the number of points. */
double data_marker_size(const Dataset *data);

/* f over the plane of the picture, or along its horizontal axis for regression. Takes the model. */
Sampler model_sampler(const Dataset *data, Model model);
/* Rings the support vectors, and marks the points that the step works on. */
void machine_mark_points(Plot *plot, const Machine *machine, const Model *model, Step step,
                         const Point *places);
void machine_draw_sides(Figure *figure, const Machine *machine, Step step);

/* Adds, moves, deletes or relabels a data point. `y` is the target, or for a new point the label
 * ±1. */
void data_gesture(SaddleModel *model, const Dataset *data, Gesture gesture, double y);
/* The same for row `row` of the points in a key; a new point goes at the end. Returns the new
 * value. */
char *points_after(const Dataset *data, const Matrix *points, Gesture gesture, int row);
/* A gesture on the points of `predict`. */
void predict_gesture(SaddleModel *model, const Dataset *data, Gesture gesture);
