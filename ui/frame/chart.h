/* The picture that every problem with constraints starts from: a plane through its space, with the
 * objective's contours and the numbered constraints on it. One variable gives a graph. */
#pragma once

#include "solvers/input/region.h"
#include "solvers/solution.h"
#include "ui/frame/view.h"

/* Handle HANDLE_CONSTRAINT − i moves constraint i. */
enum { HANDLE_POINT = -1, HANDLE_SECOND = -2, HANDLE_THIRD = -3, HANDLE_CONSTRAINT = -10 };

typedef struct {
  Plot *plot;
  const Region *region;
  int n;
  const int *axes;
  Function *f; /* may be NULL */
  double sign; /* of the user's function */
  gboolean unshaded,
      fixed;             /* the region is only outlined; its constraints have no grips or names */
  const double *busy[2]; /* optional: points that the grips of the constraints keep away from */
  gboolean exhaustive;   /* whether the plane holds every solution of the linear equalities */
  /* The point over (X, Y) is origin + X u + Y v. The plane follows the equalities if it can. */
  double origin[MOST_PROBLEM_VARIABLES], u[MOST_PROBLEM_VARIABLES], v[MOST_PROBLEM_VARIABLES];
} Chart;

Chart chart_through(const Region *region, const int axes[2], const double *x);
/* Adds the main plot, with its axes named. */
void chart_open(Chart *chart, Figure *figure, Function *f, double sign);

Point chart_place(const Chart *chart, const double *x);
void chart_lift(const Chart *chart, Point p, double *x);
/* The place of x + d. */
Point chart_offset(const Chart *chart, const double *x, const double *d);

/* Brings into view what shapes the region near the points that are already in, and adds a margin.
 */
void chart_frame(const Chart *chart);

/* Any function of x, with a number of its own, as a map or a curve. */
typedef double (*Height)(gconstpointer data, int number, const double *x);
Sampler chart_sampler(const Chart *chart, Height height, gconstpointer data, int number);
/* A sampler's key, from a text and numbers that determine its function. NULL without the text. */
char *chart_key(const Chart *chart, const char *function, int count, const double *parameters);
Sampler chart_function_sampler(const Chart *chart, Function *f, double sign);

/* The contours of f, or its graph. `letter` is TeX. */
void chart_draw_function(const Chart *chart, const char *letter);
/* The contour of f through x. */
void chart_draw_level(const Chart *chart, const double *x);
/* The constraints that `lit` marks, if it is given, are drawn heavier, and `focus` in the accent.
 */
void chart_draw_region(const Chart *chart, const guint8 *lit, int focus);
/* The part of the region where f is at most `level`; for NaN, all of it. */
Item *chart_shade_below(const Chart *chart, Pen pen, double level);
/* For an empty region: says so, and points to the side that each inequality allows. */
void chart_draw_sides(const Chart *chart);
/* A ring with a handle. */
void chart_draw_grip(const Chart *chart, int handle, const double *x);
/* An arrow of a fixed length on screen. Takes the text. */
void chart_draw_direction(const Chart *chart, Pen pen, const double *x, const double *d,
                          char *text);

/* The same for a gradient, which is drawn at right angles to its contour in the plane. */
void chart_draw_gradient(const Chart *chart, Pen pen, const double *x, const double *gradient,
                         char *text);

/* Moves a dragged constraint or turns the view. FALSE for any other handle. */
gboolean chart_gesture(const Chart *chart, SaddleModel *model, const Document *solved,
                       Gesture gesture);
/* Moves x, within the plane, onto the boundaries and corners that are within `reach`. */
void chart_snap(const Chart *chart, double reach, double *x);
/* A grip for the key `point`, which snaps to boundaries and corners. */
void chart_draw_snapping_grip(const Chart *chart, const double *x);
void chart_drag_snapping_grip(const Chart *chart, SaddleModel *model, const Solution *solution,
                              Gesture gesture);
/* Moves row i of a table of points, in the two drawn coordinates. The other entries stay exact. */
void model_move_row(SaddleModel *model, const char *key, int i, const int axes[2], Point to);
/* Writes a dragged point to a key. */
void model_set_point(SaddleModel *model, const char *key, int n, const double *x);
