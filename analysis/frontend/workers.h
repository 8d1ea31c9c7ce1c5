/* A pool of worker processes that turn requests into replies. A worker is forked when it is first
 * needed, lives until it crashes or the pool is freed, and dies with its parent. */
#ifndef CPA_ANALYSIS_FRONTEND_WORKERS_H
#define CPA_ANALYSIS_FRONTEND_WORKERS_H

#include "support/error.h"

/* Runs in a worker's sandbox, on a very large stack, and sees `context` as it was at the fork. */
typedef void WorkFunction(void *context, const Text *request, Text *reply);

typedef enum {
  WORK_DONE,
  WORK_CRASHED,
  WORK_TIMED_OUT,
  WORK_OUT_OF_MEMORY,
  WORK_IMPOSSIBLE /* No worker can do any work. */
} WorkStatus;

typedef struct {
  uint32_t task;
  WorkStatus status;
  Text reply; /* When the worker has ended, the cause. The caller frees it. */
} WorkResult;

typedef struct Workers Workers;

/* `timeout` is in seconds, for one request. */
Workers *workers_new(uint32_t limit, double timeout, WorkFunction *work, void *context);
/* Lets workers write to a descriptor. Call it before any is started. */
void workers_share(Workers *workers, int descriptor);
bool workers_have_room(const Workers *workers);
bool workers_are_busy(const Workers *workers);
/* Needs room. Fails when no process can be started. `task` comes back in the result. */
bool workers_start(Workers *workers, uint32_t task, const Text *request, Error *error);
/* Needs a busy worker. */
WorkResult workers_wait(Workers *workers);
void workers_free(Workers *workers);

/* How many cores this process may use. */
uint32_t available_cores(void);

#endif
