/* Questions about the calls of a report. */
#ifndef CPA_TOOL_QUERY_CALL_GRAPH_H
#define CPA_TOOL_QUERY_CALL_GRAPH_H

#include "tool/query/subject.h"
#include "tool/report/calls.h"

/* A call, and one function or library function that it may reach. */
typedef struct {
  uint32_t call;
  Subject target;
} CallEdge;

typedef VEC(CallEdge) CallEdges;

/* Fills an empty `targets` with the functions and library functions that any of the calls may
 * reach, or any of the pointers may point to, in source order. */
void subjects_callees(const Report *report, const Subject *subjects, uint32_t count,
                      Subjects *targets);
/* Whether any of them may reach a library function, or code that the analysis has not seen. */
bool subjects_may_call_outside(const Report *report, const Subject *subjects, uint32_t count);
/* These append calls, in source order. */
void calls_made_by(const Report *report, uint32_t function, Subjects *calls);
void calls_reaching(const Report *report, const Subject *targets, uint32_t count, Subjects *calls);

/* Fills an empty `chain` with the fewest calls, one at least, that lead from a function to the
 * target. Of chains as short, it takes one with the fewest hidden calls. False if there is none. */
bool shortest_chain(const Report *report, uint32_t from, Subject target, CallEdges *chain);

#endif
