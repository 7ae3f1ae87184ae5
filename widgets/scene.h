/* What a figure shows, in the coordinates of the problem. A topic fills it in; the painter draws
 * it to the screen or to a file. Anything that is not finite is left out. */
#pragma once

#include "widgets/palette.h"

typedef struct {
  double x, y;
} Point;

typedef struct {
  double x0, x1, y0, y1;
} Bounds;

typedef enum { SOLID, DASHED, DOTTED } Dash;

typedef struct {
  Ink ink;
  double width; /* of a line, or the radius of a marker, in pixels */
  Dash dash;
  double fade; /* 0 is opaque */
} Pen;

typedef enum {
  MARKER_DOT,
  MARKER_SQUARE,
  MARKER_TRIANGLE,
  MARKER_DIAMOND,
  MARKER_WEDGE,
  MARKER_PLUS,
  MARKER_CROSS,
  MARKER_STAR,
  MARKER_RING,
  MARKER_NONE,
} Marker;

/* A function to be sampled wherever the view happens to be. It writes the values at
 * (x[i], y) for `count` values of x; a curve ignores y. */
typedef struct {
  void (*sample)(gpointer data, const double *x, double y, int count, double *values);
  gpointer data; /* freed with the item, by g_free() */
  char *key;     /* optional and freed likewise: samplers with equal keys give equal values */
  GDestroyNotify clear; /* optional: releases what `data` refers to */
  double cost;          /* of a value, in calls of exp(); a dear function gets a coarser grid */
} Sampler;

typedef enum {
  ITEM_MAP,     /* filled, labelled contours */
  ITEM_CONTOUR, /* the curve where the sampler equals `level` */
  ITEM_REGION,  /* filled where the sampler is from `floor` up to `level` */
  ITEM_CURVE,   /* the graph of the sampler, in a tube of half-height `level` if that is positive */
  ITEM_POLYGON, /* convex and filled */
  ITEM_FACET,   /* of a surface: opaque, with its fade towards the paper */
  ITEM_BOXES,   /* filled, between the corners of each pair */
  ITEM_SEGMENTS, /* between the points of each pair */
  ITEM_LINE,
  ITEM_ARROW,
  ITEM_MARKERS,
  ITEM_LABEL,
  ITEM_TEXT, /* centred, `length` high and at most `level` wide; it grows with the zoom */
} ItemKind;

typedef struct {
  ItemKind kind;
  Pen pen;
  Marker marker;
  GArray *points;
  Sampler sampler; /* a contour or region that has none uses that of the one before */
  double level, floor;
  gboolean negated; /* a map's labels and readings show minus the sampled value */
  gboolean ahead;   /* it shows steps that have not been reached */
  gboolean upright; /* a text reads from the bottom up */
  gboolean centred; /* a label goes on its point if there is room */
  double length;    /* of an arrow in pixels, when only its direction counts */
  char *text;       /* TeX: a label, an arrow's name, or the name of a map's function */
  char *legend;     /* TeX; NULL keeps it out of the legend */
} Item;

/* Something that can be dragged. An id from 0 up is the index of a data point. */
#define NO_HANDLE G_MININT
/* What a drag on the empty space of a turnable plot moves; its place is the two angles. */
#define HANDLE_TURN (G_MININT + 1)
typedef struct {
  int id;
  Point at;
  double value; /* optional: the quantity that it stands for */
} Handle;

typedef struct {
  char *title, *x_label, *y_label; /* TeX */
  Bounds bounds;                   /* at least this is in view */
  gboolean equal;                  /* the same scale on both axes */
  gboolean bare;                   /* no axes */
  gboolean turnable;
  Point turn;       /* the angles of a 3-D view, in degrees */
  gboolean log_y;   /* y holds the logarithm to base 10 */
  double y_origin;  /* the ticks show y less this */
  gboolean whole_x; /* x counts something */
  GPtrArray *items; /* drawn in order, except that labels come last */
  GArray *handles;
} Plot;

typedef struct {
  GPtrArray *plots;       /* the main one, then small ones to go under it */
  gboolean paired;        /* the second plot is as large as the main one, and there is no other */
  GPtrArray *coordinates; /* plain names to pick the main plot's axes from; empty for no choice */
  int axes[2];            /* the second is −1 when only the first can be picked */
} Figure;

Figure *figure_new(void);
void figure_free(Figure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Figure, figure_free)

/* Removes what gives the answer away: the side plots, the items that are `ahead`, and the stars
 * with their labels. With `this_step` its marks go too. */
void figure_conceal(Figure *figure, gboolean this_step);

Plot *figure_add_plot(Figure *figure);

/* Grows the bounds to hold a point. */
void plot_include(Plot *plot, Point p);
/* Adds a margin, as a share of the extent, and gives some extent to bounds that have none. */
void plot_pad(Plot *plot, double x_share, double y_share);

Item *plot_add(Plot *plot, ItemKind kind, Pen pen);
void item_add_point(Item *item, Point p);
Item *plot_sampled(Plot *plot, ItemKind kind, Pen pen, Sampler sampler);
Item *plot_segment(Plot *plot, Pen pen, Point from, Point to);
/* The functions that take `text` or `legend` take ownership of it. */
Item *plot_arrow(Plot *plot, Pen pen, Point from, Point to, char *text);
Item *plot_markers(Plot *plot, Marker marker, Pen pen);
Item *plot_marker(Plot *plot, Marker marker, Pen pen, Point at);
/* Placed beside `at`, or dropped if there is no room. Earlier labels choose first. */
Item *plot_label(Plot *plot, Ink ink, Point at, char *text);
Item *plot_text(Plot *plot, Ink ink, Point at, double size, char *text);
/* The convex hull of the points, which get sorted, filled and outlined. Returns the filling. */
Item *plot_hull(Plot *plot, GArray *points, Pen fill, Pen outline);
Handle *plot_handle(Plot *plot, int id, Point at);

/* A point of space in the plot's turned view. Its depth, if wanted, grows away from the viewer. */
Point plot_project(const Plot *plot, const double c[3], double *depth);

/* A different shape for each series, to go with series_ink(). */
Marker series_marker(int i);
