/* The keys of the classification topic. */
#include "solvers/learning/machine/machine.h"

#include <math.h>

static const Method SOFT = {"soft-margin", "Soft margin", MACHINE_DEFAULTS};
static const Method HARD = {"hard-margin", "Hard margin", MACHINE_DEFAULTS};
static const Method *const METHODS[] = {&SOFT, &HARD, NULL};

static const Key KEYS[] = {
    {"A", KEY_TABLE, .help = "The points with label +1, or the name of a file"},
    {"B", KEY_TABLE, .help = "The points with label −1, or the name of a file"},
    DATA_KEYS,
    {"label", KEY_TEXT, .help = "The column of 'data' with the classes; the last when absent"},
    {"positive", KEY_TEXT, SECTION_MORE, "Class +1",
     "The label that counts as +1; the greater number or the first word when absent"},
    {"C", KEY_NUMBER, SECTION_METHOD, "$C$", "The price of a unit of slack", "10", "(0, inf]",
     .methods = "soft-margin", .slider = {0.01, 1000}},
    MACHINE_KEYS(NULL),
    {"degree", KEY_INTEGER, SECTION_METHOD, "$p$", "The degree of the polynomial kernel", "3",
     "[1, 30]", .when = "kernel=polynomial", .slider = {1, 8}},
    {"predict", KEY_MATRIX, SECTION_MORE, "New points", "Points to classify, one a row"},
    {NULL},
};

static Solution *solve(Exercise *exercise, Job *job, GError **error) {
  Dataset *data = dataset_read(exercise, RESPONSE_LABEL, error);
  return data ? machine_solve(exercise, data,
                              exercise->method == &SOFT ? exercise_number(exercise, "C") : INFINITY,
                              job, error)
              : NULL;
}

const Topic SVM_TOPIC = {"svm", "Classification", METHODS, KEYS, solve};
