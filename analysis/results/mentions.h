/* What the lines of a routine name. Lowering drops and merges statements according to the rest of
 * the body, so only what stays the same under that is listed. */
#ifndef CPA_ANALYSIS_RESULTS_MENTIONS_H
#define CPA_ANALYSIS_RESULTS_MENTIONS_H

#include "analysis/link/program.h"

typedef enum {
  MENTION_PLAIN, /* It only tells lines apart. */
  MENTION_SYMBOL,
  MENTION_LOCAL,
  MENTION_MEMBER,
} MentionKind;

typedef struct {
  SourcePlace place; /* The column is 0 unless the order within the line matters. */
  MentionKind kind;
  uint32_t name; /* The index of a symbol, or else a string of the unit. */
  uint64_t hash; /* Of the name and its use. */
} Mention;

typedef VEC(Mention) Mentions;

/* Reads the routines of one unit. */
typedef struct {
  const Unit *unit;
  bool all_locals;     /* Otherwise only those that may lead to a function are MENTION_LOCAL. */
  bool *leads_to_code; /* For each type. */
  const Routine *routine;
  const Routine **owners; /* For each string, the last routine with a listed local of that name. */
  Mentions mentions;
} MentionFinder;

MentionFinder mention_finder_new(const Unit *unit, bool all_locals);
/* In the order of the source, without repeats. They last until the next call. */
const Mentions *find_mentions(MentionFinder *finder, const Routine *routine);
void mention_finder_free(MentionFinder *finder);

#endif
