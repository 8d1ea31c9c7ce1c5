/* Whether X reaches TARGET according to a report, and which records those two words mean. */
#ifndef CPA_TOOL_WHY_VERDICT_H
#define CPA_TOOL_WHY_VERDICT_H

#include "analysis/link/program.h"
#include "tool/query/subject.h"

typedef struct {
  Subject subject; /* A call, a pointer or an expression. */
  Subject target;
  bool holds;
  bool is_doubtful;   /* It does not, but X points to shared storage, where the target may be. */
  const char *absent; /* In place of `target`: the text, when it names nothing that X reaches. */
} Verdict;

/* Where the words fit several records, it picks a pair for which the fact holds, if any does. */
bool verdict_find(Sources *sources, const Program *program, const char *subject, const char *target,
                  Verdict *verdict, Error *error);

#endif
