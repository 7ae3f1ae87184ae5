#include "solvers/base/job.h"

#include <math.h>
#include <stdatomic.h>

/* How long a preview goes on with work that it could leave undone. */
enum { PREVIEW_MICROSECONDS = 2500 };

struct Job {
  atomic_bool cancelled;
  atomic_int permille;
  gboolean preview, cut_corners;
  gint64 start;
  char *memo_key;
  GBytes *memo;
};

Job *job_new(void) {
  return g_atomic_rc_box_new0(Job);
}

Job *job_new_preview(void) {
  Job *job = job_new();
  job->preview = TRUE;
  return job;
}

Job *job_ref(Job *job) {
  return job ? g_atomic_rc_box_acquire(job) : NULL;
}

static void job_clear(gpointer job) {
  g_free(((Job *)job)->memo_key);
  g_clear_pointer(&((Job *)job)->memo, g_bytes_unref);
}

void job_unref(Job *job) {
  if (job)
    g_atomic_rc_box_release_full(job, job_clear);
}

void job_cancel(Job *job) {
  if (job)
    job->cancelled = TRUE;
}

gboolean job_cancelled(const Job *job) {
  return job && job->cancelled;
}

static _Thread_local const Job *current;

const Job *job_enter(const Job *job) {
  const Job *before = current;
  current = job;
  return before;
}

gboolean job_cancelled_here(void) {
  return job_cancelled(current);
}

void job_report(Job *job, double fraction) {
  if (job)
    job->permille = (int)(1000 * fmin(fmax(fraction, 0), 1));
}

double job_progress(const Job *job) {
  return job ? job->permille / 1000.0 : 0;
}

gboolean job_is_preview(const Job *job) {
  return job && job->preview;
}

int job_effort(Job *job, int full, int preview) {
  if (!job_is_preview(job) || preview >= full)
    return full;
  job->cut_corners = TRUE;
  return preview;
}

gboolean job_gives_up(Job *job) {
  if (!job_is_preview(job) || job_cancelled(job))
    return job_cancelled(job);
  gint64 now = g_get_monotonic_time();
  job->start = job->start ? job->start : now;
  gboolean late = now - job->start > PREVIEW_MICROSECONDS;
  job->cut_corners |= late;
  return late;
}

gboolean job_cut_corners(const Job *job) {
  return job && job->cut_corners;
}

void job_inherit(Job *job, Job *earlier) {
  job_clear(job);
  job->memo_key = g_steal_pointer(&earlier->memo_key);
  job->memo = g_steal_pointer(&earlier->memo);
}

void job_remember(Job *job, const char *key, gconstpointer result, gsize size) {
  if (!job || job->cancelled || job->cut_corners)
    return;
  job_clear(job);
  job->memo_key = g_strdup(key);
  job->memo = g_bytes_new(result, size);
}

gconstpointer job_recall(const Job *job, const char *key, gsize *size) {
  return job && g_strcmp0(job->memo_key, key) == 0 ? g_bytes_get_data(job->memo, size) : NULL;
}
