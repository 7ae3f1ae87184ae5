/* The keys of the regression topic. */
#include "solvers/learning/machine/machine.h"
#include "solvers/learning/polynomial-fit.h"

#include <math.h>

static const Method POLYNOMIAL = {"polynomial", "Polynomial"};
static const Method SVR = {"svr", "ε-SV regression", MACHINE_DEFAULTS};
static const Method *const METHODS[] = {&POLYNOMIAL, &SVR, NULL};

static const Key KEYS[] = {
    DATA_KEYS,
    {"target", KEY_TEXT, .help = "The column of 'data' with y; the last when absent"},
    {"x", KEY_TABLE, .help = "The inputs, in place of 'data'"},
    {"y", KEY_TABLE, .help = "The outputs, beside x"},
    {"epsilon", KEY_NUMBER, SECTION_METHOD, "$\\varepsilon$", "Half the height of the tube", "0.1",
     "[0, 1e100)", .methods = "svr", .slider = {0.01, 20}},
    {"C", KEY_NUMBER, SECTION_METHOD, "$C$", "The price of a unit of slack; no slack when absent",
     NULL, "(0, inf]", .methods = "svr", .slider = {0.01, 1000}},
    MACHINE_KEYS("svr"),
    {"degree", KEY_INTEGER, SECTION_METHOD, "Degree",
     "The degree of the polynomial, or of the polynomial kernel", "3", "[0, 30]",
     .when = "kernel=polynomial", .slider = {0, 12}},
    {"norm", KEY_CHOICE, SECTION_METHOD, "Norm", "The norm of the residual to minimize", "2",
     .choices = NORMS, .methods = "polynomial"},
    {"overlay", KEY_CHOICES, SECTION_METHOD, "Overlay…", "Other norms to fit and draw as well",
     .choices = NORMS, .methods = "polynomial"},
    {"predict", KEY_MATRIX, SECTION_MORE, "New points", "Where to evaluate the function"},
    {NULL},
};

static Solution *solve(Exercise *exercise, Job *job, GError **error) {
  Dataset *data = dataset_read(exercise, RESPONSE_TARGET, error);
  if (!data)
    return NULL;
  if (exercise->method == &POLYNOMIAL)
    return polynomial_fit_solve(exercise, data, job, error);
  return machine_solve(exercise, data,
                       exercise_text(exercise, "C") ? exercise_number(exercise, "C") : INFINITY,
                       job, error);
}

const Topic REGRESSION_TOPIC = {"regression", "Regression", METHODS, KEYS, solve};
