/* An analysis as a Datalog program: its constraints as facts, and the rules that solve them. */
#ifndef CPA_TOOL_EXPORT_DATALOG_H
#define CPA_TOOL_EXPORT_DATALOG_H

#include "analysis/analysis.h"
#include "support/stream.h"

/* The analysis must be solved: a step is a function in C, and is tabulated from every node that
 * the solution takes it from. */
void datalog_write(Analysis *analysis, Stream *out);

#endif
