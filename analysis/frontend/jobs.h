/* The files to lower in one run: a shard of the program's, and the models. */
#ifndef CPA_ANALYSIS_FRONTEND_JOBS_H
#define CPA_ANALYSIS_FRONTEND_JOBS_H

#include "analysis/frontend/frontend.h"
#include "analysis/lower/lower.h"
#include "support/digest.h"

typedef struct {
  LowerRequest request;
  uint64_t size; /* Of its source, as a guess at its cost. */
  bool has_key;
  Digest key; /* In the cache. */
} Job;

typedef struct {
  VEC(Job) list;
  CommandList models; /* The commands that were made up for them. */
  Words sources;      /* The text of the user's models. */
} Jobs;

/* Fails when a file of models cannot be read. Free the jobs either way. */
bool jobs_plan(const CompileCommands *commands, const FrontendOptions *options, Jobs *jobs,
               Error *error);
void jobs_free(Jobs *jobs);

#endif
