/* What a worker is asked to do, and what it answers. */
#ifndef CPA_ANALYSIS_FRONTEND_TASKS_H
#define CPA_ANALYSIS_FRONTEND_TASKS_H

#include "analysis/frontend/cache.h"
#include "analysis/frontend/prefixes.h"
#include "analysis/frontend/workers.h"

/* All that is settled before the first worker is forked. */
typedef struct {
  Jobs jobs;
  Prefixes prefixes;
  Cache cache; /* Its folder is NULL when there is none. */
} Plan;

/* A prefix that has been built. */
typedef struct {
  Precompiled precompiled;
  bool facts_are_whole;
} Foundation;

typedef enum { TASK_PRECOMPILE, TASK_LOWER } TaskKind;

/* A request is this, then the facts of `base`. */
typedef struct {
  TaskKind kind;
  uint32_t index;  /* Of the prefix or the job. */
  Foundation base; /* Its file is -1 when there is no prefix to build on. */
  PrefixUse use;   /* For a job that has a base. */
  int output;      /* For a prefix: the file to write. */
} Task;

/* The reply for a prefix is a Foundation and its facts, or nothing if it cannot be used.
 * That for a job is whether the prefix served, whether the facts are whole, a block of the facts,
 * and the encoded unit. The context is the Plan. */
WorkFunction task_run;

#endif
