#include "solvers/base/steps.h"

typedef struct {
  int first; /* the index of its first step */
  int row;
  int line;
} Run;

struct Steps {
  GArray *runs;
  int count;
};

Steps *steps_new(void) {
  Steps *steps = g_new0(Steps, 1);
  steps->runs = g_array_new(FALSE, FALSE, sizeof(Run));
  return steps;
}

void steps_free(Steps *steps) {
  if (steps)
    g_array_unref(steps->runs);
  g_free(steps);
}

void steps_add(Steps *steps, int row, int line, int times) {
  if (times <= 0 || times > G_MAXINT - steps->count)
    return;
  Run run = {steps->count, row, line};
  g_array_append_val(steps->runs, run);
  steps->count += times;
}

int steps_count(const Steps *steps) {
  return steps->count;
}

/* The number of runs whose row, or else first step, is below `bound`. */
static guint runs_below(const Steps *steps, gboolean by_row, int bound) {
  guint low = 0, high = steps->runs->len;
  while (low < high) {
    guint middle = (low + high) / 2;
    const Run *run = &g_array_index(steps->runs, Run, middle);
    if ((by_row ? run->row : run->first) < bound)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

Step steps_get(const Steps *steps, int index) {
  g_return_val_if_fail(index >= 0 && index < steps->count, (Step){0});
  const Run *run = &g_array_index(steps->runs, Run, runs_below(steps, FALSE, index + 1) - 1);
  return (Step){run->row, run->line, index - run->first};
}

int steps_first_of_row(const Steps *steps, int row) {
  guint before = runs_below(steps, TRUE, row);
  return before < steps->runs->len ? g_array_index(steps->runs, Run, before).first
                                   : steps->count - 1;
}
