/* The front half of the pipeline: from compile commands to units, through the cache and a pool of
 * worker processes. */
#ifndef CPA_ANALYSIS_FRONTEND_FRONTEND_H
#define CPA_ANALYSIS_FRONTEND_FRONTEND_H

#include "analysis/commands/commands.h"
#include "analysis/unit/unit.h"

/* Told before any file is parsed, with an empty `file`, and then as each is finished. */
typedef void ProgressFunction(void *context, uint32_t done, uint32_t total, const char *file);

/* Zero stands for each default. */
typedef struct {
  uint32_t jobs;
  double timeout; /* Seconds for one file. */
  bool no_cache, no_precompile;
  const char *cache_folder;
  uint32_t cache_megabytes;
  Words models;                /* The user's files of stubs. */
  uint32_t shard, shard_count; /* Only this part of the commands, counted from 0. */
  ProgressFunction *progress;
  void *progress_context;
  Strings *files_read; /* If set, it gets the path of each file that a unit was made from. */
} FrontendOptions;

typedef struct {
  uint32_t cached, parsed; /* Units, by where they came from. */
  uint32_t prefixes;       /* Header prefixes that were precompiled, */
  uint32_t on_prefix;      /* and the files that were parsed on top of one. */
  Error cache_problem;     /* Why the cache could not be written; empty when it could. */
} FrontendStats;

/* Appends a unit for each command, in their order, then the models; of several shards, the first
 * has the models. A file that cannot be lowered gives a failed unit, and is no failure here.
 * The caller frees the units either way. It forks, so no other thread may be running. */
bool frontend_lower(const CompileCommands *commands, const FrontendOptions *options,
                    UnitList *units, FrontendStats *stats, Error *error);

#endif
