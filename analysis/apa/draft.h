/* A constraint file while it is being read. A block may be declared after its nodes are used, so
 * until the end statements and targets refer to mentions, numbered in order of appearance. */
#ifndef CPA_ANALYSIS_APA_DRAFT_H
#define CPA_ANALYSIS_APA_DRAFT_H

#include "analysis/apa/scanner.h"
#include "analysis/apa/steps.h"

/* A mention is the id of a node's name, less one. */
typedef struct {
  TextPlace place;
  StringId label;
  uint32_t block; /* In `blocks`, or NO_ID. */
  bool has_rows;
} Mention;

typedef struct {
  ApaFile *file;
  VEC(Mention) mentions;
  VEC(Span) blocks; /* In `members`. */
  IdVec members;
} Draft;

/* Lays out the nodes, and makes the file's system refer to them. */
void draft_complete(Draft *draft);
void draft_free(Draft *draft);

#endif
