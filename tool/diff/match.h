/* Pairs the calls, or the pointers, of an old report with those of a new one. */
#ifndef CPA_TOOL_DIFF_MATCH_H
#define CPA_TOOL_DIFF_MATCH_H

#include "support/vec.h"

typedef struct {
  uint32_t key;         /* Only records with equal keys are paired. */
  uint32_t record;      /* Its index in its report. */
  uint64_t fingerprint; /* Of its targets. */
  bool is_edited;       /* Its line is, so it is the likeliest to have no partner. */
} MatchEntry;

typedef VEC(MatchEntry) MatchEntries;

/* Either is NO_ID for a record with no partner. */
typedef struct {
  uint32_t old_record, new_record;
} MatchPair;

typedef VEC(MatchPair) MatchPairs;

/* Gives the pairs whose targets may differ, in the new report's order. Reorders the entries. */
void match_entries(MatchEntries *old, MatchEntries *new, MatchPairs *pairs);

#endif
