#include "solvers/base/job.h"

#include <math.h>
#include <stdatomic.h>

struct Job {
  atomic_bool cancelled;
  atomic_int permille;
  gboolean preview;
  atomic_bool cut_corners;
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

void job_unref(Job *job) {
  if (job)
    g_atomic_rc_box_release(job);
}

void job_cancel(Job *job) {
  if (job)
    job->cancelled = TRUE;
}

gboolean job_cancelled(const Job *job) {
  return job && job->cancelled;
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

gboolean job_cut_corners(const Job *job) {
  return job && job->cut_corners;
}
