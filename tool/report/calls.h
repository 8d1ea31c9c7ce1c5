/* How the commands that compare and draw calls read one. */
#ifndef CPA_TOOL_REPORT_CALLS_H
#define CPA_TOOL_REPORT_CALLS_H

#include "analysis/results/report.h"

/* Stands among a call's targets for its `unknown` flag. */
#define OUTSIDE_CODE "(outside code)"

static inline bool call_is_indirect(const ReportCall *call) { return call->indirect || call->via; }

/* For a direct call to a library, the function's name says all that the flag does. */
static inline bool call_lists_outside_code(const ReportCall *call) {
  return call->unknown && (call_is_indirect(call) || call->external.count == 0);
}

#endif
