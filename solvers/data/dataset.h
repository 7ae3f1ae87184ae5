/* The points of an exercise: its table with a role for each column, and no holes. */
#pragma once

#include "solvers/base/prose.h"
#include "solvers/data/source.h"
#include "solvers/input/exercise.h"

/* What the data has besides its features. */
typedef enum { RESPONSE_NONE, RESPONSE_LABEL, RESPONSE_TARGET } Response;

/* The rows that a topic's table of keys needs for its data. */
#define DATA_KEYS                                                                                  \
  {"data", KEY_TABLE, .help = "The points, one a row, or the name of a file"},                     \
      {"columns", KEY_TEXT,                                                                        \
       .help = "The features, by name or number; all numeric ones when absent"},                   \
      {"projection",           KEY_CHOICE,                                                         \
       .label = "Draw on",     .help = "What to draw more than two features on",                   \
       .fallback = "features", .choices = PROJECTIONS,                                             \
       .replaces = "axes view"},                                                                   \
  {                                                                                                \
    "axes", KEY_VECTOR, .help = "The features or components to draw, by number",                   \
                        .range = "[1, 2000]"                                                       \
  }
extern const Choice PROJECTIONS[];

typedef struct {
  int response; /* a column, or −1 */
  int n;
  int features[]; /* columns */
} Roles;

/* Errors are located. */
Roles *roles_of(const Document *document, const DataTable *table, Response response,
                GError **error);
/* Whether its name and its values say that it only tells the rows apart. */
gboolean column_is_id(const DataTable *table, int column);
const char *response_key(Response response);

/* The flat view of the feature space: coordinates along two orthonormal directions. */
typedef struct {
  gboolean principal;
  int choices; /* how many features or components there are to pick from */
  int axes[2];
  double *mean;
  Matrix *basis;    /* two rows; the second is zero with one feature */
  double offset[2]; /* components are measured from the mean */
  double share;     /* of the variance that principal components keep */
} Plane;

typedef struct {
  DataTable *table;
  Roles *roles;
  Response response;
  int count, n;
  Matrix *x;
  double *y;       /* ±1, the targets, or NULL */
  Cell classes[2]; /* the labels that became +1 and −1 */
  Matrix *predict; /* has no rows when the key is absent */
  Plane plane;
} Dataset;

Dataset *dataset_read(Exercise *exercise, Response response, GError **error);
void dataset_free(Dataset *data);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Dataset, dataset_free)

/* source_with_table() for an edit of this data. The classes keep their signs, whichever comes
 * first. */
char *dataset_with_table(const Dataset *data, const Document *document, const DataTable *table);

/* A matrix of points with the data's n coordinates, from a key. With one feature a row will do. */
Matrix *dataset_points_of(const Dataset *data, const Exercise *exercise, const char *key,
                          GError **error);

/* What was understood: "150 rows, 4 features, label: species". Plain text. */
char *dataset_summary(const Dataset *data);
void dataset_describe(const Dataset *data, Prose *prose);
/* Text-mode TeX. */
char *dataset_feature_tex(const Dataset *data, int feature);
char *dataset_target_tex(const Dataset *data);
char *dataset_class_tex(const Dataset *data, double label);

gboolean plane_read(Dataset *data, const Exercise *exercise, GError **error);
void plane_clear(Plane *plane);
double plane_coordinate(const Dataset *data, const double *x, int axis);
/* Moves x within the plane so that its coordinate along an axis is `value`. */
void plane_move(const Dataset *data, double *x, int axis, double value);
