#include "solvers/base/parallel.h"

enum { MOST_THREADS = 8, LEAST_COST_A_THREAD = 150000 };

static int chosen_threads;

typedef struct {
  ParallelPart part;
  gpointer data;
  int first, end;
  GThread *thread;
} Share;

static gpointer run(gpointer data) {
  const Share *share = data;
  share->part(share->data, share->first, share->end);
  return NULL;
}

void parallel_for(int count, double cost, ParallelPart part, gpointer data) {
  static gsize processors;
  if (g_once_init_enter(&processors))
    g_once_init_leave(&processors, g_get_num_processors());
  int threads = (int)CLAMP(cost / LEAST_COST_A_THREAD, 1,
                           MIN(chosen_threads ? chosen_threads : (int)processors, MOST_THREADS));
  Share shares[MOST_THREADS];
  for (int t = threads - 1; t >= 0; t--) {
    shares[t] = (Share){part, data, (int)((gint64)count * t / threads),
                        (int)((gint64)count * (t + 1) / threads)};
    if (t == 0 || !(shares[t].thread = g_thread_try_new("share", run, &shares[t], NULL)))
      run(&shares[t]);
  }
  for (int t = 1; t < threads; t++)
    if (shares[t].thread)
      g_thread_join(shares[t].thread);
}

void parallel_set_threads(int threads) {
  chosen_threads = threads;
}
