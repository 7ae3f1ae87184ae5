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

/* The share of the work that is done, from 0 to 1. */
void job_report(Job *job, double fraction);
double job_progress(const Job *job);

/* A preview is for a frame of a drag. Its searches and proofs may give up sooner, so it may find
 * less than a full run does; what it does prove is as sound. */
Job *job_new_preview(void);
gboolean job_is_preview(const Job *job);
/* How many starts, samples or rounds to spend. */
int job_effort(Job *job, int full, int preview);
/* Whether that was ever less than in a full run. */
gboolean job_cut_corners(const Job *job);
