/* A document checked against its topic, with every value read. */
#pragma once

#include "solvers/input/document.h"
#include "solvers/input/literal.h"
#include "solvers/input/topic.h"

struct Exercise {
  Document *document;
  const Topic *topic;
  const Method *method;
  GPtrArray *others;   /* of Method: those named by a KEY_METHODS key, without `method` */
  GHashTable *values;  /* Key → Literal */
  GPtrArray *warnings; /* located messages */
};

/* Takes the document, also when it fails. */
Exercise *exercise_new(Document *document, GError **error);
void exercise_free(Exercise *exercise);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Exercise, exercise_free)

/* The text that was typed for a key, or NULL. */
const char *exercise_text(const Exercise *exercise, const char *key);
/* The title on one line, or else that of the topic. */
char *exercise_title(const Exercise *exercise);

/* These give the default when the key is absent, and without one NaN, NULL or −1. */
double exercise_number(const Exercise *exercise, const char *key);
int exercise_integer(const Exercise *exercise, const char *key);
/* A vector is one row. */
const Matrix *exercise_matrix(const Exercise *exercise, const char *key);
const Literal *exercise_literal(const Exercise *exercise, const char *key);
/* The position among the key's choices, as `method` would have it. */
int exercise_choice(const Exercise *exercise, const Method *method, const char *key);

gboolean exercise_has_choice(const Exercise *exercise, const char *key, int choice);

/* Sets `*x` to the n numbers of a key, or to NULL when it is absent. */
gboolean exercise_point(const Exercise *exercise, const char *key, int n, const double **x,
                        GError **error);
/* The `drawn` (1 or 2) of n coordinates that the key `axes` picks, from 0. By default the first. */
gboolean exercise_axes(const Exercise *exercise, int n, int drawn, int axes[2], GError **error);

/* Bad input at the value of `key`. Both return FALSE. The second is for a parser's error. */
gboolean exercise_fail(const Exercise *exercise, const char *key, GError **error,
                       const char *format, ...) G_GNUC_PRINTF(4, 5);
gboolean exercise_blame(const Exercise *exercise, const char *key, GError **error);
void exercise_warn(Exercise *exercise, const char *key, const char *message);

/* The options that a list such as "newton, bfgs" names, as a bit for each of key_options(). */
gboolean options_parse(const Topic *topic, const Key *key, const char *text, guint *chosen,
                       GError **error);
/* How the error for a point of the wrong size ends. */
const char *exercise_point_advice(const Exercise *exercise, const char *key);
