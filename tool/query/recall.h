/* The report that questions are answered from, kept in the cache so that the next need not solve.
 */
#ifndef CPA_TOOL_QUERY_RECALL_H
#define CPA_TOOL_QUERY_RECALL_H

#include "analysis/frontend/cache.h"
#include "tool/pipeline.h"

/* A project has one entry for each choice of options, which each edit replaces. */
typedef struct {
  Cache cache;
  Digest key, inputs;
} Recall;

/* The pipeline must have its units. False when there is no cache to use. */
bool recall_open(Recall *recall, const Pipeline *pipeline);
/* Fills an empty report. False unless the entry was made from the same units. */
bool recall_load(Recall *recall, Report *report);
bool recall_store(Recall *recall, const Report *report, Error *error);
void recall_close(Recall *recall);

#endif
