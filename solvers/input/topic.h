/* A topic describes itself: its keys, its methods and how to solve it. Validation, --set, the help
 * and the form are all made from this description. */
#pragma once

#include "solvers/base/job.h"

typedef struct Exercise Exercise;
typedef struct Solution Solution;

typedef enum {
  KEY_TEXT,  /* prose, a formula, or anything else that the topic reads for itself */
  KEY_LINES, /* the same, on several lines */
  KEY_NUMBER,
  KEY_INTEGER,
  KEY_CHOICE,
  KEY_CHOICES, /* any number of them */
  KEY_VECTOR,
  KEY_EXACT_VECTOR,
  KEY_MATRIX,
  KEY_EXACT_MATRIX,
  KEY_TABLE, /* data, typed or as the name of a file; the topic reads it */
  KEY_METHOD,
  KEY_METHODS, /* further methods, whose keys then count too */
} KeyType;

/* Where the form shows a key. */
typedef enum { SECTION_NONE, SECTION_PROBLEM, SECTION_METHOD, SECTION_MORE } Section;

typedef struct {
  const char *name;
  const char *title;
} Choice;

typedef struct {
  const char *name;
  KeyType type;
  Section section;
  const char *label;    /* TeX */
  const char *help;     /* plain text */
  const char *fallback; /* the default, as it would be typed */
  const char *range;    /* of a number: "(0, 1)", "[1, inf)". Without one it must be finite. */
  const Choice *choices;
  const char *methods;  /* that use it, separated by spaces; NULL for all */
  const char *when;     /* "key=choice choice": it matters only then */
  double slider[2];     /* the ends of a slider; logarithmic when they are far apart */
  const char *replaces; /* keys that the form removes when this one is edited */
} Key;

typedef struct {
  const char *name;
  const char *title;
  const char *defaults; /* lines of an exercise that replace the keys' fallbacks */
} Method;

typedef struct {
  const char *name;
  const char *title;
  const Method *const *methods; /* ends with NULL; the first is the default */
  const Key *keys;              /* ends with a key that has no name */
  /* Fails on bad input. When the job is cancelled, what it returns is discarded. */
  Solution *(*solve)(Exercise *exercise, Job *job, GError **error);
} Topic;

/* Every topic that works, ending with NULL. */
extern const Topic *const TOPICS[];

const Topic *topic_find(const char *name);
const Method *topic_method(const Topic *topic, const char *name);
/* The topic's own keys and then those of every topic; NULL after the last. */
const Key *topic_key_at(const Topic *topic, int i);
const Key *topic_key(const Topic *topic, const char *name);

gboolean key_serves(const Key *key, const Method *method);
/* The default of a key under a method, or NULL. */
char *key_fallback(const Key *key, const Method *method);
const Choice *key_choice(const Key *key, const char *name);
/* What a key of choices or methods accepts. The names are not copied. */
GPtrArray *key_options(const Topic *topic, const Key *key);
