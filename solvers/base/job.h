/* What a running solver shares with whoever waits for it: cancellation and progress.
 * Every function accepts NULL, which is a job that nobody watches. */
#pragma once

#include <gio/gio.h>

typedef struct Job Job;

Job *job_new(void);
Job *job_ref(Job *job);
void job_unref(Job *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Job, job_unref)

void job_cancel(Job *job);
gboolean job_cancelled(const Job *job);

/* The readers and the algebra take no job, so they ask after the one that their thread works for.
 * When it is cancelled they fail as they do for too large an input. Returns the one before. */
const Job *job_enter(const Job *job);
gboolean job_cancelled_here(void);

/* The share of the work that is done, from 0 to 1. */
void job_report(Job *job, double fraction);
double job_progress(const Job *job);

/* A preview is for the picture in a frame of a drag. It may search and prove less than a full run.
 */
Job *job_new_preview(void);
gboolean job_is_preview(const Job *job);
/* How many starts, samples or rounds to spend. */
int job_effort(Job *job, int full, int preview);
/* Whether a proof should end as unknown: the job is cancelled, or a preview has had its time. */
gboolean job_gives_up(Job *job);
/* Whether either of those made the result less than that of a full run. */
gboolean job_cut_corners(const Job *job);

/* A job hands one dear result on to the next, for the drags that do not change it. The key must
 * determine the result. What was cancelled or cut short is not remembered. */
void job_inherit(Job *job, Job *earlier);
void job_remember(Job *job, const char *key, gconstpointer result, gsize size);
/* NULL when nothing is remembered under this key. */
gconstpointer job_recall(const Job *job, const char *key, gsize *size);
