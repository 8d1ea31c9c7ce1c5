/* Chooses which shared tops of files are worth precompiling. Prefixes form a tree: each adds some
 * directives to its base. */
#ifndef CPA_ANALYSIS_FRONTEND_PREFIXES_H
#define CPA_ANALYSIS_FRONTEND_PREFIXES_H

#include "analysis/frontend/jobs.h"
#include "analysis/lower/precompile.h"

typedef struct {
  uint32_t base; /* An earlier prefix, or NO_ID. */
  PrefixSource source;
} Prefix;

typedef struct {
  uint32_t prefix;
  FileTop top;
} PrefixUse;

typedef struct {
  VEC(Prefix) list;
  VEC(PrefixUse) uses;
  VEC(Span) uses_of_job; /* The prefixes that a job's file starts with, shortest first. */
} Prefixes;

/* Considers the jobs in `wanted` alone. */
void prefixes_choose(const Jobs *jobs, const IdVec *wanted, Prefixes *prefixes);
void prefixes_free(Prefixes *prefixes);

#endif
