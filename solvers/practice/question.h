/* Practice: what a student is asked to predict in a solution, and whether an answer is right. */
#pragma once

#include "solvers/solution.h"

typedef enum {
  ASK_NUMBERS, /* a number, a point or a matrix, with sensible rounding */
  ASK_INDICES, /* a set, in any order; "none" is the empty one */
  ASK_WORDS,
  ASK_EQUILIBRIUM, /* x and then y; any equilibrium will do */
} AskKind;

typedef struct {
  AskKind kind;
  int shown, revealed; /* steps; the first is −1 when nothing may be shown but the picture */
  char *prompt;        /* TeX, like the hint */
  const char *hint;
  GPtrArray *answers; /* the right ones, as they could be typed; the first is the solver's */
  gboolean clickable; /* the answer is a point of the picture */
} Question;

typedef GArray Questions;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Questions, g_array_unref)

/* In the order of the steps. There is at least one. */
Questions *questions_of(const Solution *solution);

static inline const Question *question_at(const Questions *questions, guint i) {
  return &g_array_index(questions, Question, i);
}

/* `slack` is a further distance that a click may be off by. */
gboolean question_accepts(const Question *question, const Solution *solution, const char *answer,
                          double slack);

/* A fresh exercise with small integers and a tidy answer. The same seed gives the same text. */
char *practice_generate(const Topic *topic, guint32 seed);
