/* Whenever a solve is cancelled, it ends with that error or with the whole answer. */
#include "solvers/input/examples.h"
#include "tests/support/support.h"

enum { MOMENTS = 8 };

typedef struct {
  Job *job;
  gulong microseconds;
} Fuse;

static gpointer burn(gpointer data) {
  const Fuse *fuse = data;
  g_usleep(fuse->microseconds);
  job_cancel(fuse->job);
  return NULL;
}

static char *json_of(const char *name, Job *job, GError **error) {
  g_autoptr(Solution) solution = solve_document(example_open(name, NULL), job, error);
  return solution ? solution_to_json(solution) : NULL;
}

/* The job is cancelled before the start at the first moment. */
static void test_any_moment(gconstpointer topic) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_auto(GStrv) names = examples_of(topic);
  for (char **name = names; *name; name++) {
    g_test_message("%s", *name);
    gint64 start = g_get_monotonic_time();
    g_autofree char *whole = json_of(*name, NULL, NULL);
    double length = (double)(g_get_monotonic_time() - start);
    for (int k = 0; k < MOMENTS; k++) {
      g_autoptr(Job) job = job_new();
      g_autoptr(GError) error = NULL;
      Fuse fuse = {job, (gulong)(length * g_rand_double(random))};
      if (k == 0)
        job_cancel(job);
      GThread *thread = g_thread_new("fuse", burn, &fuse);
      g_autofree char *answer = json_of(*name, job, &error);
      g_thread_join(thread);
      if (answer && k > 0)
        g_assert_cmpstr(answer, ==, whole);
      else
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
  }
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    g_autofree char *path = g_strconcat("/cancelling/", (*topic)->name, NULL);
    g_test_add_data_func(path, *topic, test_any_moment);
  }
  return g_test_run();
}
