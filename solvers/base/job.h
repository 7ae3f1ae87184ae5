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
