/* What the tests share. */
#pragma once

#include "solvers/solution.h"

#include <math.h>

/* g_test_init() and solvers_init(). */
void test_init(int *argc, char ***argv);

/* Solves an exercise that must be valid. */
Solution *solve_text(const char *format, ...) G_GNUC_PRINTF(1, 2);
Solution *solve_example(const char *name);
/* The located message for an exercise, named "test", that must be bad input. */
char *refusal_of(const char *text);

/* The JSON answer, parsed again, and a member of it by a path such as "result.x.0". */
JsonNode *answer_of(const Solution *solution);
JsonNode *json_at(JsonNode *root, const char *path);
double number_at(JsonNode *root, const char *path);
/* A member as compact JSON text. */
void assert_json(JsonNode *root, const char *path, const char *expected);
/* The text of the answer card. */
char *answer_text(const Solution *solution);

/* A formula in x and y, nested at most `depth` deep. */
void append_random(GRand *random, int depth, GString *out);

/* A file in a folder that is removed when the test program ends. */
char *scratch_path(const char *name);
char *scratch_file(const char *name, const char *contents, gssize length);

#define assert_near(a, b, tolerance)                                                               \
  g_assert_cmpfloat_with_epsilon(a, b, (tolerance)*fmax(1, fabs((double)(b))))
#define assert_has(text, part) assert_has_at(text, part, G_STRLOC)
void assert_has_at(const char *text, const char *part, const char *where);
