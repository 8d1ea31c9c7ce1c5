/* Answering a question from just the part of the solution that it depends on. */
#ifndef CPA_TOOL_QUERY_ON_DEMAND_H
#define CPA_TOOL_QUERY_ON_DEMAND_H

#include "tool/query/inquiry.h"

/* Both need a linked analysis. */
bool demand_is_worth_trying(const Inquiry *inquiry, const Question *question);
/* True if the inquiry's report now gives the question its exhaustive answer. Otherwise the pipeline
 * is left with an unsolved analysis, or none. */
bool solve_on_demand(Inquiry *inquiry, const Question *question);

#endif
